package dev.nearmiss.propagation.internal.propagators;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.propagation.internal.arcs.Arc;
import dev.nearmiss.propagation.internal.arcs.Dates;
import dev.nearmiss.propagation.internal.arcs.StateProvider;
import dev.nearmiss.propagation.internal.tables.InterpolatedStateProvider;
import dev.nearmiss.propagation.internal.tables.MeanElements;
import org.orekit.frames.Frame;
import org.orekit.propagation.BoundedPropagator;
import org.orekit.propagation.EphemerisGenerator;
import org.orekit.propagation.Propagator;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.analytical.AbstractAnalyticalPropagator;
import org.orekit.propagation.analytical.tle.TLEPropagator;
import org.orekit.propagation.integration.AbstractIntegratedPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;

/**
 * The states from one run of a propagator in each direction from its initial state. The propagator
 * is not queried afterwards: each query would change its state and fire its handlers again, and
 * after a stopping event it would return a state at the wrong date.
 *
 * @param epoch the date of the initial state
 * @param before the ephemeris for earlier dates
 * @param after the ephemeris for the other dates
 */
public record PropagatedStateProvider(
    AbsoluteDate epoch, Propagator before, Propagator after, Frame frame) implements StateProvider {

  /** Runs a propagator, if it is integrated or has events, so that it covers the given dates. */
  public static StateProvider of(Propagator propagator, AbsoluteDate start, AbsoluteDate end) {
    AbsoluteDate epoch = initialState(propagator).getDate();
    if (propagator instanceof BoundedPropagator bounded
        && (start.isBefore(bounded.getMinDate()) || end.isAfter(bounded.getMaxDate()))) {
      throw new NearmissException(
          "the span reaches outside the ephemeris, which runs "
              + Dates.text(bounded.getMinDate(), bounded.getMaxDate(), Dates.utc()));
    }
    MeanElements.refuse(propagator);
    if (!(propagator instanceof AbstractAnalyticalPropagator)) {
      return integrate(propagator, start, end);
    }
    if (!propagator.getEventDetectors().isEmpty()) {
      // Run it once now. An analytical propagator keeps the manoeuvres that it has passed through.
      run(propagator, epoch, Dates.earlier(start, epoch));
      run(propagator, epoch, Dates.later(end, epoch));
    }
    if (propagator instanceof TLEPropagator tle) {
      return new TleStateProvider(tle);
    }
    var provider =
        new PropagatedStateProvider(epoch, propagator, propagator, inertialFrame(propagator));
    return propagator instanceof BoundedPropagator bounded
            && Dates.isFinite(bounded.getMinDate())
            && Dates.isFinite(bounded.getMaxDate())
        ? new InterpolatedStateProvider(provider, bounded.getMinDate(), bounded.getMaxDate())
        : provider;
  }

  public static SpacecraftState initialState(Propagator propagator) {
    SpacecraftState initial = propagator.getInitialState();
    if (initial == null) {
      throw new NearmissException("the propagator has no initial state");
    }
    return initial;
  }

  public static PropagatedStateProvider integrate(
      Propagator propagator, AbsoluteDate start, AbsoluteDate end) {
    if (!(propagator instanceof AbstractIntegratedPropagator integrated)) {
      return generate(propagator, start, end);
    }
    boolean resetAtEnd = integrated.getResetAtEnd();
    integrated.setResetAtEnd(false);
    try {
      return generate(propagator, start, end);
    } finally {
      integrated.setResetAtEnd(resetAtEnd);
    }
  }

  private static PropagatedStateProvider generate(
      Propagator propagator, AbsoluteDate start, AbsoluteDate end) {
    AbsoluteDate epoch = initialState(propagator).getDate();
    EphemerisGenerator generator = propagator.getEphemerisGenerator();
    run(propagator, epoch, start.isBefore(epoch) ? start : end);
    Propagator first = generator.getGeneratedEphemeris();
    if (!epoch.isBetween(start, end)) {
      return new PropagatedStateProvider(epoch, first, first, inertialFrame(propagator));
    }
    run(propagator, epoch, end);
    return new PropagatedStateProvider(
        epoch, first, generator.getGeneratedEphemeris(), inertialFrame(propagator));
  }

  private static void run(Propagator propagator, AbsoluteDate epoch, AbsoluteDate target) {
    if (!Dates.isFinite(target)) {
      throw new NearmissException(
          "a propagator that is integrated or has event detectors needs a finite span");
    }
    if (target.isEqualTo(epoch)) {
      return;
    }
    AbsoluteDate reached = propagator.propagate(epoch, target).getDate();
    if (Math.abs(reached.durationFrom(target)) > Arc.GAP_TOLERANCE) {
      throw new NearmissException(
          "an event stopped the propagator at "
              + Dates.text(reached)
              + ", short of "
              + Dates.text(target)
              + "; shorten the span or let the event continue");
    }
  }

  private static Frame inertialFrame(Propagator propagator) {
    return StateProvider.inertial(propagator.getFrame());
  }

  @Override
  public PVCoordinates at(AbsoluteDate date) {
    return evaluate(ephemeris(date), date, frame);
  }

  static PVCoordinates evaluate(Propagator ephemeris, AbsoluteDate date, Frame frame) {
    synchronized (ephemeris) {
      return (ephemeris instanceof AbstractAnalyticalPropagator analytical
              ? analytical.basicPropagate(date)
              : ephemeris.propagate(date))
          .getPVCoordinates(frame);
    }
  }

  /** The state with the additional data that were integrated beside it. */
  public SpacecraftState stateAt(AbsoluteDate date) {
    Propagator ephemeris = ephemeris(date);
    synchronized (ephemeris) {
      return ephemeris.propagate(date, date);
    }
  }

  private Propagator ephemeris(AbsoluteDate date) {
    return date.isBefore(epoch) ? before : after;
  }
}
