package dev.nearmiss.files.internal.trajectories;

import dev.nearmiss.files.internal.text.Line;

/** The reader of some lines of a file that are in one format. Bad input throws nothing here. */
interface LinePart {
  void take(Line line);

  /** Ends those lines, and passes on what it gave. */
  void finish();
}
