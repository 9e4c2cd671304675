package dev.nearmiss.cli;

import static dev.nearmiss.testing.Close.assertRelative;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.csv.CsvMapper;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import dev.nearmiss.testing.Row;
import dev.nearmiss.testing.Samples;
import dev.nearmiss.testing.Shared;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AssessCommandTest {
  private static final String DATA = "tutorials/data/";
  private static final String CLEAR = Samples.files().get("clear.cdm");

  @TempDir private Path folder;

  private static Outcome assess(String arguments) {
    return Outcome.of(("assess " + arguments).split(" "));
  }

  private static List<Map<String, String>> rows(Outcome outcome) throws IOException {
    return new CsvMapper()
        .readerFor(Map.class)
        .with(CsvSchema.emptySchema().withHeader())
        .<Map<String, String>>readValues(outcome.out())
        .readAll();
  }

  /** An independent implementation's values, on the states of Bai, Chen and Tang (2013). */
  @Test
  void jsonHasEveryField() {
    JsonNode event = assess(DATA + "iridium-cosmos.cdm --format json --compare").json().get(0);
    assertEquals("2009-02-10T16:55:59.800000Z", event.get("tca").asText());
    assertEquals("IRIDIUM 33", event.at("/primary/name").asText());
    assertEquals("22675", event.at("/secondary/id").asText());
    assertEquals(698.011, event.get("missDistance").asDouble(), 5e-4);
    assertEquals("comment", event.get("hardBodyRadiusSource").asText());
    assertEquals("HIGH_RISK", event.get("verdict").asText());
    assertEquals("plane", event.get("model").asText());
    assertEquals(0.046135, event.get("pValue").asDouble(), 1e-6);
    assertEquals(1.816527e-4, event.get("pc").asDouble(), 1e-10);
    assertEquals(1.816527e-4, event.at("/classicalPc/Patera2005").asDouble(), 1e-10);
    assertEquals(1.936477, event.at("/models/plane/methods/modifiedRoot/pivot").asDouble(), 1e-6);
    assertEquals("NO_VELOCITY_COVARIANCE", event.at("/warnings/0/code").asText());
    assertTrue(event.get("statedPc").isNull());
  }

  /** Against messages.csv: an independent implementation. */
  @Test
  void realEventsComeOutWholeAndInOrder() {
    List<Row> expected =
        Row.read(Shared.path("reference/messages.csv")).stream()
            .filter(row -> row.text("file").startsWith("nasa/"))
            .toList();
    Outcome outcome =
        Outcome.of(
            "assess",
            Shared.path("messages/nasa").toString(),
            "--format",
            "json",
            "--shared-drag",
            "off");
    outcome.assertEnds(0, expected.size() + " assessed");
    for (int i = 0; i < expected.size(); i++) {
      JsonNode event = outcome.json().get(i);
      assertTrue(event.get("source").asText().endsWith(expected.get(i).text("file")));
      assertRelative(
          expected.get(i).get("nasa_pc2d"), event.at("/models/plane/pc").asDouble(), 1e-5, "Pc");
      assertEquals(
          expected.get(i).get("curved_r"),
          event.at("/models/curved/methods/root/pivot").asDouble(),
          0.01);
      assertFalse(event.findValues("upper").stream().anyMatch(JsonNode::isNull));
    }
  }

  @Test
  void csvAgreesWithJson() throws IOException {
    JsonNode events = assess(DATA + " --format json --compare").json();
    List<Map<String, String>> rows = rows(assess(DATA + " --format csv --compare"));
    assertEquals(events.size(), rows.size());
    for (int i = 0; i < rows.size(); i++) {
      JsonNode event = events.get(i);
      JsonNode model = event.get("models").get(event.get("model").asText());
      Map<String, JsonNode> same =
          Map.of(
              "pValue",
              event.get("pValue"),
              "pc",
              event.get("pc"),
              "planePc",
              event.at("/models/plane/pc"),
              "upper",
              model.at("/methods/exact/upper"),
              "maximumPc",
              event.at("/dilution/maximumPc"),
              "Chan1997",
              event.at("/classicalPc/Chan1997"),
              "Alfano2005",
              event.at("/classicalPc/Alfano2005"));
      for (var field : same.entrySet()) {
        assertEquals(
            field.getValue().asDouble(),
            Double.parseDouble(rows.get(i).get(field.getKey())),
            field.getKey());
      }
      assertEquals(event.get("verdict").asText(), rows.get(i).get("verdict"));
    }
  }

  @Test
  void aBadMessageCostsOneLineAndTheRestKeepTheirOrder() throws IOException {
    String input =
        IntStream.range(0, 700)
            .mapToObj(
                i ->
                    CLEAR
                        .replace("= CLEAR", "= M" + i)
                        .replace("CT_T ", i == 300 ? "OTHER " : "CT_T "))
            .collect(Collectors.joining());
    Outcome outcome = Outcome.withInput(input, "assess", "-", "--format", "csv", "--threads", "4");
    outcome.assertEnds(1, "699 assessed: 0 HIGH_RISK, 0 UNRESOLVED, 699 CLEAR; 1 refused");
    assertEquals(2, outcome.err().lines().count());
    assertTrue(
        outcome
            .err()
            .startsWith("nearmiss: standard input, line " + (300 * CLEAR.lines().count() + 1)),
        outcome.err());
    assertEquals(
        IntStream.range(0, 700).filter(i -> i != 300).mapToObj(i -> "M" + i).toList(),
        rows(outcome).stream().map(row -> row.get("messageId")).toList());
  }

  @Test
  void aFolderIsSearchedAndWhatIsNoMessageIsSkippedThere() throws IOException {
    assess(folder.toString()).assertEnds(1, "holds no conjunction message");
    Files.writeString(Files.createDirectories(folder.resolve("a/b")).resolve("event"), CLEAR);
    Path notes = Files.writeString(folder.resolve("notes.txt"), "Call the provider.\n");
    Files.createSymbolicLink(folder.resolve("a/loop"), folder);
    assess(folder + " --output " + folder.resolve("out.txt"))
        .assertEnds(0, "1 CLEAR; 0 refused; 1 skipped");
    assess(notes.toString()).assertEnds(1, "notes.txt");
    assess(folder.resolve("absent") + " " + DATA + "clear.cdm")
        .assertEnds(1, "absent: cannot be read: there is no such file");
  }

  @ParameterizedTest
  @CsvSource({
    "clear.cdm --fail-on unresolved, 0",
    "diluted.cdm --fail-on high-risk, 0",
    "diluted.cdm --fail-on unresolved, 3",
    "curved.cdm --fail-on unresolved, 3",
    "curved.cdm absent --fail-on high-risk, 3",
    "curved.cdm --model plane --fail-on high-risk, 0",
    "clear.cdm --errors student-t:4 --fail-on unresolved, 3",
    "clear.cdm --threshold 200 --fail-on unresolved, 3",
    "clear.cdm --hbr 200 --fail-on high-risk, 3",
    "clear.cdm --default-hbr 200 --fail-on unresolved, 0",
    "clear.cdm --level 1e-20 --fail-on unresolved, 3",
    "diluted.cdm --pc-threshold 1e-7 --fail-on high-risk, 3"
  })
  void theOptionsDecideTheExitStatus(String arguments, int status) {
    assess(DATA + arguments).assertEnds(status, "1 assessed");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--level 2",
        "--pc-threshold 0",
        "--confidence 95",
        "--hbr -1",
        "--default-hbr NaN",
        "--threshold 0",
        "--threads 0",
        "--model bent",
        "--format pdf",
        "--errors student-t:2",
        "--errors laplace --method root",
        "--orekit-data absent",
        "--output absent/out.csv",
        "--output tutorials/data/clear.cdm",
        "--scale-sigma 0",
        "--scale-sigma 1,2,3",
        "--shared-drag maybe",
        "--seed 4",
        "--window -1",
        "--group days",
        "--unknown"
      })
  void wrongUsageNamesTheOption(String option) {
    Outcome outcome = assess(DATA + "clear.cdm " + option);
    outcome.assertEnds(2, option.split(" ")[0]);
    assertEquals("", outcome.out());
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "json", "csv"})
  void outputIsInertAndTheSameInEveryLocale(String format) {
    String input = CLEAR.replace("SAMPLESAT", "=Étoile_1;+2\u202e\u009b31m");
    String expected = Outcome.withInput(input + input, "assess", "-", "--format", format).out();
    assertTrue(expected.contains(format.equals("csv") ? "'=Étoile_1;'+2" : "=Étoile_1"), expected);
    assertFalse(expected.contains("\u202e") || expected.contains("\u009b"));
    Locale locale = Locale.getDefault();
    TimeZone zone = TimeZone.getDefault();
    try {
      TimeZone.setDefault(TimeZone.getTimeZone("Asia/Kathmandu"));
      for (String tag : List.of("tr-TR", "ar-EG")) {
        Locale.setDefault(Locale.forLanguageTag(tag));
        assertEquals(
            expected, Outcome.withInput(input + input, "assess", "-", "--format", format).out());
      }
    } finally {
      Locale.setDefault(locale);
      TimeZone.setDefault(zone);
    }
  }

  @ParameterizedTest
  @CsvSource({"Broken pipe, 141, 0", "No space left on device, 4, 1"})
  void aClosedPipeIsQuietAndAFullDiskIsNot(String fault, int status, int lines) {
    var err = new ByteArrayOutputStream();
    var broken =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            throw new IOException(fault);
          }
        };
    var console =
        new Console(
            InputStream.nullInputStream(),
            broken,
            new PrintStream(err, true, UTF_8),
            Console.Terminal.NONE);
    assertEquals(status, Main.run(console, "assess", DATA));
    assertEquals(lines, err.toString(UTF_8).lines().count());
  }

  @Test
  void anOutputFileIsReplacedOnlyWhenWhole() throws IOException {
    Path file = Files.writeString(folder.resolve("results"), "good");
    try (Output output = Output.to(file)) {
      output.writer().append("half").flush();
    }
    assertEquals("good", Files.readString(file));
    assertEquals("", assess(DATA + " --output " + file).out());
    assertEquals(assess(DATA).out(), Files.readString(file));
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(List.of(file), files.toList());
    }
  }
}
