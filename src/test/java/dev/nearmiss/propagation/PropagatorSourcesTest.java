package dev.nearmiss.propagation;

import static dev.nearmiss.testing.Close.assertRefused;
import static dev.nearmiss.testing.Orbits.EME2000;
import static dev.nearmiss.testing.Orbits.LOW;
import static dev.nearmiss.testing.Orbits.SIGMAS;
import static dev.nearmiss.testing.Orbits.at;
import static dev.nearmiss.testing.Orbits.window;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.Verdict;
import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.testing.Oems;
import dev.nearmiss.testing.Orbits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.hipparchus.analysis.polynomials.SmoothStepFactory;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.hipparchus.ode.nonstiff.LutherIntegrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.attitudes.FrameAlignedProvider;
import org.orekit.files.ccsds.ndm.odm.oem.OemSegment;
import org.orekit.forces.maneuvers.ImpulseManeuver;
import org.orekit.frames.LOFType;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.OrbitHermiteInterpolator;
import org.orekit.orbits.OrbitType;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.BoundedPropagator;
import org.orekit.propagation.EphemerisGenerator;
import org.orekit.propagation.PropagationType;
import org.orekit.propagation.Propagator;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.SpacecraftStateInterpolator;
import org.orekit.propagation.StateCovariance;
import org.orekit.propagation.StateCovarianceBlender;
import org.orekit.propagation.analytical.Ephemeris;
import org.orekit.propagation.analytical.tle.TLE;
import org.orekit.propagation.events.DateDetector;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.propagation.semianalytical.dsst.DSSTPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;

/** Sources that are less exact than they look, against a finely integrated propagation. */
class PropagatorSourcesTest {
  private static final Trajectory TRUTH =
      Trajectory.of(Orbits.numerical(LOW), Orbits.covariance(at(0)), window(-3000, 6000));

  /** Checks every state against its allowance, and returns the greatest of each. */
  private static double[] worst(Trajectory tested, Trajectory truth) {
    double[] worst = new double[2];
    for (double time = 1; time < tested.getSpan().duration(); time += 83) {
      AbsoluteDate date = tested.getSpan().getStartDate().shiftedBy(time);
      ObjectState state = tested.getState(date);
      double error =
          state.getOrbit().getPosition().distance(truth.getState(date).getOrbit().getPosition());
      double allowance = state.getAllowance().getMetres();
      assertTrue(error < allowance + 1e-3, error + " m, beyond " + allowance);
      assertTrue(
          allowance <= tested.ephemeris().arcAt(date).provider().allowanceCeiling(date, date));
      worst = new double[] {Math.max(worst[0], error), Math.max(worst[1], allowance)};
    }
    return worst;
  }

  @Test
  void aCoarseIntegrationIsBoundedThroughAnImpulseAndBothWays() {
    NumericalPropagator fine = Orbits.numerical(LOW);
    var coarse =
        new NumericalPropagator(new ClassicalRungeKuttaIntegrator(90), fine.getAttitudeProvider());
    coarse.setOrbitType(OrbitType.CARTESIAN);
    fine.getAllForceModels().forEach(coarse::addForceModel);
    coarse.setInitialState(fine.getInitialState());
    for (Propagator each : List.of(fine, coarse)) {
      each.addEventDetector(new ImpulseManeuver(new DateDetector(at(2000)), Vector3D.PLUS_J, 300));
    }
    var truth = Trajectory.of(fine, EME2000, SIGMAS, TRUTH.getSpan());
    double[] worst = worst(Trajectory.of(coarse, EME2000, SIGMAS, TRUTH.getSpan()), truth);
    assertTrue(worst[0] > 50 && worst[1] < 1.1 * worst[0], Arrays.toString(worst));
    assertEquals(0, truth.getState(at(6000)).getAllowance().getMetres(), 1e-3);
  }

  private static Ephemeris ephemeris(double step, boolean covariances) {
    List<SpacecraftState> states = new ArrayList<>();
    List<StateCovariance> matrices = new ArrayList<>();
    for (double time = 0; time <= 3600; time += step) {
      ObjectState state = TRUTH.getState(at(time));
      states.add(new SpacecraftState(state.getOrbit()));
      matrices.add(
          state
              .getCovariance()
              .changeCovarianceFrame(state.getOrbit(), EME2000)
              .changeCovarianceType(
                  state.getOrbit(), OrbitType.EQUINOCTIAL, PositionAngleType.MEAN));
    }
    var interpolator = new SpacecraftStateInterpolator(2, EME2000, EME2000);
    var blender =
        new StateCovarianceBlender(
            SmoothStepFactory.getQuadratic(),
            new OrbitHermiteInterpolator(2, EME2000),
            EME2000,
            OrbitType.CARTESIAN,
            PositionAngleType.MEAN);
    return covariances
        ? new Ephemeris(states, interpolator, matrices, blender)
        : new Ephemeris(states, interpolator);
  }

  @ParameterizedTest
  @ValueSource(doubles = {60, 300, 900})
  void orekitsOwnInterpolationIsBounded(double step) {
    double[] worst =
        worst(Trajectory.of(ephemeris(step, false), EME2000, SIGMAS, window(0, 3600)), TRUTH);
    assertTrue(worst[0] > 0.1 && worst[1] < 10 * worst[0], Arrays.toString(worst));
  }

  /** 0.9 s of the Earth's turn and 0.65 arc seconds are 487 m at this radius. */
  @Test
  void anEarthFixedFilesPropagatorAllowsForTheOrientation() {
    TimeInterval span = window(0, 600);
    OemSegment file =
        Oems.parse(Oems.kvn(Oems.segment(TRUTH, "ITRF2014", span, 60))).getSegments().get(0);
    Propagator one = file.getPropagator(FrameAlignedProvider.of(EME2000));
    Propagator whole =
        Oems.message(file)
            .getSatellites()
            .get("UNKNOWN")
            .getPropagator(FrameAlignedProvider.of(EME2000));
    for (Trajectory trajectory :
        List.of(
            Trajectory.of(Oems.message(file), SIGMAS),
            Trajectory.of(one, EME2000, SIGMAS, span),
            Trajectory.of(one, file.getFrame(), SIGMAS, span),
            Trajectory.of(whole, whole.getFrame(), SIGMAS, span),
            Trajectory.of(whole::getPVCoordinates, whole.getFrame(), SIGMAS, span))) {
      ObjectState other =
          Trajectory.of(
                  Orbits.crossing(TRUTH.getState(at(300)).getOrbit(), 90, 50),
                  EME2000,
                  SIGMAS,
                  span)
              .getState(at(300));
      Allowance allowance = Conjunction.of(trajectory.getState(at(300)), other, 10).getAllowance();
      assertEquals(487, allowance.getMetres(Allowance.Cause.EARTH_ORIENTATION), 2);
    }
  }

  @Test
  void anEphemerisBringsItsCovariances() {
    var trajectory = Trajectory.of(ephemeris(300, true));
    for (double time : new double[] {0, 450, 3333}) {
      ObjectState state = trajectory.getState(at(time));
      ObjectState truth = TRUTH.getState(at(time));
      assertEquals(
          0, state.getOrbit().getPosition().distance(truth.getOrbit().getPosition()), 0.01);
      Covariances.assertClose(
          truth.getCovariance().getMatrix(), state.getCovariance().getMatrix(), 1e-5);
    }
    assertRefused(() -> Trajectory.of(ephemeris(300, false)), "the ephemeris has no covariance");
    assertRefused(
        () -> Trajectory.of(ephemeris(300, true), Orbits.covariance(at(0)), window(0, 600)),
        "no state transition matrix");
  }

  @Test
  void aFunctionBringsProcessNoiseToTheSearchAndTheVerdict() {
    Orbit other = Orbits.crossing(TRUTH.getState(at(3000)).getOrbit(), 100, 20_000);
    var secondary = Trajectory.of(other, EME2000, SIGMAS, window(2000, 4000));
    Function<AbsoluteDate, StateCovariance> growing =
        date ->
            new StateCovariance(
                MatrixUtils.createRealDiagonalMatrix(new double[] {1, 1, 1, 1e-6, 1e-6, 1e-6})
                    .scalarMultiply(Math.pow(date.durationFrom(at(0)), 2) * 4),
                date,
                LOFType.QSW_INERTIAL);
    var primary = Trajectory.of(Orbits.numerical(LOW), EME2000, growing, window(2000, 4000));
    Conjunction found =
        ConjunctionFinder.withDefaults().find(primary, secondary, window(2000, 4000), 10).get(0);
    assertEquals(6000, Math.sqrt(found.getPrimary().getCovariance().getMatrix().getEntry(0, 0)), 1);
    assertEquals(Verdict.UNRESOLVED, ConjunctionAssessor.withDefaults().assess(found).getVerdict());
    assertRefused(
        () ->
            Trajectory.of(LOW, EME2000, date -> growing.apply(at(5)), window(0, 9)).getState(at(1)),
        "its state's date");
    assertRefused(
        () -> Trajectory.of(LOW, EME2000, date -> null, window(0, 9)).getState(at(1)),
        "no covariance");
  }

  private static DSSTPropagator dsst(PropagationType type) {
    var propagator =
        new DSSTPropagator(new LutherIntegrator(3000), type, FrameAlignedProvider.of(EME2000));
    propagator.addForceModel(ParameterCovarianceTest.zonal());
    propagator.setInitialState(
        new SpacecraftState(OrbitType.EQUINOCTIAL.convertType(LOW)), PropagationType.OSCULATING);
    return propagator;
  }

  private static BoundedPropagator generated(Propagator propagator) {
    EphemerisGenerator generator = propagator.getEphemerisGenerator();
    propagator.propagate(at(6000));
    return generator.getGeneratedEphemeris();
  }

  @Test
  void dsstAllowsForWhatItsTheoryLeavesOut() {
    double[] worst =
        worst(
            Trajectory.of(dsst(PropagationType.OSCULATING), EME2000, SIGMAS, TRUTH.getSpan()),
            TRUTH);
    assertTrue(worst[0] > 10 && worst[1] < 2 * worst[0] + 60, Arrays.toString(worst));
  }

  @Test
  void meanElementsAreRefusedAndOsculatingOnesServe() {
    TimeInterval span = window(0, 6000);
    assertRefused(
        () -> Trajectory.of(dsst(PropagationType.MEAN), EME2000, SIGMAS, span),
        "mean elements",
        "OSCULATING");
    assertRefused(
        () -> Trajectory.of(dsst(PropagationType.MEAN), Orbits.covariance(at(0)), span),
        "mean elements");
    assertRefused(
        () -> Trajectory.of(generated(dsst(PropagationType.MEAN)), EME2000, SIGMAS, span),
        "mean elements");
    Propagator hidden = dsst(PropagationType.MEAN);
    assertRefused(
        () -> Trajectory.of(hidden::getPVCoordinates, EME2000, SIGMAS, span), "mean elements");
    List<SpacecraftState> entries = new ArrayList<>();
    for (double time = 0; time < 900; time += 5) {
      entries.add(hidden.propagate(at(time)));
    }
    assertRefused(
        () ->
            Trajectory.of(
                new Ephemeris(
                    entries,
                    new SpacecraftStateInterpolator(6, EME2000),
                    FrameAlignedProvider.of(EME2000))),
        "mean elements");
    // The theory is of the first order in the oblateness.
    Vector3D truth = TRUTH.getState(at(1500)).getOrbit().getPosition();
    for (Propagator source :
        List.of(dsst(PropagationType.OSCULATING), generated(dsst(PropagationType.OSCULATING)))) {
      assertEquals(
          0,
          Trajectory.of(source, EME2000, SIGMAS, span)
              .getState(at(1500))
              .getOrbit()
              .getPosition()
              .distance(truth),
          100);
    }
    assertEquals(
        0,
        worst(Trajectory.of(generated(Orbits.numerical(LOW)), EME2000, SIGMAS, span), TRUTH)[1],
        0.01);
  }

  @Test
  void anElementSetAllowsForALeapSecondSinceItsEpoch() {
    var epoch = new AbsoluteDate(2016, 12, 31, Orbits.UTC);
    var tle =
        new TLE(
            1, 'U', 2016, 1, "A", 0, 1, epoch, 1.06e-3, 0, 0, 1e-3, 1.7, 0, 0, 0, 1, 0, Orbits.UTC);
    var trajectory =
        Trajectory.of(
            Orbits.sgp4(tle), Orbits.TEME, SIGMAS, TimeInterval.of(epoch, epoch.shiftedBy(9e4)));
    assertEquals(Allowance.NONE, trajectory.getState(epoch.shiftedBy(8e4)).getAllowance());
    ObjectState later = trajectory.getState(epoch.shiftedBy(9e4));
    double flown = later.getOrbit().getPVCoordinates().getVelocity().getNorm();
    assertEquals(1.01 * flown, later.getAllowance().getMetres(), 0.01 * flown);
  }
}
