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
import org.junit.jupiter.api.Test;

/** NASA's events of high risk, against the burns of an independent implementation. */
class ReferenceBurnsTest {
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
      Conjunction read =
          MessageReader.withDefaults()
              .read(Shared.path("messages/nasa/" + file))
              .get(0)
              .getConjunction();
      Avoidance avoidance =
          AvoidancePlanner.withDefaults()
              .withAssessor(ConjunctionAssessor.withDefaults().withSharedDrag(SharedDrag.OFF))
              .withExecutionError(0)
              .withEarliest(read.getDate().shiftedBy(-24 * 3600))
              .withLatest(read.getDate().shiftedBy(-6 * 3600))
              .plan(List.of(read));
      for (Plan plan : avoidance.getPlans()) {
        Burn burn = plan.getBurn().orElseThrow();
        double size = Math.copySign(burn.getSize(), burn.getDeltaV().getY());
        double expected = row.get(plan.getTarget() == Target.PC ? "pcBurn" : "clearBurn");
        assertTrue(plan.isReached(), file);
        if (plan.getTarget() == Target.CLEAR && plan.getAfter().get(0).getWindow().isPresent()) {
          // The reference used the exact test, which asks for r = 4.29; a window's asks for 4.59.
          double start = avoidance.getBefore().get(0).getAssessment().getClearance() * 4.59;
          assertRelative(expected * (4.59 - start) / (4.29 - start), size, 0.03, file);
        } else {
          assertRelative(expected, size, 0.03, file);
        }
      }
    }
  }
}
