package dev.nearmiss.report.internal.content;

import java.io.IOException;

/**
 * What a format adds to a {@link Compilation}.
 *
 * @param <T> what it keeps of a result until that is written
 */
public interface Layout<T> {

  /** Does the computing for one result, on any thread. The assessment may be released after it. */
  T prepare(ConjunctionResult result);

  /**
   * Whether it is one page that holds every event with its history. Then messages that are not
   * grouped are ranked too, and not written as they come.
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

  /** Sees the totals before any result is written, unless results are written as they come. */
  default void begin(Totals totals, Notices notices) throws IOException {}

  /** Writes one event. The notices are those that no earlier call took. */
  void write(EventResult event, T prepared, Notices notices) throws IOException;

  void finish(Totals totals, Notices notices) throws IOException;
}
