package dev.nearmiss.encounter.internal.cdm;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.text.Field;
import dev.nearmiss.internal.text.KeyBlock;
import dev.nearmiss.internal.text.Measure;
import dev.nearmiss.internal.text.Numeral;
import dev.nearmiss.internal.text.Text;
import java.util.List;
import java.util.Locale;
import org.hipparchus.linear.RealMatrix;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;

/**
 * Turns a CDM into a conjunction. Every message passes through here, whether it came as KVN, XML,
 * JSON or CSV, or as Orekit's {@code Cdm}.
 */
public final class MessageInterpreter {
  /** An allowance below this many metres is numerical noise, and is not added. */
  private static final double NEGLIGIBLE = 1e-6;

  /**
   * By Hill's equations, within half an orbit a position error is multiplied by less than 1 plus
   * this times the angle travelled, in radians.
   */
  private static final double POSITION_GROWTH = 8;

  /** In the same time, an error of velocity v moves the object by less than this times v t. */
  private static final double VELOCITY_GROWTH = 4;

  /** And a steady in-track acceleration a moves it by less than this times a t². */
  private static final double THRUST_GROWTH = 1.5;

  /** A fast encounter lasts until the relative motion has covered this many standard deviations. */
  private static final double SIGMAS = 5;

  private static final String THRUST = "THRUST_ACCELERATION";

  private MessageInterpreter() {}

  public static MessageContent interpret(ParsedCdm cdm, RadiusRule radiusRule) {
    KeyBlock header = cdm.fields().header();
    List<KeyBlock> objects = orderedObjects(cdm.fields());
    ParsedCdm.Tca tca = cdm.tca();
    AbsoluteDate created = cdm.creationDate();
    var quantities = new Quantities();
    ParsedCdm.State first = cdm.state(objects.get(0), quantities);
    ObjectState primary = ObjectInterpreter.state(objects.get(0), first, tca.date(), created);
    ParsedCdm.State second = cdm.state(objects.get(1), quantities);
    ObjectState secondary = ObjectInterpreter.state(objects.get(1), second, tca.date(), created);
    RadiusRule.Radius radius;
    try {
      radius = radiusRule.choose(cdm.fields(), quantities);
    } catch (NearmissException e) {
      // Report any fault of the states first, since the user can mend a radius but not a state.
      StatedGeometry.check(header, quantities, Conjunction.of(primary, secondary, 1));
      throw e;
    }
    Conjunction stated = radius.conjunctionOf(primary, secondary);
    secondary = stated.getSecondary();
    // Warn on both objects: either state may be the damaged one, and the user may later replace the
    // other with their own ephemeris.
    for (String problem : StatedGeometry.check(header, quantities, stated)) {
      primary = primary.withWarning(Warning.of(Warning.Code.UNBOUNDED_ERROR, problem));
      secondary = secondary.withWarning(Warning.of(Warning.Code.UNBOUNDED_ERROR, problem));
    }
    primary = OwnComments.addTo(primary, header);
    primary =
        allowFor(primary, objects.get(0), first.rounding().comparedWith(second.rounding()), stated);
    primary = plus(primary, Allowance.Cause.ROUNDING, earthRotationError(tca, stated));
    secondary =
        allowFor(
            secondary, objects.get(1), second.rounding().comparedWith(first.rounding()), stated);
    Conjunction conjunction =
        primary.equals(stated.getPrimary()) && secondary.equals(stated.getSecondary())
            ? stated
            : stated.withStates(primary, secondary);
    return new MessageContent(
        withStatedPc(OwnComments.addTo(conjunction, header, cdm::utc), header),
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

  /**
   * Returns how long the encounter lasts on each side of TCA, in seconds; infinite if it is slow.
   */
  private static double duration(Conjunction conjunction) {
    if (conjunction.isSlow()) {
      return Double.POSITIVE_INFINITY;
    }
    double variance = 0;
    for (ObjectState object : List.of(conjunction.getPrimary(), conjunction.getSecondary())) {
      RealMatrix c = object.getCovariance().getMatrix();
      variance += c.getEntry(0, 0) + c.getEntry(1, 1) + c.getEntry(2, 2);
    }
    double range = conjunction.getRelativeState().getPosition().getNorm();
    return (range + SIGMAS * Math.sqrt(variance)) / conjunction.getRelativeSpeed();
  }

  /**
   * Adds to an object's allowance what the rounding of its state, and any thrust that the message
   * states, can do to its position within the encounter's duration, or within half an orbit.
   */
  private static ObjectState allowFor(
      ObjectState given, KeyBlock object, ParsedCdm.Rounding rounding, Conjunction pair) {
    double thrust = Math.abs(Quantities.optional(object, THRUST, Measure.ACCELERATION));
    ObjectState state = Double.isNaN(thrust) ? withIllegibleThrust(given, object) : given;
    if (rounding.position() == 0 && rounding.velocity() == 0 && !(thrust > 0)) {
      return state;
    }
    double r = state.getOrbit().getPosition().getNorm();
    double rate = Math.sqrt(Constants.WGS84_EARTH_MU / (r * r * r));
    double time = Math.min(duration(pair), Math.PI / rate);
    double digits =
        rounding.position() * (1 + POSITION_GROWTH * rate * time)
            + VELOCITY_GROWTH * rounding.velocity() * time;
    return plus(
        plus(state, Allowance.Cause.ROUNDING, digits),
        Allowance.Cause.DYNAMICS,
        THRUST_GROWTH * thrust * time * time);
  }

  /**
   * A thrust that is stated but cannot be read cannot be allowed for, unless its number is zero.
   */
  private static ObjectState withIllegibleThrust(ObjectState state, KeyBlock object) {
    for (Field field : object.all(THRUST)) {
      Numeral number = Numeral.parse(field.text());
      if (!field.isBlank() && (number == null || number.value() != 0)) {
        return state.withWarning(
            Warning.of(
                Warning.Code.UNBOUNDED_ERROR,
                "states a "
                    + THRUST
                    + " that cannot be read, "
                    + Text.oneLine(Text.quote(field.text()))
                    + ", so its effect is not allowed for."));
      }
    }
    return state;
  }

  private static ObjectState plus(ObjectState state, Allowance.Cause cause, double metres) {
    return metres >= NEGLIGIBLE
        ? state.withAllowance(state.getAllowance().plus(Allowance.of(cause, metres)))
        : state;
  }

  /**
   * Returns how far, in metres, the Earth's rotation moves an Earth-fixed position within TCA's
   * last digit. It is zero if both states are Earth-fixed or both inertial, since their relative
   * position is then unaffected.
   */
  private static double earthRotationError(ParsedCdm.Tca tca, Conjunction states) {
    return states.getPrimary().getSourceFrame().isPseudoInertial()
            == states.getSecondary().getSourceFrame().isPseudoInertial()
        ? 0
        : tca.resolution()
            * Constants.WGS84_EARTH_ANGULAR_VELOCITY
            * states.getPrimary().getOrbit().getPosition().getNorm();
  }

  /**
   * Takes the largest Pc that is stated, since version 2 allows one for each percentile. A negative
   * number, or a text with no number, is how providers say that they computed none.
   */
  private static Conjunction withStatedPc(Conjunction given, KeyBlock header) {
    Conjunction conjunction = given;
    double largest = -1;
    for (Field field : header.all("COLLISION_PROBABILITY")) {
      double pc = Numeral.fraction(field.text());
      pc = Double.isNaN(pc) ? largestOfList(field.text()) : pc;
      if (pc <= 1) {
        largest = Math.max(largest, pc);
      } else {
        String problem =
            "comes from a message whose COLLISION_PROBABILITY, "
                + Text.oneLine(Text.quote(field.text()))
                + ", is not a probability. It may mean a high risk: ask the provider.";
        conjunction =
            conjunction.withStates(
                conjunction.getPrimary().withWarning(Warning.of(Warning.Code.STATED_PC, problem)),
                conjunction.getSecondary());
      }
    }
    return largest >= 0 ? conjunction.withStatedPc(largest) : conjunction;
  }

  /** Returns -1 if the text has no number, and NaN if one of its numbers is illegible. */
  private static double largestOfList(String text) {
    double largest = -1;
    // Where there is a decimal point, a comma can only separate.
    String separators = text.contains(".") ? "[\\h;,<>=\\[\\]()]+" : ",?[\\h;<>=\\[\\]()]+";
    for (String word : text.split(separators, -1)) {
      if (word.chars().anyMatch(Text::isDigit)) {
        largest =
            Math.max(
                largest,
                Numeral.fraction(word) / (text.contains("%") && !word.contains("%") ? 100 : 1));
      }
    }
    return largest;
  }
}
