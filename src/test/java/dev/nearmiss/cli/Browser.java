package dev.nearmiss.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;

/** Headless Chromium on one page at a time, with the checks that every page must pass. */
final class Browser implements AutoCloseable {
  static final String MARKUP = "</script><img src=x>\"'&amp;<b>bold</b>";

  /** The width of A4 within the pages' margins of 12 mm, in CSS pixels. */
  private static final int A4 = 703;

  /** Finds text that lies outside the page or its cell, and numbers that take two lines. */
  private static final String FAULTS =
      """
      const faults = [];
      const walker = document.createTreeWalker(document.querySelector('main'), NodeFilter.SHOW_TEXT);
      for (let node; (node = walker.nextNode()); ) {
        const range = new Range();
        range.selectNodeContents(node);
        const frame = node.parentElement.closest('td, th, .plot, html').getBoundingClientRect();
        for (const box of node.data.trim() ? range.getClientRects() : []) {
          const right = Math.min(frame.right, document.documentElement.clientWidth);
          if (box.width > 5 && (box.left < frame.left - 2 || box.right > right + 2)) {
            faults.push('cut: ' + node.data);
          }
        }
        for (const found of node.data.matchAll(/(?<![\\w-])\\d[\\d.]*(e[-+]\\d+|-\\d\\d-\\d\\d)?/g)) {
          range.setStart(node, found.index);
          range.setEnd(node, found.index + found[0].length);
          if (range.getClientRects().length > 1 && !node.parentElement.matches('.long')) {
            faults.push('broken: ' + found[0]);
          }
        }
      }
      return faults;
      """;

  final ChromeDriver chrome;
  private String address;

  private static Optional<File> onPath(String program) {
    return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
        .map(directory -> new File(directory, program))
        .filter(File::canExecute)
        .findFirst();
  }

  /** With both paths given, Selenium downloads and reports nothing. */
  Browser() {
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
    chrome =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(driver.get()).build(), options);
  }

  /** Opens what a run printed, on a wide screen with the light theme. */
  void open(Outcome outcome, Path folder) throws IOException {
    assertTrue(outcome.status() == 0 || outcome.status() == 3, outcome.err());
    address = Files.writeString(folder.resolve("page.html"), outcome.out()).toUri().toString();
    chrome.get("about:blank");
    emulate(1280, "screen", "light");
    log("performance");
    chrome.get(address);
  }

  void emulate(int width, String medium, String theme) {
    chrome.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
    chrome.executeCdpCommand("Emulation.setScrollbarsHidden", Map.of("hidden", true));
    chrome.executeCdpCommand(
        "Emulation.setEmulatedMedia",
        Map.of(
            "media",
            medium,
            "features",
            List.of(Map.of("name", "prefers-color-scheme", "value", theme))));
  }

  Object run(String script) {
    return chrome.executeScript(script);
  }

  /** Waits for a condition in the page's own language; the driver gives up after 30 seconds. */
  void waitFor(String condition) {
    chrome.executeAsyncScript(
        "const done = arguments[0]; (function poll() { ("
            + condition
            + ") ? done() : setTimeout(poll, 10); })();");
  }

  void openEvent(int rank) {
    run("location.hash = '#event-" + rank + "'");
    waitFor("document.querySelector('#event-" + rank + ".open')");
  }

  WebElement find(String selector) {
    return chrome.findElement(By.cssSelector(selector));
  }

  String text(String selector) {
    return find(selector).getText();
  }

  /** The kinds of the plots in view, once all are drawn with their data. */
  List<?> plots() {
    waitFor("!visible().some(isStale)");
    return (List<?>)
        run(
            """
            const colour = plot => (plot.dataset.kind === 'disc' ? '#d55e00' : '#0072b2');
            const hasData = p => p.querySelector(`[stroke="${colour(p)}"], [fill="${colour(p)}"]`);
            return visible().map(p => hasData(p) && !p.innerHTML.includes('NaN') ? p.dataset.kind : 'empty');
            """);
  }

  /** Nothing in view is cut, and no number breaks, on a telephone, a tablet or A4. */
  void assertFits() {
    for (int width : List.of(320, 830)) {
      emulate(width, "screen", "light");
      run("drawNext()");
      plots();
      assertEquals(List.of(), run(FAULTS), width + " pixels");
    }
    emulate(A4, "print", "light");
    run("dispatchEvent(new Event('beforeprint'))");
    assertEquals(List.of(), run(FAULTS), "A4");
    emulate(1280, "screen", "light");
    run("dispatchEvent(new Event('afterprint'))");
  }

  /** No input became markup, no script failed, and nothing was asked for but the page. */
  void assertQuiet() {
    assertEquals(List.of(), chrome.findElements(By.cssSelector("img, b")));
    assertEquals(List.of(), log("browser"));
    List<String> requests =
        log("performance").stream()
            .filter(event -> event.contains("\"Network.requestWillBeSent\""))
            .filter(event -> !event.contains("\"url\":\"data:image/png"))
            .toList();
    assertEquals(1, requests.size(), requests::toString);
    assertTrue(requests.get(0).contains(address));
  }

  private List<String> log(String kind) {
    return chrome.manage().logs().get(kind).getAll().stream().map(LogEntry::getMessage).toList();
  }

  @Override
  public void close() {
    chrome.quit();
  }
}
