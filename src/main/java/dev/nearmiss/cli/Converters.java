package dev.nearmiss.cli;

import dev.nearmiss.SharedDrag;
import dev.nearmiss.Verdict;
import dev.nearmiss.avoidance.Direction;
import dev.nearmiss.avoidance.Target;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.inference.ErrorLaw;
import dev.nearmiss.inference.Method;
import dev.nearmiss.report.internal.Format;
import dev.nearmiss.report.internal.content.Style;
import dev.nearmiss.report.internal.content.Words;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.TypeConversionException;

/** Converts the values of options, with errors that say what is allowed. */
final class Converters {
  private static final String STUDENT = "student-t:";

  private Converters() {}

  static void register(CommandLine command) {
    register(command, Format.class);
    register(command, Method.class);
    register(command, Verdict.class);
    register(command, Direction.class);
    register(command, EphemerisOption.Choice.class);
    register(command, Target.class);
    register(command, TestOptions.ModelChoice.class);
    register(command, SharedDrag.class);
    register(command, Style.Grouping.class);
    register(command, BatchOptions.FailOn.class);
    register(command, CalibrateCommand.TruthChoice.class);
    command.registerConverter(ErrorLaw.class, Converters::errorLaw);
    command.registerConverter(Path.class, Converters::path);
  }

  private static Path path(String name) {
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new TypeConversionException(
          "'"
              + name
              + "' is no file name here; for accents, use a UTF-8 locale such as LC_ALL=C.UTF-8");
    }
  }

  private static <T extends Enum<T>> void register(CommandLine command, Class<T> type) {
    command.registerConverter(type, word -> choose(type.getEnumConstants(), word));
  }

  private static <T extends Enum<T>> T choose(T[] choices, String word) {
    for (T choice : choices) {
      if (Words.name(choice).equalsIgnoreCase(word.replace('_', '-'))) {
        return choice;
      }
    }
    throw unknown(word, String.join(", ", Arrays.stream(choices).map(Words::name).toList()));
  }

  private static ErrorLaw errorLaw(String word) {
    String lower = word.toLowerCase(Locale.ROOT);
    if (lower.startsWith(STUDENT)) {
      try {
        return ErrorLaw.studentT(Double.parseDouble(lower.substring(STUDENT.length())));
      } catch (NearmissException | NumberFormatException e) {
        throw new TypeConversionException("'" + word + "' needs degrees of freedom above 2");
      }
    }
    return switch (lower) {
      case "normal" -> ErrorLaw.NORMAL;
      case "laplace" -> ErrorLaw.LAPLACE;
      default -> throw unknown(word, "normal, laplace, student-t:DEGREES");
    };
  }

  private static TypeConversionException unknown(String word, String choices) {
    return new TypeConversionException("'" + word + "' is not one of " + choices);
  }
}
