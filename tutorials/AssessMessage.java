import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.files.ConjunctionMessage;
import dev.nearmiss.files.MessageReader;
import dev.nearmiss.inference.Interval;
import dev.nearmiss.inference.Method;
import java.nio.file.Path;

/** Assesses the conjunction messages in a file: the one given, or a sample. */
public class AssessMessage {
  public static void main(String[] args) {
    Path file = Path.of(args.length > 0 ? args[0] : "tutorials/data/diluted.cdm");
    for (ConjunctionMessage message : MessageReader.withDefaults().read(file)) {
      Assessment assessment = ConjunctionAssessor.withDefaults().assess(message.getConjunction());
      Interval miss = assessment.getInference().getInterval(Method.EXACT, 0.95);

      System.out.println("Verdict: " + assessment.getVerdict());
      System.out.printf("Pc: %.2e%n", assessment.getProbabilityOfCollision().getValue());
      System.out.printf("p: %.2e%n", assessment.getPValue());
      System.out.printf("Miss: %.0f m%n", assessment.getConjunction().getMissDistance());
      System.out.printf("95%% interval: %.0f to %.0f m%n", miss.getLower(), miss.getUpper());
      assessment.getWarnings().forEach(System.out::println);
    }
  }
}
