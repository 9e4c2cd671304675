package dev.nearmiss.report.internal.content;

import dev.nearmiss.Assessment;
import dev.nearmiss.Margin;
import dev.nearmiss.encounter.Conjunction;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;

/**
 * What a table's row needs of a message, without its assessment. Texts are inert.
 *
 * @param ids both objects' identifiers
 * @param names both objects in full
 * @param period the primary's, in seconds
 * @param anonymous whether its dates are stand-ins
 * @param asides what only some results have, in phrases
 * @param margin NaN if it is not known
 * @param input as in {@link Entry}
 */
public record Digest(
    String ids,
    String names,
    AbsoluteDate tca,
    double period,
    boolean anonymous,
    List<Mark> marks,
    List<String> asides,
    double margin,
    NextStep step,
    @Nullable String input) {

  public static Digest of(Entry entry, Style style) {
    Assessment assessment = entry.assessment();
    Conjunction conjunction = assessment.getConjunction();
    Optional<Margin> margin = Defined.margin(assessment);
    String event = entry.anonymousEvent();
    String first = Words.id(conjunction.getPrimary());
    String second = Words.id(conjunction.getSecondary());
    return new Digest(
        event != null
            ? "event " + Words.inert(event)
            : (first.isEmpty() ? "?" : first) + " / " + (second.isEmpty() ? "?" : second),
        event != null
            ? "Event " + Words.inert(event)
            : Words.object(conjunction.getPrimary())
                + " and "
                + Words.object(conjunction.getSecondary()),
        conjunction.getDate(),
        conjunction.getPrimary().getOrbit().getKeplerianPeriod(),
        event != null,
        Mark.of(assessment.getWarnings()),
        Finding.asides(entry, style),
        margin.map(Margin::getFactor).orElse(Double.NaN),
        NextStep.of(assessment, margin),
        event != null ? null : entry.input());
  }

  /** What a line under the identifiers need add to them. */
  public String besideIds(boolean idsWereCut) {
    String rest = anonymous ? "Objects not named" : names;
    for (String id : idsWereCut ? new String[0] : ids.split(" / ", -1)) {
      rest = rest.replaceFirst("(^| and )" + Pattern.quote(id) + " (?!and )", "$1");
    }
    return rest;
  }

  public String when(Style style) {
    return anonymous ? "-" : style.shortDate(tca);
  }

  /** The time from a message's creation to TCA. */
  public String lead(@Nullable AbsoluteDate created) {
    return created == null ? "-" : Words.duration(tca.durationFrom(created));
  }
}
