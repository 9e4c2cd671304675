package dev.nearmiss.propagation.internal.search;

import dev.nearmiss.encounter.Conjunction;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;

/**
 * Adds conjunctions where a pair stays in reach far from any minimum of its distance. The curved
 * model searches half an orbit either side of a conjunction, so no time in reach may be further
 * than that from one. Everything is fed in one direction of time, which may be either.
 */
final class Coverage {
  /**
   * The share of the shorter period that a conjunction covers on each side. The rest of the half
   * orbit, 50 s or more, takes in the time between samples, and makes neighbours overlap.
   */
  private static final double SHARE = 0.49;

  /** Bounds the memory of a long propagation: two days of samples. */
  private static final int MOST_OPEN = 10_000;

  private final Reach reach;
  private final Consumer<Conjunction> added;
  private final List<Moment> open = new ArrayList<>();
  private @Nullable Conjunction last;

  /** A time at which the pair may be in reach. Its covariances cost nothing unless needed. */
  record Moment(AbsoluteDate date, Supplier<Conjunction> conjunction) {}

  Coverage(Reach reach, Consumer<Conjunction> added) {
    this.reach = reach;
    this.added = added;
  }

  void note(Moment moment) {
    open.add(moment);
    if (open.size() == MOST_OPEN) {
      settle();
    }
  }

  /** Takes a conjunction that is reported anyway, after covering what it and the last do not. */
  void pass(Conjunction reported) {
    if (!open.isEmpty()) {
      double cover = cover(reported);
      open.removeIf(moment -> reported.getDate().isCloseTo(moment.date, cover));
      settle();
    }
    last = reported;
  }

  /** Covers every moment that has been noted. */
  void settle() {
    List<Moment> moments = List.copyOf(open);
    open.clear();
    for (int i = 0; i < moments.size(); i++) {
      if (last == null || !covers(last, moments.get(i).date)) {
        Conjunction first = moments.get(i).conjunction.get();
        if (reach.includes(first)) {
          last = furthestCovering(first, moments.subList(i, moments.size()));
          added.accept(last);
        }
      }
    }
  }

  /** The furthest conjunction in reach that still covers the first, so that few are needed. */
  private Conjunction furthestCovering(Conjunction first, List<Moment> moments) {
    double cover = cover(first);
    int end = 1;
    while (end < moments.size() && first.getDate().isCloseTo(moments.get(end).date, cover)) {
      end++;
    }
    for (int i = end - 1; i > 0; i--) {
      Conjunction candidate = moments.get(i).conjunction.get();
      if (reach.includes(candidate) && covers(candidate, first.getDate())) {
        return candidate;
      }
    }
    return first;
  }

  private static boolean covers(Conjunction conjunction, AbsoluteDate date) {
    return conjunction.getDate().isCloseTo(date, cover(conjunction));
  }

  private static double cover(Conjunction conjunction) {
    return SHARE
        * Math.min(
            conjunction.getPrimary().getOrbit().getKeplerianPeriod(),
            conjunction.getSecondary().getOrbit().getKeplerianPeriod());
  }
}
