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
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.TimeStampedPVCoordinates;

/** One covariance of a table, which can be carried to other dates along the table's course. */
final class CarriedCovariance {
  private final TabulatedStateProvider provider;
  private final AbsoluteDate origin;
  private final RealMatrix matrix;
  private final @Nullable RealMatrix rounding;
  private final boolean positionOnly;
  private final TabulatedTransition transition;

  /** Takes a covariance on any axes, whose entries may be off by some fraction of themselves. */
  CarriedCovariance(TabulatedStateProvider provider, StateCovariance block, double fraction) {
    this.provider = provider;
    this.origin = block.getDate();
    PVCoordinates pv = provider.at(origin);
    StateCovariance local = local(pv, block);
    this.matrix = local.getMatrix();
    this.positionOnly = Uncertainty.isPositionOnly(local);
    this.transition = new TabulatedTransition(provider::at, provider.gravity(), origin);
    this.rounding = fraction == 0 ? null : local(pv, roundingOf(block, fraction)).getMatrix();
  }

  private StateCovariance local(PVCoordinates pv, StateCovariance block) {
    var state = new TimeStampedPVCoordinates(origin, pv.getPosition(), pv.getVelocity());
    return ObjectState.of(state, provider.frame(), block).getCovariance();
  }

  /** Errors of ε |Cᵢⱼ| in a matrix of size 6 add less than 6 ε times its diagonal. */
  private static StateCovariance roundingOf(StateCovariance block, double fraction) {
    double[] diagonal = new double[6];
    Arrays.setAll(diagonal, i -> 6 * fraction * block.getMatrix().getEntry(i, i));
    return LocalAxes.like(block, MatrixUtils.createRealDiagonalMatrix(diagonal));
  }

  AbsoluteDate date() {
    return origin;
  }

  boolean isPositionOnly() {
    return positionOnly;
  }

  /** The matrix on the local axes at a date. */
  RealMatrix at(AbsoluteDate date) {
    return carry(matrix, date);
  }

  /** What the rounding of the matrix may have taken from it, at a date. */
  @Nullable RealMatrix roundingAt(AbsoluteDate date) {
    return rounding == null ? null : carry(rounding, date);
  }

  /** A position's covariance alone is held: carrying it would take the velocity to be exact. */
  private RealMatrix carry(RealMatrix local, AbsoluteDate date) {
    return positionOnly || date.isEqualTo(origin)
        ? local
        : LocalAxes.carry(transition.to(date), local);
  }
}
