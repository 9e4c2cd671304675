package dev.nearmiss.avoidance;

import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import java.util.List;

/** Propagates a burn and assesses afresh all that follows it. */
interface Flight {
  /** The index of an approach that the burn itself brings about. */
  int NEW = -1;

  /** Takes whether the burn is only a trial, for which no Pc is simulated. */
  List<Result> after(Impulse burn, boolean trial);

  static ConjunctionAssessor judge(ConjunctionAssessor assessor, boolean trial) {
    return trial ? assessor.withoutSimulation() : assessor;
  }

  /**
   * An approach after a burn.
   *
   * @param event the index of the event that it comes from, or {@link #NEW}
   * @param wasClear whether it must be clear, whatever the goal
   */
  record Result(Assessment assessment, int event, boolean wasClear) {}
}
