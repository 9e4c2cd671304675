package dev.nearmiss.cli;

import dev.nearmiss.Verdict;
import dev.nearmiss.events.Notice;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;

/** The count of what became of a run's inputs. */
final class Counts {
  private final Map<Verdict, Long> verdicts = new EnumMap<>(Verdict.class);
  private final Map<Notice.Kind, Long> notices = new EnumMap<>(Notice.Kind.class);
  private long assessed;

  void count(Verdict verdict) {
    verdicts.merge(verdict, 1L, Long::sum);
    assessed++;
  }

  void count(Notice.Kind kind) {
    notices.merge(kind, 1L, Long::sum);
  }

  boolean hasAssessed() {
    return assessed > 0;
  }

  /** Time that was not searched is as good as an unresolved event. */
  int status(BatchOptions options, Optional<Verdict> gravestEvent) {
    Optional<Verdict> gravest =
        gravestEvent
            .filter(verdict -> options.judgesEvents())
            .or(verdicts.keySet().stream()::findFirst);
    if (gravest.filter(options::failsOn).isPresent()
        || (notices.containsKey(Notice.Kind.UNSEARCHED) && options.failsOn(Verdict.UNRESOLVED))) {
      return Exit.FAIL_ON;
    }
    return notices.containsKey(Notice.Kind.REFUSED) ? Exit.REFUSED : Exit.DONE;
  }

  @Override
  public String toString() {
    long refused = notices.getOrDefault(Notice.Kind.REFUSED, 0L);
    long skipped = notices.getOrDefault(Notice.Kind.SKIPPED, 0L);
    var counts = new StringJoiner(", ", assessed + " assessed: ", "; " + refused + " refused");
    for (Verdict verdict : Verdict.values()) {
      counts.add(verdicts.getOrDefault(verdict, 0L) + " " + verdict);
    }
    return counts + (skipped > 0 ? "; " + skipped + " skipped, not being messages" : "");
  }
}
