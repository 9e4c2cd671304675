package dev.nearmiss.files;

import static dev.nearmiss.files.Reading.READER;
import static dev.nearmiss.files.Reading.UTC;
import static dev.nearmiss.files.Reading.assertNumbers;
import static dev.nearmiss.files.Reading.assertSample;
import static dev.nearmiss.files.Reading.only;
import static dev.nearmiss.files.Reading.read;
import static dev.nearmiss.files.Reading.split;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import java.io.IOException;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.time.AbsoluteDate;

/** Files as their users save them. The expected values are those that {@link Sample} wrote. */
class OrdinaryMessagesTest {
  private static final String VELOCITY_KEYS = "C.DOT_.*";

  private static void assertSampleInEveryForm(Sample sample) {
    for (Form form : Form.values()) {
      assertSample(form.write(sample));
    }
  }

  @ParameterizedTest
  @EnumSource
  void readsEveryEncoding(Form form) throws IOException {
    String text = form.write(new Sample());
    for (String encoding : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252")) {
      assertSample(only(split(READER, text.getBytes(encoding))).parse());
      if (encoding.startsWith("UTF")) {
        assertSample(only(split(READER, ("\ufeff" + text).getBytes(encoding))).parse());
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void readsAnyLineEndsAndBlanks(Form form) {
    String text = form.write(new Sample());
    for (String end : List.of("\r\n", "\r", "\n\n", " \t\n\t", "\r\r\n")) {
      assertSample(text.replace("\n", end));
    }
    assertSample("\n\n" + text.strip());
    assertSample(text.replace(" = ", "\t=\t").replace(" [", "["));
  }

  @ParameterizedTest
  @EnumSource
  void passesOverAMailAroundTheMessage(Form form) {
    String above =
        """
        From: Duty Desk
          <desk@example.org>
        Subject: [URGENT] conjunction, TCA = 17 May
        Content-Type: text/plain; charset="utf-8"

        [Report 7]
        """;
    assertSample(above + form.write(new Sample()) + "\n-- \nRegards, the desk\n");
  }

  @Test
  void readsAQuotedReply() {
    assertSample(Form.KVN.write(new Sample()).replaceAll("(?m)^", "> "));
  }

  @ParameterizedTest
  @EnumSource
  void readsKeysAndUnitsInAnyCase(Form form) {
    String text = form.write(new Sample());
    assertNumbers(read(text.toLowerCase(Locale.ROOT)).getConjunction(), 6, 6);
    assertSample(
        Pattern.compile("\\bk?m(\\*\\*2)?(/s)?\\b")
            .matcher(text)
            .replaceAll(unit -> unit.group().toUpperCase(Locale.ROOT)));
  }

  @Test
  void takesTheStandardsUnitsWhereNoneAreGiven() {
    assertSampleInEveryForm(new Sample().withoutUnits());
    assertSample(Form.KVN.write(new Sample()).replaceAll("\\[.*]", "[]"));
    assertSample(Form.XML.write(new Sample()).replaceAll("units=\".*\"", "units=\"\""));
  }

  @ParameterizedTest
  @CsvSource({
    "X, 7000123.25, m",
    "X, +7.00012325D+03, km",
    "Y_DOT, 7546.25, m/sec",
    "Z, \u22122.50075, km",
    "CR_R, 470.89, m2",
    "CR_R, 470.89, m^2",
    "CR_R, 470.89, m²",
    "CR_R, .00047089, km**2",
    "CRDOT_RDOT, 9.61e-8, km**2/s**2"
  })
  void convertsCompatibleUnitsAndSpellings(String key, String value, String unit) {
    assertSampleInEveryForm(new Sample().set(1, key, value, unit));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2031-137T08:30:12.345",
        "2031-05-17T08:30:12.345Z",
        "2031-05-17 08:30:12.345000",
        "2031-05-17T08:30:12.3450000000000000000000000",
        "2031-05-17T10:30:12.345+02:00",
        "2031/05/17 8:30:12.345 UTC",
        "17.05.2031 08:30:12,345"
      })
  void readsDatesThatHaveOneMeaning(String tca) {
    assertSampleInEveryForm(new Sample().set(0, "TCA", tca));
  }

  @Test
  void readsALeapSecond() {
    String text = Form.KVN.write(new Sample().set(0, "TCA", "2016-12-31T23:59:60.5"));
    AbsoluteDate newYear = new AbsoluteDate(2017, 1, 1, UTC);
    assertEquals(-0.5, read(text).getConjunction().getDate().durationFrom(newYear));
  }

  @Test
  void ignoresWhateverItDoesNotNeed() {
    assertSampleInEveryForm(
        new Sample()
            .set(0, "RELATIVE_VELOCITY_R", "0.5", "m")
            .set(0, "USER_DEFINED_X", "12")
            .set(1, "OBS_USED", "NaN")
            .set(1, "ORBIT_CENTER", "")
            .set(1, "CDRG_DRG", "0", "m**4/kg*")
            .set(2, "ALT_COV_TYPE", "CSIG3EIGVEC3")
            .set(2, "CSIG3EIGVEC3", "3 2 1 1 0 0 0 1 0 0 0 1")
            .covariance(1, new String[] {"X", "Y", "Z", "XDOT", "YDOT", "ZDOT"}, new double[6][6]));
  }

  @Test
  void readsCommentsAnywhere() {
    String kvn = Form.KVN.write(new Sample());
    assertSample(kvn.replace("\n", "\nCOMMENT =X = 1 [m] as in CCSDS_CDM_VERS = 1.0\nCOMMENT\n"));
    String xml = Form.XML.write(new Sample());
    assertSample(xml.replace(">\n", "><!-- <X>1</X></cdm> -->\n"));
    assertSample(xml.replace("<Y ", "<COMMENT>X = 1</COMMENT><Y "));
  }

  @Test
  void takesTheObjectsByTheirLabels() {
    assertSampleInEveryForm(new Sample().order(2, 1));
  }

  @Test
  void allowsAKeyRepeatedWithTheSameValue() {
    assertSample(Form.KVN.write(new Sample()).replaceAll("(?m)^(?!CCSDS).*\n", "$0$0"));
  }

  @ParameterizedTest
  @EnumSource
  void readsPositionOnlyCovariances(Form form) {
    Sample second = new Sample().remove(2, VELOCITY_KEYS);
    assertNumbers(read(form.write(second)).getConjunction(), 6, 3);
    assertNumbers(read(form.write(second).strip()).getConjunction(), 6, 3);
    assertNumbers(read(form.write(second.remove(1, VELOCITY_KEYS))).getConjunction(), 3, 3);
    for (String absent : List.of("0", "NaN", "")) {
      Sample first = new Sample().fill(1, VELOCITY_KEYS, absent);
      assertNumbers(read(form.write(first)).getConjunction(), 3, 6);
    }
  }

  @Test
  void readsQuotedKvnValues() {
    assertSample(Form.KVN.write(new Sample()).replaceAll("(?m)^(\\w+ = )(.*)$", "$1\"$2\""));
  }

  @Test
  void readsXmlWithOrWithoutWrapperDeclarationAndPrefix() {
    String bare = Form.XML.message(new Sample());
    assertSample(bare);
    assertSample(bare.replace("\n", ""));
    assertSample("<n:ndm xmlns:n='urn:ccsds'>" + bare.replaceAll("</?", "$0n:") + "</n:ndm>");
    assertSample(bare.replace("<body>", "<body><SEDR nil=\"true\"/><AREA_PC units=\"\"/>"));
    assertSample(bare.replace("DEBRIS, B &amp; C", "<![CDATA[DEBRIS, B & C]]>"));
  }

  @Test
  void readsXmlWithFlatKeys() {
    String record =
        Form.JSON
            .message(new Sample())
            .replace("&", "&amp;")
            .replaceAll("\"(\\w+)\": \"(.*)\",?", "<$1>$2</$1>")
            .replaceAll("[{}]", "");
    assertSample("<xml><item>" + record + "</item></xml>");
  }

  @Test
  void readsJsonWithNumbersNullsAndWrappers() {
    String object = Form.JSON.message(new Sample());
    assertSample(object);
    assertSample(object.replaceAll("\"(-?[\\d.]+(E.\\d+)?)\"", "$1"));
    assertSample(object.replaceAll("(_UNIT\": )\".*\"", "$1null"));
    assertSample("{\"page\": {\"size\": [1]}, \"tracssCdms\": [" + object + "]}");
  }

  /** If this unit were dropped, the variance would be read a million times too small. */
  @ParameterizedTest
  @CsvSource({"JSON, _UNIT", "JSON, _UNITS", "CSV, _UNIT", "CSV, _units"})
  void readsAUnitThatHasAKeyOfItsOwn(Form form, String suffix) {
    String text = form.write(new Sample().set(1, "CT_T", "4", "km**2")).replace("_UNIT", suffix);
    ObjectState primary = read(text).getConjunction().getPrimary();
    assertEquals(4e6, primary.getCovariance().getMatrix().getEntry(1, 1), 1e-6);
  }

  @Test
  void keepsTheLargestGrossErrorRateThatCommentsState() {
    String key = "\nCOMMENT NEARMISS Gross Error Rate = ";
    String text = Form.KVN.write(new Sample());
    String twice = text.replace("= OBJECT1", "= OBJECT1" + key + "0.02" + key + "0");
    assertEquals(0.02, read(twice).getConjunction().getPrimary().getGrossErrorRate());
    Reading.assertRefused(twice.replace(key + "0.02", key + "high"), "must be a probability");
  }

  @Test
  void readsCsvSavedByASpreadsheet() {
    String csv = Form.CSV.write(new Sample());
    String semicolons = csv.replaceAll(",(?! B)", ";").replaceAll("(\\d)\\.(\\d)", "$1,$2");
    assertSample(semicolons);
    assertSample("sep=;\r\n" + semicolons.replace("12,5", "12.5") + ";;;;;\r\n");
    assertSample(csv.replaceAll(",(?! B)", "\t"));
    assertSample("Week 20,,,\n" + csv.replace("\n", ",,\n"));
  }

  @Test
  void appliesUnitsInOrBelowACsvHeader() {
    String csv = Form.CSV.write(new Sample().set(1, "CR_R", "4.7089E-04").withoutUnits());
    assertSample(csv.replace("SAT1_CR_R,", "SAT1_CR_R [km**2],"));
    String header = csv.substring(0, csv.indexOf('\n'));
    String units =
        header
            .replace("SAT1_CR_R,", "(km**2),")
            .replaceAll("SAT._[XYZ],", "km,")
            .replaceAll("[A-Z]\\w+", "-");
    assertSample(csv.replace(header, header + "\n" + units));
  }

  @Test
  void givesNamesAndNumbersOneSpelling() {
    assertSampleInEveryForm(
        new Sample()
            .set(1, "OBJECT_DESIGNATOR", "90001.0")
            .set(1, "OBJECT_NAME", Normalizer.normalize("ÉTOILE_1", Normalizer.Form.NFD))
            .set(2, "OBJECT_NAME", "DEBRIS,\u00a0B & C"));
    assertSample(Form.KVN.write(new Sample().set(1, "OBJECT_NAME", "ÉTOILE_1\0")));
  }

  @ParameterizedTest
  @EnumSource
  void needsNoLabels(Form form) {
    Sample bare =
        new Sample()
            .remove(0, "MESSAGE_ID|MISS_DISTANCE")
            .set(0, "CREATION_DATE", "yesterday")
            .set(0, "COLLISION_PROBABILITY", "NaN")
            .remove(1, "OBJECT_.*");
    ConjunctionMessage message = read(form.write(bare));
    Conjunction conjunction = message.getConjunction();
    assertNumbers(conjunction, 6, 6);
    assertTrue(message.getMessageId().isEmpty() && message.getCreationDate().isEmpty());
    assertTrue(message.getStatedPc().isEmpty() && conjunction.getPrimary().getName().isEmpty());
  }

  @ParameterizedTest
  @ValueSource(strings = {"tr-TR", "de-DE", "ar-EG", "th-TH-u-nu-thai"})
  void readsAlikeInEveryLocaleAndTimeZone(String language) {
    Locale locale = Locale.getDefault();
    TimeZone zone = TimeZone.getDefault();
    String lower = Form.KVN.write(new Sample()).toLowerCase(Locale.ROOT);
    String bad = Form.XML.write(new Sample().set(0, "MISS_DISTANCE", "5000.5"));
    List<String> refusal = Reading.outcomes(split(bad));
    try {
      Locale.setDefault(Locale.forLanguageTag(language));
      TimeZone.setDefault(TimeZone.getTimeZone("Pacific/Chatham"));
      assertSampleInEveryForm(new Sample());
      assertNumbers(read(lower).getConjunction(), 6, 6);
      assertEquals(refusal, Reading.outcomes(split(bad)));
    } finally {
      Locale.setDefault(locale);
      TimeZone.setDefault(zone);
    }
  }
}
