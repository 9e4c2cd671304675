package dev.nearmiss.cli;

import dev.nearmiss.report.internal.content.AvoidCommand;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** Repeats a run's arguments in the command that a report tells the user to run next. */
final class Repetition {
  /** The options that change no verdict. */
  private static final Set<String> OUTWARD =
      Set.of(
          "--format",
          "--output",
          "--threads",
          "--confidence",
          "--compare",
          "--fail-on",
          "--group",
          "--show");

  /** The options whose effect a written CDM already has, or which only a screening knows. */
  private static final Set<String> SPENT =
      Set.of(
          "--hbr",
          "--default-hbr",
          "--scale-sigma",
          "--from",
          "--to",
          "--distance",
          "--sigma",
          "--history",
          "--exclude");

  private Repetition() {}

  static AvoidCommand of(CommandSpec command) {
    CommandLine line = command.commandLine();
    ParseResult given = line.getParseResult();
    boolean screens = command.name().equals("screen");
    List<String> screening = new ArrayList<>();
    List<String> options = new ArrayList<>();
    if (screens) {
      command.positionalParameters().forEach(each -> screening.addAll(each.originalStringValues()));
    }
    for (OptionSpec option : command.options()) {
      String name = option.longestName();
      if (given.hasMatchedOption(option) && !OUTWARD.contains(name)) {
        if (screens) {
          screening.addAll(words(option));
        }
        if (!screens || !SPENT.contains(name)) {
          options.addAll(words(option));
        }
      }
    }
    return new AvoidCommand(List.copyOf(screening), List.copyOf(options));
  }

  private static List<String> words(OptionSpec option) {
    return option.arity().max() == 0
        ? List.of(option.longestName())
        : option.originalStringValues().stream()
            .flatMap(value -> List.of(option.longestName(), value).stream())
            .toList();
  }
}
