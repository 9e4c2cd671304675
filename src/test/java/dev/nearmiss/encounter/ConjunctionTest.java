package dev.nearmiss.encounter;

import static dev.nearmiss.testing.Close.assertRefused;
import static dev.nearmiss.testing.Close.assertRelative;
import static dev.nearmiss.testing.Encounters.DATE;
import static dev.nearmiss.testing.Encounters.LOW;
import static dev.nearmiss.testing.Encounters.state;
import static dev.nearmiss.testing.Orbits.EME2000;
import static dev.nearmiss.testing.Orbits.crossing;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.nearmiss.files.OrekitData;
import dev.nearmiss.inference.EncounterPlane;
import dev.nearmiss.testing.Encounters;
import dev.nearmiss.testing.Encounters.Sigmas;
import dev.nearmiss.testing.OrekitCdms;
import dev.nearmiss.testing.Samples;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.orekit.frames.Frame;
import org.orekit.frames.Frames;
import org.orekit.frames.LOFType;
import org.orekit.frames.Transform;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.OrbitType;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.StateCovariance;
import org.orekit.ssa.collision.shorttermencounter.probability.twod.ShortTermEncounter2DDefinition;
import org.orekit.utils.IERSConventions;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.TimeStampedPVCoordinates;

/** Against Orekit's own frame changes and its own projection to the encounter plane. */
class ConjunctionTest {
  private static final Frames FRAMES = OrekitData.bundled().getFrames();
  private static final Orbit ECCENTRIC = Encounters.orbit(9000e3, 0.2, 51, 70);
  private static final StateCovariance RTN = new Sigmas(20, 900, 35).on(ECCENTRIC).getCovariance();

  private static void assertSameCovariance(RealMatrix expected, RealMatrix actual) {
    for (int i = 0; i < 6; i++) {
      for (int j = 0; j < 6; j++) {
        double scale = Math.sqrt(expected.getEntry(i, i) * expected.getEntry(j, j));
        assertEquals(expected.getEntry(i, j), actual.getEntry(i, j), 1e-7 * scale, i + ", " + j);
      }
    }
  }

  private static void assertGivesRtn(Orbit orbit, StateCovariance covariance) {
    assertSameCovariance(
        RTN.getMatrix(), ObjectState.of(orbit, covariance).getCovariance().getMatrix());
  }

  private static Orbit in(Frame frame, Orbit orbit) {
    PVCoordinates pv = orbit.getPVCoordinates(frame);
    return new CartesianOrbit(
        new PVCoordinates(pv.getPosition(), pv.getVelocity()), frame, DATE, orbit.getMu());
  }

  @ParameterizedTest
  @EnumSource(LOFType.class)
  void takesEveryLocalFrame(LOFType local) {
    assertGivesRtn(
        ECCENTRIC,
        RTN.changeCovarianceFrame(ECCENTRIC, EME2000).changeCovarianceFrame(ECCENTRIC, local));
  }

  @ParameterizedTest
  @EnumSource(OrbitType.class)
  void takesEveryElementTypeInAnotherFrame(OrbitType type) {
    var tilt = new Transform(DATE, new Rotation(Vector3D.PLUS_K, new Vector3D(0.3, 0.2, 1)));
    Orbit tilted = in(new Frame(EME2000, tilt, "tilted", true), ECCENTRIC);
    for (PositionAngleType angle : PositionAngleType.values()) {
      StateCovariance cartesian = RTN.changeCovarianceFrame(tilted, tilted.getFrame());
      assertGivesRtn(ECCENTRIC, cartesian.changeCovarianceType(tilted, type, angle));
    }
  }

  @Test
  void takesEarthFixedStatesAndCovariances() {
    Frame itrf = FRAMES.getITRF(IERSConventions.IERS_2010, true);
    StateCovariance fixed =
        RTN.changeCovarianceFrame(ECCENTRIC, EME2000).changeCovarianceFrame(ECCENTRIC, itrf);
    assertGivesRtn(ECCENTRIC, fixed);
    ObjectState other = new Sigmas(5, 50, 5).on(crossing(ECCENTRIC, 80, 120));
    var conjunction =
        Conjunction.of(other, ObjectState.of(ECCENTRIC.getPVCoordinates(itrf), itrf, fixed), 10);
    assertEquals(
        Conjunction.of(other, ObjectState.of(ECCENTRIC, RTN), 10).getMissDistance(),
        conjunction.getMissDistance(),
        1e-5);
    assertSameCovariance(RTN.getMatrix(), conjunction.getSecondary().getCovariance().getMatrix());
  }

  @Test
  void givesTheRelativeStateAndItsCovarianceInBothFrames() {
    Conjunction event = Samples.clear();
    Orbit first = event.getPrimary().getOrbit();
    Orbit second = event.getSecondary().getOrbit();
    RealMatrix sum =
        event
            .getPrimary()
            .getCovariance()
            .changeCovarianceFrame(first, EME2000)
            .getMatrix()
            .add(
                event
                    .getSecondary()
                    .getCovariance()
                    .changeCovarianceFrame(second, EME2000)
                    .getMatrix());
    assertSameCovariance(sum, event.getCombinedCovariance());
    var inertial =
        new StateCovariance(
            sum, event.getDate(), EME2000, OrbitType.CARTESIAN, PositionAngleType.MEAN);
    assertSameCovariance(
        inertial.changeCovarianceFrame(first, LOFType.QSW_INERTIAL).getMatrix(),
        event.getCombinedCovarianceInRic());
    var toRic = LOFType.QSW_INERTIAL.rotationFromInertial(first.getPVCoordinates());
    var relative = new PVCoordinates(first.getPVCoordinates(), second.getPVCoordinates());
    assertArrayEquals(
        relative.getPosition().toArray(), event.getRelativeState().getPosition().toArray(), 1e-8);
    assertArrayEquals(
        toRic.applyTo(relative.getPosition()).toArray(),
        event.getRelativeStateInRic().getPosition().toArray(),
        1e-8);
    assertArrayEquals(
        toRic.applyTo(relative.getVelocity()).toArray(),
        event.getRelativeStateInRic().getVelocity().toArray(),
        1e-8);
  }

  private static ShortTermEncounter2DDefinition orekitsPlane(Conjunction event) {
    ObjectState first = event.getPrimary();
    ObjectState second = event.getSecondary();
    return new ShortTermEncounter2DDefinition(
        first.getOrbit(), first.getCovariance(), 5, second.getOrbit(), second.getCovariance(), 5);
  }

  @Test
  void projectsAsOrekitDoesAlsoFromAMessage() {
    var cdm = OrekitCdms.read(Samples.FOLDER.resolve("clear.cdm"));
    var plane = (EncounterPlane) Model.PLANE.getLikelihood(Conjunction.of(cdm, 10));
    var expected = orekitsPlane(Samples.clear());
    RealMatrix variances =
        expected.computeProjectedAndDiagonalizedCombinedPositionalCovarianceMatrix();
    assertRelative(Math.sqrt(variances.getEntry(1, 1)), plane.getMajorSigma(), 1e-7, "major");
    assertRelative(Math.sqrt(variances.getEntry(0, 0)), plane.getMinorSigma(), 1e-7, "minor");
    assertRelative(
        Math.abs(expected.computeOtherPositionInRotatedCollisionPlane().getX()),
        plane.getMinorMiss(),
        1e-7,
        "miss");
  }

  /** For a round covariance and no miss, Pc is 1 − exp(−R²/2σ²). */
  @Test
  void projectsWhereOrekitThrows() {
    var round = new Sigmas(10, 10, 10);
    var event =
        Conjunction.of(round.positionOnlyOn(LOW), round.positionOnlyOn(crossing(LOW, 90, 0)), 10);
    assertThrows(
        RuntimeException.class,
        () -> orekitsPlane(event).computeOtherPositionInRotatedCollisionPlane());
    var plane = (EncounterPlane) Model.PLANE.getLikelihood(event);
    assertRelative(-Math.expm1(-0.25), plane.getProbabilityOfCollision(10).getValue(), 1e-7, "Pc");
  }

  @Test
  void isUntouchedByChangesToTheMatricesThatWentInOrCameOut() {
    RealMatrix matrix = RTN.getMatrix().copy();
    ObjectState state = state(ECCENTRIC, matrix);
    matrix.setEntry(0, 0, 1);
    state.getCovariance().getMatrix().setEntry(0, 0, 2);
    assertSameCovariance(RTN.getMatrix(), state.getCovariance().getMatrix());
  }

  private static RealMatrix identityBut(int row, int column, double value) {
    RealMatrix matrix = MatrixUtils.createRealIdentityMatrix(6);
    matrix.setEntry(row, column, value);
    matrix.setEntry(column, row, value);
    return matrix;
  }

  @Test
  void refusesBadInputByNameAndValue() {
    ObjectState one = new Sigmas(1, 1, 1).on(LOW);
    ObjectState two = new Sigmas(1, 1, 1).on(crossing(LOW, 30, 5));
    for (double radius : List.of(0.0, -3.0, Double.NaN, Double.POSITIVE_INFINITY)) {
      assertRefused(() -> Conjunction.of(one, two, radius), "hard-body radius", "" + radius);
    }
    assertRefused(() -> Conjunction.of(one, one, 5), "states are identical");
    assertRefused(
        () -> Conjunction.of(one, new Sigmas(1, 1, 1).on(LOW.shiftedBy(2)), 5),
        "one date",
        "2.0 s");
    assertRefused(
        () -> ObjectState.of(LOW.shiftedBy(2), one.getCovariance()), "covariance", "-2.0 s");
    assertRefused(() -> state(LOW, identityBut(1, 1, -4)), "covariance", "-4");
    assertRefused(() -> state(LOW, identityBut(4, 2, Double.NaN)), "covariance", "NaN");
    assertRefused(() -> state(LOW, identityBut(1, 0, 1.5)), "correlation", "1.5");
    assertRefused(() -> state(LOW, MatrixUtils.createRealIdentityMatrix(5)), "covariance", "5");
    var inKilometres =
        new TimeStampedPVCoordinates(DATE, new Vector3D(7000, 0, 0), new Vector3D(0, 7.5, 0));
    assertRefused(
        () -> ObjectState.of(inKilometres, EME2000, one.getCovariance()),
        "inside the Earth",
        "7000 m");
  }
}
