import dev.nearmiss.inference.EncounterPlane;
import dev.nearmiss.inference.ErrorLaw;
import dev.nearmiss.inference.Inference;
import dev.nearmiss.inference.Losses;
import dev.nearmiss.inference.Method;
import java.util.List;
import org.hipparchus.distribution.continuous.NormalDistribution;

/** Priors, losses, pooling and heavy tails, on a miss vector and its errors, with no orbit. */
public final class BayesAndDecisions {
  public static void main(String[] args) {
    EncounterPlane seen = EncounterPlane.of(70, 50, 14, 10);
    Inference inference = Inference.of(seen);
    double radius = 40;
    double p = inference.getPValue(Method.EXACT, radius);

    // Pc is the posterior probability under a flat prior; a normal prior just updates the plane.
    EncounterPlane prior = EncounterPlane.of(0, 0, 100, 100);
    double flat = seen.getProbabilityOfCollision(radius).getValue();
    double informed = seen.withNormalPrior(prior).getProbabilityOfCollision(radius).getValue();
    // Any other prior goes in as the logarithm of its density. This is the same normal one.
    double root = inference.getBayesianRoot(radius, x -> -(x[0] * x[0] + x[1] * x[1]) / 2e4);
    var normal = new NormalDistribution();
    System.out.println("Posterior probability of a collision");
    print("flat prior, exact", flat);
    print("flat prior, r*B", normal.cumulativeProbability(-inference.getBayesianRoot(radius)));
    print("normal prior, exact", informed);
    print("normal prior, r*B", normal.cumulativeProbability(-root));

    // A collision costs 10,000 times as much as a manoeuvre, needed or not.
    Losses losses = Losses.of(10_000, 1, 1);
    System.out.println("Decision: " + (p > losses.getLevel() ? "manoeuvre" : "wait"));
    print("level", losses.getLevel());
    print("p", p);
    print("loss of waiting", losses.getExpectedLossOfWaiting(p));
    print("loss of manoeuvring", losses.getExpectedLossOfManoeuvring(p));

    // Only independent tracking may be pooled. Successive messages are not independent.
    Inference pooled = Inference.pooled(List.of(seen, EncounterPlane.of(60, -55, 20, 12)));
    System.out.println("p by the modified root");
    print("one observation", inference.getPValue(Method.MODIFIED_ROOT, radius));
    print("both pooled", pooled.getPValue(Method.MODIFIED_ROOT, radius));

    System.out.println("p by the exact test");
    print("normal errors", p);
    print(
        "Student t errors",
        Inference.of(seen, ErrorLaw.studentT(5)).getPValue(Method.EXACT, radius));
    print("Laplace errors", Inference.of(seen, ErrorLaw.LAPLACE).getPValue(Method.EXACT, radius));
  }

  private static void print(String label, double value) {
    System.out.printf("  %-20s %.3e%n", label, value);
  }
}
