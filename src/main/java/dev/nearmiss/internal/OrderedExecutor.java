package dev.nearmiss.internal;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Runs jobs on several threads, in bounded memory. Each job gives a step, such as printing its
 * result, and the steps run on the calling thread in the order in which the jobs were given.
 */
public final class OrderedExecutor implements AutoCloseable {

  /** Enough that the other threads stay busy while one works on a slow pair. */
  private static final int MOST_WAITING = 512;

  /** Jobs that have not started hold their input, which every garbage collection must copy. */
  private static final int MOST_NOT_STARTED = 64;

  /** The input that the waiting jobs may hold. */
  private static final long MOST_WAITING_BYTES = 8 << 20;

  /** The heap to allow for each source that is being read, which may hold large ephemerides. */
  private static final long BYTES_A_READER = 48 << 20;

  /** The most steps that a source may queue. Every garbage collection must copy what they hold. */
  private static final int MOST_AHEAD = 16;

  private static final long TICK_MILLISECONDS = 100;
  private static final Step END = () -> {};

  /** The part of a job that must run in order, on the calling thread. */
  public interface Step {
    void run() throws IOException;
  }

  /** Turns one input, such as a file, into jobs, in order. */
  public interface Source {
    void read(Consumer<Supplier<Step>> jobs);
  }

  /** The steps of one job or one source, which {@link #END} follows. */
  private record Waiting(BlockingQueue<CompletableFuture<Step>> steps, long bytesBefore) {}

  private final int mostReaders;
  private final ExecutorService readers;
  private final ExecutorService workers;
  private final Semaphore unfinished;
  private final AtomicInteger notStarted = new AtomicInteger();
  private final Semaphore queueHalfEmpty = new Semaphore(0);
  private final Runnable tick;
  private final Queue<Waiting> waiting = new ArrayDeque<>();

  /**
   * The first job runs alone. Orekit's classes initialize each other in cycles, which could
   * deadlock.
   */
  private final CountDownLatch firstJobDone = new CountDownLatch(1);

  private boolean reading;

  /** The tick is called every 100 ms during a long wait, for example to refresh a progress bar. */
  public OrderedExecutor(int threads, Runnable tick) {
    this.mostReaders =
        (int) Math.max(1, Math.min(threads, Runtime.getRuntime().maxMemory() / BYTES_A_READER));
    this.readers = Executors.newFixedThreadPool(mostReaders, OrderedExecutor::daemon);
    this.workers = Executors.newFixedThreadPool(threads, OrderedExecutor::daemon);
    this.unfinished = new Semaphore(Math.max(threads, 3 * mostReaders));
    this.tick = tick;
  }

  /**
   * A reader that waits for standard input cannot be interrupted, and must not block the JVM's
   * exit.
   */
  private static Thread daemon(Runnable task) {
    var thread = new Thread(task);
    thread.setDaemon(true);
    return thread;
  }

  /**
   * Adds a job. {@code bytesRead} is the input read so far, which limits how much may wait in
   * memory.
   */
  public void submit(Supplier<Step> job, long bytesRead) throws IOException {
    if (notStarted.get() >= MOST_NOT_STARTED) {
      awaitWorkers();
    }
    notStarted.incrementAndGet();
    Supplier<Step> counted =
        () -> {
          if (notStarted.decrementAndGet() == MOST_NOT_STARTED / 2) {
            queueHalfEmpty.release();
          }
          return job.get();
        };
    add(CompletableFuture.supplyAsync(counted, workers), bytesRead);
  }

  /** Waits until half of the queued jobs have started, and runs the steps that become ready. */
  private void awaitWorkers() throws IOException {
    queueHalfEmpty.drainPermits();
    try {
      while (notStarted.get() > MOST_NOT_STARTED / 2
          && !queueHalfEmpty.tryAcquire(TICK_MILLISECONDS, TimeUnit.MILLISECONDS)) {
        tick.run();
        while (isNextReady()) {
          runNext();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the run was interrupted");
    }
  }

  private boolean isNextReady() {
    return !waiting.isEmpty()
        && !waiting.element().steps.isEmpty()
        && waiting.element().steps.stream().allMatch(CompletableFuture::isDone);
  }

  /** Adds a step that needs no computing. */
  public void then(Step step, long bytesRead) throws IOException {
    add(CompletableFuture.completedFuture(step), bytesRead);
  }

  private void add(CompletableFuture<Step> step, long bytesRead) throws IOException {
    var steps =
        new ArrayBlockingQueue<>(2, false, List.of(step, CompletableFuture.completedFuture(END)));
    waiting.add(new Waiting(steps, bytesRead));
    while (!waiting.isEmpty()
        && (isNextReady()
            || waiting.size() > MOST_WAITING
            || bytesRead - waiting.element().bytesBefore > MOST_WAITING_BYTES)) {
      runNext();
    }
  }

  /** Adds the jobs of a source, which is read on its own thread, in parallel with the next few. */
  public void read(Source source) throws IOException {
    BlockingQueue<CompletableFuture<Step>> steps = new ArrayBlockingQueue<>(MOST_AHEAD);
    boolean first = !reading;
    reading = true;
    waiting.add(new Waiting(steps, 0));
    // Sources start in order, so the one whose steps are running always has a reader.
    readers.execute(
        () -> {
          var read = CompletableFuture.runAsync(() -> read(source, first, steps), Runnable::run);
          firstJobDone.countDown();
          try {
            steps.put(read.thenApply(nothing -> END));
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
          }
        });
    while (waiting.size() > 4 * mostReaders) {
      runNext();
    }
  }

  private void read(Source source, boolean first, BlockingQueue<CompletableFuture<Step>> steps) {
    if (!first) {
      waitFor(firstJobDone::await);
    }
    source.read(
        job -> {
          if (firstJobDone.getCount() > 0) {
            waitFor(() -> steps.put(CompletableFuture.completedFuture(job.get())));
            firstJobDone.countDown();
          } else {
            waitFor(unfinished::acquire);
            CompletableFuture<Step> step =
                CompletableFuture.supplyAsync(job, workers)
                    .whenComplete((done, fault) -> unfinished.release());
            waitFor(() -> steps.put(step));
          }
        });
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

  /** The number of jobs and sources whose steps have not run. */
  public int waiting() {
    return waiting.size();
  }

  /** Runs the steps of the oldest job or source. */
  public void runNext() throws IOException {
    BlockingQueue<CompletableFuture<Step>> steps = waiting.remove().steps;
    try {
      for (Step next = await(steps.take()); next != END; next = await(steps.take())) {
        next.run();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the run was interrupted");
    }
  }

  /** Throws what a reader or a job threw, such as a fault of the options. */
  private Step await(CompletableFuture<Step> step) throws InterruptedException {
    while (true) {
      try {
        return step.get(TICK_MILLISECONDS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException e) {
        tick.run();
      } catch (ExecutionException e) {
        if (e.getCause() instanceof Error cause) {
          throw cause;
        }
        throw e.getCause() instanceof RuntimeException cause ? cause : new CompletionException(e);
      }
    }
  }

  /** Runs all the steps that are left. */
  public void finish() throws IOException {
    while (!waiting.isEmpty()) {
      runNext();
    }
  }

  @Override
  public void close() {
    readers.shutdownNow();
    workers.shutdownNow();
  }
}
