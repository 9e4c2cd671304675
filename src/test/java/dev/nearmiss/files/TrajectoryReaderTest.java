package dev.nearmiss.files;

import static dev.nearmiss.files.TrajectorySamples.FIRST;
import static dev.nearmiss.files.TrajectorySamples.KVN;
import static dev.nearmiss.files.TrajectorySamples.READER;
import static dev.nearmiss.files.TrajectorySamples.SECOND;
import static dev.nearmiss.files.TrajectorySamples.TLES;
import static dev.nearmiss.files.TrajectorySamples.TRUTH;
import static dev.nearmiss.files.TrajectorySamples.XML;
import static dev.nearmiss.files.TrajectorySamples.read;
import static dev.nearmiss.testing.Close.assertRefused;
import static dev.nearmiss.testing.Orbits.at;
import static dev.nearmiss.testing.Orbits.window;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.testing.Oems;
import dev.nearmiss.testing.Orbits;
import dev.nearmiss.testing.Shared;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Against the orbits that Orekit's writer was given, and against Orekit's parser. */
class TrajectoryReaderTest {
  private static final String MAIL = "From: Ops <ops@example.org>\nDate: 1 Mar 2026 10:00\n\n";
  private static final String BODY = XML.substring(XML.indexOf("<oem"));
  private static final String STATES = KVN.substring(0, KVN.indexOf("COVARIANCE_START"));

  private static List<Trajectory> good(String text) {
    var result = read(text);
    assertEquals(List.of(), result.refusals());
    return result.trajectories();
  }

  private static void assertSameState(Trajectory expected, Trajectory actual, double time) {
    ObjectState one = expected.getState(at(time));
    ObjectState other = actual.getState(at(time));
    var frame = one.getOrbit().getFrame();
    assertEquals(
        0, one.getOrbit().getPosition().distance(other.getOrbit().getPosition(frame)), 1e-3);
    var difference = one.getCovariance().getMatrix().subtract(other.getCovariance().getMatrix());
    assertEquals(0, difference.getFrobeniusNorm(), 0.1);
  }

  static Stream<Arguments> ordinaryOems() {
    return Stream.of(
        arguments("KVN", KVN),
        arguments("XML", XML),
        arguments("CRLF and tabs", KVN.replace("\n", "\r\n").replace(" ", "\t")),
        arguments("CR and blank lines", KVN.replace("\n", " \r\r")),
        arguments("no-break spaces", KVN.replace(" ", "\u00a0")),
        arguments("lower case", KVN.toLowerCase(Locale.ROOT)),
        arguments("mail around", MAIL + KVN + "--\nRegards\n"),
        arguments("space for T", KVN.replaceAll("(\\d)T(\\d)", "$1 $2")),
        arguments("day of year", KVN.replace("2026-03-01", "2026-060")),
        arguments("Z", KVN.replaceAll("T\\d\\d:[\\d:.]+", "$0Z")),
        arguments("comments", KVN.replace("\n", "\nCOMMENT 1 = 2\n")),
        arguments("unknown key", KVN.replace("META_STOP", "MASS = 3\nMETA_STOP\nAREA = 1")),
        arguments("accelerations", KVN.replaceAll("(?m)^2026.*", "$0 0 0 0")),
        arguments("repeated state", KVN.replaceFirst("(?m)^2026.*\n", "$0$0")),
        arguments("UVW", KVN.replace("RTN", "UVW")),
        arguments("no header", KVN.substring(KVN.indexOf("META_START"))),
        arguments("XML under a mail header", MAIL + XML),
        arguments("XML with no declaration", BODY),
        arguments("XML in a wrapper", "<ndm>" + BODY + "</ndm>"),
        arguments("XML with a prefix", BODY.replaceAll("<(/?)(\\w)", "<$1n:$2")),
        arguments("XML with no units", XML.replaceAll(" units=\"[^\"]*\"", "")),
        arguments(
            "XML in metres", XML.replaceAll("<X units=\"km\">([-\\d.]+)", "<X units=\"m\">$1e3")));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource
  void ordinaryOems(String kind, String text) {
    List<Trajectory> trajectories = good(text);
    assertEquals(1, trajectories.size());
    assertSameState(TRUTH, trajectories.get(0), 100);
    assertEquals(300, trajectories.get(0).getSpan().duration());
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
  void namesKeepAccentsAndUnderscores(String charset) {
    for (String text : List.of(KVN.replace("SAT", "Étoile_1"), TLES.replace("ONE", "Étoile_1"))) {
      var result = read(READER, text.getBytes(Charset.forName(charset)));
      assertEquals("Étoile_1", result.trajectories().get(0).getName().orElseThrow());
    }
  }

  @Test
  void timeSystemsAndUseableTimes() {
    Trajectory gps = good(KVN.replace("UTC", "GPS")).get(0);
    assertEquals(at(-18), gps.getSpan().getStartDate());
    String useable = "USEABLE_START_TIME = 2026-03-01T00:01:00\nMETA_STOP";
    assertEquals(at(60), good(KVN.replace("META_STOP", useable)).get(0).getSpan().getStartDate());
  }

  @Test
  void earthCentredIcrfIsGcrf() {
    String text = Oems.kvn(Oems.segment(TRUTH, "GCRF", window(0, 300), 60));
    assertSameState(good(text).get(0), good(text.replace("GCRF", "ICRF")).get(0), 100);
    assertSameState(good(text).get(0), good(text.replace("GCRF", "ICRF3")).get(0), 100);
  }

  @Test
  void positionAloneIsBlended() {
    String text = KVN.replaceAll("(?m)^(?!2026) *(\\S+ +){3,}\\S+ *\n", "");
    var matrix = good(text).get(0).getState(at(90)).getCovariance().getMatrix();
    double before = TRUTH.getState(at(60)).getCovariance().getMatrix().getEntry(1, 1);
    double after = TRUTH.getState(at(120)).getCovariance().getMatrix().getEntry(1, 1);
    assertEquals((before + after) / 2, matrix.getEntry(1, 1), 1e-9);
    assertEquals(0, matrix.getEntry(4, 4));
  }

  @Test
  void severalObjectsAndMessagesStayApart() {
    var span = window(0, 300);
    String two = Oems.kvn(Oems.full(TRUTH, span, 60), Oems.full(TRUTH.withName("B"), span, 60));
    assertEquals(3, good(two + KVN).size());
    var result = read("<ndm>" + BODY.replace("EARTH", "MARS") + BODY + "</ndm>");
    assertEquals(List.of(1, 1), List.of(result.trajectories().size(), result.refusals().size()));
    result = read(KVN.replace("COVARIANCE_STOP", "") + KVN);
    assertEquals(List.of(1, 1), List.of(result.trajectories().size(), result.refusals().size()));
  }

  @Test
  void realMessageAgreesWithOrekitsParser() throws IOException {
    Path file = Shared.path("messages/other/oem_cov_qsw.kvn");
    Trajectory expected = Trajectory.of(Oems.parse(Files.readString(file)));
    Trajectory actual = TrajectoryReader.withDefaults().read(file).get(0);
    double start = expected.getSpan().getStartDate().durationFrom(Orbits.EPOCH);
    assertSameState(expected, actual, start + 200);
    assertSameState(expected, actual, start + 3500);
  }

  static Stream<String> ordinaryTles() {
    return Stream.of(
        TLES,
        TLES.strip(),
        TLES.replace("ONE\n", "").replace("TWO\n", ""),
        TLES.replace("ONE", "0 ONE").replace("\n", "  \r\n\r\n"),
        MAIL + TLES.indent(2),
        "# exported today\n" + TLES.toLowerCase(Locale.ROOT).replace(' ', '\u00a0'));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource
  void ordinaryTles(String text) {
    List<Trajectory> trajectories = good(text);
    assertEquals(
        List.of("90001", "123456"),
        trajectories.stream().map(t -> t.getId().orElseThrow()).toList());
    assertTrue(trajectories.get(0).getName().orElse("ONE").equalsIgnoreCase("ONE"));
    assertEquals(
        Orbits.sgp4(SECOND).getPVCoordinates(at(5000)).getPosition(),
        trajectories.get(1).getState(at(5000)).getOrbit().getPosition());
  }

  /** Changes the text at a column of the first TLE's line, and mends its checksum. */
  private static String edited(String line, int column, String text) {
    String body = line.substring(0, column) + text + line.substring(column + text.length(), 68);
    int sum = body.chars().map(c -> c == '-' ? 1 : Character.isDigit(c) ? c - '0' : 0).sum();
    return TLES.replace(line, body + sum % 10);
  }

  @Test
  void exponentMayLackItsPlus() {
    assertEquals(2, good(edited(FIRST.getLine1(), 50, " ")).size());
  }

  @Test
  void dragMayHaveTwoDigitsOfExponent() {
    assertEquals(2, good(edited(FIRST.getLine1(), 53, "87000-10")).size());
  }

  static Stream<Arguments> badTles() {
    String one = FIRST.getLine1();
    String two = FIRST.getLine2();
    return Stream.of(
        arguments("line 3: the TLE's checksum", TLES.replace(" 98.0000", " 98.1000")),
        arguments("line 2: a TLE line has 69", TLES.replace(one, one.replaceAll(" +", " "))),
        arguments("line 2: the TLE has no second", TLES.replace(two + "\n", "")),
        arguments("line 2: the TLE has no first", TLES.replace(one + "\n", "")),
        arguments("line 2: a TLE line", TLES.replace(one, "> " + one).replace(two, "> " + two)),
        arguments("no TLE follows", TrajectorySamples.entry("TWO", SECOND) + "THREE\n"),
        arguments("different catalogue", edited(two, 2, "90002")),
        arguments("ephemeris type 4", edited(one, 62, "4")),
        arguments("epoch", edited(one, 20, "400")),
        arguments("inclination", edited(two, 8, "198")),
        arguments("columns", edited(two, 11, ",")));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource
  void badTles(String words, String text) {
    var result = read(text);
    assertEquals(1, result.refusals().size(), result.refusals()::toString);
    assertTrue(result.refusals().get(0).contains(words), result.refusals().get(0));
    assertEquals(
        List.of("TWO"),
        result.trajectories().stream().map(t -> t.getName().orElseThrow()).toList());
  }

  static Stream<Arguments> badFiles() {
    String cut = STATES.strip();
    return Stream.of(
        arguments("empty", " \n"),
        arguments("binary", "\u0001\u0002\u0003\u0004".repeat(50)),
        arguments("no ephemeris", "Dear colleague\n"),
        arguments("CCSDS CDM", "CCSDS_CDM_VERS = 1.0\n"),
        arguments("CENTER_NAME must be EARTH", KVN.replace("EARTH", "MOON")),
        arguments("unknown frame \"B1950\"", KVN.replace("EME2000", "B1950")),
        arguments("unknown frame \"MCI\"", XML.replace("EME2000", "MCI")),
        arguments("unknown frame \"ITRFX\"", KVN.replace("EME2000", "ITRFX")),
        arguments("COV_REF_FRAME is the unknown", KVN.replace("RTN", "SEZ_INERTIAL")),
        arguments("COV_FRAME", KVN.replace("COV_REF_FRAME", "COV_FRAME")),
        arguments("COV_FRAME", XML.replace("COV_REF_FRAME", "COV_FRAME")),
        arguments("TIME_SYSTEM must be", KVN.replace("UTC", "MET")),
        arguments("no REF_FRAME", KVN.replaceFirst("REF_FRAME.*", "")),
        arguments("twice", KVN.replace("META_STOP", "REF_FRAME = TEME\nMETA_STOP")),
        arguments(
            "REF_FRAME_EPOCH must be a date",
            KVN.replace("EME2000", "TOD\nREF_FRAME_EPOCH = J2000")),
        arguments(
            "cut off before COVARIANCE_STOP", KVN.substring(0, KVN.indexOf("COVARIANCE_STOP") - 9)),
        arguments("seems cut off", cut.substring(0, cut.length() - 12)),
        arguments("cut off or not well formed", XML.substring(0, XML.length() / 2)),
        arguments("finite number", KVN.replaceFirst("(?m)^(2026\\S+) +\\S+", "$1 NaN")),
        arguments("km from where", KVN.replaceFirst("(?m)^(2026\\S+) +\\S+", "$1 -7000")),
        arguments("km and km/s", STATES.replaceAll("( -?\\d+\\.\\d+)", "$1e3")),
        arguments("not later", KVN.replaceFirst("(?m)^(2026.*\n)(2026.*\n)", "$2$1")),
        arguments("must be a date", KVN.replace("2026-03-01", "01/03/2026")),
        arguments("variance", XML.replaceFirst("(<CX_X[^>]*>)", "$1-")),
        arguments("no CZ_DOT_X", XML.replaceFirst("<CZ_DOT_X .*", "")),
        arguments("unit", XML.replaceFirst("units=\"km\"", "units=\"kg\"")),
        arguments("DOCTYPE", "<!DOCTYPE oem [<!ENTITY a \"b\">]>" + BODY),
        arguments("nesting", "<oem>" + "<a>".repeat(100)),
        arguments("longer than", KVN + "1".repeat(100_000)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource
  void badFiles(String words, String text) {
    var result = read(text);
    assertEquals(List.of(), result.trajectories());
    assertEquals(1, result.refusals().size());
    String message = result.refusals().get(0);
    assertTrue(message.startsWith("sample: ") && message.contains(words), message);
  }

  @Test
  void anEphemerisWithNoCovarianceNeedsSigmas() {
    var refusals = read(TrajectoryReader.withDefaults(), STATES.getBytes(UTF_8)).refusals();
    assertEquals(1, refusals.size());
    assertTrue(refusals.get(0).contains("withDefaultSigmas"), refusals.get(0));
  }

  @Test
  void strictReadThrowsTheFirstRefusal(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("objects.xml");
    assertRefused(() -> READER.read(file), "objects.xml", "no such file");
    Files.writeString(file, TLES);
    assertEquals(2, READER.read(file).size());
    Files.writeString(file, TLES + FIRST.getLine1());
    assertRefused(() -> READER.read(file), "objects.xml: line 7");
  }
}
