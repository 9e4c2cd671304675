package dev.nearmiss.encounter.internal.cdm;

import dev.nearmiss.encounter.Conjunction;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;

/**
 * What one message says.
 *
 * @param radius where the conjunction's radius came from
 */
public record MessageContent(Conjunction conjunction, RadiusRule.Source radius, Labels labels) {
  /**
   * What tells a message from others.
   *
   * @param tcaResolution the value of the last digit of TCA, in seconds
   * @param event the event in a table with no real dates or identities, and null for any other
   */
  public record Labels(
      @Nullable String id,
      @Nullable AbsoluteDate created,
      @Nullable String originator,
      double tcaResolution,
      @Nullable String event) {}
}
