package dev.nearmiss.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers in sentences: three significant digits, in any locale. */
public final class Figures {
  private Figures() {}

  /** A length with its unit, such as "0.0312 m" or "12303 m". */
  public static String metres(double length) {
    return plain(length) + " m";
  }

  /** A number to three significant digits, or rounded to a whole number from 100 up. */
  public static String plain(double value) {
    if (Math.abs(value) >= 0.001 && Math.abs(value) < 99.95) {
      // The same as the formatter gives, in a tenth of its time.
      BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(3));
      return rounded.setScale(rounded.scale() + 3 - rounded.precision()).toPlainString();
    }
    if (value >= 99.95 && value < 1e15) {
      return Long.toString(Math.round(value));
    }
    return value == 0
        ? "0"
        : String.format(Locale.ROOT, Math.abs(value) >= 99.95 ? "%.0f" : "%.3g", value);
  }

  /** A probability, such as "4.60e-04". */
  public static String chance(double probability) {
    if (!(probability > 1e-300 && probability < 10)) {
      return String.format(Locale.ROOT, "%.2e", probability);
    }
    // A formatter would take a tenth of the time of a verdict that has a warning.
    int exponent = (int) Math.floor(Math.log10(probability));
    long digits = Math.round(probability * Math.pow(10, 2 - exponent));
    int power = digits == 1000 ? exponent + 1 : exponent;
    String mantissa = Long.toString(digits == 1000 ? 100 : digits);
    return mantissa.charAt(0)
        + "."
        + mantissa.substring(1)
        + (power < 0 ? "e-" : "e+")
        + (Math.abs(power) < 10 ? "0" : "")
        + Math.abs(power);
  }

  /** A number with a regular noun, such as "1 pass", "2 approaches" or "3 secondaries". */
  public static String count(long number, String noun) {
    if (number == 1) {
      return "1 " + noun;
    }
    if (noun.endsWith("ry")) {
      return number + " " + noun.substring(0, noun.length() - 1) + "ies";
    }
    return number + " " + noun + (noun.endsWith("s") || noun.endsWith("ch") ? "es" : "s");
  }
}
