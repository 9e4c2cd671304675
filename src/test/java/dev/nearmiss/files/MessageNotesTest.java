package dev.nearmiss.files;

import static dev.nearmiss.files.Reading.UTC;
import static dev.nearmiss.files.Reading.read;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.encounter.internal.cdm.OwnComments;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.time.TimeInterval;
import org.orekit.utils.IERSConventions;
import org.orekit.utils.PVCoordinates;

/** What a message says beside its states: drag error, quality, rounding, and our own comments. */
class MessageNotesTest {
  private static final String DENSITY = "COMMENT DCP Density Forecast Uncertainty";
  private static final String POSITION = "COMMENT DCP Sensitivity Vector RTN Pos";
  private static final String VELOCITY = "COMMENT DCP Sensitivity Vector RTN Vel";

  private static Sample withDrag() {
    return new Sample()
        .set(1, DENSITY, "2.5E-01")
        .set(1, POSITION, "-4.0E+00 8.0E+02  1.0", "m")
        .set(1, VELOCITY, "-0.4 0.004 -0.002", "m/sec");
  }

  private static ObjectState primary(String text) {
    return read(text).getConjunction().getPrimary();
  }

  private static void assertDrag(String text) {
    PVCoordinates error = primary(text).getDragError().orElseThrow();
    assertArrayEquals(new double[] {-1, 200, 0.25}, error.getPosition().toArray(), 1e-12);
    assertArrayEquals(new double[] {-0.1, 1e-3, -5e-4}, error.getVelocity().toArray(), 1e-15);
    assertEquals(List.of(), read(text).getConjunction().getWarnings());
    assertTrue(read(text).getConjunction().getSecondary().getDragError().isEmpty());
  }

  @ParameterizedTest
  @EnumSource
  void readsTheDragErrorFromCommentsAndFromFields(Form form) {
    assertDrag(form.write(withDrag()));
    assertDrag(
        form.write(
            new Sample()
                .set(1, "DENSITY_FORECAST_UNCERTAINTY", "0.25")
                .set(1, "DCP_SENSITIVITY_VECTOR_POSITION", "-0.004, 0.8, 0.001", "km")
                .set(1, "DCP_SENSITIVITY_VECTOR_VELOCITY", "-0.4 0.004 -0.002")));
  }

  @Test
  void readsADragVectorThatIsAJsonArray() {
    assertDrag(
        Form.JSON
            .write(withDrag().remove(1, VELOCITY).set(1, "DCP_SENSITIVITY_VECTOR_VELOCITY", "V"))
            .replace("\"V\"", "[-0.4, 0.004, -0.002]"));
  }

  @ParameterizedTest
  @CsvSource({
    POSITION + ", 1 2, three numbers",
    POSITION + ", 1 NaN 3, three numbers",
    POSITION + ", 1 2 3 [kg], unit",
    POSITION + ", 0 1E4 0, standard deviations",
    POSITION + ", 0 1E999 0, finite",
    VELOCITY + ", '', is empty",
    DENSITY + ", -0.2, fraction",
    DENSITY + ", high, fraction"
  })
  void leavesOutADragErrorThatIsIllegibleOrImpossible(String key, String text, String cause) {
    ObjectState state = primary(Form.KVN.write(withDrag().set(1, key, text)));
    assertTrue(state.getDragError().isEmpty());
    assertOnly(Warning.Code.DRAG_ERROR_IGNORED, cause, state.getWarnings());
  }

  private static void assertOnly(Warning.Code code, String words, List<Warning> warnings) {
    assertEquals(
        words == null ? List.of() : List.of(code),
        warnings.stream().map(Warning::getCode).toList());
    assertTrue(words == null || warnings.get(0).getMessage().contains(words), warnings.toString());
  }

  /** The limits are those of CARA's ODQualityAssessment. The sample is two days before TCA. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      OBJECT_TYPE=PAYLOAD;WEIGHTED_RMS=1.49 |
      OBJECT_TYPE=PAYLOAD;WEIGHTED_RMS=1.5 | The secondary has WEIGHTED_RMS = 1.50, not under the limit of 1.5
      OBJECT_TYPE=ROCKET BODY;WEIGHTED_RMS=1.9 |
      OBJECT_TYPE=rocket_body;WEIGHTED_RMS=2.1 | limit of 2
      OBJECT_TYPE=DEBRIS;WEIGHTED_RMS=4.9 |
      WEIGHTED_RMS=5.1 | limit of 5
      WEIGHTED_RMS=poor;RESIDUALS_ACCEPTED=NaN [%];TIME_LASTOB_END=never;SEDR=? |
      RESIDUALS_ACCEPTED=80 [%] |
      RESIDUALS_ACCEPTED=79.9 [%] | RESIDUALS_ACCEPTED = 79.9%, under the limit of 80%
      TIME_LASTOB_END=2031-05-08T00:00:00;SEDR=0.0006 [W/kg] |
      TIME_LASTOB_END=2031-05-07T00:00:00 | TIME_LASTOB_END 10.4 days before TCA, not under the limit of 10
      TIME_LASTOB_END=2031-05-12T00:00:00;SEDR=0.009 | limit of 5 days
      TIME_LASTOB_END=2031-05-14T00:00:00;SEDR=0.009 |
      TIME_LASTOB_END=2031-05-14T00:00:00;SEDR=0.01 | limit of 3 days
      TIME_LASTOB_END=2031-05-01T00:00:00;CREATION_DATE=2031-05-14T00:00:00 |
      """)
  void warnsOfAPoorFit(String fields, String words) {
    var sample = new Sample();
    for (String field : fields.split(";")) {
      sample.set(field.startsWith("CREATION") ? 0 : 2, field.split("=")[0], field.split("=")[1]);
    }
    for (Form form : Form.values()) {
      assertOnly(
          Warning.Code.ORBIT_QUALITY,
          words,
          read(form.write(sample)).getConjunction().getWarnings());
    }
  }

  private static Sample rounded(Vector3D shift, String format) {
    var sample = new Sample().remove(0, "MISS_DISTANCE");
    for (int object = 1; object <= 2; object++) {
      for (int i = 0; i < 3; i++) {
        double km = Sample.POSITIONS[object - 1].add(shift).toArray()[i] / 1000;
        sample.set(object, "XYZ".substring(i, i + 1), String.format(Locale.ROOT, format, km));
      }
    }
    return sample;
  }

  @ParameterizedTest
  @CsvSource({"%.6f, 0.0018", "%.2f, 18", "%.1f, 180", "%.5E, 10.1"})
  void theAllowanceCoversRoundingAndNoMore(String format, double most) {
    var random = new Random(3);
    for (int i = 0; i < 40; i++) {
      var shift =
          new Vector3D(random.nextDouble(), random.nextDouble(), random.nextDouble())
              .scalarMultiply(900);
      Conjunction read = read(Form.KVN.write(rounded(shift, format))).getConjunction();
      double error =
          read.getRelativeState()
              .getPosition()
              .distance(Sample.POSITIONS[1].subtract(Sample.POSITIONS[0]));
      double allowance = read.getAllowance().getMetres(Allowance.Cause.ROUNDING);
      assertTrue(error <= allowance && allowance < most, error + " " + allowance);
    }
  }

  @Test
  void aSlowPairsAllowanceCoversTheDriftFromARoundedVelocity() {
    Vector3D velocity = Sample.VELOCITIES[0];
    Sample sample = new Sample().state(2, Sample.POSITIONS[1], velocity).remove(0, "MISS_DISTANCE");
    sample.set(2, "X_DOT", "0.00150").set(2, "Y_DOT", "7.54625").set(2, "Z_DOT", "0.01050");
    ObjectState read = read(Form.KVN.write(sample)).getConjunction().getSecondary();
    Orbit orbit = read.getOrbit();
    var truth =
        new CartesianOrbit(
            new PVCoordinates(orbit.getPosition(), velocity.add(new Vector3D(0.005, 0.005, 0.005))),
            orbit.getFrame(),
            orbit.getDate(),
            orbit.getMu());
    double half = orbit.getKeplerianPeriod() / 2;
    double drift =
        truth.shiftedBy(half).getPosition().distance(orbit.shiftedBy(half).getPosition());
    assertTrue(
        drift > 40 && drift < read.getAllowance().getMetres(), drift + " " + read.getAllowance());
  }

  @ParameterizedTest
  @CsvSource({"12, 345", "12, 345000", "12, 0.345", "12, 345.0", "12.345, 345", "12.345, ''"})
  void addsTheFractionOfTcaOnce(String seconds, String fraction) {
    Reading.assertSample(
        Form.CSV.write(
            new Sample()
                .set(0, "TCA", "2031-05-17 08:30:" + seconds)
                .set(0, "TCA_FRACTION", fraction)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "17 May 2031 08:30:12.345",
        "17-MAY-2031 08:30:12.345 UTC",
        "2031-May-17T08:30:12.345",
        "May 17, 2031 8:30:12.345 AM",
        "Sat, 17 May 2031 08:30:12.345 GMT"
      })
  void readsADateWithItsMonthsName(String date) {
    Reading.assertSample(Form.CSV.write(new Sample().set(0, "TCA", date)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"17-May-31 08:30:12", "17 Mai 2031 08:30:12", "31 Nov 2031 08:30:12"})
  void refusesANamedDateThatIsUnclearOrImpossible(String date) {
    Reading.assertRefused(Form.KVN.write(new Sample().set(0, "TCA", date)), "TCA", date);
  }

  @Test
  void readsOtherSpellingsOfTheKeys() {
    String csv = Form.CSV.write(new Sample());
    int header = csv.indexOf('\n');
    Reading.assertSample(
        csv.substring(0, header).replace('_', ' ').toLowerCase(Locale.ROOT)
            + csv.substring(header));
    String kvn = Form.KVN.write(new Sample());
    String tracss = kvn.replace("CCSDS_CDM", "TRACSS_CDM");
    String both = kvn.replaceFirst("\n", "\nTRACSS_CDM_VERS = 2.0\n");
    assertEquals(
        Collections.nCopies(5, "sample_1"),
        Reading.outcomes(Reading.split(tracss + kvn.strip() + tracss + tracss + both)));
  }

  private static String members(Sample sample, int part, String keys) {
    return sample.parts().get(part).entrySet().stream()
        .filter(entry -> entry.getKey().matches(keys))
        .map(
            entry ->
                "\"%s\": {\"@units\": \"%s\", \"#text\": \"%s\"}"
                    .formatted(entry.getKey(), entry.getValue().unit(), entry.getValue().text()))
        .collect(joining(", "));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'header': {'CCSDS_CDM_VERS': '1.0', %s}, 'relative_metadata': {'COMMENT': ['HBR = 12.5']}, 'object1': {'data': {%s}}, 'object2': {%s}}",
        "{'object2': {%3$s}, 'object1': {%2$s}, 'COMMENT': 'HBR = 12.5', %1$s}",
        "{'cdm': {'header': {'COMMENT': 'HBR = 12.5'}, 'body': {'relativeMetadataData': {%s}, 'segment': [{'data': {%s}}, {'data': {%s}}]}}}"
      })
  void readsNestedJsonAndGoesOnAfterABrokenMessage(String layout) {
    var sample = new Sample();
    String one =
        layout
            .replace('\'', '"')
            .formatted(
                members(sample, 0, "(?!COMMENT).*"),
                members(sample, 1, ".*"),
                members(sample, 2, ".*"));
    Reading.assertSample(one);
    List<RawMessage> entries =
        Reading.split("{\"data\": [" + one.replace("\"CR_R\"", "\"CR\"") + ",\n" + one + "]}");
    assertEquals(2, entries.size());
    Reading.assertRefused(entries.get(0), "CR_R is missing");
    Reading.assertSample(entries.get(1).parse());
  }

  @ParameterizedTest
  @EnumSource(names = {"KVN", "XML"})
  void ourOwnCommentsComeBack(Form form) {
    Conjunction plain = read(form.write(withDrag())).getConjunction();
    var window =
        TimeInterval.of(plain.getDate().shiftedBy(-100.25), plain.getDate().shiftedBy(3000));
    RealMatrix cross = new Array2DRowRealMatrix(6, 6);
    cross.setEntry(1, 0, 12.5);
    ObjectState marked =
        plain
            .getSecondary()
            .withAssumedCovariance()
            .withAllowance(Allowance.of(Allowance.Cause.BURN, 7.5))
            .withSourceFrame(
                OrekitData.bundled().getFrames().getITRF(IERSConventions.IERS_2010, true))
            .withWarning(Warning.of(Warning.Code.UNBOUNDED_ERROR, "has a hole."));
    Conjunction written =
        plain
            .withStates(plain.getPrimary(), marked)
            .withAlternativeRadius(31)
            .withWindow(window)
            .withCrossCovariance(cross);
    List<List<String>> comments =
        List.of(
            OwnComments.ofConjunction(
                written, List.of(Warning.of(Warning.Code.NOT_CONVERGED, "It\nfailed.")), UTC),
            OwnComments.ofObject(written.getPrimary()),
            OwnComments.ofObject(marked));
    String text = form.write(new Sample().remove(0, "COMMENT HBR"));
    String wrap = form == Form.KVN ? "COMMENT %s\n" : "<COMMENT>%s</COMMENT>\n";
    for (int i = 0; i < 3; i++) {
      String lines = comments.get(i).stream().map(wrap::formatted).collect(joining());
      text =
          text.replaceFirst(
              i == 0 ? "(?=<?TCA)" : "(?s)(OBJECT" + i + ".*?\n)(?=<?CR_R)",
              (i == 0 ? "" : "$1") + lines);
    }
    Conjunction back = read(text).getConjunction();
    assertEquals(31, back.getAlternativeRadius().orElseThrow());
    assertEquals(window.getStartDate(), back.getWindow().orElseThrow().getStartDate());
    assertEquals(window.getEndDate(), back.getWindow().orElseThrow().getEndDate());
    assertEquals(cross, back.getCrossCovariance().orElseThrow());
    assertEquals(written.getAllowance().getMetres(), back.getAllowance().getMetres(), 1e-5);
    assertEquals(7.5, back.getAllowance().getMetres(Allowance.Cause.BURN));
    assertEquals(marked.getWarnings(), back.getSecondary().getWarnings());
    assertTrue(
        back.getSecondary().hasAssumedCovariance() && !back.getPrimary().hasAssumedCovariance());
    assertOnly(Warning.Code.NOT_CONVERGED, "It?failed.", back.getPrimary().getWarnings());
    assertEquals(
        plain.getPrimary().getDragError().orElseThrow().getPosition(),
        back.getPrimary().getDragError().orElseThrow().getPosition());
    Reading.assertRefused(text.replace("7.5 [m]", "7."), "NEARMISS Allowance");
    assertOnly(
        Warning.Code.UNBOUNDED_ERROR,
        "failed",
        primary(text.replace("NOT_CONVERGED", "OF_A_LATER_RELEASE")).getWarnings());
  }
}
