package dev.nearmiss.cli;

import dev.nearmiss.cli.Progress.Printing;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Reads several files at once and screens their objects on all threads, in bounded memory. The
 * results are printed on the calling thread, in the order of the input.
 */
final class Pipeline implements AutoCloseable {
  /** The heap to allow for each thread that may hold a few large ephemerides. */
  private static final long BYTES_A_THREAD = 48 << 20;

  /** The results that a source may be ahead by. They hold no trajectories, and are small. */
  private static final int MOST_AHEAD = 64;

  private static final Printing END = () -> {};

  /** What turns one input into jobs, in order. A job gives what is to be printed. */
  interface Source {
    void read(Consumer<Supplier<Printing>> jobs);
  }

  private final int lanes;
  private final ExecutorService readers;
  private final ExecutorService workers;
  private final Semaphore unfinished;
  private final Queue<BlockingQueue<CompletableFuture<Printing>>> open = new ArrayDeque<>();

  /** Orekit's classes initialize each other in cycles, which is safe on one thread only. */
  private final CountDownLatch warm = new CountDownLatch(1);

  private boolean started;

  Pipeline(int threads) {
    this.lanes =
        (int) Math.max(1, Math.min(threads, Runtime.getRuntime().maxMemory() / BYTES_A_THREAD));
    this.readers = Executors.newFixedThreadPool(lanes, Pipeline::daemon);
    this.workers = Executors.newFixedThreadPool(threads, Pipeline::daemon);
    this.unfinished = new Semaphore(Math.max(threads, 3 * lanes));
  }

  /** A reader that waits for standard input cannot be interrupted, and must not hold the exit. */
  private static Thread daemon(Runnable task) {
    var thread = new Thread(task);
    thread.setDaemon(true);
    return thread;
  }

  void add(Source source) throws IOException {
    BlockingQueue<CompletableFuture<Printing>> results = new ArrayBlockingQueue<>(MOST_AHEAD);
    boolean first = !started;
    started = true;
    open.add(results);
    // Sources start in order, so the one that is being printed always has a reader.
    readers.execute(
        () -> {
          var reading =
              CompletableFuture.runAsync(() -> read(source, first, results), Runnable::run);
          warm.countDown();
          try {
            results.put(reading.thenApply(nothing -> END));
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
          }
        });
    while (open.size() > 4 * lanes) {
      printNext();
    }
  }

  private void read(
      Source source, boolean first, BlockingQueue<CompletableFuture<Printing>> results) {
    if (!first) {
      waitFor(warm::await);
    }
    source.read(
        job -> {
          if (warm.getCount() > 0) {
            put(results, CompletableFuture.completedFuture(job.get()));
            warm.countDown();
          } else {
            waitFor(unfinished::acquire);
            put(
                results,
                CompletableFuture.supplyAsync(job, workers)
                    .whenComplete((printing, fault) -> unfinished.release()));
          }
        });
  }

  private static void put(
      BlockingQueue<CompletableFuture<Printing>> results, CompletableFuture<Printing> result) {
    waitFor(() -> results.put(result));
  }

  private interface Wait {
    void run() throws InterruptedException;
  }

  private static void waitFor(Wait wait) {
    try {
      wait.run();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the run has ended");
    }
  }

  private void printNext() throws IOException {
    BlockingQueue<CompletableFuture<Printing>> results = open.remove();
    try {
      Printing next;
      do {
        next = await(results.take());
        next.run();
      } while (next != END);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the screening was interrupted");
    }
  }

  /** Throws what a reader or a job threw, such as a fault of the options. */
  private static Printing await(CompletableFuture<Printing> result) {
    try {
      return result.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error cause) {
        throw cause;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  /** Prints the rest. */
  void finish() throws IOException {
    while (!open.isEmpty()) {
      printNext();
    }
  }

  @Override
  public void close() {
    readers.shutdownNow();
    workers.shutdownNow();
  }
}
