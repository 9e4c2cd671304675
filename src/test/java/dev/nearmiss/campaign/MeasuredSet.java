package dev.nearmiss.campaign;

import static dev.nearmiss.testing.Orbits.TEME;

import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.events.Approach;
import dev.nearmiss.events.Screener;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.testing.Orbits;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.RealMatrix;
import org.orekit.frames.LOFType;
import org.orekit.propagation.analytical.tle.TLE;
import org.orekit.time.TimeInterval;
import org.orekit.utils.PVCoordinates;

/**
 * An element set whose object errs just as its measured errors say: it is early or late on SGP4's
 * orbit, by up to hundreds of kilometres, and beside that orbit. Whether real objects do so is the
 * question of {@link HeldOutStudy}.
 */
final class MeasuredSet {
  /** The miss of a clean pass, in metres: ten times the in-track error of a fresh set. */
  private static final double CLEAN_MISS = 6000;

  private MeasuredSet() {}

  static List<Assessment> screen(Draw draw, Scene.Regime regime, boolean clean, double radius) {
    TLE tle = draw(draw, regime, clean);
    Trajectory set = Trajectory.of(tle, TEME).withName("PLANTED DEB");
    double time = draw.uniform(0, clean ? 1 : 7) * 86_400;
    State truth = truth(draw, tle, set, time);
    State other = Scene.around(draw, regime, truth, clean ? CLEAN_MISS : radius).secondary();
    var pv = new PVCoordinates(Sources.vector(other.r()), Sources.vector(other.v()));
    double quarter = Math.PI / 2 * other.r().norm() / other.v().norm();
    TimeInterval window = Orbits.window(time - quarter, time + quarter);
    Trajectory exact =
        Trajectory.of(
            Orbits.keplerian(Orbits.cartesian(pv, TEME, Orbits.at(time))),
            TEME,
            new Vector3D(1, 1, 1),
            window);
    return Screener.of(ConjunctionAssessor.withDefaults())
        .withHardBodyRadius(radius)
        .withScreeningDistance(clean ? 10_000 : draw.oneOf(50, 1000, 10_000))
        .withThreads(1)
        .screen(List.of(exact), List.of(set))
        .getApproaches()
        .stream()
        .map(Approach::getAssessment)
        .toList();
  }

  private static TLE draw(Draw draw, Scene.Regime regime, boolean clean) {
    double[] angles = {
      regime == Scene.Regime.GEOSTATIONARY ? draw.logUniform(0.02, 15) : draw.uniform(15, 100),
      draw.uniform(0, 360),
      draw.uniform(0, 360),
      draw.uniform(0, 360)
    };
    double drag = clean ? 0 : draw.logUniform(1e-5, 3e-3);
    return switch (regime) {
      case LOW -> Orbits.tle(1, draw.uniform(13, 15.2), draw.logUniform(1e-4, 0.01), drag, angles);
      case GEOSTATIONARY -> Orbits.tle(1, 1.0027, draw.logUniform(1e-4, 0.01), 0, angles);
      case ECCENTRIC -> Orbits.tle(1, draw.uniform(2, 2.3), draw.uniform(0.3, 0.7), drag, angles);
    };
  }

  /** Only the three standard deviations come from the product, and not their coupling. */
  private static State truth(Draw draw, TLE tle, Trajectory set, double time) {
    var state = set.getState(Orbits.at(time));
    RealMatrix c =
        state
            .getCovariance()
            .changeCovarianceFrame(state.getOrbit(), LOFType.NTW_INERTIAL)
            .getMatrix();
    double speed = state.getOrbit().getPVCoordinates().getVelocity().getNorm();
    double delay = draw.normal() * Math.sqrt(c.getEntry(1, 1)) / speed;
    PVCoordinates pv = Orbits.sgp4(tle).getPVCoordinates(Orbits.at(time + delay));
    Vector3D normal = pv.getMomentum().normalize();
    Vector3D r =
        pv.getPosition()
            .add(
                draw.normal() * Math.sqrt(c.getEntry(0, 0)),
                pv.getVelocity().normalize().crossProduct(normal))
            .add(draw.normal() * Math.sqrt(c.getEntry(2, 2)), normal);
    Vector3D v = pv.getVelocity();
    return new State(new Vec(r.getX(), r.getY(), r.getZ()), new Vec(v.getX(), v.getY(), v.getZ()));
  }
}
