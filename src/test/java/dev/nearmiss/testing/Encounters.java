package dev.nearmiss.testing;

import static dev.nearmiss.testing.Orbits.EME2000;
import static dev.nearmiss.testing.Orbits.MU;
import static dev.nearmiss.testing.Orbits.UTC;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import java.math.BigDecimal;
import java.math.MathContext;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.orekit.frames.LOFType;
import org.orekit.orbits.KeplerianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.StateCovariance;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;

/** Made-up encounters between orbits, with covariances shaped like those from tracking. */
public final class Encounters {
  public static final AbsoluteDate DATE = new AbsoluteDate(2026, 3, 14, 9, 30, 0, UTC);

  /** A sun-synchronous orbit at 700 km. */
  public static final Orbit LOW = orbit(7078e3, 0.001, 98.2, 40);

  private Encounters() {}

  /** Radial, along-track and cross-track standard deviations, in metres. */
  public record Sigmas(double radial, double along, double cross) {
    public Sigmas times(double factor) {
      return new Sigmas(factor * radial, factor * along, factor * cross);
    }

    /** The along-track error is one of timing, so the velocity turns with it. */
    public ObjectState on(Orbit orbit) {
      PVCoordinates pv = orbit.getPVCoordinates();
      double radius = pv.getPosition().getNorm();
      double rate = Math.sqrt(MU / radius) / radius;
      double late = along / pv.getVelocity().getNorm();
      RealMatrix root =
          MatrixUtils.createRealDiagonalMatrix(
              new double[] {radial, 0, cross, rate * radial, rate * radial, rate * cross});
      root = MatrixUtils.createRealMatrix(root.getData());
      root.setEntry(0, 1, late * pv.getVelocity().dotProduct(pv.getPosition()) / radius);
      root.setEntry(1, 1, late * pv.getMomentum().getNorm() / radius);
      root.setEntry(3, 1, -late * MU / (radius * radius));
      return state(orbit, root.multiplyTransposed(root));
    }

    public ObjectState positionOnlyOn(Orbit orbit) {
      double[] variances = {radial * radial, along * along, cross * cross, 0, 0, 0};
      return state(orbit, MatrixUtils.createRealDiagonalMatrix(variances));
    }
  }

  public static ObjectState state(Orbit orbit, RealMatrix rtn) {
    return ObjectState.of(orbit, new StateCovariance(rtn, orbit.getDate(), LOFType.QSW_INERTIAL));
  }

  /** An orbit at {@link #DATE}; the inclination and the true anomaly are in degrees. */
  public static Orbit orbit(double a, double e, double inclination, double anomaly) {
    return orbit(
        new KeplerianOrbit(
                a,
                e,
                Math.toRadians(inclination),
                0.3,
                1.1,
                Math.toRadians(anomaly),
                PositionAngleType.TRUE,
                EME2000,
                DATE,
                MU)
            .getPVCoordinates(),
        DATE);
  }

  public static Orbit orbit(PVCoordinates pv, AbsoluteDate date) {
    return Orbits.cartesian(pv, EME2000, date);
  }

  /** The orbit through the same point with its velocity multiplied. */
  public static Orbit faster(Orbit orbit, double factor) {
    Vector3D velocity = orbit.getPVCoordinates().getVelocity().scalarMultiply(factor);
    return orbit(new PVCoordinates(orbit.getPosition(), velocity), orbit.getDate());
  }

  /** The same orbit at the same date, with the object a distance further along it. */
  public static Orbit ahead(Orbit orbit, double distance) {
    double time = distance / orbit.getPVCoordinates().getVelocity().getNorm();
    return orbit(orbit.shiftedBy(time).getPVCoordinates(), orbit.getDate());
  }

  /** The seconds to the closest approach of two Keplerian orbits, within a reach either way. */
  public static double timeOfApproach(Orbit first, Orbit second, double reach) {
    return new BrentSolver(1e-9)
        .solve(
            200,
            time -> {
              var relative =
                  new PVCoordinates(
                      first.shiftedBy(time).getPVCoordinates(),
                      second.shiftedBy(time).getPVCoordinates());
              return relative.getPosition().dotProduct(relative.getVelocity());
            },
            -reach,
            reach);
  }

  /** The conjunction at the two orbits' closest approach, to the millisecond. */
  public static Conjunction atApproach(
      Orbit first, Sigmas firstSigmas, Orbit second, Sigmas secondSigmas, double radius) {
    double time = Math.rint(1000 * timeOfApproach(first, second, 300)) / 1000;
    return Conjunction.of(
        firstSigmas.on(first.shiftedBy(time)), secondSigmas.on(second.shiftedBy(time)), radius);
  }

  /** A covariance's position block as a careless writer gives it, with zeros beyond. */
  public static RealMatrix positionToFourDigits(RealMatrix c) {
    RealMatrix written = MatrixUtils.createRealMatrix(6, 6);
    for (int k = 0; k < 9; k++) {
      written.setEntry(
          k / 3,
          k % 3,
          new BigDecimal(c.getEntry(k / 3, k % 3)).round(new MathContext(4)).doubleValue());
    }
    return written;
  }
}
