package dev.nearmiss.propagation.internal.tables;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.dynamics.Coast;
import dev.nearmiss.internal.dynamics.Gravity;
import dev.nearmiss.propagation.internal.arcs.Dates;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.stat.StatUtils;
import org.orekit.time.TimeScale;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.TimeStampedPVCoordinates;

/**
 * Velocities for a table that gives positions only, or whose velocities disagree with them.
 *
 * <p>Each two successive positions are joined by an unpowered arc under J2, which is Lambert's
 * problem. The arc that arrives at a position and the one that leaves it have slightly different
 * velocities, because of other forces or a burn. The weighted mean of the two is used, which is
 * exact if that force is constant. The part of their difference that changes from one position to
 * the next gives the error bound.
 *
 * @param states the positions with their velocities. Runs of fewer than three positions between
 *     gaps are left out.
 * @param errors for the step from each state, a bound in metres on the error that an unseen burn
 *     could cause
 * @param acceleration the median of the accelerations, in m/s², that gravity does not explain
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record DerivedVelocities(
    List<TimeStampedPVCoordinates> states, double[] errors, double acceleration) {
  /** Each arc ends this close to its position, as a fraction of the radius: 1 µm in low orbit. */
  private static final double TOLERANCE = 1.5e-13;

  private static final int MOST_ITERATIONS = 60;

  /** The number of positions that are used to choose between a point mass and J2. */
  private static final int TRIAL = 7;

  /**
   * The largest acceleration accepted besides gravity, in m/s². Electric thrust and drag stay below
   * it, and a wrong frame gives a hundred times more.
   */
  private static final double LARGEST_ACCELERATION = 1e-3;

  /** Takes inertial states in order of date, whose velocities are ignored. */
  static DerivedVelocities of(List<TimeStampedPVCoordinates> positions, TimeScale utc) {
    List<TimeStampedPVCoordinates> states = new ArrayList<>();
    DoubleStream.Builder errors = DoubleStream.builder();
    DoubleStream.Builder accelerations = DoubleStream.builder();
    int first = 0;
    for (int i = 1; i <= positions.size(); i++) {
      if (i == positions.size() || isGap(positions.get(i - 1), positions.get(i))) {
        if (i - first >= 3) {
          List<TimeStampedPVCoordinates> run = positions.subList(first, i);
          var arcs = new Arcs(gravity(run, utc), run, utc);
          for (int k = 0; k < run.size(); k++) {
            states.add(
                new TimeStampedPVCoordinates(
                    run.get(k).getDate(), run.get(k).getPosition(), arcs.velocity(k)));
            errors.add(k + 1 < run.size() ? arcs.error(k) : 0);
            accelerations.add(arcs.acceleration(k).getNorm());
          }
        }
        first = i;
      }
    }
    double median =
        states.isEmpty() ? 0 : StatUtils.percentile(accelerations.build().toArray(), 50);
    return new DerivedVelocities(states, errors.build().toArray(), median);
  }

  private static boolean isGap(TimeStampedPVCoordinates from, TimeStampedPVCoordinates to) {
    double radius = Math.min(from.getPosition().getNorm(), to.getPosition().getNorm());
    return to.durationFrom(from) * Math.sqrt(Gravity.centralAcceleration(radius) / radius)
        > TabulatedStateProvider.LONGEST_STEP;
  }

  private static Gravity gravity(List<TimeStampedPVCoordinates> run, TimeScale utc) {
    List<TimeStampedPVCoordinates> trial = run.subList(0, Math.min(TRIAL, run.size()));
    return new Arcs(Gravity.CENTRAL, trial, utc).misfit()
            < new Arcs(Gravity.J2, trial, utc).misfit() / 10
        ? Gravity.CENTRAL
        : Gravity.J2;
  }

  /** Whether the positions are those of an orbit, which they are not in a wrongly named frame. */
  boolean followGravity(Rounding rounding) {
    TimeStampedPVCoordinates from = states.get(states.size() / 2 - 1);
    TimeStampedPVCoordinates to = states.get(states.size() / 2);
    double step = to.durationFrom(from);
    double noise = 4 * rounding.of(from, to).position() / (step * step);
    return acceleration
        <= LARGEST_ACCELERATION
            + Gravity.unmodelledAcceleration(from.getPosition().getNorm())
            + noise;
  }

  /** The arcs between three or more successive positions. */
  private static final class Arcs {
    private final double[] seconds;
    private final Vector3D[] departure;
    private final Vector3D[] arrival;

    Arcs(Gravity gravity, List<TimeStampedPVCoordinates> run, TimeScale utc) {
      this.seconds = new double[run.size() - 1];
      this.departure = new Vector3D[seconds.length];
      this.arrival = new Vector3D[seconds.length];
      for (int i = 0; i < seconds.length; i++) {
        seconds[i] = run.get(i + 1).durationFrom(run.get(i));
        try {
          shoot(gravity, i, run.get(i).getPosition(), run.get(i + 1).getPosition());
        } catch (NearmissException e) {
          throw new NearmissException(
              "no orbit joins the position at "
                  + Dates.text(run.get(i + 1).getDate(), utc)
                  + " to the one before it",
              e);
        }
      }
    }

    /**
     * Solves for one arc by shooting. Even over the longest step, each correction at least halves
     * the miss.
     */
    private void shoot(Gravity gravity, int i, Vector3D from, Vector3D to) {
      double h = seconds[i];
      Vector3D velocity =
          new Vector3D(1 / h, to.subtract(from), -h / 3, gravity.at(from), -h / 6, gravity.at(to));
      for (int k = 0; k < MOST_ITERATIONS && velocity.getNorm() < CheckedSegment.FASTEST; k++) {
        PVCoordinates end = new Coast(gravity, new PVCoordinates(from, velocity), h).end();
        Vector3D miss = to.subtract(end.getPosition());
        velocity = velocity.add(1 / h, miss);
        if (miss.getNorm() < TOLERANCE * to.getNorm()) {
          departure[i] = velocity;
          arrival[i] = end.getVelocity().add(1 / h, miss);
          return;
        }
      }
      throw new NearmissException("the iteration does not converge");
    }

    /** The acceleration besides gravity at a position; at an end, that at its neighbour. */
    Vector3D acceleration(int position) {
      int k = Math.max(1, Math.min(position, seconds.length - 1));
      return departure[k]
          .subtract(arrival[k - 1])
          .scalarMultiply(2 / (seconds[k - 1] + seconds[k]));
    }

    double misfit() {
      return StatUtils.percentile(
          IntStream.range(1, seconds.length).mapToDouble(k -> acceleration(k).getNorm()).toArray(),
          50);
    }

    Vector3D velocity(int k) {
      return k < seconds.length
          ? departure[k].add(-seconds[k] / 2, acceleration(k))
          : arrival[k - 1].add(seconds[k - 1] / 2, acceleration(k));
    }

    /**
     * A bound on a step's error, in metres. A burn Δv within a step of h seconds puts the object up
     * to Δv h/4 off its arc, and its Δv shows partly at each end of the step. The first and last
     * steps have only one end that can show it, so their bound is four times larger.
     */
    double error(int step) {
      boolean outer = step == 0 || step == seconds.length - 1;
      return seconds[step] * (unsteady(step) + unsteady(step + 1)) / (outer ? 1 : 4);
    }

    /**
     * The part of the velocity jump at a position, in m/s, that the neighbouring positions do not
     * show too.
     */
    private double unsteady(int k) {
      if (k == 0 || k == seconds.length) {
        return 0;
      }
      Vector3D own = acceleration(k);
      double before = k == 1 ? own.getNorm() : own.distance(acceleration(k - 1));
      double after = k == seconds.length - 1 ? own.getNorm() : own.distance(acceleration(k + 1));
      return InterpolatedStep.median(own.getNorm(), before, after)
          * (seconds[k - 1] + seconds[k])
          / 2;
    }
  }
}
