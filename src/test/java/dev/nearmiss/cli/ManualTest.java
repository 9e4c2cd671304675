package dev.nearmiss.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.nearmiss.cli.ManualPage.Block;
import dev.nearmiss.encounter.Warning;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.function.ThrowingConsumer;
import org.junit.jupiter.api.io.TempDir;

/**
 * Keeps the README and the manual true: their examples run, and their links and lists are whole.
 * With the environment variable PAGE, only pages whose path contains its value are tried.
 */
class ManualTest {
  private static final int MOST_WORDS = 1500;
  private static final List<ManualPage> PAGES =
      ManualPage.find(".md", "README.md", "docs", "tutorials", "orekit-data");

  private static Stream<DynamicTest> onEachPage(ThrowingConsumer<ManualPage> check) {
    String chosen = System.getenv().getOrDefault("PAGE", "");
    return DynamicTest.stream(
        PAGES.stream().filter(page -> page.file().toString().contains(chosen)),
        page -> page.file().toString(),
        check);
  }

  @TestFactory
  Stream<DynamicTest> examplesRunAndPrintWhatIsShown(@TempDir Path folders) {
    return onEachPage(
        page -> {
          var shell = new ManualShell(Files.createTempDirectory(folders, "page"));
          for (Block block : page.blocks()) {
            if (block.isShell()) {
              runCommands(block, shell);
            } else if (block.isProgram()) {
              String code = block.code();
              Outcome run = block.language().equals("java") ? shell.java(code) : shell.python(code);
              assertShown(block.shown(), run, "the program");
            }
          }
        });
  }

  /** Maven's commands are left to the scripts under .ci, since they would start the tests anew. */
  private static void runCommands(Block block, ManualShell shell) throws Exception {
    String code = block.code().replaceAll("\\\\\n *", "");
    String pattern =
        block.language().equals("sh")
            ? "(?m)^([^#\\s].*)$()"
            : "(?m)^\\$ (.*)\n((?:(?!\\$ ).*\n)*)";
    for (MatchResult step : Pattern.compile(pattern).matcher(code).results().toList()) {
      String command = step.group(1).replaceFirst(" +# .*", "").strip();
      if (!command.startsWith("mvn ") && !command.startsWith(".ci/")) {
        String shown = block.language().equals("sh") ? "..." : step.group(2);
        assertShown(shown, shell.command(command), command);
      }
    }
  }

  /** A line of three dots stands for any lines. Standard error comes last, and may be left out. */
  private static void assertShown(String shown, Outcome outcome, String what) {
    String pattern =
        shown
            .lines()
            .map(line -> line.strip().equals("...") ? "(?s:.*)" : Pattern.quote(line + "\n"))
            .collect(Collectors.joining());
    String out = outcome.out().replace("\r", "");
    String printed = out + outcome.err().replace("\r", "");
    assertTrue(out.matches(pattern) || printed.matches(pattern), what + " printed:\n" + printed);
    assertTrue(
        outcome.status() == 0 || outcome.status() == 3 || shown.contains("nearmiss: "),
        what + " failed, and the page shows no error:\n" + printed);
  }

  @TestFactory
  Stream<DynamicTest> aPageIsShortAndOpensWithAnExample() {
    return onEachPage(
        page -> {
          assertTrue(page.words() <= MOST_WORDS, page.words() + " words");
          assertTrue(
              !page.file().startsWith("docs") || page.isReference() || page.opensWithAnExample(),
              "no example before the second heading");
        });
  }

  /** The tutorials and the consumer project are compiled and run by the build. */
  @TestFactory
  Stream<DynamicTest> otherJavaIsAnExcerptOfAProgram() {
    String programs =
        Stream.concat(
                ManualPage.find(".java", "tutorials", "src/consumer").stream()
                    .map(ManualPage::text),
                PAGES.stream()
                    .flatMap(page -> page.blocks().stream())
                    .filter(Block::isProgram)
                    .map(Block::code))
            .collect(Collectors.joining())
            .replaceAll("\\s", "");
    return onEachPage(
        page ->
            page.blocks().stream()
                .filter(block -> block.language().equals("java"))
                .map(Block::code)
                .forEach(code -> assertTrue(programs.contains(code.replaceAll("\\s", "")), code)));
  }

  @TestFactory
  Stream<DynamicTest> linksLeadSomewhere() {
    Pattern link = Pattern.compile("\\]\\((?!https?:)([^)#\\s]*)(?:#([^)]+))?\\)");
    return onEachPage(
        page -> {
          for (MatchResult match : link.matcher(page.text()).results().toList()) {
            Path target =
                match.group(1).isEmpty() ? page.file() : page.file().resolveSibling(match.group(1));
            assertTrue(Files.exists(target), match.group());
            assertTrue(
                match.group(2) == null
                    || anchors(Files.readString(target)).contains(match.group(2)),
                match.group());
          }
        });
  }

  private static List<String> anchors(String text) {
    return text.lines()
        .filter(line -> line.matches("#+ .*"))
        .map(line -> line.replaceFirst("#+ ", "").replaceAll("[^\\p{L}\\d _-]", ""))
        .map(line -> line.strip().replace(' ', '-').toLowerCase(Locale.ROOT))
        .toList();
  }

  private static void assertListed(Stream<String> names) {
    String text = PAGES.stream().map(ManualPage::text).collect(Collectors.joining());
    assertEquals(
        List.of(),
        names
            .filter(name -> !text.contains("`" + name + "`") && !text.contains("`" + name + " "))
            .distinct()
            .toList(),
        "not in the manual");
  }

  private static Stream<String> fieldNames(JsonNode node) {
    return Stream.concat(
        node.properties().stream().map(field -> field.getKey()),
        node.valueStream().flatMap(ManualTest::fieldNames));
  }

  @Test
  void everyWarningIsDocumented() {
    assertListed(Stream.of(Warning.Code.values()).map(Enum::name));
  }

  @Test
  void everyOptionIsDocumented() {
    assertListed(
        Stream.of("assess", "screen", "avoid", "calibrate", "accuracy", "triage")
            .flatMap(
                command ->
                    Pattern.compile("--[a-z-]+")
                        .matcher(Outcome.of(command, "--help").out())
                        .results())
            .map(MatchResult::group));
  }

  @Test
  void everyFieldIsDocumented() {
    String sample = "tutorials/data/curved.cdm";
    assertListed(fieldNames(Outcome.of("assess", sample, "--compare", "--format", "json").json()));
    assertListed(
        fieldNames(Outcome.of("calibrate", sample, "--samples", "1", "--format", "json").json()));
    String csv = Outcome.of("assess", sample, "--format", "csv").out();
    assertListed(columns(csv));
    String fleet = "tutorials/fleet/fleet.yaml";
    assertListed(fieldNames(Outcome.of("triage", fleet, sample, "--format", "json").json()));
    assertListed(columns(Outcome.of("triage", fleet, sample, "--format", "csv").out()));
    String sets = "tutorials/data/history.tle";
    assertListed(fieldNames(Outcome.of("accuracy", sets, "--format", "json").json()));
    String safe = "tutorials/data/clear.cdm";
    assertListed(fieldNames(Outcome.of("avoid", safe, "--format", "json").json()));
    assertListed(columns(Outcome.of("avoid", safe, "--format", "csv").out()));
  }

  private static Stream<String> columns(String csv) {
    return Stream.of(csv.lines().findFirst().orElseThrow().split(","));
  }
}
