package dev.nearmiss;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.EphemerisWindow;
import dev.nearmiss.encounter.Model;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.internal.states.Biases;
import dev.nearmiss.encounter.internal.window.WindowLikelihood;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.inference.ErrorLaw;
import dev.nearmiss.inference.Likelihood;
import dev.nearmiss.internal.Normal;
import dev.nearmiss.internal.dynamics.Matrices;
import dev.nearmiss.internal.dynamics.StateVectors;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.orekit.frames.LOFType;
import org.orekit.propagation.StateCovariance;
import org.orekit.utils.PVCoordinates;

/**
 * The least likelihood root over the ranges of a conjunction's {@linkplain Conjunction#getBiases
 * biases}, under any model.
 *
 * <p>A bias is u g, with a known vector g and an unknown u from −1 to 1. Add g gᵀ/μ to the
 * covariance for each bias, and let r′ be the root with that wider covariance. If a random error z
 * and the biases together cause a collision, then |z|² + Σ μ u² ≥ r′², so |z|² ≥ r′² − Σ μ. That
 * holds for any weights μ. It is an equality for the best weights, which have a closed form in the
 * encounter plane.
 */
final class BiasedRoot {
  /** A smaller weight gains little, and makes the covariance so long that it is slow to fit. */
  private static final double LEAST_WEIGHT = 0.1;

  /** The weight of each bias over a window, where the best weights would change with time. */
  private static final double WINDOW_WEIGHT = 0.5;

  private BiasedRoot() {}

  /** The root of a short encounter at a distance; 0 where it cannot be found. */
  static double inPlane(Conjunction conjunction, Model model, double distance) {
    try {
      double[][] axes = Matrices.planeNormalTo(conjunction.getRelativeState().getVelocity());
      double[][] covariance =
          conjunction.getCombinedCovariance().getSubMatrix(0, 2, 0, 2).getData();
      Biases.WorstCase worst =
          Biases.worstCase(
              Matrices.times(axes, conjunction.getRelativeState().getPosition().toArray()),
              Matrices.congruence(axes, covariance),
              conjunction.getBiases().stream()
                  .map(g -> Matrices.times(axes, g.getPosition().toArray()))
                  .toArray(double[][]::new),
              distance);
      double[] weights =
          Arrays.stream(worst.shifts())
              .map(s -> Math.max(LEAST_WEIGHT, s * worst.root()))
              .toArray();
      Likelihood likelihood = model.getLikelihood(widened(conjunction, weights));
      double root = reduced(likelihood.fit(distance).get(0).getRoot(), weights);
      // The wider covariance may allow a second approach, and so need a window. Then return the
      // root that gives the window's p in a plane.
      return likelihood.isOverWindow()
          ? Math.min(root, Normal.planeDistance(ErrorLaw.NORMAL.getWindowPValue(root)))
          : root;
    } catch (NearmissException e) {
      return 0;
    }
  }

  /** The root over a window, at a distance plus the rest of the allowance; 0 if it is not found. */
  static double overWindow(Conjunction conjunction, double distance) {
    double[] weights = {WINDOW_WEIGHT, WINDOW_WEIGHT};
    try {
      Conjunction wide = widened(conjunction, weights);
      if (conjunction.getRegime() instanceof EphemerisWindow along) {
        if (conjunction.getCrossCovariance().isPresent()) {
          // The pair has one correlation for all dates, but widening would change it at each date.
          return 0;
        }
        double radius = conjunction.getHardBodyRadius();
        wide =
            wide.following(
                along::getPrimaryAt,
                date ->
                    widened(
                            Conjunction.of(
                                along.getPrimaryAt(date), along.getSecondaryAt(date), radius),
                            weights)
                        .getSecondary(),
                along.getWindow().orElseThrow());
      }
      return undirectedRoot(wide, distance, weights);
    } catch (NearmissException e) {
      return 0;
    }
  }

  private static double undirectedRoot(Conjunction wide, double distance, double[] weights) {
    if (!(Model.CURVED.getLikelihood(wide) instanceof WindowLikelihood window)) {
      return 0;
    }
    return reduced(
        window
            .fit(distance, t -> undirected(wide.getAllowanceAt(wide.getDate().shiftedBy(t))), true)
            .getRoot(),
        weights);
  }

  /** The part of an allowance, in metres, whose direction is not known. */
  static double undirected(Allowance allowance) {
    return Math.max(0, allowance.getMetres() - allowance.getDirectedMetres());
  }

  private static double reduced(double root, double[] weights) {
    return root > 0 ? Math.sqrt(Math.max(0, root * root - Arrays.stream(weights).sum())) : 0;
  }

  /** Adds the biases to the secondary's covariance. */
  private static Conjunction widened(Conjunction pair, double[] weights) {
    ObjectState old = pair.getSecondary();
    double[][] c = old.getCovariance().getMatrix().getData();
    double[][] axes = StateVectors.rtnAxes(old.getOrbit().getPVCoordinates());
    int size = old.hasVelocityCovariance() ? 6 : 3;
    List<PVCoordinates> biases = pair.getBiases();
    for (int k = 0; k < biases.size(); k++) {
      double[] g = StateVectors.rotate(axes, StateVectors.of(biases.get(k)));
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
          c[i][j] += g[i] * g[j] / weights[k];
        }
      }
    }
    var covariance =
        new StateCovariance(
            new Array2DRowRealMatrix(c, false), old.getDate(), LOFType.QSW_INERTIAL);
    ObjectState wider = old.withEstimate(old.getOrbit(), covariance);
    Conjunction wide = pair.withStates(pair.getPrimary(), wider);
    // The allowance for rounding is inferred from the covariance's digits, which the sums above
    // have hidden. Put that allowance back.
    double lost = pair.getAllowance().getMetres() - wide.getAllowance().getMetres();
    return lost <= 0
        ? wide
        : pair.withStates(
            pair.getPrimary(),
            wider.withAllowance(
                old.getAllowance().plus(Allowance.of(Allowance.Cause.ROUNDING, lost))));
  }
}
