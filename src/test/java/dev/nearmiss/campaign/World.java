package dev.nearmiss.campaign;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Map;

/**
 * The clocks and frames of one case, by the textbook formulas (Vallado, Fundamentals of
 * Astrodynamics, chapter 3). The product is not told the Earth's orientation.
 *
 * @param second the time of the collision, in seconds of UTC from 1 March 2026
 * @param base the frame in which the truth is worked out: TEME or EME2000
 * @param ut1 UT1 − UTC, in seconds
 * @param pole the polar motion, in radians
 */
record World(double second, String base, double ut1, Vec pole) {
  private static final double ARCSECOND = Math.PI / 648_000;
  private static final LocalDateTime DAY = LocalDateTime.of(2026, 3, 1, 0, 0);
  private static final double DAYS_FROM_J2000 = 9555.5;
  private static final DateTimeFormatter WHOLE =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss");
  private static final Map<String, Double> AHEAD_OF_UTC =
      Map.of("UTC", 0.0, "TAI", 37.0, "GPS", 18.0, "TT", 69.184);

  static World draw(Draw draw, double second, String base) {
    Vec pole = new Vec(draw.uniform(-0.1, 0.3), draw.uniform(0.1, 0.5), 0).times(ARCSECOND);
    return new World(second, base, draw.uniform(-0.89, 0.89), pole);
  }

  /**
   * A frame for a file. Far from the Earth, an unknown orientation is worth more than a clean miss.
   */
  String frameFor(Draw draw, State state, boolean clean) {
    String frame = anyFrame(draw);
    return clean && frame.equals("ITRF") && state.r().norm() > 8e6 ? base : frame;
  }

  private String anyFrame(Draw draw) {
    return base.equals("TEME")
        ? draw.oneOf("TEME", "TEME", "ITRF")
        : draw.oneOf("EME2000", "EME2000", "GCRF", "MOD");
  }

  /** A clock's reading, in seconds from the day's start, at some seconds from the collision. */
  double reading(double time, String scale) {
    return second + time + AHEAD_OF_UTC.get(scale);
  }

  String date(double time, String scale, int decimals) {
    long unit = Math.round(Math.pow(10, decimals));
    long ticks = Math.round(reading(time, scale) * unit);
    String fraction = Long.toString(unit + Math.floorMod(ticks, unit)).substring(1);
    return WHOLE.format(DAY.plusSeconds(Math.floorDiv(ticks, unit)))
        + (decimals > 0 ? "." : "")
        + fraction;
  }

  /** A state, or a change of one, in another frame. */
  State in(String frame, double time, State state) {
    Vec r = turn(frame, time, state.r());
    Vec v =
        frame.equals("ITRF")
            ? state.v().minus(new Vec(0, 0, Forces.SPIN).cross(state.r()))
            : state.v();
    return new State(r, turn(frame, time, v));
  }

  private Vec turn(String frame, double time, Vec u) {
    double centuries = (DAYS_FROM_J2000 + (second + time) / 86_400) / 36_525;
    return switch (frame) {
      case "ITRF" ->
          u.onAxesTurned(2, sidereal(time, centuries))
              .onAxesTurned(1, -pole.x())
              .onAxesTurned(0, -pole.y());
      case "GCRF" ->
          u.onAxesTurned(0, -0.0068192 * ARCSECOND)
              .onAxesTurned(1, 0.016617 * ARCSECOND)
              .onAxesTurned(2, 0.0146 * ARCSECOND);
      case "MOD" ->
          u.onAxesTurned(2, -series(centuries, 2306.2181, 0.30188, 0.017998))
              .onAxesTurned(1, series(centuries, 2004.3109, -0.42665, -0.041833))
              .onAxesTurned(2, -series(centuries, 2306.2181, 1.09468, 0.018203));
      default -> u;
    };
  }

  private static double series(double t, double first, double second, double third) {
    return t * (first + t * (second + t * third)) * ARCSECOND;
  }

  /** Greenwich mean sidereal time of 1982, in radians. */
  private double sidereal(double time, double centuries) {
    double t = centuries + ut1 / 86_400 / 36_525;
    double seconds = 24110.54841 + t * (8640184.812866 + t * 0.093104) + second + time + ut1;
    return seconds % 86_400 * 2 * Math.PI / 86_400;
  }
}
