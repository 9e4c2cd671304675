package dev.nearmiss.report.internal.html;

import static j2html.TagCreator.body;
import static j2html.TagCreator.details;
import static j2html.TagCreator.footer;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.head;
import static j2html.TagCreator.header;
import static j2html.TagCreator.html;
import static j2html.TagCreator.main;
import static j2html.TagCreator.meta;
import static j2html.TagCreator.p;
import static j2html.TagCreator.pre;
import static j2html.TagCreator.rawHtml;
import static j2html.TagCreator.script;
import static j2html.TagCreator.style;
import static j2html.TagCreator.summary;
import static j2html.TagCreator.title;

import j2html.rendering.FlatHtml;
import j2html.tags.DomContent;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The frame of a self-contained page: its styles, scripts, security policy and notices. */
final class Page {
  private static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.3.1/";
  private static final List<String> SCRIPTS =
      List.of(
          "axes.js", "plane.js", "risk.js", "calibration.js", "trade.js", "accuracy.js", "draw.js");
  private static final List<String> NOTICES =
      List.of(
          ECHARTS + "NOTICE",
          ECHARTS + "LICENSE",
          ECHARTS + "licenses/LICENSE-d3",
          "/dev/nearmiss/report/zrender/LICENSE");

  private Page() {}

  static void write(Writer out, String heading, Stream<DomContent> content) throws IOException {
    String first = "document.documentElement.classList.add('scripted');";
    String table = resources(List.of("events.js"));
    String library = resources(List.of(ECHARTS + "dist/echarts.common.min.js"));
    String plots = resources(SCRIPTS);
    String policy =
        "default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:;"
            + " style-src 'unsafe-inline'; script-src "
            + Stream.of(first, table, library, plots)
                .map(Page::hash)
                .collect(Collectors.joining(" "));
    out.write("<!DOCTYPE html>\n");
    html(
            head(
                meta().withCharset("utf-8"),
                meta().attr("http-equiv", "Content-Security-Policy").withContent(policy),
                meta().withName("viewport").withContent("width=device-width, initial-scale=1"),
                meta().withName("color-scheme").withContent("light dark"),
                title("Nearmiss: " + heading),
                rawHtml("<link rel=\"icon\" href=\"data:,\">"),
                style(rawHtml(resources(List.of("page.css")))),
                script(rawHtml(first))),
            body(
                main(
                        header(p("Nearmiss"), h1(heading)),
                        p("Plots and searching need scripts. Open this file in a browser to see them.")
                            .withId("no-plots"))
                    .with(content),
                footer(
                    details(summary("Plots by Apache ECharts: licences"), pre(resources(NOTICES)))),
                script(rawHtml(table)),
                script(rawHtml(library)),
                script(rawHtml(plots))))
        .withLang("en")
        .render(FlatHtml.into(out));
    out.write('\n');
  }

  /**
   * Joins resources, with line feeds only. A browser normalizes line ends before it checks a
   * script's hash.
   */
  private static String resources(List<String> names) throws IOException {
    var joined = new StringBuilder();
    for (String name : names) {
      try (InputStream in = Page.class.getResourceAsStream(name)) {
        if (in == null) {
          throw new IOException("the HTML report needs " + name + ", which is not in the jar");
        }
        joined.append(new String(in.readAllBytes(), StandardCharsets.UTF_8)).append('\n');
      }
    }
    return joined.toString().replace("\r\n", "\n");
  }

  private static String hash(String source) {
    try {
      byte[] digest =
          MessageDigest.getInstance("SHA-256").digest(source.getBytes(StandardCharsets.UTF_8));
      return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }
}
