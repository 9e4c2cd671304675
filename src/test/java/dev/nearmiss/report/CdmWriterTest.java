package dev.nearmiss.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.Verdict;
import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Model;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.events.Event;
import dev.nearmiss.events.Notice;
import dev.nearmiss.events.Update;
import dev.nearmiss.files.ConjunctionMessage;
import dev.nearmiss.files.MessageReader;
import dev.nearmiss.files.RawMessage;
import dev.nearmiss.inference.ErrorLaw;
import dev.nearmiss.testing.OrekitCdms;
import dev.nearmiss.testing.Samples;
import dev.nearmiss.testing.Shared;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CdmWriterTest {
  private static final ConjunctionAssessor USUAL = ConjunctionAssessor.withDefaults();
  private static final MessageReader READER =
      MessageReader.withDefaults().withDefaultHardBodyRadius(10);

  /** Alfano's long encounters take seconds, and one message contradicts itself. */
  private static final String SKIPPED = ".*(Alfano|issue1319).*";

  private static String written(List<Update> updates) throws IOException {
    var out = new StringWriter();
    ReportWriter.cdm().write(updates, out);
    return out.toString();
  }

  private static String written(Assessment assessment) throws IOException {
    return written(List.of(Update.of(assessment, "test")));
  }

  private static List<ConjunctionMessage> read(String text) {
    try (var found = READER.split(new ByteArrayInputStream(text.getBytes(UTF_8)), "written")) {
      return found.map(RawMessage::parse).toList();
    }
  }

  private static Assessment again(String text) {
    return USUAL.assess(read(text).get(0).getConjunction());
  }

  private static Conjunction annotated() {
    Conjunction clear = Samples.clear();
    return clear
        .withStates(
            clear.getPrimary().withAllowance(Allowance.of(Allowance.Cause.INTERPOLATION, 300)),
            clear.getSecondary().withAssumedCovariance())
        .withAlternativeRadius(12);
  }

  private static void assertAnnotated(Assessment read) {
    assertEquals(Verdict.UNRESOLVED, read.getVerdict());
    assertEquals(300, read.getAllowance().getMetres(Allowance.Cause.INTERPOLATION));
    assertEquals(10, read.getConjunction().getHardBodyRadius());
    assertEquals(12, read.getConjunction().getAlternativeRadius().orElseThrow());
    assertTrue(read.getConjunction().getSecondary().hasAssumedCovariance());
  }

  @Test
  void theRadiiTheAllowanceAndAnAssumedCovarianceTravel() throws IOException {
    assertAnnotated(again(written(USUAL.assess(annotated()))));
  }

  @Test
  void whatThisReleaseWroteStaysReadable() throws IOException {
    assertAnnotated(again(Files.readString(Path.of("src/test/resources/written/1.1.0.cdm"))));
  }

  /** Orekit's parser is the independent reader. */
  @ParameterizedTest
  @ValueSource(strings = {"nasa", "space-track", "nasa-samples"})
  void realMessagesComeBackWithTheirFigures(String folder) throws IOException {
    try (Stream<Path> files = Files.list(Shared.path("messages/" + folder))) {
      for (Path file : files.sorted().filter(path -> !path.toString().matches(SKIPPED)).toList()) {
        Update update = Update.of(READER.read(file).get(0), USUAL);
        Assessment first = update.getAssessment();
        String text = written(List.of(update));
        Assessment second = again(text);
        double pc = first.getProbabilityOfCollision().getValue();
        assertEquals(first.getVerdict(), second.getVerdict(), file.toString());
        assertEquals(pc, second.getProbabilityOfCollision().getValue(), 1e-3 * pc, file.toString());
        assertTrue(
            second.getAllowance().getMetres() >= 0.99 * first.getAllowance().getMetres(),
            file.toString());
        var cdm = OrekitCdms.parse(text);
        assertEquals(
            first.getConjunction().getMissDistance(),
            Conjunction.of(cdm, 10).getMissDistance(),
            1e-3,
            file.toString());
        assertTrue(text.lines().allMatch(line -> line.length() <= 254));
      }
    }
  }

  @Test
  void noSettingMakesAMessageReadBackMilder() throws IOException {
    for (ConjunctionAssessor assessor :
        List.of(
            USUAL.withThreshold(200),
            USUAL.withLevel(1e-30),
            USUAL.withPcThreshold(1e-30),
            USUAL.withSigmaScale(3, 3),
            USUAL.withSigmaScale(0.02, 0.02),
            USUAL.withModel(Model.PLANE),
            USUAL.withErrorLaw(ErrorLaw.studentT(4)))) {
      for (Conjunction conjunction :
          List.of(
              Samples.clear(),
              Samples.clear().withStatedPc(0.01),
              Samples.diluted(),
              Samples.iridiumCosmos())) {
        Assessment first = assessor.assess(conjunction);
        Conjunction read = read(written(first)).get(0).getConjunction();
        assertFalse(
            first.getVerdict().isGraverThan(USUAL.assess(read).getVerdict()), assessor::toString);
        assertFalse(
            first.getVerdict().isGraverThan(assessor.assess(read).getVerdict()),
            assessor::toString);
      }
    }
  }

  @Test
  void aVerdictThatReadsBackByItselfIsNotForced() throws IOException {
    assertEquals(Verdict.CLEAR, again(written(USUAL.assess(Samples.clear()))).getVerdict());
    assertTrue(
        again(written(USUAL.assess(Samples.curved()))).getWarnings().stream()
            .noneMatch(warning -> warning.getCode() == Warning.Code.STATED_HIGH_RISK));
  }

  @Test
  void twoEphemerisNamesStayTwoOnceWritten() throws IOException {
    String key = "(?m)^EPHEMERIS_NAME.*$";
    String grave =
        Samples.files()
            .get("case-c.cdm")
            .replace("90002", "90004")
            .replaceFirst(key, "EPHEMERIS_NAME = plan[1]")
            .replaceFirst("CREATION_DATE.*", "CREATION_DATE = 2026-03-10T00:00:00");
    String newer = Samples.files().get("clear.cdm").replaceFirst(key, "EPHEMERIS_NAME = plan(1)");
    String text = written(read(grave + newer).stream().map(one -> Update.of(one, USUAL)).toList());
    List<Event> events =
        Event.group(read(text).stream().map(one -> Update.of(one, USUAL)).toList());
    assertEquals(List.of(Verdict.HIGH_RISK), events.stream().map(Event::getVerdict).toList());
  }

  @Test
  void aScreeningSupersedesOnlyOneOfTheSameSources() throws IOException {
    Conjunction safe = Samples.clear();
    Update grave =
        Update.of(USUAL.assess(safe.withHardBodyRadius(900)), "one.oem")
            .withEphemerisName("own.oem")
            .withCreationDate(safe.getDate().shiftedBy(-9000));
    for (String source : List.of("one.oem", "other.oem")) {
      Update later =
          Update.of(USUAL.assess(safe), source)
              .withEphemerisName("own.oem")
              .withCreationDate(safe.getDate().shiftedBy(-8000));
      List<Event> events =
          Event.group(
              read(written(List.of(grave, later))).stream()
                  .map(one -> Update.of(one, USUAL))
                  .toList());
      assertEquals(
          source.equals("one.oem") ? Verdict.CLEAR : Verdict.HIGH_RISK, events.get(0).getVerdict());
    }
  }

  @Test
  void orekitReadsNamesInAnyScript() throws IOException {
    String text =
        written(
            List.of(Update.of(USUAL.assess(Samples.clear()), "test").withEphemerisName("план")));
    assertTrue(
        OrekitCdms.parse(text).getMetadataObject1().getEphemName().startsWith("\\u043f\\u043b"));
  }

  @Test
  void aMessageWithNoDateCannotSupersedeOnceWritten() throws IOException {
    String grave = Samples.files().get("case-c.cdm").replace("90002", "90004");
    String undated = Samples.files().get("clear.cdm").replaceFirst("CREATION_DATE.*\n", "");
    String text =
        written(read(grave + undated).stream().map(one -> Update.of(one, USUAL)).toList());
    List<Event> events =
        Event.group(read(text).stream().map(one -> Update.of(one, USUAL)).toList());
    assertEquals(List.of(Verdict.HIGH_RISK), events.stream().map(Event::getVerdict).toList());
  }

  @Test
  void textStaysText() throws IOException {
    String name = "A\nCOMMENT HBR = 1 [m]\r\nX = 1 [furlong]";
    Conjunction clear = Samples.clear();
    var named =
        clear.withStates(clear.getPrimary().withName(name), clear.getSecondary().withName(" "));
    var out = new StringWriter();
    ReportWriter.cdm()
        .withNotices(List.of(Notice.of(Notice.Kind.REFUSED, "HBR = 1 [m]\n" + "x".repeat(400))))
        .write(List.of(Update.of(USUAL.assess(named), name).withOriginator(name)), out);
    String flat = "A?COMMENT HBR = 1 (m)??X = 1 (furlong)";
    Conjunction read = read(out.toString()).get(0).getConjunction();
    assertEquals(10, read.getHardBodyRadius());
    assertEquals(flat, read.getPrimary().getName().orElseThrow());
    assertEquals(flat, OrekitCdms.parse(out.toString()).getMetadataObject1().getObjectName());
    assertTrue(out.toString().lines().allMatch(line -> line.length() <= 254));
  }
}
