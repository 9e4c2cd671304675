package dev.nearmiss.encounter;

import dev.nearmiss.encounter.internal.states.EarthOrientation;
import dev.nearmiss.encounter.internal.states.Estimate;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.orekit.frames.Frame;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.time.AbsoluteDate;

/**
 * Where a position came from, and what may be wrong with it beyond its covariance.
 *
 * @param frame the frame that it was first given in
 * @param markedWithoutEop whether a caller marked it as Earth-fixed with no Earth orientation data
 */
record Provenance(
    Frame frame, boolean markedWithoutEop, Allowance allowance, List<Warning> warnings) {
  static Provenance of(Frame frame) {
    return new Provenance(frame, false, Allowance.NONE, List.of());
  }

  /** The provenance of an orbit. One from {@link ObjectState#getOrbit} carries its state's. */
  static Provenance of(Orbit orbit) {
    return orbit instanceof MarkedOrbit marked ? marked.provenance : of(orbit.getFrame());
  }

  /**
   * Returns an orbit that carries this provenance, so that {@code ObjectState.of(state.getOrbit(),
   * covariance)} keeps the allowance. Programs written for earlier releases rely on that, and would
   * otherwise clear passes that they should not. The library itself does not rely on it.
   */
  Orbit mark(Estimate estimate) {
    return new MarkedOrbit(estimate, keeping(code -> code == Warning.Code.UNBOUNDED_ERROR));
  }

  /** The same provenance with only some kinds of warning. */
  Provenance keeping(Predicate<Warning.Code> kinds) {
    return warnings.isEmpty()
        ? this
        : new Provenance(
            frame,
            markedWithoutEop,
            allowance,
            warnings.stream().filter(w -> kinds.test(w.getCode())).toList());
  }

  /** The allowance for the unknown rotation between two source frames, at an orbit's radius. */
  Allowance disagreement(Provenance other, AbsoluteDate date, double radius) {
    if (frame == other.frame && markedWithoutEop == other.markedWithoutEop) {
      return Allowance.NONE;
    }
    Set<EarthOrientation.Rotation> first = missing(date);
    Set<EarthOrientation.Rotation> second = other.missing(date);
    // A state that is only marked as Earth-fixed has no frame to give the Earth's axis.
    double ut1 =
        markedWithoutEop || other.markedWithoutEop ? 0 : EarthOrientation.ut1Angle(first, second);
    double rest = Math.max(0, EarthOrientation.angle(first, second) - ut1);
    return Allowance.of(Allowance.Cause.EARTH_ORIENTATION, rest * radius)
        .plus(Allowance.ofUt1(ut1, radius));
  }

  private Set<EarthOrientation.Rotation> missing(AbsoluteDate date) {
    var missing = EarthOrientation.missing(frame, date);
    return markedWithoutEop && !missing.contains(EarthOrientation.Rotation.UT1)
        ? EarthOrientation.EARTH_FIXED
        : missing;
  }

  private static final class MarkedOrbit extends CartesianOrbit {
    private final Provenance provenance;

    MarkedOrbit(Estimate estimate, Provenance provenance) {
      super(estimate.pv(), estimate.frame(), estimate.mu());
      this.provenance = provenance;
    }
  }
}
