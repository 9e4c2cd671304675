package dev.nearmiss.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.nearmiss.encounter.Warning;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Keeps the README and the manual true: their examples run, and their links and lists are whole.
 */
class ManualTest {
  private static List<Path> files(String ending, String... places) {
    return Stream.of(places)
        .flatMap(
            place -> {
              try (Stream<Path> found = Files.walk(Path.of(place))) {
                return found
                    .filter(file -> file.toString().endsWith(ending))
                    .sorted()
                    .toList()
                    .stream();
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            })
        .toList();
  }

  private static String read(Path file) {
    try {
      return Files.readString(file).replace("\r", "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Stream<DynamicTest> onEach(String pattern, BiConsumer<Path, MatchResult> check) {
    return files(".md", "README.md", "docs", "tutorials", "orekit-data").stream()
        .flatMap(
            page ->
                Pattern.compile(pattern, Pattern.DOTALL)
                    .matcher(read(page))
                    .results()
                    .map(
                        match ->
                            DynamicTest.dynamicTest(
                                page.toString(), () -> check.accept(page, match))));
  }

  /** A line of three dots stands for any lines. The count on standard error comes last. */
  @TestFactory
  Stream<DynamicTest> commandsPrintWhatIsShown(@TempDir Path folder) {
    return onEach(
        "(?m)^\\$ \\./nearmiss (.*?)(?<!\\\\)\n(.*?)(?=^\\$ |^```)",
        (page, match) -> {
          String command =
              match.group(1).replace("\\\n", " ").replace("--output ", "--output " + folder + "/");
          Outcome outcome = Outcome.of(command.strip().split(" +"));
          String shown =
              match
                  .group(2)
                  .lines()
                  .map(line -> line.strip().equals("...") ? "(?s:.*)" : Pattern.quote(line + "\n"))
                  .collect(Collectors.joining());
          String printed = outcome.out() + outcome.err().replace("\r", "");
          assertTrue(
              outcome.out().matches(shown) || printed.matches(shown),
              page + ": " + command + "\n" + printed);
        });
  }

  /** The tutorials and the consumer project are compiled and run by the build. */
  @TestFactory
  Stream<DynamicTest> javaExamplesAreExcerptsOfPrograms() {
    String programs =
        files(".java", "tutorials", "src/consumer").stream()
            .map(ManualTest::read)
            .collect(Collectors.joining())
            .replaceAll("\\s", "");
    return onEach(
        "```java\n(.*?)```",
        (page, match) ->
            assertTrue(
                programs.contains(match.group(1).replaceAll("\\s", "")),
                page + ": " + match.group(1)));
  }

  @TestFactory
  Stream<DynamicTest> linksLeadSomewhere() {
    return onEach(
        "\\]\\((?!https?:)([^)#]+)",
        (page, match) ->
            assertTrue(
                Files.exists(page.resolveSibling(match.group(1))), page + ": " + match.group(1)));
  }

  private static void assertListed(String page, Stream<String> names) {
    String text = read(Path.of("docs", page));
    assertEquals(
        List.of(),
        names
            .filter(name -> !text.contains("`" + name + "`") && !text.contains("`" + name + " "))
            .distinct()
            .toList(),
        page);
  }

  private static Stream<String> fieldNames(JsonNode node) {
    return Stream.concat(
        node.properties().stream().map(field -> field.getKey()),
        node.valueStream().flatMap(ManualTest::fieldNames));
  }

  @Test
  void everyWarningOptionAndFieldIsDocumented() {
    assertListed("results.md", Stream.of(Warning.Code.values()).map(Enum::name));
    for (String command : List.of("assess", "screen", "calibrate")) {
      assertListed(
          "command-line.md",
          Pattern.compile("--[a-z-]+")
              .matcher(Outcome.of(command, "--help").out())
              .results()
              .map(MatchResult::group));
    }
    String sample = "tutorials/data/curved.cdm";
    assertListed(
        "command-line.md",
        fieldNames(Outcome.of("assess", sample, "--compare", "--format", "json").json()));
    assertListed(
        "command-line.md",
        fieldNames(Outcome.of("calibrate", sample, "--samples", "1", "--format", "json").json()));
    assertListed(
        "command-line.md",
        Stream.of(
            Outcome.of("assess", sample, "--format", "csv")
                .out()
                .lines()
                .findFirst()
                .orElseThrow()
                .split(",")));
  }
}
