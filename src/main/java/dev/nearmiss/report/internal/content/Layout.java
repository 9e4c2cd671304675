package dev.nearmiss.report.internal.content;

import java.io.IOException;

/**
 * The part of a report that depends on its format. A {@link ReportBuilder} calls it.
 *
 * @param <T> what the format keeps of a result until that is written
 */
public interface Layout<T> {

  /** Does the computing for one result, on any thread. The assessment may be released after it. */
  T prepare(ConjunctionResult result);

  /**
   * Whether the report is an HTML page. A page shows every event's history, and sorts even
   * ungrouped messages by risk.
   */
  default boolean isPage() {
    return false;
  }

  /** How many of the riskiest results must still have their assessments when they are written. */
  default int mostAssessments() {
    return 0;
  }

  /** How many passes of a screening it lists, the riskiest; the others are only counted. */
  default int mostPasses() {
    return Integer.MAX_VALUE;
  }

  /**
   * Receives the totals before the first result is written. It is not called if results are written
   * as they arrive.
   */
  default void begin(Totals totals, Notices notices) throws IOException {}

  /** Writes one event. The notices are those that no earlier call took. */
  void write(EventResult event, T prepared, Notices notices) throws IOException;

  void finish(Totals totals, Notices notices) throws IOException;
}
