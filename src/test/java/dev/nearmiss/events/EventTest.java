package dev.nearmiss.events;

import static dev.nearmiss.Verdict.CLEAR;
import static dev.nearmiss.Verdict.HIGH_RISK;
import static dev.nearmiss.testing.Encounters.DATE;
import static dev.nearmiss.testing.Encounters.LOW;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.Verdict;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.testing.Encounters;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.utils.PVCoordinates;

class EventTest {
  private static final ConjunctionAssessor ASSESSOR = ConjunctionAssessor.withDefaults();
  private static final double NEAR = 15;
  private static final double FAR = 900;

  /** An ellipse in the plane of the radial and normal axes: centre, semi-axes at 1 σ, and tilt. */
  private record Shape(double x, double y, double major, double minor, double tilt) {
    static Shape round(double miss) {
      return new Shape(miss, 0, 20, 20, 0);
    }

    double[] point(double angle, double k) {
      double u = k * major * Math.cos(angle);
      double v = k * minor * Math.sin(angle);
      return new double[] {
        x + u * Math.cos(tilt) - v * Math.sin(tilt), y + u * Math.sin(tilt) + v * Math.cos(tilt)
      };
    }

    double sigmasTo(double... point) {
      double dx = point[0] - x;
      double dy = point[1] - y;
      return Math.hypot(
          (dx * Math.cos(tilt) + dy * Math.sin(tilt)) / major,
          (dy * Math.cos(tilt) - dx * Math.sin(tilt)) / minor);
    }
  }

  /** A head-on pass, with all but a millimetre of the error on the primary. */
  private static Conjunction pass(Shape shape, double seconds) {
    PVCoordinates pv = LOW.getPVCoordinates();
    var miss =
        new Vector3D(shape.x, pv.getPosition().normalize(), shape.y, pv.getMomentum().normalize());
    var other = new PVCoordinates(pv.getPosition().add(miss), pv.getVelocity().negate());
    RealMatrix root = MatrixUtils.createRealMatrix(6, 6);
    root.setColumn(
        0,
        new double[] {
          shape.major * Math.cos(shape.tilt), 0, shape.major * Math.sin(shape.tilt), 0, 0, 0
        });
    root.setColumn(
        2,
        new double[] {
          -shape.minor * Math.sin(shape.tilt), 0, shape.minor * Math.cos(shape.tilt), 0, 0, 0
        });
    root.setEntry(1, 1, 10);
    var date = DATE.shiftedBy(seconds);
    return Conjunction.of(
        Encounters.state(Encounters.orbit(pv, date), root.multiplyTransposed(root)).withId("11"),
        new Encounters.Sigmas(1e-3, 1e-3, 1e-3)
            .positionOnlyOn(Encounters.orbit(other, date))
            .withId("22"),
        10);
  }

  private static Update bare(Conjunction conjunction) {
    return Update.of(ASSESSOR.assess(conjunction), "test");
  }

  private static Update dated(Conjunction conjunction, int day) {
    return bare(conjunction)
        .withOriginator("A")
        .withCreationDate(DATE.shiftedBy((day - 9) * 86400.0));
  }

  private static Update update(double miss, int day) {
    return dated(pass(Shape.round(miss), 0), day);
  }

  private static List<Verdict> verdicts(Update... updates) {
    return Event.group(List.of(updates)).stream().map(Event::getVerdict).toList();
  }

  @Test
  void aMessageDatedLongAfterItsPassSupersedesNothing() {
    assertEquals(List.of(HIGH_RISK), verdicts(update(NEAR, 1), update(FAR, 13000)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"SatId", "2026-999A"})
  void satellitesThatShareAMadeUpIdentifierAreToldApartByName(String id) {
    Conjunction near = pass(Shape.round(NEAR), 0);
    Conjunction far = pass(Shape.round(FAR), 0);
    Update grave =
        dated(near.withStates(near.getPrimary().withId(id).withName("A"), near.getSecondary()), 1);
    var newer = far.getPrimary().withId(id);
    assertEquals(
        List.of(HIGH_RISK, CLEAR),
        verdicts(grave, dated(far.withStates(newer.withName("B"), far.getSecondary()), 2)));
    assertEquals(
        List.of(CLEAR),
        verdicts(grave, dated(far.withStates(newer.withName("a"), far.getSecondary()), 2)));
  }

  @Test
  void aNewerUpdateSupersedesAnOlderOne() {
    Update old = update(NEAR, 1);
    Update fresh = update(FAR, 2);
    Event event = Event.group(List.of(fresh, old)).get(0);
    assertEquals(CLEAR, event.getVerdict());
    assertEquals(List.of(fresh), event.getCurrent());
    assertEquals(List.of(old, fresh), event.getHistory());
    assertEquals(Optional.of(HIGH_RISK), event.getPreviousVerdict());
    assertEquals("CLEAR: 11 and 22, 2 updates", event.toString());
  }

  @Test
  void nothingElseDoes() {
    Update grave = update(NEAR, 1);
    Conjunction safe = pass(Shape.round(FAR), 0);
    Conjunction swapped =
        Conjunction.of(safe.getSecondary(), safe.getPrimary().withId("00011"), 10);
    for (Update other :
        List.of(
            update(FAR, 2).withOriginator("B"),
            update(FAR, 2).withEphemerisName("WHAT IF"),
            update(FAR, 1),
            dated(swapped, 2),
            bare(safe).withOriginator("A"))) {
      assertEquals(List.of(HIGH_RISK), verdicts(grave, other));
      assertEquals(2, Event.group(List.of(other, grave)).get(0).getCurrent().size());
    }
    Update undated = bare(pass(Shape.round(NEAR), 0)).withOriginator("A");
    assertEquals(List.of(HIGH_RISK), verdicts(undated, update(FAR, 2)));
    assertEquals(
        List.of(HIGH_RISK),
        verdicts(grave.withOriginator("UNKNOWN"), update(FAR, 2).withOriginator("UNKNOWN")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UNKNOWN", "0", "99999", "11"})
  void objectsThatCannotBeToldApartStandAlone(String id) {
    List<Update> updates = new ArrayList<>();
    for (double miss : List.of(NEAR, FAR)) {
      Conjunction pass = pass(Shape.round(miss), 0);
      updates.add(
          dated(
              pass.withStates(pass.getPrimary(), pass.getSecondary().withId(id)), updates.size()));
    }
    assertEquals(List.of(HIGH_RISK, CLEAR), verdicts(updates.toArray(Update[]::new)));
  }

  @Test
  void passesOverAMinuteApartAreOneEventOnlyIfAnotherTcaJoinsThem() {
    Update first = update(NEAR, 1);
    Update last = dated(pass(Shape.round(FAR), 100), 3);
    assertEquals(List.of(HIGH_RISK, CLEAR), verdicts(first, last));
    assertEquals(List.of(CLEAR), verdicts(first, last, dated(pass(Shape.round(FAR), 50), 2)));
  }

  @Test
  void orderAndDuplicatesChangeNothingAndALostDateNeverHelps() {
    var random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      List<Update> updates = new ArrayList<>();
      for (int i = 0; i < 6; i++) {
        var shape = Shape.round(random.nextDouble(NEAR, 300));
        updates.add(
            dated(pass(shape, 45 * random.nextInt(4)), random.nextInt(4))
                .withOriginator(random.nextInt(4) == 0 ? "B" : "A"));
      }
      List<Event> expected = Event.group(updates);
      List<Update> mixed = new ArrayList<>(updates);
      mixed.addAll(updates.subList(0, 3));
      Collections.shuffle(mixed, random);
      assertEquals(describe(expected), describe(Event.group(mixed)));

      updates.set(0, Update.of(updates.get(0).getAssessment(), "test").withOriginator("A"));
      assertFalse(
          expected.get(0).getVerdict().isGraverThan(Event.group(updates).get(0).getVerdict()));
    }
  }

  private static List<?> describe(List<Event> events) {
    return events.stream()
        .map(
            event ->
                List.of(
                    event.getCurrent(),
                    event.getHistory(),
                    event.getPreviousVerdict(),
                    event.getConflicts().toString()))
        .toList();
  }

  /** Against a walk along the boundary of one ellipse, looking for a point inside the other. */
  @Test
  void updatesConflictWhenTheirEllipsesHaveNoCommonPoint() {
    double k = Math.sqrt(-2 * Math.log(ASSESSOR.getLevel()));
    var random = new Random(2);
    int[] outcomes = new int[2];
    for (int trial = 0; trial < 200; trial++) {
      Shape first = randomShape(random);
      Shape second = randomShape(random);
      double nearest =
          first.sigmasTo(second.x, second.y) < k || second.sigmasTo(first.x, first.y) < k
              ? 0
              : Double.MAX_VALUE;
      for (int i = 0; i < 4000; i++) {
        nearest = Math.min(nearest, second.sigmasTo(first.point(i * Math.PI / 2000, k)));
      }
      if (Math.abs(nearest / k - 1) > 0.01) {
        Conjunction later = pass(second, 0);
        // Half of the later updates are the other operator's, with the objects exchanged.
        later =
            trial % 2 == 0 ? later : Conjunction.of(later.getSecondary(), later.getPrimary(), 10);
        Event event = Event.group(List.of(dated(pass(first, 0), 1), dated(later, 2))).get(0);
        assertEquals(nearest > k ? 1 : 0, event.getConflicts().size(), first + " " + second);
        outcomes[nearest > k ? 1 : 0]++;
      }
    }
    assertTrue(outcomes[0] > 40 && outcomes[1] > 40, outcomes[0] + " and " + outcomes[1]);
  }

  private static Shape randomShape(Random random) {
    return new Shape(
        random.nextDouble(-600, 600),
        random.nextDouble(-600, 600),
        random.nextDouble(30, 200),
        random.nextDouble(5, 30),
        random.nextDouble(Math.PI));
  }
}
