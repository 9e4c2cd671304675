package dev.nearmiss.propagation;

import static dev.nearmiss.testing.Orbits.EME2000;
import static dev.nearmiss.testing.Orbits.EPOCH;
import static dev.nearmiss.testing.Orbits.SIGMAS;
import static dev.nearmiss.testing.Orbits.at;
import static dev.nearmiss.testing.Orbits.window;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.Verdict;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.testing.Orbits;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.ode.events.Action;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.attitudes.LofOffset;
import org.orekit.forces.maneuvers.Control3DVectorCostType;
import org.orekit.forces.maneuvers.ImpulseManeuver;
import org.orekit.forces.maneuvers.Maneuver;
import org.orekit.forces.maneuvers.propulsion.BasicConstantThrustPropulsionModel;
import org.orekit.forces.maneuvers.trigger.StartStopEventsTrigger;
import org.orekit.frames.LOFType;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.StateCovariance;
import org.orekit.propagation.events.ApsideDetector;
import org.orekit.propagation.events.DateDetector;
import org.orekit.propagation.events.EventDetector;
import org.orekit.propagation.events.EventEnablingPredicateFilter;
import org.orekit.propagation.events.EventSlopeFilter;
import org.orekit.propagation.events.FieldEventDetector;
import org.orekit.propagation.events.FilterType;
import org.orekit.propagation.events.NegateDetector;
import org.orekit.propagation.events.handlers.CountAndContinue;
import org.orekit.propagation.events.handlers.EventHandler;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.ParameterDriver;

/** Burns that depend on the state, against Orekit's propagation of sampled initial states. */
class TriggeredBurnTest {
  private static final Orbit START = Orbits.orbit(7.078e6, 0.001, 98.2, 30, 40, 50);
  private static final double END = 6500;
  private static final double[] INITIAL = {10, 50, 20, 0.02, 0.01, 0.02};
  private static final StateCovariance COVARIANCE =
      new StateCovariance(
          MatrixUtils.createRealDiagonalMatrix(Arrays.stream(INITIAL).map(x -> x * x).toArray()),
          EPOCH,
          LOFType.QSW_INERTIAL);
  private static final LofOffset ALONG = new LofOffset(EME2000, LOFType.TNW);
  private static final Vector3D TEN = new Vector3D(10, 0, 0);

  private static EventDetector apogee() {
    return new EventEnablingPredicateFilter(
        new EventSlopeFilter<>(
            new ApsideDetector(START), FilterType.TRIGGER_ONLY_DECREASING_EVENTS),
        (state, detector, g) -> state.getDate().isBefore(at(2600)));
  }

  private static EventHandler resetting(BooleanSupplier armed) {
    return new EventHandler() {
      @Override
      public Action eventOccurred(SpacecraftState state, EventDetector detector, boolean rising) {
        return !rising && armed.getAsBoolean() && state.getDate().isBefore(at(2600))
            ? Action.RESET_STATE
            : Action.CONTINUE;
      }

      @Override
      public SpacecraftState resetState(EventDetector detector, SpacecraftState old) {
        var pv =
            new PVCoordinates(
                old.getPosition(), old.getVelocity().add(10, old.getVelocity().normalize()));
        return new SpacecraftState(Orbits.cartesian(pv, EME2000, old.getDate()))
            .withAdditionalData(old.getAdditionalDataValues());
      }
    };
  }

  private static NumericalPropagator propagator(String kind, Orbit orbit) {
    NumericalPropagator propagator = Orbits.twoBody(orbit);
    switch (kind) {
      case "apogee" -> propagator.addEventDetector(new ImpulseManeuver(apogee(), ALONG, TEN, 300));
      case "handler" ->
          propagator.addEventDetector(new ApsideDetector(START).withHandler(resetting(() -> true)));
      case "closed loop" ->
          propagator.addEventDetector(
              new ImpulseManeuver(
                  new DateDetector(at(2000)),
                  ALONG,
                  (state, forward) ->
                      new Vector3D(1 + 2e-3 * (START.getA() - state.getOrbit().getA()), 0, 0),
                  300,
                  Control3DVectorCostType.TWO_NORM));
      default ->
          propagator.addForceModel(
              new Maneuver(
                  ALONG,
                  new FromApogee(),
                  new BasicConstantThrustPropulsionModel(20, 300, Vector3D.PLUS_I, "main")));
    }
    return propagator;
  }

  /** Fires from the first apogee until a date. */
  private static final class FromApogee
      extends StartStopEventsTrigger<EventDetector, DateDetector> {
    FromApogee() {
      super(new NegateDetector(apogee()), new DateDetector(at(2700)));
    }

    @Override
    public List<ParameterDriver> getParametersDrivers() {
      return List.of();
    }

    @Override
    protected <D extends FieldEventDetector<S>, S extends CalculusFieldElement<S>>
        D convertStartDetector(org.hipparchus.Field<S> field, EventDetector detector) {
      throw new UnsupportedOperationException();
    }

    @Override
    protected <D extends FieldEventDetector<S>, S extends CalculusFieldElement<S>>
        D convertStopDetector(org.hipparchus.Field<S> field, DateDetector detector) {
      throw new UnsupportedOperationException();
    }
  }

  private static Orbit sampled(Random random) {
    double[] error = Arrays.stream(INITIAL).map(sigma -> sigma * random.nextGaussian()).toArray();
    Rotation axes = LOFType.QSW.rotationFromInertial(START.getPVCoordinates());
    return Orbits.cartesian(
        new PVCoordinates(
            START
                .getPosition()
                .add(axes.applyInverseTo(new Vector3D(error[0], error[1], error[2]))),
            START
                .getVelocity()
                .add(axes.applyInverseTo(new Vector3D(error[3], error[4], error[5])))),
        EME2000,
        EPOCH);
  }

  /** 300 samples give a standard deviation to 4%, so 13% is three standard errors. */
  @ParameterizedTest
  @ValueSource(strings = {"apogee", "handler", "closed loop", "finite"})
  void theCovarianceIsThatOfTheFlownSamples(String kind) {
    var trajectory = Trajectory.of(propagator(kind, START), COVARIANCE, window(0, END));
    assertEquals(
        List.of(true), trajectory.getManoeuvres().stream().map(Manoeuvre::dependsOnState).toList());
    ObjectState state = trajectory.getState(at(END));
    Rotation axes = LOFType.QSW.rotationFromInertial(state.getOrbit().getPVCoordinates());
    var random = new Random(1);
    double[] squares = new double[3];
    for (int i = 0; i < 300; i++) {
      Vector3D flown = propagator(kind, sampled(random)).propagate(at(END)).getPosition();
      double[] error = axes.applyTo(flown.subtract(state.getOrbit().getPosition())).toArray();
      Arrays.setAll(squares, j -> squares[j] + error[j] * error[j] / 300);
    }
    for (int j = 0; j < 3; j++) {
      double sigma = Math.sqrt(state.getCovariance().getMatrix().getEntry(j, j));
      assertEquals(Math.sqrt(squares[j]), sigma, 0.13 * sigma);
    }
    Orbit safe = Orbits.crossing(state.getOrbit(), 90, 1500);
    Conjunction pass = Conjunction.of(state, ObjectState.of(safe, Orbits.covariance(at(END))), 10);
    assertEquals(Verdict.CLEAR, ConjunctionAssessor.withDefaults().assess(pass).getVerdict());
  }

  @Test
  void theVelocitysErrorHasNoSpikeAtTheBurn() {
    var trajectory = Trajectory.of(propagator("apogee", START), COVARIANCE, window(0, 3000));
    AbsoluteDate burn = trajectory.getManoeuvres().get(0).getStart();
    for (double seconds : new double[] {-1e-3, 1e-3}) {
      RealMatrix covariance =
          trajectory.getState(burn.shiftedBy(seconds)).getCovariance().getMatrix();
      assertTrue(covariance.getSubMatrix(3, 5, 3, 5).getTrace() < 1, covariance.toString());
    }
  }

  /** With errors like the eccentricity itself, the apogee can be anywhere. */
  @Test
  void aTriggerThatTheErrorsCanMoveAnywhereGetsALargeAllowance() {
    Orbit round = Orbits.orbit(7.078e6, 1e-5, 98.2, 30, 40, 50);
    var trajectory = Trajectory.of(propagator("apogee", round), COVARIANCE, window(0, END));
    Vector3D nominal = trajectory.getState(at(END)).getOrbit().getPosition();
    double unburned = Orbits.twoBody(round).propagate(at(END)).getPosition().distance(nominal);
    assertTrue(trajectory.getState(at(END)).getAllowance().getMetres() > unburned);
  }

  @Test
  void aBurnThatCannotBeRepeatedForbidsClear() {
    NumericalPropagator once = Orbits.twoBody(START);
    var fired = new AtomicBoolean();
    once.addEventDetector(
        new ApsideDetector(START).withHandler(resetting(() -> !fired.getAndSet(true))));
    ObjectState state = Trajectory.of(once, COVARIANCE, window(0, END)).getState(at(END));
    assertEquals(Warning.Code.UNBOUNDED_ERROR, state.getWarnings().get(0).getCode());
  }

  /** A burn can move the apsis to just after itself, so that Orekit fires it twice in a row. */
  @ParameterizedTest
  @ValueSource(doubles = {0.05, 1, 10})
  void everyFiringOfARepeatingTriggerIsListedOnce(double size) {
    var fired = new CountAndContinue();
    NumericalPropagator propagator = Orbits.numerical(START);
    propagator.addEventDetector(
        new ImpulseManeuver(
            new ApsideDetector(START).withHandler(fired), ALONG, new Vector3D(size, 0, 0), 300));
    var trajectory = Trajectory.of(propagator, EME2000, SIGMAS, window(0, 12_000));
    assertEquals(fired.getCount(), trajectory.getManoeuvres().size());
  }

  @Test
  void anAnalyticalPropagatorsBurnsAreKnownToo() {
    var propagator = Orbits.keplerian(START);
    propagator.addEventDetector(
        new ImpulseManeuver(new ApsideDetector(START), ALONG, Vector3D.PLUS_I, 300));
    propagator.addEventDetector(
        new ImpulseManeuver(new DateDetector(at(2500)), ALONG, new Vector3D(1e-3, 0, 0), 300));
    List<Manoeuvre> burns =
        Trajectory.of(propagator, EME2000, SIGMAS, window(0, 3000)).getManoeuvres();
    assertEquals(List.of(true, false), burns.stream().map(Manoeuvre::dependsOnState).toList());
    assertEquals(
        130 / 360.0 * START.getKeplerianPeriod(),
        burns.get(0).getStart().durationFrom(EPOCH),
        0.01);
    assertEquals(1e-3, burns.get(1).getDeltaV().getY(), 1e-7);
  }
}
