package dev.nearmiss.avoidance;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.Remedy;
import dev.nearmiss.propagation.internal.arcs.Dates;
import dev.nearmiss.propagation.internal.arcs.SegmentedEphemeris;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.utils.Constants;

/** Decides when one satellite may burn. */
final class BurnWindow {
  private static final double LONGEST_LEAD = 2 * Constants.JULIAN_DAY;

  /**
   * A burn's effect is propagated for at most this many days. No message's orbit is valid for
   * longer.
   */
  static final int HORIZON = 30;

  private final PlannerSettings settings;
  private final @Nullable AbsoluteDate newest;
  private final List<Encounter> events;

  /**
   * Takes the conjunctions in order of TCA.
   *
   * @param newest the date of the newest data; if the present time is not set, the window by
   *     default opens no earlier
   */
  BurnWindow(PlannerSettings settings, @Nullable AbsoluteDate newest, List<Encounter> events) {
    this.settings = settings;
    this.newest = settings.now == null ? newest : null;
    this.events = events;
  }

  /**
   * The times allowed for the avoiding burns. If the present time or a thrust is set, they end
   * before the first conjunction that needs a burn and for which there is still time. Otherwise
   * they end before the first conjunction of all, if that leaves any time.
   */
  ManoeuvreWindows forGoal(Goal goal) {
    if (events.isEmpty()) {
      return ManoeuvreWindows.NONE;
    }
    boolean timeMatters = settings.now != null || !settings.isImpulsive();
    List<Goal> goals =
        timeMatters ? List.of(goal) : Stream.of(Target.values()).map(settings::goal).toList();
    List<Encounter> needingBurn =
        events.stream().filter(event -> goals.stream().anyMatch(event::needsBurn)).toList();
    Encounter binding = needingBurn.isEmpty() ? events.get(0) : needingBurn.get(0);
    requireBefore(binding, settings.earliest, "start");
    requireBefore(binding, settings.latest, "end");
    ManoeuvreWindows times = before(timeMatters ? binding : events.get(0));
    times = times.isEmpty() ? before(binding) : times;
    for (int i = 1; settings.now != null && times.isEmpty() && i < needingBurn.size(); i++) {
      times = before(needingBurn.get(i));
    }
    boolean wanted = !needingBurn.isEmpty() || settings.earliest != null || settings.latest != null;
    if (times.isEmpty() && wanted && settings.now == null) {
      throw whyEmpty(binding);
    }
    AbsoluteDate last = events.get(events.size() - 1).date();
    if (!needingBurn.isEmpty() && !times.isEmpty()) {
      requireWithinHorizon(times.start(), last);
    }
    return times;
  }

  private static void requireWithinHorizon(AbsoluteDate from, AbsoluteDate to) {
    if (to.durationFrom(from) > HORIZON * Constants.JULIAN_DAY) {
      throw new NearmissException(
          "a burn's effect is propagated for "
              + HORIZON
              + " days at most, but that would be needed from "
              + Dates.text(from)
              + " to "
              + Dates.text(to));
    }
  }

  /** No burn, planned or given, comes before this. */
  AbsoluteDate opening() {
    AbsoluteDate opening = Dates.earlier(from(events.get(0)), events.get(0).date());
    for (Burn burn : settings.given) {
      opening = Dates.earlier(opening, burn.getStart());
    }
    return opening;
  }

  /** The times for the burns of a return. */
  ManoeuvreWindows forReturn(AbsoluteDate from, AbsoluteDate to) {
    return ManoeuvreWindows.of(from, to, barred(false));
  }

  /**
   * The user's own burns, with the durations and errors that the thruster gives them. Burns after
   * the last TCA count as a return.
   */
  BurnSequence given(AbsoluteDate lastTca) {
    List<Burn> burns = new ArrayList<>();
    for (Burn burn : settings.given) {
      double duration =
          burn.getDuration() > 0 ? burn.getDuration() : burn.getSize() / settings.acceleration;
      AbsoluteDate start = burn.getStart().shiftedBy((burn.getDuration() - duration) / 2);
      double sizeError = burn.errors().size() > 0 ? burn.errors().size() : settings.errors.size();
      burns.add(
          new Burn(
              start,
              duration,
              burn.getDeltaV(),
              start.isBefore(lastTca) ? Burn.Purpose.AVOID : Burn.Purpose.RETURN,
              new Burn.Errors(sizeError, settings.errors.pointing())));
    }
    BurnSequence given = BurnSequence.NONE.plus(burns);
    for (int i = 1; i < burns.size(); i++) {
      if (given.burns().get(i).getStart().isBefore(given.burns().get(i - 1).getEnd())) {
        throw new NearmissException(
            "the given burn of " + given.burns().get(i) + " starts before the one before it ends");
      }
    }
    if (given.avoiding().isEmpty()) {
      throw new NearmissException(
          "the given burn of "
              + burns.get(0)
              + " comes after the last TCA, "
              + Dates.text(lastTca));
    }
    requireWithinHorizon(given.start(), Dates.later(lastTca, given.end()));
    SegmentedEphemeris ephemeris = settings.ephemeris();
    if (ephemeris != null && ephemeris.find(given.start()) == null) {
      throw new NearmissException(
          "the given burn of " + given.burns().get(0) + " is not within the satellite's ephemeris");
    }
    return given;
  }

  /**
   * Whether the burns all come after the uplink and outside the intervals that the user forbade.
   */
  boolean allows(BurnSequence manoeuvre) {
    return (settings.now == null || !manoeuvre.start().isBefore(settings.afterUplink(settings.now)))
        && manoeuvre.burns().stream()
            .noneMatch(burn -> settings.barred.stream().anyMatch(bar -> overlap(burn, bar)));
  }

  private static boolean overlap(Burn burn, TimeInterval bar) {
    return !burn.getStart().isAfter(bar.getEndDate())
        && !burn.getEnd().isBefore(bar.getStartDate());
  }

  private static void requireBefore(Encounter event, @Nullable AbsoluteDate date, String which) {
    if (date != null && !date.isBefore(event.date())) {
      throw new NearmissException(
          "a burn must come before TCA, "
              + Dates.text(event.date())
              + ", but its window would "
              + which
              + " at "
              + Dates.text(date));
    }
  }

  private ManoeuvreWindows before(Encounter event) {
    ManoeuvreWindows all =
        ManoeuvreWindows.of(from(event), to(event), barred(settings.isImpulsive()));
    // The satellite may have a burn that its state triggers, such as one at apogee. An earlier
    // avoidance burn would move it, so the window starts after it if that leaves any time.
    ManoeuvreWindows later = all;
    for (Encounter each : events) {
      later = each.lastTriggeredBurn().map(end -> end.shiftedBy(1)).map(later::from).orElse(later);
    }
    return later.isEmpty() ? all : later;
  }

  /**
   * The intervals in which no burn is allowed: those that the user forbade, the gaps in the
   * ephemeris, and the windows of slow pairs that are known only as two states. Within such a
   * window, only a single impulse before TCA can be modelled.
   */
  private List<TimeInterval> barred(boolean forOneImpulse) {
    List<TimeInterval> barred = new ArrayList<>(settings.barred);
    for (Encounter event : events) {
      if (!event.before().getConjunction().isFollowing()) {
        AbsoluteDate from = forOneImpulse ? event.date() : AbsoluteDate.PAST_INFINITY;
        event.window(from, AbsoluteDate.FUTURE_INFINITY).ifPresent(barred::add);
      }
    }
    SegmentedEphemeris ephemeris = settings.ephemeris();
    for (int i = 1; ephemeris != null && i < ephemeris.arcs().size(); i++) {
      AbsoluteDate end = ephemeris.arcs().get(i - 1).end();
      AbsoluteDate start = ephemeris.arcs().get(i).start();
      // A finite burn can continue from one segment into the next. An impulse cannot lie on the
      // boundary, because it would belong to both.
      if (settings.isImpulsive() || start.durationFrom(end) > 1) {
        barred.add(TimeInterval.of(end, start));
      }
    }
    return barred;
  }

  private AbsoluteDate from(Encounter event) {
    AbsoluteDate from = event.date().shiftedBy(-LONGEST_LEAD);
    from = newest == null ? from : Dates.later(from, newest);
    from = settings.earliest == null ? from : settings.earliest;
    from = settings.now == null ? from : Dates.later(from, settings.afterUplink(settings.now));
    SegmentedEphemeris ephemeris = settings.ephemeris();
    AbsoluteDate start =
        ephemeris == null
            ? event.satellite().getDetails().getEphemerisStart().orElse(null)
            : ephemeris.arcs().get(0).start();
    // Orekit fires no manoeuvre at the very start of a propagation.
    return start == null || !start.isFinite() ? from : Dates.later(from, start.shiftedBy(1));
  }

  private AbsoluteDate to(Encounter event) {
    if (!Double.isFinite(event.period())) {
      throw new NearmissException("a burn can be planned only on a closed orbit");
    }
    return settings.latest == null ? event.date().shiftedBy(-event.period() / 2) : settings.latest;
  }

  private NearmissException whyEmpty(Encounter event) {
    String empty = "the window for the burn is empty: ";
    AbsoluteDate from = from(event);
    if (!from.isAfter(to(event))) {
      return new NearmissException(
          empty
              + "every time from "
              + Dates.text(from)
              + " to "
              + Dates.text(to(event))
              + " is barred, or within a slow pair's window");
    }
    String start;
    if (from.equals(settings.earliest)) {
      start = "";
    } else if (from.equals(event.date().shiftedBy(-LONGEST_LEAD))) {
      start = ", 48 hours before TCA,";
    } else {
      start =
          from.equals(newest) ? ", the date of the newest data," : ", when the ephemeris starts,";
    }
    return new Remedy(
            "widen it with withEarliest or withLatest", "give an earlier --from or a later --to")
        .refusal(
            empty
                + "it would start at "
                + Dates.text(from)
                + start
                + " and end at "
                + Dates.text(to(event))
                + (settings.latest == null ? ", half an orbit before TCA" : ""));
  }
}
