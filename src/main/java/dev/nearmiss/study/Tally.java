package dev.nearmiss.study;

import dev.nearmiss.inference.Likelihood;

/**
 * A summary of simulated observations. It does not depend on how they are divided among threads.
 */
interface Tally<T extends Tally<T>> {
  /** Counts an observation. If this throws, the tally is unchanged. */
  void add(Likelihood observation);

  void addAll(T other);

  /** The number of observations counted. */
  long size();
}
