package dev.nearmiss.files.internal.messages;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.internal.messages.fields.MessageFields;
import dev.nearmiss.files.internal.messages.fields.Quantities;
import dev.nearmiss.files.internal.messages.fields.Section;
import dev.nearmiss.files.internal.messages.fields.Truncation;
import dev.nearmiss.files.internal.text.DateText;
import dev.nearmiss.files.internal.text.Field;
import dev.nearmiss.files.internal.text.Measure;
import dev.nearmiss.files.internal.text.Numeral;
import dev.nearmiss.files.internal.text.Text;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import org.orekit.data.DataContext;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeScale;

/** Makes a message out of its fields, whichever form they came in. */
public record MessageInterpreter(RadiusRule radiusRule, DataContext context) {
  /** Metres by which MISS_DISTANCE may be off, beyond its last digit: five of Space-Track's. */
  private static final double MISS_SLACK = 5;

  /** The further share by which it may be off, for a provider that works it out apart. */
  private static final double MISS_SHARE = 0.01;

  public MessageContent interpret(MessageFields fields) {
    Section header = fields.header();
    List<Section> objects = orderedObjects(fields);
    Truncation.checkLastNumber(fields);
    TimeScale utc = context.getTimeScales().getUTC();
    AbsoluteDate tca = tca(header, utc);
    var quantities = new Quantities();
    ObjectState primary = new ObjectInterpreter(objects.get(0), quantities, context).state(tca);
    ObjectState secondary = new ObjectInterpreter(objects.get(1), quantities, context).state(tca);
    // The geometry is checked under any radius, so that a missing one is the last thing reported.
    Conjunction geometry = Conjunction.of(primary, secondary, 1);
    checkMissDistance(header, quantities, geometry);
    RadiusRule.Radius radius = radiusRule.choose(fields, quantities);
    String created = header.label("CREATION_DATE");
    return new MessageContent(
        Conjunction.of(primary, geometry.getSecondary(), radius.metres()),
        radius.source(),
        new MessageContent.Labels(
            header.label("MESSAGE_ID"),
            created == null ? null : DateText.parse(created, utc),
            header.label("ORIGINATOR"),
            objects.get(0).label("EPHEMERIS_NAME"),
            null),
        statedPc(header));
  }

  /** Returns OBJECT1 and OBJECT2, in whichever order they were written. */
  private static List<Section> orderedObjects(MessageFields fields) {
    List<Section> objects = fields.objects();
    if (!fields.header().all("MIN_RNG").isEmpty()
        && objects.stream().noneMatch(object -> object.has("X"))) {
      throw new NearmissException(
          "this is a summary from Space-Track's cdm_public, which has no state vectors and no"
              + " covariances; the full message is needed");
    }
    if (objects.size() != 2) {
      throw new NearmissException(
          "a message must have two objects, but has "
              + objects.size()
              + (objects.size() < 2 ? "; it may be cut off" : ""));
    }
    String first = label(objects.get(0));
    String second = label(objects.get(1));
    if (first.equals("OBJECT1") && second.equals("OBJECT2")) {
      return objects;
    }
    if (first.equals("OBJECT2") && second.equals("OBJECT1")) {
      return List.of(objects.get(1), objects.get(0));
    }
    throw new NearmissException(
        "the two objects must be OBJECT1 and OBJECT2, but are "
            + Text.quote(first)
            + " and "
            + Text.quote(second));
  }

  private static String label(Section object) {
    String label = object.has("OBJECT") ? object.word("OBJECT").text() : object.object();
    return label.toUpperCase(Locale.ROOT).replace(" ", "");
  }

  private static AbsoluteDate tca(Section header, TimeScale utc) {
    for (Field system : header.all("TIME_SYSTEM")) {
      if (!system.isBlank() && !system.text().equalsIgnoreCase("UTC")) {
        throw header.refusal(
            system, "must be UTC in a conjunction message, but is " + Text.quote(system.text()));
      }
    }
    Field field = header.word("TCA");
    AbsoluteDate tca = DateText.parse(field.text(), utc);
    if (tca == null) {
      throw header.refusal(
          field,
          "must be a date and time like 2031-05-17T08:30:12.345, but is "
              + Text.quote(field.text())
              + "; in a spreadsheet, import the column as text");
    }
    return tca;
  }

  /** With a rounded TCA, the stated miss may be the states' distance or the least one after it. */
  private static void checkMissDistance(Section header, Quantities quantities, Conjunction states) {
    if (!header.has("MISS_DISTANCE")) {
      return;
    }
    double stated = quantities.get(header, "MISS_DISTANCE", Measure.DISTANCE);
    Field field = header.first("MISS_DISTANCE");
    Numeral numeral = Objects.requireNonNull(Numeral.parse(field.text()));
    double digit =
        numeral.resolution() * Quantities.scale(header, field, numeral, Measure.DISTANCE);
    double slack = digit + MISS_SLACK + MISS_SHARE * Math.abs(stated);
    double distance = states.getRelativeState().getPosition().getNorm();
    if (!(stated >= states.getMissDistance() - slack && stated <= distance + slack)) {
      throw header.refusal(
          field,
          String.format(
              Locale.ROOT,
              "is %.1f m, which the state vectors contradict: they are %.1f m apart",
              stated,
              distance));
    }
  }

  /** The provider's Pc decides nothing, so one that is no probability is left out. */
  private static OptionalDouble statedPc(Section header) {
    String text = header.label("COLLISION_PROBABILITY");
    Numeral pc = text == null ? null : Numeral.parse(text);
    boolean plain = pc != null && (pc.rest().isEmpty() || pc.rest().equals("[]"));
    return pc != null && plain && pc.value() >= 0 && pc.value() <= 1
        ? OptionalDouble.of(pc.value())
        : OptionalDouble.empty();
  }
}
