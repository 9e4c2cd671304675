package dev.nearmiss.errors;

import java.io.Serializable;
import java.util.Objects;

/**
 * What would put a refusal right, worded once for a Java program and once for the command.
 * Immutable.
 */
public final class Remedy implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The advice that names methods. */
  private final String javaText;

  /** The advice that names options. */
  private final String commandText;

  private Remedy(String javaText, String commandText) {
    this.javaText = javaText;
    this.commandText = commandText;
  }

  /**
   * Creates a remedy from two clauses, each of which can follow a semicolon.
   *
   * @param javaText the advice for a program, which names methods
   * @param commandText the advice for a user of the command, which names options
   * @return the remedy
   */
  public static Remedy of(String javaText, String commandText) {
    return new Remedy(
        Objects.requireNonNull(javaText, "javaText"),
        Objects.requireNonNull(commandText, "commandText"));
  }

  /** {@return the advice for a program, which names methods} */
  public String getJavaText() {
    return javaText;
  }

  /** {@return the advice for a user of the command, which names options} */
  public String getCommandText() {
    return commandText;
  }
}
