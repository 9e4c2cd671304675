package dev.nearmiss.cli;

import java.util.List;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Lists a command's options in {@code --help}: the everyday ones first, and those for research
 * last.
 */
final class OptionHelp {

  private static final List<String> OCCASIONAL =
      List.of(
          "--pc-threshold",
          "--level",
          "--threshold",
          "--scale-sigma",
          "--default-hbr",
          "--window",
          "--group",
          "--orekit-data",
          "--threads",
          "--help",
          "--version");

  private static final List<String> RESEARCH =
      List.of(
          "--model",
          "--method",
          "--errors",
          "--shared-drag",
          "--confidence",
          "--compare",
          "--simulate",
          "--seed");

  private OptionHelp() {}

  static String list(Help help) {
    List<OptionSpec> all = help.commandSpec().options();
    if (help.commandSpec().parent() == null) {
      return help.optionList();
    }
    List<OptionSpec> occasional = named(all, OCCASIONAL);
    List<OptionSpec> research = named(all, RESEARCH);
    List<OptionSpec> everyday =
        all.stream().filter(one -> !occasional.contains(one) && !research.contains(one)).toList();
    return section(help, "Everyday options", everyday)
        + section(help, "Limits, data and running", occasional)
        + section(help, "Research options", research);
  }

  private static List<OptionSpec> named(List<OptionSpec> options, List<String> names) {
    return names.stream()
        .flatMap(name -> options.stream().filter(option -> option.longestName().equals(name)))
        .toList();
  }

  private static String section(Help help, String heading, List<OptionSpec> options) {
    return options.isEmpty()
        ? ""
        : help.createHeading("%n" + heading + ":%n") + help.optionListExcludingGroups(options);
  }
}
