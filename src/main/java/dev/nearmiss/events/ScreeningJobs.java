package dev.nearmiss.events;

import dev.nearmiss.internal.OrderedExecutor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a screening's jobs on an {@link OrderedExecutor}, or on the calling thread if there is only
 * one. The first job always runs alone, because Orekit's classes initialize each other in cycles.
 */
final class ScreeningJobs implements AutoCloseable {
  /** The executor lets jobs wait until their weights add up to this. */
  private static final long ALL_WAITING = 8 << 20;

  /** For each thread, the jobs that may wait: enough to keep all busy beside one slow pair. */
  private static final int JOBS_A_THREAD = 32;

  private final int threads;
  private final @Nullable OrderedExecutor executor;
  private boolean started;
  private long weight;

  ScreeningJobs(int threads) {
    this.threads = threads;
    this.executor = threads == 1 ? null : new OrderedExecutor(threads, () -> {});
  }

  /**
   * Adds a job, which returns a step to run in order on the calling thread.
   *
   * @param large whether it holds a large ephemeris, so that few others may wait beside it
   */
  void submit(boolean large, Supplier<Runnable> job) {
    OrderedExecutor pool = executor;
    if (pool == null || !started) {
      started = true;
      job.get().run();
    } else {
      weight += ALL_WAITING / (large ? threads + 1 : JOBS_A_THREAD * threads);
      unchecked(() -> pool.submit(() -> job.get()::run, weight));
    }
  }

  /** Adds a step that needs no computing. */
  void then(Runnable step) {
    OrderedExecutor pool = executor;
    if (pool == null) {
      step.run();
    } else {
      unchecked(() -> pool.then(step::run, weight));
    }
  }

  /** Runs the turns of a loop on all threads, and waits for them. */
  void loop(int count, IntConsumer turn) {
    if (count > 0) {
      turn.accept(0);
    }
    OrderedExecutor pool = executor;
    if (pool == null || count <= 2) {
      for (int i = 1; i < count; i++) {
        turn.accept(i);
      }
      return;
    }
    int size = 1 + count / (JOBS_A_THREAD * threads);
    for (int first = 1; first < count; first += size) {
      int from = first;
      Supplier<OrderedExecutor.Step> job =
          () -> {
            for (int i = from; i < Math.min(count, from + size); i++) {
              turn.accept(i);
            }
            return () -> {};
          };
      unchecked(() -> pool.submit(job, weight));
    }
    finish();
  }

  /** Runs all the steps that are left. */
  void finish() {
    if (executor != null) {
      unchecked(executor::finish);
    }
  }

  /** No step here writes anything, so only an interruption can throw. */
  private static void unchecked(OrderedExecutor.Step step) {
    try {
      step.run();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    if (executor != null) {
      executor.close();
    }
  }
}
