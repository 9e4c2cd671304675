package dev.nearmiss.report.internal.html;

import static j2html.TagCreator.a;
import static j2html.TagCreator.code;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.figcaption;
import static j2html.TagCreator.figure;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.li;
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
import static j2html.TagCreator.ul;

import dev.nearmiss.Verdict;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.events.Notice;
import dev.nearmiss.inference.Method;
import dev.nearmiss.report.internal.content.EventResult;
import dev.nearmiss.report.internal.content.Fields;
import dev.nearmiss.report.internal.content.Json;
import dev.nearmiss.report.internal.content.Notices;
import dev.nearmiss.report.internal.content.Style;
import dev.nearmiss.report.internal.content.Words;
import j2html.tags.DomContent;
import java.util.List;
import java.util.stream.Stream;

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
        one ->
            warning(
                one.getCode() + (one.changedVerdict() ? ", which changed the verdict" : ""),
                one.getMessage(),
                one.changedVerdict()));
  }

  static DomContent warning(String heading, String words, boolean decisive) {
    return p(strong(heading), text(" " + Words.inert(words)))
        .withClass(decisive ? "warning decisive" : "warning");
  }

  static DomContent nextStep(EventResult story, Style style) {
    List<String> command = story.command(style);
    return div(
            strong("Next: "),
            text(story.step(style) + " "),
            command.isEmpty() ? text("") : code(String.join(" ", command)))
        .withClass("next");
  }

  /** Says at the top of a page that a conjunction may have been missed, if one may. */
  static DomContent alarm(Notices notices) {
    return notices.alarm().isEmpty()
        ? text("")
        : p(strong(notices.alarm() + " "), a("See the list.").withHref("#notices"))
            .withClass("warning decisive");
  }

  /** Lists notices under a heading for each kind. */
  static DomContent notices(List<Notice> notices) {
    var lists = div().withId("notices");
    for (Notice.Kind kind : Notice.Kind.values()) {
      List<String> words = Notices.wordsOf(notices, kind);
      if (!words.isEmpty()) {
        lists.with(h2(Notices.heading(kind)), ul(each(words, one -> li(one))));
      }
    }
    return lists;
  }

  static String intervalHeading(Style style) {
    return Words.percent(style.confidence()) + " interval (m)";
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
