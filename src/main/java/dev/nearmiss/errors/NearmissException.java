package dev.nearmiss.errors;

import org.hipparchus.exception.LocalizedCoreFormats;
import org.orekit.errors.OrekitException;

/** Refused input or a failed computation. The message names the cause, in every locale alike. */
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
  public NearmissException(String message, Throwable cause) {
    super(cause, LocalizedCoreFormats.SIMPLE_MESSAGE, message);
  }
}
