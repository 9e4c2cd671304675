package dev.nearmiss.accuracy;

import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.Identity;
import dev.nearmiss.internal.dynamics.Matrices;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.propagation.internal.arcs.Arc;
import dev.nearmiss.propagation.internal.arcs.Dates;
import dev.nearmiss.propagation.internal.arcs.LocalAxes;
import dev.nearmiss.propagation.internal.arcs.PredictionError;
import dev.nearmiss.propagation.internal.arcs.SegmentedEphemeris;
import dev.nearmiss.propagation.internal.arcs.Trajectories;
import dev.nearmiss.propagation.internal.propagators.ElementSetCovariance;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.jspecify.annotations.Nullable;
import org.orekit.errors.OrekitException;
import org.orekit.frames.Frame;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.analytical.tle.TLE;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.utils.Constants;
import org.orekit.utils.PVCoordinates;

/** One ephemeris or element set, as a prediction or as the reference for others. */
final class Source {
  /** An element set is taken to predict for this many days. */
  static final int SET_DAYS = 14;

  private final Trajectory trajectory;
  private final SegmentedEphemeris ephemeris;
  private final boolean isTruth;
  private final AbsoluteDate start;
  private final AbsoluteDate end;
  private final double period;

  /**
   * Wraps a trajectory.
   *
   * @param isTruth whether it is taken as exact
   */
  Source(Trajectory trajectory, boolean isTruth) {
    this.trajectory = trajectory;
    this.ephemeris = Trajectories.ephemeris(trajectory);
    this.isTruth = isTruth;
    TLE tle = ephemeris.identity().tle();
    this.start = tle == null ? ephemeris.arcs().get(0).start() : tle.getDate();
    this.end =
        tle == null
            ? trajectory.getSpan().getEndDate()
            : start.shiftedBy(SET_DAYS * Constants.JULIAN_DAY);
    if (!Dates.isFinite(start) || !Dates.isFinite(end)) {
      throw new NearmissException(trajectory + " needs a finite span, so that it has an age");
    }
    this.period =
        tle == null
            ? ephemeris.arcAt(start).provider().orbitAt(start).getKeplerianPeriod()
            : 2 * Math.PI / tle.getMeanMotion();
  }

  Identity identity() {
    return ephemeris.identity();
  }

  boolean isElementSet() {
    return ephemeris.identity().tle() != null;
  }

  boolean isTruth() {
    return isTruth;
  }

  /** The date from which ages count: an element set's epoch, or an ephemeris's first state. */
  AbsoluteDate start() {
    return start;
  }

  /** The orbital period in seconds, capped at one day. */
  double period() {
    return Math.min(period, Constants.JULIAN_DAY);
  }

  Frame sourceFrame() {
    return ephemeris.arcs().get(0).sourceFrame();
  }

  /**
   * The interval in which this prediction can be compared with a reference, or null if there is
   * none. A true ephemeris is used over its whole span. Any other reference is used for one orbit
   * only, where it is most accurate: the first orbit of an ephemeris, or the one centred on an
   * element set's epoch.
   */
  @Nullable TimeInterval overlap(Source reference) {
    AbsoluteDate from =
        reference.isElementSet() ? reference.start.shiftedBy(-period() / 2) : reference.start;
    AbsoluteDate to = Dates.earlier(end, reference.end);
    if (reference.isElementSet() || !reference.isTruth) {
      to = Dates.earlier(to, from.shiftedBy(period()));
    }
    from = Dates.later(from, start);
    return from.isBefore(to) ? TimeInterval.of(from, to) : null;
  }

  /**
   * How far this is from another source at a date: the larger of the relative differences in
   * position and in velocity. It is infinite if either has no state then.
   */
  double separation(Source other, AbsoluteDate date) {
    Arc own = ephemeris.find(date);
    Arc theirs = other.ephemeris.find(date);
    try {
      if (own == null || theirs == null) {
        return Double.POSITIVE_INFINITY;
      }
      PVCoordinates first = own.at(date, own.provider().frame());
      PVCoordinates second = theirs.at(date, own.provider().frame());
      // Two objects that merely cross are told apart by their velocities.
      return Math.max(
          first.getPosition().distance(second.getPosition()) / first.getPosition().getNorm(),
          first.getVelocity().distance(second.getVelocity()) / first.getVelocity().getNorm());
    } catch (OrekitException | MathRuntimeException e) {
      return Double.POSITIVE_INFINITY;
    }
  }

  /**
   * Compares this prediction with a reference at a date, or gives null if either has a gap there.
   *
   * @throws OrekitException if either fails there, as after a decay
   */
  @Nullable Comparison compare(Source reference, AbsoluteDate date) {
    Arc own = ephemeris.find(date);
    Arc theirs = reference.ephemeris.find(date);
    if (own == null || theirs == null) {
      return null;
    }
    PredictionError error =
        PredictionError.of(
            seconds -> shifted(own, date, seconds),
            theirs.at(date, own.provider().frame()).getPosition());
    double age = date.durationFrom(start);
    ElementSetCovariance measured = measured(own);
    if (measured != null) {
      double[] sigmas = measured.sigmas(date, error.speed());
      double distance = error.squaredDistance(sigmas);
      return new Comparison(
          this, reference, age, error, new Vector3D(sigmas), distance, false, false);
    }
    RealMatrix covariance = statedCovariance(own, date);
    if (covariance == null) {
      return new Comparison(this, reference, age, error, null, Double.NaN, false, false);
    }
    RealMatrix second = reference.isTruth ? null : reference.statedCovariance(theirs, date);
    return against(reference, age, error, second == null ? covariance : covariance.add(second));
  }

  /** An element set's measured errors, even if others were assumed in their place; or null. */
  private static @Nullable ElementSetCovariance measured(Arc arc) {
    if (arc.uncertainty() instanceof ElementSetCovariance.Overridden assumed) {
      return assumed.measured();
    }
    return arc.uncertainty() instanceof ElementSetCovariance measured ? measured : null;
  }

  private Comparison against(
      Source reference, double age, PredictionError error, RealMatrix covariance) {
    var vector = new ArrayRealVector(error.toArray(), false);
    var sigmas =
        new Vector3D(
            Math.sqrt(covariance.getEntry(0, 0)),
            Math.sqrt(covariance.getEntry(1, 1)),
            Math.sqrt(covariance.getEntry(2, 2)));
    // A tiny multiple of the identity makes a singular covariance invertible. An error in a
    // direction of zero variance then gets a huge distance.
    RealMatrix regular =
        covariance.add(
            MatrixUtils.createRealIdentityMatrix(3)
                .scalarMultiply(1e-12 * (1 + covariance.getTrace())));
    double distance =
        vector.dotProduct(new CholeskyDecomposition(regular, 1, 0).getSolver().solve(vector));
    return new Comparison(this, reference, age, error, sigmas, distance, true, false);
  }

  /**
   * The state some seconds from a date. Beyond the ends of the arc it is extrapolated by two-body
   * motion.
   */
  private static PVCoordinates shifted(Arc arc, AbsoluteDate date, double seconds) {
    AbsoluteDate wanted = date.shiftedBy(seconds);
    AbsoluteDate held = Dates.later(arc.start(), Dates.earlier(arc.end(), wanted));
    if (held.isEqualTo(wanted)) {
      return arc.at(wanted, arc.provider().frame());
    }
    Orbit last = arc.provider().orbitAt(held);
    return last.shiftedBy(wanted.durationFrom(held)).getPVCoordinates();
  }

  /**
   * The position's covariance on the axes of a {@link PredictionError}, if the source states it.
   */
  private @Nullable RealMatrix statedCovariance(Arc arc, AbsoluteDate date) {
    if (arc.uncertainty().isAssumed() || measured(arc) != null) {
      return null;
    }
    ObjectState state = trajectory.getState(date);
    PVCoordinates pv = state.getOrbit().getPVCoordinates();

    double[][] position = state.getCovariance().getMatrix().getSubMatrix(0, 2, 0, 2).getData();
    return MatrixUtils.createRealMatrix(Matrices.congruence(LocalAxes.velocityAxes(pv), position));
  }
}
