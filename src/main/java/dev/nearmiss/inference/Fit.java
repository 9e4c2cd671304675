package dev.nearmiss.inference;

/**
 * The constrained maximum of a {@link Likelihood}: its most likely point with a given miss
 * distance.
 */
public interface Fit {
  /** {@return the model, linearized at this point, as a problem in its encounter plane} */
  EncounterPlane getPlane();

  /** {@return the likelihood root r: positive where the given distance is below the estimate} */
  double getRoot();

  /** {@return r − r*, which is infinite where the likelihood is flat around this point} */
  double getCorrection();

  /** {@return this point's standardized offset from the observation} */
  double[] getOffset();

  /** {@return the miss distance's gradient here, in metres per unit of standardized offset} */
  double[] getGradient();

  /** {@return the time of this point's closest approach, in seconds after the model's date} */
  double getTimeShift();
}
