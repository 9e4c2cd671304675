package dev.nearmiss.cli;

import dev.nearmiss.Verdict;
import dev.nearmiss.events.Notice;
import dev.nearmiss.internal.OrderedExecutor;
import dev.nearmiss.report.internal.content.ConjunctionResult;
import dev.nearmiss.report.internal.content.Report;
import java.io.IOException;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.orekit.errors.OrekitException;
import org.orekit.time.AbsoluteDate;

/**
 * Assesses events on several threads and reports them in the order given, in bounded memory. A
 * fault in one is reported in its place, and the rest go on.
 */
final class Batch implements AutoCloseable {
  private static final long FLUSH_NANOS = 100_000_000;

  private final Console console;
  private final Output output;
  private final Report report;
  private final NoticePrinter printer;
  private final OrderedExecutor executor;
  private final Map<Verdict, Long> verdicts = new EnumMap<>(Verdict.class);
  private final Map<Notice.Kind, Long> notices = new EnumMap<>(Notice.Kind.class);

  /** The verdicts of the results whose passes are not over. */
  private final Set<Verdict> coming = EnumSet.noneOf(Verdict.class);

  private Progress progress;
  private @Nullable AbsoluteDate latest;
  private long bytesRead;

  private long lastFlush = System.nanoTime();

  Batch(Console console, Output output, Report report, Progress progress, int threads) {
    this.console = console;
    this.output = output;
    this.report = report;
    this.printer = new NoticePrinter(console, output);
    this.progress = progress;
    this.executor = new OrderedExecutor(threads, () -> this.progress.refresh());
  }

  /**
   * Adds an event.
   *
   * @param source the name to put before an error message that does not already start with it
   */
  void add(String source, Supplier<ConjunctionResult> job) throws IOException {
    executor.submit(() -> besideProgress(attempt(source, job)), bytesRead);
    // Orekit's classes initialize each other in cycles, which can deadlock on several threads. So
    // wait until one event has been assessed.
    if (verdicts.isEmpty()) {
      executor.finish();
    }
  }

  /** Reports a refused input, in order among the results. */
  void refuse(String reason) throws IOException {
    notice(Notice.of(Notice.Kind.REFUSED, reason));
  }

  /** Reports a notice, in order among the results. */
  void notice(Notice notice) throws IOException {
    executor.then(besideProgress(() -> tell(notice)), bytesRead);
  }

  /**
   * Sets the total number of bytes read so far. The executor uses it to limit the memory of waiting
   * events.
   */
  void setBytesRead(long bytes) {
    bytesRead = bytes;
  }

  /** Waits for all that was added; returns the latest date assessed, if any. */
  @Nullable AbsoluteDate drain() throws IOException {
    progress.close();
    long left = executor.waiting();
    progress = new Progress(console, "assessments", () -> left);
    while (executor.waiting() > 0) {
      progress.advanceTo(left - executor.waiting());
      executor.runNext();
    }
    progress.close();
    return latest;
  }

  /**
   * Writes the remaining results, any remarks and the closing counts, and returns the exit status.
   */
  int finish(BatchOptions options, String... remarks) throws IOException {
    drain();
    for (String remark : remarks) {
      tell(Notice.of(Notice.Kind.REMARK, remark));
    }

    report.finish();
    output.commit();
    printer.finish();
    console.err().println(counts());
    return status(options);
  }

  /**
   * The exit status. For {@code --fail-on}, an unsearched time or an unsupported level counts as an
   * UNRESOLVED event.
   */
  private int status(BatchOptions options) {
    Optional<Verdict> worst =
        options.judgesEvents() ? report.worstVerdict() : coming.stream().findFirst();
    boolean mayHide =
        notices.containsKey(Notice.Kind.UNSEARCHED) || notices.containsKey(Notice.Kind.UNSUPPORTED);
    if (worst.filter(options::failsOn).isPresent()
        || (mayHide && options.failsOn(Verdict.UNRESOLVED))) {
      return Exit.FAIL_ON;
    }
    return notices.containsKey(Notice.Kind.REFUSED) ? Exit.REFUSED : Exit.DONE;
  }

  private String counts() {
    long assessed = verdicts.values().stream().mapToLong(Long::longValue).sum();
    long refused = notices.getOrDefault(Notice.Kind.REFUSED, 0L);
    long skipped = notices.getOrDefault(Notice.Kind.SKIPPED, 0L);
    var counts = new StringJoiner(", ", assessed + " assessed: ", "; " + refused + " refused");
    for (Verdict verdict : Verdict.values()) {
      counts.add(verdicts.getOrDefault(verdict, 0L) + " " + verdict);
    }
    return counts + (skipped > 0 ? "; " + skipped + " skipped, not being messages" : "");
  }

  /**
   * Assesses and prepares one result, on any thread. The step that it returns reports the result or
   * its fault, and must run on the batch's own thread, in order.
   */
  private OrderedExecutor.Step attempt(String source, Supplier<ConjunctionResult> job) {
    try {
      ConjunctionResult result = job.get();
      Report.Row row = report.prepare(result);
      return () -> {
        row.write();
        verdicts.merge(result.verdict(), 1L, Long::sum);
        if (!report.hasPassed(result)) {
          coming.add(result.verdict());
        }
        if (!result.isAnonymous() && (latest == null || result.end().isAfter(latest))) {
          latest = result.end();
        }
      };
    } catch (RuntimeException e) {
      String cause = e instanceof OrekitException ? Console.describe(e) : "internal error: " + e;
      String reason = cause.startsWith(source) ? cause : source + ": " + cause;
      return () -> tell(Notice.of(Notice.Kind.REFUSED, reason));
    }
  }

  private void tell(Notice notice) throws IOException {
    if (notice.getKind() == Notice.Kind.REFUSED) {
      output.writer().flush();
    }
    printer.print(notice);
    report.notice(notice);
    notices.merge(notice.getKind(), 1L, Long::sum);
  }

  /** Takes the progress bar off the screen while a step prints. */
  private OrderedExecutor.Step besideProgress(OrderedExecutor.Step step) {
    return () ->
        progress.aside(
            () -> {
              step.run();
              // On a terminal, a line left in the buffer could be cut in two by the bar.
              if (console.hasTerminal() || System.nanoTime() - lastFlush > FLUSH_NANOS) {
                output.writer().flush();
                lastFlush = System.nanoTime();
              }
            });
  }

  @Override
  public void close() {
    executor.close();
    progress.close();
    printer.close();
  }
}
