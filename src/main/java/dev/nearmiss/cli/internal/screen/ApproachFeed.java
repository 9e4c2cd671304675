package dev.nearmiss.cli.internal.screen;

import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.cli.internal.batch.Batch;
import dev.nearmiss.cli.internal.console.Progress;
import dev.nearmiss.cli.internal.screen.Windows.Window;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.propagation.Screening;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.report.internal.content.Entry;
import dev.nearmiss.report.internal.content.Words;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;

/** Screens secondaries on several threads, and feeds their approaches to a batch in order. */
final class ApproachFeed implements AutoCloseable {
  /** The secondaries in one job, which share their samples of the primary. */
  private static final int GROUP = 200;

  private final Trajectory primary;
  private final Search search;
  private final ConjunctionAssessor assessor;
  private final Batch batch;
  private final Progress progress;
  private final int threads;
  private final ExecutorService workers;
  private final Queue<CompletableFuture<Progress.Printing>> waiting = new ArrayDeque<>();
  private final Map<Window, Integer> screened = new LinkedHashMap<>();
  private final Set<String> failures = new HashSet<>();
  private final List<String> itself = new ArrayList<>();
  private final OldElements old = new OldElements();
  private long done;

  ApproachFeed(
      Trajectory primary,
      Search search,
      ConjunctionAssessor assessor,
      Batch batch,
      Progress progress,
      int threads) {
    this.primary = primary;
    this.search = search;
    this.assessor = assessor;
    this.batch = batch;
    this.progress = progress;
    this.threads = threads;
    this.workers = Executors.newFixedThreadPool(threads);
  }

  /** Reports a refused input, in its place. */
  void refuse(String reason) throws IOException {
    enqueue(CompletableFuture.completedFuture(() -> batch.refuse(reason)));
  }

  void screen(String source, List<Trajectory> secondaries) throws IOException {
    List<Trajectory> group = new ArrayList<>();
    Window shared = null;
    for (Trajectory secondary : secondaries) {
      Window window = null;
      String refusal = null;
      try {
        window = search.windows().of(primary, secondary);
      } catch (NearmissException e) {
        refusal = source + ": " + e.getMessage();
      }
      if (shared != null && (!shared.equals(window) || group.size() == GROUP)) {
        submit(source, List.copyOf(group), shared);
        group.clear();
      }
      shared = window;
      if (refusal == null) {
        group.add(secondary);
      } else {
        String reason = refusal;
        enqueue(CompletableFuture.completedFuture(() -> fail(reason)));
      }
    }
    if (shared != null) {
      submit(source, group, shared);
    }
  }

  private void submit(String source, List<Trajectory> group, Window window) throws IOException {
    Supplier<Progress.Printing> job =
        () -> {
          var results = search.finder().find(primary, group, window.interval(), search.radius());
          return () -> {
            for (Screening result : results) {
              report(source, result, window);
            }
          };
        };
    // Orekit's classes initialize each other in cycles, which is safe on one thread only.
    enqueue(
        done > 0
            ? CompletableFuture.supplyAsync(job, workers)
            : CompletableFuture.completedFuture(job.get()));
  }

  private void enqueue(CompletableFuture<Progress.Printing> outcome) throws IOException {
    waiting.add(outcome);
    while (!waiting.isEmpty() && (waiting.element().isDone() || waiting.size() > 2 * threads)) {
      Batch.await(waiting.remove()).run();
    }
  }

  private void report(String source, Screening result, Window window) throws IOException {
    for (Conjunction conjunction : result.getConjunctions()) {
      String radiusSource = Words.name(search.radiusSource());
      batch.add(source, () -> Entry.of(assessor.assess(conjunction), source, radiusSource));
    }
    if (!result.isPrimaryItself()) {
      old.note(primary, result.getSecondary(), window);
    }
    if (result.isPrimaryItself()) {
      itself.add(source + ": " + result.getFailure().orElseThrow().getMessage());
    } else if (result.getFailure().isPresent()) {
      fail(source + ": not fully screened: " + result.getFailure().get().getMessage());
    } else {
      screened.merge(window, 1, Integer::sum);
    }
    progress.advanceTo(++done);
  }

  /** A fault of the primary or the window would otherwise be told once for each of a catalogue. */
  private void fail(String reason) throws IOException {
    if (failures.add(reason)) {
      batch.refuse(reason);
    }
  }

  /** Feeds the rest, and returns lines that say what was screened. */
  List<String> finish() throws IOException {
    while (!waiting.isEmpty()) {
      Batch.await(waiting.remove()).run();
    }
    List<String> lines = new ArrayList<>();
    screened.forEach(
        (window, count) ->
            lines.add(
                count
                    + (count == 1 ? " secondary screened " : " secondaries screened ")
                    + search.windows().text(window.interval())));
    for (String note : itself) {
      if (screened.isEmpty()) {
        batch.refuse(note);
      } else {
        lines.add(Words.inert(note) + ", and was passed over");
      }
    }
    lines.addAll(old.remarks());
    return lines;
  }

  @Override
  public void close() {
    workers.shutdownNow();
  }
}
