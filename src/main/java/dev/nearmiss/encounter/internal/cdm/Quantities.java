package dev.nearmiss.encounter.internal.cdm;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.text.Field;
import dev.nearmiss.internal.text.KeyBlock;
import dev.nearmiss.internal.text.Measure;
import dev.nearmiss.internal.text.Numeral;
import dev.nearmiss.internal.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;

/** Turns one message's fields into SI values, and checks that they all use one decimal mark. */
public final class Quantities {
  /** Far above any real value in SI units, and low enough that products of a few stay finite. */
  private static final double LARGEST = 1e40;

  private @Nullable Field withPoint;
  private @Nullable Field withComma;

  /**
   * Returns a needed value. Refuses one that is absent, not finite, or repeated with another value.
   */
  public double get(KeyBlock section, String key, Measure measure) {
    List<Field> all = section.all(key);
    Field first = all.isEmpty() ? section.get(key) : all.get(0);
    double value = convert(section, first, measure);
    for (int i = 1; i < all.size(); i++) {
      Field other = all.get(i);
      // Two units for one value may differ in the last bit.
      if (Math.abs(convert(section, other, measure) - value) > 2 * Math.ulp(value)) {
        throw section.conflict(first, other);
      }
    }
    return value;
  }

  private double convert(KeyBlock section, Field field, Measure measure) {
    Numeral numeral = Numeral.parse(field.text());
    if (numeral == null || !(numeral.rest().isEmpty() || startsUnit(numeral.rest().charAt(0)))) {
      throw notANumber(section, field);
    }
    checkMark(section, field, numeral);
    double value = numeral.value() * scale(section, field, numeral.rest(), measure);
    if (!Double.isFinite(value)) {
      throw notANumber(section, field);
    }
    if (Math.abs(value) > LARGEST) {
      throw section.refusal(field, "is too large to be real: " + Text.quote(field.text()));
    }
    return value;
  }

  private static NearmissException notANumber(KeyBlock section, Field field) {
    if (field.text().isEmpty()) {
      return section.refusal(field, "is empty");
    }
    boolean grouped = field.text().matches("[-+]?\\d{1,3}[.,'\\h]\\d{3}[.,'\\h]\\d.*");
    return section.refusal(
        field,
        "must be a finite number, but is "
            + Text.quote(field.text())
            + (grouped ? "; write it without thousands separators" : ""));
  }

  private static boolean startsUnit(char c) {
    return c == '[' || c == '(' || Text.isLetter(c);
  }

  /**
   * Returns the SI value of a field's unit. The unit may follow the number, be an attribute, or
   * have a key of its own. If none is given, it is the standard's.
   */
  public static double scale(KeyBlock section, Field field, String after, Measure measure) {
    List<Field> apart = section.unitsOf(field.key());
    if (apart.isEmpty() && field.unit().isEmpty() && measure.isStandard(after)) {
      return measure.scale();
    }
    double scale = 0;
    for (int i = -2; i < apart.size(); i++) {
      String unit = i == -2 ? after : i == -1 ? field.unit() : apart.get(i).text();
      double stated = measure.scaleOf(unit);
      if (Double.isNaN(stated)) {
        throw section.refusal(
            field,
            "has the unit "
                + Text.quote(unit)
                + ", where one like "
                + measure.unit()
                + " is needed");
      }
      if (stated != 0 && scale != 0 && stated != scale) {
        throw section.refusal(field, "is given two different units");
      }
      scale = stated == 0 ? scale : stated;
    }
    return scale == 0 ? measure.scale() : scale;
  }

  /**
   * Refuses a message with both decimal points and decimal commas: either may separate thousands.
   */
  private void checkMark(KeyBlock section, Field field, Numeral numeral) {
    if (numeral.mark() == ',') {
      withComma = field;
    } else if (numeral.mark() == '.' && field.key().indexOf(' ') < 0) {
      // Points in comments do not count, because a spreadsheet does not convert them to commas.
      // Only a comment's key contains a space.
      withPoint = field;
    }
    if (withComma != null && withPoint != null) {
      Field other = numeral.mark() == ',' ? withPoint : withComma;
      throw section.refusal(
          field,
          "is "
              + Text.quote(field.text())
              + ", but "
              + other.key()
              + " is "
              + Text.quote(other.text())
              + "; use one decimal mark, and no thousands separator");
    }
  }

  /** Returns three numbers that stand under one key, with one unit after them or none. */
  static Vector3D vector(KeyBlock object, String key, Measure measure) {
    Field field = object.single(key);
    String text = field.text();
    int end = text.length();
    // The unit follows the last digit.
    while (end > 0 && !Text.isDigit(text.charAt(end - 1))) {
      end--;
    }
    String numbers =
        text.substring(text.startsWith("[") || text.startsWith("(") ? Math.min(1, end) : 0, end);
    String unit = Text.trim(text.substring(end));
    List<String> words = words(numbers, " \t\u00a0;");
    words = words.size() == 3 ? words : words(numbers, " \t\u00a0;,");
    double[] values = new double[3];
    for (int i = 0; i < 3; i++) {
      Numeral numeral = words.size() == 3 ? Numeral.parse(words.get(i)) : null;
      if (numeral == null || !numeral.rest().isEmpty()) {
        throw object.refusal(field, "must be three numbers, but is " + Text.quote(text));
      }
      values[i] = numeral.value();
    }
    boolean closes = unit.startsWith("]") || unit.startsWith(")");
    return new Vector3D(values)
        .scalarMultiply(
            scale(object, field, closes ? Text.trim(unit.substring(1)) : unit, measure));
  }

  /** A comma within a word may be a decimal mark, but one at its end separates it from the next. */
  private static List<String> words(String text, String separators) {
    List<String> words = new ArrayList<>(3);
    for (var each = new StringTokenizer(text, separators); each.hasMoreTokens(); ) {
      String word = each.nextToken();
      words.add(word.endsWith(",") ? word.substring(0, word.length() - 1) : word);
    }
    return words;
  }

  /** Returns an optional value, or NaN if it is absent or illegible. */
  public static double optional(KeyBlock section, String key, Measure measure) {
    try {
      return section.has(key) ? new Quantities().get(section, key, measure) : Double.NaN;
    } catch (NearmissException e) {
      return Double.NaN;
    }
  }
}
