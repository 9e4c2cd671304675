package dev.nearmiss.report.internal.content;

import dev.nearmiss.Verdict;
import dev.nearmiss.events.Notice;
import java.io.IOException;
import java.util.Optional;

/** Takes assessments as they come. Only {@link #prepare} may be called from several threads. */
public interface Report {
  /** A result whose numbers are ready. */
  interface Row {
    /** Adds the result to its report. */
    void write() throws IOException;
  }

  /** Does the computing for one result, and writes nothing. */
  Row prepare(ConjunctionResult result);

  /** Notes what was not looked at, in its place among the results. */
  void notice(Notice notice);

  /** Whether a result is of a pass that is over, and so calls for nothing. */
  default boolean hasPassed(ConjunctionResult result) {
    return false;
  }

  /** Writes whatever is left. */
  void finish() throws IOException;

  /** The worst verdict of the events still to come, once finished; empty if it formed none. */
  Optional<Verdict> worstVerdict();
}
