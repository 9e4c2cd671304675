package dev.nearmiss.files;

/**
 * Where a message's combined hard-body radius came from. The first available source, in this order,
 * is used, unless one object alone has a larger radius.
 */
public enum RadiusSource {
  /** {@link MessageReader#withHardBodyRadius}, or {@code --hbr}. */
  OPTION,

  /** The message's {@code COMMENT HBR} or {@code COMMENT EFFECTIVE_HBR}, already combined. */
  COMMENT,

  /** The sum of both objects' {@code HBR}. */
  OBJECTS,

  /** The sum of both objects' {@code Exclusion Volume Radius} comments. */
  EXCLUSION_VOLUMES,

  /** {@link MessageReader#withDefaultHardBodyRadius}, or {@code --default-hbr}. */
  DEFAULT,

  /** One object's own radius, which is larger than the combined one from those sources. */
  ONE_OBJECT
}
