package dev.nearmiss.encounter.internal.fit;

import dev.nearmiss.encounter.internal.states.Matrices;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.inference.Fit;
import dev.nearmiss.inference.Likelihood;
import dev.nearmiss.internal.Check;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The likelihood of a nonlinear motion. */
public final class MotionLikelihood implements Likelihood {
  private final Approaches approaches;

  /**
   * Every test and Pc ask for the same fit. It depends on the distance alone, so races are benign.
   */
  private volatile @Nullable Fitted last;

  private record Fitted(double distance, List<Fit> fits) {}

  public MotionLikelihood(Approaches approaches) {
    this.approaches = approaches;
  }

  @Override
  public double getEstimate() {
    return Matrices.norm(approaches.closest().miss);
  }

  @Override
  public double getStandardError() {
    Linearization closest = approaches.closest();
    return closest.plane(closest.miss).getStandardError();
  }

  @Override
  public List<Fit> fit(double distance) {
    Fitted fitted = last;
    if (fitted == null || fitted.distance != distance) {
      fitted = new Fitted(distance, approaches.fit(Check.nonNegative("the distance", distance)));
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
    return approaches.motion().dimension();
  }

  @Override
  public double[] getParameters(double[] offset) {
    return approaches.motion().parameters(Check.vector("the offset", offset, getDimension()));
  }

  @Override
  public Likelihood shiftedBy(double[] offset) {
    return new MotionLikelihood(
        approaches.observedAt(Check.vector("the offset", offset, getDimension()), 1));
  }

  @Override
  public Likelihood withScaledCovariance(double factor) {
    double scale = Math.sqrt(Check.positive("the covariance factor", factor));
    return new MotionLikelihood(approaches.observedAt(new double[getDimension()], scale));
  }
}
