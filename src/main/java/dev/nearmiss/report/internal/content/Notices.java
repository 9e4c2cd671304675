package dev.nearmiss.report.internal.content;

import dev.nearmiss.events.Notice;
import dev.nearmiss.internal.Figures;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The notices that wait to be written, in bounded memory. */
public final class Notices {
  /** How many notices of one kind are listed. Further ones are counted. */
  public static final int MOST = 1000;

  /**
   * How many decays are listed in text, in HTML and on standard error. A catalogue can have
   * hundreds.
   */
  public static final int MOST_DECAYS = 3;

  private final List<Notice> listed = new ArrayList<>();
  private final Map<Notice.Kind, Long> counts = new EnumMap<>(Notice.Kind.class);

  private long decays;

  /** The remark that counts the decays which are not listed. */
  public static String moreDecays(long count) {
    return count
        + (count == 1 ? " more object decays" : " more objects decay")
        + " before the window ends";
  }

  void add(Notice notice) {
    // Decays are counted separately, so that they cannot use up the limit before the remarks of the
    // run's end arrive.
    if (notice.isDecay()
        ? ++decays <= MOST
        : counts.merge(notice.getKind(), 1L, Long::sum) <= MOST) {
      listed.add(notice);
    }
  }

  public long count(Notice.Kind kind) {
    return counts.getOrDefault(kind, 0L);
  }

  /**
   * Removes the notices of one kind and returns their messages, for a report that gives them at its
   * top.
   */
  public List<String> take(Notice.Kind kind) {
    List<String> words = wordsOf(listed, kind);
    listed.removeIf(notice -> notice.getKind() == kind);
    counts.remove(kind);
    return words;
  }

  /** Removes and returns all the notices, in the order in which they came. */
  public List<Notice> take() {
    return take(MOST);
  }

  /** Removes and returns all the notices, with a count in place of all but the first few decays. */
  public List<Notice> takeFolded() {
    return take(MOST_DECAYS);
  }

  private List<Notice> take(int mostDecays) {
    List<Notice> all = new ArrayList<>();
    int seen = 0;
    for (Notice notice : listed) {
      boolean decay = notice.isDecay();
      seen += decay ? 1 : 0;
      if (!decay || seen <= mostDecays) {
        all.add(notice);
      }
      if (decay && seen == mostDecays && decays > mostDecays) {
        all.add(Notice.of(Notice.Kind.REMARK, moreDecays(decays - mostDecays)));
      }
    }
    decays = 0;
    counts.forEach(
        (kind, count) -> {
          if (count > MOST) {
            all.add(Notice.of(kind, "and " + (count - MOST) + " more"));
          }
        });
    listed.clear();
    counts.clear();
    return all;
  }

  /** A warning for the top of a report if a conjunction may have been missed; otherwise empty. */
  public String missedWarning() {
    long refused = count(Notice.Kind.REFUSED);
    return ((refused == 0 ? "" : Figures.count(refused, "input") + " refused and not assessed. ")
            + (count(Notice.Kind.UNSEARCHED) == 0 ? "" : "Part of the time was not searched."))
        .strip();
  }

  /** The heading over a list of one kind. */
  public static String heading(Notice.Kind kind) {
    return switch (kind) {
      case REFUSED -> "Refused inputs";
      case UNSEARCHED -> "Not searched";
      case SKIPPED -> "Skipped files";
      case UNSUPPORTED -> "The level";
      case REMARK -> "Remarks";
    };
  }

  /** The messages of the notices of one kind, made printable. */
  public static List<String> wordsOf(List<Notice> notices, Notice.Kind kind) {
    return notices.stream()
        .filter(notice -> notice.getKind() == kind)
        .map(notice -> Words.printable(notice.getMessage()))
        .toList();
  }
}
