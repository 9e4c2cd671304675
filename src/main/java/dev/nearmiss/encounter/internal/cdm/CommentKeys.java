package dev.nearmiss.encounter.internal.cdm;

import dev.nearmiss.internal.text.Field;
import dev.nearmiss.internal.text.Numeral;
import dev.nearmiss.internal.text.Text;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The comments that carry a value, and the keys under which they are stored. */
public final class CommentKeys {
  public static final String COMBINED_RADIUS = "COMMENT HBR";
  public static final String EFFECTIVE_RADIUS = "COMMENT EFFECTIVE_HBR";
  public static final String EXCLUSION_RADIUS = "COMMENT Exclusion Volume Radius";
  public static final String OPERATOR_RADIUS = "COMMENT Operator Hard Body Radius";

  public static final String OBJECT_RADIUS = "COMMENT Object Radius";

  public static final String SCALE_FACTOR = "COMMENT Covariance Scale Factor";
  public static final String NORAD_ID = "COMMENT NORAD_ID";

  public static final String DENSITY = "DCP Density Forecast Uncertainty";
  public static final String DRAG_POSITION = "DCP Sensitivity Vector RTN Pos";
  public static final String DRAG_VELOCITY = "DCP Sensitivity Vector RTN Vel";

  public static final String ALTERNATIVE_RADIUS = "NEARMISS Alternative HBR";
  public static final String WINDOW = "NEARMISS Window";
  public static final String CROSS_COVARIANCE = "NEARMISS Cross Covariance Row";
  public static final String ALLOWANCE = "NEARMISS Allowance";
  public static final String COVARIANCE = "NEARMISS Covariance";
  public static final String SIGMA_SCALE = "NEARMISS Alternative Sigma Scale";
  public static final String GROSS_ERROR_RATE = "NEARMISS Gross Error Rate";
  public static final String WARNING = "NEARMISS Warning";

  /**
   * Each key under its upper-case letters alone, and under the name that CDM 2.0 gives its value.
   */
  private static final Map<String, String> BY_LETTERS = byLetters();

  private CommentKeys() {}

  private static Map<String, String> byLetters() {
    Map<String, String> keys = new HashMap<>();
    for (String key :
        List.of(
            COMBINED_RADIUS,
            EFFECTIVE_RADIUS,
            EXCLUSION_RADIUS,
            OPERATOR_RADIUS,
            NORAD_ID,
            OBJECT_RADIUS,
            SCALE_FACTOR,
            SIGMA_SCALE,
            GROSS_ERROR_RATE,
            DENSITY,
            DRAG_POSITION,
            DRAG_VELOCITY,
            ALTERNATIVE_RADIUS,
            WINDOW,
            CROSS_COVARIANCE,
            ALLOWANCE,
            COVARIANCE,
            WARNING)) {
      keys.put(letters(key.replace("COMMENT", "")), key);
    }
    keys.put("DENSITYFORECASTUNCERTAINTY", DENSITY);
    keys.put("DCPSENSITIVITYVECTORPOSITION", DRAG_POSITION);
    keys.put("DCPSENSITIVITYVECTORVELOCITY", DRAG_VELOCITY);
    return Map.copyOf(keys);
  }

  private static String letters(String name) {
    char[] letters = name.toCharArray();
    int count = 0;
    for (char c : letters) {
      if (Text.isLetter(c)) {
        letters[count++] = (char) Text.upper(c);
      }
    }
    return new String(letters, 0, count);
  }

  /** If a field holds a value that other providers put in a comment, returns that comment's key. */
  static @Nullable String ofField(String key) {
    return key.startsWith("DCP_")
            || key.startsWith("DENSITY_")
            || key.startsWith("OPERATOR_HARD")
            || key.startsWith("OBJECT_RADIUS")
            || key.startsWith("EXCLUSION_")
            || key.startsWith("COVARIANCE_SCALE")
        ? BY_LETTERS.get(letters(key))
        : null;
  }

  /** Returns the key for a column such as COMMENT_OBJECT_RADIUS, or null. */
  static @Nullable String ofColumn(String key) {
    return key.startsWith("COMMENT_")
        ? BY_LETTERS.get(letters(key.substring("COMMENT_".length())))
        : ofField(key);
  }

  /** Reads a line like "HBR [m] = 15" or "hbr: 15 m", or returns null if it has no known name. */
  public static @Nullable Field parse(String comment, long line) {
    int start = 0;
    while (start < comment.length()
        && (isSign(comment.charAt(start)) || Text.isBlank(comment.charAt(start)))) {
      start++;
    }
    int end = start;
    while (end < comment.length() && isOfName(comment.charAt(end))) {
      end++;
    }
    String key = BY_LETTERS.get(letters(comment.substring(start, end)));
    if (key == null) {
      return null;
    }
    String rest = comment.substring(end);
    int close =
        rest.startsWith("[") ? rest.indexOf(']') : rest.startsWith("(") ? rest.indexOf(')') : -1;
    String value = Text.trim(rest.substring(close + 1));
    if (!value.isEmpty() && isSign(value.charAt(0))) {
      value = Text.trim(value.substring(1));
    } else if (Numeral.parse(value) == null
        || !(close >= 0 || Text.isBlank(comment.charAt(end - 1)))) {
      return null;
    }
    return new Field(key, value, rest.substring(0, close + 1), line);
  }

  private static boolean isSign(char c) {
    return c == '=' || c == ':';
  }

  private static boolean isOfName(char c) {
    return Text.isLetter(c) || c == '_' || Text.isBlank(c);
  }
}
