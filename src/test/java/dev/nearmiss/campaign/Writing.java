package dev.nearmiss.campaign;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;

/** Writes estimates as files, in the many ways that real programs do. */
final class Writing {
  private static final String[] AXES = {"R", "T", "N", "RDOT", "TDOT", "NDOT"};
  private static final String[] COORDINATES = {"X", "Y", "Z", "X_DOT", "Y_DOT", "Z_DOT"};

  private final World world;
  private final String frame;
  private final String scale;
  private final int timeDecimals;
  private final int decimals;
  private final int velocityDecimals;
  private final boolean floating;
  private final int covarianceDigits;

  /** Clean files have microseconds, millimetres and covariances in full. */
  Writing(Draw draw, World world, String frame, boolean clean) {
    this.world = world;
    this.frame = frame;
    this.scale = draw.oneOf("UTC", "UTC", "TAI", "GPS", "TT");
    this.timeDecimals = clean ? 6 : draw.oneOf(2, 3, 3, 3, 4, 6, 6, 9);
    this.decimals = clean ? 6 : draw.oneOf(2, 3, 3, 4, 6, 6, 6, 9);
    this.velocityDecimals = clean ? 9 : Math.max(3, decimals + draw.oneOf(0, 3, 3));
    this.floating = !clean && draw.chance(0.2);
    this.covarianceDigits = clean ? 15 : draw.oneOf(5, 7, 7, 10, 15, 15);
  }

  /** The nearest time at which this file's clock shows a whole second. */
  double whole(double time) {
    double reading = world.reading(time, scale);
    return time + Math.rint(reading) - reading;
  }

  /** An OEM with states at some times, and with covariances at every so many, unless that is 0. */
  String table(String id, Estimate estimate, double[] times, int every, boolean local) {
    var text = new StringBuilder("CCSDS_OEM_VERS = 2.0\nCREATION_DATE = 2026-02-28T00:00:00\n");
    text.append("ORIGINATOR = CAMPAIGN\nMETA_START\nOBJECT_NAME = " + id + "\nOBJECT_ID = " + id);
    text.append("\nCENTER_NAME = EARTH\nREF_FRAME = " + frame + "\nTIME_SYSTEM = " + scale);
    text.append(
        "\nSTART_TIME = " + date(times[0]) + "\nSTOP_TIME = " + date(times[times.length - 1]));
    text.append("\nMETA_STOP\n");
    var covariances = new StringBuilder();
    Estimate bare = new Estimate(estimate.forces(), 0, estimate.state(), List.of());
    Estimate now = every == 0 ? bare : estimate;
    for (int i = 0; i < times.length; i++) {
      double time = times[i];
      now = now.at(time);
      text.append(date(time));
      double[] y = world.in(frame, time, now.state()).toArray();
      for (int j = 0; j < 6; j++) {
        text.append(' ').append(kilometres(y[j], j));
      }
      text.append('\n');
      if (every > 0 && (i % every == 0 || i == times.length - 1)) {
        covariances.append("EPOCH = " + date(time) + (local ? "\nCOV_REF_FRAME = RTN\n" : "\n"));
        double[][] c = now.covariance(local ? now.state()::local : e -> world.in(frame, time, e));
        for (int row = 0; row < 6; row++) {
          for (int column = 0; column <= row; column++) {
            covariances
                .append(digits(c[row][column] / 1e6, covarianceDigits))
                .append(column < row ? ' ' : '\n');
          }
        }
      }
    }
    return text + (every == 0 ? "" : "COVARIANCE_START\n" + covariances + "COVARIANCE_STOP\n");
  }

  /** The opening of a CDM, with the given decimals in a TCA that is rounded or cut off. */
  String heading(double time, int tcaDecimals, boolean cut, int createdHour) {
    double stated = cut ? time - 0.5 * Math.pow(10, -tcaDecimals) : time;
    return "CCSDS_CDM_VERS = 1.0\nCREATION_DATE = 2026-02-27T%02d:00:00\nORIGINATOR = CAMPAIGN\nMESSAGE_ID = %d\nTCA = %s\n"
        .formatted(createdHour, createdHour, world.date(stated, "UTC", tcaDecimals));
  }

  String heading(double time) {
    return heading(time, timeDecimals, false, 0);
  }

  /** One object of a CDM, with the covariance of its position alone if the size is 3. */
  String object(int number, Estimate estimate, int size) {
    var text = new StringBuilder("OBJECT = OBJECT" + number + "\nOBJECT_DESIGNATOR = " + number);
    text.append("\nCOVARIANCE_METHOD = CALCULATED\nREF_FRAME = " + frame + "\n");
    double[] y = world.in(frame, estimate.time(), estimate.state()).toArray();
    for (int j = 0; j < 6; j++) {
      text.append(COORDINATES[j] + " = " + kilometres(y[j], j) + "\n");
    }
    double[][] c = estimate.covariance(estimate.state()::local);
    for (int row = 0; row < size; row++) {
      for (int column = 0; column <= row; column++) {
        text.append(
            "C"
                + AXES[row]
                + "_"
                + AXES[column]
                + " = "
                + digits(c[row][column], covarianceDigits)
                + "\n");
      }
    }
    return text.toString();
  }

  private String date(double time) {
    return world.date(time, scale, timeDecimals);
  }

  private String kilometres(double metres, int coordinate) {
    return floating
        ? digits(metres / 1000, decimals + 5)
        : BigDecimal.valueOf(metres / 1000)
            .setScale(coordinate < 3 ? decimals : velocityDecimals, RoundingMode.HALF_EVEN)
            .toPlainString();
  }

  private static String digits(double value, int count) {
    return BigDecimal.valueOf(value).round(new MathContext(count)).toString();
  }
}
