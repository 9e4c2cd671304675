package dev.nearmiss.report.internal.html;

import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.figcaption;
import static j2html.TagCreator.figure;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.p;
import static j2html.TagCreator.span;
import static j2html.TagCreator.strong;
import static j2html.TagCreator.table;
import static j2html.TagCreator.tbody;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static j2html.TagCreator.th;
import static j2html.TagCreator.thead;
import static j2html.TagCreator.tr;

import dev.nearmiss.Verdict;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.inference.Method;
import dev.nearmiss.report.internal.content.Fields;
import dev.nearmiss.report.internal.content.Style;
import dev.nearmiss.report.internal.content.Words;
import dev.nearmiss.report.internal.json.Json;
import j2html.tags.DomContent;
import java.util.List;
import java.util.stream.Stream;
import org.orekit.time.AbsoluteDate;

/** The parts that pages are made of. Every text is escaped. */
final class Markup {
  private Markup() {}

  static DomContent badge(Verdict verdict) {
    return span(verdict.name()).withClass("verdict " + Words.name(verdict));
  }

  /** A plot, which the script of that kind draws from the data. */
  static DomContent plot(String kind, String heading, String explanation, Fields data) {
    return figure(
        h3(heading),
        div()
            .withClass("plot")
            .withData("kind", kind)
            .withData("plot", Json.of(data))
            .attr("role", "img")
            .attr("aria-label", heading),
        figcaption(explanation));
  }

  static DomContent grid(List<DomContent> parts) {
    return div().withClass("grid").with(parts);
  }

  /** A table whose rows {@link #row} made, or that match them. */
  static DomContent tableOf(String kind, List<String> headings, Stream<DomContent> rows) {
    return table(
            thead(tr(each(headings, heading -> th(heading).attr("scope", "col")))),
            tbody().with(rows))
        .withClass(kind);
  }

  static DomContent row(String... cells) {
    return tr(each(List.of(cells), cell -> td(cell)));
  }

  static DomContent titled(String heading, DomContent... content) {
    return div(h3(heading)).with(content).withClass("block");
  }

  static DomContent note(String words) {
    return p(words).withClass("note");
  }

  static DomContent warnings(List<Warning> warnings) {
    return each(
        warnings,
        warning ->
            p(strong(warning.getCode().name()), text(" " + Words.inert(warning.getMessage())))
                .withClass("warning"));
  }

  static String intervalHeading(Style style) {
    return Words.percent(style.confidence()) + " interval (m)";
  }

  /** A date to the second, for a column whose heading says UTC. */
  static String date(AbsoluteDate date, Style style) {
    return style.date(date, 0).replace('T', ' ').replace("Z", "");
  }

  static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  static String label(Method method) {
    return switch (method) {
      case WALD -> "Wald w";
      case ROOT -> "Root r";
      case MODIFIED_ROOT -> "Modified r*";
      case EXACT -> "Exact";
    };
  }
}
