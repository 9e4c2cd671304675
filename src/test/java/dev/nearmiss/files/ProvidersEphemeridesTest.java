package dev.nearmiss.files;

import static dev.nearmiss.testing.FormatCases.STRICT;
import static dev.nearmiss.testing.FormatCases.UTC;
import static dev.nearmiss.testing.FormatCases.assertSameState;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.Verdict;
import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectDetails;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.propagation.ConjunctionFinder;
import dev.nearmiss.propagation.Screening;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.testing.FormatCases;
import dev.nearmiss.testing.Orbits;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orekit.frames.Frame;
import org.orekit.orbits.Orbit;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.IERSConventions;

/**
 * Made-up ephemerides in the forms that providers use. Each Pc is from an independent integration
 * and quadrature of the orbits that the files were written from.
 */
class ProvidersEphemeridesTest {
  private static final Path FOLDER = Path.of("src/test/resources/cases/ephemerides");
  private static final AbsoluteDate START = new AbsoluteDate(2026, 3, 1, UTC);
  private static final TrajectoryReader ASSUMING = STRICT.withDefaultSigmas(new Vector3D(5, 20, 5));
  private static final String ONE_BLOCK = "fixed-earth.ocm";

  private static String text(String file) {
    try {
      return Files.readString(FOLDER.resolve(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static FormatCases.Read read(String text) {
    return FormatCases.read(ASSUMING, "sample", text.getBytes(UTF_8));
  }

  private static Assessment worst(String primary, Trajectory secondary, double radius) {
    Trajectory first = read(text(primary)).only();
    return ConjunctionFinder.withDefaults()
        .find(first, secondary, secondary.getSpan(), radius)
        .stream()
        .map(ConjunctionAssessor.withDefaults()::assess)
        .reduce((one, other) -> other.getVerdict().isGraverThan(one.getVerdict()) ? other : one)
        .orElseThrow();
  }

  private static double pc(Assessment assessment) {
    return assessment.getProbabilityOfCollision().getValue();
  }

  private static List<Warning.Code> codes(List<Warning> warnings) {
    return warnings.stream().map(Warning::getCode).toList();
  }

  private static ObjectState last(String text) {
    Trajectory trajectory = read(text).only();
    return trajectory.getState(trajectory.getSpan().getEndDate());
  }

  @ParameterizedTest
  @CsvSource({
    "primary.oem, padded.ocm, 10, 7.145e-3, 2e-3,",
    "thin-primary.oem, lvlh.e, 10, 2.7e-3, 0.02,",
    "decimals-primary.oem, decimals.oem, 5, 6.8e-3, 0.03, INVALID_VELOCITY_COVARIANCE",
    "target.oem, positions-only.oem, 10, 0.227, 3e-3, ASSUMED_COVARIANCE",
    "target.oem, velocity-offset.oem, 10, 0.227, 3e-3, VELOCITIES_IGNORED"
  })
  void findsTheHit(
      String primary, String file, double radius, double pc, double share, Warning.Code code) {
    Assessment result = worst(primary, read(text(file)).only(), radius);
    assertEquals(Verdict.HIGH_RISK, result.getVerdict());
    assertEquals(pc, pc(result), share * pc);
    assertTrue(
        code == null || codes(result.getWarnings()).contains(code),
        result.getWarnings().toString());
  }

  /** Axes of date with an epoch are those that Orekit gives at that epoch, an hour earlier here. */
  @Test
  void readsTheStandardsOwnSpellingsOfFrames() {
    AbsoluteDate date = START.shiftedBy(1234);
    Trajectory frozen = read(text("frame-epoch.ocm")).only();
    Vector3D written = new Vector3D(-3604216.742351, 5344463.338445, 0);
    Frame tod = OrekitData.bundled().getFrames().getTOD(IERSConventions.IERS_2010, true);
    Orbit end = frozen.getState(START.shiftedBy(3600)).getOrbit();
    Vector3D expected =
        Orbits.EME2000
            .getStaticTransformTo(tod, START)
            .transformPosition(end.getPosition(Orbits.EME2000));
    assertEquals(written.getX(), expected.getX(), 1e-4);
    assertEquals(written.getY(), expected.getY(), 1e-4);
    assertSameState(
        read(text(ONE_BLOCK).replace("FIXED_EARTH", "ITRF")).only().getState(date),
        read(text(ONE_BLOCK)).only().getState(date),
        0);
  }

  @Test
  void refusesWhatCouldHideAHit() {
    read(text("cut.ocm")).assertRefused("OCM_DATA_ELEMENTS lists TRAJ 2 times", "cut off");
    String padded = text("padded.ocm");
    read(padded.substring(0, padded.lastIndexOf("COV_START"))).assertRefused("lists COV 2 times");
    read(text("units-m.ocm")).assertRefused("COV_UNITS says metres");
    read(text("alternatives.oem"))
        .assertRefused("overlaps segment 1 with other positions", "alternatives");
    String one = text("alternatives-primary.oem");
    String wider = one.substring(one.indexOf("META_START")).replace("e-03", "e-01");
    read(one + wider).assertRefused("overlaps segment 1 with other covariances");
    read(text("positions-only.oem").replace("EME2000", "ITRF"))
        .assertRefused("do not follow an orbit");
    read(text("target.oem").replaceFirst("( \\S+){3}\n$", "\n")).assertRefused("6 or 9 numbers");
  }

  @Test
  void timeThatAnOcmPromisesBeyondItsBlocksIsAGap() {
    Trajectory cut = read(text("cut.ocm").replace("OCM_DATA_ELEMENTS = ORB,ORB\n", "")).only();
    Screening result =
        ConjunctionFinder.withDefaults()
            .find(read(text("primary.oem")).only(), List.of(cut), cut.getSpan(), 10)
            .get(0);
    assertTrue(
        result
            .getFailure()
            .orElseThrow()
            .getMessage()
            .contains("00:30:00.000 UTC to 2026-03-01T01:00"));
  }

  /** The hit is on the first segment, which the second one hides from its second state on. */
  @Test
  void aSegmentThatTakesOverAllowsForTheOneThatItHides() {
    String text = text("alternatives.oem");
    int second = text.lastIndexOf("META_START");
    String later =
        text.substring(second)
            .replace("STOP_TIME", "USEABLE_START_TIME = 2026-03-01T00:01:00\nSTOP_TIME");
    Trajectory first = read(text.substring(0, second)).only();
    assertEquals(Verdict.HIGH_RISK, worst("alternatives-primary.oem", first, 10).getVerdict());
    Trajectory both = read(text.substring(0, second) + later).only();
    assertEquals(Verdict.UNRESOLVED, worst("alternatives-primary.oem", both, 10).getVerdict());
  }

  @Test
  void aStatedScaleFactorIsAnotherReading() {
    String thin =
        text("units-m.ocm")
            .replaceAll("COV_UNITS.*\n", "")
            .replaceAll("(?m)^(\\S+ )1.0+e-02", "$11.0e-06");
    assertEquals(Verdict.CLEAR, worst("thin-primary.oem", read(thin).only(), 10).getVerdict());
    String scaled = thin.replace("COV_TYPE", "COV_SCALE_MIN = 0.5\nCOV_SCALE_MAX = 100\nCOV_TYPE");
    Assessment result = worst("thin-primary.oem", read(scaled).only(), 10);
    assertEquals(Verdict.HIGH_RISK, result.getVerdict());
    Conjunction tenfold =
        worst("thin-primary.oem", read(thin).only(), 10).getConjunction().withSigmaScale(1, 10);
    assertEquals(pc(ConjunctionAssessor.withDefaults().assess(tenfold)), pc(result), 1e-12);
    assertTrue(codes(result.getWarnings()).contains(Warning.Code.GRAVER_READING));
    read(scaled.replace("= 100", "= large"))
        .assertRefused("COV_SCALE_MAX must be a positive number");
  }

  @Test
  void readsWhatAnOcmSaysOfItsObject() {
    String text =
        text(ONE_BLOCK)
                .replace(
                    "META_STOP",
                    "OPERATOR = Bravo Space\nTECH_EMAIL = fd@example.org\nOBJECT_TYPE = PAYLOAD\nOPS_STATUS = OPERATIONAL_MANEUVERABLE\nMETA_STOP")
            + "PHYS_START\nOEB_MAX = 12 [m]\nOEB_INT = 4\nOEB_MIN = 3\nPHYS_STOP\n"
            + "OD_START\nOD_EPOCH = 2026-03-01T00:00:00\nDAYS_SINCE_LAST_OBS = 0.5 [d]\nOD_STOP\n";
    ObjectDetails details = last(text).getDetails();
    assertEquals(Optional.of(ObjectDetails.Type.PAYLOAD), details.getType());
    assertEquals(Optional.of(true), details.getManoeuvrable());
    assertEquals(Optional.of("Bravo Space"), details.getOperator());
    assertEquals(Optional.of("fd@example.org"), details.getContact());
    assertEquals(6.5, details.getRadius().orElseThrow(), 1e-12);
    assertEquals(Optional.of(START.shiftedBy(-43_200)), details.getLastObservation());
    assertEquals(
        Optional.of(false),
        last(text.replace("_MANEUV", "_NONMANEUV")).getDetails().getManoeuvrable());
  }

  @ParameterizedTest
  @CsvSource({
    "META_STOP, TAIMUTC_AT_TZERO = 37 [s],",
    "META_STOP, TAIMUTC_AT_TZERO = 38 [s], UNBOUNDED_ERROR",
    "COV_TYPE, COV_CONFIDENCE = 20 [%], ORBIT_QUALITY"
  })
  void warnsOfDoubtsThatAnOcmStates(String before, String line, Warning.Code code) {
    assertEquals(
        code == null ? List.of() : List.of(code),
        codes(last(text(ONE_BLOCK).replace(before, line + "\n" + before)).getWarnings()));
  }

  private static String manoeuvre(String fields, String values) {
    return "MAN_START\nMAN_ID = 1\nMAN_DEVICE_ID = ALL\nMAN_COMPOSITION = TIME_RELATIVE,"
        + fields
        + "\n600 "
        + values
        + "\nMAN_STOP\n";
  }

  /** Each is 1 m/s along the velocity, ten minutes in. The true effect is Orekit's propagation. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "DV_X,DV_Y,DV_Z; 0.001 0 0",
        "MAN_DURA,ACC_X,ACC_Y,ACC_Z; 100 1e-5 0 0",
        "MAN_DURA,THR_X,THR_Y,THR_Z; 100 5 0 0"
      })
  void aListedBurnThatTheStatesLackJoinsTheAllowance(String fields, String values) {
    String text =
        text(ONE_BLOCK)
            + "PHYS_START\nWET_MASS = 500 [kg]\nPHYS_STOP\n"
            + manoeuvre(fields, values);
    Trajectory trajectory = read(text).only();
    Orbit before = trajectory.getState(START.shiftedBy(500)).getOrbit();
    Vector3D burned =
        Orbits.burning(before, START.shiftedBy(600), 0, Vector3D.PLUS_J)
            .propagate(START.shiftedBy(3600))
            .getPosition();
    double effect =
        burned.distance(Orbits.numerical(before).propagate(START.shiftedBy(3600)).getPosition());
    double allowance = last(text).getAllowance().getMetres(Allowance.Cause.BURN);
    assertTrue(effect < allowance && allowance < 2 * effect, effect + " m, allowed " + allowance);
    assertEquals(List.of(), trajectory.getManoeuvres());
    assertSameState(
        read(text(ONE_BLOCK)).only().getState(before.getDate()),
        trajectory.getState(before.getDate()),
        0);
  }

  @Test
  void aListedBurnsErrorCountsWhereNoLaterCovarianceHasIt() {
    String burn = manoeuvre("DV_X,DV_Y,DV_Z,DV_MAG_SIGMA", "0.00005 0 0 20");
    String states = text(ONE_BLOCK).replaceAll("(?s)COV_START.*|,COV", "");
    // By Hill's equations, 1 cm/s gives (4 sin nt − 3 nt)/n × 0.01 along the track.
    double n = last(states).getOrbit().getKeplerianMeanMotion();
    double drift = 0.01 * (4 * Math.sin(3000 * n) - 9000 * n) / n;
    assertEquals(
        Math.hypot(20, drift),
        Math.sqrt(last(states + burn).getCovariance().getMatrix().getEntry(1, 1)),
        2);
    assertSameState(last(text(ONE_BLOCK)), last(text(ONE_BLOCK) + burn), 0);
    assertEquals(
        List.of(Warning.Code.ORBIT_QUALITY),
        codes(last(states + manoeuvre("DELTA_MASS", "1")).getWarnings()));
  }

  @Test
  void positionsAloneAreReadInEveryFormat() {
    String stk = text("lvlh.e");
    String ocm = text(ONE_BLOCK);
    AbsoluteDate date = START.shiftedBy(1234);
    String three = "(?m)^((?:[-\\d:.T]+ ){3}[-\\d.]+)( [-\\d.]+){3}$";
    assertSameState(
        read(stk).only().getState(date),
        read(stk.replace("EphemerisTimePosVel", "EphemerisTimePos").replaceAll(three, "$1"))
            .only()
            .getState(date),
        1e-3);
    assertSameState(
        read(ocm).only().getState(date),
        read(ocm.replaceFirst("CARTPV\nTRAJ_UNITS.*", "CARTP").replaceAll(three, "$1"))
            .only()
            .getState(date),
        1e-3);
  }
}
