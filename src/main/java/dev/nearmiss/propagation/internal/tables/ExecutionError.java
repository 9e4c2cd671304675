package dev.nearmiss.propagation.internal.tables;

import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.internal.dynamics.Gravity;
import dev.nearmiss.propagation.internal.arcs.Arc;
import dev.nearmiss.propagation.internal.arcs.Dates;
import dev.nearmiss.propagation.internal.arcs.KnownBurn;
import dev.nearmiss.propagation.internal.arcs.LocalAxes;
import dev.nearmiss.propagation.internal.arcs.SegmentedEphemeris;
import dev.nearmiss.propagation.internal.arcs.Uncertainty;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.orekit.frames.Frame;
import org.orekit.propagation.StateCovariance;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.TimeStampedPVCoordinates;

/**
 * The covariance that one burn's execution error adds at later dates. The errors of its size and of
 * its two pointing angles are independent, and constant throughout the burn.
 */
public final class ExecutionError {
  /** A finite burn is taken as impulses this many radians of orbital motion apart, at most. */
  private static final double SPACING = 0.02;

  private final KnownBurn burn;
  private final TabulatedTransition transition;

  /** The effect of the three errors after each of those impulses, mapped back to the start. */
  private final List<RealMatrix> effects = new ArrayList<>();

  /**
   * Takes standard deviations.
   *
   * @param size of the burn's size, as a fraction
   * @param pointing of its direction about each of two axes, in radians
   */
  public ExecutionError(
      SegmentedEphemeris ephemeris, KnownBurn burn, double size, double pointing) {
    this.burn = burn;
    Arc arc = ephemeris.arcAt(burn.start());
    PVCoordinates start = arc.provider().at(burn.start());
    double radian = 1 / Gravity.rate(start);
    AbsoluteDate from = Dates.later(arc.start(), burn.start().shiftedBy(-radian));
    AbsoluteDate to = Dates.earlier(arc.end(), burn.start().shiftedBy(radian));
    Gravity gravity = Gravity.of(BurnDetector.sample(arc.provider(), from, to));
    Frame frame = arc.provider().frame();
    this.transition =
        new TabulatedTransition(date -> onPath(ephemeris, date, frame), gravity, burn.start());
    Vector3D along = burn.deltaV();
    Vector3D across = along.orthogonal();
    RealMatrix errors = new Array2DRowRealMatrix(3, 6);
    errors.setSubMatrix(
        new double[][] {
          along.scalarMultiply(size).toArray(),
          across.scalarMultiply(pointing * along.getNorm()).toArray(),
          along.crossProduct(across).scalarMultiply(pointing).toArray()
        },
        0,
        3);
    int count = Math.max(1, (int) Math.ceil(burn.duration() / radian / SPACING));
    RealMatrix share = errors.transpose().scalarMultiply(1.0 / count);
    effects.add(new Array2DRowRealMatrix(6, 3));
    for (int i = 0; i < count; i++) {
      RealMatrix there = transition.to(burn.start().shiftedBy((i + 0.5) / count * burn.duration()));
      effects.add(effects.get(i).add(new LUDecomposition(there).getSolver().solve(share)));
    }
  }

  /** The state at a date. Within a gap it is propagated from the gap's start. */
  private static PVCoordinates onPath(
      SegmentedEphemeris ephemeris, AbsoluteDate date, Frame frame) {
    Arc arc = ephemeris.find(date);
    if (arc != null) {
      return arc.at(date, frame);
    }
    Arc last =
        ephemeris.arcs().stream()
            .filter(each -> each.end().isBefore(date))
            .reduce((a, b) -> b)
            .orElseThrow();
    return Gravity.J2.coast(
        new TimeStampedPVCoordinates(last.end(), last.at(last.end(), frame)), date);
  }

  /** The covariance on the RTN axes at a date that is not before the burn's start. */
  private RealMatrix at(AbsoluteDate date) {
    int count = effects.size() - 1;
    double done =
        date.isBefore(burn.end())
            ? count * date.durationFrom(burn.start()) / burn.duration()
            : count;
    int whole = Math.min((int) done, count - 1);
    RealMatrix effect =
        effects
            .get(whole)
            .scalarMultiply(whole + 1 - done)
            .add(effects.get(whole + 1).scalarMultiply(done - whole));
    RealMatrix root = transition.to(date).multiply(effect);
    return root.multiplyTransposed(root);
  }

  /** Adds this error to the covariance of every arc of an ephemeris that it reaches. */
  public SegmentedEphemeris addTo(SegmentedEphemeris ephemeris) {
    AbsoluteDate triggered =
        ephemeris.burns().stream()
            .filter(later -> later.dependsOnState() && later.start().isAfter(burn.start()))
            .map(KnownBurn::start)
            .findFirst()
            .orElse(AbsoluteDate.FUTURE_INFINITY);
    return ephemeris.withArcs(
        ephemeris.arcs().stream()
            .map(
                arc ->
                    arc.end().isAfter(burn.start())
                        ? arc.with(new Added(arc.uncertainty(), this, triggered))
                        : arc)
            .toList());
  }

  /**
   * A covariance with the error added.
   *
   * @param triggered the first later burn that depends on the state, and so on this error
   */
  private record Added(Uncertainty base, ExecutionError error, AbsoluteDate triggered)
      implements Uncertainty {
    @Override
    public StateCovariance at(AbsoluteDate date) {
      StateCovariance own = base.at(date);
      if (date.isBefore(error.burn.start())) {
        return own;
      }
      RealMatrix sum = own.getMatrix().add(error.at(date));
      // If the base has no velocity covariance, the sum must have none either. The burn's part
      // alone would understate it.
      return LocalAxes.covariance(
          Uncertainty.isPositionOnly(own) ? LocalAxes.positionOnly(sum) : sum, date);
    }

    @Override
    public ObjectState qualify(ObjectState state) {
      return state.getDate().isBefore(triggered)
          ? base.qualify(state)
          : base.qualify(state)
              .withWarning(
                  Warning.of(
                      Warning.Code.UNBOUNDED_ERROR,
                      "has a burn with an execution error, followed by a burn that an event triggers. How the error moves the second burn is not known."));
    }

    @Override
    public Uncertainty withSource(UnaryOperator<Uncertainty> change) {
      return new Added(base.withSource(change), error, triggered);
    }

    @Override
    public boolean isAssumed() {
      return base.isAssumed();
    }

    @Override
    public double grossErrorRate(AbsoluteDate date) {
      return base.grossErrorRate(date);
    }

    @Override
    public double ceiling(AbsoluteDate from, AbsoluteDate to) {
      Uncertainty own = date -> LocalAxes.covariance(error.at(date), date);
      double added =
          to.isBefore(error.burn.start())
              ? 0
              : own.ceiling(Dates.later(from, error.burn.start()), to);
      return base.ceiling(from, to) + added;
    }
  }
}
