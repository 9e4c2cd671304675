package dev.nearmiss.cli;

import java.io.IOException;
import java.util.function.LongSupplier;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar on standard error, if that is a terminal and the run takes a while. */
final class Progress implements AutoCloseable {
  private static final int WIDTH = 76;
  private static final long PATIENCE_NANOS = 200_000_000;

  private final Console console;
  private final String unit;
  private final LongSupplier total;
  private final long start = System.nanoTime();
  private @Nullable ProgressBar bar;
  private boolean drawn;
  private boolean closed;

  /** Something that prints. */
  interface Printing {
    void run() throws IOException;
  }

  /**
   * Takes the total amount of work, negative if unknown; it is asked for only if a bar is shown.
   */
  Progress(Console console, String unit, LongSupplier total) {
    this.console = console;
    this.unit = unit;
    this.total = total;
  }

  synchronized void advanceTo(long done) {
    if (bar == null && console.terminal() && System.nanoTime() - start > PATIENCE_NANOS) {
      bar =
          new ProgressBarBuilder()
              .setInitialMax(total.getAsLong())
              .setUnit(" " + unit, 1)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(200)
              .continuousUpdate()
              .setMaxRenderedLength(WIDTH)
              .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
              .build();
    }
    if (bar != null) {
      bar.stepTo(done);
    }
  }

  /** Takes the bar off the screen while something else is printed. */
  synchronized void aside(Printing printing) throws IOException {
    erase();
    printing.run();
  }

  private synchronized void draw(String line) {
    if (!closed) {
      console.err().print("\r" + line);
      drawn = true;
    }
  }

  private void erase() {
    if (drawn) {
      console.err().print("\r" + " ".repeat(WIDTH) + "\r");
      drawn = false;
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    erase();
    if (bar != null) {
      bar.close();
    }
  }
}
