package dev.nearmiss.avoidance;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;

/**
 * The times and the direction of a manoeuvre whose total size is still open. As the size grows,
 * each finite burn grows about its middle, and shifts if it reaches an end of its slot.
 *
 * @param direction a unit vector on the TNW axes
 * @param sensitivity any sensitivity that covers the slots; it gives the direction of the velocity
 */
record Candidate(
    List<Slot> slots, Vector3D direction, DeltaVSensitivity sensitivity, PlannerSettings settings) {

  /**
   * The place of one burn.
   *
   * @param share its part of the total size
   */
  record Slot(AbsoluteDate middle, TimeInterval bounds, double share) {}

  AbsoluteDate date() {
    return slots.get(0).middle;
  }

  /** The greatest total size that the thruster can give in these slots, in m/s. */
  double capacity() {
    double capacity = Double.POSITIVE_INFINITY;
    for (int i = 0; !settings.isImpulsive() && i < slots.size(); i++) {
      double seconds = Math.min(settings.longestBurn, slots.get(i).bounds.duration());
      capacity = Math.min(capacity, settings.acceleration * seconds / slots.get(i).share);
    }
    return capacity;
  }

  /** The total size at which the smallest of the burns equals the thruster's minimum Δv. */
  double leastSize() {
    double least = 0;
    for (Slot slot : slots) {
      least = Math.max(least, settings.minDeltaV / slot.share);
    }
    return least;
  }

  BurnSequence sized(double size) {
    if (size == 0) {
      return BurnSequence.NONE;
    }
    List<Burn> burns = new ArrayList<>(slots.size());
    for (Slot slot : slots) {
      double part = size * slot.share;
      double duration = Math.min(part / settings.acceleration, settings.longestBurn);
      AbsoluteDate start = slot.middle;
      if (duration > 0) {
        // Whole seconds from the slot's start, so that the start is a whole second too.
        double centred = slot.middle.durationFrom(slot.bounds.getStartDate()) - duration / 2;
        double offset = Math.min(centred, slot.bounds.duration() - duration);
        start = slot.bounds.getStartDate().shiftedBy((double) (long) Math.max(0, offset));
      }
      burns.add(sensitivity.burn(start, duration, direction, part, settings.errors));
    }
    return new BurnSequence(burns);
  }
}
