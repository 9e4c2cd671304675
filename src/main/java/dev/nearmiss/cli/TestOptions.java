package dev.nearmiss.cli;

import static dev.nearmiss.cli.UsageException.blaming;

import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.encounter.Model;
import dev.nearmiss.inference.ErrorLaw;
import dev.nearmiss.inference.Method;
import dev.nearmiss.internal.Check;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose the model, the test and their limits. */
final class TestOptions {
  /** The values of {@code --model}. */
  enum ModelChoice {
    AUTO,
    PLANE,
    RECTILINEAR,
    CURVED
  }

  @Option(
      names = "--threshold",
      paramLabel = "M",
      converter = Quantities.Length.class,
      description = "The miss distance to test, in metres (default: the hard-body radius).")
  private @Nullable Double threshold;

  @Option(
      names = "--level",
      paramLabel = "P",
      description = "The greatest p-value that is CLEAR (default: 1e-4).")
  private double level = ConjunctionAssessor.withDefaults().getLevel();

  @Option(
      names = "--pc-threshold",
      paramLabel = "P",
      description = "The least Pc that is HIGH_RISK (default: 1e-4).")
  private double pcThreshold = ConjunctionAssessor.withDefaults().getPcThreshold();

  @Option(
      names = "--model",
      paramLabel = "MODEL",
      description =
          "auto (the default: curved), plane, rectilinear or curved. Where one does not apply, the plane decides, with a warning.")
  private ModelChoice model = ModelChoice.AUTO;

  @Option(
      names = "--method",
      paramLabel = "METHOD",
      description = "The deciding test: exact (the default), modified-root, root or wald.")
  private Method method = Method.EXACT;

  @Option(
      names = "--errors",
      paramLabel = "LAW",
      description =
          "The errors' law in the exact test: normal (the default), laplace or student-t:DEGREES, such as student-t:5.")
  private ErrorLaw errors = ErrorLaw.NORMAL;

  ConjunctionAssessor assessor() {
    blaming("--level", () -> Check.probability("the level", level));
    blaming("--pc-threshold", () -> Check.probability("the Pc threshold", pcThreshold));
    ConjunctionAssessor normal =
        ConjunctionAssessor.withDefaults()
            .withLevel(level)
            .withPcThreshold(pcThreshold)
            .withModel(model == ModelChoice.AUTO ? Model.CURVED : Model.valueOf(model.name()))
            .withMethod(method);
    ConjunctionAssessor assessor = blaming("--errors", () -> normal.withErrorLaw(errors));
    Double distance = threshold;
    return distance == null
        ? assessor
        : blaming("--threshold", () -> assessor.withThreshold(distance));
  }
}
