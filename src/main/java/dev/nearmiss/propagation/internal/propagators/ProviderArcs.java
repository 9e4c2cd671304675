package dev.nearmiss.propagation.internal.propagators;

import dev.nearmiss.encounter.ObjectDetails;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.Identity;
import dev.nearmiss.propagation.internal.arcs.Arc;
import dev.nearmiss.propagation.internal.arcs.Dates;
import dev.nearmiss.propagation.internal.arcs.KnownBurn;
import dev.nearmiss.propagation.internal.arcs.ObjectKind;
import dev.nearmiss.propagation.internal.arcs.SegmentedEphemeris;
import dev.nearmiss.propagation.internal.arcs.StateProvider;
import dev.nearmiss.propagation.internal.arcs.Uncertainty;
import dev.nearmiss.propagation.internal.tables.MeanElements;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hipparchus.exception.MathRuntimeException;
import org.orekit.errors.OrekitException;
import org.orekit.frames.Frame;
import org.orekit.propagation.Propagator;
import org.orekit.propagation.StateCovariance;
import org.orekit.propagation.analytical.tle.TLE;
import org.orekit.propagation.analytical.tle.TLEPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.PVCoordinatesProvider;

/** Makes a segmented ephemeris of one arc from an Orekit propagator or any other provider. */
public final class ProviderArcs {
  private ProviderArcs() {}

  /** An arc with the burns that its propagator fired. */
  record Result(Arc arc, List<KnownBurn> burns) {}

  /** Propagates a covariance along with the state. */
  public static SegmentedEphemeris of(
      Propagator propagator, StateCovariance covariance, TimeInterval span) {
    return checked(
        propagator, span, () -> PropagatedCovariance.propagate(propagator, covariance, span));
  }

  /** Takes the covariance at each date from the caller's function. */
  public static SegmentedEphemeris withCovariances(
      PVCoordinatesProvider source,
      Frame frame,
      Function<AbsoluteDate, StateCovariance> covariance,
      TimeInterval span) {
    return of(source, frame, motion -> new UserCovariance(motion, covariance, source), span);
  }

  /** Takes the uncertainty from a factory, which is given the source's states. */
  public static SegmentedEphemeris of(
      PVCoordinatesProvider source,
      Frame frame,
      Function<StateProvider, Uncertainty> uncertainty,
      TimeInterval span) {
    return checked(source, span, () -> run(source, frame, uncertainty, span));
  }

  private static Result run(
      PVCoordinatesProvider source,
      Frame named,
      Function<StateProvider, Uncertainty> uncertainty,
      TimeInterval span) {
    AbsoluteDate start = span.getStartDate();
    AbsoluteDate end = span.getEndDate();
    StateProvider motion;
    List<KnownBurn> burns = List.of();
    Frame frame = named;
    if (source instanceof Propagator propagator) {
      var log = new PropagationLog(propagator);
      motion =
          log.withErrorBound(log.during(() -> PropagatedStateProvider.of(propagator, start, end)));
      burns = log.burns();
      // A propagator works in its own frame, whichever inertial one the caller names.
      frame = named.isPseudoInertial() ? propagator.getFrame() : named;
    } else {
      motion = new UserStates(source, StateProvider.inertial(named));
    }
    var arc = new Arc(start, end, motion, uncertainty.apply(motion), frame);
    return new Result(FilePropagators.restore(arc, source), burns);
  }

  private static SegmentedEphemeris checked(
      PVCoordinatesProvider source, TimeInterval span, Supplier<Result> propagation) {
    if (!span.getStartDate().isBefore(span.getEndDate())) {
      throw new NearmissException("the span must end after it starts");
    }
    Result result;
    try {
      result = propagation.get();
      MeanElements.refuse(source, result.arc.provider(), span.getStartDate(), span.getEndDate());
    } catch (NearmissException e) {
      throw e;
    } catch (OrekitException | MathRuntimeException e) {
      throw new NearmissException("the propagation failed: " + e.getMessage(), e);
    }
    TLE tle = source instanceof TLEPropagator propagator ? propagator.getTLE() : null;
    return new SegmentedEphemeris(
        List.of(result.arc),
        span,
        tle == null ? Identity.NONE : Identity.of(tle),
        tle == null ? Dates.utc() : tle.getUtc(),
        result.burns,
        tle == null
            ? ObjectKind.UNKNOWN
            : new ObjectKind(ObjectDetails.NONE.withLastObservation(tle.getDate()), false));
  }

  /** The motion of a provider that is not a propagator, and may not be thread-safe. */
  private record UserStates(PVCoordinatesProvider source, Frame frame) implements StateProvider {
    @Override
    public PVCoordinates at(AbsoluteDate date) {
      synchronized (source) {
        return source.getPVCoordinates(date, frame);
      }
    }
  }

  /** The caller's function, which may use the source of the states and so takes its lock. */
  private record UserCovariance(
      StateProvider motion, Function<AbsoluteDate, StateCovariance> function, Object lock)
      implements Uncertainty {
    @Override
    public StateCovariance at(AbsoluteDate date) {
      StateCovariance given;
      synchronized (lock) {
        given = function.apply(date);
      }
      if (given == null) {
        throw new NearmissException("its function gives no covariance");
      }
      return ObjectState.of(motion.orbitAt(date), given).getCovariance();
    }
  }
}
