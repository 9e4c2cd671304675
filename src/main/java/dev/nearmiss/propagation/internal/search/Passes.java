package dev.nearmiss.propagation.internal.search;

import dev.nearmiss.encounter.Conjunction;
import java.util.ArrayList;
import java.util.List;

/**
 * Keeps the closest candidate of each pass. Candidates belong to one pass unless the objects turn
 * from receding to closing between them, so neither the joint of two segments nor rounding in a
 * constant distance makes a second approach. Everything is fed in order of date.
 */
final class Passes {
  /** How far, in metres, the distance must rise between two approaches: well above rounding. */
  static final double RISE = 1e-3;

  private final List<Conjunction> kept = new ArrayList<>();
  private final List<Coverage.Moment> near = new ArrayList<>();
  private double peak = Double.POSITIVE_INFINITY;
  private double lastDistance;
  private boolean wasClosing = true;

  /** Notes a sample of the distance. */
  void see(double distance, boolean closing) {
    if (closing && !wasClosing) {
      peak = Math.max(peak, Math.max(lastDistance, distance));
    }
    lastDistance = distance;
    wasClosing = closing;
  }

  /** Ends the pass: the objects went out of reach, or nothing is known of them for a while. */
  void interrupt() {
    peak = Double.POSITIVE_INFINITY;
  }

  void offer(Conjunction candidate) {
    int last = kept.size() - 1;
    if (last < 0 || peak > Math.max(distance(kept.get(last)), distance(candidate)) + RISE) {
      kept.add(candidate);
      peak = 0;
    } else if (distance(candidate) < distance(kept.get(last))) {
      kept.set(last, candidate);
      peak = 0;
    }
  }

  /** Notes a time at which the objects may be in reach. */
  void note(Coverage.Moment moment) {
    near.add(moment);
  }

  List<Conjunction> minima() {
    return kept;
  }

  /** Feeds the times in reach and the minima among them, once no minimum can be replaced. */
  void feed(Coverage coverage) {
    int next = 0;
    for (Coverage.Moment moment : near) {
      while (next < kept.size() && kept.get(next).getDate().isBefore(moment.date())) {
        coverage.pass(kept.get(next++));
      }
      coverage.note(moment);
    }
    if (next < kept.size()) {
      coverage.pass(kept.get(next));
    }
    coverage.settle();
  }

  private static double distance(Conjunction conjunction) {
    return conjunction.getRelativeState().getPosition().getNorm();
  }
}
