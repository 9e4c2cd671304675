package dev.nearmiss.errors;

import org.hipparchus.exception.LocalizedCoreFormats;
import org.jspecify.annotations.Nullable;
import org.orekit.errors.OrekitException;

/**
 * Refused input or a failed computation. The message gives the reason and, where it is known, what
 * to do about it. It is the same in every locale.
 */
public final class NearmissException extends OrekitException {
  private static final long serialVersionUID = 1L;

  /**
   * Creates an exception.
   *
   * @param message what was refused or failed, and why
   */
  public NearmissException(String message) {
    super(LocalizedCoreFormats.SIMPLE_MESSAGE, message);
  }

  /**
   * Creates an exception that another one caused.
   *
   * @param message what was refused or failed, and why
   * @param cause the underlying failure
   */
  public NearmissException(String message, @Nullable Throwable cause) {
    super(cause, LocalizedCoreFormats.SIMPLE_MESSAGE, message);
  }
}
