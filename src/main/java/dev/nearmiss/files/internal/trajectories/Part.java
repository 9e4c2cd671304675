package dev.nearmiss.files.internal.trajectories;

import dev.nearmiss.files.internal.text.Line;

/** The reader of one stretch of a file that is in one form. Bad input throws nothing here. */
public interface Part {
  void take(Line line);

  /** Ends the stretch, and passes on what it gave. */
  void finish();
}
