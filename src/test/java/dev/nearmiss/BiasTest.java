package dev.nearmiss;

import static dev.nearmiss.testing.Encounters.DATE;
import static dev.nearmiss.testing.Encounters.LOW;
import static dev.nearmiss.testing.Encounters.ahead;
import static dev.nearmiss.testing.Orbits.EME2000;
import static dev.nearmiss.testing.Orbits.crossing;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Model;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.files.OrekitData;
import dev.nearmiss.testing.Encounters;
import dev.nearmiss.testing.Encounters.Sigmas;
import java.util.List;
import java.util.Random;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orekit.frames.Frame;
import org.orekit.orbits.Orbit;
import org.orekit.time.TimeInterval;
import org.orekit.utils.Constants;
import org.orekit.utils.IERSConventions;
import org.orekit.utils.PVCoordinates;

/** Errors of a date and of UT1, against states that are really shifted and rotated. */
class BiasTest {
  private static final ConjunctionAssessor DEFAULTS = ConjunctionAssessor.withDefaults();
  private static final Sigmas GOOD = new Sigmas(5, 60, 6);
  private static final Frame ITRF =
      OrekitData.bundled().getFrames().getITRF(IERSConventions.IERS_2010, true);
  private static final Vector3D POLE =
      ITRF.getStaticTransformTo(EME2000, DATE).transformVector(Vector3D.PLUS_K);

  /** The orbit as it seems with its date and UT1 off by some seconds. */
  private static Orbit misread(Orbit orbit, double late, double ut1) {
    var turn =
        new Rotation(
            POLE, ut1 * Constants.WGS84_EARTH_ANGULAR_VELOCITY, RotationConvention.VECTOR_OPERATOR);
    var pv = orbit.shiftedBy(late).getPVCoordinates();
    return Encounters.orbit(
        new PVCoordinates(turn.applyTo(pv.getPosition()), turn.applyTo(pv.getVelocity())),
        orbit.getDate());
  }

  private static ObjectState doubtful(ObjectState state, double seconds) {
    return state.withDateError(seconds).withSourceFrame(ITRF);
  }

  @ParameterizedTest
  @CsvSource({"90, 90, 0, 0.1", "90, 20, 3000, 0.1", "20, 60, 1200, 0.1", "150, 70, 9000, 1"})
  void theRootIsTheLeastOverBothRanges(double degrees, double up, double along, double seconds) {
    Orbit other = ahead(crossing(LOW, degrees, up), along);
    Assessment found =
        DEFAULTS.assess(Conjunction.of(GOOD.on(LOW), doubtful(GOOD.on(other), seconds), 10));
    double distance = 10 + BiasedRoot.undirected(found.getAllowance());
    double least = Double.POSITIVE_INFINITY;
    for (int i = -40; i <= 40; i++) {
      for (int j = -2; j <= 2; j++) {
        var pair =
            Conjunction.of(GOOD.on(LOW), GOOD.on(misread(other, seconds * i / 40, 0.45 * j)), 10);
        least = Math.min(least, Model.CURVED.getLikelihood(pair).fit(distance).get(0).getRoot());
      }
    }
    double root = found.getClearance() * Math.sqrt(-2 * Math.log(1e-4));
    assertTrue(root <= least + 1e-3 && root > 0.97 * least, root + " for " + least);
  }

  @Test
  void noHitIsClearedAnywhereInTheRanges() {
    var random = new Random(8);
    for (int i = 0; i < 300; i++) {
      boolean slow = i % 10 == 0;
      Orbit hit = crossing(LOW, slow ? 0.02 : 2 + 175 * random.nextDouble(), 10);
      double edge = i % 3 == 0 ? random.nextDouble() : 1;
      Orbit seen =
          misread(hit, random.nextBoolean() ? edge : -edge, random.nextBoolean() ? 0.9 : -0.9);
      ObjectState second = i % 4 == 1 ? GOOD.positionOnlyOn(seen) : GOOD.on(seen);
      var assessor = i % 4 == 3 ? DEFAULTS.withModel(Model.PLANE) : DEFAULTS;
      Assessment found = assessor.assess(Conjunction.of(GOOD.on(LOW), doubtful(second, 1), 10));
      assertEquals(0, found.getClearance(), 0.1, "case " + i);
      assertNotEquals(Verdict.CLEAR, found.getVerdict());
    }
  }

  /** Relative eccentricity and inclination keep these two apart, however far along each is. */
  @Test
  void aSlowPairThatIsApartAcrossTheTrackStaysClear() {
    Orbit own = Encounters.orbit(42_164e3, 2e-4, 0.02, 0);
    Orbit neighbour = crossing(Encounters.orbit(42_164e3, 2.5e-4, 0.02, 0), 0.003, 0);
    var pair = Conjunction.of(GOOD.on(own), GOOD.on(neighbour).withSourceFrame(ITRF), 10);
    var followed =
        pair.following(
            date -> GOOD.on(own.shiftedBy(date.durationFrom(DATE))),
            date -> GOOD.on(neighbour.shiftedBy(date.durationFrom(DATE))).withSourceFrame(ITRF),
            TimeInterval.of(DATE.shiftedBy(-40_000), DATE.shiftedBy(40_000)));
    for (Conjunction each : List.of(pair, followed)) {
      Assessment found = DEFAULTS.assess(each);
      assertTrue(found.getAllowance().getMetres() > found.getInference().getEstimate());
      assertEquals(Verdict.CLEAR, found.getVerdict(), found.getWarnings()::toString);
    }
  }
}
