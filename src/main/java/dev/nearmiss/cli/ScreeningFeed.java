package dev.nearmiss.cli;

import dev.nearmiss.events.Notice;
import dev.nearmiss.events.ScreeningRun;
import dev.nearmiss.internal.Identity;
import dev.nearmiss.internal.OrderedExecutor;
import dev.nearmiss.internal.OrderedExecutor.Step;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.propagation.internal.arcs.Trajectories;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * Reads several files at once, and hands their objects to a screening in the order of the input.
 */
final class ScreeningFeed {
  /** How many element sets are handed over in one job. */
  private static final int GROUP = 16;

  private final TrajectoryFiles files;
  private final ScreeningRun run;
  private final UnaryOperator<Trajectory> completion;
  private final List<String> excluded;
  private final Set<String> matched = new HashSet<>();

  /**
   * Creates a feed.
   *
   * @param completion adds to an object what the fleet file knows of it
   * @param excluded the numbers, designators and names of the secondaries to pass over
   */
  ScreeningFeed(
      TrajectoryFiles files,
      ScreeningRun run,
      UnaryOperator<Trajectory> completion,
      List<String> excluded) {
    this.files = files;
    this.run = run;
    this.completion = completion;
    this.excluded = excluded.stream().map(Identity::canonical).distinct().toList();
  }

  OrderedExecutor.Source source(Path file) {
    return jobs -> {
      List<Runnable> group = new ArrayList<>();
      // An ephemeris may be large, so the reader of an archive stays at most one ephemeris ahead of
      // the screening.
      var ahead = new Semaphore(1);
      files.readCounting(
          file,
          (source, object) -> {
            group.add(() -> add(source, object));
            if (object.getTleEpoch().isEmpty()) {
              acquire(ahead);
              group.add(ahead::release);
              handOver(group, jobs);
            } else if (group.size() >= GROUP) {
              handOver(group, jobs);
            }
          },
          refusal -> {
            group.add(() -> run.add(Notice.of(Notice.Kind.REFUSED, Console.describe(refusal))));
            handOver(group, jobs);
          });
      handOver(group, jobs);
    };
  }

  private static void acquire(Semaphore permit) {
    try {
      permit.acquire();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the run has ended");
    }
  }

  private static void handOver(List<Runnable> group, Consumer<Supplier<Step>> jobs) {
    List<Runnable> steps = List.copyOf(group);
    group.clear();
    if (!steps.isEmpty()) {
      jobs.accept(() -> () -> steps.forEach(Runnable::run));
    }
  }

  void add(String source, Trajectory secondary) {
    Identity identity = Trajectories.ephemeris(secondary).identity();
    List<String> labels = excluded.stream().filter(identity::hasLabel).toList();
    matched.addAll(labels);
    if (labels.isEmpty()) {
      run.add(source, completion.apply(secondary));
    } else {
      String remark = identity.describe("the secondary") + " was passed over, by --exclude";
      run.add(Notice.of(Notice.Kind.REMARK, remark));
    }
  }

  /** A remark for each excluded label that no object had. */
  List<String> remarks() {
    return excluded.stream()
        .filter(label -> !matched.contains(label))
        .map(label -> "--exclude " + label + " matches no secondary")
        .toList();
  }
}
