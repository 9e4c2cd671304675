package dev.nearmiss.events;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Something that a reader of the results must know, such as a refused input or a time that was not
 * searched.
 */
public final class Notice {
  /** The kinds of notice. Their names are stable; later releases may add more. */
  public enum Kind {
    /** An input could not be used, so it may hide a conjunction. */
    REFUSED,
    /** Part of a screening's window was not searched, so it may hide a conjunction. */
    UNSEARCHED,
    /** A file was passed over, because it is clearly not an input. */
    SKIPPED,
    /** Anything else that a reader of the results should know. */
    REMARK,
    /** Element sets have gross errors more often than the level allows, so they may hide a pass. */
    UNSUPPORTED
  }

  private final Kind kind;
  private final String message;
  private final boolean decay;

  private Notice(Kind kind, String message, boolean decay) {
    this.kind = kind;
    this.message = message;
    this.decay = decay;
  }

  /**
   * Creates a notice.
   *
   * @param kind its kind
   * @param message a line for a person, which names what it is about
   * @return the notice
   */
  public static Notice of(Kind kind, String message) {
    return new Notice(
        Objects.requireNonNull(kind, "kind"), Objects.requireNonNull(message, "message"), false);
  }

  static Notice ofDecay(String message) {
    return new Notice(Kind.REMARK, message, true);
  }

  /** {@return the kind of notice, for programs to act on} */
  public Kind getKind() {
    return kind;
  }

  /** {@return the notice in words, which may change between releases} */
  public String getMessage() {
    return message;
  }

  /**
   * {@return whether this is a screening's remark that an object re-enters before the window ends}
   * A catalogue can give hundreds, so reports for people name only the first few.
   */
  public boolean isDecay() {
    return decay;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Notice that
        && kind == that.kind
        && message.equals(that.message)
        && decay == that.decay;
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  @Override
  public String toString() {
    return kind + ": " + message;
  }
}
