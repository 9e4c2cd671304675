package dev.nearmiss.encounter.internal.states;

import dev.nearmiss.internal.dynamics.Matrices;
import dev.nearmiss.internal.dynamics.StateVectors;
import org.orekit.frames.Frame;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.utils.TimeStampedPVCoordinates;

/** One object's numbers: its inertial state, the central attraction, and its covariance. */
public record Estimate(
    TimeStampedPVCoordinates pv, Frame frame, double mu, RtnCovariance covariance) {
  public Orbit orbit() {
    return new CartesianOrbit(pv, frame, mu);
  }

  /** The same in another inertial frame; the local axes, and so the covariance, go along. */
  public Estimate in(Frame other) {
    return other == frame
        ? this
        : new Estimate(
            frame.getKinematicTransformTo(other, pv.getDate()).transformOnlyPV(pv),
            other,
            mu,
            covariance);
  }

  /** The matrix that takes a vector from the object's RTN axes to its inertial frame. */
  public double[][] rtnToInertial() {
    return Matrices.transpose(StateVectors.rtnAxes(pv));
  }

  /** The period, in seconds, of the osculating orbit; infinite if that is not closed. */
  public double period() {
    double inverseAxis = 2 / pv.getPosition().getNorm() - pv.getVelocity().getNormSq() / mu;
    return inverseAxis > 0
        ? 2 * Math.PI / (inverseAxis * Math.sqrt(mu * inverseAxis))
        : Double.POSITIVE_INFINITY;
  }

  /** The time, in seconds, in which gravity turns the motion here by about a radian. */
  public double timeScale() {
    double radius = pv.getPosition().getNorm();
    return radius * Math.sqrt(radius / mu);
  }

  /** A square root of the covariance on the inertial axes. */
  public double[][] inertialRoot() {
    return Matrices.times(Matrices.twice(rtnToInertial()), covariance.root());
  }

  /** The same with its standard deviations multiplied. */
  public Estimate scaledBy(double scale) {
    return new Estimate(pv, frame, mu, covariance.scaledBy(scale));
  }
}
