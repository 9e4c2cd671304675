package dev.nearmiss.study;

/** The side on which a confidence interval misses the true distance. */
public enum Tail {
  /** The truth is below the lower limit: the pass is called safer than it is. */
  LEFT,
  /** The truth is above the upper limit: the pass is called closer than it is. */
  RIGHT
}
