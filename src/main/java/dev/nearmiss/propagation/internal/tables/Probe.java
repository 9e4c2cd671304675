package dev.nearmiss.propagation.internal.tables;

import dev.nearmiss.internal.dynamics.Gravity;
import dev.nearmiss.propagation.internal.arcs.StateProvider;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.TimeStampedPVCoordinates;

/**
 * Measures the error of another program's interpolation, whose own states are not known. That error
 * comes and goes between them, so it shows as a departure from the flight between nearby samples.
 */
public final class Probe {
  /** The steps into which a stretch is cut. */
  private static final int STEPS = 16;

  /** Samples that straddle a peak of the error see a third of it at least. */
  private static final double UNSEEN = 3;

  /** More than natural forces give over a quarter of the stretch, in metres. */
  private static final double NATURAL = 0.3;

  /** Twice the flight sees 16 times more of a slow error, and at most twice more of a quick one. */
  private static final double GROWTH = 4;

  private Probe() {}

  /** A bound, in metres, on the error between two dates about a fifth of an orbit apart. */
  public static double error(StateProvider provider, AbsoluteDate from, AbsoluteDate to) {
    List<TimeStampedPVCoordinates> samples = new ArrayList<>();
    for (int i = 0; i <= STEPS; i++) {
      AbsoluteDate date = i == STEPS ? to : from.shiftedBy(to.durationFrom(from) * i / STEPS);
      samples.add(new TimeStampedPVCoordinates(date, provider.at(date)));
    }
    Gravity gravity = Gravity.of(samples);
    // Longer flights are needed only while they see more and more of a long, slow error.
    double shorter = departure(gravity, samples, 2);
    double longer = departure(gravity, samples, 4);
    for (int length = 8;
        length <= STEPS && longer > Math.max(NATURAL, GROWTH * shorter);
        length *= 2) {
      shorter = longer;
      longer = departure(gravity, samples, length);
    }
    return UNSEEN * Math.max(shorter, longer);
  }

  /** How far samples lie, at most, from the flights over some number of steps. */
  private static double departure(
      Gravity gravity, List<TimeStampedPVCoordinates> samples, int length) {
    double worst = 0;
    for (int first = 0; first + length <= STEPS; first += length / 2) {
      var step = new Step(gravity, samples.get(first), samples.get(first + length));
      for (TimeStampedPVCoordinates sample : samples.subList(first + 1, first + length)) {
        Vector3D flown = step.at(sample.durationFrom(step.from), 0).getPosition();
        worst = Math.max(worst, flown.distance(sample.getPosition()));
      }
    }
    return worst;
  }
}
