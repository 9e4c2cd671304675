package dev.nearmiss.cli;

import dev.nearmiss.Verdict;
import dev.nearmiss.report.internal.content.Style;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that hides the milder results. */
final class ShowOption {

  @Option(
      names = "--show",
      paramLabel = "VERDICT",
      description =
          "high-risk, unresolved or clear: list only results with that verdict or a worse one (default: all, but text counts a long list of CLEAR ones).")
  private @Nullable Verdict mildest;

  Style applyTo(Style style) {
    return style.withMildest(mildest);
  }
}
