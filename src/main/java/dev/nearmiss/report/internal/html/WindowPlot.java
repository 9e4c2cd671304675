package dev.nearmiss.report.internal.html;

import dev.nearmiss.Assessment;
import dev.nearmiss.ModelResult;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.inference.Inference;
import dev.nearmiss.inference.Method;
import dev.nearmiss.report.internal.content.Defined;
import dev.nearmiss.report.internal.content.Fields;
import dev.nearmiss.report.internal.content.Style;
import dev.nearmiss.report.internal.content.Words;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;

/** A slow pair's distance and its confidence band, against time. */
final class WindowPlot {
  private static final int STEPS_PER_ORBIT = 16;
  private static final int FEWEST_STEPS = 96;

  /** More orbits than this would blur into one band. */
  private static final int MOST_ORBITS = 40;

  /** How many times the step is halved towards the riskiest time, where the dip can be narrow. */
  private static final int REFINEMENTS = 8;

  private WindowPlot() {}

  static DomContent of(Assessment assessment, TimeInterval window, Style style) {
    ModelResult result = assessment.getDecidingResult();
    AbsoluteDate riskiest = result.getApproachDate();
    double period = assessment.getConjunction().getPrimary().getOrbit().getKeplerianPeriod();
    double first = window.getStartDate().durationFrom(riskiest);
    double last = window.getEndDate().durationFrom(riskiest);
    double length = Math.min(last - first, MOST_ORBITS * period);
    double from = Math.max(first, Math.min(-length / 2, last - length));
    int steps = Math.max(FEWEST_STEPS, (int) (STEPS_PER_ORBIT * length / period));
    var times = new TreeSet<>(List.of(0.0));
    for (int i = 0; i <= steps; i++) {
      times.add(from + length * i / steps);
    }
    for (int i = 1; i <= REFINEMENTS; i++) {
      times.add(Math.scalb(length / steps, -i));
      times.add(-Math.scalb(length / steps, -i));
    }
    List<Fields> points = new ArrayList<>();
    for (double time : times.subSet(from, true, from + length, true)) {
      points.add(point(assessment, riskiest.shiftedBy(time), style).put("seconds", time));
    }
    return Markup.plot(
        "window",
        "Distance over the window",
        "The estimated distance, with its "
            + Words.percent(style.confidence())
            + " confidence band. Time counts from the riskiest time, "
            + style.date(riskiest, 0)
            + "."
            + (length < last - first ? " The nearest " + MOST_ORBITS + " orbits are shown." : ""),
        new Fields().put("threshold", assessment.getThreshold()).put("points", points));
  }

  private static Fields point(Assessment assessment, AbsoluteDate date, Style style) {
    Method method = assessment.getAssessor().getMethod();
    try {
      Inference inference = assessment.getDecidingResult().getInferenceAt(date);
      return new Fields()
          .put("distance", inference.getEstimate())
          .put("lower", Defined.lower(inference, method, style))
          .put("upper", Defined.upper(inference, method, style));
    } catch (NearmissException e) {
      return new Fields().put("distance", null).put("lower", null).put("upper", null);
    }
  }
}
