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
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.events.Event;
import dev.nearmiss.events.Notice;
import dev.nearmiss.events.Update;
import dev.nearmiss.files.ConjunctionMessage;
import dev.nearmiss.files.MessageReader;
import dev.nearmiss.files.RawMessage;
import dev.nearmiss.files.TrajectoryReader;
import dev.nearmiss.inference.ErrorLaw;
import dev.nearmiss.propagation.ConjunctionFinder;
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
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.files.ccsds.ndm.cdm.Cdm;
import org.orekit.files.ccsds.ndm.cdm.CdmMetadata;
import org.orekit.files.ccsds.ndm.cdm.CovarianceMethod;
import org.orekit.files.ccsds.ndm.cdm.Maneuvrable;
import org.orekit.files.ccsds.ndm.odm.ocm.ObjectType;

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
        var cdm = OrekitCdms.parseWhole(text);
        assertEquals(
            first.getConjunction().getMissDistance(),
            Conjunction.of(cdm, 10).getMissDistance(),
            1e-3,
            file.toString());
        assertValid(text);
      }
    }
  }

  /** The rules of CCSDS 508.0-B-1 that Orekit's parser does not check. */
  private static void assertValid(String text) {
    for (String line : text.lines().toList()) {
      assertTrue(line.matches("[ -~]{1,254}"), line);
      if (line.matches(
          "(MESSAGE_ID|ORIGINATOR|OBJECT_DESIGNATOR|CATALOG_NAME|INTERNATIONAL_D).*")) {
        assertTrue(line.matches("\\w+ *= [\\w. -]+"), line);
      }
    }
  }

  /**
   * In each case a setting alone makes the verdict graver than the default one. The verdicts are
   * listed here, and the message is read by Orekit's parser.
   */
  @Test
  void noSettingMakesAMessageReadBackMilder() throws IOException {
    record Case(ConjunctionAssessor assessor, Conjunction pass, Verdict usual, Verdict graver) {}
    Conjunction clear = Samples.clear();
    Conjunction diluted = Samples.diluted();
    for (Case each :
        List.of(
            new Case(USUAL.withThreshold(800), clear, Verdict.CLEAR, Verdict.UNRESOLVED),
            new Case(USUAL.withLevel(1e-300), clear, Verdict.CLEAR, Verdict.UNRESOLVED),
            new Case(USUAL.withSigmaScale(30, 30), clear, Verdict.CLEAR, Verdict.UNRESOLVED),
            new Case(
                USUAL.withErrorLaw(ErrorLaw.studentT(2.1)),
                clear,
                Verdict.CLEAR,
                Verdict.UNRESOLVED),
            new Case(
                USUAL.withPcThreshold(1e-7), diluted, Verdict.UNRESOLVED, Verdict.HIGH_RISK))) {
      assertEquals(each.usual, USUAL.assess(each.pass).getVerdict());
      Assessment first = each.assessor.assess(each.pass);
      assertEquals(each.graver, first.getVerdict(), each::toString);
      Conjunction read =
          Conjunction.of(OrekitCdms.parseWhole(written(first)), each.pass.getHardBodyRadius());
      assertEquals(each.graver, USUAL.assess(read).getVerdict(), each::toString);
      assertFalse(each.graver.isGraverThan(each.assessor.assess(read).getVerdict()));
    }
    assertEquals(
        Verdict.UNRESOLVED, again(written(USUAL.assess(clear.withStatedPc(0.01)))).getVerdict());
  }

  @Test
  void aMessageKeepsWhatItsSourceSaidUnderItsOwnIdentifier() throws IOException {
    String source =
        Files.readString(Path.of("src/test/resources/cases/providers/provider.cdm"))
                .replace(
                    "PLAN_7", "PLAN_7\nOBJECT_TYPE = ROCKET BODY\nOPERATOR_EMAIL = ops@example.org")
                .replace("SATCAT", "OWN")
            + "TIME_LASTOB_END = 2026-02-28T00:40:30\nCSCALE_FACTOR = 1.21\n";
    String text = written(List.of(Update.of(read(source).get(0), USUAL)));
    assertValid(text);
    Cdm cdm = OrekitCdms.parseWhole(text);
    CdmMetadata other = cdm.getMetadataObject2();
    assertEquals("BRAVO PLAN 7", other.getEphemName());
    assertEquals("2021-002A", other.getInternationalDes());
    assertEquals("OWN", other.getCatalogName());
    assertEquals("ops@example.org", other.getOperatorEmail());
    assertEquals(Maneuvrable.YES, other.getManeuverable());
    assertEquals(ObjectType.ROCKET_BODY, other.getObjectType());
    assertFalse(cdm.getHeader().getMessageId().contains("MSG-1"));
    ObjectState secondary = Conjunction.of(cdm, 10).getSecondary();
    assertEquals(86400, secondary.getDataAge().orElseThrow(), 1e-6);
    assertEquals(List.of(1.1, 1.21), secondary.getAlternativeSigmaScales());
  }

  @Test
  void anAssumedCovarianceIsWrittenAsDefaultAndCanStillClear() throws IOException {
    Conjunction clear = Samples.clear();
    String text =
        written(
            USUAL.assess(
                clear.withStates(
                    clear.getPrimary(), clear.getSecondary().withAssumedCovariance())));
    Cdm cdm = OrekitCdms.parseWhole(text);
    assertEquals(CovarianceMethod.CALCULATED, cdm.getMetadataObject1().getCovarianceMethod());
    assertEquals(CovarianceMethod.DEFAULT, cdm.getMetadataObject2().getCovarianceMethod());
    assertEquals(Verdict.CLEAR, again(text).getVerdict());
    assertEquals(Verdict.CLEAR, USUAL.assess(Conjunction.of(cdm, 10)).getVerdict());
  }

  /** The frames differ by a rotation that is not known, which only a comment says. */
  @Test
  void orekitsParserAndOursGiveOneResult() throws IOException {
    Path folder = Path.of("src/test/resources/cases/screening");
    var reader = TrajectoryReader.withDefaults().withDefaultSigmas(new Vector3D(5, 20, 5));
    var own = reader.read(folder.resolve("inertial.oem")).get(0);
    var other = reader.read(folder.resolve("earth-fixed.oem")).get(0);
    Conjunction found = ConjunctionFinder.withDefaults().find(own, other, own.getSpan(), 10).get(0);
    assertEquals(Verdict.UNRESOLVED, USUAL.assess(found).getVerdict());
    for (Conjunction pass : List.of(found, annotated(), Samples.curved())) {
      String text = written(USUAL.assess(pass));
      Assessment ours = again(text);
      Assessment theirs =
          USUAL.assess(Conjunction.of(OrekitCdms.parseWhole(text), pass.getHardBodyRadius()));
      assertEquals(USUAL.assess(pass).getVerdict(), theirs.getVerdict());
      assertEquals(ours.getAllowance().getMetres(), theirs.getAllowance().getMetres(), 1e-5);
      assertEquals(
          ours.getWarnings().stream().map(Warning::getCode).toList(),
          theirs.getWarnings().stream().map(Warning::getCode).toList());
    }
  }

  @Test
  void theChanceOfAWrongElementSetTravels() throws IOException {
    Conjunction clear = Samples.clear();
    Assessment read =
        again(
            written(
                USUAL.assess(
                    clear.withStates(
                        clear.getPrimary(), clear.getSecondary().withGrossErrorRate(0.004)))));
    assertEquals(0.004, read.getGrossErrorRate(), 1e-15);
    assertTrue(read.isHeldByGrossErrors());
  }

  @Test
  void aScreeningSupersedesOneThatAnEarlierReleaseWrote() throws IOException {
    Update now =
        Update.of(USUAL.assess(Samples.clear()), "other.oem")
            .withEphemerisName("own.oem")
            .withCreationDate(Samples.clear().getDate().shiftedBy(-9000));
    String text = written(List.of(now));
    assertValid(text);
    String old =
        text.replaceFirst("ORIGINATOR.*", "ORIGINATOR = NEARMISS, against other.oem")
            .replaceFirst("EPHEMERIS_NAME *= other.oem", "EPHEMERIS_NAME = NONE")
            .replaceFirst("CREATION_DATE.*", "CREATION_DATE = 2026-03-10T00:00:00");
    List<Update> both = read(old + text).stream().map(one -> Update.of(one, USUAL)).toList();
    assertEquals(List.of(both.get(1)), Event.group(both).get(0).getCurrent());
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
    assertValid(out.toString());
  }
}
