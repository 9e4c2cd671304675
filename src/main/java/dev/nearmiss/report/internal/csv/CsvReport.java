package dev.nearmiss.report.internal.csv;

import dev.nearmiss.Assessment;
import dev.nearmiss.Dilution;
import dev.nearmiss.PcAttempt;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.inference.Method;
import dev.nearmiss.report.internal.content.Defined;
import dev.nearmiss.report.internal.content.Entry;
import dev.nearmiss.report.internal.content.Report;
import dev.nearmiss.report.internal.content.Style;
import dev.nearmiss.report.internal.content.Words;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.orekit.ssa.metrics.ProbabilityOfCollision;

/** A row for each event, with the deciding model's and the deciding test's results. */
public final class CsvReport implements Report {
  private static final String COLUMNS =
      "source,messageId,tca,primaryId,primaryName,secondaryId,secondaryName,missDistance,"
          + "relativeSpeed,hardBodyRadius,hardBodyRadiusSource,threshold,verdict,model,pValue,pc,"
          + "statedPc,planePValue,planePc,lower,upper,approachTime,diluted,maximumPc,warnings";

  private static final String COMPARED =
      ",Laas2015,Patera2005,Alfano2005,Chan1997,Alfriend1999,Alfriend1999Max";

  private final Writer out;
  private final Style style;

  public CsvReport(Writer out, Style style) throws IOException {
    this.out = out;
    this.style = style;
    out.write(COLUMNS + (style.compare() ? COMPARED : "") + "\n");
  }

  @Override
  public Row prepare(Entry entry) {
    Assessment assessment = entry.assessment();
    Conjunction conjunction = assessment.getConjunction();
    Method method = assessment.getAssessor().getMethod();
    Dilution dilution = assessment.getDilution();
    var codes = new StringJoiner(" ");
    for (Warning warning : assessment.getWarnings()) {
      codes.add(warning.getCode().name());
    }
    List<@Nullable Object> cells =
        new ArrayList<>(
            Arrays.asList(
                entry.source(),
                entry.messageId(),
                style.date(conjunction.getDate(), 6),
                conjunction.getPrimary().getId().orElse(null),
                conjunction.getPrimary().getName().orElse(null),
                conjunction.getSecondary().getId().orElse(null),
                conjunction.getSecondary().getName().orElse(null),
                conjunction.getMissDistance(),
                conjunction.getRelativeSpeed(),
                conjunction.getHardBodyRadius(),
                entry.radiusSource(),
                assessment.getThreshold(),
                assessment.getVerdict(),
                Words.name(assessment.getModel()),
                assessment.getPValue(),
                assessment.getProbabilityOfCollision().getValue(),
                entry.statedPc().orElse(Double.NaN),
                assessment.getPlaneResult().getPValue(),
                assessment.getPlaneResult().getProbabilityOfCollision().getValue(),
                Defined.lower(assessment.getInference(), method, style),
                Defined.upper(assessment.getInference(), method, style),
                style.date(assessment.getDecidingResult().getApproachDate(), 6),
                dilution.isDiluted(),
                dilution.getMaximumPc(),
                codes.toString()));
    if (style.compare()) {
      for (PcAttempt attempt : assessment.comparePcMethods()) {
        cells.add(
            attempt.getResult().<Object>map(ProbabilityOfCollision::getValue).orElse("failed"));
      }
    }
    String line = Csv.line(cells);
    return () -> out.write(line);
  }

  @Override
  public void finish() {}
}
