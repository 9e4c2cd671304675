package dev.nearmiss.files.internal.trajectories;

import dev.nearmiss.errors.NearmissException;

/**
 * Runs the steps of reading one message. The first step that fails is reported as a refusal, and
 * the later steps are skipped.
 */
final class Attempts {
  private final FoundTrajectories found;
  private boolean failed;

  Attempts(FoundTrajectories found) {
    this.found = found;
  }

  /** Takes a step, unless an earlier one has failed. */
  void run(Runnable step) {
    try {
      if (!failed) {
        step.run();
      }
    } catch (NearmissException e) {
      failed = true;
      found.refuse(e);
    }
  }
}
