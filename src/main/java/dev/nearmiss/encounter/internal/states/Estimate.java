package dev.nearmiss.encounter.internal.states;

import dev.nearmiss.internal.dynamics.EquinoctialElements;
import dev.nearmiss.internal.dynamics.Matrices;
import dev.nearmiss.internal.dynamics.StateVectors;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.frames.Frame;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.utils.TimeStampedPVCoordinates;

/**
 * One object's numbers: its inertial state, the central attraction, and its covariance. All
 * readings of a conjunction share one instance, so derived values are cached. Returned arrays are
 * not copies: do not change them.
 */
public final class Estimate {
  private final TimeStampedPVCoordinates pv;
  private final Frame frame;
  private final double mu;
  private final RtnCovariance covariance;

  /** Computed on first use. Threads that race compute the same values. */
  private volatile double @Nullable [][] rtnToInertial;

  private volatile double @Nullable [][] positionCovariance;
  private volatile @Nullable Elements elements;

  /**
   * The equinoctial elements on the object's own RTN axes, and their derivative with respect to its
   * state.
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Elements(double[] values, double[][] byState, double[] localState) {}

  Estimate(TimeStampedPVCoordinates pv, Frame frame, double mu, RtnCovariance covariance) {
    this.pv = pv;
    this.frame = frame;
    this.mu = mu;
    this.covariance = covariance;
  }

  public TimeStampedPVCoordinates pv() {
    return pv;
  }

  public Frame frame() {
    return frame;
  }

  public double mu() {
    return mu;
  }

  public RtnCovariance covariance() {
    return covariance;
  }

  public Orbit orbit() {
    return new CartesianOrbit(pv, frame, mu);
  }

  /** The same estimate in another inertial frame. The RTN covariance needs no change. */
  public Estimate in(Frame other) {
    return new Estimate(
        frame.getKinematicTransformTo(other, pv.getDate()).transformOnlyPV(pv),
        other,
        mu,
        covariance);
  }

  /** The matrix that takes a vector from the object's RTN axes to its inertial frame. */
  public double[][] rtnToInertial() {
    double[][] found = rtnToInertial;
    if (found == null) {
      found = Matrices.transpose(StateVectors.rtnAxes(pv));
      rtnToInertial = found;
    }
    return found;
  }

  /** The inertial covariance of the position (size 3) or of the whole state (size 6). */
  double[][] inertialCovariance(int size) {
    if (size == 6) {
      return Matrices.congruence(Matrices.blockDiagonal(rtnToInertial()), covariance.matrix());
    }
    double[][] found = positionCovariance;
    if (found == null) {
      found = Matrices.congruence(rtnToInertial(), covariance.matrix());
      positionCovariance = found;
    }
    return found;
  }

  /** The elements of a closed orbit. */
  public Elements elements() {
    Elements found = elements;
    if (found == null) {
      Vector3D position = pv.getPosition();
      double radius = position.getNorm();
      double radial = position.dotProduct(pv.getVelocity()) / radius;
      double[] local = {radius, 0, 0, radial, pv.getMomentum().getNorm() / radius, 0};
      var orbit = EquinoctialElements.ofState(local, mu);
      found = new Elements(orbit.values(), orbit.byState(), local);
      elements = found;
    }
    return found;
  }

  /** The eccentricity of a closed orbit. */
  double eccentricity() {
    double[] values = elements().values;
    return Math.sqrt(values[1] * values[1] + values[2] * values[2]);
  }

  /** The period, in seconds, of the osculating orbit; infinite if that is not closed. */
  public double period() {
    double inverseAxis = 2 / pv.getPosition().getNorm() - pv.getVelocity().getNormSq() / mu;
    return inverseAxis > 0
        ? 2 * Math.PI / (inverseAxis * Math.sqrt(mu * inverseAxis))
        : Double.POSITIVE_INFINITY;
  }

  /** The time scale 1/n, in seconds, of a circular orbit through the position. */
  public double timeScale() {
    return StateVectors.timeScale(pv.getPosition().getNorm(), mu);
  }

  /** A square root of the covariance on the inertial axes. */
  public double[][] inertialRoot() {
    return Matrices.times(Matrices.blockDiagonal(rtnToInertial()), covariance.root());
  }

  /** The rows of that root for the position (size 3) or for the whole state (size 6). */
  public double[][] inertialRoot(int size) {
    return size == 6 ? inertialRoot() : Matrices.times(rtnToInertial(), covariance.root());
  }

  /** The same with its standard deviations multiplied. */
  public Estimate scaledBy(double scale) {
    return scale == 1 ? this : new Estimate(pv, frame, mu, covariance.scaledBy(scale));
  }
}
