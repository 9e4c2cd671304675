package dev.nearmiss.avoidance;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.events.Event;
import dev.nearmiss.events.Update;
import dev.nearmiss.files.ConjunctionMessage;
import dev.nearmiss.internal.Identity;
import dev.nearmiss.propagation.Trajectory;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Sorts conjunctions by the satellite that would burn. */
final class SatelliteGrouping {
  private SatelliteGrouping() {}

  static String name(ObjectState object) {
    return object.getId().or(object::getName).orElse("the primary");
  }

  /**
   * One identifier of an object. Matching matters both ways: two satellites taken for one would
   * share a burn, and one satellite taken for two would get burns that each ignore some events.
   *
   * @param inclination in whole degrees
   */
  private record Label(Identity identity, long inclination) {
    /**
     * The object's identifier, or else its name, and any catalogue number. Placeholders give none.
     */
    static List<Label> of(ObjectState object) {
      List<Label> labels = new ArrayList<>();
      for (Identity stated :
          List.of(
              Identity.from(object.getId(), object.getName()),
              SatelliteGrouping.identity(object))) {
        String key = stated.key() == null ? stated.plainName() : stated.key();
        if (key != null) {
          labels.add(
              new Label(
                  Identity.of(key, stated.plainName()).withDesignator(stated.designator()),
                  Math.round(Math.toDegrees(object.getOrbit().getI()))));
        }
      }
      return labels;
    }

    boolean matches(Label other) {
      // Even a number can be a tool's default, as when the names and the inclinations both differ.
      return identity.sharesIdentifier(other.identity)
          && !(identity.isNamedOtherwise(other.identity)
              && Math.abs(inclination - other.inclination) > 1);
    }
  }

  /** The conjunctions of one satellite, and the labels that it has in them. */
  private record Group(Set<Label> labels, List<Encounter> members) {
    boolean has(List<Label> ofObject) {
      return ofObject.stream().anyMatch(label -> labels.stream().anyMatch(label::matches));
    }
  }

  /**
   * Groups the updates by their primary. A group also gets the updates in which its satellite is
   * the secondary, because a burn changes those too. A primary with no identifier or name is a
   * group of its own.
   */
  private static List<List<Encounter>> byPrimary(List<Update> updates) {
    List<Group> groups = new ArrayList<>();
    for (Update update : updates) {
      List<Label> labels = ofPrimary(update);
      List<Group> same = groups.stream().filter(group -> group.has(labels)).toList();
      Group own = same.isEmpty() ? new Group(new HashSet<>(), new ArrayList<>()) : same.get(0);
      if (same.isEmpty()) {
        groups.add(own);
      }
      // A message with both a number and a designator can join two groups.
      for (Group other : same.stream().skip(1).toList()) {
        own.labels.addAll(other.labels);
        own.members.addAll(other.members);
        groups.remove(other);
      }
      own.labels.addAll(labels);
      own.members.add(Encounter.of(update, true));
    }
    for (Update update : updates) {
      List<Label> first = ofPrimary(update);
      List<Label> second = Label.of(update.getAssessment().getConjunction().getSecondary());
      groups.stream()
          .filter(group -> group.has(second) && !group.has(first))
          .forEach(group -> group.members.add(Encounter.of(update, false)));
    }
    return groups.stream().map(Group::members).toList();
  }

  private static List<Label> ofPrimary(Update update) {
    return Label.of(update.getAssessment().getConjunction().getPrimary());
  }

  /**
   * An object's identity, under its catalogue number if that is stated beside another identifier.
   */
  static Identity identity(ObjectState object) {
    return Identity.from(
            object.getDetails().getCatalogueNumber().or(object::getId), object.getName())
        .withDesignator(object.getDetails().getDesignator().orElse(null));
  }

  /** The conjunctions of each satellite that gets a plan. */
  private static List<List<Encounter>> sort(List<Update> updates, PlannerSettings settings) {
    String label = settings.satellite;
    if (updates.isEmpty() || (label == null && settings.primary == null)) {
      return byPrimary(updates);
    }
    List<Encounter> own = new ArrayList<>();
    for (Update update : updates) {
      Conjunction pair = update.getAssessment().getConjunction();
      boolean first = label == null || pair.getPrimary().hasLabel(label);
      if (first || (label != null && pair.getSecondary().hasLabel(label))) {
        own.add(Encounter.of(update, first));
      }
    }
    if (own.isEmpty()) {
      throw new NearmissException(
          "no conjunction has the satellite " + label + " as either object");
    }
    return List.of(own);
  }

  private static List<Update> current(Collection<Event> events) {
    return events.stream().flatMap(event -> event.getCurrent().stream()).toList();
  }

  /** The conjunctions of the one satellite that some events are about. */
  static List<Encounter> only(Collection<Event> events, PlannerSettings settings) {
    return one(current(events), settings.primary == null, settings);
  }

  static List<Encounter> fromConjunctions(List<Conjunction> all, PlannerSettings settings) {
    List<Update> updates =
        all.stream()
            .map(each -> Update.of(settings.assessor.assess(each), "a conjunction"))
            .toList();
    return one(updates, true, settings);
  }

  /** Takes whether to refuse updates that have different primaries. */
  private static List<Encounter> one(
      List<Update> updates, boolean check, PlannerSettings settings) {
    if (settings.satellite != null && !updates.isEmpty()) {
      return sort(updates, settings).get(0);
    }
    List<String> primaries =
        byPrimary(updates.stream().filter(each -> check && !ofPrimary(each).isEmpty()).toList())
            .stream()
            .map(events -> name(events.get(0).satellite()))
            .toList();
    if (updates.isEmpty() || primaries.size() > 1) {
      throw new NearmissException(
          "a plan needs the conjunctions of one primary, but got "
              + (updates.isEmpty() ? "none" : "those of " + String.join(", ", primaries)));
    }
    return updates.stream().map(update -> Encounter.of(update, true)).toList();
  }

  static List<Avoidance> fromMessages(
      Collection<ConjunctionMessage> messages, PlannerSettings settings) {
    Trajectory own = settings.primary;
    String label = settings.satellite;
    List<Update> updates = new ArrayList<>();
    for (ConjunctionMessage given : messages) {
      ConjunctionMessage message = label == null ? given : given.withFirst(label).orElse(null);
      if (message != null) {
        updates.add(
            own == null
                ? Update.of(message, settings.assessor)
                : Update.of(message, settings.assessor, own, "the ephemeris"));
      }
    }
    if (updates.isEmpty() && !messages.isEmpty()) {
      throw new NearmissException("no message has the satellite " + label + " as either object");
    }
    return sort(current(Event.group(updates)), settings).stream()
        .map(events -> SearchSetup.plan(events, settings))
        .toList();
  }

  static void fromEvents(
      Collection<Event> events,
      PlannerSettings settings,
      Consumer<Avoidance> each,
      Consumer<NearmissException> refusals) {
    List<List<Encounter>> satellites;
    try {
      satellites = sort(current(events), settings);
    } catch (NearmissException e) {
      refusals.accept(e);
      return;
    }
    for (List<Encounter> own : satellites) {
      Avoidance avoidance;
      try {
        avoidance = SearchSetup.plan(own, settings);
      } catch (NearmissException e) {
        refusals.accept(e);
        continue;
      }
      each.accept(avoidance);
    }
  }
}
