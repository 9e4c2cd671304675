package dev.nearmiss.encounter.internal.motion;

import static dev.nearmiss.encounter.internal.states.Matrices.combine;
import static dev.nearmiss.encounter.internal.states.Matrices.dot;
import static dev.nearmiss.encounter.internal.states.Matrices.norm;
import static dev.nearmiss.encounter.internal.states.Matrices.times;

import dev.nearmiss.encounter.internal.motion.KeplerOrbit.State;
import dev.nearmiss.encounter.internal.states.Estimate;
import dev.nearmiss.encounter.internal.states.EstimatePair;
import dev.nearmiss.encounter.internal.states.Matrices;
import java.util.Arrays;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.orbits.EquinoctialOrbit;
import org.orekit.orbits.PositionAngleType;
import org.orekit.utils.PVCoordinates;

/**
 * Two-body motion of both objects, with errors that are normal in their equinoctial elements, so
 * that an along-track error follows the orbit. Each object's elements refer to its own estimated
 * RTN axes: there its inclination is zero, far from their one singularity, whatever the orbit.
 */
public final class CurvedMotion implements Motion {
  /**
   * The longest step towards a closest approach, in turning times: minima are at least one apart.
   */
  private static final double LONGEST_STEP = 0.25;

  /** A time this close to closest approach turns the covariance by about 1e-10 rad. */
  private static final double TIME_TOLERANCE = 1e-7;

  private static final int MOST_STEPS = 80;

  private final Body primary;
  private final Body secondary;
  private final double turningTime;
  private final double noise;

  /** An object's elements, a square root of their covariance, and the rotation off its axes. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Body(double[] elements, double[][] root, double[][] toInertial, double mu) {
    static Body of(Estimate state) {
      Vector3D position = state.pv().getPosition();
      double radius = position.getNorm();
      double radial = position.dotProduct(state.pv().getVelocity()) / radius;
      double transverse = state.pv().getMomentum().getNorm() / radius;
      var local =
          new PVCoordinates(new Vector3D(radius, 0, 0), new Vector3D(radial, transverse, 0));
      var orbit = new EquinoctialOrbit(local, state.frame(), state.pv().getDate(), state.mu());
      double[][] jacobian = new double[6][6];
      orbit.getJacobianWrtCartesian(PositionAngleType.MEAN, jacobian);
      double n = orbit.getKeplerianMeanMotion();
      for (int j = 0; j < 6; j++) {
        jacobian[0][j] *= -1.5 * n / orbit.getA();
      }
      double[] elements = {
        n, orbit.getEquinoctialEx(), orbit.getEquinoctialEy(), 0, 0, orbit.getLM()
      };
      double[][] root = times(jacobian, state.covariance().root());
      return new Body(elements, root, state.rtnToInertial(), state.mu());
    }

    Body scaledBy(double scale) {
      return new Body(elements, times(scale, root), toInertial, mu);
    }

    Body shiftedBy(double[] z, int from) {
      double[] change = times(root, Arrays.copyOfRange(z, from, from + 6));
      return new Body(combine(1, elements, 1, change), root, toInertial, mu);
    }
  }

  /** Both orbits at one offset. */
  public final class Pair {
    private final KeplerOrbit first;
    private final KeplerOrbit second;

    private Pair(double[] z) {
      first = new KeplerOrbit(primary.shiftedBy(z, 0).elements, primary.mu);
      second = new KeplerOrbit(secondary.shiftedBy(z, 6).elements, secondary.mu);
    }

    /** The relative motion at a fixed time. */
    public Passage at(double time) {
      return passage(first.at(time), second.at(time));
    }

    /** The relative position alone. */
    public double[] positionAt(double time) {
      return relative(first.at(time).position(), second.at(time).position());
    }

    private Passage passage(State one, State two) {
      double[][] byFirst =
          times(times(primary.toInertial, first.positionJacobian(one)), primary.root);
      double[][] bySecond =
          times(times(secondary.toInertial, second.positionJacobian(two)), secondary.root);
      double[][] jacobian = new double[3][12];
      for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 6; j++) {
          jacobian[i][j] = -byFirst[i][j];
          jacobian[i][j + 6] = bySecond[i][j];
        }
      }
      return new Passage(
          one.time(),
          relative(one.position(), two.position()),
          relative(one.velocity(), two.velocity()),
          jacobian);
    }

    /** Newton's method on the range rate, always downhill in range and inside any bracket found. */
    private @Nullable Passage closestApproach(double fromTime) {
      double time = fromTime;
      double before = Double.NEGATIVE_INFINITY;
      double after = Double.POSITIVE_INFINITY;
      for (int i = 0; i < MOST_STEPS; i++) {
        State one = first.at(time);
        State two = second.at(time);
        double[] position = relative(one.position(), two.position());
        double[] velocity = relative(one.velocity(), two.velocity());
        double rate = dot(position, velocity);
        double slope =
            dot(velocity, velocity)
                + dot(position, relative(gravity(one, primary.mu), gravity(two, secondary.mu)));
        double rounding = noise * (norm(velocity) + norm(position) / turningTime);
        if (slope > 0 && Math.abs(rate) <= TIME_TOLERANCE * slope + rounding) {
          return passage(one, two);
        }
        before = rate < 0 ? time : before;
        after = rate < 0 ? after : time;
        double longest = LONGEST_STEP * turningTime;
        double step = slope > 0 ? Math.min(Math.abs(rate) / slope, longest) : longest;
        time += rate < 0 ? step : -step;
        time = time > before && time < after ? time : (before + after) / 2;
      }
      return null;
    }
  }

  private CurvedMotion(Body primary, Body secondary, double turningTime, double noise) {
    this.primary = primary;
    this.secondary = secondary;
    this.turningTime = turningTime;
    this.noise = noise;
  }

  public static CurvedMotion of(EstimatePair pair) {
    Estimate first = pair.primary();
    Body primary = Body.of(first);
    Body secondary = Body.of(pair.secondary());
    // A mean anomaly's last bit, times the greatest speed per radian, with room for a few
    // roundings.
    double radius = first.pv().getPosition().getNorm();
    double slowest = Math.min(primary.elements[0], secondary.elements[0]);
    double noise = 4e-15 * (radius + radius / (first.turningTime() * slowest));
    return new CurvedMotion(primary, secondary, first.turningTime(), noise);
  }

  /** Both orbits at an offset; null if either is then not closed. */
  public @Nullable Pair pair(double[] z) {
    var pair = new Pair(z);
    return pair.first.isClosed() && pair.second.isClosed() ? pair : null;
  }

  private double[] relative(double[] ofPrimary, double[] ofSecondary) {
    double[] difference = new double[3];
    for (int i = 0; i < 3; i++) {
      difference[i] =
          dot(secondary.toInertial[i], ofSecondary) - dot(primary.toInertial[i], ofPrimary);
    }
    return difference;
  }

  private static double[] gravity(State state, double mu) {
    double[] p = state.position();
    double square = dot(p, p);
    double factor = -mu / (square * Math.sqrt(square));
    return new double[] {factor * p[0], factor * p[1], factor * p[2]};
  }

  /** The shortest turning time anywhere on either orbit, in seconds. */
  public double fastestTurningTime() {
    return Math.min(turningTimeAtPeriapsis(primary), turningTimeAtPeriapsis(secondary));
  }

  private static double turningTimeAtPeriapsis(Body body) {
    return Math.pow(1 - Math.hypot(body.elements[1], body.elements[2]), 1.5) / body.elements[0];
  }

  @Override
  public int dimension() {
    return 12;
  }

  @Override
  public @Nullable Passage closestApproach(double[] z, double fromTime) {
    Pair pair = pair(z);
    return pair == null ? null : pair.closestApproach(fromTime);
  }

  @Override
  public double noise() {
    return noise;
  }

  @Override
  public double tolerance() {
    return 1e-6;
  }

  @Override
  public double[] parameters(double[] z) {
    return Matrices.join(primary.shiftedBy(z, 0).elements, secondary.shiftedBy(z, 6).elements);
  }

  @Override
  public CurvedMotion observedAt(double[] z, double scale) {
    return new CurvedMotion(
        primary.shiftedBy(z, 0).scaledBy(scale),
        secondary.shiftedBy(z, 6).scaledBy(scale),
        turningTime,
        noise);
  }
}
