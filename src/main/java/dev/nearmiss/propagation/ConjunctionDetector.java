package dev.nearmiss.propagation;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.errors.NearmissException;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.hipparchus.ode.events.Action;
import org.orekit.frames.Frame;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.StateCovariance;
import org.orekit.propagation.events.EventDetectionSettings;
import org.orekit.propagation.events.EventDetector;
import org.orekit.propagation.events.handlers.EventHandler;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;

/**
 * Reports close approaches from within a propagation. Orekit's {@code ExtremumApproachDetector}
 * stops at the first one by default, and misses one at either end of the propagation.
 */
final class ConjunctionDetector implements EventDetector {
  private static final String ROLE = "the secondary";
  private static final EventDetectionSettings SETTINGS =
      new EventDetectionSettings(PairSearch.FINE_STEP, PairSearch.TIME_ACCURACY, 200);

  private final Function<SpacecraftState, StateCovariance> covariance;
  private final Trajectory secondary;
  private final Reach reach;
  private final Consumer<Conjunction> listener;
  private AbsoluteDate lastConsidered = AbsoluteDate.PAST_INFINITY;
  private AbsoluteDate finished = AbsoluteDate.PAST_INFINITY;
  private double direction;

  ConjunctionDetector(
      Function<SpacecraftState, StateCovariance> covariance,
      Trajectory secondary,
      Reach reach,
      Consumer<Conjunction> listener) {
    this.covariance = covariance;
    this.secondary = secondary;
    this.reach = reach;
    this.listener = listener;
  }

  @Override
  public void init(SpacecraftState initial, AbsoluteDate target) {
    AbsoluteDate date = initial.getDate();
    Optional<String> gaps =
        secondary.gaps(Dates.earlier(date, target), Dates.later(date, target), ROLE);
    if (gaps.isPresent()) {
      throw new NearmissException(gaps.get());
    }
    double next = target.isBefore(date) ? -1 : 1;
    // A propagation that goes on from where the last one finished has no start of its own.
    boolean resumed = next == direction && date.isCloseTo(finished, Arc.TOUCHING);
    direction = next;
    finished = AbsoluteDate.PAST_INFINITY;
    if (!resumed) {
      lastConsidered = AbsoluteDate.PAST_INFINITY;
      if (direction * g(initial) >= 0) {
        consider(initial);
      }
    }
  }

  @Override
  public double g(SpacecraftState state) {
    AbsoluteDate date = state.getDate();
    Frame frame = Motion.inertial(state.getFrame());
    Arc arc = secondary.arcAt(date);
    PVCoordinates other = secondary.naming(ROLE, date, () -> arc.at(date, frame));
    var relative = new PVCoordinates(state.getPVCoordinates(frame), other);
    return relative.getPosition().dotProduct(relative.getVelocity());
  }

  @Override
  public void finish(SpacecraftState last) {
    finished = last.getDate();
    if (direction * g(last) <= 0) {
      consider(last);
    }
  }

  @Override
  public EventDetectionSettings getDetectionSettings() {
    return SETTINGS;
  }

  @Override
  public EventHandler getHandler() {
    return (state, detector, increasing) -> {
      if (increasing) {
        consider(state);
      }
      return Action.CONTINUE;
    };
  }

  private void consider(SpacecraftState state) {
    AbsoluteDate date = state.getDate();
    // A minimum that falls on an end of the propagation is found both as an end and as an event.
    if (date.isCloseTo(lastConsidered, Arc.TOUCHING)) {
      return;
    }
    lastConsidered = date;
    Conjunction candidate =
        Conjunction.of(
            ObjectState.of(state.getPVCoordinates(), state.getFrame(), covariance.apply(state)),
            secondary.stateOn(secondary.arcAt(date), date, ROLE),
            reach.hardBodyRadius());
    if (reach.includes(candidate)) {
      listener.accept(candidate);
    }
  }
}
