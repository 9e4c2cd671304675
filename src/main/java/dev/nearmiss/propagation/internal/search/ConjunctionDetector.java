package dev.nearmiss.propagation.internal.search;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.propagation.internal.arcs.Arc;
import dev.nearmiss.propagation.internal.arcs.Course;
import dev.nearmiss.propagation.internal.arcs.Dates;
import dev.nearmiss.propagation.internal.arcs.Itinerary;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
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
 *
 * <p>A detector sees states between its events only in {@link #g}, which is also asked about times
 * that a stop or a manoeuvre then cancels. So the states of a slow pair are only stored there, each
 * in place of any older one for its time, and are used once the propagation has passed them.
 */
public final class ConjunctionDetector implements EventDetector {
  private static final String ROLE = "the secondary";
  private static final EventDetectionSettings SETTINGS =
      new EventDetectionSettings(PairSearch.FINE_STEP, PairSearch.TIME_ACCURACY, 200);

  /**
   * States are stored below this ratio of the relative speed to the primary's. A faster pair stays
   * in reach for long only if the reach is hundreds of kilometres.
   */
  private static final double SLOW = 0.1;

  private final Function<SpacecraftState, StateCovariance> covariance;
  private final Itinerary secondary;
  private final Reach reach;
  private final Consumer<Conjunction> listener;
  private final NavigableMap<Long, SpacecraftState> stored = new TreeMap<>();
  private Coverage coverage;
  private AbsoluteDate origin = AbsoluteDate.ARBITRARY_EPOCH;
  private double lastDistance;
  private double peak;
  private AbsoluteDate lastConsidered = AbsoluteDate.PAST_INFINITY;
  private AbsoluteDate finished = AbsoluteDate.PAST_INFINITY;
  private double direction;

  public ConjunctionDetector(
      Function<SpacecraftState, StateCovariance> covariance,
      Itinerary secondary,
      Reach reach,
      Consumer<Conjunction> listener) {
    this.covariance = covariance;
    this.secondary = secondary;
    this.reach = reach;
    this.listener = listener;
    this.coverage = new Coverage(reach, listener);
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
    origin = date;
    stored.clear();
    if (!resumed) {
      coverage = new Coverage(reach, listener);
      peak = Double.POSITIVE_INFINITY;
      lastConsidered = AbsoluteDate.PAST_INFINITY;
      if (direction * g(initial) >= 0) {
        consider(initial);
      }
    }
  }

  @Override
  public double g(SpacecraftState state) {
    PVCoordinates own = state.getPVCoordinates(Course.inertial(state.getFrame()));
    PVCoordinates relative = relative(state, own);
    if (relative.getVelocity().getNorm() < SLOW * own.getVelocity().getNorm()) {
      stored.put(slot(state), state);
    } else if (!stored.isEmpty()) {
      stored.remove(slot(state));
    }
    return relative.getPosition().dotProduct(relative.getVelocity());
  }

  private PVCoordinates relative(SpacecraftState state, PVCoordinates own) {
    AbsoluteDate date = state.getDate();
    Frame frame = Course.inertial(state.getFrame());
    Arc arc = secondary.arcAt(date);
    return new PVCoordinates(own, secondary.naming(ROLE, date, () -> arc.at(date, frame)));
  }

  private double distance(SpacecraftState state) {
    PVCoordinates own = state.getPVCoordinates(Course.inertial(state.getFrame()));
    return relative(state, own).getPosition().getNorm();
  }

  /** The number of whole check intervals from the propagation's start to a state. */
  private long slot(SpacecraftState state) {
    return (long) (Math.abs(state.durationFrom(origin)) / PairSearch.FINE_STEP);
  }

  /** Hands on the states that are stored before a slot that the propagation has reached. */
  private void release(long reached) {
    Map<Long, SpacecraftState> passed = stored.headMap(reached);
    for (SpacecraftState state : passed.values()) {
      coverage.note(new Coverage.Moment(state.getDate(), () -> meeting(state)));
    }
    passed.clear();
  }

  @Override
  public void finish(SpacecraftState last) {
    finished = last.getDate();
    boolean closing = direction * g(last) <= 0;
    // That call stored the last state in its slot, so nothing there lies beyond the end.
    release(slot(last) + 1);
    if (closing) {
      consider(last);
    }
    coverage.settle();
    stored.clear();
  }

  @Override
  public EventDetectionSettings getDetectionSettings() {
    return SETTINGS;
  }

  @Override
  public EventHandler getHandler() {
    return (state, detector, increasing) -> {
      release(slot(state));
      if (increasing) {
        consider(state);
      } else {
        peak = Math.max(peak, distance(state));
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
    double distance = distance(state);
    // Rounding gives a constant distance a minimum in every other check interval.
    if (peak <= Math.max(lastDistance, distance) + Passes.RISE
        && Math.abs(distance - lastDistance) <= Passes.RISE) {
      return;
    }
    Conjunction candidate = meeting(state);
    if (reach.includes(candidate)) {
      lastDistance = distance;
      peak = 0;
      coverage.pass(candidate);
      listener.accept(candidate);
    }
  }

  private Conjunction meeting(SpacecraftState state) {
    AbsoluteDate date = state.getDate();
    return Conjunction.of(
        ObjectState.of(state.getPVCoordinates(), state.getFrame(), covariance.apply(state)),
        secondary.stateOn(secondary.arcAt(date), date, ROLE),
        reach.hardBodyRadius());
  }
}
