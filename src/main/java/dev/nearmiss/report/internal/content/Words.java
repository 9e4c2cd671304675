package dev.nearmiss.report.internal.content;

import dev.nearmiss.PcAttempt;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.inference.Method;
import dev.nearmiss.internal.Figures;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;

/** Formats names and numbers for people, in the same way in every locale. */
public final class Words {
  private static final double SMALLEST_ACCURATE = 1e-300;
  private static final Pattern PADDING = Pattern.compile("^0+(?=\\d+$)");

  private Words() {}

  /** The name of a constant on the command line and in output, such as {@code modified-root}. */
  public static String name(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The name of a method as a JSON key. */
  public static String key(Method method) {
    return method == Method.MODIFIED_ROOT ? "modifiedRoot" : name(method);
  }

  /**
   * Replaces with '?' any character that could control a terminal, break a line or reorder the text
   * around it. A tab becomes a space.
   */
  public static String printable(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      int type = Character.getType(chars[i]);
      if (type == Character.CONTROL
          || type == Character.FORMAT
          || type == Character.LINE_SEPARATOR
          || type == Character.PARAGRAPH_SEPARATOR) {
        chars[i] = chars[i] == '\t' ? ' ' : '?';
      }
    }
    return new String(chars);
  }

  public static String probability(double value) {
    return value >= 0 && value < SMALLEST_ACCURATE ? "<1e-300" : Figures.chance(value);
  }

  /** A length or speed, to a whole unit or three digits, whichever is finer. */
  public static String amount(double value) {
    return value >= 100 ? Long.toString(Math.round(value)) : digits(value, 3);
  }

  /** A length in metres, written as "&lt;0.001" if it is below a millimetre. */
  public static String small(double metres) {
    return metres > 0 && metres < 1e-3 ? "<0.001" : amount(metres);
  }

  /** A length with its unit, to two digits: in kilometres from 1 km up. */
  public static String length(double metres) {
    return metres >= 995 ? digits(metres / 1000, 2) + " km" : digits(metres, 2) + " m";
  }

  /** A vector's three components in metres, with no unit; each to three digits or a whole metre. */
  public static String components(Vector3D vector) {
    return DoubleStream.of(vector.toArray())
        .map(part -> Math.round(100 * part) / 100.0)
        .mapToObj(part -> (part < 0 ? "-" : "") + amount(Math.abs(part)))
        .collect(Collectors.joining(", "));
  }

  public static String stated(double pc) {
    return pc == 0 ? "0" : probability(pc);
  }

  public static String outcome(PcAttempt attempt) {
    return attempt
        .getResult()
        .map(pc -> stated(pc.getValue()))
        .orElseGet(() -> "failed (" + attempt.getFailure().orElse("") + ")");
  }

  /** The limits of an interval, either of which may not be known. */
  public static String interval(@Nullable Double lower, @Nullable Double upper) {
    return limit(lower) + " to " + limit(upper);
  }

  private static String limit(@Nullable Double metres) {
    return metres == null ? "no known limit" : amount(metres);
  }

  /** A Δv in m/s, written in mm/s with its unit. */
  public static String deltaV(double size) {
    return amount(1000 * size) + " mm/s";
  }

  public static String percent(double share) {
    return digits(100 * share, 10) + "%";
  }

  public static String down(double value, int digits) {
    return new BigDecimal(value, new MathContext(digits, RoundingMode.DOWN))
        .stripTrailingZeros()
        .toPlainString();
  }

  public static String digits(double value, int digits) {
    double size = Math.abs(value);
    if (!(size > 1e-9 && size < 1e9)) {
      return new BigDecimal(value, new MathContext(digits)).stripTrailingZeros().toPlainString();
    }
    // Expanding the double exactly, as above, would take a tenth of the time of a text report.
    int decimals = digits - 1 - (int) Math.floor(Math.log10(size));
    long rounded = Math.round(size * Math.pow(10, decimals));
    return BigDecimal.valueOf(value < 0 ? -rounded : rounded, decimals)
        .stripTrailingZeros()
        .toPlainString();
  }

  /** A probability in at most eight characters. One with a three-digit exponent loses a decimal. */
  public static String brief(double value) {
    String full = probability(value);
    return full.length() <= 8 ? full : String.format(Locale.ROOT, "%.1e", value);
  }

  /** A time ahead, in the unit that suits it. */
  public static String duration(double seconds) {
    if (seconds < 0) {
      return "past";
    }
    if (seconds < 3600) {
      return (int) (seconds / 60) + " min";
    }
    double hours = seconds / 3600;
    return hours < 48
        ? tenths(hours) + " h"
        : hours < 2398 ? tenths(hours / 24) + " d" : Math.round(hours / 24) + " d";
  }

  private static String tenths(double value) {
    return BigDecimal.valueOf(Math.round(10 * value), 1).toPlainString();
  }

  /** An object's identifier without leading zeros, or else its name, or else an empty text. */
  public static String id(ObjectState state) {
    return printable(bareId(state).or(state::getName).orElse(""));
  }

  private static Optional<String> bareId(ObjectState state) {
    return state.getId().map(id -> id.startsWith("0") ? PADDING.matcher(id).replaceFirst("") : id);
  }

  /** An object's identifier and name, as far as it has them. */
  public static String object(ObjectState state) {
    String id = bareId(state).orElse("");
    String both = (id + " " + state.getName().filter(name -> !name.equals(id)).orElse("")).strip();
    return both.isEmpty() ? "unnamed" : printable(both);
  }
}
