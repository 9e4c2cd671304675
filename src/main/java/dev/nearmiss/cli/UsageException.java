package dev.nearmiss.cli;

import java.util.function.Supplier;
import org.orekit.errors.OrekitException;

/** A wrong use of the command's options, which gives exit status 2. */
final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  UsageException(String message) {
    super(message);
  }

  /**
   * Applies an option's value through the library. If the library refuses it, the error names the
   * option.
   */
  static <T> T blaming(String option, Supplier<T> use) {
    try {
      return use.get();
    } catch (OrekitException e) {
      throw new UsageException(option + ": " + Console.describe(e));
    }
  }
}
