package dev.nearmiss.report.internal.content;

import dev.nearmiss.Verdict;
import dev.nearmiss.events.Notice;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The counts of all a report's events, whether they are listed or not. */
public final class Totals {

  private final Map<Verdict, Long> coming = new EnumMap<>(Verdict.class);
  private final Map<Verdict, Long> hidden = new EnumMap<>(Verdict.class);
  private final ScreeningSummary screening = new ScreeningSummary();
  private long passed;
  private long held;
  private long messages;

  void add(ConjunctionResult deciding, long messageCount, Style style) {
    messages += messageCount;
    if (deciding.hasPassed(style)) {
      passed++;
    } else {
      coming.merge(deciding.verdict(), 1L, Long::sum);
    }
  }

  /**
   * Counts a pass that would be CLEAR but for the chance of a wrong element set. Such a pass is not
   * listed.
   */
  void addHeld(ConjunctionResult pass, Style style) {
    add(pass, 1, style);
    held++;
  }

  /**
   * The paragraph on element sets: the level that they support, and how many passes are UNRESOLVED
   * only because a set may be wrong. It removes the UNSUPPORTED notices.
   */
  public Optional<String> onElementSets(Notices notices) {
    List<String> sentences = new ArrayList<>(notices.take(Notice.Kind.UNSUPPORTED));
    if (held > 0) {
      sentences.add(
          (held == 1 ? "1 pass is" : held + " passes are")
              + " UNRESOLVED only because an element set may be wrong. Such passes need no burn,"
              + " and are listed only with --show unresolved. If the other object manoeuvres, get"
              + " its operator's ephemeris.");
    }
    return sentences.isEmpty() ? Optional.empty() : Optional.of(String.join(" ", sentences));
  }

  /** Notes that some events that were added are not listed. */
  public void hide(Verdict verdict, long count) {
    if (count > 0) {
      hidden.merge(verdict, count, Long::sum);
    }
  }

  /** The events of one verdict that have not passed. */
  public long count(Verdict verdict) {
    return coming.getOrDefault(verdict, 0L);
  }

  public ScreeningSummary screening() {
    return screening;
  }

  public long passed() {
    return passed;
  }

  public long events() {
    return passed + coming.values().stream().mapToLong(Long::longValue).sum();
  }

  public long messages() {
    return messages;
  }

  Optional<Verdict> worst() {
    return coming.keySet().stream().findFirst();
  }

  /** The count of each verdict, in words. */
  public String counts() {
    return Stream.of(Verdict.values())
            .map(verdict -> count(verdict) + " " + verdict)
            .collect(Collectors.joining(", "))
        + (passed == 0 ? "" : ", " + passed + " passed");
  }

  /** The counts of the events that are not listed, in words; empty if there are none. */
  public String hidden() {
    return hidden.entrySet().stream()
        .map(each -> each.getValue() + " " + each.getKey())
        .collect(Collectors.joining(", "));
  }
}
