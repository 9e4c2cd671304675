package dev.nearmiss.study;

import dev.nearmiss.inference.Likelihood;

/** A summary of simulated observations that does not depend on how they are shared out. */
interface Tally<T extends Tally<T>> {
  /** Counts an observation, or throws having counted nothing. */
  void add(Likelihood observation);

  void addAll(T other);

  /** The number of observations counted. */
  long size();
}
