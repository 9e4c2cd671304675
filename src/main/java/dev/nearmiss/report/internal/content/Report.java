package dev.nearmiss.report.internal.content;

import dev.nearmiss.Verdict;
import dev.nearmiss.events.Notice;
import java.io.IOException;
import java.util.Optional;

/** Takes assessments as they come. Only {@link #prepare} may be called from several threads. */
public interface Report {
  /** An entry whose numbers are ready. */
  interface Row {
    /** Adds the entry to its report. */
    void write() throws IOException;
  }

  /** Does the computing for one entry, and writes nothing. */
  Row prepare(Entry entry);

  /** Notes what was not looked at, in its place among the entries. */
  default void notice(Notice notice) {}

  /** Writes whatever is left. */
  void finish() throws IOException;

  /** The gravest verdict of the events, once finished; empty if it formed none. */
  default Optional<Verdict> gravestEvent() {
    return Optional.empty();
  }
}
