package dev.nearmiss.encounter.internal.cdm;

import dev.nearmiss.internal.text.KeyBlock;
import java.util.ArrayList;
import java.util.List;

/** The keys of a state and its covariance, and which of them an object has. */
public final class StateKeys {
  /** How many of a covariance's keys describe the position. */
  public static final int POSITION_KEYS = 6;

  public static final List<String> STATE = List.of("X", "Y", "Z", "X_DOT", "Y_DOT", "Z_DOT");

  /** The lower triangle of the RTN covariance, by rows. */
  public static final List<String> RTN = triangle("R", "T", "N", "RDOT", "TDOT", "NDOT");

  /** The lower triangle of the alternative covariance, by rows. */
  public static final List<String> XYZ = triangle("X", "Y", "Z", "XDOT", "YDOT", "ZDOT");

  private StateKeys() {}

  private static List<String> triangle(String... axes) {
    List<String> keys = new ArrayList<>();
    for (int i = 0; i < axes.length; i++) {
      for (int j = 0; j <= i; j++) {
        keys.add(String.join("", "C", axes[i], "_", axes[j]));
      }
    }
    return List.copyOf(keys);
  }

  /** Returns the place of a covariance's entry among its keys, by its row and column from 0. */
  public static int index(int row, int column) {
    return row < column ? index(column, row) : row * (row + 1) / 2 + column;
  }

  /** Tells whether an object has a value under any of some keys. */
  public static boolean hasAny(KeyBlock object, List<String> keys) {
    for (String key : keys) {
      if (object.has(key)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the keys of the covariance to read: the RTN one wherever there is any of it. */
  public static List<String> covarianceKeys(KeyBlock object) {
    return hasAny(object, RTN) || !hasAny(object, XYZ) ? RTN : XYZ;
  }

  public static boolean hasVelocityCovariance(KeyBlock object) {
    List<String> keys = covarianceKeys(object);
    return hasAny(object, keys.subList(POSITION_KEYS, keys.size()));
  }
}
