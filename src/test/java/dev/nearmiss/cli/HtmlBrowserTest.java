package dev.nearmiss.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.testing.Encounters;
import dev.nearmiss.testing.Samples;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;

/** The pages in headless Chromium. */
class HtmlBrowserTest {
  private static final String MARKUP = "</script><img src=x>\"'&amp;<b>bold</b>";

  @TempDir private Path folder;
  private ChromeDriver browser;

  private static Optional<File> onPath(String program) {
    return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
        .map(directory -> new File(directory, program))
        .filter(File::canExecute)
        .findFirst();
  }

  /** With both paths given, Selenium downloads and reports nothing. */
  @BeforeEach
  void startBrowser() {
    Optional<File> chromium = onPath("chromium");
    Optional<File> driver = onPath("chromedriver");
    assumeTrue(chromium.isPresent() && driver.isPresent(), "no chromium and chromedriver on PATH");
    var options = new ChromeOptions().setBinary(chromium.get());
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--window-size=1280,900");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"));
    browser =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(driver.get()).build(), options);
  }

  @AfterEach
  void stopBrowser() {
    if (browser != null) {
      browser.quit();
    }
  }

  private String open(Outcome outcome) throws IOException {
    assertEquals(0, outcome.status(), outcome.err());
    String address =
        Files.writeString(folder.resolve("page.html"), outcome.out()).toUri().toString();
    browser.get("about:blank");
    log("performance");
    browser.get(address);
    return address;
  }

  private List<String> log(String kind) {
    return browser.manage().logs().get(kind).getAll().stream().map(LogEntry::getMessage).toList();
  }

  private void assertDrawnQuietly(long plots, String address) {
    assertEquals(
        List.of(plots, plots),
        browser.executeScript(
            """
        dispatchEvent(new Event('beforeprint'));
        const plots = [...document.querySelectorAll('.plot')];
        const colour = plot => (plot.dataset.kind === 'disc' ? '#d55e00' : '#0072b2');
            const hasData = p => p.querySelector(`[stroke="${colour(p)}"], [fill="${colour(p)}"]`);
        return [plots.length, plots.filter(p => hasData(p) && !p.innerHTML.includes('NaN')).length];
        """));
    assertEquals(List.of(), log("browser"));
    List<String> requests =
        log("performance").stream()
            .filter(event -> event.contains("\"Network.requestWillBeSent\""))
            .toList();
    assertEquals(1, requests.size(), requests::toString);
    assertTrue(requests.get(0).contains(address));
  }

  @Test
  void aReportIsDrawnOfflineAndMarkupStaysText() throws IOException {
    var messages = new StringBuilder();
    for (String sample : List.of("case-c", "curved", "diluted", "updates")) {
      messages.append(Files.readString(Path.of("tutorials/data", sample + ".cdm")));
    }
    String address =
        open(
            Outcome.withInput(
                messages.toString().replace("SAMPLESAT", MARKUP),
                "assess",
                "-",
                "--format",
                "html"));
    String tip =
        (String)
            browser.executeScript(
                """
        const chart = echarts.getInstanceByDom(document.querySelector('.plot'));
        chart.dispatchAction({type: 'showTip', seriesIndex: 0, dataIndex: 0});
        return document.querySelector('.tip').textContent;
        """);
    assertTrue(tip.contains(MARKUP), tip);
    assertTrue(browser.findElement(By.cssSelector("#event-1 h2")).getText().contains(MARKUP));
    assertEquals(List.of(), browser.findElements(By.cssSelector("img, b")));
    // The overview, five for each event, two for the models that differ, and two of history.
    assertDrawnQuietly(1 + 4 * 5 + 2 + 2, address);
  }

  @Test
  void aProbabilityOfZeroLiesOnALabelledFloor() throws IOException {
    String far =
        Files.readString(Path.of("tutorials/data/iridium-cosmos.cdm"))
            .replaceAll("(?m)^(CR_R|CT_T|CN_N) +=.*", "$1 = 0.01 [m**2]");
    String address = open(Outcome.withInput(far, "assess", "-", "--hbr", "10", "--format", "html"));
    assertTrue(browser.findElement(By.className("events")).getText().contains("<1e-300"));
    assertDrawnQuietly(5, address);
    assertTrue(
        browser.findElement(By.cssSelector("[data-kind=dilution]")).getText().contains("≤10⁻¹²"));
  }

  @Test
  void aSlowPairsBandIsDrawnAgainstTime() throws IOException {
    var sigmas = new Encounters.Sigmas(10, 100, 10);
    var pair =
        Conjunction.of(
            sigmas.on(Encounters.LOW), sigmas.on(Encounters.ahead(Encounters.LOW, 2000)), 10);
    String message = Samples.message(pair, "TRAILING", 24, "Made up.");
    assertDrawnQuietly(6, open(Outcome.withInput(message, "assess", "-", "--format", "html")));
    String plot = browser.findElement(By.cssSelector("[data-kind=window]")).getText();
    assertTrue(plot.contains("Confidence band") && plot.contains("threshold, 10 m"), plot);
  }

  @Test
  void aCalibrationIsDrawnOffline() throws IOException {
    assertDrawnQuietly(
        4,
        open(
            Outcome.of(
                "calibrate", "tutorials/data/case-c.cdm", "--samples", "500", "--format", "html")));
  }
}
