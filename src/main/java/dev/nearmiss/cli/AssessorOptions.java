package dev.nearmiss.cli;

import static dev.nearmiss.cli.UsageException.blaming;

import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.SharedDrag;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that decide a verdict. */
final class AssessorOptions {
  private static final long DEFAULT_SEED = 1;

  @Mixin private TestOptions testOptions;

  @Option(
      names = "--shared-drag",
      paramLabel = "READING",
      description =
          "Whether the objects share the drag error that a message states: on, off, or both (the default), when the worse verdict decides.")
  private SharedDrag sharedDrag = SharedDrag.BOTH;

  @Option(
      names = "--scale-sigma",
      paramLabel = "K[,K]",
      description =
          "A factor on both objects' standard deviations, or one for the primary's and one for the secondary's.")
  private String scale = "1";

  @Option(
      names = "--simulate",
      description = "Check each Pc by Monte Carlo. If the two disagree, the larger decides.")
  private boolean simulate;

  @Option(names = "--seed", paramLabel = "N", description = "The seed of --simulate (default: 1).")
  private @Nullable Long seed;

  ConjunctionAssessor assessor() {
    if (seed != null && !simulate) {
      throw new UsageException("--seed: has no use without --simulate");
    }
    ConjunctionAssessor assessor = scaled(testOptions.assessor().withSharedDrag(sharedDrag));
    return simulate
        ? assessor.withSimulation(Objects.requireNonNullElse(seed, DEFAULT_SEED))
        : assessor;
  }

  private ConjunctionAssessor scaled(ConjunctionAssessor assessor) {
    String[] factors = scale.split(",", 2);
    try {
      double first = Double.parseDouble(factors[0]);
      double second = Double.parseDouble(factors[factors.length - 1]);
      return blaming("--scale-sigma", () -> assessor.withSigmaScale(first, second));
    } catch (NumberFormatException e) {
      throw new UsageException("--scale-sigma: '" + scale + "' is not like 2, or like 1,3");
    }
  }
}
