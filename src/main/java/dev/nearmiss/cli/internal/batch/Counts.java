package dev.nearmiss.cli.internal.batch;

import dev.nearmiss.Verdict;
import dev.nearmiss.cli.internal.console.Exit;
import dev.nearmiss.cli.internal.options.BatchOptions;
import java.util.EnumMap;
import java.util.Map;
import java.util.StringJoiner;

/** The count of what became of a run's inputs. */
final class Counts {
  private final Map<Verdict, Long> verdicts = new EnumMap<>(Verdict.class);
  private long assessed;
  private long refused;
  private long skipped;

  void count(Verdict verdict) {
    verdicts.merge(verdict, 1L, Long::sum);
    assessed++;
  }

  void countRefused() {
    refused++;
  }

  void countSkipped() {
    skipped++;
  }

  boolean hasAssessed() {
    return assessed > 0;
  }

  int status(BatchOptions options) {
    for (Verdict verdict : Verdict.values()) {
      if (verdicts.containsKey(verdict) && options.failsOn(verdict)) {
        return Exit.FAIL_ON;
      }
    }
    return refused > 0 ? Exit.REFUSED : Exit.DONE;
  }

  @Override
  public String toString() {
    var counts = new StringJoiner(", ", assessed + " assessed: ", "; " + refused + " refused");
    for (Verdict verdict : Verdict.values()) {
      counts.add(verdicts.getOrDefault(verdict, 0L) + " " + verdict);
    }
    return counts + (skipped > 0 ? "; " + skipped + " skipped, not being messages" : "");
  }
}
