package dev.nearmiss.internal.text;

import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.orekit.errors.OrekitException;
import org.orekit.utils.units.Unit;

/**
 * A kind of quantity in a message, with the unit that the standard gives it. Orekit's {@link Unit}
 * converts any other, if its length is in metres, kilometres or centimetres. Other prefixes are
 * refused: files write units in any letter case, so "mm" could be megametres and "nm" nautical
 * miles.
 */
public enum Measure {
  POSITION("km", 1000),
  VELOCITY("km/s", 1000),
  DISTANCE("m", 1),
  SPEED("m/s", 1),
  ACCELERATION("m/s**2", 1),
  AREA("m**2", 1),
  POSITION_COVARIANCE("m**2", 1),
  MIXED_COVARIANCE("m**2/s", 1),
  VELOCITY_COVARIANCE("m**2/s**2", 1);

  private final String unit;
  private final String bracketed;
  private final double scale;

  Measure(String unit, double scale) {
    this.unit = unit;
    this.bracketed = String.join(unit, "[", "]");
    this.scale = scale;
  }

  /** Returns the measure of a covariance's entry, by its row and column from 0. */
  public static Measure ofCovariance(int row, int column) {
    return row < 3 ? POSITION_COVARIANCE : column < 3 ? MIXED_COVARIANCE : VELOCITY_COVARIANCE;
  }

  public String unit() {
    return unit;
  }

  /** Returns the SI value of the standard's unit. */
  public double scale() {
    return scale;
  }

  /** Tells whether a unit is written as the standard has it, or not at all. */
  public boolean isStandard(String written) {
    return written.equals(bracketed) || written.isEmpty();
  }

  /** Returns the SI value of a written unit: 0 if it is empty, NaN if it does not fit. */
  public double scaleOf(String written) {
    if (written.isEmpty()) {
      return 0;
    }
    // Space-Track and NASA write m/sec in every message.
    return written.equals(bracketed)
            || written.equals(unit)
            || (this == SPEED && written.equals("[m/sec]"))
        ? scale
        : Spellings.KNOWN.size() < Spellings.MOST
            ? Spellings.KNOWN.computeIfAbsent(name() + ":" + written, key -> convert(written))
            : convert(written);
  }

  /** A table repeats its unit on every row, and parsing a unit takes longer than the row does. */
  private static final class Spellings {
    static final int MOST = 256;
    static final Map<String, Double> KNOWN = new ConcurrentHashMap<>();

    private Spellings() {}
  }

  private double convert(String written) {
    String symbols =
        written
            .toLowerCase(Locale.ROOT)
            .replaceAll("\\h", "")
            .replaceFirst("^\\[(.*)\\]$|^\\((.*)\\)$", "$1$2")
            .replace("kilo", "k")
            .replace("centi", "c")
            .replaceAll("met(er|re)s?", "m")
            .replaceAll("sec(onds?)?", "s")
            .replaceAll("(?<=[ms])2", "**2");
    if (symbols.isEmpty()) {
      return 0;
    }
    try {
      Unit stated =
          symbols.matches("[kc]?m[*^²2]{0,3}(/s[*^²2]{0,3}){0,2}")
              ? Unit.parse(symbols)
              : Unit.NONE;
      return stated.sameDimension(Unit.parse(unit)) ? stated.getScale() : Double.NaN;
    } catch (OrekitException e) {
      return Double.NaN;
    }
  }
}
