package dev.nearmiss.errors;

import java.util.Optional;
import org.hipparchus.exception.LocalizedCoreFormats;
import org.jspecify.annotations.Nullable;
import org.orekit.errors.OrekitException;

/**
 * Refused input or a failed computation. The message gives the reason, in every locale alike, and
 * then the {@linkplain Remedy remedy}, if there is one.
 */
public final class NearmissException extends OrekitException {
  private static final long serialVersionUID = 1L;

  /** What would put it right. The message ends with its text for Java. */
  private final @Nullable Remedy remedy;

  /**
   * Creates an exception.
   *
   * @param message what was refused or failed, and why
   */
  public NearmissException(String message) {
    super(LocalizedCoreFormats.SIMPLE_MESSAGE, message);
    this.remedy = null;
  }

  /**
   * Creates an exception that another one caused. If the message ends by quoting the cause's, it
   * keeps the cause's remedy.
   *
   * @param message what was refused or failed, and why
   * @param cause the underlying failure
   */
  public NearmissException(String message, Throwable cause) {
    this(message, cause, quotedRemedy(message, cause));
  }

  private NearmissException(String message, @Nullable Throwable cause, @Nullable Remedy remedy) {
    super(cause, LocalizedCoreFormats.SIMPLE_MESSAGE, message);
    this.remedy = remedy;
  }

  private static @Nullable Remedy quotedRemedy(String message, Throwable cause) {
    Remedy quoted = cause instanceof NearmissException inner ? inner.remedy : null;
    return quoted != null && message.endsWith(ending(quoted)) ? quoted : null;
  }

  private static String ending(@Nullable Remedy remedy) {
    return remedy == null ? "" : "; " + remedy.getJavaText();
  }

  /**
   * Gives the same refusal with a remedy, in place of any that it has.
   *
   * @param remedy what would put it right
   * @return a new exception
   */
  public NearmissException withRemedy(Remedy remedy) {
    return new NearmissException(getReason() + ending(remedy), getCause(), remedy);
  }

  /** {@return what was refused or failed, and why, without the remedy} */
  public String getReason() {
    String message = String.valueOf(getParts()[0]);
    return message.substring(0, message.length() - ending(remedy).length());
  }

  /** {@return what would put it right, if that is known} */
  public Optional<Remedy> getRemedy() {
    return Optional.ofNullable(remedy);
  }
}
