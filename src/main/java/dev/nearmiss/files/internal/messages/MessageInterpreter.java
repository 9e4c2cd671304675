package dev.nearmiss.files.internal.messages;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.text.DateText;
import dev.nearmiss.internal.text.Field;
import dev.nearmiss.internal.text.KeyBlock;
import dev.nearmiss.internal.text.Measure;
import dev.nearmiss.internal.text.Numeral;
import dev.nearmiss.internal.text.Text;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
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
    if (fields.isRow()) {
      return new KelvinsRow(fields.header(), context).interpret(radiusRule);
    }
    KeyBlock header = fields.header();
    List<KeyBlock> objects = orderedObjects(fields);
    Truncation.checkLastNumber(fields);
    TimeScale utc = context.getTimeScales().getUTC();
    Tca tca = Tca.of(header, utc);
    String creation = header.label("CREATION_DATE");
    AbsoluteDate created = creation == null ? null : DateText.parse(creation, utc);
    var quantities = new Quantities();
    var first = new ObjectInterpreter(objects.get(0), quantities, context);
    var second = new ObjectInterpreter(objects.get(1), quantities, context);
    ObjectState primary = OrbitQuality.checkAge(first.state(tca.date()), objects.get(0), created);
    ObjectState secondary =
        OrbitQuality.checkAge(second.state(tca.date()), objects.get(1), created);
    // The geometry is checked under any radius, so that a missing one is the last thing reported.
    Conjunction geometry = Conjunction.of(primary, secondary, 1);
    checkMissDistance(header, quantities, geometry);
    RadiusRule.Radius radius = radiusRule.choose(fields, quantities);
    double duration = LastDigits.duration(geometry);
    LastDigits one = first.rounding();
    LastDigits other = second.rounding();
    Conjunction conjunction =
        radius.around(
            one.beside(other)
                .addTo(OwnComments.addTo(primary, header), duration, tca.turn(geometry)),
            other.beside(one).addTo(geometry.getSecondary(), duration, 0));
    return new MessageContent(
        withStatedPc(OwnComments.addTo(conjunction, header, utc), header),
        radius.source(),
        new MessageContent.Labels(
            header.label("MESSAGE_ID"),
            created,
            header.label("ORIGINATOR"),
            tca.resolution(),
            null));
  }

  /** Returns OBJECT1 and OBJECT2, in whichever order they were written. */
  private static List<KeyBlock> orderedObjects(MessageFields fields) {
    List<KeyBlock> objects = fields.objects();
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

  private static String label(KeyBlock object) {
    String label = object.has("OBJECT") ? object.single("OBJECT").text() : object.object();
    return label.toUpperCase(Locale.ROOT).replace(" ", "");
  }

  /** With a rounded TCA, the stated miss may be the states' distance or the least one after it. */
  static void checkMissDistance(KeyBlock header, Quantities quantities, Conjunction states) {
    if (!header.has("MISS_DISTANCE")) {
      return;
    }
    double stated = quantities.get(header, "MISS_DISTANCE", Measure.DISTANCE);
    Field field = header.get("MISS_DISTANCE");
    Numeral numeral = Objects.requireNonNull(Numeral.parse(field.text()));
    double digit =
        numeral.resolution() * Quantities.scale(header, field, numeral.rest(), Measure.DISTANCE);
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

  /** Takes the largest that is stated. A value that is no probability is left out. */
  private static Conjunction withStatedPc(Conjunction conjunction, KeyBlock header) {
    double largest = -1;
    for (Field field : header.all("COLLISION_PROBABILITY")) {
      double pc = Numeral.fraction(field.text());
      largest = pc > largest && pc <= 1 ? pc : largest;
    }
    return largest >= 0 ? conjunction.withStatedPc(largest) : conjunction;
  }
}
