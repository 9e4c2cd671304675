package dev.nearmiss.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.testing.Encounters;
import dev.nearmiss.testing.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** The pages in headless Chromium. */
class HtmlBrowserTest {
  private static final String LONG_NAME =
      "37849_NPP_1180000_ops_nomnvr_unclassified_20260310T093000_and_much_more_besides.txt";

  private static Browser browser;

  @TempDir private Path folder;

  @BeforeAll
  static void startBrowser() {
    browser = new Browser();
  }

  @AfterAll
  static void stopBrowser() {
    if (browser != null) {
      browser.close();
    }
  }

  private static String samples(String... names) throws IOException {
    var messages = new StringBuilder();
    for (String name : names) {
      messages.append(Files.readString(Path.of("tutorials/data", name + ".cdm")));
    }
    return messages.toString();
  }

  private void open(String input, String command) throws IOException {
    browser.open(Outcome.withInput(input, (command + " --format html").split(" ")), folder);
  }

  private static List<?> column(int number) {
    return (List<?>)
        browser.run(
            "return [...document.querySelectorAll('.events td:nth-child(%d)')].map(td => td.textContent.trim())"
                .formatted(number));
  }

  private static JsonNode plotted(String kind) throws IOException {
    return new ObjectMapper()
        .readTree(browser.find(".open [data-kind=" + kind + "]").getDomAttribute("data-plot"));
  }

  @Test
  void aReportIsDrawnOfflineAndMarkupStaysText() throws IOException {
    open(
        samples("case-c", "curved", "diluted", "updates").replace("SAMPLESAT", Browser.MARKUP),
        "assess -");
    assertEquals(List.of("events"), browser.plots());
    String tip =
        (String)
            browser.run(
                """
                const chart = echarts.getInstanceByDom(document.querySelector('.plot'));
                chart.dispatchAction({type: 'showTip', seriesIndex: 0, dataIndex: 0});
                return document.querySelector('.tip').textContent;
                """);
    assertTrue(tip.contains(Browser.MARKUP), tip);
    browser.openEvent(2);
    assertTrue(browser.text("#event-2 h2").contains(Browser.MARKUP));
    assertEquals(
        List.of("plane", "disc", "dilution", "significance", "pivots", "plane", "significance"),
        browser.plots());
    browser.assertQuiet();
  }

  @Test
  void theTableIsSearchedFilteredSortedAndOpenedFromTheKeyboard() throws IOException {
    open(
        samples("curved", "diluted", "updates") + samples("clear").replace("90001", "777"),
        "assess -");
    assertEquals(List.of("HIGH_RISK", "UNRESOLVED", "CLEAR", "CLEAR"), column(2));
    browser.find("#search").sendKeys("debris 90003");
    assertEquals(List.of("2"), column(1));
    browser.find("#search").sendKeys(Keys.chord(Keys.CONTROL, "a"), Keys.DELETE);
    for (String[] choice : new String[][] {{"#action", "Plan", "1"}, {"#satellite", "777", "4"}}) {
      browser.find(choice[0]).sendKeys(choice[1]);
      assertEquals(List.of(choice[2]), column(1));
      browser.find(choice[0]).sendKeys(Keys.HOME);
    }
    browser.find(".events th:nth-child(7) button").sendKeys(Keys.ENTER);
    assertEquals(List.of("197", "752", "872", "15529"), column(7));
    browser.find("#verdict").sendKeys("CLEAR");
    browser.find(".events th:nth-child(7) button").click();
    assertEquals(List.of("872", "197"), column(7));

    browser.find("a[href='#event-3']").sendKeys(Keys.ENTER);
    browser.waitFor("document.querySelector('.open')");
    assertFalse(browser.find("#overview").isDisplayed());
    assertTrue(
        browser
            .text(".open .history")
            .matches("(?s).*UPDATE-96H.*superseded.*UPDATE-8H.*current.*"));
    browser.chrome.switchTo().activeElement().sendKeys(Keys.ESCAPE);
    browser.waitFor("!document.querySelector('.open')");
    assertEquals(List.of("872", "197"), column(7), "the way back keeps the selection");
    assertEquals("#event-3", browser.chrome.switchTo().activeElement().getDomAttribute("href"));
  }

  @Test
  void anyEventOfALongListOpensWithItsHistoryAndPlots() throws IOException {
    var messages = new StringBuilder(samples("updates").replace("DEBRIS 6", Browser.MARKUP));
    for (int i = 0; i < 160; i++) {
      messages.append(samples("diluted").replace("90003", "X" + i));
    }
    open(messages.toString(), "assess - --model plane");
    assertEquals("1 to 50 of 161", browser.text("#shown"));
    browser.find("#next").click();
    assertEquals("51", column(1).get(0));
    browser.find("#verdict").sendKeys("CLEAR");
    browser.find(".events td:nth-child(7)").click();
    browser.waitFor("document.querySelector('#event-161.open')");
    assertEquals(List.of("plane", "disc", "missHistory", "riskHistory"), browser.plots());
    assertTrue(browser.text(".open h2").contains(Browser.MARKUP));
    browser.find(".open .back").click();
    browser.waitFor("!document.querySelector('.open')");
    browser.find("#verdict").sendKeys(Keys.HOME);
    browser.run("dispatchEvent(new Event('beforeprint'))");
    assertEquals(161, column(1).size(), "every row is printed");
    browser.assertQuiet();
  }

  @Test
  void theTableAndTheFirstEventsReadWithoutScripts() throws IOException {
    browser.chrome.executeCdpCommand("Emulation.setScriptExecutionDisabled", Map.of("value", true));
    try {
      open(samples("curved", "updates"), "assess -");
      assertTrue(browser.text(".events").matches("(?s).*HIGH_RISK.*4.55e-04.*CLEAR.*2.54e-13.*"));
      assertTrue(browser.text("#event-2").contains("UPDATE-96H"));
      assertFalse(browser.find("#search").isDisplayed());
    } finally {
      browser.chrome.executeCdpCommand(
          "Emulation.setScriptExecutionDisabled", Map.of("value", false));
    }
  }

  @Test
  void nothingIsCutByALongName() throws IOException {
    open(
        samples("curved", "updates")
            .replaceAll("EPHEMERIS_NAME.*", "EPHEMERIS_NAME = " + LONG_NAME)
            .replace("DEBRIS 6", LONG_NAME),
        "assess - --now 2026-03-14T09:29:57");
    assertTrue(browser.text(".as-of").contains("2026-03-14 09:29:57"));
    assertEquals(List.of("CLEAR", "PASSED was HIGH_RISK"), column(2));
    browser.assertFits();
    browser.openEvent(1);
    browser.assertFits();
  }

  /** WCAG 2 asks for a contrast of 4.5 between text and its background. */
  @Test
  void thePlotsLabelsStayLegibleInTheDarkTheme() throws IOException {
    open(samples("updates"), "assess -");
    browser.plots();
    browser.emulate(1280, "screen", "dark");
    List<?> found =
        (List<?>)
            browser.run(
                """
                const light = colour => colour.match(/[\\d.]+/g).slice(0, 3)
                    .map(part => ((part / 255 + 0.055) / 1.055) ** 2.4)
                    .reduce((sum, part, i) => sum + part * [0.2126, 0.7152, 0.0722][i], 0.05);
                const paper = light(getComputedStyle(document.body).backgroundColor);
                const labels = [...document.querySelectorAll('.plot text')];
                return [paper, labels.length, Math.min(...labels.map(one => light(getComputedStyle(one).fill) / paper))];
                """);
    assertTrue(((Number) found.get(0)).doubleValue() < 0.1, "a dark page");
    assertTrue(((Number) found.get(1)).intValue() > 50);
    assertTrue(((Number) found.get(2)).doubleValue() > 4.5, found::toString);
  }

  @Test
  void thePlottedValuesAreTheResults() throws IOException {
    for (String sample : List.of("curved", "diluted", "updates")) {
      JsonNode result =
          Outcome.withInput(samples(sample), "assess", "-", "--group=events", "--format=json")
              .json()
              .get(0);
      open(samples(sample), "assess -");
      double pc = result.get("pc").asDouble();
      double p = result.get("pValue").asDouble();
      JsonNode dilution = plotted("dilution");
      assertEquals(pc, dilution.get("pc").get(indexOf(dilution, 1)).asDouble(), 5e-4 * pc);
      assertEquals(p, dilution.get("p").get(indexOf(dilution, 1)).asDouble(), 5e-4 * p);
      JsonNode tests = plotted("significance");
      int threshold = indexOf(tests, result.get("threshold").asDouble());
      assertEquals(p, tests.at("/curves/3/y").get(threshold).asDouble(), 5e-4 * p);
      assertEquals(result.at("/models/curved/miss"), plotted("plane").get("miss"));
    }
  }

  private static int indexOf(JsonNode plot, double x) {
    return plot.get("x").valueStream().map(JsonNode::asDouble).toList().indexOf(x);
  }

  @Test
  void aProbabilityOfZeroLiesOnALabelledFloor() throws IOException {
    open(
        samples("iridium-cosmos").replaceAll("(?m)^(CR_R|CT_T|CN_N) +=.*", "$1 = 0.01 [m**2]"),
        "assess - --hbr 10");
    assertTrue(browser.text(".events").contains("<1e-300"));
    assertEquals(List.of("plane", "disc", "dilution", "significance", "pivots"), browser.plots());
    assertTrue(browser.text("[data-kind=dilution]").contains("≤10⁻¹²"));
    browser.assertQuiet();
  }

  /** Its Pc is over the whole window, which the scaling of one plane does not give. */
  @Test
  void aSlowPairHasABandAgainstTimeAndNoDilutionPlot() throws IOException {
    var sigmas = new Encounters.Sigmas(10, 100, 10);
    var pair =
        Conjunction.of(
            sigmas.on(Encounters.LOW), sigmas.on(Encounters.ahead(Encounters.LOW, 300)), 10);
    open(Samples.message(pair, "TRAILING", 24, "Made up."), "assess -");
    assertEquals(List.of("window", "plane", "disc"), browser.plots().subList(0, 3));
    assertFalse(browser.plots().contains("dilution"));
    String plot = browser.text("[data-kind=window]");
    assertTrue(plot.contains("Confidence band") && plot.contains("threshold, 10 m"), plot);
    browser.assertFits();
    browser.assertQuiet();
  }

  @Test
  void aTriageOpensWithABriefThatPrintsAsItsOwnSheet() throws IOException {
    String command =
        "triage tutorials/fleet/fleet.yaml tutorials/fleet/inbox --now 2026-03-13T18:00 --show clear";
    JsonNode first = Outcome.of((command + " --format json").split(" ")).json().get(0);
    open("", command);
    assertTrue(browser.text(".as-of").contains("2026-03-13 18:00"));
    String brief = browser.text(".brief .decisions tbody tr");
    assertTrue(brief.matches("(?s)SAMPLESAT.*ACT.*by 2026-03-13.*DEBRIS 21.* mm/s.*"), brief);
    assertEquals(
        1000 * first.at("/plan/size").asDouble(),
        Double.parseDouble(browser.text(".decisions td:last-child").split(" ")[0]),
        0.05);
    assertEquals(List.of("ACT", "WAIT", "WATCH", "NONE", "NONE", "NONE", "PASSED"), column(3));
    browser.assertFits();
    browser.emulate(703, "print", "light");
    assertEquals("page", browser.find(".brief").getCssValue("break-after"));
    assertTrue(
        browser.find(".brief").getRect().height < 900,
        "A4 is 1,032 pixels high within its margins");
    browser.emulate(1280, "screen", "light");
    browser.find("#action").sendKeys("WAIT");
    browser.find(".events a").click();
    browser.waitFor("document.querySelector('#event-2.open')");
    assertTrue(browser.text(".open .next").contains("If decided now"));
    assertTrue(browser.plots().contains("plane"));
    browser.assertQuiet();
  }

  @Test
  void measuredAccuracyIsDrawnOfflineAndFits() throws IOException {
    open("", "accuracy tutorials/data/predictions.oem --truth tutorials/data/definitive.oem");
    assertEquals(Collections.nCopies(3, "errorsByAge"), browser.plots().subList(0, 3));
    browser.assertFits();
    browser.assertQuiet();
  }

  @Test
  void aCalibrationIsDrawnOffline() throws IOException {
    open("", "calibrate tutorials/data/case-c.cdm --samples 500");
    assertEquals(List.of("quantiles", "quantiles", "quantiles", "boxes"), browser.plots());
    browser.assertFits();
    browser.assertQuiet();
  }
}
