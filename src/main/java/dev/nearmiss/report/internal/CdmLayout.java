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

/**
 * Writes a CDM for each result, one after another. Reading one back never gives a milder verdict.
 */
public final class CdmLayout implements Layout<String> {
  /**
   * A Pc or p that exceeds its limit by this factor still exceeds it after the states are rounded.
   */
  private static final double ABOVE = 1.001;

  /** The factor for a Pc that was found by sampling, since a reader would draw other samples. */
  private static final double WELL_ABOVE = 1.2;

  /**
   * The warnings that forbid CLEAR and that a reader will raise again, because the written message
   * keeps their cause.
   */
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

  /**
   * The creation date of every result that has none. They share it, so that they cannot supersede
   * each other.
   */
  private final AbsoluteDate now;

  public CdmLayout(Writer out, Style style) {
    this.out = out;
    this.style = style;
    this.now =
        new AbsoluteDate(
            Instant.now().truncatedTo(ChronoUnit.MILLIS), style.context().getTimeScales().getUTC());
  }

  @Override
  public String prepare(ConjunctionResult result) {
    if (result.anonymousEvent() != null) {
      throw new NearmissException(
          result.source()
              + ": event "
              + result.anonymousEvent()
              + " has no real states to put in a CDM");
    }
    Assessment assessment = result.assessment();
    // Our Pc replaces the provider's in the message, so any warning about the provider's Pc must be
    // written out.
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
    return new CdmText(result, style, now).with(binding);
  }

  /**
   * Whether a reader is sure to reach the same verdict from the message's numbers and comments. A
   * CDM has no key for a threshold, a simulation, other passes or burns. If the verdict may depend
   * on one of those, the message must state the verdict itself.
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
