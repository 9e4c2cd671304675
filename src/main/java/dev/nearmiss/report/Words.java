package dev.nearmiss.report;

import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.inference.Method;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Names and numbers for people, alike in every locale. */
public final class Words {
  private static final double SMALLEST_ACCURATE = 1e-300;

  private Words() {}

  /** The name of a constant on the command line and in output, such as {@code modified-root}. */
  public static String name(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The name of a method as a JSON key. */
  static String key(Method method) {
    return method == Method.MODIFIED_ROOT ? "modifiedRoot" : name(method);
  }

  /** Replaces whatever could steer a terminal, break a line or reorder the text around it. */
  public static String inert(String text) {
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

  static String probability(double value) {
    return value >= 0 && value < SMALLEST_ACCURATE
        ? "<1e-300"
        : String.format(Locale.ROOT, "%.2e", value);
  }

  /** A length or speed, to a whole unit or three digits, whichever is finer. */
  static String amount(double value) {
    return value >= 100 ? Long.toString(Math.round(value)) : digits(value, 3);
  }

  static String percent(double share) {
    return digits(100 * share, 10) + "%";
  }

  static String digits(double value, int digits) {
    return new BigDecimal(value, new MathContext(digits)).stripTrailingZeros().toPlainString();
  }

  /** An object's identifier and name, as far as it has them. */
  static String object(ObjectState state) {
    String both = (state.getId().orElse("") + " " + state.getName().orElse("")).strip();
    return both.isEmpty() ? "unnamed" : inert(both);
  }
}
