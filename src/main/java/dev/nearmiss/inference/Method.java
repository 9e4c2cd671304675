package dev.nearmiss.inference;

/** A way to test a miss distance. All but {@link #EXACT} treat a pivot as standard normal. */
public enum Method {
  /** The estimate's distance from the tested value, in standard errors: the paper's w. */
  WALD,
  /** The signed root of the likelihood ratio statistic: the paper's r. */
  ROOT,
  /** The root with its higher-order correction: the paper's r*. Not monotone in the distance. */
  MODIFIED_ROOT,
  /**
   * The exact distribution of the root, at the least favourable true position. It is the only test
   * that keeps its stated error rate on the long, thin covariances of real orbits.
   */
  EXACT
}
