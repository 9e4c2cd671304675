package dev.nearmiss.avoidance;

import static dev.nearmiss.testing.Encounters.DATE;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.files.ConjunctionMessage;
import dev.nearmiss.files.MessageReader;
import dev.nearmiss.testing.Encounters;
import dev.nearmiss.testing.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SatellitesTest {
  @TempDir Path folder;

  /** Each primary is an identifier, a name, a designator and an inclination. */
  @ParameterizedTest
  @CsvSource({
    "SatId ALPHA - 98; SatId BRAVO - 98; SatId alpha - 98, 2 1",
    "2026-999A ALPHA - 98; 2026-999A BRAVO - 98, 1 1",
    "12345 ALPHA - 98; 12345 BRAVO - 53, 1 1",
    "40001 ALPHA - 98; 040001 ALPHA-1 - 98, 2",
    "40001 ALPHA 2020-100A 98; 40002 BRAVO 2020-100A 98, 1 1",
    "2020-100A ALPHA - 98; 40001 ALPHA - 98; 40001 ALPHA 2020-100A 98, 3"
  })
  void eachSatelliteGetsOnePlanForAllItsEvents(String primaries, String counts) throws IOException {
    var text = new StringBuilder();
    int other = 30_000;
    for (String primary : primaries.split("; ", -1)) {
      String[] words = primary.split(" ", -1);
      Conjunction pass =
          Flights.pass(Encounters.orbit(7078e3, 0, Double.parseDouble(words[3]), 10), 100, 900, 0);
      Conjunction named =
          pass.withStates(
              pass.getPrimary().withId(words[0]).withName(words[1]),
              pass.getSecondary().withId("" + ++other));
      text.append(
          Samples.message(named, "M" + other, 2, "Made up.")
              .replaceFirst("(INTERNATIONAL_DESIGNATOR +=).*", "$1 " + words[2]));
    }
    List<ConjunctionMessage> messages =
        MessageReader.withDefaults().read(Files.writeString(folder.resolve("all.cdm"), text));
    assertEquals(
        counts,
        AvoidancePlanner.withDefaults()
            .withEarliest(DATE.shiftedBy(-4000))
            .planMessages(messages)
            .stream()
            .map(plans -> -plans.getBefore().size())
            .sorted()
            .map(count -> "" + -count)
            .collect(Collectors.joining(" ")));
  }
}
