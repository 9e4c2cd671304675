package dev.nearmiss.avoidance;

import static dev.nearmiss.testing.Close.assertRelative;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.SharedDrag;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.files.MessageReader;
import dev.nearmiss.testing.Row;
import dev.nearmiss.testing.Shared;
import java.util.List;
import org.hipparchus.special.Gamma;
import org.junit.jupiter.api.Test;

/** NASA's events of high risk, against the burns of an independent implementation. */
class ReferenceBurnsTest {
  private static final ConjunctionAssessor INDEPENDENT =
      ConjunctionAssessor.withDefaults().withSharedDrag(SharedDrag.OFF);

  private static Conjunction read(Row row) {
    return MessageReader.withDefaults()
        .read(Shared.path("messages/nasa/" + row.text("file")))
        .get(0)
        .getConjunction();
  }

  private static AvoidancePlanner planner(Conjunction event, double lastHours) {
    return AvoidancePlanner.withDefaults()
        .withAssessor(INDEPENDENT)
        .withExecutionError(0)
        .withEarliest(event.getDate().shiftedBy(-24 * 3600))
        .withLatest(event.getDate().shiftedBy(-lastHours * 3600));
  }

  /** The reference's thruster gives 1 mN on 200 kg, from 24 hours to 1 hour before TCA. */
  @Test
  void finiteBurnsAreWithinThreePercent() {
    List<Row> rows =
        Row.read(Shared.path("reference/manoeuvres.csv")).stream()
            .filter(row -> row.has("arcBurn"))
            .toList();
    assertEquals(8, rows.size());
    for (Row row : rows) {
      Conjunction read = read(row).withHardBodyRadius(row.get("radius"));
      Plan plan =
          planner(read, 1)
              .withThrust(1e-3, 200)
              .withTarget(Target.PC)
              .plan(List.of(read))
              .getPlan(Target.PC);
      assertTrue(plan.isReached() && plan.getBurns().size() == 1, plan.toString());
      assertRelative(row.get("arcBurn"), plan.getDeltaV().getY(), 0.03, row.text("file"));
      assertEquals(plan.getSize() / 5e-6, plan.getBurns().get(0).getDuration(), 1e-3);
    }
  }

  /**
   * The reference has independent errors, no execution error, and burns 24 to 6 hours before TCA.
   */
  @Test
  void sizesAreWithinThreePercent() {
    List<Row> rows =
        Row.read(Shared.path("reference/decisions.csv")).stream()
            .filter(row -> row.has("pcBurn"))
            .toList();
    assertEquals(10, rows.size());
    for (Row row : rows) {
      String file = row.text("file");
      Conjunction read = read(row);
      AvoidancePlanner planner = planner(read, 6);
      Avoidance avoidance = planner.plan(List.of(read));
      for (Plan plan : avoidance.getPlans()) {
        Burn burn = plan.getBurn().orElseThrow();
        double size = Math.copySign(burn.getSize(), burn.getDeltaV().getY());
        double expected = row.get(plan.getTarget() == Target.PC ? "pcBurn" : "clearBurn");
        assertTrue(plan.isReached(), file);
        if (plan.getTarget() == Target.CLEAR && plan.getAfter().get(0).getWindow().isPresent()) {
          // The reference asks for a root of 4.29, as the exact test does; a window's test asks for
          // 4.59. At this level the window's test asks for 4.29 too, so the burns must agree.
          double level = Gamma.regularizedGammaQ(1.5, -Math.log(1e-4));
          Plan like =
              planner
                  .withAssessor(INDEPENDENT.withLevel(level))
                  .plan(List.of(read))
                  .getPlan(Target.CLEAR);
          assertRelative(
              expected, Math.copySign(like.getSize(), like.getDeltaV().getY()), 0.03, file);
          assertTrue(plan.getSize() > like.getSize(), file);
        } else {
          assertRelative(expected, size, 0.03, file);
        }
      }
    }
  }
}
