package dev.nearmiss.files.internal.trajectories;

import dev.nearmiss.files.internal.text.Line;

/**
 * Parses consecutive lines that are in one format. Bad input is reported as a refusal, and throws
 * no exception.
 */
interface LineParser {
  void take(Line line);

  /** Called after the last line. Passes on any trajectories that remain. */
  void finish();
}
