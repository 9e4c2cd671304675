package dev.nearmiss.report.internal.content;

import dev.nearmiss.Assessment;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;

/**
 * An assessment, and where its conjunction came from. Texts are raw: a report escapes them.
 *
 * @param radiusSource the origin of the hard-body radius, as output fields name it
 */
public record Entry(
    Assessment assessment,
    String source,
    String radiusSource,
    @Nullable String messageId,
    @Nullable AbsoluteDate created,
    OptionalDouble statedPc) {

  /** Creates the entry of a conjunction that no message announced. */
  public static Entry of(Assessment assessment, String source, String radiusSource) {
    return new Entry(assessment, source, radiusSource, null, null, OptionalDouble.empty());
  }
}
