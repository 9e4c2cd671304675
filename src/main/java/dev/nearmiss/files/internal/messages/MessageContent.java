package dev.nearmiss.files.internal.messages;

import dev.nearmiss.encounter.Conjunction;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;

/**
 * What one message says.
 *
 * @param radius where the conjunction's radius came from
 */
public record MessageContent(
    Conjunction conjunction, RadiusRule.Source radius, Labels labels, OptionalDouble pc) {
  /**
   * What tells a message from others.
   *
   * @param ephemeris the name of the primary's ephemeris
   * @param event the event in a table with no real dates or identities, and null for any other
   */
  public record Labels(
      @Nullable String id,
      @Nullable AbsoluteDate created,
      @Nullable String originator,
      @Nullable String ephemeris,
      @Nullable String event) {}
}
