package dev.nearmiss.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.nearmiss.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * The command still gives the values that release 1.1.0 gave. Each file holds a run's arguments,
 * its exit status, and then a line of JSON for each result. Sentences are left out, and new fields
 * are allowed.
 *
 * <p>After correcting a wrong result, name its files in the environment variable RECORD, with
 * commas, to record them anew, and give the reason in the commit.
 */
class RecordedValuesTest {
  private static final String SHARED = "shared:";
  private static final double RELATIVE_TOLERANCE = 1e-6;

  /** Real messages may not be redistributed, so of them only our own conclusions are kept. */
  private static final Set<String> CONCLUSIONS =
      Set.of("verdict", "model", "pValue", "pc", "allowance", "margin", "code", "size", "target");

  @TestFactory
  Stream<DynamicTest> aRunGivesItsRecordedValues() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/recorded"))) {
      return DynamicTest.stream(
          files.sorted().toList().stream(), file -> file.getFileName().toString(), this::check);
    }
  }

  private void check(Path file) throws IOException {
    List<String> lines = Files.readAllLines(file);
    Outcome run =
        Outcome.of(
            Stream.of((lines.get(0) + " --format json").split(" "))
                .map(word -> word.startsWith(SHARED) ? shared(word) : word)
                .toArray(String[]::new));
    JsonNode results = run.json();
    String name = file.getFileName().toString().replace(".txt", "");
    if (List.of(System.getenv().getOrDefault("RECORD", "").split(",")).contains(name)) {
      List<String> anew = new ArrayList<>(List.of(lines.get(0), "" + run.status()));
      results.forEach(result -> anew.add("" + pruned(result, lines.get(0).contains(SHARED))));
      Files.write(file, anew);
      return;
    }
    assertEquals(lines.get(1), "" + run.status(), run.err());
    assertEquals(lines.size() - 2, results.size(), "results");
    List<String> changes = new ArrayList<>();
    for (int i = 0; i < results.size(); i++) {
      compare("/" + i, new ObjectMapper().readTree(lines.get(i + 2)), results.get(i), changes);
    }
    assertEquals(List.of(), changes);
  }

  private static String shared(String word) {
    return Shared.path(word.substring(SHARED.length())).toString();
  }

  private static JsonNode pruned(JsonNode node, boolean real) {
    if (node instanceof ObjectNode object) {
      object
          .properties()
          .removeIf(
              field ->
                  field.getValue().isContainerNode()
                      ? real && field.getValue().path(0).isValueNode()
                      : field.getValue().asText().contains(" ")
                          || (real && !CONCLUSIONS.contains(field.getKey())));
    }
    node.forEach(child -> pruned(child, real));
    return node;
  }

  private static void compare(String where, JsonNode then, JsonNode now, List<String> changes) {
    if (then.isObject() && now.isObject()) {
      then.properties()
          .forEach(
              field ->
                  compare(
                      where + "/" + field.getKey(),
                      field.getValue(),
                      now.path(field.getKey()),
                      changes));
    } else if (then.isArray() && now.isArray() && then.size() == now.size()) {
      for (int i = 0; i < then.size(); i++) {
        compare(where + "/" + i, then.get(i), now.get(i), changes);
      }
    } else if (!(then.isNumber() && now.isNumber() ? agree(where, then, now) : then.equals(now))) {
      changes.add(where + ": " + then + " became " + now);
    }
  }

  /** A probability far in the tail is compared by its logarithm; a length is good to 1 µm. */
  private static boolean agree(String where, JsonNode then, JsonNode now) {
    double size = Math.abs(then.asDouble());
    double scale =
        where.matches(".*/(pValue|\\w*[pP]c)") && size > 0
            ? size * Math.max(1, -Math.log(size))
            : Math.max(size, where.matches(".*/(size|deltaV/\\d)") ? 1e-3 : 1);
    return Math.abs(then.asDouble() - now.asDouble()) <= RELATIVE_TOLERANCE * scale;
  }
}
