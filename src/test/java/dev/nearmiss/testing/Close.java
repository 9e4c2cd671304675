package dev.nearmiss.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.errors.NearmissException;
import org.junit.jupiter.api.function.Executable;

/** Assertions that JUnit lacks. */
public final class Close {
  private Close() {}

  public static void assertRelative(double expected, double actual, double tolerance, String what) {
    assertEquals(expected, actual, Math.abs(expected) * tolerance, what);
  }

  /** Asserts that a call is refused with a message that holds all the given words. */
  public static void assertRefused(Executable call, String... words) {
    String message = assertThrows(NearmissException.class, call).getMessage();
    for (String word : words) {
      assertTrue(message.contains(word), "no '" + word + "' in: " + message);
    }
  }
}
