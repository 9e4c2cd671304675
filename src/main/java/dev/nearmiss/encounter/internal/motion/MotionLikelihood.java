package dev.nearmiss.encounter.internal.motion;

import static dev.nearmiss.internal.dynamics.Matrices.norm;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.inference.Fit;
import dev.nearmiss.inference.Likelihood;
import dev.nearmiss.internal.Check;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The likelihood of a single approach under a nonlinear motion: the one nearest the states' date.
 */
public final class MotionLikelihood implements Likelihood {
  private final Motion motion;
  private final Linearization closest;

  /** The last fit, since p and Pc ask for the same one. Threads that race compute the same fit. */
  private volatile @Nullable Fitted last;

  private record Fitted(double distance, List<Fit> fits) {}

  public MotionLikelihood(Motion motion) {
    Linearization line = ConstrainedSearch.linearize(motion, new double[motion.dimension()], 0);
    if (line == null) {
      throw new NearmissException("the motion has no closest approach with uncertainty across it");
    }
    this.motion = motion;
    this.closest = line;
  }

  public Motion motion() {
    return motion;
  }

  /** The linearization that gives the fitted plane at a distance. */
  public Linearization tangent(double distance) {
    return ((MotionFit) fit(distance).get(0)).planeLine();
  }

  @Override
  public double getEstimate() {
    return norm(closest.miss);
  }

  @Override
  public double getStandardError() {
    return closest.plane(closest.miss).getStandardError();
  }

  @Override
  public List<Fit> fit(double distance) {
    Fitted fitted = last;
    if (fitted == null || fitted.distance != distance) {
      Fit fit =
          ConstrainedSearch.from(closest, motion, Check.nonNegative("the distance", distance));
      fitted = new Fitted(distance, fit == null ? List.of() : List.of(fit));
      last = fitted;
    }
    if (fitted.fits.isEmpty()) {
      throw new NearmissException(
          "the search for the likeliest pass at " + distance + " m did not converge");
    }
    return fitted.fits;
  }

  @Override
  public int getDimension() {
    return motion.dimension();
  }

  @Override
  public double[] getParameters(double[] offset) {
    return motion.parameters(Check.vector("the offset", offset, getDimension()));
  }

  @Override
  public Likelihood shiftedBy(double[] offset) {
    return new MotionLikelihood(
        motion.observedAt(Check.vector("the offset", offset, getDimension()), 1));
  }

  @Override
  public Likelihood withScaledCovariance(double factor) {
    double scale = Math.sqrt(Check.positive("the covariance factor", factor));
    return new MotionLikelihood(motion.observedAt(new double[getDimension()], scale));
  }
}
