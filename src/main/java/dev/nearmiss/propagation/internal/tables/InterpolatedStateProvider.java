package dev.nearmiss.propagation.internal.tables;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.internal.dynamics.Gravity;
import dev.nearmiss.propagation.internal.arcs.Dates;
import dev.nearmiss.propagation.internal.arcs.ForwardingStateProvider;
import dev.nearmiss.propagation.internal.arcs.StateProvider;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.TimeStampedPVCoordinates;

/**
 * The states of an ephemeris that does its own interpolation, with a bound on the interpolation
 * error. Its tabulated states are not accessible. But the error is zero at each of them and peaks
 * in between, so it shows as a departure of the samples from an unpowered arc.
 */
public final class InterpolatedStateProvider extends ForwardingStateProvider {
  /** Each orbit is divided into this many intervals, and each interval gets its own bound. */
  private static final int INTERVALS = 5;

  /** The longest interval, in seconds, which applies to very high and open orbits. */
  private static final double LONGEST = 20_000;

  /** The steps into which an interval is cut. */
  private static final int STEPS = 16;

  /**
   * The factor on the sampled error. Samples that straddle a peak of the error show at least a
   * third of it.
   */
  private static final double MARGIN = 3;

  /** Natural forces move an object by less than this many metres in a quarter of an interval. */
  private static final double NATURAL = 0.3;

  /**
   * If doubling the arc multiplies the error by more than this, the error varies slowly and the arc
   * is doubled again. Doubling gives a factor of 16 for a slow error, and at most 2 for a fast one.
   */
  private static final double GROWTH = 4;

  private final AbsoluteDate start;
  private final AbsoluteDate end;
  private final int count;
  private final double seconds;
  private final Map<Integer, Double> errors = new ConcurrentHashMap<>();

  /** Takes the whole span of the ephemeris, which must be finite. */
  public InterpolatedStateProvider(StateProvider provider, AbsoluteDate start, AbsoluteDate end) {
    super(provider);
    this.start = start;
    this.end = end;
    double longest = Math.min(provider.orbitAt(start).getKeplerianPeriod() / INTERVALS, LONGEST);
    this.count = (int) Math.ceil(end.durationFrom(start) / longest);
    this.seconds = end.durationFrom(start) / count;
  }

  @Override
  public Allowance allowanceAt(AbsoluteDate date) {
    return Allowance.of(Allowance.Cause.INTERPOLATION, allowanceCeiling(date, date));
  }

  @Override
  public double allowanceCeiling(AbsoluteDate from, AbsoluteDate to) {
    double ceiling = 0;
    for (int i = intervalAt(from); i <= intervalAt(to); i++) {
      ceiling = Math.max(ceiling, errors.computeIfAbsent(i, this::error));
    }
    return ceiling;
  }

  private int intervalAt(AbsoluteDate date) {
    return Math.max(0, Math.min((int) (date.durationFrom(start) / seconds), count - 1));
  }

  private double error(int interval) {
    AbsoluteDate to = Dates.earlier(start.shiftedBy((interval + 1) * seconds), end);
    return error(start.shiftedBy(interval * seconds), to);
  }

  /** A bound, in metres, on the error between two dates about a fifth of an orbit apart. */
  private double error(AbsoluteDate from, AbsoluteDate to) {
    List<TimeStampedPVCoordinates> samples = new ArrayList<>();
    for (int i = 0; i <= STEPS; i++) {
      AbsoluteDate date = i == STEPS ? to : from.shiftedBy(to.durationFrom(from) * i / STEPS);
      samples.add(new TimeStampedPVCoordinates(date, provider.at(date)));
    }
    Gravity gravity = Gravity.of(samples);
    // A slowly varying error shows only over long arcs, so lengthen them while the error grows.
    double shorter = departure(gravity, samples, 2);
    double longer = departure(gravity, samples, 4);
    for (int length = 8;
        length <= STEPS && longer > Math.max(NATURAL, GROWTH * shorter);
        length *= 2) {
      shorter = longer;
      longer = departure(gravity, samples, length);
    }
    return MARGIN * Math.max(shorter, longer);
  }

  /** The greatest distance of a sample from the arcs that span some number of steps. */
  private static double departure(
      Gravity gravity, List<TimeStampedPVCoordinates> samples, int length) {
    double worst = 0;
    for (int first = 0; first + length <= STEPS; first += length / 2) {
      var step = new Step(gravity, samples.get(first), samples.get(first + length));
      for (TimeStampedPVCoordinates sample : samples.subList(first + 1, first + length)) {
        Vector3D expected = step.at(sample.durationFrom(step.from), 0).getPosition();
        worst = Math.max(worst, expected.distance(sample.getPosition()));
      }
    }
    return worst;
  }
}
