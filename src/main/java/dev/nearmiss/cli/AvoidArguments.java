package dev.nearmiss.cli;

import dev.nearmiss.report.internal.content.AvoidCommand;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/**
 * Builds the {@code avoid} command that a report suggests, from the arguments of the current run.
 */
final class AvoidArguments {
  /** The options that change no verdict. */
  private static final Set<String> OUTPUT_ONLY =
      Set.of(
          "--format",
          "--output",
          "--threads",
          "--confidence",
          "--compare",
          "--fail-on",
          "--group",
          "--show");

  /** The options of a screening that {@code avoid} lacks, or reads in another way. */
  private static final Set<String> OF_SCREENING = Set.of("--from", "--to", "--distance", "--fleet");

  private AvoidArguments() {}

  /** The command to suggest after {@code assess}. */
  static AvoidCommand of(CommandSpec command) {
    return new AvoidCommand(options(command, Set.of()), null);
  }

  /**
   * The command to suggest after {@code screen}. It plans from the ephemerides themselves, because
   * a message cannot describe a slow pair.
   *
   * @param ours the option and the path that name the primaries
   * @param others the paths of all that they were screened against
   */
  static AvoidCommand ofScreening(
      CommandSpec command, List<String> ours, List<Path> others, AvoidCommand.Screening screening) {
    List<String> words = new ArrayList<>(ours);
    others.forEach(path -> words.addAll(List.of("--against", path.toString())));
    var dropped = new HashSet<>(OF_SCREENING);
    if (screening.radiusFromFleet()) {
      dropped.addAll(List.of("--hbr", "--default-hbr", "--scale-sigma"));
    }
    words.addAll(options(command, dropped));
    return new AvoidCommand(List.copyOf(words), screening);
  }

  private static List<String> options(CommandSpec command, Set<String> dropped) {
    ParseResult given = command.commandLine().getParseResult();
    return command.options().stream()
        .filter(given::hasMatchedOption)
        .filter(
            one -> !OUTPUT_ONLY.contains(one.longestName()) && !dropped.contains(one.longestName()))
        .flatMap(option -> words(option).stream())
        .toList();
  }

  private static List<String> words(OptionSpec option) {
    return option.arity().max() == 0
        ? List.of(option.longestName())
        : option.originalStringValues().stream()
            .flatMap(value -> List.of(option.longestName(), value).stream())
            .toList();
  }
}
