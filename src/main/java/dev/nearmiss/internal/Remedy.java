package dev.nearmiss.internal;

import dev.nearmiss.errors.NearmissException;
import org.jspecify.annotations.Nullable;
import org.orekit.errors.OrekitException;

/**
 * The advice that ends a refusal, after a semicolon. The exception's message has the wording for
 * Java, and the command prints the other wording in its place.
 *
 * @param javaText the advice for a program, such as "give one with withHardBodyRadius"
 * @param commandText the advice for a user of the command, such as "give one with --hbr"
 */
public record Remedy(String javaText, String commandText) {
  /** For a message that states no hard-body radius. */
  public static final Remedy RADIUS =
      new Remedy(
          "give one with withHardBodyRadius or withDefaultHardBodyRadius",
          "give one with --hbr or --default-hbr");

  /** For a trajectory that has no covariance. */
  public static final Remedy SIGMAS =
      new Remedy(
          "state standard deviations in metres with withDefaultSigmas, or pass them to Trajectory.of",
          "state standard deviations in metres with --sigma R,T,N");

  /** Holds a remedy among a refusal's suppressed exceptions, which keeps it out of the API. */
  private static final class Advice extends Exception {
    private static final long serialVersionUID = 1L;

    private final transient Remedy remedy;

    Advice(Remedy remedy) {
      super(remedy.javaText, null, false, false);
      this.remedy = remedy;
    }
  }

  /** Creates a refusal that gives a reason and then this remedy. */
  public NearmissException refusal(String reason) {
    return addTo(new NearmissException(reason));
  }

  /** Returns the same refusal with this remedy, in place of any that it has. */
  public NearmissException addTo(NearmissException refusal) {
    var advised = new NearmissException(reason(refusal) + ending(), refusal.getCause());
    advised.addSuppressed(new Advice(this));
    return advised;
  }

  /** Tells whether a refusal ends with this remedy. */
  public boolean isIn(NearmissException refusal) {
    return equals(of(refusal));
  }

  /**
   * Finds an exception's remedy, if it has one. An exception whose message ends by quoting its
   * cause's message has that cause's remedy.
   */
  public static @Nullable Remedy of(Throwable failure) {
    for (Throwable suppressed : failure.getSuppressed()) {
      if (suppressed instanceof Advice advice) {
        return advice.remedy;
      }
    }
    Remedy quoted = failure.getCause() instanceof NearmissException cause ? of(cause) : null;
    return quoted != null && String.valueOf(failure.getMessage()).endsWith(quoted.ending())
        ? quoted
        : null;
  }

  /** Returns an exception's message without its remedy. */
  public static String reason(Throwable failure) {
    String message = String.valueOf(failure.getMessage());
    Remedy remedy = of(failure);
    return message.substring(0, message.length() - (remedy == null ? 0 : remedy.ending().length()));
  }

  /**
   * Describes any failure for a notice. Java programs and the command show the same notices, so a
   * remedy is kept only if its wording is the same for both.
   */
  public static String forNotice(RuntimeException failure) {
    if (!(failure instanceof OrekitException)) {
      return "internal error: " + failure;
    }
    Remedy remedy = of(failure);
    boolean sameForBoth = remedy != null && remedy.javaText.equals(remedy.commandText);
    return sameForBoth ? String.valueOf(failure.getMessage()) : reason(failure);
  }

  private String ending() {
    return "; " + javaText;
  }
}
