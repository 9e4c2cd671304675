package dev.nearmiss.report.internal.html;

import dev.nearmiss.report.internal.content.ConjunctionResult;
import dev.nearmiss.report.internal.content.EventResult;
import dev.nearmiss.report.internal.content.Layout;
import dev.nearmiss.report.internal.content.Notices;
import dev.nearmiss.report.internal.content.Style;
import dev.nearmiss.report.internal.content.Totals;
import j2html.tags.DomContent;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Collects results, and writes them as one page at the end. */
public final class HtmlLayout implements Layout<Boolean> {

  private final Writer out;
  private final Style style;
  private final boolean grouped;
  private final List<EventResult> events = new ArrayList<>();

  public HtmlLayout(Writer out, Style style, boolean grouped) {
    this.out = out;
    this.style = style;
    this.grouped = grouped;
  }

  @Override
  public Boolean prepare(ConjunctionResult result) {
    result.explained(style);
    return true;
  }

  @Override
  public boolean isPage() {
    return true;
  }

  @Override
  public int mostAssessments() {
    return 1000;
  }

  @Override
  public void write(EventResult event, Boolean prepared, Notices notices) {
    events.add(event);
  }

  @Override
  public void finish(Totals totals, Notices notices) throws IOException {
    List<DomContent> sections = new ArrayList<>();
    Set<Integer> detailed = new HashSet<>();
    for (int rank = 1; rank <= Math.min(25, events.size()); rank++) {
      if (events.get(rank - 1).deciding().hasAssessment()) {
        sections.add(new EventSection(events.get(rank - 1), style).content(rank));
        detailed.add(rank);
      }
    }
    var overview = new Overview(events, totals, detailed, style, grouped);
    Page.write(
        out,
        "Conjunction report",
        Stream.concat(
            overview.content(
                events.isEmpty() ? null : events.get(0).deciding().assessor(), notices),
            sections.stream()));
  }
}
