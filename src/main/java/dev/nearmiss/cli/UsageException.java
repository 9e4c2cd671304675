package dev.nearmiss.cli;

import java.util.function.Supplier;
import org.orekit.errors.OrekitException;

/** Options that cannot be followed. */
final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  UsageException(String message) {
    super(message);
  }

  /** Applies an option through the library, and blames the option if that refuses it. */
  static <T> T blaming(String option, Supplier<T> use) {
    try {
      return use.get();
    } catch (OrekitException e) {
      throw new UsageException(option + ": " + Console.describe(e));
    }
  }
}
