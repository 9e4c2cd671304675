package dev.nearmiss.propagation.internal.tables;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.internal.Figures;
import dev.nearmiss.propagation.internal.arcs.Arc;
import dev.nearmiss.propagation.internal.arcs.Dates;
import dev.nearmiss.propagation.internal.arcs.KnownBurn;
import dev.nearmiss.propagation.internal.arcs.SegmentedEphemeris;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.orbits.Orbit;
import org.orekit.time.AbsoluteDate;

/**
 * A burn that a file lists beside its states. The states should contain it, but need not.
 *
 * @param duration in seconds; 0 for an impulse
 * @param deltaV gives the Δv on the RTN axes from the orbit at the middle of the burn
 * @param sizeError the standard deviation of its size, as a fraction
 * @param pointingError that of its direction, in radians
 */
public record StatedBurn(
    AbsoluteDate start,
    double duration,
    Function<Orbit, Vector3D> deltaV,
    double sizeError,
    double pointingError) {
  /** Whether this is a finite burn and the next one starts just as it ends. */
  public boolean isContinuedBy(StatedBurn next) {
    return duration > 0
        && next.duration > 0
        && next.start.isCloseTo(start.shiftedBy(duration), Arc.GAP_TOLERANCE);
  }

  /** This burn and the one that continues it, as one with the larger errors. */
  public StatedBurn then(StatedBurn next) {
    return new StatedBurn(
        start,
        duration + next.duration,
        orbit -> deltaV.apply(orbit).add(next.deltaV.apply(orbit)),
        Math.max(sizeError, next.sizeError),
        Math.max(pointingError, next.pointingError));
  }

  /**
   * Adds the burn to an ephemeris. If the states clearly lack the burn, the largest displacement
   * that it could cause is added to their allowance instead. Otherwise its execution error is
   * added, unless the file states a later covariance, which is taken to include that error.
   */
  SegmentedEphemeris addTo(SegmentedEphemeris ephemeris, AbsoluteDate lastCovariance) {
    Arc first = ephemeris.find(start);
    if (first == null) {
      return ephemeris;
    }
    AbsoluteDate middle = start.shiftedBy(duration / 2);
    Arc central = ephemeris.find(middle);
    Orbit orbit =
        central == null ? first.provider().orbitAt(start) : central.provider().orbitAt(middle);
    var burn = new KnownBurn(start, duration, deltaV.apply(orbit), KnownBurn.Kind.SCHEDULED);
    if (burn.deltaV().getNorm() == 0) {
      return ephemeris;
    }
    if (BurnDetector.isMissing(burn, ephemeris)) {
      return ephemeris.withArcs(
          ephemeris.arcs().stream().flatMap(arc -> withMissingBurn(arc, burn, orbit)).toList());
    }
    SegmentedEphemeris listed = ephemeris.withBurns(List.of(burn));
    return sizeError + pointingError > 0 && lastCovariance.isBeforeOrEqualTo(start)
        ? new ExecutionError(listed, burn, sizeError, pointingError).addTo(listed)
        : listed;
  }

  /**
   * Adds the allowance and the warning for a burn that the states lack. The burn changes the mean
   * motion by a fraction of at most 3 a v Δv/μ, which on a circle is a drift of 3 Δv t. Its
   * periodic effect is below 6 Δv/n on a circle. On an ellipse, both are multiplied by the ratio of
   * the speeds at perigee and apogee.
   */
  private Stream<Arc> withMissingBurn(Arc arc, KnownBurn burn, Orbit orbit) {
    if (!arc.end().isAfter(start)) {
      return Stream.of(arc);
    }
    double speedRatio = (1 + orbit.getE()) / Math.max(1e-3, 1 - orbit.getE());
    double radian = Math.sqrt(Math.pow(Math.abs(orbit.getA()), 3) / orbit.getMu());
    double size = burn.deltaV().getNorm();
    ToDoubleFunction<AbsoluteDate> metres =
        date -> {
          double seconds = Math.max(0, date.durationFrom(start));
          return size * speedRatio * (3 * seconds + 6 * Math.min(seconds, radian));
        };
    Warning warning =
        Warning.of(
            Warning.Code.ORBIT_QUALITY,
            "has an ephemeris that lists a burn of "
                + Figures.plain(size)
                + " m/s at "
                + Dates.text(start)
                + ", but whose states do not contain it. The allowance covers both paths.");
    Arc after =
        arc.between(Dates.later(arc.start(), start), arc.end())
            .plusAllowance(Allowance.Cause.BURN, metres)
            .with(
                Segment.Notes.NONE
                    .with(state -> state.withWarning(warning))
                    .addTo(arc.uncertainty()));
    return arc.start().isBefore(start)
        ? Stream.of(arc.between(arc.start(), start), after)
        : Stream.of(after);
  }
}
