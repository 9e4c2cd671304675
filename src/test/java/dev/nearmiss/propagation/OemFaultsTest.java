package dev.nearmiss.propagation;

import static dev.nearmiss.testing.Close.assertRefused;
import static dev.nearmiss.testing.Orbits.EME2000;
import static dev.nearmiss.testing.Orbits.EPOCH;
import static dev.nearmiss.testing.Orbits.LOW;
import static dev.nearmiss.testing.Orbits.SIGMAS;
import static dev.nearmiss.testing.Orbits.at;
import static dev.nearmiss.testing.Orbits.window;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.nearmiss.testing.Oems;
import dev.nearmiss.testing.Orbits;
import java.util.List;
import java.util.Random;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.files.ccsds.ndm.odm.oem.OemData;
import org.orekit.files.ccsds.ndm.odm.oem.OemSegment;
import org.orekit.forces.maneuvers.ConstantThrustManeuver;
import org.orekit.forces.maneuvers.ImpulseManeuver;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.Propagator;
import org.orekit.propagation.events.DateDetector;
import org.orekit.utils.TimeStampedPVCoordinates;

/** Tables that Orekit's propagators give are sound; the faults are put in by the tests. */
class OemFaultsTest {
  private static final Trajectory TRUTH =
      Trajectory.of(Orbits.numerical(LOW), Orbits.covariance(EPOCH), window(-1000, 4000));

  private static Trajectory read(OemSegment... segments) {
    return Trajectory.of(Oems.message(segments), SIGMAS);
  }

  private static OemSegment table(Propagator propagator, double step, int steps) {
    var span = window(0, steps * step);
    return Oems.segment(Trajectory.of(propagator, EME2000, SIGMAS, span), "EME2000", span, step);
  }

  private static void assertAccepted(Propagator propagator, double step, int steps) {
    assertEquals(steps * step, read(table(propagator, step, steps)).getSpan().duration());
  }

  @ParameterizedTest
  @CsvSource({
    "60, 10, 2000, 0, 00:10:00",
    "60, 0, 2000, 0, 00:00:00",
    "60, 1, 2000, 0, 00:01:00",
    "60, 19, 2000, 0, 00:19:00",
    "60, 20, 2000, 0, 00:20:00",
    "60, 10, 200, 0, 00:10:00",
    "60, 10, 0, 10, 00:10:00",
    "300, 10, 2000, 0, 00:50:00",
    "600, 10, 2000, 0, 01:40:00"
  })
  void strayStateIsNamed(double step, int index, double metres, double speed, String time) {
    OemSegment sound = table(Orbits.numerical(LOW), step, 20);
    for (Vector3D axis : List.of(Vector3D.PLUS_I, Vector3D.MINUS_J, Vector3D.PLUS_K)) {
      var data = new OemData();
      for (TimeStampedPVCoordinates state : sound.getCoordinates()) {
        int off = state.getDate().isEqualTo(at(index * step)) ? 1 : 0;
        data.addData(
            new TimeStampedPVCoordinates(
                state.getDate(),
                state.getPosition().add(off * metres, axis),
                state.getVelocity().add(off * speed, axis)),
            false);
      }
      var damaged = new OemSegment(sound.getMetadata(), data, Orbits.MU);
      assertRefused(() -> read(damaged), "the state at 2026-03-01T" + time, "no manoeuvre");
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {10, 60, 300, 600})
  void burnsAnywhereInATableAreNoStrays(double step) {
    var random = new Random((long) step);
    for (int i = 0; i < 60; i++) {
      var direction =
          new Vector3D(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
              .normalize();
      double start = step * (i % 6 + (i % 5 == 0 ? 1e-3 : random.nextDouble()));
      double change = 40 * random.nextDouble();
      var propagator = Orbits.numerical(LOW);
      if (i % 4 == 3) {
        double seconds = 5 + 2 * step * random.nextDouble();
        propagator.addForceModel(
            new ConstantThrustManeuver(
                at(start), seconds, 1000 * change / seconds, 300, direction));
      } else {
        propagator.addEventDetector(
            new ImpulseManeuver(
                new DateDetector(at(start)), direction.scalarMultiply(change), 300));
      }
      assertAccepted(propagator, step, 6);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "15.9, 0.001, 600",
    "14.3, 0.01, 60",
    "2.006, 0.72, 300",
    "1.0027, 0.0002, 9000",
    "0.29, 0.91, 300"
  })
  void otherForceModelsGiveNoStrays(double revolutions, double e, double step) {
    var sgp4 = Orbits.sgp4(Orbits.tle(7, revolutions, e, 1e-3, 63, 270, 20, 30));
    assertAccepted(Orbits.keplerian(sgp4.getInitialState().getOrbit()), step, 300);
    assertAccepted(sgp4, step, 300);
  }

  /** The tolerance is that of a covariance carried outwards in {@link OemTrajectoryTest}. */
  @ParameterizedTest
  @ValueSource(doubles = {0.01, 30, 3000, -630})
  void covarianceJustOutsideTheStatesIsCarriedIn(double start) {
    var segment = Oems.segment(TRUTH, "EME2000", window(start, start + 600), 60);
    Oems.addCovariances(segment, TRUTH, "EME2000", window(0, 0), 1);
    for (double time : new double[] {start, start + 600}) {
      Covariances.assertClose(
          TRUTH.getState(at(time)).getCovariance().getMatrix(),
          read(segment).getState(at(time)).getCovariance().getMatrix(),
          0.02);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UNKNOWN", "99999", "0", "2026-999A", "0000-000A", "SatId"})
  void neighboursUnderOnePlaceholderAreNotMerged(String label) {
    Trajectory one = TRUTH.withId(label).withName(label);
    var first = Oems.segment(one, "EME2000", window(0, 600), 60);
    // One is 50 m away; the other starts from the same place, as after a separation.
    Orbit shared = TRUTH.getState(at(300)).getOrbit();
    for (Orbit orbit : List.of(Orbits.crossing(shared, 0, 50), Orbits.crossing(shared, 0.01, 0))) {
      var other = Trajectory.of(Orbits.numerical(orbit), EME2000, SIGMAS, window(300, 900));
      var second = Oems.segment(other.withId(label).withName(label), "GCRF", window(300, 900), 60);
      assertRefused(() -> read(first, second), "overlaps segment 1", "OBJECT_ID");
    }
    var repeated = Oems.segment(one, "GCRF", window(310, 910), 60);
    assertEquals(910, read(first, repeated).getSpan().duration());
  }

  @Test
  void overlappingSegmentsOutOfOrderAreRefusedUnlessTheyAgree() {
    Trajectory before = TRUTH.withId("2020-001A");
    Orbit burnt = Orbits.crossing(TRUTH.getState(at(300)).getOrbit(), 0.01, 0);
    var after = Trajectory.of(Orbits.numerical(burnt), EME2000, SIGMAS, window(300, 900));
    var first = Oems.segment(before, "EME2000", window(0, 600), 60);
    var second = Oems.segment(after.withId("2020-001A"), "EME2000", window(300, 900), 60);
    assertRefused(() -> read(second, first), "overlaps segment 1", "order of time");
    var repeated = Oems.segment(before, "EME2000", window(300, 900), 60);
    assertEquals(900, read(repeated, first).getSpan().duration());
  }

  @Test
  void segmentWithNoCovarianceIsNotHiddenEither() {
    var orbit = Orbits.numerical(Orbits.crossing(LOW, 90, 0));
    var oem = Oems.message(table(orbit, 60, 10), Oems.full(TRUTH, window(0, 600), 60));
    assertRefused(() -> Trajectory.of(oem), "overlaps segment 1");
  }
}
