package dev.nearmiss.internal;

import dev.nearmiss.errors.NearmissException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.orekit.errors.OrekitException;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.time.TimeScale;
import org.orekit.utils.units.Unit;

/**
 * Reads the values that a user types, in the fleet file and on the command line: a number and an
 * optional unit, such as {@code 1.5 km} or {@code 40min}. Results are in SI units. A bare number is
 * SI too, except that a bare angle is in degrees.
 *
 * <p>Each quantity takes a short list of units. Orekit's parser would accept any prefix, and so
 * read {@code 1 MN} as a meganewton and {@code 5 nm} as nanometres.
 */
public enum Units {
  LENGTH("a length", "1.5 m", "m km cm mm"),
  TIME("a time", "40 min", "s min h d ms"),
  MASS("a mass", "200 kg", "kg g"),
  FORCE("a force", "1 mN", "N mN µN kN"),
  SPEED("a speed", "20 mm/s", "m/s cm/s mm/s km/s"),
  ACCELERATION("an acceleration", "5e-6 m/s2", "m/s² mm/s² µm/s²"),
  ANGLE("an angle", "2 deg", "deg rad mrad"),
  FRACTION("a number", "0.05", "%");

  private static final Pattern VALUE =
      Pattern.compile("([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d{1,4})?)\\h*+(.*)");

  /** Other spellings of a symbol, as pairs of a pattern and the symbol. */
  private static final List<String> SPELLINGS =
      List.of(
          "(?i)^met(er|re)s?(?=$|/)", "m",
          "(?i)^(km|kilomet(er|re)s?)(?=$|/)", "km",
          "(?i)(^|(?<=/))sec(ond)?s?", "s",
          "(?i)^min(ute)?s?$", "min",
          "(?i)^(h|hrs?|hours?)$", "h",
          "(?i)^(d|days?)$", "d",
          "(?i)^kg$", "kg",
          "(?i)^(°|deg(ree)?s?)$", "deg",
          "^[uμ]", "µ",
          "((\\^|\\*\\*)?2|(?<=/s)/s)$", "²");

  private final String noun;
  private final String example;
  private final String symbols;

  Units(String noun, String example, String symbols) {
    this.noun = noun;
    this.example = example;
    this.symbols = symbols;
  }

  /** Returns the value in SI units, or throws with the text and the units that would do. */
  public double parse(String text) {
    Matcher parts = VALUE.matcher(text.replaceAll("\\h", " ").replace('−', '-').strip());
    if (parts.matches()) {
      String symbol = parts.group(2).isEmpty() && this == ANGLE ? "deg" : symbol(parts.group(2));
      if (symbol.isEmpty() || List.of(symbols.split(" ")).contains(symbol)) {
        // In decimal, 1.1 km is exactly 1100 m.
        double value =
            new BigDecimal(parts.group(1))
                .multiply(BigDecimal.valueOf(scale(symbol)))
                .doubleValue();
        if (Double.isFinite(value)) {
          return value;
        }
      }
    }
    String advice =
        text.matches(".*\\d,\\d.*")
            ? "; write a decimal point, and no commas"
            : this == FRACTION ? "" : " (units: " + symbols.replace(" ", ", ") + ")";
    throw new NearmissException("'" + text + "' is not " + noun + " like " + example + advice);
  }

  private static String symbol(String written) {
    String symbol = written.replace(" ", "");
    for (int i = 0; i < SPELLINGS.size() && !symbol.isEmpty(); i += 2) {
      symbol = symbol.replaceFirst(SPELLINGS.get(i), SPELLINGS.get(i + 1));
    }
    return symbol;
  }

  private static double scale(String symbol) {
    return symbol.isEmpty() ? 1 : Unit.parse(symbol.equals("deg") ? "°" : symbol).getScale();
  }

  /** Reads three values with commas between them, such as {@code 100,1km,100}. */
  public double[] parseThree(String text) {
    String[] parts = text.split(",", -1);
    if (parts.length != 3) {
      throw new NearmissException("'" + text + "' is not three numbers like 100,1000,100");
    }
    return new double[] {parse(parts[0]), parse(parts[1]), parse(parts[2])};
  }

  /** Reads an ISO date, with or without a time. It is in UTC unless it states an offset. */
  public static AbsoluteDate date(String text, TimeScale utc) {
    String iso = text.strip().toUpperCase(Locale.ROOT).replaceFirst(" ?UTC$", "").replace(' ', 'T');
    String fault = "must be a date like 2026-03-01T12:00:00, but is " + text;
    if (!iso.matches("\\d{4}-(\\d\\d-\\d\\d|\\d{3})(T\\d\\d:\\d\\d.*)?")) {
      throw new NearmissException(fault);
    }
    try {
      return new AbsoluteDate(iso, utc);
    } catch (IllegalArgumentException | OrekitException e) {
      throw new NearmissException(fault, e);
    }
  }

  /**
   * Reads two dates with a slash between them. An error's text is meant to follow the setting's
   * name.
   */
  public static TimeInterval interval(String text, TimeScale utc) {
    String[] ends = text.split("/", -1);
    if (ends.length != 2) {
      throw new NearmissException(
          "must be two dates like 2026-03-01T12:00/2026-03-01T14:00, but is " + text);
    }
    AbsoluteDate start = date(ends[0], utc);
    AbsoluteDate end = date(ends[1], utc);
    if (end.isBefore(start)) {
      throw new NearmissException("must not end before it starts, but is " + text);
    }
    return TimeInterval.of(start, end);
  }
}
