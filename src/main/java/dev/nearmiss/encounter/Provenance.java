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
 * @param unoriented whether a caller marked it as Earth-fixed with no Earth orientation data
 */
record Provenance(Frame frame, boolean unoriented, Allowance allowance, List<Warning> warnings) {
  static Provenance of(Frame frame) {
    return new Provenance(frame, false, Allowance.NONE, List.of());
  }

  /** That of an orbit, which has more to tell than its frame if a state gave it out. */
  static Provenance of(Orbit orbit) {
    return orbit instanceof MarkedOrbit marked ? marked.provenance : of(orbit.getFrame());
  }

  /** An orbit that a state can be rebuilt from without losing this. */
  Orbit mark(Estimate estimate) {
    return new MarkedOrbit(estimate, keeping(code -> code == Warning.Code.UNBOUNDED_ERROR));
  }

  /** The same with only some kinds of warning. */
  Provenance keeping(Predicate<Warning.Code> kinds) {
    return new Provenance(
        frame,
        unoriented,
        allowance,
        warnings.stream().filter(w -> kinds.test(w.getCode())).toList());
  }

  /** The largest angle, in radians, by which this source's frame and another's can disagree. */
  double angleTo(Provenance other, AbsoluteDate date) {
    return frame == other.frame && unoriented == other.unoriented
        ? 0
        : EarthOrientation.angle(missing(date), other.missing(date));
  }

  private Set<EarthOrientation.Rotation> missing(AbsoluteDate date) {
    var missing = EarthOrientation.missing(frame, date);
    return unoriented && !missing.contains(EarthOrientation.Rotation.UT1)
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
