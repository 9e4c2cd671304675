package dev.nearmiss.report.internal;

import dev.nearmiss.Assessment;
import dev.nearmiss.Dilution;
import dev.nearmiss.PcAttempt;
import dev.nearmiss.SimulatedPc;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.events.internal.Pass;
import dev.nearmiss.inference.Method;
import dev.nearmiss.report.internal.content.Defined;
import dev.nearmiss.report.internal.content.Entry;
import dev.nearmiss.report.internal.content.Fields;
import dev.nearmiss.report.internal.content.Layout;
import dev.nearmiss.report.internal.content.Notices;
import dev.nearmiss.report.internal.content.Records;
import dev.nearmiss.report.internal.content.Style;
import dev.nearmiss.report.internal.content.Words;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.orekit.ssa.metrics.ProbabilityOfCollision;

/** A row for each result, with the deciding model's and the deciding test's figures. */
public final class CsvLayout implements Layout<String> {
  private static final String FIRST =
      "source,messageId,tca,primaryId,primaryName,secondaryId,secondaryName,missDistance,"
          + "relativeSpeed,hardBodyRadius,hardBodyRadiusSource,threshold,verdict,model,pValue,pc,"
          + "statedPc,planePValue,planePc,lower,upper,approachTime,diluted,maximumPc,warnings,";

  private static final String COMPARED =
      "Laas2015,Patera2005,Alfano2005,Chan1997,Alfriend1999,Alfriend1999Max,";

  /** These follow the compared methods, because a released column keeps its place. */
  private static final String FURTHER =
      "changedVerdict,created,originator,ephemeris,eventId,primaryShift,allowance,margin,"
          + "dominantError,windowStart,windowEnd,sharedDragPc,sharedDragPValue,sharedDragVerdict,"
          + "simulationPc,simulationStandardError,simulationSamples,";

  private static final String GROUPED = "messages,previousVerdict,conflict,";

  private final Writer out;
  private final Style style;
  private final boolean grouped;
  private final String header;

  public CsvLayout(Writer out, Style style, boolean grouped) throws IOException {
    this.out = out;
    this.style = style;
    this.grouped = grouped;
    header =
        FIRST + (style.compare() ? COMPARED : "") + FURTHER + (grouped ? GROUPED : "") + "notices";
    out.write(header + "\n");
  }

  @Override
  public String prepare(Entry entry) {
    Assessment assessment = entry.assessment();
    Conjunction conjunction = assessment.getConjunction();
    Method method = assessment.getAssessor().getMethod();
    Dilution dilution = assessment.getDilution();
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
                entry.radius(),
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
                codes(assessment, warning -> true)));
    if (style.compare()) {
      for (PcAttempt attempt : assessment.comparePcMethods()) {
        cells.add(
            attempt.getResult().<Object>map(ProbabilityOfCollision::getValue).orElse("failed"));
      }
    }
    cells.add(codes(assessment, Warning::changedVerdict));
    cells.add(Records.date(entry.update().getCreationDate(), style));
    cells.addAll(Records.addGrounds(new Fields(), entry, style).values().values());
    Optional<Assessment> shared = assessment.getSharedDrag();
    cells.add(shared.map(one -> one.getProbabilityOfCollision().getValue()).orElse(null));
    cells.add(shared.map(Assessment::getPValue).orElse(null));
    cells.add(shared.map(Assessment::getVerdict).orElse(null));
    Optional<SimulatedPc> simulated = assessment.getSimulation();
    cells.add(simulated.map(SimulatedPc::getPc).orElse(null));
    cells.add(simulated.map(SimulatedPc::getStandardError).orElse(null));
    cells.add(simulated.map(SimulatedPc::getSamples).orElse(null));
    return Csv.line(cells);
  }

  private static String codes(Assessment assessment, Predicate<Warning> wanted) {
    var codes = new StringJoiner(" ");
    for (Warning warning : assessment.getWarnings()) {
      if (wanted.test(warning)) {
        codes.add(warning.getCode().name());
      }
    }
    return codes.toString();
  }

  @Override
  public void write(Pass<String> result, Notices notices) throws IOException {
    String known = result.deciding().content();
    out.write(known, 0, known.length() - 1);
    // The first cell is empty, and so gives the comma that joins the two parts.
    List<@Nullable Object> rest = new ArrayList<>(Collections.singletonList(null));
    if (grouped) {
      rest.addAll(Records.ofEvent(result).values().values());
    }
    rest.add(cell(notices));
    out.write(Csv.line(rest));
  }

  @Override
  public void finish(Notices notices) throws IOException {
    Optional<String> verdict = Records.standIn(notices);
    if (verdict.isPresent()) {
      var known = Map.of("verdict", verdict.get(), "notices", cell(notices));
      out.write(Csv.line(Stream.of(header.split(",", -1)).map(known::get).toList()));
    }
  }

  private static String cell(Notices notices) {
    return notices.take().stream().map(Object::toString).collect(Collectors.joining(" | "));
  }
}
