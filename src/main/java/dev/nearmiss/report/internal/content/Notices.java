package dev.nearmiss.report.internal.content;

import dev.nearmiss.events.Notice;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The notices that wait to be written, in bounded memory. */
public final class Notices {
  /** How many of one kind are named. Further ones are counted. */
  private static final int MOST = 1000;

  private final List<Notice> named = new ArrayList<>();
  private final Map<Notice.Kind, Long> counts = new EnumMap<>(Notice.Kind.class);

  void add(Notice notice) {
    if (counts.merge(notice.getKind(), 1L, Long::sum) <= MOST) {
      named.add(notice);
    }
  }

  public long count(Notice.Kind kind) {
    return counts.getOrDefault(kind, 0L);
  }

  /** Hands over those that wait, in the order they came. */
  public List<Notice> take() {
    List<Notice> all = new ArrayList<>(named);
    counts.forEach(
        (kind, count) -> {
          if (count > MOST) {
            all.add(Notice.of(kind, "and " + (count - MOST) + " more"));
          }
        });
    named.clear();
    counts.clear();
    return all;
  }

  /** A sentence for the top of a report, if a conjunction may have been missed; or none. */
  public String alarm() {
    long refused = count(Notice.Kind.REFUSED);
    return ((refused == 0 ? "" : Words.count(refused, "input") + " refused and not assessed. ")
            + (count(Notice.Kind.UNSEARCHED) == 0 ? "" : "Part of the time was not searched."))
        .strip();
  }

  /** The heading over a list of one kind. */
  public static String heading(Notice.Kind kind) {
    return switch (kind) {
      case REFUSED -> "Refused inputs";
      case UNSEARCHED -> "Not searched";
      case SKIPPED -> "Skipped files";
      case REMARK -> "Remarks";
    };
  }

  /** The words of those of one kind. */
  public static List<String> wordsOf(List<Notice> notices, Notice.Kind kind) {
    return notices.stream()
        .filter(notice -> notice.getKind() == kind)
        .map(notice -> Words.inert(notice.getMessage()))
        .toList();
  }
}
