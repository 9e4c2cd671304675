package dev.nearmiss.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page of plans, as headless Chromium has drawn it. */
class PlanPageTest {
  private static final String MARKUP = "</script><img src=x><b>bold</b>";

  @Test
  void theTradeSpaceAndThePlanesAreDrawnAndMarkupStaysText(@TempDir Path folder) throws Exception {
    var shell = new ManualShell(folder);
    assumeTrue(shell.command("command -v chromium").status() == 0, "no chromium on PATH");
    String message = Files.readString(Path.of("tutorials/data/curved.cdm"));
    String options = "--from 2026-03-14T05:00 --not-during 2026-03-14T06:00/2026-03-14T06:30";
    Outcome page =
        Outcome.withInput(
            message.replace("SAMPLESAT", MARKUP).replace("DEBRIS 5", MARKUP),
            ("avoid - --format html " + options).split(" "));
    assertEquals(0, page.status(), page.err());
    Files.writeString(folder.resolve("page.html"), page.out());
    Outcome drawn =
        shell.command(
            "chromium --headless --disable-background-networking --disable-component-update"
                + (System.getProperty("user.name").equals("root") ? " --no-sandbox" : "")
                + " --user-data-dir=profile --window-size=1280,900 --enable-logging=stderr"
                + " --virtual-time-budget=9000 --dump-dom page.html");
    assertFalse(drawn.err().contains("CONSOLE"), drawn.err());
    String body =
        drawn.out().substring(drawn.out().indexOf("<main>"), drawn.out().indexOf("</main>"));
    assertFalse(body.contains("<b>") || body.contains("<img") || body.contains("NaN"));
    assertTrue(body.contains("&lt;b&gt;bold"));

    List<String> plots =
        Pattern.compile("(?s)<svg.*?</svg>").matcher(body).results().map(m -> m.group()).toList();
    assertEquals(4, plots.size());
    String trade = plots.get(0);
    for (String part : List.of("data:image/png", "Pc plan", "CLEAR plan", "Barred", "before TCA")) {
      assertTrue(trade.contains(part), part);
    }
    for (String colour : List.of("#1c2733", "#0072b2")) {
      String boundary = "<path d=\"[^\"]{2000,}\"[^>]* stroke=\"" + colour;
      assertTrue(Pattern.compile(boundary).matcher(trade).find(), "a boundary in " + colour);
    }
    assertTrue(plots.stream().skip(1).allMatch(plane -> plane.contains("Nearest collision")));
    assertTrue(plots.get(3).contains("4.3 σ"), "the guarantee's ellipse");
  }
}
