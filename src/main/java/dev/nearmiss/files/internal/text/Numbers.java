package dev.nearmiss.files.internal.text;

import dev.nearmiss.internal.text.Decimal;
import dev.nearmiss.internal.text.Faults;
import dev.nearmiss.internal.text.Numeral;
import dev.nearmiss.internal.text.Text;
import java.util.Arrays;

/** The numbers on one line of a table, read fast. One instance serves line after line. */
public final class Numbers {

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
    double value = Decimal.parse(text, bounds[2 * index], bounds[2 * index + 1]);
    value = Double.isNaN(value) ? Numeral.plain(word(index)) : value;
    if (Double.isNaN(value)) {
      throw Faults.fault(line, Text.quote(word(index)) + " is not a finite number");
    }
    return value;
  }

  /** Returns the values of some words in a row, each multiplied by a unit. */
  public double[] get(int first, int words, double unit) {
    double[] values = new double[words];
    Arrays.setAll(values, i -> get(first + i) * unit);
    return values;
  }

  /**
   * Refuses a file's last line if it has no line end, and its last number has fewer decimals or a
   * shorter exponent than the two before it.
   */
  public void checkWhole(Line given) {
    if (given.ended() || count < 3) {
      return;
    }
    Numeral last = Numeral.parse(word(count - 1));
    Numeral one = Numeral.parse(word(count - 2));
    Numeral two = Numeral.parse(word(count - 3));
    // Nine decimals count as whole, since numbers written at full precision vary in length.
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
