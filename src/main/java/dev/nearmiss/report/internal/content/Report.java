package dev.nearmiss.report.internal.content;

import dev.nearmiss.Verdict;
import dev.nearmiss.events.Notice;
import java.io.IOException;
import java.util.Optional;

/**
 * A report that receives assessments one at a time. Only {@link #prepare} may be called from
 * several threads.
 */
public interface Report {
  /** A result whose numbers are ready. */
  interface Row {
    /** Adds the result to its report. */
    void write() throws IOException;
  }

  /** Does the computing for one result, and writes nothing. */
  Row prepare(ConjunctionResult result);

  /** Adds a notice, in order among the results. */
  void notice(Notice notice);

  /** Whether a result's pass is already over, so that it needs no action. */
  default boolean hasPassed(ConjunctionResult result) {
    return false;
  }

  /** Writes whatever is left. */
  void finish() throws IOException;

  /**
   * The worst verdict of the events that are not yet over, or nothing if there are none. Call it
   * after {@link #finish}.
   */
  Optional<Verdict> worstVerdict();
}
