package dev.nearmiss.cli;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.events.Notice;
import dev.nearmiss.events.Notice.Kind;
import dev.nearmiss.internal.Figures;
import dev.nearmiss.internal.Identity;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.propagation.internal.arcs.Dates;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.orekit.propagation.analytical.tle.TLE;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;

/** Says what a run has screened, and what it has not. It hears of each result, in order. */
final class Account {
  /** More windows than this are told as one, from the earliest date to the latest. */
  private static final int MOST_WINDOWS = 3;

  private final Search search;
  private final List<Trajectory> primaries;
  private final OldElements old = new OldElements();
  private final Map<List<AbsoluteDate>, Integer> screened = new LinkedHashMap<>();
  private final Set<String> told = new HashSet<>();
  private final List<String> itself = new ArrayList<>();

  /** The names of the primaries' own entries so far, by their elements. */
  private final Map<List<Object>, String> entries = new HashMap<>();

  private @Nullable TimeInterval whole;
  private @Nullable Conjunction nearest;
  private boolean found;
  private long secondaries;
  private long unfinished;
  private int members;

  Account(Search search, List<Trajectory> primaries) {
    this.search = search;
    this.primaries = primaries;
  }

  /**
   * Says that a secondary is docked, if it has the elements of a primary's own entry. The search
   * cannot tell where the primary itself is an ephemeris, or a newer element set.
   */
  Optional<Notice> docked(Result result) {
    TLE tle = result.elements();
    if (tle == null || result.member() || (entries.isEmpty() && !result.primaryItself())) {
      return Optional.empty();
    }
    List<Object> elements =
        List.of(
            tle.getDate(),
            tle.getMeanMotion(),
            tle.getE(),
            tle.getI(),
            tle.getRaan(),
            tle.getPerigeeArgument(),
            tle.getMeanAnomaly(),
            tle.getBStar());
    if (result.primaryItself()) {
      entries.putIfAbsent(elements, result.name());
      return Optional.empty();
    }
    String station = entries.get(elements);
    if (station == null) {
      return Optional.empty();
    }
    secondaries++;
    // Its approaches have ended the search for the nearest object.
    found |= !result.conjunctions().isEmpty();
    return Optional.of(
        Notice.of(
            Kind.REMARK,
            result.name()
                + " moves exactly with "
                + station
                + ", as if docked, and was passed over"));
  }

  /** Notes a result, and returns what must be said of it now. */
  List<Notice> note(Result result) {
    List<Notice> notices = new ArrayList<>();
    String source = result.source() + ": ";
    found |= !result.conjunctions().isEmpty();
    if (result.nearest() != null
        && (nearest == null || distance(result.nearest()) < distance(nearest))) {
      nearest = result.nearest();
    }
    secondaries++;
    if (result.primaryItself() && !result.member()) {
      result.remarks().forEach(remark -> itself.add(source + remark));
      return notices;
    }
    // A fault of the primary or the window would otherwise be told once for each of a catalogue.
    for (String remark : result.remarks()) {
      if (told.add(remark)) {
        notices.add(Notice.of(Kind.REMARK, remark));
      }
    }
    unfinished += result.failure() == null ? 0 : 1;
    if (result.failure() != null && told.add(source + result.failure())) {
      String partly = result.window() == null ? "" : "not fully screened: ";
      notices.add(Notice.of(Kind.REFUSED, source + partly + result.failure()));
    }
    if (!result.unsearched().isEmpty()) {
      String times =
          result.unsearched().stream().map(search::text).collect(Collectors.joining(", or "));
      notices.add(
          Notice.of(
              Kind.UNSEARCHED,
              source
                  + result.name()
                  + " was not screened "
                  + times
                  + ": only one of the two ephemerides covers that"));
    }
    if (result.window() != null) {
      count(result, result.window());
    }
    return notices;
  }

  private void count(Result result, TimeInterval window) {
    AbsoluteDate start = window.getStartDate();
    AbsoluteDate end = window.getEndDate();
    whole =
        whole == null
            ? window
            : TimeInterval.of(
                Dates.earlier(whole.getStartDate(), start), Dates.later(whole.getEndDate(), end));
    if (result.member()) {
      members += result.failure() == null ? 1 : 0;
      return;
    }
    old.note(result.name(), result.elements() == null ? null : result.elements().getDate(), window);
    if (result.failure() == null) {
      screened.merge(List.of(start, end), 1, Integer::sum);
    }
  }

  /** The latest date that was searched. */
  Optional<AbsoluteDate> latest() {
    return Optional.ofNullable(whole).map(TimeInterval::getEndDate);
  }

  /** What is left to say at the end. */
  List<Notice> close() {
    List<String> lines = new ArrayList<>();
    if (members > 0) {
      lines.add((members + 1) + " primaries screened against each other");
    }
    if (whole != null && screened.size() > MOST_WINDOWS) {
      int count = screened.values().stream().mapToInt(Integer::intValue).sum();
      lines.add(
          count + " secondaries screened, each in its own part of the time " + search.text(whole));
    } else {
      screened.forEach(
          (dates, count) ->
              lines.add(
                  count
                      + (count == 1 ? " secondary screened " : " secondaries screened ")
                      + search.text(TimeInterval.of(dates.get(0), dates.get(1)))));
    }
    if (!found && nearest != null) {
      lines.add(describe(nearest));
    }
    if (whole != null) {
      lines.addAll(old.remarks(primaries, whole));
    }
    List<Notice> notices = new ArrayList<>();
    lines.forEach(line -> notices.add(Notice.of(Kind.REMARK, line)));
    if (unfinished > 0) {
      String objects = unfinished == 1 ? "1 object was" : unfinished + " objects were";
      notices.add(Notice.of(Kind.UNSEARCHED, objects + " not screened for the whole window"));
    }
    // A primary that met only itself was not screened at all: the wrong file was given.
    Kind kind = primaries.size() == 1 && secondaries == itself.size() ? Kind.REFUSED : Kind.REMARK;
    itself.forEach(line -> notices.add(Notice.of(kind, line)));
    return notices;
  }

  private String describe(Conjunction nearest) {
    return "nothing came within reach; the nearest was "
        + name(nearest.getSecondary(), "the secondary")
        + ", "
        + Figures.metres(distance(nearest))
        + " from "
        + name(nearest.getPrimary(), "the primary")
        + " at "
        + search.text(nearest.getDate());
  }

  private static String name(ObjectState state, String role) {
    return Identity.from(state.getId(), state.getName()).describe(role);
  }

  static double distance(Conjunction conjunction) {
    return conjunction.getRelativeState().getPosition().getNorm();
  }
}
