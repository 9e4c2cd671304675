package dev.nearmiss.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the page says without running a script. */
class HtmlReportTest {
  private static final Pattern ROW = Pattern.compile("<tr><td>\\d+</td><td><span[^>]*>(\\w+)<");

  /** A sample about the given objects, created on the given day of March. */
  private static String message(String sample, String first, String second, int day)
      throws IOException {
    return Files.readString(Path.of("tutorials/data", sample + ".cdm"))
        .replaceFirst("OBJECT_DESIGNATOR +=.*", "OBJECT_DESIGNATOR= " + first)
        .replaceFirst("OBJECT_DESIGNATOR +=.*", "OBJECT_DESIGNATOR= " + second)
        .replaceFirst("CREATION_DATE.*", "CREATION_DATE = 2026-03-" + day + "T00:00:00");
  }

  private static String page(String... messages) {
    Outcome outcome =
        Outcome.withInput(String.join("", messages), "assess", "-", "--format", "html");
    outcome.assertEnds(0, "0 refused");
    return outcome.out();
  }

  private static List<String> verdicts(String page) {
    return ROW.matcher(page).results().map(row -> row.group(1)).toList();
  }

  @Test
  void theNewestMessageDecidesInAnyOrderOfMessagesOrObjects() throws IOException {
    String older = message("clear", "11", "22", 10);
    String newer = message("case-c", "00022", "11", 12);
    assertEquals(List.of("HIGH_RISK"), verdicts(page(older, newer)));
    assertEquals(List.of("HIGH_RISK"), verdicts(page(newer, older)));
  }

  @Test
  void aTieGoesToTheGraverAndAGraverPastStaysVisible() throws IOException {
    String grave = message("case-c", "11", "22", 10);
    assertEquals(List.of("HIGH_RISK"), verdicts(page(grave, message("clear", "11", "22", 10))));
    String page = page(grave, message("clear", "11", "22", 11));
    assertEquals(List.of("CLEAR"), verdicts(page));
    assertTrue(page.contains("<td>was HIGH_RISK</td>"));
  }

  @ParameterizedTest
  @ValueSource(ints = {120, 1500})
  void aLargeBatchHasARowForEachEventAndDetailForTheRiskiest(int events) throws IOException {
    String[] messages = new String[events];
    for (int i = 0; i < events; i++) {
      messages[i] = message(i == 7 || i == events - 1 ? "case-c" : "clear", "1", "X" + i, 10);
    }
    String page = page(messages);
    assertEquals(events, verdicts(page).size());
    assertEquals(List.of("HIGH_RISK", "HIGH_RISK", "CLEAR"), verdicts(page).subList(0, 3));
    assertEquals(100, Pattern.compile("<section class=\"event\"").matcher(page).results().count());
    assertTrue(page.contains("data-last=\"" + events + "\""), "the other views are packed");
    assertTrue(page.getBytes(StandardCharsets.UTF_8).length < 10_000_000);
  }

  @Test
  void refusedInputsAreListedEvenIfNothingElseIs() {
    Outcome outcome =
        Outcome.withInput("CCSDS_CDM_VERS = 1.0\n", "assess", "-", "--format", "html");
    outcome.assertEnds(1, "1 refused");
    assertTrue(outcome.out().contains("<h2>Refused inputs</h2><ul><li>standard input"));
    assertTrue(outcome.out().contains("No conjunction was assessed."));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "assess tutorials/data/updates.cdm tutorials/data/curved.cdm | Plane against curved",
        "screen tutorials/data/satellite.oem tutorials/data/debris.oem --hbr 10 | Encounter plane",
        "calibrate tutorials/data/case-c.cdm --samples 500 | 500 simulated observations for each"
      })
  void thePageIsTheSameInAnyLocaleOnAnyNumberOfThreads(String command, String words) {
    String page = Outcome.of((command + " --format html --threads 1").split(" ")).out();
    assertTrue(page.contains(words));
    assertFalse(page.contains("<script src"));
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("ar-EG"));
    try {
      assertEquals(page, Outcome.of((command + " --format html --threads 3").split(" ")).out());
    } finally {
      Locale.setDefault(before);
    }
  }
}
