package dev.nearmiss.internal.text;

import org.jspecify.annotations.Nullable;

/**
 * A decimal number as it was written.
 *
 * @param value its value, which may have overflowed
 * @param mark its decimal mark: a point, a comma, or a space if it has none
 * @param decimals how many digits follow the mark
 * @param exponent its exponent with any sign, or empty
 * @param rest the text after it, trimmed
 */
public record Numeral(double value, char mark, int decimals, String exponent, String rest) {
  public static final char NO_MARK = ' ';

  /** Reads the number that a text starts with. Java's own parser would also take 1f and 0x1p3. */
  public static @Nullable Numeral parse(String written) {
    String text = written.indexOf('\u2212') < 0 ? written : written.replace('\u2212', '-');
    int start = pastSign(text, 0);
    int whole = pastDigits(text, start);
    char next = whole < text.length() ? text.charAt(whole) : NO_MARK;
    char mark = next == '.' || next == ',' ? next : NO_MARK;
    int mantissa = mark == NO_MARK ? whole : pastDigits(text, whole + 1);
    int decimals = Math.max(0, mantissa - whole - 1);
    if (whole == start && decimals == 0) {
      return null;
    }
    int end = mantissa;
    if (end < text.length()
        && (Text.upper(text.charAt(end)) == 'E' || Text.upper(text.charAt(end)) == 'D')) {
      int digits = pastSign(text, end + 1);
      end = pastDigits(text, digits);
      if (end == digits) {
        return null;
      }
    }
    double value = Decimal.parse(text, 0, end);
    if (Double.isNaN(value)) {
      value =
          Double.parseDouble(
              text.substring(0, end).replace(',', '.').replace('D', 'E').replace('d', 'E'));
    }
    String exponent = end == mantissa ? "" : text.substring(mantissa + 1, end);
    return new Numeral(value, mark, decimals, exponent, Text.trim(text, end, text.length()));
  }

  /** Returns the value of a text that is a finite number and no more, or else NaN. */
  public static double plain(String text) {
    Numeral numeral = parse(text);
    return numeral != null && numeral.rest.isEmpty() && Double.isFinite(numeral.value)
        ? numeral.value
        : Double.NaN;
  }

  /** Returns the value of a number with no unit or in per cent, or else NaN. */
  public static double fraction(String text) {
    Numeral numeral = parse(text);
    return numeral == null
        ? Double.NaN
        : switch (numeral.rest) {
          case "", "[]", "[-]", "[n/a]" -> numeral.value;
          case "%", "[%]" -> numeral.value / 100;
          default -> Double.NaN;
        };
  }

  /** Returns the power of ten of the last digit. */
  public int lastPlace() {
    // An exponent may have more digits than an int holds.
    return (exponent.isEmpty() ? 0 : (int) Math.max(-9999, Math.min(9999, plain(exponent))))
        - decimals;
  }

  /** Returns the value of the last digit. */
  public double resolution() {
    return Digits.power(lastPlace());
  }

  public int exponentDigits() {
    return exponent.length() - pastSign(exponent, 0);
  }

  private static int pastSign(String text, int from) {
    char c = from < text.length() ? text.charAt(from) : NO_MARK;
    return c == '-' || c == '+' ? from + 1 : from;
  }

  private static int pastDigits(String text, int from) {
    int length = text.length();
    for (int end = from; end < length; end++) {
      char c = text.charAt(end);
      if (c < '0' || c > '9') {
        return end;
      }
    }
    return length;
  }
}
