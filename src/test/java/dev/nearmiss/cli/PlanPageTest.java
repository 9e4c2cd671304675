package dev.nearmiss.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page of plans, as headless Chromium has drawn it. */
class PlanPageTest {

  @Test
  void thePageOpensWithWhatToFlyAndMarkupStaysText(@TempDir Path folder) throws Exception {
    String message =
        Files.readString(Path.of("tutorials/data/curved.cdm"))
            .replaceAll("SAMPLESAT|DEBRIS 5", Browser.MARKUP);
    String command =
        "avoid - --now 2026-03-14T03:00 --from 2026-03-14T05:00 --not-during 2026-03-14T06:00/2026-03-14T06:30 --format ";
    JsonNode plans = Outcome.withInput(message, (command + "json").split(" ")).json();
    try (var browser = new Browser()) {
      browser.open(Outcome.withInput(message, (command + "html").split(" ")), folder);
      assertEquals(List.of("timeline", "trade", "stage", "stage", "stage"), browser.plots());
      assertEquals("As of 2026-03-14 03:00:00 UTC", browser.text(".as-of"));
      assertTrue(browser.text("h2").contains(Browser.MARKUP));
      assertTrue(
          browser.text(".finding").matches("The Pc plan, with .* mm/s.*; the CLEAR plan, with .*"));
      JsonNode timeline =
          new ObjectMapper().readTree(browser.find(".plot").getDomAttribute("data-plot"));
      for (int i = 0; i < 2; i++) {
        assertEquals(
            1000 * plans.get(i).at("/deltaV/1").asDouble(),
            timeline.at("/plans/" + i + "/burns/0/size").asDouble(),
            1e-3);
      }
      assertEquals(-3.5, timeline.at("/barred/0/0").asDouble(), 0.01);
      for (String kind : List.of("timeline", "trade")) {
        String plot = browser.text("[data-kind=" + kind + "]");
        Stream.of("Pc plan", "CLEAR plan", "Barred", "TCA")
            .forEach(part -> assertTrue(plot.contains(part), plot));
      }
      // The bar runs from 3.5 to 3 hours before TCA, wherever each plot's axis puts those.
      assertEquals(
          List.of(true, true),
          browser.run(
              """
              return [['timeline', -3.25], ['trade', 3.25]].map(([kind, middle]) => {
                const plot = document.querySelector(`[data-kind=${kind}]`);
                const area = [...plot.querySelectorAll('[fill="rgb(128,140,152)"]')]
                    .map(one => one.getBoundingClientRect()).find(box => box.height > 50);
                const expected = echarts.getInstanceByDom(plot).convertToPixel({xAxisIndex: 0}, middle);
                return Math.abs(area.x + area.width / 2 - plot.getBoundingClientRect().x - expected) < 2;
              });
              """));
      String trade = browser.find("[data-kind=trade]").getDomProperty("innerHTML");
      assertTrue(trade.contains("data:image/png"));
      for (String colour : List.of("#1c2733", "#0072b2")) {
        String boundary = "<path d=\"[^\"]{2000,}\"[^>]* stroke=\"" + colour;
        assertTrue(Pattern.compile(boundary).matcher(trade).find(), "a boundary in " + colour);
      }
      assertTrue(
          browser.text(".grid figure:last-child").contains("4.3 σ"), "the guarantee's ellipse");
      browser.assertFits();
      browser.assertQuiet();
    }
  }
}
