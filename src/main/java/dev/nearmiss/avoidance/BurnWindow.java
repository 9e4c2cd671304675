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

  /** The days that a burn is followed for. By then no message's orbit holds any more. */
  static final int HORIZON = 30;

  private final PlannerSettings settings;
  private final @Nullable AbsoluteDate newest;
  private final List<Encounter> events;

  /**
   * Takes the conjunctions in order of TCA.
   *
   * @param newest the date of the newest data, which stands in for a clock
   */
  BurnWindow(PlannerSettings settings, @Nullable AbsoluteDate newest, List<Encounter> events) {
    this.settings = settings;
    this.newest = settings.now == null ? newest : null;
    this.events = events;
  }

  /**
   * The times for the avoiding burns. With a clock or a thruster, they come before the first
   * conjunction that needs them and can still be helped. Otherwise they come before the first of
   * all, if there is time.
   */
  ManoeuvreWindows forGoal(Goal goal) {
    if (events.isEmpty()) {
      return ManoeuvreWindows.NONE;
    }
    boolean timeMatters = settings.now != null || !settings.isImpulsive();
    List<Goal> goals =
        timeMatters ? List.of(goal) : Stream.of(Target.values()).map(settings::goal).toList();
    List<Encounter> asking =
        events.stream().filter(event -> goals.stream().anyMatch(event::asksForBurn)).toList();
    Encounter binding = asking.isEmpty() ? events.get(0) : asking.get(0);
    requireBefore(binding, settings.earliest, "start");
    requireBefore(binding, settings.latest, "end");
    ManoeuvreWindows times = before(timeMatters ? binding : events.get(0));
    times = times.isEmpty() ? before(binding) : times;
    for (int i = 1; settings.now != null && times.isEmpty() && i < asking.size(); i++) {
      times = before(asking.get(i));
    }
    boolean wanted = !asking.isEmpty() || settings.earliest != null || settings.latest != null;
    if (times.isEmpty() && wanted && settings.now == null) {
      throw whyEmpty(binding);
    }
    AbsoluteDate last = events.get(events.size() - 1).date();
    if (!asking.isEmpty() && !times.isEmpty()) {
      requireWithinHorizon(times.start(), last);
    }
    return times;
  }

  private static void requireWithinHorizon(AbsoluteDate from, AbsoluteDate to) {
    if (to.durationFrom(from) > HORIZON * Constants.JULIAN_DAY) {
      throw new NearmissException(
          "a burn is followed for "
              + HORIZON
              + " days at most, but it would have to be followed from "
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

  /** The user's own burns as the thruster would fly them. Those after the last TCA are a return. */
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

  /** Whether burns keep to the clock and to the times that the user barred. */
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
    // A burn would move any later one that the state triggers, so it follows them if there is time.
    ManoeuvreWindows later = all;
    for (Encounter each : events) {
      later = each.lastTriggeredBurn().map(end -> end.shiftedBy(1)).map(later::from).orElse(later);
    }
    return later.isEmpty() ? all : later;
  }

  /**
   * The user's bars, the gaps of the ephemeris, and the windows of slow pairs that come as two
   * states. Those can be followed through one impulse before their TCA, but through nothing else.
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
      // A finite burn can go on across a joint, but an impulse there would have two dates.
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
            ? event.mover().getDetails().getEphemerisStart().orElse(null)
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
      start = from.equals(newest) ? ", the date of the newest data," : ", with the ephemeris,";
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
