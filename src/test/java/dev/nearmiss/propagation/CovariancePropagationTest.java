package dev.nearmiss.propagation;

import static dev.nearmiss.testing.Close.assertRefused;
import static dev.nearmiss.testing.Orbits.EME2000;
import static dev.nearmiss.testing.Orbits.EPOCH;
import static dev.nearmiss.testing.Orbits.LOW;
import static dev.nearmiss.testing.Orbits.MU;
import static dev.nearmiss.testing.Orbits.at;
import static dev.nearmiss.testing.Orbits.window;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.testing.Orbits;
import java.util.function.Function;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.attitudes.FrameAlignedProvider;
import org.orekit.forces.maneuvers.ImpulseManeuver;
import org.orekit.frames.LOFType;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.OrbitType;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.PropagationType;
import org.orekit.propagation.Propagator;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.StateCovariance;
import org.orekit.propagation.analytical.EcksteinHechlerPropagator;
import org.orekit.propagation.analytical.tle.TLE;
import org.orekit.propagation.events.DateDetector;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.propagation.semianalytical.dsst.DSSTPropagator;
import org.orekit.utils.Constants;
import org.orekit.utils.PVCoordinates;

/** Against central differences of the propagators themselves, with no transition matrix. */
class CovariancePropagationTest {
  private static final double[] TIMES = {-7000, 0, 777.7, 43_200};

  /** Propagators whose initial conditions are moved by some multiples of six small steps. */
  private interface Family extends Function<double[], Propagator> {}

  private static Family around(Orbit orbit, Function<Orbit, Propagator> factory) {
    PVCoordinates pv = orbit.getPVCoordinates();
    return d ->
        factory.apply(
            Orbits.cartesian(
                new PVCoordinates(
                    pv.getPosition().add(10, new Vector3D(d[0], d[1], d[2])),
                    pv.getVelocity().add(0.01, new Vector3D(d[3], d[4], d[5]))),
                orbit.getFrame(),
                orbit.getDate()));
  }

  private static RealMatrix differences(Family family, double time) {
    RealMatrix jacobian = MatrixUtils.createRealMatrix(6, 6);
    for (int j = 0; j < 6; j++) {
      // The five-point rule, whose error is of the fourth order in the step.
      var change = new PVCoordinates(8, across(family, j, 1, time), -1, across(family, j, 2, time));
      for (int i = 0; i < 3; i++) {
        jacobian.setEntry(i, j, change.getPosition().toArray()[i]);
        jacobian.setEntry(i + 3, j, change.getVelocity().toArray()[i]);
      }
    }
    return jacobian;
  }

  private static PVCoordinates across(Family family, int parameter, int steps, double time) {
    double[] offset = new double[6];
    offset[parameter] = -steps;
    PVCoordinates less = family.apply(offset).propagate(at(time)).getPVCoordinates();
    offset[parameter] = steps;
    return new PVCoordinates(less, family.apply(offset).propagate(at(time)).getPVCoordinates());
  }

  private static Orbit nominal(Family family, double time) {
    SpacecraftState state = family.apply(new double[6]).propagate(at(time));
    return Orbits.cartesian(state.getPVCoordinates(), state.getFrame(), at(time));
  }

  private static void check(Family family, double covarianceTime, double tolerance) {
    check(family, family.apply(new double[6]), covarianceTime, tolerance);
  }

  private static void check(
      Family family, Propagator tested, double covarianceTime, double tolerance) {
    StateCovariance given = Orbits.covariance(at(covarianceTime));
    Orbit start = nominal(family, covarianceTime);
    RealMatrix initial = given.changeCovarianceFrame(start, start.getFrame()).getMatrix();
    RealMatrix back =
        new LUDecomposition(differences(family, covarianceTime), 0).getSolver().getInverse();
    var trajectory = Trajectory.of(tested, given, window(-7000, 43_200));
    for (double time : TIMES) {
      RealMatrix m = differences(family, time).multiply(back);
      Orbit orbit = nominal(family, time);
      RealMatrix expected =
          new StateCovariance(
                  m.multiply(initial).multiplyTransposed(m),
                  at(time),
                  orbit.getFrame(),
                  OrbitType.CARTESIAN,
                  PositionAngleType.MEAN)
              .changeCovarianceFrame(orbit, LOFType.QSW_INERTIAL)
              .getMatrix();
      var state = trajectory.getState(at(time));
      assertEquals(0, state.getOrbit().getPosition().distance(orbit.getPosition()), 1e-2);
      Covariances.assertClose(expected, state.getCovariance().getMatrix(), tolerance);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 9000, -9000})
  void numerical(double covarianceTime) {
    check(around(LOW, Orbits::numerical), covarianceTime, 1e-5);
  }

  @ParameterizedTest
  @EnumSource(names = {"EQUINOCTIAL", "KEPLERIAN"})
  void numericalInElements(OrbitType type) {
    Family family =
        around(
            Orbits.orbit(2.66e7, 0.7, 63.4, 270, 40, 10),
            orbit -> {
              NumericalPropagator propagator = Orbits.numerical(orbit);
              propagator.setOrbitType(type);
              return propagator;
            });
    check(family, 5000, 1e-5);
  }

  /** The differences are those of two-body motion in Cartesian coordinates. */
  @ParameterizedTest
  @CsvSource({
    "KEPLERIAN, 7e6, 0, 50",
    "KEPLERIAN, 7e6, 1e-9, 50",
    "KEPLERIAN, 7e6, 0.01, 0",
    "KEPLERIAN, 4.2164e7, 1e-6, 1e-5",
    "KEPLERIAN, 4.2164e7, 0, 0",
    "CIRCULAR, 7e6, 0, 0",
    "CIRCULAR, 7e6, 0, 1e-6",
    "CIRCULAR, 4.2164e7, 0.01, 0"
  })
  void numericalInSingularElements(OrbitType type, double a, double e, double inclination) {
    Orbit orbit = Orbits.orbit(a, e, inclination, 10, 20, 30);
    NumericalPropagator propagator = Orbits.twoBody(orbit);
    propagator.setOrbitType(type);
    check(around(orbit, Orbits::keplerian), propagator, 5000, 1e-5);
  }

  @Test
  void elementsThatCannotBeIntegratedAreNamed() {
    NumericalPropagator propagator = Orbits.numerical(Orbits.orbit(7e6, 0, 50, 10, 20, 30));
    propagator.setOrbitType(OrbitType.KEPLERIAN);
    assertRefused(
        () -> Trajectory.of(propagator, Orbits.covariance(at(0)), window(0, 20_000)),
        "KEPLERIAN elements",
        "CARTESIAN");
  }

  @ParameterizedTest
  @EnumSource(names = {"KEPLERIAN", "CIRCULAR"})
  void keplerianInSingularElements(OrbitType type) {
    Orbit orbit = Orbits.orbit(7e6, 0, 0, 10, 20, 30);
    check(around(orbit, Orbits::keplerian), Orbits.keplerian(type.convertType(orbit)), 0, 1e-5);
  }

  @Test
  void numericalThroughAnImpulse() {
    check(around(LOW, orbit -> manoeuvring(Orbits.numerical(orbit))), 0, 1e-5);
  }

  private static Propagator manoeuvring(Propagator propagator) {
    propagator.addEventDetector(
        new ImpulseManeuver(new DateDetector(at(500)), new Vector3D(1, 2, 3), 300));
    return propagator;
  }

  @ParameterizedTest
  @CsvSource({"7.078e6, 0.001, 98, 0", "4.2164e7, 0, 0, 9000", "2.66e7, 0.72, 63, -9000"})
  void keplerian(double a, double e, double inclination, double covarianceTime) {
    check(
        around(Orbits.orbit(a, e, inclination, 1, 2, 3), Orbits::keplerian), covarianceTime, 1e-5);
  }

  private static Family ecksteinHechler(PropagationType type) {
    return around(
        LOW,
        orbit ->
            new EcksteinHechlerPropagator(
                orbit,
                FrameAlignedProvider.of(EME2000),
                1000,
                Constants.EGM96_EARTH_EQUATORIAL_RADIUS,
                MU,
                Constants.EGM96_EARTH_C20,
                Constants.EGM96_EARTH_C30,
                Constants.EGM96_EARTH_C40,
                Constants.EGM96_EARTH_C50,
                Constants.EGM96_EARTH_C60,
                type));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 9000})
  void ecksteinHechler(double covarianceTime) {
    check(ecksteinHechler(PropagationType.OSCULATING), covarianceTime, 1e-4);
  }

  @Test
  void ecksteinHechlerFromMeanElements() {
    check(ecksteinHechler(PropagationType.MEAN), 0, 1e-4);
  }

  @ParameterizedTest
  @CsvSource({
    "14.6, 0.001, 98, 0",
    "15.5, 0.0005, 51.6, 9000",
    "2.006, 0.7, 63, -9000",
    "1.0027, 0.0002, 0.05, 0",
    "1.0027, 0.0002, 4, 0"
  })
  void tle(double revolutions, double e, double inclination, double covarianceTime) {
    TLE tle = Orbits.tle(1, revolutions, e, 1e-4, inclination, 30, 40, 50);
    Family family =
        d ->
            Orbits.sgp4(
                new TLE(
                    1,
                    'U',
                    2020,
                    1,
                    "A",
                    0,
                    1,
                    EPOCH,
                    tle.getMeanMotion() * (1 + 1e-5 * d[0]),
                    0,
                    0,
                    tle.getE() + 1e-5 * d[1],
                    tle.getI() + 1e-5 * d[2],
                    tle.getPerigeeArgument() + 1e-3 * d[3],
                    tle.getRaan() + 1e-3 * d[4],
                    tle.getMeanAnomaly() + 1e-3 * d[5],
                    1,
                    tle.getBStar(),
                    Orbits.UTC));
    check(family, covarianceTime, 1e-4);
  }

  @Test
  void semiAnalytical() {
    Family family =
        around(
            LOW,
            orbit -> {
              var propagator =
                  new DSSTPropagator(
                      new DormandPrince853Integrator(1, 20_000, 1e-9, 1e-13),
                      PropagationType.MEAN,
                      FrameAlignedProvider.of(EME2000));
              propagator.setInitialState(
                  new SpacecraftState(OrbitType.EQUINOCTIAL.convertType(orbit)),
                  PropagationType.MEAN);
              return propagator;
            });
    check(family, 9000, 1e-5);
  }

  private static Family twoBodyInSteps(double longest) {
    return around(
        LOW,
        orbit -> {
          var propagator =
              new NumericalPropagator(
                  new DormandPrince853Integrator(1e-3, longest, 1e-3, 1e-9),
                  FrameAlignedProvider.of(EME2000));
          propagator.setPositionAngleType(PositionAngleType.MEAN);
          propagator.setInitialState(new SpacecraftState(orbit));
          return propagator;
        });
  }

  @ParameterizedTest
  @ValueSource(doubles = {300, 1200, 86_400})
  void stepsThatSuitTheElementsButNotTheMatrix(double longest) {
    check(twoBodyInSteps(longest), 0, 1e-5);
  }

  @Test
  void longStepsThroughAnImpulse() {
    Family family = twoBodyInSteps(1200);
    check(d -> manoeuvring(family.apply(d)), 0, 1e-5);
  }

  @Test
  void analyticalManoeuvreIsRefused() {
    assertRefused(
        () ->
            Trajectory.of(
                manoeuvring(Orbits.keplerian(LOW)), Orbits.covariance(EPOCH), window(0, 1000)),
        "manoeuvre",
        "NumericalPropagator");
  }

  @Test
  void positionAloneIsRefused() {
    var matrix = MatrixUtils.createRealDiagonalMatrix(new double[] {1, 1, 1, 0, 0, 0});
    var covariance = new StateCovariance(matrix, EPOCH, LOFType.QSW_INERTIAL);
    assertRefused(
        () -> Trajectory.of(Orbits.keplerian(LOW), covariance, window(0, 1000)), "no velocity");
  }

  @Test
  void ephemerisHasNoMatrix() {
    NumericalPropagator propagator = Orbits.numerical(LOW);
    var generator = propagator.getEphemerisGenerator();
    propagator.propagate(at(1000));
    assertRefused(
        () ->
            Trajectory.of(
                generator.getGeneratedEphemeris(), Orbits.covariance(EPOCH), window(0, 1000)),
        "no state transition matrix");
  }

  @Test
  void usedPropagatorAndLaterChangeOfOrbitTypeMakeNoDifference() {
    var expected = Trajectory.of(Orbits.numerical(LOW), Orbits.covariance(EPOCH), window(0, 6000));
    NumericalPropagator used = Orbits.numerical(LOW);
    used.setupMatricesComputation("theirs", null, null);
    assertTrue(used.propagate(at(2000)).hasAdditionalData("theirs"));
    var actual = Trajectory.of(used, Orbits.covariance(EPOCH), window(0, 6000));
    used.setOrbitType(OrbitType.KEPLERIAN);
    Covariances.assertClose(
        expected.getState(at(5000)).getCovariance().getMatrix(),
        actual.getState(at(5000)).getCovariance().getMatrix(),
        1e-7);
  }
}
