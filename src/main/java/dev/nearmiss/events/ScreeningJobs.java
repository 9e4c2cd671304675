package dev.nearmiss.events;

import dev.nearmiss.internal.OrderedExecutor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a screening's jobs on an {@link OrderedExecutor}, or on the calling thread if only one
 * thread is wanted. The first job always runs alone: Orekit's classes initialize each other in
 * cycles, which can deadlock on several threads.
 */
final class ScreeningJobs implements AutoCloseable {
  /** The executor lets jobs wait until their weights, in bytes, add up to this. */
  private static final long ALL_WAITING = 8 << 20;

  /** A loop is cut into this many jobs for each thread. */
  private static final int PARTS_A_THREAD = 32;

  /** How many finished results may wait behind a slow job: one for each 64 kB of heap. */
  private static final long MOST_RESULTS = Runtime.getRuntime().maxMemory() >> 16;

  /**
   * A finished job: the step that reports its results on the calling thread, and the number of
   * those results.
   */
  record Done(Runnable step, int results) {}

  private final int threads;
  private final @Nullable OrderedExecutor executor;
  private final Semaphore unfinished;
  private final AtomicLong results = new AtomicLong();
  private boolean started;
  private long weight;

  ScreeningJobs(int threads) {
    this.threads = threads;
    this.unfinished = new Semaphore(3 * threads);
    this.executor = threads == 1 ? null : new OrderedExecutor(threads, () -> {});
  }

  /**
   * Adds a job. While one job is slow, the other threads go on with later jobs, for as long as the
   * waiting results fit in memory.
   *
   * @param large whether it holds a large ephemeris, so that few others may wait beside it
   * @param expected about how many results it will give, if that is known
   */
  void submit(boolean large, int expected, Supplier<Done> job) {
    OrderedExecutor pool = executor;
    if (pool == null || !started) {
      started = true;
      job.get().step.run();
      return;
    }
    while (results.get() + expected > MOST_RESULTS && pool.waiting() > 0) {
      unchecked(pool::runNext);
    }
    results.addAndGet(expected);
    unfinished.acquireUninterruptibly();
    weight += large ? ALL_WAITING / (threads + 1) : 0;
    unchecked(() -> pool.submit(() -> count(job, expected), weight));
  }

  private OrderedExecutor.Step count(Supplier<Done> job, int expected) {
    try {
      Done done = job.get();
      results.addAndGet(done.results - expected);
      return () -> {
        results.addAndGet(-done.results);
        done.step.run();
      };
    } finally {
      unfinished.release();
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

  /** Runs the iterations of a loop on all threads, and waits for them. */
  void loop(int count, IntConsumer iteration) {
    if (count > 0) {
      iteration.accept(0);
    }
    OrderedExecutor pool = executor;
    if (pool == null || count <= 2) {
      for (int i = 1; i < count; i++) {
        iteration.accept(i);
      }
      return;
    }
    int size = 1 + count / (PARTS_A_THREAD * threads);
    for (int first = 1; first < count; first += size) {
      int from = first;
      Supplier<OrderedExecutor.Step> job =
          () -> {
            for (int i = from; i < Math.min(count, from + size); i++) {
              iteration.accept(i);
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
