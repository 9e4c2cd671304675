import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.PcAttempt;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.files.MessageReader;
import java.nio.file.Path;

/** Puts Nearmiss's Pc and p beside each of Orekit's Pc methods, on three kinds of event. */
public class ComparePcMethods {
  public static void main(String[] args) {
    compare("iridium-cosmos.cdm", "A fast, well-tracked pass: the exact methods agree.");
    compare(
        "diluted.cdm", "Poor tracking: every Pc is small, but p shows that this proves nothing.");
    compare("curved.cdm", "A curved encounter: Orekit's methods all assume a straight line.");
  }

  static void compare(String file, String lesson) {
    Path path = Path.of("tutorials/data", file);
    Conjunction conjunction = MessageReader.withDefaults().read(path).get(0).getConjunction();
    Assessment assessment = ConjunctionAssessor.withDefaults().assess(conjunction);

    System.out.println(lesson);
    // Alfriend1999Max is an upper bound over covariances, and not a probability of this event.
    for (PcAttempt attempt : assessment.comparePcMethods()) {
      System.out.printf(
          "  %-16s %s%n",
          attempt.getMethodName(),
          attempt
              .getResult()
              .map(pc -> String.format("%.3e", pc.getValue()))
              .orElseGet(() -> "failed: " + attempt.getFailure().orElseThrow()));
    }
    System.out.printf(
        "  %-16s %.3e  p %.3e  %s, by the %s model%n",
        "Nearmiss",
        assessment.getProbabilityOfCollision().getValue(),
        assessment.getPValue(),
        assessment.getVerdict(),
        assessment.getModel());
  }
}
