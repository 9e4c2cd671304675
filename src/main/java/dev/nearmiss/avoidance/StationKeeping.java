package dev.nearmiss.avoidance;

import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;

/**
 * How far a manoeuvre takes the satellite from its old orbit, and the way back. The search uses
 * quick estimates from Hill's equations. A plan's own figures come from flying it.
 */
final class StationKeeping {
  /** After a return, the satellite may be this many metres from its old orbit for a day. */
  private static final double TOLERANCE = 50;

  /** Or it may be this share of its displacement at TCA away, if that is more. */
  private static final double RELATIVE_TOLERANCE = 0.1;

  private static final int SAMPLES = 32;

  private final PlannerSettings settings;
  private final Encounter last;
  private final Flight flight;
  private final AbsoluteDate start;
  private final double period;
  private final @Nullable ReturnBurns returnBurns;

  /**
   * Prepares for one search.
   *
   * @param last the last conjunction that the satellite must be away for
   * @param tca the date that the time for a return counts from
   * @param earliest no burn comes before this
   */
  StationKeeping(
      PlannerSettings settings,
      Encounter last,
      AbsoluteDate tca,
      BurnWindow window,
      Flight flight,
      AbsoluteDate earliest) {
    this.settings = settings;
    this.last = last;
    this.flight = flight;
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
    double[] change = flight.deviation(manoeuvre, last).at(last.date()).change();
    double displacement = new Vector3D(change[0], change[1], change[2]).getNorm();
    return Math.max(TOLERANCE, RELATIVE_TOLERANCE * displacement);
  }

  /** The greatest distance along the track, until the return ends or else until the last TCA. */
  double excursion(BurnSequence manoeuvre) {
    return manoeuvre.isEmpty() ? 0 : flight.deviation(manoeuvre, last).excursion(end(manoeuvre));
  }

  private AbsoluteDate end(BurnSequence manoeuvre) {
    return manoeuvre.end().isAfter(last.date()) ? manoeuvre.end() : last.date();
  }

  /** The same by Hill's equations, near the time at which the drift stops. */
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

  /** The limit on the drift or the return that a manoeuvre breaks when flown, if it breaks one. */
  @Nullable Limit brokenBy(BurnSequence manoeuvre) {
    if (manoeuvre.isEmpty()) {
      return null;
    }
    if (settings.returnWithin.isPresent()) {
      AbsoluteDate end = end(manoeuvre);
      double left =
          flight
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

  /** The figures of a plan. */
  Plan.Drift drift(BurnSequence manoeuvre) {
    BurnSequence avoiding = manoeuvre.avoiding();
    if (avoiding.isEmpty()) {
      return new Plan.Drift(0, 0, excursion(manoeuvre));
    }
    double a = last.mover().getOrbit().getA();
    double energy = flight.deviation(avoiding, last).energyChange(avoiding.end());
    double raised = 2 * a * a * energy / last.mover().getOrbit().getMu();
    double perDay = -3 * Math.PI * raised * Constants.JULIAN_DAY / period;
    return new Plan.Drift(perDay, raised, excursion(manoeuvre));
  }
}
