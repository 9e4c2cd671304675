package dev.nearmiss.avoidance;

import static dev.nearmiss.testing.Encounters.DATE;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectDetails;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.events.Event;
import dev.nearmiss.events.Update;
import dev.nearmiss.files.ConjunctionMessage;
import dev.nearmiss.files.MessageReader;
import dev.nearmiss.testing.Encounters;
import dev.nearmiss.testing.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SatelliteGroupingTest {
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

  /** A burn that ignored the second event could make it worse. */
  @Test
  void aSatelliteIsRecognizedByItsCatalogueNumberOrDesignatorInEitherPlace() {
    Conjunction first = Flights.pass(Encounters.LOW, 100, 900, 0);
    Conjunction second = Flights.pass(Encounters.LOW.shiftedBy(9000), 60, 900, 0);
    ObjectState aliased =
        second
            .getPrimary()
            .withId("OPS-7")
            .withDetails(ObjectDetails.NONE.withOtherIds("40001", "2020-100A"));
    Conjunction other = second.withStates(aliased, second.getSecondary().withId("30002"));
    for (String id : List.of("40001", "2020-100A")) {
      Conjunction own =
          first.withStates(first.getPrimary().withId(id), first.getSecondary().withId("30001"));
      for (Conjunction later : List.of(other, other.swapped())) {
        List<Update> updates =
            Stream.of(own, later)
                .map(one -> Update.of(ConjunctionAssessor.withDefaults().assess(one), "test"))
                .toList();
        List<Avoidance> plans = new ArrayList<>();
        AvoidancePlanner.withDefaults()
            .planEvents(Event.group(updates), plans::add, Assertions::fail);
        assertEquals(2, plans.stream().mapToInt(one -> one.getBefore().size()).max().orElse(0), id);
      }
    }
  }
}
