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
   * The values that identify a message.
   *
   * @param tcaResolution the value of the last digit of TCA, in seconds
   * @param event the event's identifier in ESA's Kelvins table; null for any other message
   */
  public record Labels(
      @Nullable String id,
      @Nullable AbsoluteDate created,
      @Nullable String originator,
      double tcaResolution,
      @Nullable String event) {}
}
