package dev.nearmiss.report.internal.content;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * How to plan a burn with the settings of this run.
 *
 * @param screening the arguments that repeat a screening, or none if messages were assessed
 * @param options the options that {@code avoid} needs to reach the same verdicts
 */
public record AvoidCommand(List<String> screening, List<String> options) {
  /** For a report that no command made. */
  public static final AvoidCommand PLAIN = new AvoidCommand(List.of(), List.of());

  private static final Pattern BARE = Pattern.compile("[\\p{L}\\p{N}_@%+=:,./-]+");

  /** The words of the command, quoted for a POSIX shell; none if there is nothing it could read. */
  public List<String> words(List<String> inputs) {
    List<String> words = new ArrayList<>();
    if (!screening.isEmpty()) {
      words.addAll(List.of("nearmiss", "screen"));
      screening.forEach(argument -> words.add(quoted(argument)));
      words.addAll(List.of("--format", "cdm", "|", "nearmiss", "avoid", "-"));
    } else if (inputs.isEmpty()) {
      return words;
    } else {
      words.addAll(List.of("nearmiss", "avoid"));
      inputs.forEach(input -> words.add(quoted(input.matches("-.+") ? "./" + input : input)));
    }
    options.forEach(option -> words.add(quoted(option)));
    return words;
  }

  private static String quoted(String argument) {
    return BARE.matcher(argument).matches()
        ? argument
        : "'" + Words.inert(argument).replace("'", "'\\''") + "'";
  }
}
