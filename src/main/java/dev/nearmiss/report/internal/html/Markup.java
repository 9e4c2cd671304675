package dev.nearmiss.report.internal.html;

import static j2html.TagCreator.a;
import static j2html.TagCreator.code;
import static j2html.TagCreator.dd;
import static j2html.TagCreator.div;
import static j2html.TagCreator.dl;
import static j2html.TagCreator.dt;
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

import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.events.Notice;
import dev.nearmiss.inference.Method;
import dev.nearmiss.internal.text.Text;
import dev.nearmiss.report.internal.content.Fields;
import dev.nearmiss.report.internal.content.Json;
import dev.nearmiss.report.internal.content.Notices;
import dev.nearmiss.report.internal.content.Style;
import dev.nearmiss.report.internal.content.Words;
import j2html.tags.DomContent;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;

/** The parts that pages are made of. Every text is escaped, and no number breaks across lines. */
final class Markup {

  private static final String NUMBER =
      "[-+−<]?\\d[\\d.:T-]{0,25}(?:e[-+]?\\d{1,3})?Z?(?: (?:mm/s|m/s|km|min|m|h|d|s)\\b)?";

  /** A word of this many characters may be broken anywhere. */
  private static final int LONG_WORD = 16;

  /**
   * Matches a number or a date, which must not break across lines, or a very long word, which may
   * have to.
   */
  private static final Pattern FRAGILE =
      Pattern.compile(
          "(?<![^\\s(=/])(" + NUMBER + ")(?=[,;.:)%/]*(?:\\s|$))|\\S{" + LONG_WORD + ",}");

  private static final Pattern PLAIN_NUMBER = Pattern.compile("[\\d.]+");

  private static final Pattern FIGURE = Pattern.compile(NUMBER + "|-");

  /** A table with this many columns becomes a list of cards on a narrow screen. */
  private static final int WIDE = 4;

  private Markup() {}

  /** Escapes a text, and marks the numbers and long words in it for line breaking. */
  static DomContent words(String raw) {
    String words = Words.printable(raw);
    List<DomContent> parts = new ArrayList<>();
    int end = 0;
    // The pattern is slow, so it is tried only on words that are long or have a digit.
    for (int from = 0, to; from < words.length(); from = to + 1) {
      boolean hasDigit = false;
      for (to = from; to < words.length() && words.charAt(to) != ' '; to++) {
        hasDigit |= Text.isDigit(words.charAt(to));
      }
      if (!hasDigit && to - from < LONG_WORD) {
        continue;
      }
      // A number's unit is the next word.
      Matcher found =
          FRAGILE
              .matcher(words)
              .region(Math.max(from, end), Math.min(words.length(), to + " mm/s".length()))
              .useTransparentBounds(true)
              .useAnchoringBounds(false);
      while (found.find() && found.start() < to) {
        if (found.group(1) == null || !PLAIN_NUMBER.matcher(found.group()).matches()) {
          parts.add(text(words.substring(end, found.start())));
          parts.add(span(found.group()).withClass(found.group(1) == null ? "long" : "n"));
          end = found.end();
        }
      }
    }
    parts.add(text(words.substring(end)));
    return end == 0 ? parts.get(0) : each(parts, part -> part);
  }

  static DomContent badge(Enum<?> verdict) {
    return span(verdict.name()).withClass("verdict " + Words.name(verdict));
  }

  /** The line at the top of a page that says as of when it is valid. */
  static DomContent asOf(String words) {
    return p(words(words)).withClass("as-of");
  }

  /**
   * The same line with the present time, if the report was given one. Otherwise it has the date of
   * the newest message, or else today's.
   */
  static DomContent asOf(Style style, Stream<@Nullable AbsoluteDate> created) {
    AbsoluteDate now = style.now();
    if (now != null) {
      return asOf("As of " + style.shortDate(now) + " UTC");
    }
    return created
        .filter(Objects::nonNull)
        .max(Comparator.naturalOrder())
        .map(date -> asOf("As of the newest message, created " + style.shortDate(date) + " UTC"))
        .orElseGet(Markup::asOfToday);
  }

  static DomContent asOfToday() {
    return asOf("As of " + LocalDate.now(ZoneOffset.UTC) + " UTC, the day this page was made");
  }

  /** A plot, which the script of that kind draws from the data. */
  static DomContent plot(String kind, String heading, String explanation, Fields data) {
    return figure(
        h3(words(heading)),
        div()
            .withClass("plot")
            .withData("kind", kind)
            .withData("plot", Json.of(data))
            .attr("role", "img")
            .attr("aria-label", heading),
        figcaption(words(explanation)));
  }

  static DomContent grid(List<DomContent> parts) {
    return div().withClass("grid").with(parts);
  }

  /**
   * A table with rows like those of {@link #row}. A narrow screen repeats the headings before each
   * cell through CSS, so the headings must be fixed text and never come from the input.
   */
  static DomContent tableOf(String kind, List<String> headings, Stream<DomContent> rows) {
    var table =
        table(
            thead(tr(each(headings, heading -> th(words(heading)).attr("scope", "col")))),
            tbody().with(rows));
    if (headings.size() < WIDE) {
      return table.withClass(kind);
    }
    return table
        .withClass(kind + " wide")
        .withStyle(
            IntStream.range(0, headings.size())
                .mapToObj(
                    i -> "--c" + (i + 1) + ":'" + headings.get(i).replaceAll("['\\\\]", "") + " '")
                .collect(Collectors.joining(";")));
  }

  /** A table of texts, whose first row has the headings. */
  static DomContent tableOf(List<List<String>> rows) {
    return tableOf(
        "numbers", rows.get(0), rows.stream().skip(1).map(row -> row(row.toArray(String[]::new))));
  }

  static DomContent row(String... cells) {
    return tr(each(List.of(cells), Markup::cell));
  }

  static DomContent cell(String words) {
    return FIGURE.matcher(words).matches() ? td(words).withClass("n") : td(words(words));
  }

  static DomContent titled(String heading, DomContent... content) {
    return div(h3(words(heading))).with(content).withClass("block");
  }

  static DomContent note(String words) {
    return p(words(words)).withClass("note");
  }

  static DomContent warnings(List<Warning> warnings) {
    return each(
        warnings,
        one ->
            warning(
                one.getCode() + (one.changedVerdict() ? ", which changed the verdict." : "."),
                one.getMessage(),
                one.changedVerdict()));
  }

  static DomContent warning(String heading, String words, boolean decisive) {
    return p(strong(words(heading)), words(" " + words))
        .withClass(decisive ? "warning decisive" : "warning");
  }

  /** The advice on what to do next, with the command for it if there is one. */
  static DomContent nextStep(String words, List<String> command) {
    return p(
            strong("Next: "),
            words(words + " "),
            command.isEmpty() ? text("") : code(words(String.join(" ", command))))
        .withClass("next");
  }

  /**
   * A warning for the top of a page that a conjunction may have been missed. An empty text gives no
   * warning.
   */
  static DomContent alarm(String words) {
    return words.isEmpty()
        ? text("")
        : p(strong(words(words + " ")), a("See the list.").withHref("#notices"))
            .withClass("warning decisive");
  }

  /** Lists notices under a heading for each kind. */
  static DomContent notices(List<Notice> notices) {
    var lists = div().withId("notices");
    for (Notice.Kind kind : Notice.Kind.values()) {
      List<String> all = Notices.wordsOf(notices, kind);
      if (!all.isEmpty()) {
        lists.with(h2(Notices.heading(kind)), ul(each(all, one -> li(words(one)))));
      }
    }
    return lists;
  }

  /** What a reader who has not seen the manual needs to know. */
  static DomContent terms(ConjunctionAssessor assessor) {
    return div(
            h2("Terms"),
            dl(
                term("TCA", "The time of closest approach of the two objects. All dates are UTC."),
                term(
                    "Pc",
                    "The probability of a collision. From "
                        + Words.probability(assessor.getPcThreshold())
                        + " up, the verdict is HIGH_RISK. Poor tracking can make Pc small even on a"
                        + " collision course."),
                term(
                    "p",
                    "The chance that objects on a collision course would look as safe as these do."
                        + " Small means safe. It is not a probability of collision."),
                term(
                    "Level",
                    "The greatest p that is CLEAR, here "
                        + Words.probability(assessor.getLevel())
                        + ": the share of true collision courses that may be cleared, if the stated"
                        + " errors are right. A pass that is neither HIGH_RISK nor CLEAR is"
                        + " UNRESOLVED."),
                term(
                    "σ, and R, T, N",
                    "The standard deviation of a position's error; and the radial, in-track and"
                        + " cross-track directions.")))
        .withClass("terms block");
  }

  private static DomContent term(String name, String meaning) {
    return div(dt(name), dd(words(meaning)));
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
