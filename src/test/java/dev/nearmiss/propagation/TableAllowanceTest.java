package dev.nearmiss.propagation;

import static dev.nearmiss.testing.Close.assertRefused;
import static dev.nearmiss.testing.Orbits.EME2000;
import static dev.nearmiss.testing.Orbits.LOW;
import static dev.nearmiss.testing.Orbits.SIGMAS;
import static dev.nearmiss.testing.Orbits.at;
import static dev.nearmiss.testing.Orbits.window;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.files.OrekitData;
import dev.nearmiss.propagation.internal.arcs.StateProvider;
import dev.nearmiss.propagation.internal.arcs.Trajectories;
import dev.nearmiss.propagation.internal.tables.Segment;
import dev.nearmiss.propagation.internal.tables.Splicing;
import dev.nearmiss.propagation.internal.tables.Table;
import dev.nearmiss.testing.Oems;
import dev.nearmiss.testing.Orbits;
import dev.nearmiss.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orekit.forces.maneuvers.ConstantThrustManeuver;
import org.orekit.forces.maneuvers.ImpulseManeuver;
import org.orekit.frames.Frame;
import org.orekit.frames.LOFType;
import org.orekit.propagation.StateCovariance;
import org.orekit.propagation.events.DateDetector;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.utils.IERSConventions;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.TimeStampedPVCoordinates;

/**
 * Against the propagation that a table was sampled from, or the states that were left out of it.
 */
class TableAllowanceTest {
  private static final Trajectory TRUTH =
      Trajectory.of(Orbits.numerical(LOW), Orbits.covariance(at(0)), window(0, 3600));

  private static Trajectory table(
      List<TimeStampedPVCoordinates> states, List<StateCovariance> covariances, Vector3D sigmas) {
    var segment =
        new Segment(
            EME2000,
            Orbits.UTC,
            states.get(0).getDate(),
            states.get(states.size() - 1).getDate(),
            states,
            covariances);
    return Trajectories.of(
        Splicing.join(new Table("the table", null, null, List.of(segment), Orbits.UTC), sigmas));
  }

  private static List<TimeStampedPVCoordinates> sample(
      Trajectory source, double first, double step) {
    List<TimeStampedPVCoordinates> states = new ArrayList<>();
    for (double time = first; time <= 3600; time += step) {
      PVCoordinates pv = source.getState(at(time)).getOrbit().getPVCoordinates();
      states.add(
          new TimeStampedPVCoordinates(
              at(time), rounded(pv.getPosition(), 1e3), rounded(pv.getVelocity(), 1e6)));
    }
    return states;
  }

  private static Vector3D rounded(Vector3D vector, double parts) {
    return new Vector3D(
        Arrays.stream(vector.toArray()).map(x -> Math.rint(x * parts) / parts).toArray());
  }

  /** Checks a state against the truth and the search's ceiling, and returns its error. */
  private static double error(Trajectory table, TimeStampedPVCoordinates truth, double truthError) {
    ObjectState state = table.getState(truth.getDate());
    double error = state.getOrbit().getPosition().distance(truth.getPosition());
    double allowance = state.getAllowance().getMetres();
    StateProvider course = table.ephemeris().arcAt(truth.getDate()).provider();
    assertTrue(error <= allowance + truthError, () -> error + " m, beyond " + state.getAllowance());
    assertTrue(allowance <= course.allowanceCeiling(truth.getDate(), truth.getDate()));
    return error;
  }

  /** Times with a fraction of a second may have been rounded: half a millisecond is 3.75 m. */
  @ParameterizedTest
  @CsvSource({"0, 0, 0.02", "0.748, 3.7, 3.9", "0.123456, 0.0037, 0.03"})
  void aCleanTableNeedsCentimetresPlusItsRounding(double first, double least, double most) {
    Trajectory table = table(sample(TRUTH, first, 60), List.of(), SIGMAS);
    for (double time = 1; time < 3500; time += 97) {
      error(table, TRUTH.getState(at(time)).getOrbit().getPVCoordinates(), 0);
      double allowance = table.getState(at(time)).getAllowance().getMetres();
      assertTrue(allowance > least && allowance < most, allowance + " m");
    }
  }

  @ParameterizedTest
  @CsvSource({"60, 0, 0.01", "240, 0, 0.01", "60, 400, 0.05", "240, 700, 2", "240, 100, 20"})
  void anUnmarkedBurnIsFollowedAndBounded(double step, double seconds, double metres) {
    NumericalPropagator propagator = Orbits.numerical(LOW);
    if (seconds == 0) {
      propagator.addEventDetector(
          new ImpulseManeuver(new DateDetector(at(1040)), new Vector3D(0, 1.5, 0), 300));
    } else {
      propagator.addForceModel(
          new ConstantThrustManeuver(at(1040), seconds, 1500 / seconds, 3000, Vector3D.PLUS_J));
    }
    var truth = Trajectory.of(propagator, EME2000, SIGMAS, window(0, 3600));
    Trajectory table = table(sample(truth, 0, step), List.of(), SIGMAS);
    for (double time = 600; time < 2400; time += 13) {
      assertEquals(
          0, error(table, truth.getState(at(time)).getOrbit().getPVCoordinates(), 0), metres);
    }
    assertTrue(table.getState(at(1040)).getAllowance().getMetres(Allowance.Cause.BURN) > 0);
    assertEquals(0, table.getState(at(900)).getAllowance().getMetres(), 0.2);
  }

  /** Every other state is left out, and the ISS's through its reboost are thinned to a minute. */
  @ParameterizedTest
  @CsvSource({"iss-reboost-excerpt.oem, 3.8", "gmat-integrator-steps.oem, 3.8"})
  void realStatesThatAreLeftOutLieWithinTheAllowance(String name, double ownRounding)
      throws IOException {
    List<TimeStampedPVCoordinates> all =
        Oems.parse(Files.readString(Shared.path("files/ephemerides/" + name)))
            .getSegments()
            .get(0)
            .getCoordinates();
    List<TimeStampedPVCoordinates> kept = new ArrayList<>(all.subList(0, 1));
    for (int i = 2; i < all.size(); i += 2) {
      if (all.get(i).durationFrom(kept.get(kept.size() - 1)) >= 60) {
        kept.add(all.get(i));
      }
    }
    Trajectory table = table(kept, List.of(), SIGMAS);
    double[] errors =
        all.stream()
            .filter(
                state ->
                    !kept.contains(state) && state.getDate().isBefore(table.getSpan().getEndDate()))
            .mapToDouble(state -> error(table, state, isWhole(state) ? 0 : ownRounding))
            .sorted()
            .toArray();
    System.out.printf(
        "%s: median %.3f m, worst %.3f m of %d%n",
        name, errors[errors.length / 2], errors[errors.length - 1], errors.length);
    assertTrue(errors.length > 50 && errors[errors.length - 1] < 2 * ownRounding + 1);
  }

  private static boolean isWhole(TimeStampedPVCoordinates state) {
    return state.getDate().getComponents(Orbits.UTC).getTime().getSecond() % 1 == 0;
  }

  /** Its written velocities have few digits because they are small, not because they are coarse. */
  @Test
  void anEarthFixedGeostationaryTableIsClean() {
    Frame fixed = OrekitData.bundled().getFrames().getITRF(IERSConventions.IERS_2010, true);
    var still = new PVCoordinates(new Vector3D(3e7, 2.9628e7, 0), new Vector3D(0.3, -0.2, 0.5));
    var orbit =
        Orbits.cartesian(
            fixed.getTransformTo(EME2000, at(0)).transformPVCoordinates(still), EME2000, at(0));
    List<TimeStampedPVCoordinates> states = new ArrayList<>();
    for (double time = 0; time <= 600; time += 60) {
      PVCoordinates pv = orbit.getPVCoordinates(at(time), fixed);
      states.add(
          new TimeStampedPVCoordinates(
              at(time), rounded(pv.getPosition(), 1e3), rounded(pv.getVelocity(), 1e3)));
    }
    var segment = new Segment(fixed, Orbits.UTC, at(0), at(600), states, List.of());
    Trajectory table =
        Trajectories.of(
            Splicing.join(
                new Table("the table", null, null, List.of(segment), Orbits.UTC), SIGMAS));
    assertEquals(0, table.getState(at(330)).getAllowance().getMetres(), 0.05);
  }

  @Test
  void afterABurnOnlyTheLaterCovarianceCounts() {
    NumericalPropagator propagator = Orbits.numerical(LOW);
    propagator.addEventDetector(
        new ImpulseManeuver(new DateDetector(at(310)), new Vector3D(0, 1, 0), 300));
    RealMatrix executed =
        MatrixUtils.createRealDiagonalMatrix(new double[] {100, 100, 100, 0.01, 0.01, 0.01});
    var truth =
        Trajectory.of(
            propagator,
            new StateCovariance(executed, at(310), LOFType.QSW_INERTIAL),
            window(0, 3600));
    var before = new StateCovariance(executed.scalarMultiply(1e-3), at(0), LOFType.QSW_INERTIAL);
    Trajectory table =
        table(
            sample(truth, 0, 60), List.of(before, truth.getState(at(3600)).getCovariance()), null);
    Covariances.assertClose(
        truth.getState(at(900)).getCovariance().getMatrix(),
        table.getState(at(900)).getCovariance().getMatrix(),
        1e-3);
  }

  private static StateCovariance positionOnly(double time, double variance) {
    return new StateCovariance(
        MatrixUtils.createRealDiagonalMatrix(new double[] {variance, variance, variance, 0, 0, 0}),
        at(time),
        LOFType.QSW_INERTIAL);
  }

  @Test
  void positionsCovariancesThatAreFarApartHaveNoBound() {
    Trajectory table =
        table(
            sample(TRUTH, 0, 60),
            List.of(positionOnly(0, 1), positionOnly(600, 1), positionOnly(3600, 1)),
            null);
    assertEquals(List.of(), table.getState(at(300)).getWarnings());
    assertEquals(
        Warning.Code.UNBOUNDED_ERROR, table.getState(at(2000)).getWarnings().get(0).getCode());
  }

  @Test
  void zerosAloneAreNoCovariance() {
    List<StateCovariance> zeros = List.of(positionOnly(0, 0), positionOnly(3600, 0));
    assertRefused(() -> table(sample(TRUTH, 0, 60), zeros, null), "no covariance but zeros");
    assertTrue(table(sample(TRUTH, 0, 60), zeros, SIGMAS).getState(at(100)).hasAssumedCovariance());
  }
}
