package dev.nearmiss.cli;

import dev.nearmiss.Verdict;
import dev.nearmiss.report.internal.content.Style;
import org.jspecify.annotations.Nullable;
import org.orekit.data.DataContext;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of the commands that report on many events. */
final class BatchOptions {
  /** The values of {@code --fail-on}. */
  enum FailOn {
    HIGH_RISK,
    UNRESOLVED
  }

  @Option(
      names = "--confidence",
      paramLabel = "P",
      description = "The coverage of the intervals (default: 0.95).")
  private double confidence = Style.DEFAULT_CONFIDENCE;

  @Option(names = "--compare", description = "Also show what each of Orekit's Pc methods gives.")
  private boolean compare;

  @Option(
      names = "--fail-on",
      paramLabel = "VERDICT",
      description =
          "high-risk or unresolved: exit with 3 if any result has that verdict or a worse one.")
  private @Nullable FailOn failOn;

  @Option(
      names = "--group",
      paramLabel = "UNIT",
      description =
          "events or messages (default: events in text and HTML, else messages). With events, --fail-on ignores superseded messages.")
  private Style.@Nullable Grouping grouping;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  Style style(DataContext context) {
    return UsageException.blaming(
            "--confidence", () -> Style.of(context).withConfidence(confidence))
        .withComparison(compare)
        .withGrouping(grouping)
        .withAvoid(AvoidArguments.of(command));
  }

  /** Whether {@code --fail-on} is to ignore superseded messages. */
  boolean judgesEvents() {
    return grouping == Style.Grouping.EVENTS;
  }

  boolean failsOn(Verdict verdict) {
    return failOn != null && !Verdict.valueOf(failOn.name()).isGraverThan(verdict);
  }
}
