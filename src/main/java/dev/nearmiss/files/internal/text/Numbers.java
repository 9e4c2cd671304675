package dev.nearmiss.files.internal.text;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The numbers on one line of a table, read fast. One instance serves line after line. */
public final class Numbers {
  /** The powers of ten that a double holds exactly. */
  private static final double[] TENS =
      IntStream.rangeClosed(0, 22).mapToDouble(n -> Double.parseDouble("1e" + n)).toArray();

  /** A double holds any whole number of so many digits. */
  private static final int EXACT_DIGITS = 15;

  private String text = "";
  private long line;
  private int count;
  private int[] bounds = new int[64];

  /** Takes a line whose words lie between blanks, or between a spreadsheet's separators. */
  public void load(Line given) {
    text = given.text();
    line = given.number();
    if (text.indexOf(',') >= 0 || text.indexOf(';') >= 0 || text.indexOf('"') >= 0) {
      boolean decimalComma = text.indexOf('.') < 0 || text.indexOf(';') >= 0;
      text = text.replaceAll(decimalComma ? "[;\"]|,(?!\\d)" : "[;\",]", " ");
    }
    count = 0;
    for (int start = 0; start < text.length(); ) {
      int end = text.indexOf(' ', start);
      end = end < 0 ? text.length() : end;
      if (end > start) {
        bounds = 2 * count == bounds.length ? Arrays.copyOf(bounds, 4 * count) : bounds;
        bounds[2 * count] = start;
        bounds[2 * count++ + 1] = end;
      }
      start = end + 1;
    }
  }

  public int count() {
    return count;
  }

  public String word(int index) {
    return text.substring(bounds[2 * index], bounds[2 * index + 1]);
  }

  /** Returns a word's value, or refuses its line. */
  public double get(int index) {
    double value = quick(bounds[2 * index], bounds[2 * index + 1]);
    value = Double.isNaN(value) ? Numeral.plain(word(index)) : value;
    if (Double.isNaN(value)) {
      throw Faults.fault(line, Text.quote(word(index)) + " stands where a finite number is due");
    }
    return value;
  }

  /**
   * Returns NaN for all but plain numbers. Digits and a power of ten that are both exact give the
   * nearest double in one step. Below 1e-22 it takes two, which may cost a variance its last bit.
   */
  private double quick(int from, int to) {
    boolean negative = text.charAt(from) == '-';
    int first = negative ? from + 1 : from;
    long digits = 0;
    int point = -1;
    int at = first;
    for (; at < to; at++) {
      char c = text.charAt(at);
      if (Text.isDigit(c)) {
        digits = 10 * digits + (c - '0');
      } else if (c == '.' && point < 0) {
        point = at;
      } else {
        break;
      }
    }
    int length = at - first - (point < 0 ? 0 : 1);
    int power = (at == to ? 0 : exponent(at, to)) - (point < 0 ? 0 : at - point - 1);
    int last = TENS.length - 1;
    if (length == 0 || length > EXACT_DIGITS || power > last || power < -2 * last) {
      return Double.NaN;
    }
    double value =
        power >= 0
            ? digits * TENS[power]
            : power >= -last ? digits / TENS[-power] : digits / TENS[last] / TENS[-power - last];
    return negative ? -value : value;
  }

  /** Returns an exponent written like e-07, and for anything else one that is out of range. */
  private int exponent(int from, int to) {
    if (to - from != 4 || Text.upper(text.charAt(from)) != 'E') {
      return Short.MAX_VALUE;
    }
    char sign = text.charAt(from + 1);
    char tens = text.charAt(from + 2);
    char ones = text.charAt(from + 3);
    return Text.isDigit(tens) && Text.isDigit(ones) && (sign == '-' || sign == '+')
        ? (sign == '-' ? -1 : 1) * (10 * (tens - '0') + ones - '0')
        : Short.MAX_VALUE;
  }

  /** Refuses a line at which the file stops, if its last number lacks what two before it have. */
  public void checkWhole(Line given) {
    if (given.ended() || count < 3) {
      return;
    }
    Numeral last = Numeral.parse(word(count - 1));
    Numeral one = Numeral.parse(word(count - 2));
    Numeral two = Numeral.parse(word(count - 3));
    // Shortest forms differ by a few digits.
    if (last != null
        && one != null
        && two != null
        && !word(count - 1).equals("0.0")
        && (last.exponentDigits() < Math.min(one.exponentDigits(), two.exponentDigits())
            || last.decimals() < Math.min(9, Math.min(one.decimals(), two.decimals())))) {
      throw Faults.fault(line, "the last number seems cut off; if it is whole, end the line");
    }
  }
}
