package dev.nearmiss.cli;

import dev.nearmiss.internal.OrderedExecutor;
import java.io.IOException;
import java.util.function.LongSupplier;

/**
 * A progress bar on standard error, shown if that is a terminal and the run takes a while. The
 * thread that reports progress also draws the bar, so it can erase the bar while results are
 * printed.
 */
final class Progress implements AutoCloseable {
  private static final int CELLS = 30;
  private static final long INTERVAL_NANOS = 200_000_000;

  private final Console console;
  private final String unit;
  private final LongSupplier counter;
  private final long start = System.nanoTime();
  private long lastChange = start;
  private long total;
  private long reached;
  private String line = "";
  private boolean drawn;

  /**
   * Creates a bar.
   *
   * @param counter gives the total amount of work, or a negative number if that is unknown; it is
   *     called only if a bar is shown
   */
  Progress(Console console, String unit, LongSupplier counter) {
    this.console = console;
    this.unit = unit;
    this.counter = counter;
  }

  /** Redraws the bar with no new progress, to show that the run is alive. */
  synchronized void refresh() {
    advanceTo(reached);
  }

  synchronized void advanceTo(long done) {
    reached = done;
    if (!console.hasTerminal()) {
      return;
    }
    if (System.nanoTime() - lastChange > INTERVAL_NANOS) {
      total = line.isEmpty() ? counter.getAsLong() : total;
      lastChange = System.nanoTime();
      erase();
      line = describe(done);
    }
    if (!drawn && !line.isEmpty()) {
      console.err().print("\r" + line);
      drawn = true;
    }
  }

  private String describe(long done) {
    if (done <= 0 || done > total) {
      return done + " " + unit + " in " + Math.round((lastChange - start) * 1e-9) + " s";
    }
    double share = (double) done / total;
    int full = (int) (share * CELLS);
    long seconds = Math.round((lastChange - start) * 1e-9 * (1 - share) / share);
    return "%3d%% [%s%s] %d/%d %s, %d s left"
        .formatted(
            (int) (100 * share),
            "=".repeat(full),
            " ".repeat(CELLS - full),
            done,
            total,
            unit,
            seconds);
  }

  /** Takes the bar off the screen while something else is printed. */
  synchronized void aside(OrderedExecutor.Step printing) throws IOException {
    erase();
    printing.run();
  }

  private void erase() {
    if (drawn) {
      console.err().print("\r" + " ".repeat(line.length()) + "\r");
      drawn = false;
    }
  }

  @Override
  public synchronized void close() {
    erase();
  }
}
