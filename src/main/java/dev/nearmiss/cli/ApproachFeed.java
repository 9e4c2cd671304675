package dev.nearmiss.cli;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.events.Notice;
import dev.nearmiss.internal.OrderedExecutor;
import dev.nearmiss.internal.OrderedExecutor.Step;
import dev.nearmiss.propagation.Fleet;
import dev.nearmiss.propagation.Screening;
import dev.nearmiss.propagation.Trajectory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Makes the jobs of a run: the fleet's members against each other, and each file's objects. */
final class ApproachFeed {
  /** The pairs of element sets in one job: enough to outweigh the handing over. */
  private static final int PAIRS = 64;

  private final Fleet fleet;
  private final Search search;
  private final Exclusions exclusions;
  private final Reporter reporter;
  private final boolean endless;

  /** The size of the fleet's files, which stands in the progress bar for its own pairs. */
  private final long fleetBytes;

  /** The least distance so far, or zero once anything is in reach. */
  private final DoubleAccumulator nearest =
      new DoubleAccumulator(Math::min, Double.POSITIVE_INFINITY);

  ApproachFeed(
      Fleet fleet, Search search, Exclusions exclusions, Reporter reporter, long fleetBytes) {
    this.fleetBytes = fleetBytes;
    this.fleet = fleet;
    this.search = search;
    this.exclusions = exclusions;
    this.reporter = reporter;
    long open = fleet.getMembers().stream().filter(search::isEndless).count();
    this.endless = open > 0;
    if (open > 1) {
      throw noWindow();
    }
  }

  private static UsageException noWindow() {
    return new UsageException("element sets have no span of their own; give both --from and --to");
  }

  /** Screens the members, each named by its file, against each other. */
  OrderedExecutor.Source members(List<String> sources) {
    return jobs -> {
      for (int i = 1; i < sources.size(); i++) {
        int index = i;
        long bytes = (long) (fleetBytes * Math.pow((i + 1.0) / sources.size(), 2));
        jobs.accept(
            () ->
                together(
                    List.of(print(sources.get(index), true, fleet.screenMember(index))), bytes));
      }
    };
  }

  OrderedExecutor.Source secondaries(TrajectoryFiles files, Path file) {
    return jobs -> {
      var group = new Group(files, jobs);
      files.readCounting(
          file, group::add, refusal -> group.tell(Notice.Kind.REFUSED, Console.describe(refusal)));
      group.submit();
    };
  }

  /** The next job of one file. */
  private final class Group {
    private final TrajectoryFiles files;
    private final Consumer<Supplier<Step>> jobs;
    private final List<Supplier<Step>> parts = new ArrayList<>();

    Group(TrajectoryFiles files, Consumer<Supplier<Step>> jobs) {
      this.files = files;
      this.jobs = jobs;
    }

    void add(String source, Trajectory secondary) {
      if (exclusions.covers(secondary)) {
        tell(Notice.Kind.REMARK, Result.nameOf(secondary) + " was passed over, by --exclude");
      } else if (endless && search.isEndless(secondary)) {
        throw noWindow();
      } else {
        parts.add(() -> print(source, false, fleet.screen(secondary)));
        // An ephemeris may be large, so none waits for others.
        if (secondary.getTleEpoch().isEmpty()
            || parts.size() * fleet.getMembers().size() >= PAIRS) {
          submit();
        }
      }
    }

    void tell(Notice.Kind kind, String message) {
      parts.add(() -> () -> reporter.tell(kind, message));
      if (parts.size() >= PAIRS) {
        submit();
      }
    }

    void submit() {
      if (parts.isEmpty()) {
        return;
      }
      List<Supplier<Step>> job = List.copyOf(parts);
      long bytes = fleetBytes + files.bytesRead();
      parts.clear();
      jobs.accept(() -> together(job.stream().map(Supplier::get).toList(), bytes));
    }
  }

  private Step together(List<Step> printings, long bytes) {
    return () -> {
      for (Step printing : printings) {
        printing.run();
      }
      reporter.progress().advanceTo(bytes / 1000);
    };
  }

  private Step print(String source, boolean member, Screening screening) {
    if (!screening.getConjunctions().isEmpty()) {
      nearest.accumulate(0);
    }
    double least = nearest.get();
    // A little beyond the least, so that the first of two equals wins on any number of threads.
    Conjunction candidate = least > 0 ? screening.findNearest(least + 1).orElse(null) : null;
    if (candidate != null) {
      nearest.accumulate(Account.distance(candidate));
    }
    Result result = Result.of(source, member, screening, candidate);
    return () -> reporter.result(result);
  }
}
