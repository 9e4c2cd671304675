package dev.nearmiss.propagation.internal.search;

import java.util.Comparator;

/**
 * A short interval in which the bounds cannot rule out that two objects are within the screening
 * volume.
 *
 * @param second the secondary's index in its batch
 * @param first the primary's index in the fleet
 * @param from the start, in seconds from the search's origin
 * @param limit an upper bound on the screening volume's radius during the interval, in metres
 */
record Candidate(int second, int first, double from, double to, double limit) {
  static final Comparator<Candidate> BY_TIME = Comparator.comparingDouble(Candidate::from);
}
