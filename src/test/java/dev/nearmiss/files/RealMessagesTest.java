package dev.nearmiss.files;

import static dev.nearmiss.files.Reading.READER;
import static dev.nearmiss.files.Reading.assertRefused;
import static dev.nearmiss.files.Reading.assertSameNumbers;
import static dev.nearmiss.files.Reading.only;
import static dev.nearmiss.files.Reading.split;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.testing.OrekitCdms;
import dev.nearmiss.testing.Row;
import dev.nearmiss.testing.Shared;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.orekit.data.DataSource;
import org.orekit.files.ccsds.ndm.ParserBuilder;
import org.orekit.files.ccsds.ndm.cdm.Cdm;

/** Providers' messages, against Orekit's own parser and the reference values that go with them. */
class RealMessagesTest {
  private static final MessageReader FORCED = READER.withHardBodyRadius(10);
  private static final String NO_MESSAGE = "oem_cov_qsw.kvn";
  private static final String BLANKED = "CDMExample_issue1319.xml";

  private static List<Path> files() throws IOException {
    try (Stream<Path> paths = Files.walk(Shared.path("messages"))) {
      return paths.filter(Files::isRegularFile).filter(p -> !p.endsWith("SOURCES.md")).toList();
    }
  }

  private static Conjunction conjunction(Path file) {
    return FORCED.read(file).get(0).getConjunction();
  }

  @Test
  void givesAResultOrTheExpectedRefusalForEachFile() throws IOException {
    for (Path file : files()) {
      RawMessage entry = only(split(FORCED, Files.readAllBytes(file)));
      if (file.endsWith(NO_MESSAGE)) {
        assertFalse(entry.isRecognized());
      } else if (file.endsWith(BLANKED)) {
        assertRefused(entry, "MISS_DISTANCE", "the state vectors contradict");
      } else {
        assertTrue(entry.parse().getConjunction().getMissDistance() > 0, file.toString());
      }
    }
  }

  @Test
  void matchesTheReferenceRadiiAndMissDistances() {
    List<Row> rows = Row.read(Shared.path("reference/messages.csv"));
    assertFalse(rows.isEmpty());
    for (Row row : rows) {
      Path file = Shared.path("messages").resolve(row.text("file"));
      Conjunction conjunction = READER.read(file).get(0).getConjunction();
      assertEquals(row.get("radius"), conjunction.getHardBodyRadius(), file.toString());
      assertEquals(row.get("miss"), conjunction.getMissDistance(), 1e-6, file.toString());
    }
  }

  @Test
  void matchesOrekitsParserOnKvn() throws IOException {
    int compared = 0;
    for (Path file : files()) {
      if (Files.readString(file).startsWith("CCSDS_CDM_VERS")) {
        assertSameNumbers(Conjunction.of(OrekitCdms.read(file), 10), conjunction(file));
        compared++;
      }
    }
    assertTrue(compared > 40);
  }

  @Test
  void matchesOrekitsParserOnXml() throws IOException {
    String xml = Files.readString(Shared.path("messages/other/CDMExample1.xml"));
    // Orekit would load an ephemeris for each perturbing body.
    String tidy = xml.replaceAll("<N_BODY_PERTURBATIONS>.*", "");
    Cdm cdm =
        new ParserBuilder(OrekitData.bundled())
            .buildCdmParser()
            .parseMessage(new DataSource("xml", () -> new StringReader(tidy)));
    assertSameNumbers(
        Conjunction.of(cdm, 10), conjunction(Shared.path("messages/other/CDMExample1.xml")));
  }

  @Test
  void givesTheSameNumbersInEveryForm() throws IOException {
    Path file = Shared.path("messages/space-track/cdm.json");
    Conjunction expected = READER.read(file).get(0).getConjunction();
    Sample sample = new Sample();
    sample.parts().forEach(Map::clear);
    String json = Files.readString(file);
    Matcher pairs = Pattern.compile("\"(?:SAT(\\d)_)?(\\w+)\": \"(.*)\"").matcher(json);
    while (pairs.find()) {
      int part = pairs.group(1) == null ? 0 : Integer.parseInt(pairs.group(1));
      String key = pairs.group(2);
      if (key.equals("COMMENT_EXCLUSION_VOLUME_RADIUS")) {
        sample.set(part, "COMMENT Exclusion Volume Radius", pairs.group(3).split("= ")[1]);
      } else if (!key.matches("CCSDS_CDM_VERS|COMMENT.*|.*_UNIT")) {
        sample.set(part, key, pairs.group(3));
      }
    }
    for (Form form : Form.values()) {
      assertSameNumbers(expected, Reading.read(form.write(sample)).getConjunction());
    }
  }
}
