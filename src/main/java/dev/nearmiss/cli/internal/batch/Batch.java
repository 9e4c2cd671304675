package dev.nearmiss.cli.internal.batch;

import dev.nearmiss.Verdict;
import dev.nearmiss.cli.internal.console.Console;
import dev.nearmiss.cli.internal.console.Output;
import dev.nearmiss.cli.internal.console.Progress;
import dev.nearmiss.cli.internal.options.BatchOptions;
import dev.nearmiss.report.internal.content.Entry;
import dev.nearmiss.report.internal.content.Report;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.orekit.errors.OrekitException;

/**
 * Assesses events on several threads and reports them in the order given, in bounded memory. A
 * fault in one is reported in its place, and the rest go on.
 */
public final class Batch implements AutoCloseable {
  /** Enough that the other threads stay busy while one works on a slow pair. */
  private static final int MOST_WAITING = 512;

  private static final long MOST_WAITING_BYTES = 8 << 20;
  private static final long FLUSH_NANOS = 100_000_000;

  private final Console console;
  private final Output output;
  private final Report report;
  private final Progress progress;
  private final ExecutorService workers;
  private final Queue<Waiting> waiting = new ArrayDeque<>();
  private final Counts counts = new Counts();
  private long bytesRead;
  private long lastFlush = System.nanoTime();

  private record Waiting(CompletableFuture<Progress.Printing> outcome, long bytesBefore) {}

  public Batch(Console console, Output output, Report report, Progress progress, int threads) {
    this.console = console;
    this.output = output;
    this.report = report;
    this.progress = progress;
    this.workers = Executors.newFixedThreadPool(threads);
  }

  /**
   * Adds an event.
   *
   * @param source what to blame for a fault that does not already name it
   */
  public void add(String source, Supplier<Entry> job) throws IOException {
    // Orekit's classes initialize each other in cycles, which is safe on one thread only.
    enqueue(
        counts.hasAssessed()
            ? CompletableFuture.supplyAsync(() -> attempt(source, job), workers)
            : CompletableFuture.completedFuture(attempt(source, job)));
  }

  /** Reports a refused input, in its place. */
  public void refuse(String reason) throws IOException {
    enqueue(CompletableFuture.completedFuture(() -> refusal(reason)));
  }

  /** Counts a file that is no message. */
  public void skip() {
    counts.countSkipped();
  }

  /** Notes how much input has been read in all, which the waiting events may hold. */
  public void setBytesRead(long bytes) {
    bytesRead = bytes;
  }

  /** Writes the rest, any remarks, and the count; returns the exit status. */
  public int finish(BatchOptions options, String... remarks) throws IOException {
    while (!waiting.isEmpty()) {
      writeNext();
    }
    progress.close();
    Arrays.stream(remarks).forEach(report::remark);
    report.finish();
    output.commit();
    Arrays.stream(remarks).forEach(console.err()::println);
    console.err().println(counts);
    return counts.status(options);
  }

  private Progress.Printing attempt(String source, Supplier<Entry> job) {
    try {
      Entry entry = job.get();
      Verdict verdict = entry.assessment().getVerdict();
      Report.Row row = report.prepare(entry);
      return () -> {
        row.write();
        counts.count(verdict);
      };
    } catch (RuntimeException e) {
      String cause =
          e instanceof OrekitException ? String.valueOf(e.getMessage()) : "internal error: " + e;
      return () -> refusal(cause.startsWith(source) ? cause : source + ": " + cause);
    }
  }

  private void refusal(String reason) throws IOException {
    output.writer().flush();
    console.complain(reason);
    report.refused(reason);
    counts.countRefused();
  }

  private void enqueue(CompletableFuture<Progress.Printing> outcome) throws IOException {
    waiting.add(new Waiting(outcome, bytesRead));
    while (!waiting.isEmpty()
        && (waiting.element().outcome.isDone()
            || waiting.size() > MOST_WAITING
            || bytesRead - waiting.element().bytesBefore > MOST_WAITING_BYTES)) {
      writeNext();
    }
  }

  private void writeNext() throws IOException {
    Progress.Printing outcome = await(waiting.remove().outcome);
    progress.aside(
        () -> {
          outcome.run();
          // On a terminal, a line left in the buffer could be cut in two by the bar.
          if (console.terminal() || System.nanoTime() - lastFlush > FLUSH_NANOS) {
            output.writer().flush();
            lastFlush = System.nanoTime();
          }
        });
  }

  public static Progress.Printing await(CompletableFuture<Progress.Printing> outcome) {
    try {
      return outcome.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof OutOfMemoryError cause) {
        throw cause;
      }
      throw e;
    }
  }

  @Override
  public void close() {
    workers.shutdownNow();
    progress.close();
  }
}
