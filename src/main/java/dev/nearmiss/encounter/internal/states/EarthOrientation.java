package dev.nearmiss.encounter.internal.states;

import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.orekit.frames.EOPHistory;
import org.orekit.frames.Frame;
import org.orekit.frames.FramesFactory;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;

/**
 * How far two frames can disagree when Earth orientation data are missing, and Orekit uses zeros. A
 * rotation that both frames lack moves both objects alike, and so does no harm.
 */
public final class EarthOrientation {
  private static final double ARC_SECOND = Constants.ARC_SECONDS_TO_RADIANS;

  /** The rotations that the data give, with the largest angle of each. */
  public enum Rotation {
    /** Leap seconds keep UT1 within 0.9 s of UTC. */
    UT1(0.9 * Constants.WGS84_EARTH_ANGULAR_VELOCITY),
    POLAR_MOTION(0.65 * ARC_SECOND),
    /** The celestial pole is about 0.05 arc seconds from where the theory of 1980 puts it. */
    CELESTIAL_POLE(0.06 * ARC_SECOND),
    /**
     * A file does not say which precession model its MOD or TOD frame follows, and Earth
     * orientation data do not help. This bounds the difference between the models until 2040.
     */
    PRECESSION(0.15 * ARC_SECOND);

    private final double angle;

    Rotation(double angle) {
      this.angle = angle;
    }
  }

  /** What an Earth-fixed frame lacks when there are no data. */
  public static final Set<Rotation> EARTH_FIXED = Set.of(Rotation.UT1, Rotation.POLAR_MOTION);

  private EarthOrientation() {}

  /** The bound, in metres, for two objects at a distance from the Earth's centre. */
  public static double bound(Frame first, Frame second, AbsoluteDate date, double radius) {
    return first == second ? 0 : radius * angle(missing(first, date), missing(second, date));
  }

  /** The largest angle, in radians, between two frames that each lack some rotations. */
  public static double angle(Set<Rotation> first, Set<Rotation> second) {
    double angle = 0;
    for (Rotation rotation : Rotation.values()) {
      angle += first.contains(rotation) == second.contains(rotation) ? 0 : rotation.angle;
    }
    return angle;
  }

  /** The part of that angle which is about the Earth's axis. */
  public static double ut1Angle(Set<Rotation> first, Set<Rotation> second) {
    return first.contains(Rotation.UT1) == second.contains(Rotation.UT1) ? 0 : Rotation.UT1.angle;
  }

  /** The rotations between a frame and the GCRF for which there are no data at a date. */
  public static Set<Rotation> missing(Frame frame, AbsoluteDate date) {
    Set<Rotation> needed = EnumSet.noneOf(Rotation.class);
    for (Frame above = frame; above != null; above = above.getParent()) {
      // Orekit's classes for these transforms are hidden, but its frames' names are fixed.
      if (above.getName().contains("ITRF")) {
        needed.add(Rotation.POLAR_MOTION);
      } else if (above.getName().startsWith("TOD")) {
        needed.add(Rotation.CELESTIAL_POLE);
      }
    }
    if (!frame.isPseudoInertial()) {
      needed.add(Rotation.UT1);
    }
    if (!needed.isEmpty() && covers(FramesFactory.findEOP(frame), date)) {
      needed.clear();
    }
    if (frame.getName().startsWith("MOD") || frame.getName().startsWith("TOD")) {
      needed.add(Rotation.PRECESSION);
    }
    return needed;
  }

  /** Whether there are Earth orientation data for a date. */
  public static boolean covers(@Nullable EOPHistory history, AbsoluteDate date) {
    return history != null
        && !history.getEntries().isEmpty()
        && date.isBetweenOrEqualTo(history.getStartDate(), history.getEndDate());
  }
}
