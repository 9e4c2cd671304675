package dev.nearmiss.propagation;

import static dev.nearmiss.testing.Close.assertRefused;
import static dev.nearmiss.testing.Orbits.EME2000;
import static dev.nearmiss.testing.Orbits.MU;
import static dev.nearmiss.testing.Orbits.at;
import static dev.nearmiss.testing.Orbits.window;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.testing.Oems;
import dev.nearmiss.testing.Orbits;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.ode.nonstiff.LutherIntegrator;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.orekit.attitudes.FrameAlignedProvider;
import org.orekit.bodies.OneAxisEllipsoid;
import org.orekit.forces.drag.DragForce;
import org.orekit.forces.drag.DragSensitive;
import org.orekit.forces.drag.IsotropicDrag;
import org.orekit.forces.gravity.potential.GravityFieldFactory;
import org.orekit.forces.gravity.potential.TideSystem;
import org.orekit.forces.maneuvers.Maneuver;
import org.orekit.forces.maneuvers.propulsion.BasicConstantThrustPropulsionModel;
import org.orekit.forces.maneuvers.trigger.DateBasedManeuverTriggers;
import org.orekit.frames.LOFType;
import org.orekit.frames.Transform;
import org.orekit.models.earth.atmosphere.Atmosphere;
import org.orekit.models.earth.atmosphere.SimpleExponentialAtmosphere;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.OrbitType;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.PropagationType;
import org.orekit.propagation.Propagator;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.StateCovariance;
import org.orekit.propagation.analytical.tle.TLE;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.propagation.semianalytical.dsst.DSSTPropagator;
import org.orekit.propagation.semianalytical.dsst.forces.DSSTAtmosphericDrag;
import org.orekit.propagation.semianalytical.dsst.forces.DSSTZonal;
import org.orekit.time.TimeInterval;
import org.orekit.utils.Constants;
import org.orekit.utils.PVCoordinates;

/** Covariances with a drag coefficient, against differences and samples of plain propagations. */
class ParameterCovarianceTest {
  private static final double RADIUS = Constants.WGS84_EARTH_EQUATORIAL_RADIUS;
  private static final Orbit ORBIT = Orbits.orbit(6.778e6, 0.001, 51.6, 30, 40, 50);
  private static final double END = 6000;
  private static final Atmosphere AIR =
      new SimpleExponentialAtmosphere(new OneAxisEllipsoid(RADIUS, 0, EME2000), 1e-11, 400e3, 60e3);

  /** Seven independent errors of the position, velocity and drag coefficient, as rows. */
  private static final double[][] ERRORS = {
    {8, 0, 0, 0, 0, 0, 0},
    {3, 9, 0, 0, 0, 0, 0},
    {0, -2, 7, 0, 0, 0, 0},
    {1, 0, 2, 0.01, 0, 0, 0},
    {0, 1, 0, 0.002, 0.008, 0, 0},
    {0, 0, 0, 0, -0.003, 0.009, 0},
    {4, -3, 2, 0.004, 0.001, -0.005, 0.4}
  };

  /** Propagators from a changed state and drag coefficient. */
  private enum Family {
    NUMERICAL,
    DSST;

    Propagator at(double[] change, boolean selected) {
      PVCoordinates pv = ORBIT.getPVCoordinates();
      Orbit orbit =
          Orbits.cartesian(
              new PVCoordinates(
                  pv.getPosition().add(new Vector3D(change[0], change[1], change[2])),
                  pv.getVelocity().add(new Vector3D(change[3], change[4], change[5]))),
              EME2000,
              ORBIT.getDate());
      var shape = new IsotropicDrag(30, 2.2 + change[6]);
      shape
          .getDragParametersDrivers()
          .forEach(
              d -> d.setSelected(selected && d.getName().equals(DragSensitive.DRAG_COEFFICIENT)));
      if (this == NUMERICAL) {
        NumericalPropagator propagator = Orbits.numerical(orbit);
        propagator.addForceModel(new DragForce(AIR, shape));
        return propagator;
      }
      var propagator =
          new DSSTPropagator(
              new LutherIntegrator(END),
              PropagationType.OSCULATING,
              FrameAlignedProvider.of(EME2000));
      propagator.addForceModel(zonal());
      propagator.addForceModel(new DSSTAtmosphericDrag(AIR, shape, MU));
      propagator.setInitialState(
          new SpacecraftState(OrbitType.EQUINOCTIAL.convertType(orbit)),
          PropagationType.OSCULATING);
      // Orekit's drag lowers the order of its quadrature after its first use, for good.
      propagator.setResetAtEnd(false);
      propagator.propagate(Orbits.at(1));
      return propagator;
    }

    double[] end(double[] change) {
      PVCoordinates pv = at(change, false).propagate(Orbits.at(END)).getPVCoordinates();
      return MathArrays.concatenate(
          pv.getPosition().toArray(), pv.getVelocity().toArray(), new double[] {change[6]});
    }
  }

  static DSSTZonal zonal() {
    double[][] c = {{1}, {0}, {Constants.EGM96_EARTH_C20}};
    return new DSSTZonal(
        EME2000,
        GravityFieldFactory.getUnnormalizedProvider(
            RADIUS, MU, TideSystem.UNKNOWN, c, new double[][] {{0}, {0}, {0}}));
  }

  private static StateCovariance inertial(RealMatrix matrix, double time) {
    return new StateCovariance(
        matrix, at(time), EME2000, OrbitType.CARTESIAN, PositionAngleType.MEAN);
  }

  private static RealMatrix square(double[][] rows) {
    RealMatrix matrix = MatrixUtils.createRealMatrix(rows);
    return matrix.transposeMultiply(matrix);
  }

  private static RealMatrix carried(
      Propagator propagator, StateCovariance covariance, double time) {
    ObjectState state = Trajectory.of(propagator, covariance, window(0, END)).getState(at(time));
    assertEquals(List.of(), state.getWarnings());
    return state.getCovariance().changeCovarianceFrame(state.getOrbit(), EME2000).getMatrix();
  }

  private static RealMatrix differenced(Family family) {
    double[][] rows = new double[7][];
    for (int i = 0; i < 7; i++) {
      rows[i] =
          MathArrays.ebeSubtract(
              family.end(MathArrays.scale(0.5, ERRORS[i])),
              family.end(MathArrays.scale(-0.5, ERRORS[i])));
    }
    return square(rows);
  }

  @ParameterizedTest
  @EnumSource
  void agreesWithDifferences(Family family) {
    Covariances.assertClose(
        differenced(family),
        carried(family.at(new double[7], true), inertial(square(ERRORS), 0), END),
        1e-4);
  }

  /** Against the propagator's own covariance, which the other tests check. */
  @Test
  void aTableWithFewCovariancesKeepsTheDragsError() {
    TimeInterval span = window(0, 21_600);
    double[] variances = {1, 1, 1, 1e-6, 1e-6, 1e-6, 0.16};
    var truth =
        Trajectory.of(
            Family.NUMERICAL.at(new double[7], true),
            inertial(MatrixUtils.createRealDiagonalMatrix(variances), 0),
            span);
    var table =
        Trajectory.of(
            Oems.message(
                Oems.addCovariances(
                    Oems.segment(truth, "EME2000", span, 120), truth, "RTN", span, 21_600)));
    for (double time = 1800; time < 21_600; time += 1800) {
      double expected = truth.getState(at(time)).getCovariance().getMatrix().getEntry(1, 1);
      double actual = table.getState(at(time)).getCovariance().getMatrix().getEntry(1, 1);
      assertTrue(actual > 0.98 * expected, time + " s: " + actual + " for " + expected);
    }
  }

  @Test
  void mayBeDatedAnywhere() {
    RealMatrix back =
        carried(
            Family.NUMERICAL.at(new double[7], true),
            inertial(differenced(Family.NUMERICAL), END),
            0);
    Covariances.assertClose(square(ERRORS), back, 1e-3);
  }

  /** A variance from 300 samples has a standard error of 8%. */
  @Test
  void agreesWithSamples() {
    var random = new Random(7);
    double[] nominal = Family.NUMERICAL.end(new double[7]);
    double[][] rows = new double[300][];
    for (int i = 0; i < rows.length; i++) {
      double[] z = DoubleStream.generate(random::nextGaussian).limit(7).toArray();
      rows[i] =
          MathArrays.ebeSubtract(
              Family.NUMERICAL.end(MatrixUtils.createRealMatrix(ERRORS).preMultiply(z)), nominal);
    }
    RealMatrix actual =
        carried(Family.NUMERICAL.at(new double[7], true), inertial(square(ERRORS), 0), END);
    Covariances.assertClose(square(rows).scalarMultiply(1.0 / rows.length), actual, 0.25);
  }

  /** Each error is converted alone, by Orekit's exact transforms of two nearby states. */
  @Test
  void mayBeInElementsOrOnLocalAxes() {
    double[][] elements = new double[7][];
    double[][] local = new double[7][];
    Transform turning = LOFType.TNW.transformFromInertial(at(0), ORBIT.getPVCoordinates());
    for (int i = 0; i < 7; i++) {
      Orbit high =
          Family.NUMERICAL.at(MathArrays.scale(0.5, ERRORS[i]), false).getInitialState().getOrbit();
      Orbit low =
          Family.NUMERICAL
              .at(MathArrays.scale(-0.5, ERRORS[i]), false)
              .getInitialState()
              .getOrbit();
      double[][] ends = new double[2][7];
      OrbitType.EQUINOCTIAL.mapOrbitToArray(high, PositionAngleType.TRUE, ends[0], null);
      OrbitType.EQUINOCTIAL.mapOrbitToArray(low, PositionAngleType.TRUE, ends[1], null);
      ends[0][6] = ERRORS[i][6];
      elements[i] = MathArrays.ebeSubtract(ends[0], ends[1]);
      var apart =
          new PVCoordinates(
              turning.transformPVCoordinates(low.getPVCoordinates()),
              turning.transformPVCoordinates(high.getPVCoordinates()));
      local[i] =
          MathArrays.concatenate(
              apart.getPosition().toArray(),
              apart.getVelocity().toArray(),
              new double[] {ERRORS[i][6]});
    }
    RealMatrix expected = differenced(Family.NUMERICAL);
    for (StateCovariance given :
        List.of(
            new StateCovariance(
                square(elements), at(0), EME2000, OrbitType.EQUINOCTIAL, PositionAngleType.TRUE),
            new StateCovariance(square(local), at(0), LOFType.TNW))) {
      Covariances.assertClose(
          expected, carried(Family.NUMERICAL.at(new double[7], true), given, END), 1e-4);
    }
  }

  @Test
  void anElementSetsDragTermIsCarriedToo() {
    TLE tle = Orbits.tle(1, 15.5, 1e-3, 3e-4, 51, 30, 40, 50);
    Vector3D low =
        Orbits.sgp4(Orbits.tle(1, 15.5, 1e-3, 2e-4, 51, 30, 40, 50))
            .propagate(at(86_400))
            .getPosition();
    Vector3D high =
        Orbits.sgp4(Orbits.tle(1, 15.5, 1e-3, 4e-4, 51, 30, 40, 50))
            .propagate(at(86_400))
            .getPosition();
    tle.getParametersDrivers().get(0).setSelected(true);
    RealMatrix given =
        MatrixUtils.createRealDiagonalMatrix(
            new double[] {1e-6, 1e-6, 1e-6, 1e-12, 1e-12, 1e-12, 1e-8});
    ObjectState state =
        Trajectory.of(Orbits.sgp4(tle), inertial(given, 0), window(0, 86_400)).getState(at(86_400));
    double sigma = Math.sqrt(state.getCovariance().getMatrix().getSubMatrix(0, 2, 0, 2).getTrace());
    assertEquals(low.distance(high) / 2, sigma, 1e-3 * sigma);
  }

  @Test
  void aManoeuvresDateIsRefused() {
    var triggers = new DateBasedManeuverTriggers("burn", at(500), 100);
    triggers.getParametersDrivers().get(0).setSelected(true);
    NumericalPropagator propagator = Orbits.numerical(ORBIT);
    propagator.addForceModel(
        new Maneuver(
            null,
            triggers,
            new BasicConstantThrustPropulsionModel(10, 300, Vector3D.PLUS_I, "burn")));
    assertRefused(() -> carried(propagator, inertial(square(ERRORS), 0), END), "manoeuvre's date");
  }

  @Test
  void rowsAndSelectedParametersMustMatch() {
    RealMatrix whole = square(ERRORS);
    Propagator selected = Family.NUMERICAL.at(new double[7], true);
    Warning warning =
        Trajectory.of(selected, inertial(whole.getSubMatrix(0, 5, 0, 5), 0), window(0, 60))
            .getState(at(30))
            .getWarnings()
            .get(0);
    assertEquals(Warning.Code.PARAMETERS_OMITTED, warning.getCode());
    assertTrue(warning.getMessage().contains("drag coefficient"), warning::getMessage);
    assertRefused(
        () -> carried(Family.NUMERICAL.at(new double[7], false), inertial(whole, 0), 0),
        "7×7",
        "no selected parameter");
    assertEquals(
        ObjectState.of(Orbits.LOW, inertial(whole.getSubMatrix(0, 5, 0, 5), 0))
            .getCovariance()
            .getMatrix(),
        ObjectState.of(Orbits.LOW, inertial(whole, 0)).getCovariance().getMatrix());
    whole.setEntry(6, 0, 50);
    whole.setEntry(0, 6, 50);
    assertRefused(
        () -> carried(Family.NUMERICAL.at(new double[7], true), inertial(whole, 0), 0),
        "correlations are impossible");
  }
}
