package dev.nearmiss.files;

import static dev.nearmiss.files.Reading.assertRefused;
import static dev.nearmiss.files.Reading.outcomes;
import static dev.nearmiss.files.Reading.split;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.nearmiss.encounter.internal.cdm.StateKeys;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.time.AbsoluteDate;

/**
 * Each refusal that docs/reference/message-checks.md lists for a message's content, with the words
 * that name it.
 */
class RefusedMessagesTest {
  private static void assertRefusedInEveryForm(Sample sample, String... words) {
    for (Form form : Form.values()) {
      assertRefused(form.write(sample), words);
    }
  }

  @Test
  void refusesStatesInMetresWithNoUnits() {
    Sample sample = new Sample().remove(0, "MISS_DISTANCE");
    for (int object = 1; object <= 2; object++) {
      for (int i = 0; i < 6; i++) {
        Vector3D vector = (i < 3 ? Sample.POSITIONS : Sample.VELOCITIES)[object - 1];
        sample.set(object, StateKeys.STATE.get(i), Double.toString(vector.toArray()[i % 3]));
      }
    }
    assertRefusedInEveryForm(sample, "too fast for a satellite", "km and km/s");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void refusesATimeSystemOtherThanUtc(int part) {
    assertRefusedInEveryForm(new Sample().set(part, "TIME_SYSTEM", "TAI"), "must be UTC", "TAI");
    Reading.assertSample(Form.KVN.write(new Sample().set(part, "TIME_SYSTEM", "utc")));
  }

  @Test
  void namesTheFileThePositionTheFieldAndTheCause() {
    String text = "Title\n" + Form.KVN.write(new Sample().set(1, "Y", "1.5x2", ""));
    assertEquals(
        List.of(
            "in, line 2: OBJECT1 Y on line 15 has the unit \"x2\", where one like km is needed"),
        outcomes(split(text)));
  }

  @ParameterizedTest
  @CsvSource({
    "0, TCA, TCA is missing",
    "1, REF_FRAME, REF_FRAME is missing",
    "2, '[XYZ](_DOT)?', OBJECT2 has no state vector",
    "2, Z_DOT, Z_DOT is missing",
    "1, C.*, OBJECT1 has no position covariance",
    "1, CN_T, CN_T is missing",
    "2, CNDOT_.*, the velocity covariance stops part-way"
  })
  void refusesMissingKeys(int part, String keys, String cause) {
    assertRefusedInEveryForm(new Sample().remove(part, keys), cause);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"NaN", "Infinity", "-inf", "1e999", "1.2.3", "1 2", "1e", "0x1p3", "1f", ""})
  void refusesWhatIsNoFiniteNumber(String text) {
    for (String key : List.of("X", "CT_R", "CTDOT_N")) {
      assertRefusedInEveryForm(new Sample().set(1, key, text), key + " on line");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1, CT_T, -4.0, '', negative variance",
    "2, CNDOT_NDOT, -4.0, '', negative variance",
    "1, CT_T, 1e308, '', too large to be real",
    "1, CT_R, 8000.0, '', correlation at CT_R on line",
    "1, REF_FRAME, GALACTIC, '', unknown frame",
    "1, REF_FRAME, MCI, '', unknown frame",
    "2, ORBIT_CENTER, MOON, '', must be EARTH",
    "1, X, 7000.1, km/s, has the unit",
    "1, X, 7000.1, ft, has the unit",
    "1, X, 7000.1, m, inside the Earth",
    "1, X, '7,000.12325', km, thousands separator",
    "1, X, '7,000', km, one decimal mark",
    "0, MISS_DISTANCE, 1300, m, the state vectors contradict",
    "0, MISS_DISTANCE, 13, m, the state vectors contradict",
    "0, TCA, 2031-05-17, '', must be a date and time",
    "0, TCA, 05/06/2031 08:30:12, '', must be a date and time",
    "0, TCA, 2031-02-30T08:30:12, '', must be a date and time",
    "0, TCA, 30:12.3, '', must be a date and time",
    "2, OBJECT, OBJECT1, '', must be OBJECT1 and OBJECT2"
  })
  void refusesImpossibleValues(int part, String key, String text, String unit, String cause) {
    assertRefusedInEveryForm(new Sample().set(part, key, text, unit), cause);
  }

  @Test
  void refusesOtherThanTwoObjects() {
    assertRefusedInEveryForm(new Sample().order(1), "two objects, but has 1");
    assertRefusedInEveryForm(new Sample().order(1, 2, 1), "two objects, but has 3");
  }

  @Test
  void refusesIdenticalStates() {
    assertRefusedInEveryForm(
        new Sample().state(2, Sample.POSITIONS[0], Sample.VELOCITIES[0]).remove(0, "MISS_DISTANCE"),
        "identical");
  }

  @Test
  void refusesASecond60UnlessItIsALeapSecond() {
    assertRefusedInEveryForm(new Sample().set(0, "TCA", "2031-05-17T23:59:60.5"), "no leap second");
    assertRefusedInEveryForm(new Sample().set(0, "TCA", "2016-12-31T12:59:60"), "no leap second");
    AbsoluteDate tca =
        Reading.read(Form.KVN.write(new Sample().set(0, "TCA", "2016-12-31T23:59:60.5")))
            .getConjunction()
            .getDate();
    assertEquals(0.5, new AbsoluteDate(2017, 1, 1, Reading.UTC).durationFrom(tca));
  }

  @Test
  void refusesANeededKeyWithTwoValues() {
    Sample sample = new Sample();
    String kvn = Form.KVN.write(sample);
    assertRefused(kvn + "CT_T = 5.0 [m**2]\n", "OBJECT2 CT_T", "given twice");
    assertRefused(kvn + "REF_FRAME = ITRF\n", "REF_FRAME", "given twice");
    assertRefused(kvn + "TCA = 2031-05-18T08:30:12.345\n", "TCA", "given twice");
    assertRefused(Form.XML.write(sample).replace("<data>", "<data><X>1</X>"), "given twice");
    assertRefused(Form.JSON.write(sample).replace("{", "{\"SAT2_X\": 1,"), "SAT2_X", "given twice");
    assertRefused(Form.CSV.write(sample).replace("SAT1_Y,", "SAT1_X,"), "SAT1_X", "given twice");
  }

  @Test
  void saysWhatAPublicSummaryLacks() {
    String keys = "CDM_ID,TCA,MIN_RNG,PC,SAT_1_ID,SAT1_OBJECT_TYPE,SAT_2_ID,SAT2_OBJECT_TYPE\n";
    assertRefused(keys + "7,2031-05-17T08:30:12,130,0.001,1,PAYLOAD,2,DEBRIS\n", "cdm_public");
    assertRefused("[{\"CDM_ID\":\"7\",\"MIN_RNG\":\"130\",\"SAT_1_ID\":\"1\"}]", "cdm_public");
  }

  @Test
  void refusesADoctype() {
    String message = Form.XML.message(new Sample());
    assertRefused("<!DOCTYPE cdm>\n" + message, "DOCTYPE");
    assertRefused(
        "<?xml version='1.0'?><!DOCTYPE cdm [<!ENTITY id 'x'>]>"
            + message.replace("sample_1", "&id;"),
        "DOCTYPE");
  }

  @Test
  void refusesBrokenSyntaxWithItsLine() {
    Sample sample = new Sample();
    assertRefused(Form.XML.write(sample).replace("</TCA>", "</TAC>"), "well formed on line 11");
    assertRefused(Form.JSON.write(sample).replace("\"TCA\":", "\"TCA\""), "well formed on line 6");
    assertRefused(Form.CSV.write(sample).replace("\"", ""), "line 2", "needs quotes");
    assertRefused(Form.KVN.write(sample).replaceFirst("(Y = 1.500)", "$1\n"), "join the two lines");
    assertRefused(Form.KVN.write(sample).replace("CCSDS_CDM_VERS", "V"), "CCSDS_CDM_VERS");
  }

  @Test
  void keepsControlCharactersOutOfARefusal() {
    assertRefused(Form.KVN.write(new Sample().set(1, "X", "\u001b[2J\u009b", "")), "\"?[2J?\"");
  }
}
