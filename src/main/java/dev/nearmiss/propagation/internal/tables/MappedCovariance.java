package dev.nearmiss.propagation.internal.tables;

import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.propagation.internal.arcs.LocalAxes;
import dev.nearmiss.propagation.internal.arcs.Uncertainty;
import java.util.Arrays;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.jspecify.annotations.Nullable;
import org.orekit.propagation.StateCovariance;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.TimeStampedPVCoordinates;

/** One covariance of a table, which can be mapped to other dates along the table's states. */
final class MappedCovariance {
  private final TabulatedStateProvider provider;
  private final AbsoluteDate origin;
  private final RealMatrix matrix;
  private final @Nullable RealMatrix rounding;
  private final boolean positionOnly;
  private final boolean droppedVelocity;
  private final TabulatedTransition transition;

  /**
   * Takes one of a table's covariances. If its velocity part is impossible, only the position part
   * is kept.
   */
  MappedCovariance(TabulatedStateProvider provider, StateCovariance block, StatedCovariances all) {
    this.provider = provider;
    this.origin = block.getDate();
    ObjectState state = stateWith(block);
    RealMatrix whole = state.getCovariance().getMatrix();
    RealMatrix position = LocalAxes.positionOnly(whole);
    this.droppedVelocity = !state.hasVelocityCovariance() && !whole.equals(position);
    this.matrix = droppedVelocity ? position : whole;
    this.positionOnly = Uncertainty.trace(matrix, 3) == 0;
    this.transition = new TabulatedTransition(provider::at, provider.gravity(), origin);
    this.rounding =
        all.isRounded() ? stateWith(roundingOf(block, all)).getCovariance().getMatrix() : null;
  }

  private ObjectState stateWith(StateCovariance block) {
    return ObjectState.of(
        new TimeStampedPVCoordinates(origin, provider.at(origin)), provider.frame(), block);
  }

  /**
   * Bounds the rounding error of a 6×6 covariance by a diagonal matrix: 6 times the rounding error
   * of each variance.
   */
  private static StateCovariance roundingOf(StateCovariance block, StatedCovariances all) {
    double[] diagonal = new double[6];
    Arrays.setAll(diagonal, i -> 6 * all.rounding(block.getMatrix().getEntry(i, i)));
    return LocalAxes.like(block, MatrixUtils.createRealDiagonalMatrix(diagonal));
  }

  /**
   * Whether the stated velocity part was impossible, as it can be after rounding, and was dropped.
   */
  boolean hasDroppedVelocity() {
    return droppedVelocity;
  }

  AbsoluteDate date() {
    return origin;
  }

  boolean isPositionOnly() {
    return positionOnly;
  }

  /** The matrix on the RTN axes at a date. */
  RealMatrix at(AbsoluteDate date) {
    return map(matrix, date);
  }

  /**
   * A bound on the rounding error of the matrix, mapped to a date; null if that does not matter.
   */
  @Nullable RealMatrix roundingAt(AbsoluteDate date) {
    return rounding == null ? null : map(rounding, date);
  }

  /**
   * Maps a matrix to a date. One with no velocity part is left unchanged, since mapping it would
   * treat the velocity as exact.
   */
  private RealMatrix map(RealMatrix local, AbsoluteDate date) {
    return positionOnly || date.isEqualTo(origin)
        ? local
        : LocalAxes.map(transition.to(date), local);
  }
}
