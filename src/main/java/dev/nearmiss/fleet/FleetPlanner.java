package dev.nearmiss.fleet;

import dev.nearmiss.avoidance.Avoidance;
import dev.nearmiss.avoidance.AvoidancePlanner;
import dev.nearmiss.avoidance.Plan;
import dev.nearmiss.avoidance.Target;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.events.Event;
import dev.nearmiss.events.Notice;
import dev.nearmiss.events.Update;
import dev.nearmiss.internal.Figures;
import dev.nearmiss.propagation.Trajectory;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Plans for the satellites of a {@link FleetFile}, each with its own thruster and ephemeris. A
 * conjunction between two of them is left to the one that needs less. Immutable and thread-safe.
 */
public final class FleetPlanner {
  private final FleetFile fleet;
  private final AvoidancePlanner base;
  private final UnaryOperator<AvoidancePlanner> overrides;
  private final List<Satellite> satellites;
  private final @Nullable List<Trajectory> catalogue;

  private FleetPlanner(
      FleetFile fleet,
      AvoidancePlanner base,
      UnaryOperator<AvoidancePlanner> overrides,
      List<Satellite> satellites,
      @Nullable List<Trajectory> catalogue) {
    this.fleet = fleet;
    this.base = base;
    this.overrides = overrides;
    this.satellites = satellites;
    this.catalogue = catalogue;
  }

  /**
   * Creates a planner for a whole fleet.
   *
   * @param fleet the fleet file
   * @param base the settings that hold where the file says nothing
   * @return the planner
   */
  public static FleetPlanner of(FleetFile fleet, AvoidancePlanner base) {
    return new FleetPlanner(fleet, base, planner -> planner, fleet.getSatellites(), null);
  }

  /**
   * Sets what holds whatever the file says, as the command's options do.
   *
   * @param change applied to each satellite's planner last
   * @return a new planner
   */
  public FleetPlanner withOverrides(UnaryOperator<AvoidancePlanner> change) {
    return new FleetPlanner(fleet, base, change, satellites, catalogue);
  }

  /**
   * Plans for one satellite only, which then makes way for the others too.
   *
   * @param label its identifier or name
   * @return a new planner
   * @throws NearmissException if the fleet has no such satellite
   */
  public FleetPlanner withSatellite(String label) {
    Satellite one =
        fleet
            .find(label)
            .orElseThrow(() -> new NearmissException(label + " is not in the fleet file"));
    return new FleetPlanner(fleet, base, overrides, List.of(one), catalogue);
  }

  /**
   * Has each plan screened, as {@link AvoidancePlanner#withCatalogue} does, and against the
   * ephemerides of the fleet's other satellites too.
   *
   * @param objects the other objects
   * @return a new planner
   */
  public FleetPlanner withCatalogue(List<Trajectory> objects) {
    return new FleetPlanner(fleet, base, overrides, satellites, List.copyOf(objects));
  }

  /**
   * Plans for each satellite that has an event, and goes on after one that fails.
   *
   * @param events events whose updates come from {@link FleetFile#assess}; others' are left out
   * @param each takes each satellite's plans, that with the riskiest event first
   * @param notices takes the choices between two satellites, and the refusals
   */
  public void planEvents(
      Collection<Event> events, Consumer<Avoidance> each, Consumer<Notice> notices) {
    Map<Satellite, List<Update>> own = new LinkedHashMap<>();
    for (Event event : events) {
      Conjunction pair = event.getDeciding().getAssessment().getConjunction();
      List<Satellite> ours = new ArrayList<>();
      fleet.find(pair.getPrimary()).filter(satellites::contains).ifPresent(ours::add);
      fleet
          .find(pair.getSecondary())
          .filter(satellites::contains)
          .filter(one -> !ours.contains(one))
          .ifPresent(ours::add);
      if (ours.size() == 2) {
        choose(ours.get(0), ours.get(1), one -> plan(one, seenBy(one, event), List.of()), notices)
            .ifPresent(chosen -> ours.retainAll(List.of(chosen)));
      }
      ours.forEach(
          one -> own.computeIfAbsent(one, key -> new ArrayList<>()).addAll(seenBy(one, event)));
    }
    List<Trajectory> objects = own.isEmpty() ? List.of() : objects(notices);
    own.forEach((one, updates) -> attempt(() -> each.accept(plan(one, updates, objects)), notices));
  }

  /** An event's current updates, each with a satellite as its primary. */
  private List<Update> seenBy(Satellite satellite, Event event) {
    List<Update> updates = new ArrayList<>();
    for (Update update : event.getCurrent()) {
      boolean first =
          fleet
              .find(update.getAssessment().getConjunction().getPrimary())
              .equals(Optional.of(satellite));
      // The message's notices were given when it was first assessed.
      updates.add(
          update
              .getMessage()
              .filter(message -> !first)
              .map(message -> fleet.assess(message.swapped(), base.getAssessor(), notice -> {}))
              .orElse(update));
    }
    return updates;
  }

  private Avoidance plan(Satellite satellite, List<Update> updates, List<Trajectory> objects) {
    AvoidancePlanner planner = overrides.apply(satellite.configure(base, updates));
    planner = objects.isEmpty() ? planner : screening(planner, objects);
    return planner.withSatellite(satellite.getId()).planEvents(Event.group(updates));
  }

  private AvoidancePlanner screening(AvoidancePlanner planner, List<Trajectory> objects) {
    return planner
        .withCatalogue(objects)
        .withScreener(
            screener ->
                screener.withSigmaScale(
                    object -> fleet.find(object).map(Satellite::getSigmaScale).orElse(1.0)));
  }

  /** The catalogue, with the fleet's own ephemerides in place of its entries; none without one. */
  private List<Trajectory> objects(Consumer<Notice> notices) {
    List<Trajectory> objects = new ArrayList<>();
    if (catalogue == null) {
      return objects;
    }
    Set<Satellite> known = new HashSet<>();
    for (Satellite satellite : fleet.getSatellites()) {
      attempt(
          () ->
              satellite
                  .getEphemeris()
                  .ifPresent(
                      own -> {
                        known.add(satellite);
                        objects.add(satellite.complete(own));
                      }),
          notices);
    }
    for (Trajectory object : catalogue) {
      Optional<Satellite> ours = fleet.find(object);
      if (ours.filter(known::contains).isEmpty()) {
        objects.add(ours.map(one -> one.complete(object)).orElse(object));
      }
    }
    return objects;
  }

  /**
   * Screens each satellite against the catalogue, and plans for what that finds. A satellite with
   * no ephemeris is screened on its entry in the catalogue.
   *
   * @param each takes each satellite's plans, in the order of the file
   * @param notices takes the choices between two satellites, and the refusals
   * @throws NearmissException if no catalogue was given
   */
  public void planByScreening(Consumer<Avoidance> each, Consumer<Notice> notices) {
    if (catalogue == null) {
      throw new NearmissException("screening needs a catalogue");
    }
    List<Trajectory> objects = objects(notices);
    Map<Satellite, Avoidance> plans = new LinkedHashMap<>();
    for (Satellite one : satellites) {
      attempt(() -> plans.put(one, screen(one, objects, other -> true)), notices);
    }
    for (Satellite one : List.copyOf(plans.keySet())) {
      Set<Satellite> leftTo = new HashSet<>();
      for (Satellite other : plans.keySet()) {
        if (!other.equals(one) && meets(Objects.requireNonNull(plans.get(one)), other)) {
          // Both see the same choice, so it is told once.
          boolean first = satellites.indexOf(one) < satellites.indexOf(other);
          Function<Satellite, Avoidance> alone =
              mover ->
                  screen(
                      mover,
                      objects,
                      ours -> ours.equals(Optional.of(mover.equals(one) ? other : one)));
          choose(first ? one : other, first ? other : one, alone, first ? notices : notice -> {})
              .filter(other::equals)
              .ifPresent(leftTo::add);
        }
      }
      attempt(
          () ->
              each.accept(
                  leftTo.isEmpty()
                      ? Objects.requireNonNull(plans.get(one))
                      : screen(one, objects, ours -> ours.filter(leftTo::contains).isEmpty())),
          notices);
    }
  }

  private boolean meets(Avoidance avoidance, Satellite other) {
    return avoidance.getBefore().stream()
        .map(update -> fleet.find(update.getAssessment().getConjunction().getSecondary()))
        .anyMatch(Optional.of(other)::equals);
  }

  /** Screens a satellite against those objects that pass a test of which satellite they are. */
  private Avoidance screen(
      Satellite satellite, List<Trajectory> objects, Predicate<Optional<Satellite>> wanted) {
    Trajectory own =
        objects.stream()
            .filter(object -> fleet.find(object).equals(Optional.of(satellite)))
            .findFirst()
            .orElseThrow(
                () ->
                    new NearmissException(
                        "no plan for "
                            + satellite
                            + ": it has no ephemeris, and the catalogue does not hold it"));
    List<Trajectory> others =
        objects.stream()
            .filter(object -> !object.equals(own) && wanted.test(fleet.find(object)))
            .toList();
    return screening(overrides.apply(satellite.configure(base)), others)
        .withPrimary(own)
        .planByScreening();
  }

  /**
   * Chooses which of two satellites avoids the other, by each one's plans for that alone.
   *
   * @return empty if neither needs a burn
   */
  private static Optional<Satellite> choose(
      Satellite one,
      Satellite other,
      Function<Satellite, Avoidance> alone,
      Consumer<Notice> notices) {
    double[] first = costs(one, alone);
    double[] second = costs(other, alone);
    for (int i = 0; i < first.length; i++) {
      if (first[i] > 0 || second[i] > 0) {
        boolean keeps = first[i] <= second[i];
        notices.accept(
            Notice.of(
                Notice.Kind.REMARK,
                "Both "
                    + one
                    + " and "
                    + other
                    + " are in the fleet. "
                    + (keeps ? one : other)
                    + " avoids the other, as it needs less: "
                    + words(Math.min(first[i], second[i]))
                    + " against "
                    + words(Math.max(first[i], second[i]))
                    + ". If "
                    + (keeps ? other : one)
                    + " burns for another event, plan again with its new ephemeris."));
        return Optional.of(keeps ? one : other);
      }
    }
    return Optional.empty();
  }

  private static double[] costs(Satellite satellite, Function<Satellite, Avoidance> alone) {
    try {
      Avoidance avoidance = alone.apply(satellite);
      return new double[] {
        cost(avoidance.getPlan(Target.PC)), cost(avoidance.getPlan(Target.CLEAR))
      };
    } catch (NearmissException e) {
      // If the other has no plan either, the error comes again when the chosen one is planned for.
      return new double[] {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    }
  }

  /** What a plan costs, in m/s, when two satellites' are compared. */
  static double cost(Plan plan) {
    return plan.isReached() ? plan.getSize() : Double.POSITIVE_INFINITY;
  }

  private static String words(double cost) {
    return Double.isFinite(cost)
        ? Figures.plain(1000 * cost) + " mm/s"
        : "no plan that reaches the target";
  }

  private static void attempt(Runnable work, Consumer<Notice> notices) {
    try {
      work.run();
    } catch (NearmissException e) {
      notices.accept(Notice.of(Notice.Kind.REFUSED, FleetFile.describe(e)));
    }
  }

  /** {@return the fleet that is planned for} */
  @Override
  public String toString() {
    return "a planner for " + fleet;
  }
}
