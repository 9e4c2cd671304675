package dev.nearmiss.propagation;

import dev.nearmiss.encounter.ObjectState;
import java.util.List;
import org.hipparchus.analysis.polynomials.SmoothStepFactory;
import org.hipparchus.linear.RealMatrix;
import org.orekit.frames.Frame;
import org.orekit.frames.LOFType;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.OrbitHermiteInterpolator;
import org.orekit.propagation.StateCovariance;
import org.orekit.propagation.StateCovarianceBlender;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeStampedPair;

/**
 * Covariances between tabulated ones. Both neighbours are carried to the date by two-body motion
 * and blended, which unlike Hermite interpolation keeps the result positive definite.
 */
final class TabulatedCovariance implements Uncertainty {
  private final Motion motion;
  private final List<ObjectState> table;
  private final Blender blender;

  /** Takes two or more states in the motion's frame, in order of date. */
  TabulatedCovariance(Motion motion, List<ObjectState> table) {
    this.motion = motion;
    this.table = table;
    this.blender = new Blender(motion.frame());
  }

  @Override
  public StateCovariance at(AbsoluteDate date) {
    int step = TabulatedMotion.stepAt(table, date);
    StateCovariance before = table.get(step).getCovariance();
    StateCovariance after = table.get(step + 1).getCovariance();
    double weight = date.durationFrom(before) / after.durationFrom(before);
    if (weight <= 0 || weight >= 1) {
      return local((weight <= 0 ? before : after).getMatrix(), date);
    }
    if (Uncertainty.isPositionOnly(before) || Uncertainty.isPositionOnly(after)) {
      // Carrying it would take a velocity that was never stated to be known perfectly.
      RealMatrix blend = before.getMatrix().blendArithmeticallyWith(after.getMatrix(), weight);
      RealMatrix position = blend.createMatrix(6, 6);
      position.setSubMatrix(blend.getSubMatrix(0, 2, 0, 2).getData(), 0, 0);
      return local(position, date);
    }
    return blender.blend(
        List.of(
            new TimeStampedPair<>(table.get(step).getOrbit(), before),
            new TimeStampedPair<>(table.get(step + 1).getOrbit(), after)),
        motion.orbitAt(date));
  }

  private static StateCovariance local(RealMatrix matrix, AbsoluteDate date) {
    return new StateCovariance(matrix, date, LOFType.QSW_INERTIAL);
  }

  @Override
  public double ceiling(AbsoluteDate from, AbsoluteDate to) {
    double ceiling = Uncertainty.super.ceiling(from, to);
    for (int i = TabulatedMotion.stepAt(table, from) + 1;
        i < table.size() && table.get(i).getDate().isBefore(to);
        i++) {
      StateCovariance entry = table.get(i).getCovariance();
      ceiling = Math.max(ceiling, Uncertainty.ceilingNear(entry, to.durationFrom(from) / 2));
    }
    return ceiling;
  }

  /** Orekit's blender, on an orbit from the whole table and not from the two neighbours alone. */
  private static final class Blender extends StateCovarianceBlender {
    /** Linear weights cancel the first-order effect of the forces that two-body motion omits. */
    Blender(Frame frame) {
      super(
          SmoothStepFactory.getClamp(), new OrbitHermiteInterpolator(frame), LOFType.QSW_INERTIAL);
    }

    StateCovariance blend(List<TimeStampedPair<Orbit, StateCovariance>> neighbours, Orbit orbit) {
      return computeInterpolatedCovarianceInOrbitFrame(neighbours, orbit);
    }
  }
}
