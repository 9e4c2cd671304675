package dev.nearmiss.avoidance;

import static dev.nearmiss.internal.dynamics.Matrices.combine;
import static dev.nearmiss.internal.dynamics.Matrices.times;
import static dev.nearmiss.internal.dynamics.Matrices.transpose;

import dev.nearmiss.Assessment;
import dev.nearmiss.avoidance.Deviation.Effect;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.EphemerisWindow;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.events.Update;
import dev.nearmiss.events.internal.LeastDistance;
import dev.nearmiss.internal.dynamics.Gravity;
import dev.nearmiss.internal.dynamics.StateVectors;
import dev.nearmiss.propagation.internal.arcs.Dates;
import java.util.Optional;
import java.util.function.Function;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.jspecify.annotations.Nullable;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.utils.PVCoordinates;

/**
 * One of the satellite's conjunctions, with the methods that give the same conjunction after a
 * manoeuvre.
 *
 * @param ofPrimary whether the satellite is this conjunction's primary
 * @param model the assessment on which the scan tries burns. It is the update's own, except for a
 *     pair that was followed along its trajectories, where it is of their two-body orbits at the
 *     riskiest time.
 * @param pass where to screen again, if screening found the conjunction
 * @param cause the manoeuvre that created the conjunction; usually there is none
 */
record Encounter(
    Update update,
    boolean ofPrimary,
    Assessment model,
    Goal.Requirement requirement,
    Shortlist.@Nullable Pass pass,
    BurnSequence cause) {

  /**
   * The warning for a state whose orbit includes a triggered burn that comes after the avoidance
   * burn.
   */
  static final Warning MOVED_BURN =
      Warning.of(
          Warning.Code.UNBOUNDED_ERROR,
          "has a later burn that its state triggers, and the avoidance burn moves that by an unknown amount.");

  static boolean isAboutMovedBurn(Warning warning) {
    return warning.getMessage().endsWith(MOVED_BURN.getMessage());
  }

  static Encounter of(Update update, boolean ofPrimary) {
    Assessment before = update.getAssessment();
    return new Encounter(
        update, ofPrimary, model(before), Goal.Requirement.of(before), null, BurnSequence.NONE);
  }

  /** The same conjunction, as screening found it. */
  Encounter found(Shortlist.Pass where, Goal.Requirement required, BurnSequence after) {
    return new Encounter(update, ofPrimary, model, required, where, after);
  }

  private static Assessment model(Assessment before) {
    if (!(before.getConjunction().getRegime() instanceof EphemerisWindow followed)) {
      return before;
    }
    TimeInterval whole = before.getWindow().or(followed::getWindow).orElseThrow();
    AbsoluteDate date = before.getDecidingResult().getApproachDate();
    date = Dates.earlier(Dates.later(date, whole.getStartDate()), whole.getEndDate());
    ObjectState primary = followed.getPrimaryAt(date);
    double half = primary.getOrbit().getKeplerianPeriod() / 2;
    var near =
        TimeInterval.of(
            Dates.later(whole.getStartDate(), date.shiftedBy(-half)),
            Dates.earlier(whole.getEndDate(), date.shiftedBy(half)));
    double radius = before.getConjunction().getHardBodyRadius();
    return before
        .getAssessor()
        .withoutSimulation()
        .assess(Conjunction.of(primary, followed.getSecondaryAt(date), radius).withWindow(near));
  }

  /** The end of the satellite's last burn before TCA that its own state triggers, if it has one. */
  Optional<AbsoluteDate> lastTriggeredBurn() {
    return satellite().getDetails().getLastTriggeredBurn();
  }

  /**
   * The satellite's state with no burn. The date is used only if the pair was followed along its
   * trajectories; otherwise the state is at the conjunction's own date.
   */
  ObjectState satelliteAt(AbsoluteDate date) {
    return before().getConjunction().getRegime() instanceof EphemerisWindow followed
        ? (ofPrimary ? followed.getPrimaryAt(date) : followed.getSecondaryAt(date))
        : satellite();
  }

  Assessment before() {
    return update.getAssessment();
  }

  boolean needsBurn(Goal goal) {
    return cause.isEmpty() && goal.needsBurn(before(), requirement);
  }

  /** The satellite's orbital period, in seconds. */
  double period() {
    return satellite().getOrbit().getKeplerianPeriod();
  }

  /** The part of a slow pair's window between two dates; empty for a short encounter. */
  Optional<TimeInterval> window(AbsoluteDate from, AbsoluteDate to) {
    return model
        .getWindow()
        .map(
            whole ->
                TimeInterval.of(
                    Dates.later(whole.getStartDate(), from),
                    Dates.earlier(whole.getEndDate(), to)));
  }

  AbsoluteDate date() {
    return model.getConjunction().getDate();
  }

  /** The state of the satellite that burns. */
  ObjectState satellite() {
    Conjunction conjunction = model.getConjunction();
    return ofPrimary ? conjunction.getPrimary() : conjunction.getSecondary();
  }

  /** Whether this is a slow pair whose window is longer than one and a half orbits. */
  boolean hasLongWindow() {
    return model.getWindow().filter(window -> window.duration() > 1.5 * period()).isPresent();
  }

  /**
   * Gives a conjunction of two states after a burn has changed the satellite's state. A fast pair
   * is moved to its new closest approach. A slow pair keeps its date, and is assessed over the
   * given window.
   *
   * @param old the conjunction as it was given, or one reading of it
   * @param effect the manoeuvre's effect on the satellite's state, on its RTN axes
   */
  Conjunction after(
      Conjunction old, Dynamics dynamics, Effect effect, Optional<TimeInterval> window) {
    var one = new Moved(old.getPrimary(), ofPrimary ? effect : Effect.NONE, dynamics);
    var two = new Moved(old.getSecondary(), ofPrimary ? Effect.NONE : effect, dynamics);
    double seconds = window.isPresent() ? 0 : timeToApproach(one.start, two.start, dynamics);
    CovarianceMapping first = one.mapping(seconds);
    CovarianceMapping second = two.mapping(seconds);
    ObjectState primary = one.at(seconds, first);
    for (Warning warning : old.getPrimary().getWarnings()) {
      boolean stands =
          warning.getCode() == Warning.Code.STATED_HIGH_RISK
              || (warning.getCode() == Warning.Code.STATED_PC && isDisputed());
      // The provider reported a risk that the states do not explain. A burn is not known to remove
      // that risk, so the warning stays.
      primary = stands ? primary.withWarning(warning) : primary;
    }
    Conjunction moved = Conjunction.of(primary, two.at(seconds, second), old.getHardBodyRadius());
    if (old.getAlternativeRadius().isPresent()) {
      moved = moved.withAlternativeRadius(old.getAlternativeRadius().getAsDouble());
    }
    if (old.getCrossCovariance().isPresent()) {
      double[][] cross = times(first.map(), old.getCrossCovariance().get().getData());
      moved =
          moved.withCrossCovariance(
              new Array2DRowRealMatrix(times(cross, transpose(second.map())), false));
    }
    if (old.getStatedPc().isPresent() && isDisputed()) {
      moved = moved.withStatedPc(old.getStatedPc().orElseThrow());
    }
    return window.isPresent() ? moved.withWindow(window.get()) : moved;
  }

  /** A pair that was followed along its trajectories, with the satellite's states changed. */
  Conjunction followed(
      EphemerisWindow old, Dynamics dynamics, Function<AbsoluteDate, Effect> effect) {
    Function<AbsoluteDate, ObjectState> own =
        date -> {
          var moved = new Moved(satelliteAt(date), effect.apply(date), dynamics);
          return moved.at(0, moved.mapping(0));
        };
    Function<AbsoluteDate, ObjectState> primary = ofPrimary ? own : old::getPrimaryAt;
    Function<AbsoluteDate, ObjectState> secondary = ofPrimary ? old::getSecondaryAt : own;
    TimeInterval window = old.getWindow().orElseThrow();
    AbsoluteDate date = LeastDistance.date(primary, secondary, window, period());
    return before()
        .getConjunction()
        .withStates(primary.apply(date), secondary.apply(date))
        .following(primary, secondary, window);
  }

  /**
   * Whether the provider states a high Pc for a pass that its states show to be clear. The provider
   * may then know of a risk that no burn removes, so its Pc is kept. In other cases its Pc is
   * dropped, because it was for the orbit without the burn.
   */
  private boolean isDisputed() {
    return before().getWarnings().stream()
        .anyMatch(w -> w.getCode() == Warning.Code.STATED_PC && w.changedVerdict());
  }

  /**
   * The seconds to the closest approach, or 0 if there is none nearby. The assessor then looks for
   * one itself.
   */
  private static double timeToApproach(double[] one, double[] two, Dynamics dynamics) {
    return StateVectors.timeToClosestApproach(
            seconds -> combine(1, dynamics.coast(two, seconds), -1, dynamics.coast(one, seconds)),
            Gravity.timeScale(one))
        .orElse(0);
  }

  /** One object, with the change that the burn makes to it. */
  private static final class Moved {
    private final ObjectState old;
    private final Effect effect;
    private final Dynamics dynamics;
    private final double[] start;

    Moved(ObjectState old, Effect effect, Dynamics dynamics) {
      this.old = effect.movesABurn(old) ? old.withWarning(MOVED_BURN) : old;
      this.effect = effect;
      this.dynamics = dynamics;
      double[] state = dynamics.stateOf(old.getOrbit());
      this.start =
          combine(
              1,
              state,
              1,
              StateVectors.rotate(transpose(StateVectors.rtnAxes(state)), effect.change()));
    }

    CovarianceMapping mapping(double seconds) {
      return new CovarianceMapping(old.getOrbit(), old.getCovariance(), effect, seconds);
    }

    ObjectState at(double seconds, CovarianceMapping mapping) {
      AbsoluteDate date = old.getDate().shiftedBy(seconds);
      PVCoordinates pv = StateVectors.toPv(dynamics.coast(start, seconds));
      Orbit orbit = new CartesianOrbit(pv, dynamics.frame(), date, old.getOrbit().getMu());
      if (old.getDragError().isEmpty()) {
        return old.withEstimate(orbit, mapping.covariance(date));
      }
      ObjectState state =
          old.withDragError(PVCoordinates.ZERO).withEstimate(orbit, mapping.covariance(date));
      var drag = StateVectors.toPv(times(mapping.map(), StateVectors.of(old.getDragError().get())));
      try {
        return state.withDragError(drag);
      } catch (NearmissException e) {
        // The drag error must fit within the covariance. One that only just fitted a rounded
        // covariance may slightly exceed the new one, so it is reduced by 2%.
        return state.withDragError(new PVCoordinates(0.98, drag));
      }
    }
  }
}
