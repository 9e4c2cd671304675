package dev.nearmiss.fleet.internal;

import dev.nearmiss.avoidance.Avoidance;
import dev.nearmiss.avoidance.AvoidancePlanner;
import dev.nearmiss.avoidance.Plan;
import dev.nearmiss.avoidance.Target;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.events.Event;
import dev.nearmiss.events.Notice;
import dev.nearmiss.events.Update;
import dev.nearmiss.fleet.FleetFile;
import dev.nearmiss.fleet.Satellite;
import dev.nearmiss.internal.Figures;
import dev.nearmiss.internal.Remedy;
import dev.nearmiss.propagation.Trajectory;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Plans for the satellites of a fleet file, each with its own thruster and ephemeris. Both {@code
 * avoid --fleet} and the triage use it. Immutable and thread-safe.
 */
public final class FleetPlanner {
  private final FleetFile fleet;
  private final AvoidancePlanner base;
  private final UnaryOperator<AvoidancePlanner> overrides;

  /**
   * Creates a planner.
   *
   * @param base the settings that apply where the fleet file has none
   * @param overrides sets what applies whatever the fleet file says, such as a command's options
   */
  public FleetPlanner(
      FleetFile fleet, AvoidancePlanner base, UnaryOperator<AvoidancePlanner> overrides) {
    this.fleet = fleet;
    this.base = base.withScreener(screener -> FleetCatalogue.withSigmaScales(fleet, screener));
    this.overrides = overrides;
  }

  /**
   * Gives each update with a satellite as its primary, assessing it again if it was the secondary.
   */
  public List<Update> withPrimary(Satellite satellite, List<Update> updates) {
    List<Update> turned = new ArrayList<>();
    for (Update update : updates) {
      Conjunction pair = update.getAssessment().getConjunction();
      // The message's notices were reported when it was first assessed.
      turned.add(
          update
              .getMessage()
              .filter(message -> !fleet.find(pair.getPrimary()).equals(Optional.of(satellite)))
              .map(message -> fleet.assess(message.swapped(), base.getAssessor(), notice -> {}))
              .orElse(update));
    }
    return turned;
  }

  /**
   * Sets up the planner for one satellite's updates. It gets the satellite's ephemeris if all of
   * them were assessed on the same one. Otherwise it works from each update's own states.
   *
   * @param catalogue what to screen the plans against, or null if they are not to be screened
   */
  public AvoidancePlanner plannerFor(
      Satellite satellite, List<Update> updates, @Nullable FleetCatalogue catalogue) {
    AvoidancePlanner planner =
        overrides.apply(satellite.configure(base)).withSatellite(satellite.getId());
    List<Optional<Trajectory>> used =
        updates.stream().map(update -> ephemerisOf(satellite, update)).distinct().toList();
    boolean hasEphemeris = used.size() == 1 && used.get(0).isPresent();
    if (hasEphemeris) {
      planner =
          planner.withPrimary(FleetCatalogue.complete(fleet, satellite, used.get(0).orElseThrow()));
    }
    if (catalogue == null) {
      return planner;
    }
    // With no ephemeris, the planner looks for the satellite's orbit among the objects.
    return planner.withCatalogue(
        catalogue.objectsFor(satellite, updates).stream()
            .filter(object -> !hasEphemeris || !catalogue.isOf(satellite, object))
            .toList());
  }

  private static Optional<Trajectory> ephemerisOf(Satellite satellite, Update update) {
    String name = update.getEphemerisName().orElse("");
    return satellite
        .getEphemerisPath()
        .filter(path -> name.startsWith(path.toString()))
        .flatMap(path -> update.getMessage())
        .flatMap(message -> satellite.getEphemeris(message.getConjunction().getDate()));
  }

  /**
   * Plans for each of some satellites that has an event, and goes on after one that fails.
   *
   * @param events events whose updates come from {@link FleetFile#assess}
   * @param catalogue what to screen the plans against, or null if they are not to be screened
   * @param each receives each satellite's plans, starting with the satellite of the first event
   * @param notices receives the choices between two satellites, and the refusals
   */
  public void planEvents(
      List<Satellite> satellites,
      Collection<Event> events,
      @Nullable FleetCatalogue catalogue,
      Consumer<Avoidance> each,
      Consumer<Notice> notices) {
    Map<Satellite, List<Update>> bySatellite = new LinkedHashMap<>();
    for (Event event : events) {
      Conjunction pair = event.getDeciding().getAssessment().getConjunction();
      List<Satellite> involved =
          Stream.of(pair.getPrimary(), pair.getSecondary())
              .flatMap(object -> fleet.find(object).stream())
              .filter(satellites::contains)
              .distinct()
              .toList();
      if (involved.size() == 2) {
        Function<Satellite, Avoidance> alone =
            one -> plan(one, withPrimary(one, event.getCurrent()), null);
        involved =
            chooseWhoBurns(involved.get(0), involved.get(1), alone, notices)
                .map(List::of)
                .orElse(involved);
      }
      for (Satellite one : involved) {
        bySatellite
            .computeIfAbsent(one, key -> new ArrayList<>())
            .addAll(withPrimary(one, event.getCurrent()));
      }
    }
    bySatellite.forEach(
        (one, updates) -> attempt(() -> each.accept(plan(one, updates, catalogue)), notices));
  }

  private Avoidance plan(
      Satellite satellite, List<Update> updates, @Nullable FleetCatalogue catalogue) {
    return plannerFor(satellite, updates, catalogue).planEvents(Event.group(updates));
  }

  /**
   * Screens each of some satellites against the catalogue, and plans for what that finds. A
   * satellite with no ephemeris is screened on its entry in the catalogue.
   *
   * @param each receives each satellite's plans, in the order given
   * @param notices receives the choices between two satellites, and the refusals
   */
  public void planByScreening(
      List<Satellite> satellites,
      FleetCatalogue catalogue,
      Consumer<Avoidance> each,
      Consumer<Notice> notices) {
    List<Trajectory> objects = catalogue.objects();
    Map<Satellite, Avoidance> plans = new LinkedHashMap<>();
    for (Satellite one : satellites) {
      attempt(() -> plans.put(one, screen(one, objects, owner -> true)), notices);
    }
    plans.forEach(
        (one, againstAll) -> {
          Set<Satellite> avoidingIt = new HashSet<>();
          for (Satellite other : plans.keySet()) {
            if (!other.equals(one)
                && meets(againstAll, other)
                && isAvoidedBy(one, other, objects, notices)) {
              avoidingIt.add(other);
            }
          }
          Predicate<Optional<Satellite>> remaining =
              owner -> owner.filter(avoidingIt::contains).isEmpty();
          attempt(
              () ->
                  each.accept(avoidingIt.isEmpty() ? againstAll : screen(one, objects, remaining)),
              notices);
        });
  }

  private boolean meets(Avoidance avoidance, Satellite other) {
    return avoidance.getBefore().stream()
        .map(update -> fleet.find(update.getAssessment().getConjunction().getSecondary()))
        .anyMatch(Optional.of(other)::equals);
  }

  /** Whether a satellite can leave its conjunctions with another to that other. */
  private boolean isAvoidedBy(
      Satellite one, Satellite other, List<Trajectory> objects, Consumer<Notice> notices) {
    Function<Satellite, Avoidance> alone =
        burning -> screen(burning, objects, Optional.of(burning.equals(one) ? other : one)::equals);
    // Each pair comes here twice. It is put in the file's order both times, so that the choice is
    // the same, and is reported once.
    Optional<Satellite> chosen =
        fleet.getSatellites().indexOf(one) < fleet.getSatellites().indexOf(other)
            ? chooseWhoBurns(one, other, alone, notices)
            : chooseWhoBurns(other, one, alone, notice -> {});
    return chosen.equals(Optional.of(other));
  }

  /**
   * Screens a satellite against some of the objects, and plans for what that finds.
   *
   * @param wanted selects an object by the satellite of the fleet that it is, if it is one
   */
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
    return overrides
        .apply(satellite.configure(base))
        .withCatalogue(others)
        .withPrimary(own)
        .planByScreening();
  }

  /**
   * Chooses which of two satellites avoids the other: the one that needs less Δv, for the first
   * target that needs a burn. A satellite whose own plan has no burn is never chosen, because then
   * neither would move. That happens if its target Pc is higher, or if the pass lies beyond the
   * time for which it is screened.
   *
   * @param alone makes a satellite's plans for its conjunctions with the other, and no others
   * @return empty if neither needs a burn, or neither can be planned for
   */
  public static Optional<Satellite> chooseWhoBurns(
      Satellite one,
      Satellite other,
      Function<Satellite, Avoidance> alone,
      Consumer<Notice> notices) {
    Map<Target, Double> ofOne = costs(one, alone);
    Map<Target, Double> ofOther = costs(other, alone);
    for (Target target : Target.values()) {
      if (!ofOne.containsKey(target) && !ofOther.containsKey(target)) {
        continue;
      }
      double first = ofOne.getOrDefault(target, Double.POSITIVE_INFINITY);
      double second = ofOther.getOrDefault(target, Double.POSITIVE_INFINITY);
      if (first > 0 || second > 0) {
        boolean firstBurns = second == 0 || (first > 0 && first <= second);
        String reason =
            first == 0 || second == 0
                ? "it alone needs a burn to reach its target"
                : "it needs less: "
                    + words(Math.min(first, second))
                    + " against "
                    + words(Math.max(first, second));
        notices.accept(
            Notice.of(
                Notice.Kind.REMARK,
                ("Both %s and %s are in the fleet. %s avoids the other, as %s. If %s burns for"
                        + " another event, plan again with its new ephemeris.")
                    .formatted(
                        one, other, firstBurns ? one : other, reason, firstBurns ? other : one)));
        return Optional.of(firstBurns ? one : other);
      }
    }
    return Optional.empty();
  }

  /** The Δv for each target that was planned for, in m/s. It is infinite if that is not reached. */
  private static Map<Target, Double> costs(
      Satellite satellite, Function<Satellite, Avoidance> alone) {
    Map<Target, Double> costs = new EnumMap<>(Target.class);
    try {
      for (Plan plan : alone.apply(satellite).getPlans()) {
        // The user's own burns come last, and do not count.
        costs.putIfAbsent(
            plan.getTarget(), plan.isReached() ? plan.getSize() : Double.POSITIVE_INFINITY);
      }
      return costs;
    } catch (NearmissException e) {
      // If this satellite is chosen anyway, planning for it fails again, and that is reported.
      return costs;
    }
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
      notices.accept(Notice.of(Notice.Kind.REFUSED, Remedy.forNotice(e)));
    }
  }
}
