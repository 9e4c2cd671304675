package dev.nearmiss.avoidance;

import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.events.Update;
import dev.nearmiss.files.ConjunctionMessage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hipparchus.exception.MathRuntimeException;
import org.jspecify.annotations.Nullable;
import org.orekit.errors.OrekitException;
import org.orekit.time.AbsoluteDate;

/** Sorts updates by the satellite that would burn, and plans for each. */
final class Satellites {
  private Satellites() {}

  /** An update, and which of its objects burns. */
  record Member(Update update, Encounter encounter) {
    Member(Update update, boolean ofPrimary) {
      this(update, new Encounter(update.getAssessment(), ofPrimary, update.getAssessment()));
    }

    AbsoluteDate date() {
      return encounter().date();
    }
  }

  static String name(ObjectState object) {
    return object.getId().or(object::getName).orElse("the primary");
  }

  /** The updates of one satellite, and the labels that it has in them. */
  private record Group(Set<SatelliteLabel> labels, List<Member> members) {
    boolean has(SatelliteLabel label) {
      return labels.stream().anyMatch(label::matches);
    }
  }

  /**
   * Each primary's updates, with those that have it as their secondary: its burn changes these too.
   * A primary with no identity stands alone.
   */
  static List<List<Member>> byPrimary(List<Update> updates) {
    List<Group> groups = new ArrayList<>();
    for (Update update : updates) {
      SatelliteLabel label = primary(update);
      List<Group> same = groups.stream().filter(group -> group.has(label)).toList();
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
      own.labels.add(label);
      own.members.add(new Member(update, true));
    }
    for (Update update : updates) {
      SatelliteLabel label =
          SatelliteLabel.of(
              update.getAssessment().getConjunction().getSecondary(), Optional.empty());
      groups.stream()
          .filter(group -> group.has(label) && !group.has(primary(update)))
          .forEach(group -> group.members.add(new Member(update, false)));
    }
    return groups.stream().map(Group::members).toList();
  }

  private static SatelliteLabel primary(Update update) {
    return SatelliteLabel.of(
        update.getAssessment().getConjunction().getPrimary(),
        update.getMessage().flatMap(ConjunctionMessage::getPrimaryDesignator));
  }

  /** The names of the different satellites that some updates have as their primary. */
  static List<String> primaries(List<Update> updates) {
    return byPrimary(updates.stream().filter(update -> primary(update).key() != null).toList())
        .stream()
        .map(members -> name(members.get(0).encounter().mover()))
        .toList();
  }

  /** Plans for one satellite's updates. An error names the satellite. */
  static Avoidance plan(List<Member> members, PlannerSettings settings) {
    try {
      return planUpcoming(members, settings);
    } catch (OrekitException | MathRuntimeException e) {
      String name = name(members.get(0).encounter().mover());
      throw new NearmissException("no plan for " + name + ": " + e.getMessage(), e);
    }
  }

  private static Avoidance planUpcoming(List<Member> members, PlannerSettings settings) {
    if (members.stream().anyMatch(m -> m.update.getAssessment().getConjunction().isFollowing())) {
      throw new NearmissException(
          "a slow pair was judged along its trajectories, so plan from those trajectories");
    }
    String name = name(members.get(0).encounter().mover());
    List<String> remarks = new ArrayList<>();
    AbsoluteDate now =
        members.stream()
            .flatMap(member -> member.update.getCreationDate().stream())
            .max(Comparator.naturalOrder())
            .orElse(null);
    if (now != null && members.stream().map(Member::date).noneMatch(now::isBefore)) {
      remarks.add(
          "The newest message on "
              + name
              + " is later than every TCA, so its plans are hindsight.");
      now = null;
    }
    List<Member> upcoming = new ArrayList<>();
    for (Member member : members.stream().sorted(Comparator.comparing(Member::date)).toList()) {
      if (hasPassed(member.date(), now, settings)) {
        remarks.add(
            member.update.getSource()
                + " is left out: its TCA, "
                + BurnWindow.text(member.date())
                + ", had passed when the newest message was created."
                + (member.update.getAssessment().getWindow().isPresent()
                    ? " That pair is slow and may still be near: screen it with the burn."
                    : ""));
      } else {
        upcoming.add(member);
      }
    }
    if (upcoming.stream().anyMatch(member -> !member.encounter.ofPrimary())) {
      remarks.add(
          name
              + " is also another's secondary. Each plan takes it that the other does not"
              + " burn: fly one, and plan again.");
    }
    if (upcoming.stream()
        .anyMatch(m -> m.update.getMessage().filter(x -> x.isAnonymous()).isPresent())) {
      remarks.add("The message has no real dates or orbit planes, so the burn is only indicative.");
    }
    if (upcoming.stream().anyMatch(member -> member.encounter.staysLong())) {
      remarks.add(
          name
              + " has a slow pair whose window is several orbits long. A message gives only two-body orbits there, so the burn may be some percent off: screen both ephemerides with it, or plan from them in Java.");
    }
    return plan(upcoming, settings, now, remarks, null);
  }

  /** A window that is asked to open before an event brings that event back. */
  private static boolean hasPassed(
      AbsoluteDate tca, @Nullable AbsoluteDate now, PlannerSettings settings) {
    return now != null
        && !tca.isAfter(now)
        && (settings.earliest == null || !tca.isAfter(settings.earliest));
  }

  /** Plans for members, all of which count. */
  static Avoidance plan(
      List<Member> members,
      PlannerSettings settings,
      @Nullable AbsoluteDate now,
      List<String> remarks,
      @Nullable Flight flight) {
    List<Encounter> events = members.stream().map(Member::encounter).toList();
    var search =
        new BurnSearch(
            events, settings.means(), new BurnWindow(settings, now).before(events), flight);
    List<Update> before = members.stream().map(Member::update).toList();
    return new Avoidance(settings, events.get(0).mover(), before, remarks, search);
  }
}
