package dev.nearmiss.files.internal.trajectories;

import dev.nearmiss.errors.NearmissException;

/** The steps of reading one message, of which the first that fails refuses it. */
public final class Attempts {
  private final FoundTrajectories found;
  private boolean failed;

  public Attempts(FoundTrajectories found) {
    this.found = found;
  }

  /** Takes a step, unless an earlier one has failed. */
  public void run(Runnable step) {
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
