package dev.nearmiss.avoidance;

import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.avoidance.Deviation.Effect;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.EphemerisWindow;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.events.Update;
import dev.nearmiss.internal.dynamics.Matrices;
import dev.nearmiss.internal.dynamics.StateVectors;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.propagation.internal.arcs.Dates;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.Propagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;

/** Propagates a manoeuvre in full, and assesses the conjunctions that follow it. Thread-safe. */
final class Reassessment {
  private final List<Encounter> events;
  private final PlannerSettings settings;
  private final @Nullable Rescreening rescreening;
  private final Map<Encounter, Dynamics> dynamics = new ConcurrentHashMap<>();

  /**
   * For each conjunction, cached states at about whole hours before TCA. Each trial then propagates
   * backwards for less than an hour.
   */
  private final Map<Hour, Earlier> states = new ConcurrentHashMap<>();

  private record Hour(Encounter event, int stride, long before) {}

  /** A state a whole number of integration steps before a TCA. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Earlier(double[] state, double lead) {
    Earlier upTo(double longest, Dynamics dynamics) {
      double[] y = state;
      double reached = lead;
      for (double step = dynamics.stepAt(y); reached + step <= longest; step = dynamics.stepAt(y)) {
        y = dynamics.gravity().step(y, -step);
        reached += step;
      }
      return new Earlier(y, reached);
    }
  }

  /**
   * A conjunction after a manoeuvre.
   *
   * @param origin the same conjunction before it; null if the manoeuvre creates it
   * @param pass where screening found it, if it did
   */
  record Result(
      Assessment assessment,
      @Nullable Encounter origin,
      Goal.Requirement requirement,
      Shortlist.@Nullable Pass pass) {

    static Result of(Assessment assessment, Encounter origin) {
      return new Result(assessment, origin, origin.requirement(), origin.pass());
    }

    double score(Goal goal) {
      return goal.score(new Risk.Assessed(assessment), requirement);
    }

    boolean meets(Goal goal) {
      return goal.isMet(assessment, requirement);
    }

    /** Whether the manoeuvre creates the conjunction or makes its verdict worse. */
    boolean isCreated() {
      return requirement != Goal.Requirement.NONE
          && (origin == null || assessment.getVerdict().isGraverThan(origin.before().getVerdict()));
    }
  }

  Reassessment(
      List<Encounter> events, PlannerSettings settings, @Nullable Rescreening rescreening) {
    this.events = events;
    this.settings = settings;
    this.rescreening = rescreening;
  }

  /** Assesses some of the conjunctions, with no simulation of Pc. */
  List<Result> trial(BurnSequence manoeuvre, List<Encounter> some) {
    List<Result> results = fromStates(manoeuvre, some, some, true);
    if (rescreening != null) {
      results.addAll(rescreening.trial(manoeuvre, some));
    }
    return results;
  }

  /**
   * Assesses every conjunction, and looks for new ones.
   *
   * @param close the conjunctions that may be near their limit; the others are integrated with
   *     longer steps
   * @param thorough whether to screen the catalogue again if the manoeuvre moves the satellite
   *     beyond the volume that was screened
   */
  List<Result> all(BurnSequence manoeuvre, List<Encounter> close, boolean thorough) {
    List<Result> results = fromStates(manoeuvre, events, close, false);
    if (rescreening != null) {
      results.addAll(rescreening.all(manoeuvre, close, thorough));
    }
    return results;
  }

  private List<Result> fromStates(
      BurnSequence manoeuvre, List<Encounter> some, List<Encounter> close, boolean trial) {
    List<Result> results = new ArrayList<>();
    // Along the satellite's own ephemeris, one integration gives the effect at every conjunction.
    Deviation shared =
        settings.primary == null || manoeuvre.isEmpty() || some.isEmpty()
            ? null
            : deviation(manoeuvre, some.get(0));
    for (Encounter event : some) {
      if (event.pass() == null) {
        Dynamics own = close.contains(event) ? dynamics(event) : dynamics(event).coarse();
        Function<BurnSequence, Function<AbsoluteDate, Effect>> flown =
            burns -> (shared == null ? deviation(burns, event, own) : shared)::at;
        results.add(Result.of(assess(manoeuvre, event, flown, trial), event));
        settings.progress.run();
      }
    }
    return results;
  }

  Dynamics dynamics(Encounter event) {
    return dynamics.computeIfAbsent(
        event, key -> Dynamics.of(key.satellite().getOrbit(), settings.ephemeris()));
  }

  /** The effect of a manoeuvre on the orbit that the satellite has at a conjunction. */
  Deviation deviation(BurnSequence manoeuvre, Encounter event) {
    return deviation(manoeuvre, event, dynamics(event));
  }

  private Deviation deviation(BurnSequence manoeuvre, Encounter event, Dynamics own) {
    double[] state = own.onEphemeris(manoeuvre.start());
    if (state == null) {
      double lead = event.date().durationFrom(manoeuvre.start());
      long hours = (long) (lead / 3600);
      Earlier near =
          states.computeIfAbsent(
              new Hour(event, own.stride(), hours),
              key ->
                  new Earlier(own.stateOf(event.satellite().getOrbit()), 0)
                      .upTo(3600.0 * hours, own));
      near = near.upTo(lead, own);
      state = own.coast(near.state, near.lead - lead);
    }
    return new Deviation(own, state, manoeuvre);
  }

  /** Assesses a plan's conjunctions again, with the positions of a propagator that flies it. */
  List<Result> onPropagator(Plan.Outcome plan, Propagator propagator) {
    AbsoluteDate start = propagator.getInitialState().getDate();
    AbsoluteDate end = start;
    List<Encounter> known = new ArrayList<>();
    for (Result result : plan.results()) {
      Encounter event =
          result.origin() != null
              ? result.origin()
              : Encounter.of(Update.of(result.assessment(), "screening"), true);
      known.add(event);
      end =
          Dates.later(
              end, event.before().getWindow().map(TimeInterval::getEndDate).orElse(event.date()));
    }
    if (plan.manoeuvre().isEmpty() || !end.isAfter(start)) {
      return plan.results();
    }
    // Only the positions are used, so any standard deviations will do.
    Trajectory flown =
        Trajectory.of(
            propagator, propagator.getFrame(), new Vector3D(1, 1, 1), TimeInterval.of(start, end));
    List<Result> results = new ArrayList<>();
    for (int i = 0; i < known.size(); i++) {
      Result old = plan.results().get(i);
      Encounter event = known.get(i);
      Function<BurnSequence, Function<AbsoluteDate, Effect>> effect =
          burns -> {
            // The covariance of a conjunction that the plan created already includes the burns'
            // errors.
            Deviation planned = old.origin() == null ? null : deviation(burns, event);
            return date ->
                date.isBefore(burns.start())
                    ? Effect.NONE
                    : asFlown(
                        event.satelliteAt(date),
                        flown,
                        planned == null ? Effect.NONE : planned.at(date));
          };
      Assessment after = assess(plan.manoeuvre(), event, effect, false);
      results.add(new Result(after, old.origin(), old.requirement(), old.pass()));
    }
    return results;
  }

  /**
   * The difference between the propagator's trajectory and a state, with the planned manoeuvre's
   * errors.
   */
  private static Effect asFlown(ObjectState old, Trajectory flown, Effect planned) {
    Orbit orbit = old.getOrbit();
    double[] before = StateVectors.of(orbit.getPVCoordinates());
    double[] after =
        StateVectors.of(
            flown.getState(old.getDate()).getOrbit().getPVCoordinates(orbit.getFrame()));
    List<double[]> errors = new ArrayList<>(planned.pointing());
    errors.add(Matrices.combine(planned.sizeError(), planned.change(), 0, planned.change()));
    double[] change = Matrices.combine(1, after, -1, before);
    return new Effect(StateVectors.rotate(StateVectors.rtnAxes(before), change), 0, errors, null);
  }

  private Assessment assess(
      BurnSequence manoeuvre,
      Encounter event,
      Function<BurnSequence, Function<AbsoluteDate, Effect>> flown,
      boolean trial) {
    Optional<TimeInterval> window = event.before().getWindow();
    BurnSequence acting =
        manoeuvre.before(window.map(TimeInterval::getEndDate).orElse(event.date()));
    if (acting.isEmpty()) {
      return event.before();
    }
    ConjunctionAssessor assessor = event.before().getAssessor();
    assessor = trial ? assessor.withoutSimulation() : assessor;
    Conjunction old = event.before().getConjunction();
    if (old.getRegime() instanceof EphemerisWindow followed) {
      return assessor.assess(event.followed(followed, dynamics(event), flown.apply(acting)));
    }
    boolean within =
        window.filter(w -> acting.end().durationFrom(w.getStartDate()) >= 1).isPresent();
    if (within
        && !(acting.start().isEqualTo(acting.end()) && acting.end().isBefore(event.date()))) {
      throw new NearmissException(
          "a slow pair's two states cannot be followed through the burn at "
              + Dates.text(acting.end())
              + ", which lies within their window; plan from both objects' ephemerides");
    }
    Assessment after =
        assessor.assess(
            event.after(
                old,
                dynamics(event),
                flown.apply(acting).apply(event.date()),
                event.window(acting.end(), AbsoluteDate.FUTURE_INFINITY)));
    if (!within) {
      return after;
    }
    // An impulse within a slow pair's window cannot change the part of the window before it, so
    // that part is assessed with no burn.
    Assessment passed =
        assessor.assess(
            old.withWindow(event.window(AbsoluteDate.PAST_INFINITY, acting.end()).orElseThrow()));
    boolean worse =
        passed.getVerdict() == after.getVerdict()
            ? passed.getClearance() < after.getClearance()
            : passed.getVerdict().isGraverThan(after.getVerdict());
    return worse ? passed : after;
  }
}
