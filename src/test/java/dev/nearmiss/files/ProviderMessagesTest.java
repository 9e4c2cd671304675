package dev.nearmiss.files;

import static dev.nearmiss.files.Reading.READER;
import static dev.nearmiss.files.Reading.UTC;
import static dev.nearmiss.files.Reading.assertRefused;
import static dev.nearmiss.files.Reading.read;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.Verdict;
import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.encounter.Warning.Code;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.time.AbsoluteDate;

/** Real providers' forms, and what a message states that could make its verdict graver. */
class ProviderMessagesTest {
  /** From an independent quadrature of the pass that the three JSON files share. */
  private static final double PC = 1.619e-4;

  private static String text(String name) throws IOException {
    return Files.readString(Path.of("src/test/resources/cases/providers", name));
  }

  private static Assessment assess(ConjunctionMessage message) {
    return ConjunctionAssessor.withDefaults().assess(message.getConjunction());
  }

  private static Assessment assess(String text) {
    return assess(read(text));
  }

  private static boolean warns(Assessment assessment, Code code) {
    return assessment.getWarnings().stream().anyMatch(warning -> warning.getCode() == code);
  }

  /** A safe pass, with more lines in its relative metadata. */
  private static String safeWith(String lines) throws IOException {
    return text("provider.cdm").replaceFirst("COLLISION_PROBABILITY = .*", lines);
  }

  @Test
  void aDamagedVelocityIsNotClear() throws IOException {
    Assessment assessment = assess(text("damaged-velocity.cdm"));
    assertEquals(Verdict.UNRESOLVED, assessment.getVerdict());
    assertTrue(assessment.getWarnings().toString().contains("may be damaged: MISS_DISTANCE"));
  }

  /** The states give 9,690 m/s, and a miss of 200 m that is all radial. */
  @ParameterizedTest
  @CsvSource({
    "RELATIVE_SPEED = 9688 [m/s], CLEAR",
    "RELATIVE_SPEED = 9.7 [km/s], CLEAR",
    "RELATIVE_SPEED = NaN, CLEAR",
    "RELATIVE_SPEED = 9000 [m/s], UNRESOLVED",
    "RELATIVE_POSITION_R = -200.0 [m], CLEAR",
    "RELATIVE_POSITION_R = 12.0 [m], UNRESOLVED",
    "COLLISION_PROBABILITY = 1e-9 1e-8, CLEAR",
    "COLLISION_PROBABILITY = < 1e-10, CLEAR",
    "COLLISION_PROBABILITY = not computed, CLEAR",
    "COLLISION_PROBABILITY = -1, CLEAR",
    "'COLLISION_PROBABILITY = 1.0e-9,2.0e-3', UNRESOLVED",
    "'COLLISION_PROBABILITY = 0,0000001 0,002', UNRESOLVED",
    "COLLISION_PROBABILITY = > 1e-3, UNRESOLVED",
    "COLLISION_PROBABILITY = 1/500, UNRESOLVED",
    "COLLISION_PROBABILITY = 2.5, UNRESOLVED"
  })
  void whatTheHeaderStatesIsCompared(String line, Verdict expected) throws IOException {
    assertEquals(expected, assess(safeWith(line)).getVerdict());
  }

  @ParameterizedTest
  @ValueSource(strings = {"-1.3e-26", "1.3e-26"})
  void aRoundedZeroIsZeroWithEitherSign(String variance) throws IOException {
    ConjunctionMessage message = read(text("negative-zero.cdm").replace("-1.3e-26", variance));
    assertEquals(Verdict.CLEAR, assess(message).getVerdict());
    assertFalse(message.getConjunction().getPrimary().hasVelocityCovariance());
    assertRefused(text("negative-zero.cdm").replace("-1.3e-26", "-1.3e-6"), "negative variance");
  }

  @Test
  void theLargestOfAListOfPcCounts() throws IOException {
    assertEquals(3e-3, read(text("pc-list.cdm")).getStatedPc().orElseThrow());
    assertTrue(warns(assess(text("pc-list.cdm")), Code.STATED_PC));
    String array = Form.JSON.write(new Sample()).replace("\"2.5E-05\"", "[1e-5, 4e-3]");
    assertEquals(4e-3, read(array).getStatedPc().orElseThrow());
  }

  @Test
  void aScaleFactorIsAnotherReading() throws IOException {
    Assessment assessment = assess(text("cscale.cdm"));
    assertNotEquals(Verdict.CLEAR, assessment.getVerdict());
    assertTrue(warns(assessment, Code.GRAVER_READING));
    assertEquals(
        Verdict.CLEAR,
        assess(text("cscale.cdm").replaceAll("(CSCALE.*=).*", "$1 1.0")).getVerdict());
    assertRefused(text("cscale.cdm").replace("= 16", "= large"), "CSCALE_FACTOR");
  }

  @ParameterizedTest
  @EnumSource(Form.class)
  void scaleFactorsAndSizesAreReadInEveryForm(Form form) {
    var sample =
        new Sample()
            .set(1, "CSCALE_FACTOR_MAX", "4")
            .set(2, "COMMENT Covariance Scale Factor", "9")
            .set(1, "AREA_PC_MAX", Double.toString(100 * Math.PI), "m**2")
            .set(2, "OEB_MAX", "8", "m")
            .set(2, "OEB_INT", "6", "m");
    var conjunction = read(form.write(sample)).getConjunction();
    assertEquals(List.of(2.0, 4.0), conjunction.getPrimary().getAlternativeSigmaScales());
    assertEquals(List.of(3.0, 9.0), conjunction.getSecondary().getAlternativeSigmaScales());
    assertEquals(10 + 5, conjunction.getAlternativeRadius().orElseThrow(), 1e-12);
  }

  /** By Hill's equations, a steady in-track a moves an object 9.3 a / n² in half an orbit. */
  @Test
  void aStatedThrustCountsForASlowPair() {
    var sample =
        new Sample()
            .remove(0, "MISS_DISTANCE")
            .state(2, Sample.POSITIONS[1], Sample.VELOCITIES[0].add(new Vector3D(0, 0, 0.01)))
            .set(2, "THRUST_ACCELERATION", "-1e-5", "m/s**2");
    double allowed =
        read(Form.KVN.write(sample))
            .getConjunction()
            .getSecondary()
            .getAllowance()
            .getMetres(Allowance.Cause.DYNAMICS);
    double moved = 9.3e-5 / Math.pow(1.078e-3, 2);
    assertTrue(allowed > moved && allowed < 2 * moved, () -> allowed + " m");
  }

  @ParameterizedTest
  @CsvSource({"1e-5, N, true", "on, m/s**2, true", "0, N, false", "NaN, m/s**2, false"})
  void aThrustThatCannotBeReadForbidsClear(String value, String unit, boolean warned) {
    var sample = new Sample().set(2, "THRUST_ACCELERATION", value, unit);
    assertEquals(
        warned,
        read(Form.KVN.write(sample)).getConjunction().getWarnings().stream()
            .anyMatch(warning -> warning.getCode() == Warning.Code.UNBOUNDED_ERROR));
  }

  @ParameterizedTest
  @ValueSource(strings = {"fraction-with-decimals.json", "object-radius.json"})
  void leoLabsIsRead(String name) throws IOException {
    for (String json : List.of(text(name), text(name).replaceFirst(".*TCA_ISO.*\n", ""))) {
      ConjunctionMessage message = read(json);
      Assessment assessment = assess(message);
      assertEquals(Verdict.HIGH_RISK, assessment.getVerdict());
      assertEquals(PC, assessment.getProbabilityOfCollision().getValue(), 1e-3 * PC);
      assertEquals(3.6, message.getConjunction().getHardBodyRadius(), 1e-12);
      assertEquals(
          0,
          message
              .getConjunction()
              .getDate()
              .durationFrom(new AbsoluteDate("2026-03-01T12:00:00.412345", UTC)),
          1e-9);
      assertFalse(warns(assessment, Code.ORBIT_QUALITY));
      assertEquals(
          Optional.of("90002"),
          message.getConjunction().getSecondary().getDetails().getCatalogueNumber());
    }
    assertRefused(text(name).replace("T12:00:00.4", "T12:01:00.4"), "TCA", "twice");
  }

  @Test
  void theUnitOfACommentsColumnCounts() throws IOException {
    String json =
        text("object-radius.json").replace("2.8,", "0.0028,").replaceFirst("\"m\"", "\"km\"");
    assertEquals(3.6, read(json).getConjunction().getHardBodyRadius(), 1e-12);
  }

  @ParameterizedTest
  @ValueSource(strings = {"<", "\\u003c"})
  void euSstsXmlIsReadOutOfItsJson(String bracket) throws IOException {
    byte[] json = text("xml-in-json.json").replace("<", bracket).getBytes(StandardCharsets.UTF_8);
    ConjunctionMessage message =
        Reading.only(Reading.split(READER.withHardBodyRadius(3.6), json)).parse();
    assertEquals(PC, assess(message).getProbabilityOfCollision().getValue(), 1e-3 * PC);
    assertEquals(2e-4, message.getStatedPc().orElseThrow());
  }

  @Test
  void eachOfSeveralWrappedMessagesIsReadOrRefused() {
    String cdm = Form.KVN.write(new Sample()).replace("\n", "\\n");
    String whole = "{\"id\": 1, \"cdm\": \"" + cdm + "\"}";
    String cut = "{\"cdm\": \"" + cdm.substring(0, cdm.length() / 2) + "\"}";
    List<String> outcomes =
        Reading.outcomes(Reading.split("[" + String.join(",", whole, cut, whole) + "]"));
    assertEquals(List.of("sample_1", outcomes.get(1), "sample_1"), outcomes);
    assertNotEquals("sample_1", outcomes.get(1));
  }
}
