package dev.nearmiss.propagation.internal.search;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.propagation.internal.arcs.Arc;
import dev.nearmiss.propagation.internal.arcs.Dates;
import dev.nearmiss.propagation.internal.arcs.SegmentedEphemeris;
import dev.nearmiss.propagation.internal.arcs.StateProvider;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.hipparchus.ode.events.Action;
import org.jspecify.annotations.Nullable;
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
 * <p>A fast pass is an Orekit event. For a slower pair, the states inside the screening volume go
 * to {@link RecordedStates}. Between events a detector sees states only in {@link #g}, but Orekit
 * also calls that for times which a stop or a manoeuvre later cancels. So {@code g} only stores
 * each state, replacing any earlier one for the same time. A stored state is used once the
 * propagation has passed it.
 */
public final class ConjunctionDetector implements EventDetector {
  private static final String ROLE = "the secondary";
  private static final EventDetectionSettings SETTINGS =
      new EventDetectionSettings(PairFilter.FINE_STEP, Overlap.TIME_ACCURACY, 200);

  /**
   * States are stored below this ratio of the relative speed to the primary's. A faster pair stays
   * in the screening volume for long only if that is hundreds of kilometres wide.
   */
  private static final double SLOW = 0.1;

  /** Bounds the memory of a long propagation: eight days of states. */
  private static final int MOST_RECORDED = 37_000;

  /** The least time, in seconds, between recorded states: a shorter step interpolates badly. */
  private static final double SPACING = 2;

  private final Function<SpacecraftState, StateCovariance> covariance;
  private final SegmentedEphemeris secondary;
  private final ScreeningVolume volume;
  private final double radius;
  private final Consumer<Conjunction> listener;
  private final RecordedStates recording;
  private final NavigableMap<Long, SpacecraftState> stored = new TreeMap<>();
  private @Nullable SpacecraftState previous;
  private AbsoluteDate origin = AbsoluteDate.ARBITRARY_EPOCH;
  private AbsoluteDate lastConsidered = AbsoluteDate.PAST_INFINITY;
  private AbsoluteDate finished = AbsoluteDate.PAST_INFINITY;
  private double direction;

  public ConjunctionDetector(
      Function<SpacecraftState, StateCovariance> covariance,
      SegmentedEphemeris secondary,
      ScreeningVolume volume,
      double radius,
      Consumer<Conjunction> listener) {
    this.covariance = covariance;
    this.secondary = secondary;
    this.volume = volume;
    this.radius = radius;
    this.listener = listener;
    this.recording = new RecordedStates(secondary, volume, radius, listener);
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
    // If this propagation continues the last one, its start is not an end of the window, and so is
    // no minimum.
    boolean resumed = next == direction && date.isCloseTo(finished, Arc.GAP_TOLERANCE);
    direction = next;
    finished = AbsoluteDate.PAST_INFINITY;
    origin = date;
    stored.clear();
    recording.clear();
    previous = null;
    if (!resumed) {
      lastConsidered = AbsoluteDate.PAST_INFINITY;
    }
    if (isSlow(initial)) {
      recordIfNear(initial);
    } else if (!resumed && direction * g(initial) >= 0) {
      reportPass(initial);
    }
  }

  @Override
  public double g(SpacecraftState state) {
    PVCoordinates relative = relative(state);
    if (isSlow(state, relative)) {
      stored.put(slot(state), state);
    } else if (!stored.isEmpty()) {
      stored.remove(slot(state));
    }
    return relative.getPosition().dotProduct(relative.getVelocity());
  }

  private PVCoordinates relative(SpacecraftState state) {
    AbsoluteDate date = state.getDate();
    Frame frame = StateProvider.inertial(state.getFrame());
    Arc arc = secondary.arcAt(date);
    return new PVCoordinates(
        state.getPVCoordinates(frame), secondary.naming(ROLE, date, () -> arc.at(date, frame)));
  }

  private boolean isSlow(SpacecraftState state) {
    return isSlow(state, relative(state));
  }

  private static boolean isSlow(SpacecraftState state, PVCoordinates relative) {
    PVCoordinates own = state.getPVCoordinates(StateProvider.inertial(state.getFrame()));
    return relative.getVelocity().getNorm() < SLOW * own.getVelocity().getNorm();
  }

  /** The number of whole check intervals from the propagation's start to a state. */
  private long slot(SpacecraftState state) {
    return (long) (Math.abs(state.durationFrom(origin)) / PairFilter.FINE_STEP);
  }

  /** Passes on the stored states that are earlier than a slot which the propagation has reached. */
  private void useStatesBefore(long reached) {
    Map<Long, SpacecraftState> passed = stored.headMap(reached);
    passed.values().forEach(this::recordIfNear);
    passed.clear();
    if (previous != null && reached - slot(previous) > 2) {
      recording.report();
      previous = null;
    }
  }

  /** Records a slow pair's state if it is in the screening volume, or next to one that is. */
  private void recordIfNear(SpacecraftState state) {
    SpacecraftState before = previous;
    if (before != null && slot(state) - slot(before) > 2) {
      recording.report();
      before = null;
    }
    boolean inVolume =
        relative(state).getPosition().getNorm() < volume.least(radius)
            || volume.includes(conjunction(stateOf(state), secondary, radius));
    if (inVolume && before != null && recording.size() == 0) {
      recording.add(stateOf(before));
    }
    if (before != null && direction * state.durationFrom(before) < SPACING) {
      return;
    }
    previous = state;
    if (inVolume || recording.size() > 0) {
      recording.add(stateOf(state));
    }
    if (!inVolume || recording.size() == MOST_RECORDED) {
      recording.report();
    }
  }

  @Override
  public void finish(SpacecraftState last) {
    finished = last.getDate();
    useStatesBefore(slot(last));
    if (isSlow(last)) {
      recordIfNear(last);
      if (recording.size() > 0) {
        recording.endWith(stateOf(last));
      }
    }
    recording.report();
    if (!isSlow(last) && direction * g(last) <= 0) {
      reportPass(last);
    }
    stored.clear();
  }

  @Override
  public EventDetectionSettings getDetectionSettings() {
    return SETTINGS;
  }

  @Override
  public EventHandler getHandler() {
    return (state, detector, increasing) -> {
      useStatesBefore(slot(state));
      if (increasing && isSlow(state)) {
        recordIfNear(state);
      } else if (increasing) {
        reportPass(state);
      }
      return Action.CONTINUE;
    };
  }

  private void reportPass(SpacecraftState state) {
    // A minimum that falls on an end of the propagation is found both as an end and as an event.
    if (!state.getDate().isCloseTo(lastConsidered, Arc.GAP_TOLERANCE)) {
      lastConsidered = state.getDate();
      Conjunction candidate = conjunction(stateOf(state), secondary, radius);
      if (volume.includes(candidate)) {
        listener.accept(candidate);
      }
    }
  }

  private ObjectState stateOf(SpacecraftState state) {
    return ObjectState.of(state.getPVCoordinates(), state.getFrame(), covariance.apply(state));
  }

  static Conjunction conjunction(ObjectState primary, SegmentedEphemeris secondary, double radius) {
    AbsoluteDate date = primary.getDate();
    return Conjunction.of(primary, secondary.stateOn(secondary.arcAt(date), date, ROLE), radius);
  }
}
