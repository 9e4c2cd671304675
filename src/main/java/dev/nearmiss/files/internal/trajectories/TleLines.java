package dev.nearmiss.files.internal.trajectories;

import static dev.nearmiss.internal.text.Faults.fault;

import dev.nearmiss.files.internal.text.Line;
import dev.nearmiss.internal.text.Text;
import java.util.Locale;
import java.util.regex.Pattern;
import org.orekit.errors.OrekitException;
import org.orekit.propagation.analytical.tle.TLE;
import org.orekit.time.TimeScale;

/** Checks the two lines of a TLE. Orekit's constructor checks neither layout nor checksum. */
final class TleLines {
  static final int LENGTH = 69;

  private static final Pattern FIRST = Pattern.compile("1 [ \\w]{6} .{8} [ \\d]{5}\\.\\d{8} ");
  private static final Pattern SECOND =
      Pattern.compile("2 [ \\w]{5}( [ \\d]{3}\\.\\d{4}){2} [ \\d]{7}\\d? ");

  private static final Pattern TINY_DRAG = Pattern.compile("\\d{5}-[1-9]\\d");

  /** Where the second line has the blank after its eccentricity, or an eighth digit. */
  private static final int AFTER_ECCENTRICITY = 33;

  /** Where the first line has the signs of its two exponents. */
  private static final int[] EXPONENT_SIGNS = {50, 59};

  private TleLines() {}

  /** Whether a text starts with the columns of a first line. */
  static boolean isFirst(String text) {
    return text.startsWith("1 ") && FIRST.matcher(text).lookingAt();
  }

  /** Whether a text starts with the columns of a second line. */
  static boolean isSecond(String text) {
    return text.startsWith("2 ") && SECOND.matcher(text).lookingAt();
  }

  /** The length that a line should have: one more if its eccentricity has eight digits. */
  static int length(String text) {
    return isSecond(text) && text.charAt(AFTER_ECCENTRICITY) != ' ' ? LENGTH + 1 : LENGTH;
  }

  static TLE parse(Line one, Line two, TimeScale utc) {
    var first = new StringBuilder(checked(one));
    var columns = new StringBuilder(checked(two));

    if (columns.length() > LENGTH) {
      // Drop the eighth digit, as other catalogues do. That moves a low orbit by about a metre at
      // most.
      columns.deleteCharAt(AFTER_ECCENTRICITY).setCharAt(LENGTH - 1, checksum(columns));
    }
    String second = columns.toString();
    if (TINY_DRAG.matcher(first.substring(53, 61)).matches()) {
      // Orekit reads one digit of exponent, and a drag term below 1e-10 is as good as none.
      first.replace(53, 61, " 00000+0").setCharAt(LENGTH - 1, checksum(first));
    }
    for (int column : EXPONENT_SIGNS) {
      // Some catalogues leave a plus out, which does not change the checksum.
      first.setCharAt(column, first.charAt(column) == ' ' ? '+' : first.charAt(column));
    }
    if (!TLE.isFormatOK(first.toString(), second)) {
      throw fault(one.number(), "this line or the next does not have the columns of a TLE");
    }
    if (!first.substring(2, 7).replace(' ', '0').equals(second.substring(2, 7).replace(' ', '0'))) {
      throw fault(two.number(), "the TLE's two lines have different catalogue numbers");
    }
    try {
      return new TLE(first.toString(), second, utc);
    } catch (OrekitException | IllegalArgumentException e) {
      throw fault(one.number(), "the TLE has an impossible epoch, or a number that is broken");
    }
  }

  private static String checked(Line line) {
    String text = line.text().toUpperCase(Locale.ROOT).replace('\u2212', '-');
    if (text.length() != length(text)) {
      throw fault(
          line.number(),
          "a TLE line has 69 characters in fixed columns, but this one has " + text.length());
    }

    char stated = text.charAt(text.length() - 1);
    if (stated != checksum(text)) {
      throw fault(
          line.number(),
          "the TLE's checksum is " + stated + ", but the line gives " + checksum(text));
    }
    return text;
  }

  private static char checksum(CharSequence line) {
    int sum = 0;
    for (int i = 0; i < line.length() - 1; i++) {
      char c = line.charAt(i);
      sum += Text.isDigit(c) ? c - '0' : c == '-' ? 1 : 0;
    }
    return (char) ('0' + sum % 10);
  }
}
