package dev.nearmiss;

import static dev.nearmiss.testing.Close.assertRelative;
import static dev.nearmiss.testing.Verdicts.pc;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.testing.OrekitCdms;
import dev.nearmiss.testing.Row;
import dev.nearmiss.testing.Samples;
import dev.nearmiss.testing.Shared;
import org.hipparchus.util.Binary64;
import org.junit.jupiter.api.Test;
import org.orekit.ssa.collision.shorttermencounter.probability.twod.Laas2015;
import org.orekit.ssa.collision.shorttermencounter.probability.twod.ShortTermEncounter2DDefinition;
import org.orekit.ssa.collision.shorttermencounter.probability.twod.ShortTermEncounter2DPOCMethod;
import org.orekit.ssa.metrics.ProbabilityOfCollision;

class CurvedPcMethodTest {
  private static final ShortTermEncounter2DPOCMethod METHOD = new CurvedPcMethod();

  private static ShortTermEncounter2DDefinition definition(Conjunction event) {
    return new ShortTermEncounter2DDefinition(
        event.getPrimary().getOrbit(),
        event.getPrimary().getCovariance(),
        event.getSecondary().getOrbit(),
        event.getSecondary().getCovariance(),
        event.getHardBodyRadius());
  }

  /** Against messages.csv: NASA's Monte Carlo. */
  @Test
  void aMessageGetsItsCurvedPc() {
    for (Row row : Row.read(Shared.path("reference/messages.csv"))) {
      if (row.has("nasa_monte_carlo")) {
        ProbabilityOfCollision pc =
            METHOD.compute(
                OrekitCdms.read(Shared.path("messages").resolve(row.text("file"))),
                row.get("radius"));
        assertRelative(row.get("nasa_monte_carlo"), pc.getValue(), 0.12, row.text("file"));
        assertEquals(CurvedPcMethod.NAME, pc.getProbabilityOfCollisionMethodName());
      }
    }
  }

  @Test
  void orbitsGetTheAssessorsPc() {
    ShortTermEncounter2DDefinition encounter = definition(Samples.curved());
    ProbabilityOfCollision curved = METHOD.compute(encounter);
    assertRelative(
        pc(ConjunctionAssessor.withDefaults().assess(Samples.curved())),
        curved.getValue(),
        1e-6,
        "Pc");
    assertEquals(METHOD.getName(), curved.getProbabilityOfCollisionMethodName());
    assertTrue(curved.getValue() > 1e3 * new Laas2015().compute(encounter).getValue());
  }

  @Test
  void whatCannotBeCurvedKeepsTheClassicalName() {
    var laas = new Laas2015();
    ProbabilityOfCollision scalar = METHOD.compute(10, 200, 30, 500, 10);
    assertRelative(laas.compute(10, 200, 30, 500, 10).getValue(), scalar.getValue(), 1e-7, "Pc");
    assertEquals(laas.getName(), scalar.getProbabilityOfCollisionMethodName());
    assertEquals(
        laas.getName(),
        METHOD.compute(definition(Samples.iridiumCosmos())).getProbabilityOfCollisionMethodName());
    var one = new Binary64(1);
    assertEquals(
        laas.getName(),
        METHOD.compute(one, one, one, one, one).getProbabilityOfCollisionMethodName());
  }
}
