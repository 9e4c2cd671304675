package dev.nearmiss.propagation.internal.search;

import java.util.Comparator;

/**
 * A short interval in which the bounds leave two objects possibly within a distance.
 *
 * @param second the secondary's place in its batch
 * @param first the primary's place in the fleet
 * @param from the start, in seconds from the search's origin
 * @param limit the distance, in metres, beyond which nothing matters then
 */
record Candidate(int second, int first, double from, double to, double limit) {
  static final Comparator<Candidate> BY_TIME = Comparator.comparingDouble(Candidate::from);
}
