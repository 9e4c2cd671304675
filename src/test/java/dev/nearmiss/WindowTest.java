package dev.nearmiss;

import static dev.nearmiss.testing.Close.assertRefused;
import static dev.nearmiss.testing.Close.assertRelative;
import static dev.nearmiss.testing.Encounters.DATE;
import static dev.nearmiss.testing.Encounters.LOW;
import static dev.nearmiss.testing.Encounters.ahead;
import static dev.nearmiss.testing.Encounters.faster;
import static dev.nearmiss.testing.Orbits.crossing;
import static dev.nearmiss.testing.Verdicts.codes;
import static dev.nearmiss.testing.Verdicts.pc;
import static dev.nearmiss.testing.Verdicts.warning;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.Allowance.Cause;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Model;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.encounter.Warning.Code;
import dev.nearmiss.inference.ErrorLaw;
import dev.nearmiss.inference.Fit;
import dev.nearmiss.inference.Inference;
import dev.nearmiss.inference.Interval;
import dev.nearmiss.inference.Method;
import dev.nearmiss.testing.ElementErrors;
import dev.nearmiss.testing.Encounters;
import dev.nearmiss.testing.Encounters.Sigmas;
import dev.nearmiss.testing.Orbits;
import dev.nearmiss.testing.Samples;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.hipparchus.distribution.continuous.FDistribution;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.StateCovariance;
import org.orekit.ssa.collision.shorttermencounter.probability.twod.Laas2015;
import org.orekit.ssa.metrics.ProbabilityOfCollision;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.utils.PVCoordinates;

/** The test over a window of time. */
class WindowTest {
  private static final ConjunctionAssessor DEFAULTS = ConjunctionAssessor.withDefaults();
  private static final Sigmas GOOD = new Sigmas(5, 40, 5);

  private static Orbit kicked(Orbit orbit, Vector3D offset, Vector3D kick) {
    return Encounters.orbit(
        new PVCoordinates(orbit.getPosition().add(offset), orbit.getVelocity().add(kick)),
        orbit.getDate());
  }

  private static Vector3D gaussian(Random random) {
    return new Vector3D(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
  }

  /** The Mahalanobis distance at one time, by Orekit's propagation of orbits and covariances. */
  private static double mahalanobis(Conjunction event, double time) {
    RealMatrix sum = MatrixUtils.createRealMatrix(3, 3);
    for (ObjectState state : List.of(event.getPrimary(), event.getSecondary())) {
      Orbit orbit = state.getOrbit();
      StateCovariance later =
          state
              .getCovariance()
              .changeCovarianceFrame(orbit, orbit.getFrame())
              .shiftedBy(orbit, time);
      sum = sum.add(later.getMatrix().getSubMatrix(0, 2, 0, 2));
    }
    var gap =
        new ArrayRealVector(
            event
                .getSecondary()
                .getOrbit()
                .shiftedBy(time)
                .getPosition()
                .subtract(event.getPrimary().getOrbit().shiftedBy(time).getPosition())
                .toArray());
    return Math.sqrt(gap.dotProduct(new LUDecomposition(sum).getSolver().solve(gap)));
  }

  @Test
  void theRootIsTheLeastMahalanobisDistanceOfAnyTime() {
    var random = new Random(1);
    for (int i = 0; i < 6; i++) {
      Orbit other =
          kicked(LOW, gaussian(random).scalarMultiply(60), gaussian(random).scalarMultiply(0.08));
      var event = Conjunction.of(GOOD.on(LOW), GOOD.on(other), 5);
      Assessment assessment = DEFAULTS.assess(event);
      Fit fit = assessment.getDecidingResult().getLikelihood().fit(0).get(0);
      assertRelative(mahalanobis(event, fit.getTimeShift()), fit.getRoot(), 2e-3, "r");
      for (double time = -2900; time <= 2900; time += 50) {
        assertTrue(mahalanobis(event, time) > 0.998 * fit.getRoot(), "at " + time);
      }
      double root = assessment.getInference().getPivot(Method.ROOT, 5);
      assertEquals(
          1 - new ChiSquaredDistribution(3).cumulativeProbability(root * root),
          assessment.getPValue(),
          1e-12);
    }
  }

  /**
   * The planes cross just where the cross-track error vanishes. For all but a few seconds the
   * objects are ten standard deviations apart, in the same direction on both sides of the dip.
   */
  @Test
  void aDipBesideAPinchedCovarianceIsFound() {
    RealMatrix pinched =
        MatrixUtils.createRealDiagonalMatrix(new double[] {1, 1, 1e-4, 1e-6, 1e-6, 1e-2});
    Orbit other = kicked(LOW, Vector3D.ZERO, LOW.getPVCoordinates().getMomentum().normalize());
    var errors = new ElementErrors(Encounters.state(other, pinched));
    var exact = new ElementErrors(new Sigmas(0.01, 0.01, 0.01).on(LOW));
    Orbit raised = kicked(other, LOW.getPosition().normalize().scalarMultiply(3), Vector3D.ZERO);
    var event = Conjunction.of(exact.report(LOW, -777), errors.report(raised, -777), 1);
    ModelResult result = DEFAULTS.assess(event).getDecidingResult();
    assertEquals(0, result.getApproachDate().durationFrom(DATE), 2);
    assertEquals(2, result.getInference().getPivot(Method.ROOT, 1), 0.02);
  }

  /** The observations are drawn by Orekit's conversions alone. */
  @ParameterizedTest
  @CsvSource({
    "7000e3, 0.001, 1e-6",
    "7000e3, 0.001, 1e-3",
    "42164e3, 0, 1e-5",
    "26560e3, 0.72, 1e-4"
  })
  void theLevelHoldsAndTheIntervalCovers(double a, double e, double share) {
    var random = new Random((long) a);
    int trials = 60;
    int cleared = 0;
    int uncovered = 0;
    for (int i = 0; i < trials; i++) {
      Orbit first = Encounters.orbit(a, e, 50, random.nextDouble(360));
      Vector3D kick =
          gaussian(random).normalize().scalarMultiply(share * first.getVelocity().getNorm());
      Orbit second = kicked(first, kick.orthogonal().scalarMultiply(10), kick);
      double time = random.nextDouble(-0.45, 0.45) * first.getKeplerianPeriod();
      var one = new ElementErrors(GOOD.on(first.shiftedBy(time)));
      var two = new ElementErrors(new Sigmas(20, 500, 20).on(second.shiftedBy(time)));
      double truth =
          Model.CURVED
              .getLikelihood(
                  Conjunction.of(
                      GOOD.on(first.shiftedBy(time)), GOOD.on(second.shiftedBy(time)), 10))
              .getEstimate();
      assertTrue(truth < 10.001);
      Inference inference =
          Inference.of(
              Model.CURVED.getLikelihood(
                  Conjunction.of(
                      one.report(one.draw(random), 0), two.report(two.draw(random), 0), 10)));
      cleared += inference.getPValue(Method.EXACT, 10) <= 0.1 ? 1 : 0;
      Interval interval = inference.getInterval(Method.EXACT, 0.9);
      uncovered += truth < interval.getLower() || truth > interval.getUpper() ? 1 : 0;
    }
    assertTrue(cleared <= 0.1 * trials && uncovered <= 0.1 * trials, cleared + " and " + uncovered);
  }

  /** The limits are three standard errors either way, so 1% sampling puts them 6% apart. */
  @Test
  void onlyAPcThatIsNegligibleBesideGrossErrorsIsSampledRoughly() {
    Orbit trailing = LOW.shiftedBy(-0.03);
    var behind =
        GOOD.on(
            Encounters.orbit(
                new PVCoordinates(
                    trailing.getPosition(), trailing.getPVCoordinates().getVelocity()),
                LOW.getDate()));
    var sure = Conjunction.of(GOOD.on(LOW), behind, 5);
    var doubtful = Conjunction.of(GOOD.on(LOW), behind.withGrossErrorRate(0.9), 5);
    ConjunctionAssessor lax = DEFAULTS.withLevel(0.9).withPcThreshold(0.9);
    ProbabilityOfCollision fine = lax.assess(sure).getProbabilityOfCollision();
    ProbabilityOfCollision rough = lax.assess(doubtful).getProbabilityOfCollision();
    assertTrue(fine.getValue() > 1e-6 && fine.getValue() < 0.009, "Pc " + fine.getValue());
    assertTrue(fine.getUpperLimit() <= 1.03 * fine.getValue());
    assertTrue(rough.getUpperLimit() > 1.03 * rough.getValue());
    assertTrue(rough.getLowerLimit() < fine.getValue() && fine.getValue() < rough.getUpperLimit());
    assertEquals(fine.getValue(), pc(DEFAULTS.assess(doubtful)), 0.03 * fine.getValue());
    assertTrue(
        DEFAULTS.assess(doubtful).getProbabilityOfCollision().getUpperLimit()
            <= 1.03 * pc(DEFAULTS.assess(doubtful)));
  }

  @Test
  void aSteadyOrSeparatingPairIsClear() {
    for (Orbit other : List.of(ahead(LOW, 5000), faster(ahead(LOW, 5000), 1 - 1e-5))) {
      Assessment assessment = DEFAULTS.assess(Conjunction.of(GOOD.on(LOW), GOOD.on(other), 10));
      assertEquals(Verdict.CLEAR, assessment.getVerdict(), assessment.getWarnings().toString());
      TimeInterval window = assessment.getWindow().orElseThrow();
      assertEquals(
          Math.min(LOW.getKeplerianPeriod(), other.getKeplerianPeriod()), window.duration(), 1e-6);
      Interval now =
          assessment.getDecidingResult().getInferenceAt(DATE).getInterval(Method.EXACT, 0.95);
      assertTrue(
          4700 < now.getLower()
              && now.getLower() < 5000
              && 5000 < now.getUpper()
              && now.getUpper() < 5300,
          now.toString());
      assertRefused(
          () -> assessment.getDecidingResult().getInferenceAt(DATE.shiftedBy(1e4)), "window");
    }
  }

  @Test
  void zeroRelativeVelocityIsAssessed() {
    Orbit beside =
        kicked(
            LOW,
            LOW.getPVCoordinates().getMomentum().normalize().scalarMultiply(500),
            Vector3D.ZERO);
    var event = Conjunction.of(GOOD.on(LOW), GOOD.on(beside), 10);
    assertEquals(0, event.getRelativeSpeed());
    assertEquals(500, event.getMissDistance(), 1e-6);
    // Side by side now, their planes cross a quarter of an orbit away.
    Assessment assessment = DEFAULTS.assess(event);
    assertEquals(Verdict.HIGH_RISK, assessment.getVerdict());
    double time = assessment.getDecidingResult().getApproachDate().durationFrom(DATE);
    assertEquals(LOW.getKeplerianPeriod() / 4, Math.abs(time), 10);
    assertEquals(Verdict.CLEAR, DEFAULTS.withWindow(600).assess(event).getVerdict());
  }

  @Test
  void theWindowSettingLeavesFastPassesAlone() {
    Assessment fast = DEFAULTS.withWindow(600).assess(Samples.clear());
    assertTrue(fast.getWindow().isEmpty());
    assertEquals(DEFAULTS.assess(Samples.clear()).getPValue(), fast.getPValue());
  }

  /** Two orbits that cross do so twice: here safely, and half an orbit later in a direct hit. */
  @Test
  void aFastPairGetsTheWindowThatHoldsItsNextApproach() {
    Orbit circle = Encounters.orbit(7078e3, 0, 98, 0);
    Orbit hit =
        kicked(
            crossing(circle, 2, 0),
            Vector3D.ZERO,
            circle.getVelocity().normalize().scalarMultiply(0.2));
    double half = circle.getKeplerianPeriod() / 2;
    Conjunction event =
        Encounters.atApproach(circle.shiftedBy(-half), GOOD, hit.shiftedBy(-half), GOOD, 10);
    assertEquals(Verdict.CLEAR, DEFAULTS.withWindow(half - 100).assess(event).getVerdict());
    Assessment longer = DEFAULTS.withWindow(half + 100).assess(event);
    assertEquals(Verdict.HIGH_RISK, longer.getVerdict());
    assertEquals(0, longer.getDecidingResult().getApproachDate().durationFrom(DATE), 1);
  }

  @Test
  void straightLinesNeverClearASlowPair() {
    var event = Conjunction.of(GOOD.on(LOW), GOOD.on(crossing(LOW, 0.1, 2000)), 10);
    assertEquals(Verdict.CLEAR, DEFAULTS.assess(event).getVerdict());
    Assessment plane = DEFAULTS.withModel(Model.PLANE).assess(event);
    assertEquals(Verdict.UNRESOLVED, plane.getVerdict());
    assertTrue(warning(plane, Code.SLOW_PAIR_UNCHECKED).changedVerdict());
  }

  /** The triage calls an event passed at the end of its span, whichever model assessed it. */
  @Test
  void theSpanOfStatesFarFromTcaHoldsTheClosestApproach() {
    var early =
        Conjunction.of(
            GOOD.on(LOW.shiftedBy(-300)), GOOD.on(crossing(LOW, 90, 0).shiftedBy(-300)), 10);
    assertTrue(DEFAULTS.assess(early).getSpan().contains(DATE));
    assertTrue(DEFAULTS.withModel(Model.PLANE).assess(early).getSpan().contains(DATE));
  }

  /** The secondary trails by 5 km until a burn, after which it is on a collision course. */
  @Test
  void aFollowedPairIsFollowedThroughItsBurn() {
    Orbit hit = kicked(LOW.shiftedBy(4000), Vector3D.ZERO, new Vector3D(1.5, -1, 2));
    Orbit atBurn = hit.shiftedBy(-1500);
    Orbit coasting =
        kicked(
            atBurn,
            Vector3D.ZERO,
            LOW.shiftedBy(2500).getVelocity().subtract(atBurn.getVelocity()));
    Function<AbsoluteDate, ObjectState> primary =
        date -> GOOD.on(LOW.shiftedBy(date.durationFrom(DATE)));
    Function<AbsoluteDate, ObjectState> secondary =
        date ->
            GOOD.on(
                (date.isBefore(atBurn) ? coasting : atBurn).shiftedBy(date.durationFrom(atBurn)));
    var event = Conjunction.of(primary.apply(DATE), secondary.apply(DATE), 10);
    var window = TimeInterval.of(DATE, DATE.shiftedBy(5000));
    assertEquals(Verdict.CLEAR, DEFAULTS.assess(event.withWindow(window)).getVerdict());

    Assessment followed = DEFAULTS.assess(event.following(primary, secondary, window));
    assertEquals(0, followed.getInference().getEstimate(), 1e-3);
    assertEquals(4000, followed.getDecidingResult().getApproachDate().durationFrom(DATE), 0.01);
    // The pass is brief, so the classical Pc at its own date is the answer.
    AbsoluteDate tca = hit.getDate();
    double classical =
        new Laas2015()
            .compute(
                primary.apply(tca).getOrbit(),
                primary.apply(tca).getCovariance(),
                kicked(hit, new Vector3D(0, 0, 1e-3), Vector3D.ZERO),
                secondary.apply(tca).getCovariance(),
                10)
            .getValue();
    assertRelative(classical, pc(followed), 0.04, "Pc");
  }

  /** The matrix as it stands would be impossible beside the later, smaller covariances. */
  @Test
  void aFollowedPairKeepsItsCorrelation() {
    Function<AbsoluteDate, Sigmas> sigmas = date -> GOOD.times(1 - date.durationFrom(DATE) / 4000);
    Function<AbsoluteDate, ObjectState> primary =
        date -> sigmas.apply(date).on(LOW.shiftedBy(date.durationFrom(DATE)));
    Function<AbsoluteDate, ObjectState> secondary =
        date -> sigmas.apply(date).on(ahead(LOW, 5000).shiftedBy(date.durationFrom(DATE)));
    Conjunction event =
        Conjunction.of(primary.apply(DATE), secondary.apply(DATE), 10)
            .following(primary, secondary, TimeInterval.of(DATE, DATE.shiftedBy(3000)));
    RealMatrix half = event.getPrimary().getCovariance().getMatrix().scalarMultiply(0.5);
    // A correlation of one half halves the relative variances.
    assertRelative(
        Math.sqrt(2) * DEFAULTS.assess(event).getMargin().getFactor(),
        DEFAULTS.assess(event.withCrossCovariance(half)).getMargin().getFactor(),
        0.1,
        "margin");
  }

  @Test
  void aFaultAnywhereInAFollowedWindowCounts() {
    Orbit other = ahead(LOW, 5000);
    Function<AbsoluteDate, ObjectState> primary =
        date -> GOOD.on(LOW.shiftedBy(date.durationFrom(DATE)));
    Function<UnaryOperator<ObjectState>, Assessment> withLater =
        change -> {
          Function<AbsoluteDate, ObjectState> secondary =
              date -> {
                ObjectState state = GOOD.on(other.shiftedBy(date.durationFrom(DATE)));
                return date.durationFrom(DATE) > 3000 ? change.apply(state) : state;
              };
          return DEFAULTS.assess(
              Conjunction.of(primary.apply(DATE), secondary.apply(DATE), 10)
                  .following(primary, secondary, TimeInterval.of(DATE, DATE.shiftedBy(4000))));
        };
    assertEquals(Verdict.CLEAR, withLater.apply(state -> state).getVerdict());
    assertEquals(
        List.of(Code.ALLOWANCE),
        codes(withLater.apply(state -> state.withAllowance(Allowance.of(Cause.BURN, 4900)))));
    assertEquals(
        Verdict.UNRESOLVED,
        withLater
            .apply(state -> state.withWarning(Warning.of(Code.UNBOUNDED_ERROR, "is lost.")))
            .getVerdict());
    assertNotEquals(
        Verdict.CLEAR,
        withLater.apply(state -> new Sigmas(5, 4000, 5).on(state.getOrbit())).getVerdict());
  }

  /** The truth is Orekit's numerical propagation with the Earth's oblateness. */
  @Test
  void theJ2ThatAMessageLeavesOutIsAllowedFor() {
    Orbit other = kicked(LOW, Vector3D.ZERO, new Vector3D(4, -6, 5));
    var tight = new Sigmas(0.2, 0.2, 0.2);
    AbsoluteDate earlier = DATE.shiftedBy(-2500);
    Orbit first =
        Encounters.orbit(Orbits.numerical(LOW).propagate(earlier).getPVCoordinates(), earlier);
    Orbit second =
        Encounters.orbit(Orbits.numerical(other).propagate(earlier).getPVCoordinates(), earlier);
    Assessment assessment = DEFAULTS.assess(Conjunction.of(tight.on(first), tight.on(second), 1));
    assertTrue(assessment.getPValue() < 1e-4, "two-body orbits alone would clear the hit");
    assertEquals(Verdict.UNRESOLVED, assessment.getVerdict());
    assertEquals(Optional.of(Cause.DYNAMICS), assessment.getAllowance().getLargestCause());
  }

  /** Student's squared length is an F variable; Laplace's tail is (1 + x) exp(−x), x = √2 r. */
  @Test
  void heavyTailsHaveTheirOwnWindowTests() {
    for (double r : new double[] {0.3, 2, 6}) {
      assertRelative(
          1 - new FDistribution(3, 5).cumulativeProbability(r * r * 5 / 9),
          ErrorLaw.studentT(5).getWindowPValue(r),
          1e-9,
          "Student");
      double x = Math.sqrt(2) * r;
      assertRelative((1 + x) * Math.exp(-x), ErrorLaw.LAPLACE.getWindowPValue(r), 1e-9, "Laplace");
    }
  }
}
