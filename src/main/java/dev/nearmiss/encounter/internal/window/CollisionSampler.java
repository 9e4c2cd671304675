package dev.nearmiss.encounter.internal.window;

import static dev.nearmiss.internal.dynamics.Matrices.combine;
import static dev.nearmiss.internal.dynamics.Matrices.dot;
import static dev.nearmiss.internal.dynamics.Matrices.norm;

import dev.nearmiss.encounter.internal.motion.Motion;
import dev.nearmiss.encounter.internal.motion.Motion.Sample;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.Normal;
import dev.nearmiss.internal.dynamics.Matrices;
import java.util.Arrays;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.random.Well19937c;
import org.hipparchus.stat.descriptive.StreamingStatistics;

/**
 * Pc over a window, by importance sampling in which every draw collides.
 *
 * <p>Let T(z) be the seconds that the orbits with errors z spend within the hard-body radius.
 * Weighting each of those seconds by 1/T counts each colliding z once, so Pc = ∫ E[inside at t /
 * T(z)] dt. This includes objects that are already inside when the window opens, and needs no
 * relative velocity. Each draw takes a time t from a density q, and a point ρ in the hard-body
 * sphere from a density g. Only three directions of z move the relative position at t. The
 * components a along them are solved for so that the position is ρ, and the other components are
 * drawn as standard normal. The draw's weight is
 *
 * <pre>
 *   φ₃(a) / (|det ∂ρ/∂a| g q T)
 * </pre>
 */
public final class CollisionSampler {
  /** An estimate of Pc. */
  public record Result(double pc, double standardError, long samples) {}

  private static final int BATCH = 500;
  private static final int LEAST_SAMPLES = 1500;

  /** A Pc that is too small to matter is sampled in smaller batches, to this relative error. */
  private static final double ROUGH_SHARE = 0.1;

  private static final int ROUGH_BATCH = 100;

  /** Ends a run after a few seconds. It counts work, not time, so that results are repeatable. */
  private static final long MOST_WORK = 30_000_000;

  private static final int WORK_PER_SAMPLE = 100;

  /** The fraction of draws for which the solution for a may fail. */
  private static final double MOST_FAILURES = 0.01;

  private final double radius;
  private final double floor;
  private final RiskyTimes times;
  private final TimeInside timeInside;
  private final RandomGenerator random;
  private long failures;

  private CollisionSampler(Timeline timeline, double radius, long seed) {
    this.radius = radius;
    this.floor = timeline.floor();
    this.times = new RiskyTimes(timeline.align(), radius);
    this.timeInside = new TimeInside(times.spans, radius);
    this.random = new Well19937c(seed);
  }

  /**
   * Draws until the standard error is a given share of Pc, or the work runs out.
   *
   * @param negligible a Pc below which a standard error of 10% is enough; zero if there is none
   * @throws NearmissException if too many draws fail, as they do for a singular covariance
   */
  public static Result run(
      Timeline timeline, double radius, double share, double negligible, long seed) {
    var sampler = new CollisionSampler(timeline, radius, seed);
    return sampler.times.leastRoot > Normal.UNDERFLOW
        ? new Result(0, 0, 0)
        : sampler.run(share, negligible);
  }

  private Result run(double share, double negligible) {
    var weights = new StreamingStatistics();
    double unit = Math.exp(-times.leastRoot * times.leastRoot / 2);
    double error;
    boolean enough;
    do {
      for (int i = 0; i < ROUGH_BATCH; i++) {
        weights.addValue(weight());
      }
      long count = weights.getN();
      double mean = weights.getMean();
      boolean sound = failures <= MOST_FAILURES * count;
      error = weights.getStandardDeviation() / Math.sqrt((double) count);
      enough = sound && unit * mean < negligible && error < ROUGH_SHARE * mean;
      if (count % BATCH == 0) {
        if (!sound) {
          throw new NearmissException(
              "no colliding orbits could be drawn: a covariance is singular, or far too large");
        }
        enough |= count >= LEAST_SAMPLES && !(error > share * mean);
        enough |= timeInside.work + WORK_PER_SAMPLE * count >= MOST_WORK;
      }
    } while (!enough);
    return new Result(Math.min(1, unit * weights.getMean()), unit * error, weights.getN());
  }

  /** One draw's weight, divided by exp(−r²/2) for the least root r to avoid underflow. */
  private double weight() {
    int index = times.indexAt(random.nextDouble());
    Bracket span = times.spans.get(index);
    double time = span.start().time + random.nextDouble() * span.length();
    var draw = new Draw(span.lower(), time);
    if (!draw.drawTarget() || !draw.solve()) {
      // A failure 8 sigma beyond the likeliest collision is not counted: its weight is negligible.
      failures += norm(draw.a) > times.leastRoot + 8 ? 0 : 1;
      return 0;
    }
    double seconds = timeInside.of(draw.offset(), time);
    double log =
        (times.leastRoot * times.leastRoot - dot(draw.a, draw.a)) / 2
            + 3 * Normal.logDensity(0)
            - draw.logDensity;
    return seconds > 0 ? Math.exp(log) / (draw.volume * times.density(index) * seconds) : 0;
  }

  /** One random pair of orbits, which is adjusted until the objects collide. */
  private final class Draw {
    private final Cell cell;
    private final double time;

    /** The three directions of z, as orthonormal rows, and the part of z across them. */
    private final double[][] directions;

    private final double[] rest;
    private double[] a;

    /** The position at a, and its derivative with respect to a. */
    private double[] position = new double[3];

    private final double[][] slope = new double[3][];
    private double[] target = new double[3];
    private double logDensity;
    private double volume;

    Draw(MostLikelyContact near, double time) {
      this.cell = near.cell;
      this.time = time;
      this.directions = Matrices.times(near.errors.axes, near.sample.jacobian());
      double[] z = new double[near.offset.length];
      Arrays.setAll(z, i -> random.nextGaussian());
      for (int i = 0; i < 3; i++) {
        directions[i] = combine(1 / norm(directions[i]), directions[i], 0, directions[i]);
        z = combine(1, z, -dot(z, directions[i]), directions[i]);
      }
      this.rest = z;
      this.a = near.root > 0 ? Matrices.times(directions, near.offset) : new double[3];
    }

    double[] offset() {
      return combine(1, rest, 1, Matrices.times(a, directions));
    }

    private boolean linearize() {
      Motion.Path path = Double.isFinite(norm(a)) ? cell.motion.path(offset()) : null;
      if (path == null) {
        return false;
      }
      Sample sample = path.at(time - cell.epoch);
      position = sample.position();
      Arrays.setAll(slope, i -> Matrices.times(directions, sample.jacobian()[i]));
      return true;
    }

    /** Draws the point of collision, with the motion linearized near the likeliest a. */
    boolean drawTarget() {
      for (int step = 0; linearize(); step++) {
        var errors = new Ellipsoid(slope, floor);
        double[] mean =
            Matrices.times(errors.axes, combine(1, position, -1, Matrices.times(slope, a)));
        double[] likeliest = new double[3];
        if (norm(mean) > radius) {
          double[] residual = errors.residualToSphere(mean, radius);
          Arrays.setAll(residual, i -> -residual[i] / errors.sigmas[i]);
          likeliest = Matrices.times(Matrices.times(residual, errors.axes), slope);
        }
        double length = Matrices.distance(likeliest, a) * errors.sigmas[0];
        if (step == 3 || length * length < 0.05 * cell.motion.radius() * errors.sigmas[2]) {
          var drawn = new BallPoint(mean, errors, radius, random);
          target = Matrices.times(drawn.point, errors.axes);
          logDensity = drawn.logDensity;
          return true;
        }
        a = likeliest;
      }
      return false;
    }

    /** Newton's method for the a that puts the objects at the target, by Cramer's rule. */
    boolean solve() {
      for (int i = 0; i < 12; i++) {
        var x = new Vector3D(slope[0]);
        var y = new Vector3D(slope[1]);
        var z = new Vector3D(slope[2]);
        double determinant = x.dotProduct(y.crossProduct(z));
        double[] gap = combine(1 / determinant, target, -1 / determinant, position);
        var step =
            new Vector3D(
                gap[0], y.crossProduct(z), gap[1], z.crossProduct(x), gap[2], x.crossProduct(y));
        volume = Math.abs(determinant);
        a = combine(1, a, 1, step.toArray());
        if (i > 0 && step.getNorm() < 1e-3) {
          return true;
        }
        if (!linearize()) {
          return false;
        }
      }
      return false;
    }
  }
}
