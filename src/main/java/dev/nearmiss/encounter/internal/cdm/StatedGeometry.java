package dev.nearmiss.encounter.internal.cdm;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.internal.Figures;
import dev.nearmiss.internal.text.Digits;
import dev.nearmiss.internal.text.Field;
import dev.nearmiss.internal.text.KeyBlock;
import dev.nearmiss.internal.text.Measure;
import dev.nearmiss.internal.text.Numeral;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.utils.PVCoordinates;

/**
 * Compares the miss and the relative speed that a message states with those of its state vectors.
 * The verdict rests on the states alone, so a damaged one would otherwise go unnoticed.
 */
public final class StatedGeometry {
  /**
   * The metres by which a stated distance may be off, beyond its last digit. Space-Track's last
   * digit is 1 m.
   */
  private static final double TOLERANCE = 5;

  /** A value may also be off by this fraction, since a provider may compute it separately. */
  private static final double RELATIVE_TOLERANCE = 0.01;

  /** In seconds: providers seldom find TCA more closely, however many digits they write. */
  private static final double FINEST_TCA = 1e-3;

  /** The rotation rate of the RTN axes in the lowest orbit, in rad/s. */
  private static final double FASTEST_ROTATION = 1.3e-3;

  private StatedGeometry() {}

  /**
   * Refuses a MISS_DISTANCE that the states cannot give at any time.
   *
   * @return the other contradictions, as sentences that can follow "Each object"
   */
  public static List<String> check(KeyBlock header, Quantities quantities, Conjunction states) {
    List<String> contradictions = new ArrayList<>(0);
    PVCoordinates relative = states.getRelativeState();
    double range = relative.getPosition().getNorm();
    double tcaError =
        Math.max(FINEST_TCA, Digits.timeUnit(states.getDate().getAttoSeconds() * 1e-18));
    double speed = Quantities.optional(header, "RELATIVE_SPEED", Measure.SPEED);
    // Some providers give the speed as seen from the rotating Earth, or from the primary's axes.
    double frameRotation = range * FASTEST_ROTATION;
    if (speed > 0
        && Math.abs(speed - states.getRelativeSpeed())
            > lastDigit(header, "RELATIVE_SPEED", Measure.SPEED)
                + RELATIVE_TOLERANCE * speed
                + frameRotation) {
      contradictions.add(
          contradiction(
              "RELATIVE_SPEED",
              Figures.plain(speed) + " m/s",
              Figures.plain(states.getRelativeSpeed()) + " m/s"));
    }
    if (header.has("MISS_DISTANCE")) {
      double stated = quantities.get(header, "MISS_DISTANCE", Measure.DISTANCE);
      double tolerance =
          lastDigit(header, "MISS_DISTANCE", Measure.DISTANCE)
              + TOLERANCE
              + RELATIVE_TOLERANCE * Math.abs(stated);
      double least = states.getMissDistance();
      if (!(stated >= least - tolerance && stated <= range + tolerance)) {
        throw header.refusal(
            header.get("MISS_DISTANCE"),
            String.format(
                Locale.ROOT,
                "is %.1f m, which the state vectors contradict: they are %.1f m apart",
                stated,
                range));
      }
      // The stated miss may exceed the closest approach only by what the rounding of TCA explains.
      // Skip this check if RELATIVE_SPEED is stated: it has checked the velocities, and the states
      // may then be at any date.
      if (!(speed > 0)
          && stated > Math.hypot(least, states.getRelativeSpeed() * tcaError) + tolerance
          && !header.has(CommentKeys.WINDOW)
          && !states.isSlow()) {
        contradictions.add(
            contradiction(
                "MISS_DISTANCE",
                Figures.metres(stated),
                Figures.metres(least) + " at another time than TCA"));
      }
    }
    checkRadial(header, states, tcaError, contradictions);
    return contradictions;
  }

  /** Checks the size of the radial miss. Providers differ on its sign and on the other two axes. */
  private static void checkRadial(
      KeyBlock header, Conjunction states, double tcaError, List<String> contradictions) {
    double stated = Math.abs(Quantities.optional(header, "RELATIVE_POSITION_R", Measure.DISTANCE));
    if (!(stated > 0)) {
      return;
    }
    PVCoordinates relative = states.getRelativeState();
    Vector3D position = states.getPrimary().getOrbit().getPosition();
    Vector3D up = position.normalize();
    double radial = Math.abs(up.dotProduct(relative.getPosition()));
    double range = relative.getPosition().getNorm();
    double early =
        Math.abs(relative.getPosition().dotProduct(relative.getVelocity()))
            / relative.getVelocity().getNormSq();
    double tolerance =
        lastDigit(header, "RELATIVE_POSITION_R", Measure.DISTANCE)
            + TOLERANCE
            + range * (RELATIVE_TOLERANCE + range / position.getNorm())
            + Math.abs(up.dotProduct(relative.getVelocity())) * (tcaError + early);
    if (Math.abs(stated - radial) > tolerance) {
      contradictions.add(
          contradiction("RELATIVE_POSITION_R", Figures.metres(stated), Figures.metres(radial)));
    }
  }

  private static String contradiction(String key, String stated, String found) {
    return "comes from a message with a state vector that may be damaged: "
        + key
        + " is "
        + stated
        + ", but the states give "
        + found
        + ". Ask the provider for the message again.";
  }

  private static double lastDigit(KeyBlock header, String key, Measure measure) {
    Field field = header.get(key);
    Numeral numeral = Objects.requireNonNull(Numeral.parse(field.text()));
    return numeral.resolution() * Quantities.scale(header, field, numeral.rest(), measure);
  }
}
