package dev.nearmiss.report.internal;

import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.Verdict;
import dev.nearmiss.encounter.EphemerisWindow;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.events.Notice;
import dev.nearmiss.report.internal.content.ConjunctionResult;
import dev.nearmiss.report.internal.content.EventResult;
import dev.nearmiss.report.internal.content.Layout;
import dev.nearmiss.report.internal.content.Notices;
import dev.nearmiss.report.internal.content.Style;
import dev.nearmiss.report.internal.content.Totals;
import java.io.IOException;
import java.io.Writer;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.orekit.ssa.metrics.ProbabilityOfCollision;
import org.orekit.time.AbsoluteDate;

/** A CDM for each result, one after another. None reads back with a milder verdict. */
public final class CdmLayout implements Layout<String> {
  /** A figure this many times its limit stays above it when the states are rounded. */
  private static final double ABOVE = 1.001;

  /** The same for a Pc that is sampled, since the samples then differ. */
  private static final double WELL_ABOVE = 1.2;

  /** The warnings that forbid CLEAR, and whose cause a written message keeps. */
  private static final Set<Warning.Code> KEPT =
      EnumSet.of(
          Warning.Code.ALLOWANCE,
          Warning.Code.GROSS_ERRORS,
          Warning.Code.PLACEHOLDER_COVARIANCE,
          Warning.Code.ZERO_COVARIANCE,
          Warning.Code.UNBOUNDED_ERROR,
          Warning.Code.STATED_PC);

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
    // The provider's Pc gives way to ours, so its effect must travel as a warning.
    List<Warning> binding =
        new ArrayList<>(
            assessment.getWarnings().stream()
                .filter(warning -> warning.getCode() == Warning.Code.STATED_PC)
                .toList());
    Verdict verdict = assessment.getVerdict();
    if (verdict != Verdict.CLEAR && !followsFromMessage(assessment)) {
      binding.add(
          Warning.of(
              verdict == Verdict.HIGH_RISK ? Warning.Code.STATED_HIGH_RISK : Warning.Code.STATED_PC,
              verdict + ", with settings or data that a message may not hold."));
    }
    return new CdmText(entry, style, now).with(binding);
  }

  /**
   * Whether a reader is sure to reach the verdict from the message's numbers and comments. No key
   * holds a threshold, a simulation, other passes or an orbit's burns; where the verdict may rest
   * on those, the message must state the verdict itself.
   */
  private static boolean followsFromMessage(Assessment assessment) {
    ConjunctionAssessor assessor = assessment.getAssessor();
    ProbabilityOfCollision pc = assessment.getProbabilityOfCollision();
    String method = pc.getProbabilityOfCollisionMethodName();
    if (!hasDefaultSettings(assessor)
        || !(method.startsWith("NEARMISS") || method.startsWith("LAAS"))
        || assessment.getConjunction().getRegime() instanceof EphemerisWindow) {
      return false;
    }
    if (assessment.getVerdict() == Verdict.HIGH_RISK) {
      return pc.getValue()
          >= (assessment.getWindow().isPresent() ? WELL_ABOVE : ABOVE) * assessor.getPcThreshold();
    }
    return assessment.getWarnings().stream().anyMatch(one -> KEPT.contains(one.getCode()))
        || assessment.getDecidingResult().getPValue() > ABOVE * assessor.getLevel();
  }

  private static boolean hasDefaultSettings(ConjunctionAssessor assessor) {
    var usual = ConjunctionAssessor.withDefaults();
    return assessor.getLevel() == usual.getLevel()
        && assessor.getPcThreshold() == usual.getPcThreshold()
        && assessor.getModel() == usual.getModel()
        && assessor.getMethod() == usual.getMethod()
        && assessor.getErrorLaw().equals(usual.getErrorLaw())
        && assessor.getSharedDrag() == usual.getSharedDrag()
        && assessor.getPrimarySigmaScale() == 1
        && assessor.getSecondarySigmaScale() == 1
        && assessor.getThreshold().isEmpty()
        && assessor.getWindow().isEmpty()
        && assessor.getSimulationSeed().isEmpty();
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
