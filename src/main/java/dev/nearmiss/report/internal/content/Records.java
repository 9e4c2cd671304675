package dev.nearmiss.report.internal.content;

import dev.nearmiss.Assessment;
import dev.nearmiss.Margin;
import dev.nearmiss.Verdict;
import dev.nearmiss.events.Notice;
import dev.nearmiss.events.internal.Pass;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;

/** The fields that JSON and CSV have under one name. */
public final class Records {
  private Records() {}

  public static @Nullable String date(Optional<AbsoluteDate> date, Style style) {
    return date.map(known -> style.date(known, 6)).orElse(null);
  }

  /** Adds where a result came from, and what stands behind its verdict. */
  public static Fields addGrounds(Fields fields, Entry entry, Style style) {
    Assessment assessment = entry.assessment();
    Optional<Margin> margin = Defined.margin(assessment);
    Optional<TimeInterval> window = assessment.getWindow();
    return fields
        .put("originator", entry.update().getOriginator().orElse(null))
        .put("ephemeris", entry.update().getEphemerisName().orElse(null))
        .put("eventId", entry.anonymousEvent())
        .put("primaryShift", entry.update().getPrimaryShift().orElse(Double.NaN))
        .put("allowance", assessment.getAllowance().getMetres())
        .put("margin", margin.map(Margin::getFactor).orElse(null))
        .put("dominantError", margin.map(Finding::dominant).orElse(null))
        .put("windowStart", date(window.map(TimeInterval::getStartDate), style))
        .put("windowEnd", date(window.map(TimeInterval::getEndDate), style));
  }

  /** What an event has beyond its deciding message. */
  public static Fields ofEvent(Pass<?> event) {
    return new Fields()
        .put("messages", event.count())
        .put("previousVerdict", event.previous().map(note -> note.verdict().name()).orElse(null))
        .put("conflict", event.conflicts().findAny().isPresent());
  }

  /**
   * The verdict of a record that stands in for what a search left out, if one is needed. With no
   * result to carry that notice, and no refusal in the exit status, the output would read as safe.
   */
  public static Optional<String> standIn(Notices untaken) {
    return untaken.count(Notice.Kind.UNSEARCHED) > 0
        ? Optional.of(Verdict.UNRESOLVED.name())
        : Optional.empty();
  }
}
