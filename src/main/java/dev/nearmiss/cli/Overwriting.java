package dev.nearmiss.cli;

import dev.nearmiss.report.internal.Format;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Keeps a file that a command writes from replacing one of its inputs. */
final class Overwriting {

  private static final int HEAD_BYTES = 4096;

  /**
   * The options whose files may be replaced: the two outputs, and the earlier run's JSON, which is
   * often also this run's output.
   */
  private static final Set<String> NO_INPUT = Set.of("--output", "--write-ephemeris", "--since");

  /**
   * Matches the start of Nearmiss's own reports, in HTML, JSON, CSV and text. These are never
   * input, so they may be replaced even within an input folder.
   */
  private static final Pattern REPORT =
      Pattern.compile(
          String.join(
              "|",
              "<!DOCTYPE html>\\n(?s:.*)<title>Nearmiss: ",
              "\\[\\]\\n\\z",
              "\\[\\n\\{\"\\w+\":.*\"(pValue|reached|standardError|allAges)\":",
              "(\\w+,)+(pValue|reached|standardError|allAges),",
              "(HIGH_RISK|UNRESOLVED|CLEAR|PASSED)\\. [A-Z]",
              "(?s:.*)^Verdict +Objects +TCA \\(UTC\\)",
              "\\d+ (events|passes).* \\d+\\s+HIGH_RISK",
              "Triage of \\d+ satellites? at ",
              "\\d+ predictions? of .*, against ",
              "No conjunction was assessed\\.|No plan was made\\.|Not listed: \\d",
              "(?s:.*)^\\S.*: \\d+ conjunctions?\\n\\n",
              "(?s:.*)^Error rates in percent "),
          Pattern.MULTILINE);

  /**
   * A message or an ephemeris that Nearmiss wrote can also be input, so only another file of the
   * same kind may replace it.
   */
  private static final Pattern MESSAGE =
      Pattern.compile("CCSDS_CDM_VERS.*\\n(COMMENT.*\\n)*COMMENT Assessed by Nearmiss");

  private static final Pattern EPHEMERIS =
      Pattern.compile("CCSDS_O[EC]M_VERS(?s:.*)\\nORIGINATOR *= *NEARMISS\\n");

  private Overwriting() {}

  /** The input paths in all of a command's options, together with some more. */
  static List<Path> inputsOf(CommandSpec command, List<Path> more) {
    Set<Path> inputs = new LinkedHashSet<>(more);
    for (OptionSpec option : command.options()) {
      Object value = NO_INPUT.contains(option.longestName()) ? null : option.getValue();
      for (Object each : value instanceof List<?> list ? list : Collections.singleton(value)) {
        if (each instanceof Path path) {
          inputs.add(path);
        }
      }
    }
    return List.copyOf(inputs);
  }

  /** Refuses a report that would replace an input. */
  static void checkReport(String option, Path file, Format format, List<Path> inputs)
      throws IOException {
    check(option, file, inputs, format == Format.CDM ? List.of(REPORT, MESSAGE) : List.of(REPORT));
  }

  /** Refuses an ephemeris that would replace an input. */
  static void checkEphemeris(String option, Path file, List<Path> inputs) throws IOException {
    check(option, file, inputs, List.of(REPORT, EPHEMERIS));
  }

  private static void check(String option, Path file, List<Path> inputs, List<Pattern> earlier)
      throws IOException {
    if (!Files.isRegularFile(file)) {
      return;
    }
    boolean replaceable = startsLike(file, earlier);
    for (Path input : inputs) {
      boolean folder = InputFiles.isFolder(input);
      if (folder && replaceable) {
        continue;
      }
      // The walk follows links as the run will, so a file that is linked from a folder is found.
      InputFiles.walk(
          input,
          found -> {
            if (Files.exists(found) && Files.isSameFile(found, file)) {
              throw new UsageException(
                  option
                      + ": "
                      + file
                      + " is also an input"
                      + (folder
                          ? ": it is in the folder " + input + ", and is not an earlier report"
                          : ""));
            }
          });
    }
  }

  /**
   * Whether a file's start matches a pattern. An empty file, such as one from {@code mktemp}, may
   * always be replaced, so it matches too.
   */
  private static boolean startsLike(Path file, List<Pattern> patterns) {
    try (InputStream in = Files.newInputStream(file)) {
      String head = new String(in.readNBytes(HEAD_BYTES), StandardCharsets.UTF_8);
      return head.isEmpty() || patterns.stream().anyMatch(one -> one.matcher(head).lookingAt());
    } catch (IOException e) {
      return false;
    }
  }
}
