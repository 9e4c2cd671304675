package dev.nearmiss.report.internal.content;

import java.io.IOException;

/** Writes assessments as they come. Only {@link #prepare} may be called from several threads. */
public interface Report {
  /** An entry whose numbers are ready. */
  interface Row {
    /** Adds the entry to its report. */
    void write() throws IOException;
  }

  /** Does the computing for one entry, and writes nothing. */
  Row prepare(Entry entry);

  /** Notes an input that was refused, for the formats that list those. */
  default void refused(String reason) {}

  /** Notes what was covered or passed over, for the formats that are read on their own. */
  default void remark(String remark) {}

  /** Writes whatever is left. */
  void finish() throws IOException;
}
