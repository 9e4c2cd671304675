package dev.nearmiss.report.internal.content;

import dev.nearmiss.events.Notice;
import dev.nearmiss.internal.Figures;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The notices that wait to be written, in bounded memory. */
public final class Notices {
  /** How many of one kind are named. Further ones are counted. */
  public static final int MOST = 1000;

  /** How many decays are named to people. A catalogue can have hundreds. */
  public static final int MOST_DECAYS = 3;

  private final List<Notice> named = new ArrayList<>();
  private final Map<Notice.Kind, Long> counts = new EnumMap<>(Notice.Kind.class);

  private long decays;

  /** What stands for the decays that are not named. */
  public static String moreDecays(long count) {
    return count
        + (count == 1 ? " more object decays" : " more objects decay")
        + " before the window ends";
  }

  void add(Notice notice) {
    // Decays must not crowd out the remarks of the run's end.
    if (notice.isDecay()
        ? ++decays <= MOST
        : counts.merge(notice.getKind(), 1L, Long::sum) <= MOST) {
      named.add(notice);
    }
  }

  public long count(Notice.Kind kind) {
    return counts.getOrDefault(kind, 0L);
  }

  /** Hands over the words of one kind, for a report that gives them at its top. */
  public List<String> take(Notice.Kind kind) {
    List<String> words = wordsOf(named, kind);
    named.removeIf(notice -> notice.getKind() == kind);
    counts.remove(kind);
    return words;
  }

  /** Hands over those that wait, in the order they came. */
  public List<Notice> take() {
    return take(MOST);
  }

  /** The same for people, with a long list of decays folded into a count. */
  public List<Notice> takeFolded() {
    return take(MOST_DECAYS);
  }

  private List<Notice> take(int mostDecays) {
    List<Notice> all = new ArrayList<>();
    int seen = 0;
    for (Notice notice : named) {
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
    named.clear();
    counts.clear();
    return all;
  }

  /** A sentence for the top of a report, if a conjunction may have been missed; or none. */
  public String alarm() {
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

  /** The words of those of one kind. */
  public static List<String> wordsOf(List<Notice> notices, Notice.Kind kind) {
    return notices.stream()
        .filter(notice -> notice.getKind() == kind)
        .map(notice -> Words.inert(notice.getMessage()))
        .toList();
  }
}
