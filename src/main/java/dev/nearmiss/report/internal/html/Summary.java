package dev.nearmiss.report.internal.html;

import dev.nearmiss.Assessment;
import dev.nearmiss.Verdict;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.inference.Method;
import dev.nearmiss.internal.Identifiers;
import dev.nearmiss.report.internal.content.Defined;
import dev.nearmiss.report.internal.content.Entry;
import dev.nearmiss.report.internal.content.Style;
import dev.nearmiss.report.internal.content.Words;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;

/**
 * What a page keeps of every message, without its assessment.
 *
 * @param pair the two identifiers in a fixed order; empty if they do not tell the objects apart
 */
record Summary(
    String source,
    @Nullable AbsoluteDate created,
    AbsoluteDate tca,
    List<String> pair,
    String primary,
    String secondary,
    Verdict verdict,
    Miss miss,
    double pValue,
    double pc,
    List<Warning> warnings) {
  /** The miss distance and the limits of its interval, in metres. */
  record Miss(double distance, @Nullable Double lower, @Nullable Double upper) {}

  static Summary of(Entry entry, Style style) {
    Assessment assessment = entry.assessment();
    Conjunction conjunction = assessment.getConjunction();
    Method method = assessment.getAssessor().getMethod();
    return new Summary(
        Words.inert(
            entry.messageId() == null
                ? entry.source()
                : entry.source() + " (" + entry.messageId() + ")"),
        entry.created(),
        conjunction.getDate(),
        pairOf(conjunction),
        Words.object(conjunction.getPrimary()),
        Words.object(conjunction.getSecondary()),
        assessment.getVerdict(),
        new Miss(
            conjunction.getMissDistance(),
            Defined.lower(assessment.getInference(), method, style),
            Defined.upper(assessment.getInference(), method, style)),
        assessment.getPValue(),
        assessment.getProbabilityOfCollision().getValue(),
        assessment.getWarnings());
  }

  String objects() {
    return primary + " and " + secondary;
  }

  private static List<String> pairOf(Conjunction conjunction) {
    List<String> ids =
        Stream.of(conjunction.getPrimary(), conjunction.getSecondary())
            .map(state -> Identifiers.meant(state.getId().orElse(null)))
            .filter(Objects::nonNull)
            .map(Identifiers::canonical)
            .distinct()
            .sorted()
            .toList();
    return ids.size() == 2 ? ids : List.of();
  }
}
