package dev.nearmiss.report.internal;

import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.Verdict;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.events.Notice;
import dev.nearmiss.files.MessageReader;
import dev.nearmiss.report.internal.content.ConjunctionResult;
import dev.nearmiss.report.internal.content.EventResult;
import dev.nearmiss.report.internal.content.Layout;
import dev.nearmiss.report.internal.content.Notices;
import dev.nearmiss.report.internal.content.Style;
import dev.nearmiss.report.internal.content.Totals;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.orekit.time.AbsoluteDate;

/** A CDM for each result, one after another. None reads back with a milder verdict. */
public final class CdmLayout implements Layout<String> {
  private final Writer out;
  private final Style style;

  /** One date for all that have none of their own, so that they cannot supersede each other. */
  private final AbsoluteDate now;

  public CdmLayout(Writer out, Style style) {
    this.out = out;
    this.style = style;
    this.now =
        new AbsoluteDate(
            Instant.now().truncatedTo(ChronoUnit.MILLIS), style.context().getTimeScales().getUTC());
  }

  @Override
  public String prepare(ConjunctionResult entry) {
    if (entry.anonymousEvent() != null) {
      throw new NearmissException(
          entry.source()
              + ": event "
              + entry.anonymousEvent()
              + " has no real states to put in a CDM");
    }
    Assessment assessment = entry.assessment();
    var cdm = new CdmText(entry, style, now);
    // The provider's Pc gives way to ours, so its effect must travel as a warning.
    List<Warning> binding =
        new ArrayList<>(
            assessment.getWarnings().stream()
                .filter(warning -> warning.getCode() == Warning.Code.STATED_PC)
                .toList());
    String text = cdm.with(binding);
    if (!readsMilder(text, assessment)) {
      return text;
    }
    // No key holds a threshold, a simulation or an orbit's burns, so the verdict itself must.
    Verdict verdict = assessment.getVerdict();
    binding.add(
        Warning.of(
            verdict == Verdict.HIGH_RISK ? Warning.Code.STATED_HIGH_RISK : Warning.Code.STATED_PC,
            verdict + ", with settings or data that a message cannot hold."));
    return cdm.with(binding);
  }

  /** Tries both the default settings and those of the assessment. */
  private boolean readsMilder(String text, Assessment assessment) {
    if (assessment.getVerdict() == Verdict.CLEAR) {
      return false;
    }
    var bytes = new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
    try (var found =
        MessageReader.withDefaults().withDataContext(style.context()).split(bytes, "its CDM")) {
      Conjunction read = found.findFirst().orElseThrow().parse().getConjunction();
      return Stream.of(ConjunctionAssessor.withDefaults(), assessment.getAssessor())
          .anyMatch(
              assessor -> assessment.getVerdict().isGraverThan(assessor.assess(read).getVerdict()));
    }
  }

  @Override
  public void write(EventResult event, String prepared, Notices notices) throws IOException {
    var message = new StringBuilder(prepared);
    var comments = new StringBuilder();
    for (Notice notice : notices.take()) {
      comments.append("COMMENT Notice ").append(CdmText.value(notice.toString())).append('\n');
    }
    out.write(message.insert(message.indexOf("\n") + 1, comments).toString());
  }

  @Override
  public void finish(Totals totals, Notices notices) {}
}
