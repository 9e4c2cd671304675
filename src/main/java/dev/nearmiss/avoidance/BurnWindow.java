package dev.nearmiss.avoidance;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.errors.Remedy;
import dev.nearmiss.files.OrekitData;
import dev.nearmiss.propagation.internal.arcs.Dates;
import dev.nearmiss.propagation.internal.arcs.SegmentedEphemeris;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.utils.Constants;

/** Decides when a burn may be made. */
final class BurnWindow {
  private static final double LONGEST_LEAD = 2 * Constants.JULIAN_DAY;

  /** The days that a burn is followed for. By then no message's orbit holds any more. */
  private static final int HORIZON = 30;

  private final PlannerSettings settings;
  private final @Nullable AbsoluteDate now;

  /** Takes the date before which nothing can be done any more, if that is known. */
  BurnWindow(PlannerSettings settings, @Nullable AbsoluteDate now) {
    this.settings = settings;
    this.now = now;
  }

  static String text(AbsoluteDate date) {
    return Dates.text(date, OrekitData.bundled().getTimeScales().getUTC());
  }

  /**
   * The times before the first of some events. If there are none, a pass that needs no burn may go
   * by first.
   */
  ManoeuvreWindows before(List<Encounter> all) {
    List<Encounter> events = all.stream().sorted(Comparator.comparing(Encounter::date)).toList();
    Encounter first = events.get(0);
    boolean needed = events.stream().anyMatch(this::asksForBurn);
    Encounter binding = events.stream().filter(each -> asksForBurn(each)).findFirst().orElse(first);
    requireBefore(binding, settings.earliest, "start");
    requireBefore(binding, settings.latest, "end");
    ManoeuvreWindows times = before(first, events);
    times = times.isEmpty() ? before(binding, events) : times;
    if (times.isEmpty() && (needed || settings.earliest != null || settings.latest != null)) {
      var refusal = new NearmissException("the window for the burn is empty: " + whyEmpty(binding));
      throw from(binding).isAfter(to(binding))
          ? refusal.withRemedy(
              Remedy.of(
                  "widen it with withEarliest or withLatest",
                  "give an earlier --from or a later --to"))
          : refusal;
    }
    AbsoluteDate last = events.get(events.size() - 1).date();
    if (needed && last.durationFrom(times.start()) > HORIZON * Constants.JULIAN_DAY) {
      throw new NearmissException(
          "a burn is followed for "
              + HORIZON
              + " days at most, but the window opens at "
              + text(times.start())
              + " and the last TCA is "
              + text(last));
    }
    return times;
  }

  /** A slow pair's states cannot be given a later burn, unless it is screened again anyway. */
  private static boolean lingers(Encounter event) {
    return event.before().getWindow().isPresent() && !event.before().getConjunction().isFollowing();
  }

  private boolean asksForBurn(Encounter event) {
    return Stream.of(Target.values()).anyMatch(t -> settings.goal(t).asksForBurn(event.before()));
  }

  private static void requireBefore(Encounter event, @Nullable AbsoluteDate date, String which) {
    if (date != null && !date.isBefore(event.date())) {
      throw new NearmissException(
          "a burn must come before TCA, "
              + text(event.date())
              + ", but its window would "
              + which
              + " at "
              + text(date));
    }
  }

  private ManoeuvreWindows before(Encounter event, List<Encounter> events) {
    AbsoluteDate from = from(event);
    AbsoluteDate to = to(event);
    if (from.isAfter(to)) {
      return new ManoeuvreWindows(List.of());
    }
    List<TimeInterval> barred = new ArrayList<>(settings.barred);
    for (Encounter each : events) {
      if (lingers(each)) {
        barred.add(
            TimeInterval.of(each.date(), each.before().getWindow().orElseThrow().getEndDate()));
      }
    }
    SegmentedEphemeris path = settings.path();
    for (int i = 1; path != null && i < path.arcs().size(); i++) {
      barred.add(TimeInterval.of(path.arcs().get(i - 1).end(), path.arcs().get(i).start()));
    }
    return ManoeuvreWindows.of(from, to, barred);
  }

  private AbsoluteDate from(Encounter event) {
    AbsoluteDate from = event.date().shiftedBy(-LONGEST_LEAD);
    from = now == null ? from : Dates.later(from, now);
    from = settings.earliest == null ? from : settings.earliest;
    SegmentedEphemeris path = settings.path();
    // Orekit fires no manoeuvre at the very start of a propagation.
    return path == null ? from : Dates.later(from, path.arcs().get(0).start().shiftedBy(1));
  }

  private AbsoluteDate to(Encounter event) {
    double period = event.mover().getOrbit().getKeplerianPeriod();
    if (!Double.isFinite(period)) {
      throw new NearmissException("a burn can be planned only on a closed orbit");
    }
    return settings.latest == null ? event.date().shiftedBy(-period / 2) : settings.latest;
  }

  private String whyEmpty(Encounter event) {
    AbsoluteDate from = from(event);
    if (!from.isAfter(to(event))) {
      return "every time from "
          + text(from)
          + " to "
          + text(to(event))
          + " is barred, or within a slow pair's window";
    }
    String start;
    if (from.equals(settings.earliest)) {
      start = "";
    } else if (from.equals(event.date().shiftedBy(-LONGEST_LEAD))) {
      start = ", 48 hours before TCA,";
    } else {
      start = from.equals(now) ? ", the date of the newest data," : ", with the ephemeris,";
    }
    return "it would start at "
        + text(from)
        + start
        + " and end at "
        + text(to(event))
        + (settings.latest == null ? ", half an orbit before TCA" : "");
  }
}
