package dev.nearmiss;

import static dev.nearmiss.testing.Encounters.DATE;
import static dev.nearmiss.testing.Encounters.LOW;
import static dev.nearmiss.testing.Orbits.crossing;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.testing.Encounters;
import dev.nearmiss.testing.Encounters.Sigmas;
import dev.nearmiss.testing.Orbits;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.orbits.Orbit;
import org.orekit.time.AbsoluteDate;

/** The parts of the allowance that grow with the time from TCA, or with the errors. */
class GrowingAllowanceTest {
  private static final ConjunctionAssessor DEFAULTS = ConjunctionAssessor.withDefaults();
  private static final Sigmas FINE = new Sigmas(0.3, 2, 0.3);

  private static Orbit flown(Orbit orbit, AbsoluteDate date) {
    return Encounters.orbit(
        Orbits.numerical(orbit).propagate(date).getOrbit().getPVCoordinates(), date);
  }

  /** The truth is Orekit's propagation with the oblateness, back from a direct hit. */
  @Test
  void aWindowHoldsAHitThatOnlyJ2BringsAbout() {
    Orbit other = Encounters.faster(crossing(LOW, 1, 0), 1.00002);
    double lead = 4 * LOW.getKeplerianPeriod();
    AbsoluteDate earlier = DATE.shiftedBy(-lead);
    Conjunction pass =
        Encounters.atApproach(flown(LOW, earlier), FINE, flown(other, earlier), FINE, 10);
    assertEquals(Verdict.CLEAR, DEFAULTS.assess(pass).getVerdict());
    assertTrue(DEFAULTS.withWindow(600).assess(pass).getWindow().isEmpty());
    Assessment longer = DEFAULTS.withWindow(lead + 600).assess(pass);
    assertTrue(longer.getPValue() < 1e-4, "two-body orbits miss");
    assertEquals(Verdict.UNRESOLVED, longer.getVerdict());
  }

  /** Against the verdicts of the scaled conjunction. */
  @ParameterizedTest
  @ValueSource(doubles = {300, 3000})
  void theMarginCountsTheDigitsThatAScaledCovarianceLacks(double miss) {
    Orbit transfer = Encounters.orbit(24400e3, 0.72, 7, 80);
    RealMatrix c = new Sigmas(30, 6e3, 30).on(transfer).getCovariance().getMatrix();
    RealMatrix written = Encounters.positionToFourDigits(c);
    var event =
        Conjunction.of(
            Encounters.state(transfer, written), FINE.on(crossing(transfer, 90, miss)), 10);
    double margin = DEFAULTS.assess(event).getMargin().getLeastFactor();
    assertEquals(Verdict.CLEAR, scaled(event, 0.98 * margin));
    assertNotEquals(Verdict.CLEAR, scaled(event, 1.02 * margin));
  }

  private static Verdict scaled(Conjunction event, double factor) {
    return DEFAULTS.withSigmaScale(factor, factor).assess(event).getVerdict();
  }
}
