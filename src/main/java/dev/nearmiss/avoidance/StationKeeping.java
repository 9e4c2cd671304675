package dev.nearmiss.avoidance;

import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;

/**
 * Measures how far a manoeuvre takes the satellite from its old orbit, and adds the burns that
 * bring it back. The scan uses quick estimates from Hill's equations. The figures of a finished
 * plan come from propagating it.
 */
final class StationKeeping {
  /** For a day after a return, the satellite must stay within this many metres of its old orbit. */
  private static final double TOLERANCE = 50;

  /** The tolerance is this fraction of the displacement at TCA instead, if that is larger. */
  private static final double RELATIVE_TOLERANCE = 0.1;

  private static final int SAMPLES = 32;

  private final PlannerSettings settings;
  private final Encounter last;
  private final Reassessment reassessment;
  private final AbsoluteDate start;
  private final double period;
  private final @Nullable ReturnBurns returnBurns;

  /**
   * Prepares for one search.
   *
   * @param last the last conjunction that needs the burn; the return starts after it
   * @param tca the date that the time for a return counts from
   * @param earliest no burn comes before this
   */
  StationKeeping(
      PlannerSettings settings,
      Encounter last,
      AbsoluteDate tca,
      BurnWindow window,
      Reassessment reassessment,
      AbsoluteDate earliest) {
    this.settings = settings;
    this.last = last;
    this.reassessment = reassessment;
    this.start = last.date().shiftedBy(1);
    this.period = last.period();
    ManoeuvreWindows windows =
        settings.returnWithin.isEmpty()
            ? ManoeuvreWindows.NONE
            : window.forReturn(start, tca.shiftedBy(settings.returnWithin.getAsDouble()));
    this.returnBurns =
        windows.isEmpty() ? null : new ReturnBurns(settings, last, windows, earliest);
  }

  /** Whether return burns could come before a conjunction, and so change it. */
  boolean returnsBefore(Encounter event) {
    return returnBurns != null && (event.date().isAfter(start) || event.pass() != null);
  }

  /**
   * The manoeuvre with the burns that restore the orbit, if they are asked for and can be found.
   */
  BurnSequence withReturn(BurnSequence avoiding) {
    return returnBurns == null || avoiding.isEmpty()
        ? avoiding
        : avoiding.plus(returnBurns.after(avoiding, tolerance(avoiding)));
  }

  BurnSequence withEstimatedReturn(BurnSequence avoiding) {
    return returnBurns == null || avoiding.isEmpty()
        ? avoiding
        : avoiding.plus(returnBurns.estimate(avoiding));
  }

  private double tolerance(BurnSequence manoeuvre) {
    double[] change = reassessment.deviation(manoeuvre, last).at(last.date()).change();
    double displacement = new Vector3D(change[0], change[1], change[2]).getNorm();
    return Math.max(TOLERANCE, RELATIVE_TOLERANCE * displacement);
  }

  /** The greatest distance along the track, until the return ends or else until the last TCA. */
  double excursion(BurnSequence manoeuvre) {
    return manoeuvre.isEmpty()
        ? 0
        : reassessment.deviation(manoeuvre, last).excursion(end(manoeuvre));
  }

  private AbsoluteDate end(BurnSequence manoeuvre) {
    return manoeuvre.end().isAfter(last.date()) ? manoeuvre.end() : last.date();
  }

  /**
   * Estimates the excursion by Hill's equations, from one orbit around the time at which the drift
   * stops.
   */
  double estimateExcursion(BurnSequence avoiding) {
    List<Burn> burns = withEstimatedReturn(avoiding).burns();
    int count = avoiding.burns().size();
    boolean returns = burns.size() > count;
    AbsoluteDate peak = returns ? burns.get(count).getDate() : last.date();
    double n = 2 * Math.PI / period;
    double[] along = new double[SAMPLES + 1];
    for (Burn burn : burns) {
      double since = peak.durationFrom(burn.getStart()) + (returns ? period / 2 : 0);
      double duration = Math.max(1, burn.getDuration());
      Vector3D thrust = burn.getDeltaV().scalarMultiply(1 / duration);
      for (int i = 0; i <= SAMPLES; i++) {
        double time = since - period * i / SAMPLES;
        along[i] += underThrust(thrust, n, time) - underThrust(thrust, n, time - duration);
      }
    }
    double greatest = 0;
    for (double distance : along) {
      greatest = Math.max(greatest, Math.abs(distance));
    }
    return greatest;
  }

  /** The distance along the track after some seconds of constant acceleration on the RTN axes. */
  private static double underThrust(Vector3D thrust, double n, double time) {
    return time <= 0
        ? 0
        : thrust.getY() * (4 * (1 - Math.cos(n * time)) / (n * n) - 1.5 * time * time)
            - 2 * thrust.getX() * (time - Math.sin(n * time) / n) / n;
  }

  /** The limit on the drift or on the return that the propagated manoeuvre breaks, or null. */
  @Nullable Limit brokenBy(BurnSequence manoeuvre) {
    if (manoeuvre.isEmpty()) {
      return null;
    }
    if (settings.returnWithin.isPresent()) {
      AbsoluteDate end = end(manoeuvre);
      double left =
          reassessment
              .deviation(manoeuvre, last)
              .greatestDistance(end, end.shiftedBy(Constants.JULIAN_DAY));
      if (left > tolerance(manoeuvre)) {
        return Limit.RETURN;
      }
    }
    return settings.hasDriftLimit() && excursion(manoeuvre) > settings.maxDrift
        ? Limit.MAX_DRIFT
        : null;
  }

  /** The drift, the change of the semi-major axis and the excursion that a plan reports. */
  Plan.Drift drift(BurnSequence manoeuvre) {
    BurnSequence avoiding = manoeuvre.avoiding();
    if (avoiding.isEmpty()) {
      return new Plan.Drift(0, 0, excursion(manoeuvre));
    }
    double a = last.satellite().getOrbit().getA();
    double energy = reassessment.deviation(avoiding, last).energyChange(avoiding.end());
    double raised = 2 * a * a * energy / last.satellite().getOrbit().getMu();
    double perDay = -3 * Math.PI * raised * Constants.JULIAN_DAY / period;
    return new Plan.Drift(perDay, raised, excursion(manoeuvre));
  }
}
