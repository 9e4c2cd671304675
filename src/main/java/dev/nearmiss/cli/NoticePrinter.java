package dev.nearmiss.cli;

import dev.nearmiss.events.Notice;
import dev.nearmiss.report.internal.content.Notices;
import dev.nearmiss.report.internal.content.Words;
import java.util.ArrayList;
import java.util.List;

/**
 * Prints notices on standard error, unless a text report on the same terminal will list them.
 * Skipped files are named in the report only.
 */
final class NoticePrinter implements AutoCloseable {
  private final Console console;
  private final boolean listedOnTerminal;

  /** The refusals that were left to the report. They are printed if it is never finished. */
  private final List<String> withheld = new ArrayList<>();

  private long decays;

  NoticePrinter(Console console, Output output) {
    this.console = console;
    this.listedOnTerminal = output.isWatched();
  }

  void print(Notice notice) {
    boolean refusal = notice.getKind() == Notice.Kind.REFUSED;
    if (listedOnTerminal) {
      if (refusal && withheld.size() < Notices.MOST) {
        withheld.add(notice.getMessage());
      }
    } else if (refusal) {
      console.complain(notice.getMessage());
    } else if (notice.getKind() != Notice.Kind.SKIPPED
        && (!notice.isDecay() || ++decays <= Notices.MOST_DECAYS)) {
      console.err().println(Words.printable(notice.getMessage()));
    }
  }

  /** Call this once the report is complete. */
  void finish() {
    withheld.clear();
    if (decays > Notices.MOST_DECAYS) {
      console.err().println(Notices.moreDecays(decays - Notices.MOST_DECAYS));
    }
  }

  @Override
  public void close() {
    withheld.forEach(console::complain);
  }
}
