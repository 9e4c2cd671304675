package dev.nearmiss.cli;

import dev.nearmiss.Verdict;
import dev.nearmiss.events.Notice;
import dev.nearmiss.report.internal.content.Entry;
import dev.nearmiss.report.internal.content.Report;
import dev.nearmiss.report.internal.content.Words;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.orekit.errors.OrekitException;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;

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
  private final ExecutorService workers;
  private final Queue<Waiting> waiting = new ArrayDeque<>();
  private final Counts counts = new Counts();
  private Progress progress;
  private @Nullable AbsoluteDate latest;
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
    enqueue(CompletableFuture.supplyAsync(() -> attempt(source, job), workers));
    // Orekit's classes initialize each other in cycles, which is safe on one thread only.
    while (!counts.hasAssessed() && !waiting.isEmpty()) {
      writeNext();
    }
  }

  /** Reports a refused input, in its place. */
  public void refuse(String reason) throws IOException {
    notice(Notice.of(Notice.Kind.REFUSED, reason));
  }

  /** Reports what was not looked at, in its place: in the output, and on standard error. */
  public void notice(Notice notice) throws IOException {
    enqueue(CompletableFuture.completedFuture(() -> tell(notice)));
  }

  /** Notes how much input has been read in all, which the waiting events may hold. */
  public void setBytesRead(long bytes) {
    bytesRead = bytes;
  }

  /** Waits for all that was added; returns the latest date assessed, if any. */
  public @Nullable AbsoluteDate drain() throws IOException {
    progress.close();
    long left = waiting.size();
    progress = new Progress(console, "assessments", () -> left);
    while (!waiting.isEmpty()) {
      progress.advanceTo(left - waiting.size());
      writeNext();
    }
    progress.close();
    return latest;
  }

  /** Writes the rest, any remarks, and the count; returns the exit status. */
  public int finish(BatchOptions options, String... remarks) throws IOException {
    drain();
    for (String remark : remarks) {
      tell(Notice.of(Notice.Kind.REMARK, remark));
    }
    report.finish();
    output.commit();
    console.err().println(counts);
    return counts.status(options, report.gravestEvent());
  }

  private Progress.Printing attempt(String source, Supplier<Entry> job) {
    try {
      Entry entry = job.get();
      Verdict verdict = entry.assessment().getVerdict();
      AbsoluteDate end =
          entry
              .assessment()
              .getWindow()
              .map(TimeInterval::getEndDate)
              .orElseGet(entry.assessment().getConjunction()::getDate);
      boolean dated = entry.anonymousEvent() == null;
      Report.Row row = report.prepare(entry);
      return () -> {
        row.write();
        counts.count(verdict);
        latest = dated && (latest == null || end.isAfter(latest)) ? end : latest;
      };
    } catch (RuntimeException e) {
      String cause = e instanceof OrekitException ? Console.describe(e) : "internal error: " + e;
      String reason = cause.startsWith(source) ? cause : source + ": " + cause;
      return () -> tell(Notice.of(Notice.Kind.REFUSED, reason));
    }
  }

  /** Skipped files are named in the output only; standard error has their count. */
  private void tell(Notice notice) throws IOException {
    if (notice.getKind() == Notice.Kind.REFUSED) {
      output.writer().flush();
      console.complain(notice.getMessage());
    } else if (notice.getKind() != Notice.Kind.SKIPPED && !output.isWatched()) {
      console.err().println(Words.inert(notice.getMessage()));
    }
    report.notice(notice);
    counts.count(notice.getKind());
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
    Progress.Printing outcome = watch(waiting.remove().outcome);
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

  /** Keeps the progress bar alive while a long job, such as a simulation, runs. */
  private Progress.Printing watch(CompletableFuture<Progress.Printing> outcome) {
    while (console.terminal() && !outcome.isDone()) {
      outcome
          .handle((done, fault) -> true)
          .completeOnTimeout(false, FLUSH_NANOS, TimeUnit.NANOSECONDS)
          .join();
      progress.refresh();
    }
    return await(outcome);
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
