package dev.nearmiss.files.internal.trajectories;

import static dev.nearmiss.files.internal.trajectories.Control.CONTROL;
import static dev.nearmiss.files.internal.trajectories.Control.FRAMES;
import static dev.nearmiss.files.internal.trajectories.Control.ITC;
import static dev.nearmiss.files.internal.trajectories.Control.OCM;
import static dev.nearmiss.files.internal.trajectories.Control.START;
import static dev.nearmiss.files.internal.trajectories.Control.STK;
import static dev.nearmiss.files.internal.trajectories.Control.assertControl;
import static dev.nearmiss.files.internal.trajectories.Control.entries;
import static dev.nearmiss.files.internal.trajectories.Control.rows;
import static dev.nearmiss.testing.FormatCases.LENIENT;
import static dev.nearmiss.testing.FormatCases.STRICT;
import static dev.nearmiss.testing.FormatCases.TCA;
import static dev.nearmiss.testing.FormatCases.UTC;
import static dev.nearmiss.testing.FormatCases.assertSameState;
import static dev.nearmiss.testing.FormatCases.read;
import static dev.nearmiss.testing.FormatCases.text;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.encounter.internal.cdm.OwnComments;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.MessageReader;
import dev.nearmiss.files.RawMessage;
import dev.nearmiss.propagation.ConjunctionFinder;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.testing.FormatCases;
import dev.nearmiss.testing.Shared;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.frames.LOFType;
import org.orekit.time.AbsoluteDate;

class EphemerisFormatsTest {
  @ParameterizedTest
  @ValueSource(strings = {"itc.txt", "ocm.kvn", "stk.e"})
  void givesThePassOfTheControl(String file) {
    Trajectory primary = STRICT.read(FormatCases.FOLDER.resolve("primary.oem")).get(0);
    Trajectory secondary = STRICT.read(FormatCases.FOLDER.resolve(file)).get(0);
    Conjunction pass =
        ConjunctionFinder.withDefaults().find(primary, secondary, primary.getSpan(), 10).get(0);
    assertEquals(0, pass.getDate().durationFrom(TCA), 1e-3);
    assertEquals(123.7, pass.getMissDistance(), 0.05);
    assertEquals(
        3.251e-3,
        ConjunctionAssessor.withDefaults().assess(pass).getProbabilityOfCollision().getValue(),
        1e-6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"itc.txt", "ocm.kvn", "stk.e"})
  void takesAFileAsPeopleSaveIt(String file) {
    String text = text(file);
    String between = "(?<=\\d) (?=-?\\d+\\.)";
    for (String saved :
        List.of(
            text.toLowerCase(Locale.ROOT),
            text.toUpperCase(Locale.ROOT),
            text.replace("\n", "\r\n\r\n"),
            text.replace('\n', '\r'),
            "From: a colleague\n\n" + text + "\nRegards\n",
            text.strip(),
            text.replace(' ', '\t'),
            text.replaceAll(between, ","),
            text.replaceAll(between, ";").replaceAll("(?<=\\d)\\.(?=\\d{3})", ","))) {
      assertControl(saved);
    }
    assertSameState(
        CONTROL.getState(TCA),
        read(STRICT, file, text.getBytes(UTF_16)).only().getState(TCA),
        1e-4);
  }

  @Test
  void readsFilesOfAnyFormatsJoined() {
    List<String> texts =
        List.of(
            ITC,
            OCM,
            STK,
            text("control.oem"),
            text("omm.kvn"),
            text("host.tle"),
            text("omm.csv"),
            text("omm.json") + "\n");
    for (String first : texts) {
      for (String second : texts) {
        FormatCases.Read both = read(first + second);
        assertEquals(List.of(), both.refusals(), first.substring(0, 20) + second.substring(0, 20));
        assertEquals(
            read(first).trajectories().size() + read(second).trajectories().size(),
            both.trajectories().size());
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "a/MEME_100001_STARLINK-38128_2540142_Operational_1473385380_UNCLASSIFIED.txt, 100001, STARLINK-38128, EME2000",
    "teme_7_MY_SAT_2540142_x.txt.gz, 7, MY_SAT, TEME",
    "TEME_7_SAT.txt, 7, SAT, TEME",
    "memento.txt, , memento, EME2000"
  })
  void anItcFilesNameGivesItsObjectAndFrame(String file, String id, String name, String frame) {
    Trajectory read = read(STRICT, file, ITC.getBytes(UTF_8)).only();
    assertEquals(Optional.ofNullable(id), read.getId());
    assertEquals(Optional.of(name), read.getName());
    assertEquals(frame, read.getState(TCA).getSourceFrame().getName());
  }

  @Test
  void anEphemerisWithNoCovarianceNeedsStandardDeviations() {
    for (String bare :
        List.of(
            ITC.replaceAll("(?m)^-?\\d\\.\\d+e.*\n", ""),
            OCM.substring(0, OCM.indexOf("COV_START")),
            STK.replaceAll("(?s)CovarianceTimePosVel.*(END)", "$1"))) {
      read(STRICT, "sample", bare.getBytes(UTF_8))
          .assertRefused("no covariance", "withDefaultSigmas");
      assertTrue(read(bare).only().getState(TCA).hasAssumedCovariance());
    }
  }

  @Test
  void whatAFileSaysOfItsErrorsReachesItsStates() {
    var warning = Warning.of(Warning.Code.UNBOUNDED_ERROR, "has a hole.");
    ObjectState marked =
        CONTROL
            .getState(TCA)
            .withAllowance(Allowance.of(Allowance.Cause.BURN, 7.5))
            .withAssumedCovariance()
            .withWarning(warning);
    String lines =
        OwnComments.ofObject(marked).stream().map(line -> "\nCOMMENT " + line).collect(joining());
    for (String marker : List.of("META_START", "META_STOP")) {
      ObjectState back =
          read(text("control.oem").replace(marker, marker + lines)).only().getState(TCA);
      assertEquals(7.5, back.getAllowance().getMetres(Allowance.Cause.BURN));
      assertTrue(back.hasAssumedCovariance());
      assertEquals(List.of(warning), back.getWarnings());
    }
    ObjectState scaled =
        read(OCM.replace("COV_TYPE", "COV_SCALE_MAX = 5\nCOV_TYPE")).only().getState(TCA);
    assertEquals(List.of(Math.sqrt(5), 5.0), scaled.getAlternativeSigmaScales());
  }

  /** Half a unit of 0.01 s is 38 m at this speed. */
  @ParameterizedTest
  @CsvSource({
    "itc.txt, 30\\.000(?= ), 30.25",
    "control.oem, 30\\.000, 30.25",
    "stk.e, (?m)^(\\d+)\\.0, $1.25",
    "ocm.kvn, (?m)^(\\d+)\\.0, $1.25"
  })
  void theLastDigitOfTheTimesCountsInTheAllowance(String file, String written, String coarse) {
    assertTrue(read(text(file)).only().getState(TCA).getAllowance().getMetres() < 0.1);
    double allowance =
        read(text(file).replaceAll(written, coarse))
            .only()
            .getState(TCA)
            .getAllowance()
            .getMetres();
    assertTrue(allowance > 37 && allowance < 100, file + " " + allowance);
  }

  @Test
  void readsAnStkCovarianceInEitherTriangleAndWrapped() {
    String rows =
        rows(
            state ->
                entries(
                    state
                        .getCovariance()
                        .changeCovarianceFrame(state.getOrbit(), FRAMES.getEME2000())
                        .getMatrix(),
                    "UTM",
                    1));
    String text =
        STK.replace("LowerTriangular", "UpperTriangular")
            .replaceAll("(?s)(CovarianceTimePosVel\n).*(END)", "$1" + rows + "$2");
    assertControl(text);
    assertControl(text.replaceAll("((?: \\S+){8}) (?=(\\S+ ){4})", "$1\n"));
  }

  @Test
  void twoStkStatesAtOneTimeAreABurn() {
    String burn = "120.0 3431374.584353 4956684.944146 3458404.100323 ";
    String text =
        STK.replaceFirst(
            "(?s)(?m)^0.0 .*?(?=^120.0)",
            "119.0 3428043.1 4961972.7 3454123.6 3333.1 -5284.5 4282.7\n"
                + burn
                + "3329.0 -5290.4 4278.6\n");
    assertControl(text);
    assertEquals(
        3329.001676,
        read(text)
            .only()
            .getState(START.shiftedBy(120))
            .getOrbit()
            .getPVCoordinates()
            .getVelocity()
            .getX(),
        1e-4);
  }

  static Stream<Arguments> unclearFiles() {
    String traj = OCM.substring(OCM.indexOf("TRAJ_START"), OCM.indexOf("COV_START"));
    return Stream.of(
        arguments("line 4: the header's last line", ITC.replace("UVW", "XYZ")),
        arguments("header lines", ITC.substring(ITC.indexOf("2026307"))),
        arguments("line 5: a record's date", ITC.replace("2026307055330", "2026307055360")),
        arguments("line 9: a record's date", ITC.replace("2026307055430.000", "2.02631E+12")),
        arguments("may be alternatives", OCM.replace(traj, traj + traj)),
        arguments("may be alternatives", OCM + OCM.substring(OCM.indexOf("COV_START"))),
        arguments("COV_FRAME is unknown", OCM.replace("COV_REF_FRAME", "COV_FRAME")),
        arguments("COV_TYPE must be", OCM.replace("COV_TYPE = CARTPV", "COV_TYPE = KEPLERIAN")),
        arguments("TRAJ_TYPE must be", OCM.replace("TRAJ_TYPE = CARTPV", "TRAJ_TYPE = ADBARV")),
        arguments(
            "ORB_AVERAGING must be",
            OCM.replace("TRAJ_TYPE", "ORB_AVERAGING = BROUWER\nTRAJ_TYPE")),
        arguments("TRAJ_UNITS must be", OCM.replace("km/s", "m/s")),
        arguments("CENTER_NAME must be", OCM.replace("EARTH", "MOON")),
        arguments(
            "triangles disagree",
            OcmTest.ocm("COV_ORDERING = FULL", "LTMWCC", LOFType.TNW_INERTIAL)),
        arguments("no CovarianceFormat", STK.replace("CovarianceFormat LowerTriangular", "")),
        arguments(
            "must stand above the covariances",
            STK.replace("END Ephemeris", "CovarianceCoordinateSystem RIC\nEND Ephemeris")),
        arguments("no CoordinateSystem", STK.replace("CoordinateSystem J2000", "")),
        arguments("unknown frame \"TEMEOfEpoch\"", STK.replace("J2000", "TEMEOfEpoch")),
        arguments(
            "DistanceUnit must be", STK.replace("CentralBody", "DistanceUnit Feet\nCentralBody")),
        arguments(
            "\"EphemerisLLATimePos\" is not read",
            STK.replace("EphemerisTimePosVel", "EphemerisLLATimePos")),
        arguments("CCSDS OPM, which is one state", "CCSDS_OPM_VERS = 2.0\nX = 7000\n"),
        arguments(
            "SOCRATES table",
            "NORAD_CAT_ID_1,OBJECT_NAME_1,DSE_1,NORAD_CAT_ID_2,OBJECT_NAME_2,DSE_2,TCA,TCA_RANGE,MAX_PROB\n1,A,1,2,B,1,2026-11-03 06:00:00,0.1,1E-3\n"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("unclearFiles")
  void refusesWhatItCannotTellOrUse(String cause, String text) {
    read(text).assertRefused(cause);
    RawMessage message =
        MessageReader.withDefaults()
            .split(new ByteArrayInputStream(text.getBytes(UTF_8)), "in")
            .toList()
            .get(0);
    String refusal = assertThrows(NearmissException.class, message::parse).getMessage();
    assertTrue(
        refusal.contains(cause)
            || refusal.contains("read it with TrajectoryReader")
            || cause.equals("header lines"),
        refusal);
  }

  @Test
  void readsTheRealFiles() {
    Path folder = Shared.path("files/ephemerides");
    ObjectState first =
        STRICT
            .read(folder.resolve("starlink-itc-excerpt.txt"))
            .get(0)
            .getState(new AbsoluteDate(2026, 9, 11, 1, 42, 42, UTC));
    assertEquals(0.68, Math.sqrt(first.getCovariance().getMatrix().getEntry(0, 0)), 0.01);
    Trajectory stk = LENIENT.read(folder.resolve("test_v12.e")).get(0);
    assertEquals(new AbsoluteDate(2020, 6, 1, 12, 33, 0, UTC), stk.getSpan().getEndDate());
    String refusal =
        assertThrows(NearmissException.class, () -> LENIENT.read(folder.resolve("stk_cov.e")))
            .getMessage();
    assertTrue(refusal.contains("line 32: the covariance has a correlation beyond 1"), refusal);
  }
}
