package dev.nearmiss.cli;

import dev.nearmiss.internal.Remedy;
import dev.nearmiss.report.internal.content.Words;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** The standard streams of a run. They carry UTF-8 in every locale. */
record Console(InputStream in, OutputStream out, PrintStream err, Terminal terminal) {
  /** Which of standard output and standard error go to a terminal. */
  enum Terminal {
    NONE,
    ERRORS,
    BOTH
  }

  /** The name that stands for standard input. */
  static final Path STANDARD_INPUT = Path.of("-");

  static Console ofProcess() {
    // Java cannot tell which of the streams are terminals, so the launcher passes that in.
    String terminal = System.getProperty("nearmiss.terminal");
    return new Console(
        System.in,
        // System.out would swallow a closed pipe and a full disk.
        new FileOutputStream(FileDescriptor.out),
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8),
        terminal == null ? guessTerminal() : Terminal.valueOf(terminal));
  }

  /**
   * Used without the launcher. Java 22 to 24 have a console even when there is no terminal, so
   * there the answer is NONE.
   */
  @SuppressWarnings("SystemConsoleNull")
  private static Terminal guessTerminal() {
    int java = Runtime.version().feature();
    return (java < 22 || java > 24) && System.console() != null ? Terminal.BOTH : Terminal.NONE;
  }

  /** Whether a person is watching standard error. */
  boolean hasTerminal() {
    return terminal != Terminal.NONE;
  }

  /** The message of an exception, with a remedy that names options instead of Java methods. */
  static String describe(Throwable fault) {
    Remedy remedy = Remedy.of(fault);
    return Remedy.reason(fault) + (remedy == null ? "" : "; " + remedy.commandText());
  }

  /** Reports a fault in one line. */
  void complain(String fault) {
    err.println("nearmiss: " + Words.printable(fault));
  }
}
