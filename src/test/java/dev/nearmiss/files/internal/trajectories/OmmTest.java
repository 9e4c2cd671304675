package dev.nearmiss.files.internal.trajectories;

import static dev.nearmiss.testing.FormatCases.LENIENT;
import static dev.nearmiss.testing.FormatCases.STRICT;
import static dev.nearmiss.testing.FormatCases.TCA;
import static dev.nearmiss.testing.FormatCases.assertSameState;
import static dev.nearmiss.testing.FormatCases.read;
import static dev.nearmiss.testing.FormatCases.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.propagation.ConjunctionFinder;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.propagation.internal.tables.CovarianceEntries;
import dev.nearmiss.testing.FormatCases;
import dev.nearmiss.testing.Shared;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.orbits.Orbit;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;

/** Each file holds the elements of omm-control.tle, and was written by other code. */
class OmmTest {
  private static final AbsoluteDate LATER = TCA.shiftedBy(86400);
  private static final ObjectState CONTROL = read(text("omm-control.tle")).only().getState(LATER);
  private static final String KVN = text("omm.kvn");
  private static final String CSV = text("omm.csv");
  private static final String JSON = text("omm.json");
  private static final String XML =
      "<omm version=\"2.0\">" + KVN.replaceAll("(\\w+) = ?(.*)", "<$1>$2</$1>") + "</omm>";

  @ParameterizedTest
  @ValueSource(strings = {"omm.json", "omm.csv", "omm.kvn", "tle-eight-digit-eccentricity.tle"})
  void givesThePassOfTheControl(String file) {
    Trajectory host = read(text("host.tle")).only();
    for (Trajectory other : LENIENT.read(FormatCases.FOLDER.resolve(file))) {
      Conjunction pass =
          ConjunctionFinder.withDefaults()
              .find(host, other, TimeInterval.of(TCA.shiftedBy(-600), TCA.shiftedBy(600)), 10)
              .get(0);
      assertEquals(-0.063, pass.getDate().durationFrom(TCA), 5e-4);
      assertEquals(787.2, pass.getMissDistance(), 0.05);
    }
  }

  static Stream<String> savedForms() {
    String lines = text("omm-control.tle").strip();
    return Stream.of(
        KVN.toLowerCase(Locale.ROOT),
        KVN.replace("15.1", "15.1 [rev/day]")
            .replace("97.5", "97.5 [DEG]")
            .replace("CCSDS_OMM_VERS = 2.0\n", ""),
        "<?xml version=\"1.0\"?>\n<ndm>" + XML + XML + "</ndm>",
        CSV.replace(',', ';').replace('.', ','),
        CSV.replace(',', '\t')
            .replaceAll("(?m)^(?=[PU])", "0\t")
            .replaceFirst("^", "Active satellites\n\n\t"),
        CSV.replace('_', ' ').toLowerCase(Locale.ROOT).replaceAll("[^,\r\n]+", "\"$0\"").strip(),
        JSON.replaceAll("(?<=: )([-.e\\d]+)", "\"$1\"")
            .replace(
                "}",
                ",\n\"TLE_LINE1\":\n\"" + lines.replace("\n", "\",\n\"TLE_LINE2\": \"") + "\"}"),
        "{\"data\": " + JSON.replace(", \"", ",\n  \"") + "}",
        JSON.strip().replaceAll("^\\[|]$", "").replace("}, ", "}\n"));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("savedForms")
  void takesAFileAsPeopleSaveIt(String text) {
    FormatCases.Read read = read(text);
    assertEquals(List.of(), read.refusals());
    assertEquals(
        text.toUpperCase(Locale.ROOT).split("2026-11-03", -1).length - 1,
        read.trajectories().size());
    read.trajectories().forEach(each -> assertSameState(CONTROL, each.getState(LATER), 1e-4));
  }

  @Test
  void keepsNineDigitNumbersAndDigitsThatATleLacks() {
    Trajectory analyst = read(CSV).trajectories().get(1);
    assertEquals(Optional.of("799500123"), analyst.getId());
    assertTrue(analyst.toString().contains("799500123"));
    Orbit moved =
        read(KVN.replace("ANOMALY = 20", "ANOMALY = 20.00001")).only().getState(LATER).getOrbit();
    assertEquals(
        Math.toRadians(1e-5) * moved.getA(),
        moved.getPosition().distance(CONTROL.getOrbit().getPosition()),
        0.02);
  }

  @Test
  void carriesAStatedCovarianceFromTheEpoch() {
    var text = new StringBuilder(KVN + "COV_REF_FRAME = RTN\n");
    for (String key : CovarianceEntries.KEYS) {
      text.append(key)
          .append(
              key.matches("C(.)_\\1")
                  ? " = 0.04 [km**2]\n"
                  : key.matches("C(.+)_\\1") ? " = 1e-8\n" : " = 0\n");
    }
    Trajectory read = read(STRICT, "sample", text.toString().getBytes(UTF_8)).only();
    assertFalse(read.getState(TCA).hasAssumedCovariance());
    assertEquals(4e4, read.getState(TCA).getCovariance().getMatrix().getEntry(1, 1), 0.01);
    // By Hill's equations, an orbit turns errors of 200 m up and 0.1 m/s along into this in-track
    // one.
    double period = 86400 / 15.1;
    double inTrack =
        Math.sqrt(read.getState(TCA.shiftedBy(period)).getCovariance().getMatrix().getEntry(1, 1));
    assertEquals(Math.hypot(6 * Math.PI * 200, 3 * 0.1 * period), inTrack, 100);
    read(text.substring(0, text.indexOf("CZ_DOT_X"))).assertRefused("no CZ_DOT_X");
  }

  /** The expected state is that of the same message without the zeros. */
  @Test
  void aCovarianceOfZerosCountsAsNone() {
    String zeros = KVN + String.join(" = 0\n", CovarianceEntries.KEYS) + " = 0\n";
    for (var reader : List.of(STRICT, LENIENT)) {
      ObjectState plain = read(reader, "sample", KVN.getBytes(UTF_8)).only().getState(LATER);
      ObjectState found = read(reader, "sample", zeros.getBytes(UTF_8)).only().getState(LATER);
      assertEquals(plain.getCovariance().getMatrix(), found.getCovariance().getMatrix());
      assertEquals(plain.getGrossErrorRate(), found.getGrossErrorRate());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "EPHEMERIS_TYPE = 0, EPHEMERIS_TYPE = 4, SGP4-XP",
    "SGP/SGP4, SGP4-XP, line 9: MEAN_ELEMENT_THEORY must be SGP4",
    "TEME, EME2000, REF_FRAME must be TEME",
    "UTC, TAI, TIME_SYSTEM must be UTC",
    "97.5, 1.7 [rad], INCLINATION must be",
    "15.1, 151, MEAN_MOTION must be",
    "100123, 1001230000, nine digits",
    "BSTAR, BTERM, has no BSTAR"
  })
  void refusesWhatIsNotForSgp4(String from, String to, String cause) {
    read(KVN.replace(from, to)).assertRefused(cause);
  }

  @Test
  void aBadRecordIsRefusedByLineAndTheOthersGoOn() {
    for (String text :
        List.of(CSV.replaceFirst("15.1,", ""), "\n" + JSON.replaceFirst("15.1", "fifteen"))) {
      FormatCases.Read read = read(text);
      assertEquals(1, read.trajectories().size());
      assertTrue(
          read.refusals().size() == 1 && read.refusals().get(0).startsWith("sample: line 2: "),
          read.refusals().toString());
    }
    assertEquals(List.of(), read(STRICT, "sample", CSV.getBytes(UTF_8)).refusals());
  }

  @Test
  void readsTheRealFiles() {
    Path folder = Shared.path("files/elements");
    Trajectory kvn = LENIENT.read(folder.resolve("32275.omm")).get(0);
    AbsoluteDate epoch = kvn.getTleEpoch().orElseThrow();
    assertSameState(
        kvn.getState(epoch), LENIENT.read(folder.resolve("32275.xml")).get(0).getState(epoch), 0);
    // A GLONASS satellite is 25,510 km from the Earth's centre.
    assertEquals(25_510e3, kvn.getState(epoch).getOrbit().getPosition().getNorm(), 20e3);
    assertEquals(
        Optional.of("VANGUARD 1"), LENIENT.read(folder.resolve("sample_omm.csv")).get(0).getName());
  }

  @ParameterizedTest
  @CsvSource({
    "COV_FRAME, RTN, COV_FRAME",
    "CV_REF_FRAME, RTN, CV_REF_FRAME",
    "COV_REF_FRME, RTN, COV_REF_FRME",
    "COV_REF_FRAME, RTM, RTM"
  })
  void aCovarianceIsNeverPutOnAxesThatWereNotMeant(String key, String axes, String named) {
    var text = new StringBuilder(KVN + key + " = " + axes + "\n");
    CovarianceEntries.KEYS.forEach(
        each -> text.append(each + (each.matches("C(.+)_\\1") ? " = 1e-8\n" : " = 0\n")));
    String kvn = text.toString();
    String xml =
        "<omm version=\"2.0\">" + kvn.replaceAll("(\\w+) = ?(.*)", "<$1>$2</$1>") + "</omm>";
    String json = "[{" + kvn.replaceAll("(\\w+) = ?(.*)", "\"$1\": \"$2\",") + "\"SITE\": \"X\"}]";
    for (String form : List.of(kvn, xml, json)) {
      read(form).assertRefused(named);
      assertEquals(List.of(), read(form.replace(key, "SOURCE")).refusals());
    }
  }
}
