package dev.nearmiss.encounter.internal.window;

import static dev.nearmiss.encounter.internal.states.Matrices.combine;
import static dev.nearmiss.encounter.internal.states.Matrices.norm;

import dev.nearmiss.encounter.internal.motion.Motion;
import dev.nearmiss.errors.NearmissException;

/**
 * Whether a fast pass can come near a collision a second time. The offset that makes both objects
 * coincide traces a curve in time, and only a curve that bends can come back towards zero.
 */
public final class Fold {
  /** The change of the curve's velocity over half the time, as a share of it. At 1, it can stop. */
  private static final double MOST_BEND = 0.5;

  private Fold() {}

  /** Looks a given number of seconds either way, which must hold every likely collision. */
  public static boolean isPossible(Motion motion, double reach, double radius) {
    var cell = new Cell(motion, 0, 0, 0);
    double floor = Timeline.floor(radius);
    try {
      Touch middle = Touch.find(cell, 0, 0, floor, new double[motion.dimension()]);
      Touch before = Touch.find(cell, -reach, 0, floor, middle.offset);
      Touch after = Touch.find(cell, reach, 0, floor, combine(2, middle.offset, -1, before.offset));
      double[] back = combine(1, before.uncapped(), -1, middle.uncapped());
      double[] forth = combine(1, after.uncapped(), -1, middle.uncapped());
      return !(norm(combine(1, forth, 1, back))
          < MOST_BEND * norm(combine(0.5, forth, -0.5, back)));
    } catch (NearmissException e) {
      return true;
    }
  }
}
