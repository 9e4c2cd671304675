package dev.nearmiss.avoidance;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.time.AbsoluteDate;

/**
 * Burns in order of time, none overlapping another. A thruster's errors are mostly biases, so all
 * the burns share the same errors. With independent errors, splitting a burn would seem to make it
 * more accurate.
 */
record BurnSequence(List<Burn> burns) {
  static final BurnSequence NONE = new BurnSequence(List.of());

  boolean isEmpty() {
    return burns.isEmpty();
  }

  AbsoluteDate start() {
    return burns.get(0).getStart();
  }

  AbsoluteDate end() {
    return burns.get(burns.size() - 1).getEnd();
  }

  /** The avoiding burns, without those of the return. */
  BurnSequence avoiding() {
    return new BurnSequence(
        burns.stream().filter(burn -> burn.getPurpose() == Burn.Purpose.AVOID).toList());
  }

  /** The burns that start before a date. */
  BurnSequence before(AbsoluteDate date) {
    return new BurnSequence(burns.stream().filter(burn -> burn.getStart().isBefore(date)).toList());
  }

  BurnSequence plus(List<Burn> more) {
    return new BurnSequence(
        Stream.concat(burns.stream(), more.stream())
            .sorted(Comparator.comparing(Burn::getStart))
            .toList());
  }

  /** The sum of the burns' sizes, in m/s. */
  double size() {
    return burns.stream().map(Burn::getSize).reduce(0.0, Double::sum);
  }

  /** The error of size that the burns share: the largest, if the user gave them different ones. */
  double sizeError() {
    double largest = 0;
    for (Burn burn : burns) {
      largest = Math.max(largest, burn.errors().size());
    }
    return largest;
  }

  /**
   * The unwanted Δv from a pointing error of one standard deviation, as two manoeuvres: one in the
   * orbit's plane and one out of it. The list is empty if there is no pointing error.
   */
  List<BurnSequence> pointingErrors() {
    return isEmpty() || burns.get(0).errors().pointing() == 0
        ? List.of()
        : List.of(pointingError(true), pointingError(false));
  }

  private BurnSequence pointingError(boolean inPlane) {
    return new BurnSequence(burns.stream().map(burn -> pointingError(burn, inPlane)).toList());
  }

  private static Burn pointingError(Burn burn, boolean inPlane) {
    Vector3D thrust = burn.getDeltaV();
    Vector3D side = Vector3D.PLUS_K.crossProduct(thrust);
    side = side.getNorm() == 0 ? Vector3D.PLUS_J : side.normalize();
    Vector3D across = inPlane ? side.scalarMultiply(thrust.getNorm()) : thrust.crossProduct(side);
    return burn.withDeltaV(across.scalarMultiply(burn.errors().pointing()));
  }
}
