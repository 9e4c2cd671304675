package dev.nearmiss.inference;

import static dev.nearmiss.testing.Close.assertRefused;
import static dev.nearmiss.testing.Close.assertRelative;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The exact test against the Rice law and against simulation. */
class ExactTestTest {
  /** Marcum's Q₁(a, b), as a Poisson mixture of chi-squared tails. */
  private static double rice(double a, double b) {
    double sum = 0;
    for (int k = 0; k < 900; k++) {
      double weight = Math.exp(k * Math.log(a * a / 2) - a * a / 2 - Gamma.logGamma(k + 1));
      sum += weight * Gamma.regularizedGammaQ(k + 1, b * b / 2);
    }
    return sum;
  }

  @Property(seed = "1", tries = 200)
  void aRoundCovarianceGivesTheRiceLaw(
      @ForAll @DoubleRange(min = 0.01, max = 15) double radius,
      @ForAll @DoubleRange(min = 0.01, max = 30) double root) {
    double miss = radius + root;
    Inference inference = Inference.of(EncounterPlane.of(0.6 * miss, 0.8 * miss, 1, 1));
    assertRelative(rice(radius, miss), inference.getPValue(Method.EXACT, radius), 1e-7, "p");
  }

  @Test
  void tailsKeepTheirDigitsToTheEndOfTheDoubles() {
    Inference inference = Inference.of(EncounterPlane.of(38, 0, 1, 1));
    assertRelative(rice(1, 38), inference.getPValue(Method.EXACT, 1), 1e-7, "exact");
    // Φ(−37), from tables of the normal law.
    assertRelative(5.7255712225e-300, inference.getPValue(Method.ROOT, 1), 1e-9, "root");
    Inference far = Inference.of(EncounterPlane.of(0, 1e7, 1e4, 1e-2));
    assertEquals(0, far.getPValue(Method.EXACT, 100));
    assertRelative(1e9 - 1e4, far.getPivot(Method.EXACT, 100), 1e-9, "pivot");
  }

  /** The share of observations of a truth on the circle whose root exceeds a value. */
  private static double simulatedTail(Geometry g, double angle, double root, int samples) {
    var random = new Random(7);
    int beyond = 0;
    for (int i = 0; i < samples; i++) {
      double x1 = g.psi() * Math.cos(angle) + g.d1() * random.nextGaussian();
      double x2 = g.psi() * Math.sin(angle) + g.d2() * random.nextGaussian();
      beyond +=
          Inference.of(EncounterPlane.of(x1, x2, g.d1(), g.d2())).getPivot(Method.ROOT, g.psi())
                  > root
              ? 1
              : 0;
    }
    return (double) beyond / samples;
  }

  @Property(seed = "2", tries = 40)
  void theTailIsThatOfTheTipWhichIsLeastFavourable(@ForAll long seed) {
    var random = new Random(seed);
    Geometry g = Geometry.random(random);
    double root = random.nextDouble(0.3, 2.5);
    double tail =
        Math.exp(ExactTail.logTail(g.psi() / g.d1(), g.psi() / g.d2(), root, ErrorLaw.NORMAL));
    int samples = 20_000;
    double allowed = 4 * Math.sqrt(tail * (1 - tail) / samples);
    assertEquals(tail, simulatedTail(g, Math.PI / 2, root, samples), allowed);
    for (double angle : new double[] {0, 0.8, 1.3, 1.5}) {
      assertTrue(simulatedTail(g, angle, root, samples) <= tail + allowed, g + " at " + angle);
    }
  }

  @ParameterizedTest
  @CsvSource({"student, 2000, 10", "student, 10, 10", "laplace, 2000, 3", "laplace, 15, 10"})
  void heavyTailedTestsHoldTheirLevelWhereTheNormalOneDoesNot(String name, double d1, double d2) {
    boolean student = name.equals("student");
    ErrorLaw law = student ? ErrorLaw.studentT(4) : ErrorLaw.LAPLACE;
    // Both have unit mean: 2/χ²₄, and an exponential variable.
    ToDoubleFunction<Random> variance =
        r -> student ? 1 / (r.nextExponential() + r.nextExponential()) : r.nextExponential();
    var random = new Random(11);
    int samples = 40_000;
    double level = 0.005;
    int heavy = 0;
    int normal = 0;
    for (int i = 0; i < samples; i++) {
      double scale = Math.sqrt(variance.applyAsDouble(random));
      var plane =
          EncounterPlane.of(
              scale * d1 * random.nextGaussian(), 10 + scale * d2 * random.nextGaussian(), d1, d2);
      if (Inference.of(plane).getPValue(Method.ROOT, 10) <= level) {
        heavy += Inference.of(plane, law).getPValue(Method.EXACT, 10) <= level ? 1 : 0;
        normal += Inference.of(plane).getPValue(Method.EXACT, 10) <= level ? 1 : 0;
      }
    }
    double expected = samples * level;
    assertTrue(
        heavy <= expected + 3 * Math.sqrt(expected) && heavy > expected / 3, "rejected " + heavy);
    assertTrue(normal > 2 * expected, "rejected " + normal);
  }

  /** A huge circle is a line, so the tail is one component's: Hipparchus's t, or exp(−√2 r)/2. */
  @Test
  void heavyTailsAndTheirIntervalsOnAHalfPlane() {
    var plane = EncounterPlane.of(1e7 + 3, 0, 1, 1);
    Inference student = Inference.of(plane, ErrorLaw.studentT(5));
    var t = new TDistribution(5);
    double scale = Math.sqrt(3.0 / 5);
    assertRelative(
        t.cumulativeProbability(-3 / scale), student.getPValue(Method.EXACT, 1e7), 1e-5, "t");
    double half = scale * t.inverseCumulativeProbability(0.975);
    assertEquals(1e7 + 3 - half, student.getInterval(Method.EXACT, 0.95).getLower(), 2e-3);
    assertEquals(1e7 + 3 + half, student.getInterval(Method.EXACT, 0.95).getUpper(), 2e-3);
    double laplace = Inference.of(plane, ErrorLaw.LAPLACE).getPValue(Method.EXACT, 1e7);
    assertRelative(Math.exp(-3 * Math.sqrt(2)) / 2, laplace, 1e-5, "Laplace");
    assertRefused(() -> ErrorLaw.studentT(2), "above 2", "2.0");
  }
}
