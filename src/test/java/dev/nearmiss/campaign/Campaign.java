package dev.nearmiss.campaign;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;

/**
 * Plants grazing collisions, or clean passes, in every kind of source, and counts the verdicts. The
 * arguments are {@code collisions} or {@code passes}, the first case's number, how many to run, and
 * optionally the only kinds to run among them.
 */
public final class Campaign {
  /** The truth's own error, in metres, by which a trajectory may seem to exceed its allowance. */
  static final double TRUTH_ERROR = 0.05;

  private Campaign() {}

  static List<Trial.Result> run(boolean clean, long first, int count) {
    return LongStream.range(first, first + count)
        .mapToObj(number -> new Trial(number, clean).run())
        .toList();
  }

  public static void main(String[] arguments) {
    if (arguments.length < 3 || !List.of("collisions", "passes").contains(arguments[0])) {
      throw new IllegalArgumentException("usage: Campaign collisions|passes FIRST COUNT [KIND...]");
    }
    boolean clean = arguments[0].equals("passes");
    List<Trial.Kind> kinds = Arrays.stream(arguments).skip(3).map(Trial.Kind::valueOf).toList();
    long first = Long.parseLong(arguments[1]);
    Map<String, Map<Trial.Outcome, Integer>> counts = new TreeMap<>();
    for (long number = first; number < first + Long.parseLong(arguments[2]); number++) {
      var trial = new Trial(number, clean);
      if (!kinds.isEmpty() && !kinds.contains(trial.kind())) {
        continue;
      }
      Trial.Result result = trial.run();
      if (result.outcome() != (clean ? Trial.Outcome.CLEARED : Trial.Outcome.FLAGGED)
          || result.excess() > TRUTH_ERROR) {
        System.out.println(result);
      }
      for (String group : List.of(result.kind() + " " + result.regime(), "all")) {
        counts
            .computeIfAbsent(group, unused -> new TreeMap<>())
            .merge(result.outcome(), 1, Integer::sum);
      }
    }
    counts.forEach((group, outcomes) -> System.out.println(group + ": " + outcomes));
  }
}
