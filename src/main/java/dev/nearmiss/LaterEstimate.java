package dev.nearmiss;

import static dev.nearmiss.internal.dynamics.Matrices.combine;
import static dev.nearmiss.internal.dynamics.Matrices.congruence;
import static dev.nearmiss.internal.dynamics.Matrices.dot;
import static dev.nearmiss.internal.dynamics.Matrices.join;
import static dev.nearmiss.internal.dynamics.Matrices.norm;
import static dev.nearmiss.internal.dynamics.Matrices.times;
import static dev.nearmiss.internal.dynamics.Matrices.transpose;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Model;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.ShortEncounter;
import dev.nearmiss.encounter.internal.motion.CurvedMotion;
import dev.nearmiss.encounter.internal.motion.Linearization;
import dev.nearmiss.encounter.internal.motion.MotionLikelihood;
import dev.nearmiss.encounter.internal.states.Biases;
import dev.nearmiss.encounter.internal.states.Coordinates;
import dev.nearmiss.encounter.internal.states.Estimate;
import dev.nearmiss.inference.EncounterPlane;
import dev.nearmiss.internal.Normal;
import dev.nearmiss.internal.dynamics.Matrices;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * The distribution, as seen today, of the estimate that a later message will give in the encounter
 * plane. With z and z′ standard normal, the later miss is miss + shiftsᵀ z, and its error is rows
 * z′.
 *
 * @param basis the plane's two axes, as inertial rows
 * @param rows the derivative of the true miss with respect to the standardized errors that remain
 *     after the tracking
 * @param inTrack the same for each object's in-track error, in today's standard deviations
 * @param shifts how far each of the two in-track measurements moves the miss, one to a row
 */
@SuppressWarnings("ArrayRecordComponent")
record LaterEstimate(
    double[][] basis, double[] miss, double[][] rows, double[][] inTrack, double[][] shifts) {
  /** Tracking multiplies a sigma by no less than this, which keeps the covariance invertible. */
  private static final double LEAST_FACTOR = 1e-3;

  record Chances(double highRisk, double clear) {}

  /** The estimate with no more tracking; empty unless the result is one for a short encounter. */
  static Optional<LaterEstimate> today(Outcome outcome) {
    Conjunction pair = outcome.conjunction();
    if (!(pair.getRegime() instanceof ShortEncounter)) {
      return Optional.empty();
    }
    if (outcome.deciding().getLikelihood() instanceof MotionLikelihood fitted
        && fitted.motion() instanceof CurvedMotion motion) {
      Linearization line = fitted.tangent(pair.getHardBodyRadius());
      double[] miss = line.missAt(new double[motion.dimension()]);
      return Optional.of(of(line.basis, miss, line.rows, motion.inTrackErrors()));
    }
    if (outcome.deciding().getModel() != Model.PLANE || pair.getCrossCovariance().isPresent()) {
      return Optional.empty();
    }
    double[][] basis = Matrices.planeNormalTo(pair.getRelativeState().getVelocity());
    double[][] first = positionErrors(pair.getPrimary(), basis);
    double[][] second = positionErrors(pair.getSecondary(), basis);
    return Optional.of(
        of(
            basis,
            times(basis, pair.getRelativeState().getPosition().toArray()),
            new double[][] {join(first[0], second[0]), join(first[1], second[1])},
            new double[][] {join(first[2], new double[6]), join(new double[6], second[2])}));
  }

  /** A square root of an object's covariance along the plane's two axes and its own velocity. */
  private static double[][] positionErrors(ObjectState state, double[][] basis) {
    Estimate estimate = Coordinates.of(state.getOrbit(), state.getCovariance());
    double[][] axes = {basis[0], basis[1], estimate.pv().getVelocity().normalize().toArray()};
    return times(axes, estimate.inertialRoot(3));
  }

  private static LaterEstimate of(
      double[][] basis, double[] miss, double[][] rows, double[][] inTrack) {
    double[][] unit = new double[2][];
    Arrays.setAll(
        unit, i -> combine(1 / Math.max(1e-30, norm(inTrack[i])), inTrack[i], 0, inTrack[i]));
    return new LaterEstimate(basis, miss, rows, unit, new double[2][2]);
  }

  /** The estimate once tracking has multiplied each object's in-track sigma by a factor. */
  LaterEstimate after(double ofPrimary, double ofSecondary) {
    return measured(0, ofPrimary).measured(1, ofSecondary);
  }

  /**
   * Applies Potter's square-root update for a measurement of one object's in-track error. The
   * measurement is as precise as it must be to multiply that sigma by the given factor. If the
   * objects share an error, the other's sigma shrinks too.
   */
  private LaterEstimate measured(int object, double factor) {
    double[] h = inTrack[object];
    double variance = dot(h, h);
    if (factor >= 1 || variance == 0) {
      return this;
    }
    double k = Math.max(factor, LEAST_FACTOR);
    double noise = k * k / (1 - k * k);
    double removed = (1 - Math.sqrt(noise / (variance + noise))) / variance;
    double[][] moved = shifts.clone();
    moved[object] = times(rows, combine(1 / Math.sqrt(variance + noise), h, 0, h));
    return new LaterEstimate(
        basis, miss, shrunk(rows, h, removed), shrunk(inTrack, h, removed), moved);
  }

  private static double[][] shrunk(double[][] old, double[] h, double removed) {
    double[][] left = new double[2][];
    Arrays.setAll(left, i -> combine(1, old[i], -removed * dot(old[i], h), h));
    return left;
  }

  /** The covariance that the later message will state. */
  double[][] covariance() {
    return times(rows, transpose(rows));
  }

  /** The chance of each verdict for the later miss, with today's settings and allowance. */
  Chances chances(AllowanceCheck check) {
    double[][] c = covariance();
    double[][] axes = Matrices.principalAxes(c[0][0], c[0][1], c[1][1]);
    double[][] principal = times(axes, rows);
    double major = norm(principal[0]);
    double minor = Math.min(major, Math.max(norm(principal[1]), 1e-9 * major));
    double radius = check.conjunction.getHardBodyRadius();
    Allowance allowance = check.allowance();
    double distance = check.threshold + BiasedRoot.undirected(allowance);
    double[][] biases =
        check.conjunction.getBiases().stream()
            .map(g -> times(times(axes, basis), g.getPosition().toArray()))
            .toArray(double[][]::new);
    double[][] diagonal = {{major * major, 0}, {0, minor * minor}};
    // Each function is below 1 inside its region, and grows about linearly with the miss.
    ToDoubleFunction<double[]> highRisk =
        x ->
            inSigmas(plane(x, major, minor).getProbabilityOfCollision(radius).getValue())
                / inSigmas(check.settings.pcThreshold);
    ToDoubleFunction<double[]> notClear =
        x -> {
          EncounterPlane plane = plane(x, major, minor);
          if (biases.length > 0) {
            double root = Biases.worstCase(x, diagonal, biases, distance).root();
            plane = Biases.withRoot(plane, distance, root);
          }
          double byP =
              inSigmas(check.settings.pValue(plane, distance)) / inSigmas(check.settings.level);
          return check.isPcImplied() ? byP : Math.min(byP, highRisk.applyAsDouble(x));
        };
    double[] mean = times(axes, miss);
    double[][] spread = congruence(axes, times(transpose(shifts), shifts));
    double highRiskChance = new ConvexRegion(highRisk, major, minor, radius).chance(mean, spread);
    double notClearChance = new ConvexRegion(notClear, major, minor, distance).chance(mean, spread);
    return new Chances(highRiskChance, 1 - Math.max(highRiskChance, notClearChance));
  }

  private static EncounterPlane plane(double[] miss, double major, double minor) {
    return EncounterPlane.of(miss[0], miss[1], major, minor);
  }

  private static double inSigmas(double chance) {
    return Normal.planeDistance(Math.min(1, Math.max(Double.MIN_NORMAL, chance)));
  }
}
