package dev.nearmiss.files.internal.text;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A kind of quantity in a message, with the unit that the standard gives it. Only metres,
 * kilometres and centimetres are converted: in any letter case, "mm" and "nm" have two meanings.
 */
public enum Measure {
  POSITION("km", 1000, 1, 0),
  VELOCITY("km/s", 1000, 1, 1),
  DISTANCE("m", 1, 1, 0),
  SPEED("m/s", 1, 1, 1),
  AREA("m**2", 1, 2, 0),
  POSITION_COVARIANCE("m**2", 1, 2, 0),
  MIXED_COVARIANCE("m**2/s", 1, 2, 1),
  VELOCITY_COVARIANCE("m**2/s**2", 1, 2, 2);

  private final String unit;
  private final String bracketed;
  private final double scale;
  private final int lengths;
  private final int times;

  Measure(String unit, double scale, int lengths, int times) {
    this.unit = unit;
    this.bracketed = String.join(unit, "[", "]");
    this.scale = scale;
    this.lengths = lengths;
    this.times = times;
  }

  /** Compiled only for a message that departs from the standard's spelling. */
  private static final class Spelling {
    static final Pattern UNIT =
        Pattern.compile("(k|kilo|c|centi)?m(?:eters?|etres?)?(2)?(?:/(s)(?:ec|econds?)?(2|/s)?)?");

    private Spelling() {}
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

  /** Returns the SI value of a written unit: 0 if it is empty, NaN if it does not fit. */
  public double scaleOf(String written) {
    if (written.equals(bracketed) || written.equals(unit)) {
      return scale;
    }
    // Space-Track and NASA write this in every message.
    if (this == SPEED && written.equals("[m/sec]")) {
      return 1;
    }
    if (written.isEmpty()) {
      return 0;
    }
    String bare = written.toLowerCase(Locale.ROOT).replaceAll("\\h", "");
    if (bare.matches("\\[.*\\]|\\(.*\\)")) {
      bare = bare.substring(1, bare.length() - 1);
    }
    if (bare.isEmpty()) {
      return 0;
    }
    Matcher parts = Spelling.UNIT.matcher(bare.replaceAll("(\\*\\*|\\^)2|²", "2"));
    if (!parts.matches()
        || lengths != (parts.group(2) == null ? 1 : 2)
        || times != (parts.group(3) == null ? 0 : parts.group(4) == null ? 1 : 2)) {
      return Double.NaN;
    }
    String prefix = parts.group(1);
    return Math.pow(prefix == null ? 1 : prefix.startsWith("k") ? 1000 : 0.01, lengths);
  }
}
