package dev.nearmiss.report.internal;

import dev.nearmiss.encounter.Warning;
import dev.nearmiss.inference.Method;
import dev.nearmiss.report.internal.content.Study;
import dev.nearmiss.report.internal.content.Words;
import dev.nearmiss.study.Calibration;
import dev.nearmiss.study.Tail;
import java.util.Locale;
import java.util.function.Function;

/** A calibration's error rates, as two tables. */
public final class StudyText {
  private StudyText() {}

  public static String of(Study study) {
    var text = new StringBuilder();
    text.append(new Lines().paragraph(study.result().source()).paragraph(study.description()));
    text.append("Error rates in percent (standard error). A calibrated test matches its level.\n");
    Calibration calibration = study.calibration();
    for (Tail tail : Tail.values()) {
      text.append('\n').append(Study.heading(tail)).append(".\n");
      text.append(line("level", Words::name));
      for (double level : calibration.getLevels()) {
        text.append(
            line(
                Words.digits(100 * level, 6),
                method -> Study.percent(calibration.getErrorRate(method, tail, level))));
      }
    }
    if (study.pcRule() != null) {
      text.append(new Lines().blank().paragraph(study.pcRuleFinding()));
    }
    for (Warning warning : study.result().assessment().getWarnings()) {
      text.append(new Lines().blank().paragraph("Warning " + warning));
    }
    return text.toString();
  }

  private static String line(String level, Function<Method, String> cell) {
    var line = new StringBuilder(String.format(Locale.ROOT, "%8s", level));
    for (Method method : Method.values()) {
      line.append(String.format(Locale.ROOT, " %17s", cell.apply(method)));
    }
    return line.append('\n').toString();
  }
}
