package example;

import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.files.MessageReader;
import dev.nearmiss.inference.Method;
import java.nio.file.Path;

/** Assesses the first message of a file, with nothing but the library and Orekit. */
public final class Assess {
  private Assess() {}

  public static void main(String[] args) {
    Path file = Path.of(args[0]);
    Conjunction conjunction = MessageReader.withDefaults().read(file).get(0).getConjunction();
    Assessment assessment = ConjunctionAssessor.withDefaults().assess(conjunction);
    System.out.println(assessment.getVerdict() + ", p = " + assessment.getPValue());
    System.out.println("Pc = " + assessment.getProbabilityOfCollision().getValue());
    System.out.println(assessment.getInference().getInterval(Method.EXACT, 0.95));
    assessment.getWarnings().forEach(System.out::println);
  }
}
