package dev.nearmiss.events;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.events.Notice.Kind;
import dev.nearmiss.internal.Figures;
import dev.nearmiss.internal.Identity;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.propagation.internal.arcs.Dates;
import dev.nearmiss.propagation.internal.arcs.SegmentedEphemeris;
import dev.nearmiss.propagation.internal.arcs.Trajectories;
import dev.nearmiss.propagation.internal.search.Findings;
import dev.nearmiss.propagation.internal.search.ScreeningVolume;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.time.TimeScale;
import org.orekit.utils.Constants;

/**
 * Makes the notices that say what a run has screened and what it has not. It must be told about
 * each secondary, in order.
 */
final class ScreeningNotices {
  /**
   * If the secondaries have more distinct windows than this, one remark gives the earliest and the
   * latest date of them all.
   */
  private static final int MOST_WINDOWS = 3;

  /** By this many days from its epoch, an element set in low orbit is often tens of km off. */
  private static final int OLD_DAYS = 14;

  private final List<Trajectory> primaries;
  private final ScreeningVolume volume;
  private final TimeScale utc;
  private final LevelSupport support;
  private final Map<List<AbsoluteDate>, Integer> screened = new LinkedHashMap<>();
  private final Set<String> reported = new HashSet<>();
  private final List<String> ownEntries = new ArrayList<>();
  private @Nullable TimeInterval whole;
  private @Nullable Conjunction nearest;
  private boolean found;
  private long secondaries;
  private long unfinished;
  private int members;
  private int oldSets;
  private final List<String> beyondVolume = new ArrayList<>();
  private double greatestAge;
  private String oldest = "";

  ScreeningNotices(
      List<Trajectory> primaries, ScreeningVolume volume, TimeScale utc, double level) {
    this.support = new LevelSupport(level);
    this.volume = volume;
    this.primaries = primaries;
    this.utc = utc;
  }

  static Notice about(Kind kind, String source, String message) {
    return Notice.of(kind, source.isEmpty() ? message : source + ": " + message);
  }

  static String name(Trajectory object) {
    return Trajectories.ephemeris(object).identity().describe("the secondary");
  }

  static double distance(Conjunction conjunction) {
    return conjunction.getRelativeState().getPosition().getNorm();
  }

  void note(Approach approach) {
    support.note(approach.getAssessment());
  }

  void notePassedOver() {
    secondaries++;
  }

  void noteNearest(Conjunction candidate) {
    if (nearest == null || distance(candidate) < distance(nearest)) {
      nearest = candidate;
    }
  }

  /**
   * Notes what was found for a secondary, and returns the notices to give straight away.
   *
   * @param member whether it is one of the primaries, screened against those before it
   */
  List<Notice> note(String source, Trajectory secondary, boolean member, Findings findings) {
    List<Notice> notices = new ArrayList<>();
    found |= !findings.byPrimary().isEmpty();
    secondaries++;
    if (findings.isPrimaryItself() && !member) {
      findings
          .remarks()
          .forEach(each -> ownEntries.add(about(Kind.REMARK, source, each.text()).getMessage()));
      return notices;
    }
    // Each text is given once. A fault of a primary or of the window would otherwise be repeated
    // for every secondary.
    for (Findings.Remark remark : findings.remarks()) {
      String text = remark.text();
      if (reported.add(text)) {
        notices.add(remark.decay() ? Notice.ofDecay(text) : Notice.of(Kind.REMARK, text));
      }
    }
    Optional<TimeInterval> window = findings.window();
    Optional<String> failure =
        findings.isPassedOver() ? Optional.empty() : findings.failure().map(Exception::getMessage);
    unfinished += failure.isPresent() ? 1 : 0;
    if (failure.isPresent() && reported.add(source + failure.get())) {
      String partly = window.isEmpty() ? "" : "not fully screened: ";
      notices.add(about(Kind.REFUSED, source, partly + failure.get()));
    }
    if (!findings.unsearched().isEmpty()) {
      String times =
          findings.unsearched().stream().map(this::text).collect(Collectors.joining(", or "));
      notices.add(
          about(
              Kind.UNSEARCHED,
              source,
              name(secondary)
                  + " was not screened "
                  + times
                  + ": only one of the two ephemerides covers that"));
    }
    window.ifPresent(dates -> count(secondary, member, dates, failure.isEmpty()));
    return notices;
  }

  private void count(Trajectory secondary, boolean member, TimeInterval window, boolean complete) {
    AbsoluteDate start = window.getStartDate();
    AbsoluteDate end = window.getEndDate();
    whole =
        whole == null
            ? window
            : TimeInterval.of(
                Dates.earlier(whole.getStartDate(), start), Dates.later(whole.getEndDate(), end));
    if (member) {
      members += complete ? 1 : 0;
      return;
    }
    support.note(secondary, window);
    if (complete) {
      screened.merge(List.of(start, end), 1, Integer::sum);
    }
    noteIfBeyondVolume(secondary, window, beyondVolume);
    double age = age(secondary, window);
    oldSets += age > OLD_DAYS ? 1 : 0;
    if (age > Math.max(OLD_DAYS, greatestAge)) {
      greatestAge = age;
      oldest = name(secondary);
    }
  }

  /** The days from an element set's epoch to the further end of a window; zero for an ephemeris. */
  private static double age(Trajectory object, TimeInterval window) {
    return object
            .getTleEpoch()
            .map(
                epoch ->
                    Math.max(
                        window.getEndDate().durationFrom(epoch),
                        epoch.durationFrom(window.getStartDate())))
            .orElse(0.0)
        / Constants.JULIAN_DAY;
  }

  /** The latest date that was searched. */
  Optional<AbsoluteDate> latest() {
    return Optional.ofNullable(whole).map(TimeInterval::getEndDate);
  }

  /** The notices for the end of the run. */
  List<Notice> closing() {
    List<String> lines = new ArrayList<>();
    if (members > 0 && whole != null) {
      String when = screened.isEmpty() ? " " + text(whole) : "";
      lines.add((members + 1) + " primaries screened against each other" + when);
    }
    if (whole != null && screened.size() > MOST_WINDOWS) {
      int count = screened.values().stream().mapToInt(Integer::intValue).sum();
      lines.add(count + " secondaries screened, each in its own part of the time " + text(whole));
    } else {
      screened.forEach(
          (dates, count) ->
              lines.add(
                  Figures.count(count, "secondary")
                      + " screened "
                      + text(TimeInterval.of(dates.get(0), dates.get(1)))));
    }
    if (!found && nearest != null) {
      lines.add(describe(nearest));
    }
    if (whole != null) {
      addOldSets(whole, lines);
      addBeyondVolume(whole, lines);
    }
    List<Notice> notices = new ArrayList<>();
    lines.forEach(line -> notices.add(Notice.of(Kind.REMARK, line)));
    if (whole != null) {
      notices.addAll(support.closing(primaries, members > 0, whole));
    }
    if (unfinished > 0) {
      String objects = unfinished == 1 ? "1 object was" : unfinished + " objects were";
      notices.add(Notice.of(Kind.UNSEARCHED, objects + " not screened for the whole window"));
    }
    // If the only secondaries were the primary's own entries, nothing was screened. The user
    // probably gave the wrong file.
    boolean alone = primaries.size() == 1 && secondaries == ownEntries.size();
    ownEntries.forEach(line -> notices.add(Notice.of(alone ? Kind.REFUSED : Kind.REMARK, line)));
    return notices;
  }

  private void addOldSets(TimeInterval window, List<String> lines) {
    String risk = "; errors may be far larger than is assumed, and approaches may be missed";
    double age = primaries.stream().mapToDouble(each -> age(each, window)).max().orElse(0);
    if (age > OLD_DAYS) {
      String which = primaries.size() == 1 ? "the" : "a";
      lines.add(
          which + " primary's TLE is used " + Math.round(age) + " days from its epoch" + risk);
    }
    if (oldSets > 0) {
      lines.add(
          (oldSets == 1 ? "1 secondary's TLE is" : oldSets + " secondaries' TLEs are")
              + " used over "
              + OLD_DAYS
              + " days from the epoch, up to "
              + Math.round(greatestAge)
              + " days for "
              + oldest
              + risk);
    }
  }

  private void noteIfBeyondVolume(Trajectory object, TimeInterval window, List<String> names) {
    SegmentedEphemeris ephemeris = Trajectories.ephemeris(object);
    if (volume.isTooShortFor(ephemeris, window.getStartDate())
        || volume.isTooShortFor(ephemeris, window.getEndDate())) {
      names.add(name(object));
    }
  }

  private void addBeyondVolume(TimeInterval window, List<String> lines) {
    List<String> names = new ArrayList<>();
    primaries.forEach(each -> noteIfBeyondVolume(each, window, names));
    names.addAll(beyondVolume);
    if (!names.isEmpty()) {
      lines.add(
          "the in-track error of "
              + names.get(0)
              + (names.size() == 1 ? "" : " and of " + (names.size() - 1) + " more")
              + " outgrows the screening volume, which ends 1,400 km along a low orbit; passes"
              + " beyond that are not listed, so screen again with newer element sets");
    }
  }

  private String describe(Conjunction nearest) {
    return "nothing entered the screening volume; the nearest was "
        + name(nearest.getSecondary(), "the secondary")
        + ", "
        + Figures.metres(distance(nearest))
        + " from "
        + name(nearest.getPrimary(), "the primary")
        + " at "
        + text(nearest.getDate());
  }

  private static String name(ObjectState state, String role) {
    return Identity.from(state.getId(), state.getName()).describe(role);
  }

  private String text(TimeInterval span) {
    return "from " + text(span.getStartDate()) + " to " + text(span.getEndDate());
  }

  private String text(AbsoluteDate date) {
    return date.toStringWithoutUtcOffset(utc, 3).replaceFirst("\\.000$", "") + "Z";
  }
}
