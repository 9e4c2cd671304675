package dev.nearmiss.propagation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.hipparchus.analysis.interpolation.HermiteInterpolator;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.frames.Frame;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.ChronologicalComparator;
import org.orekit.time.TimeStamped;
import org.orekit.utils.Constants;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.TimeStampedPVCoordinates;

/**
 * Hermite interpolation of positions and velocities. Orekit's segment propagator takes two states
 * where a file names no degree, fails where it has too few, and interpolates across any hole.
 *
 * @param states two or more inertial states, in order of date
 */
record TabulatedMotion(List<TimeStampedPVCoordinates> states, Frame frame) implements Motion {
  /** The states in one polynomial. More would amplify a file's rounding near its ends. */
  private static final int POINTS = 5;

  /**
   * The longest step, in radians of orbital motion, for 2, 3, and more states: each keeps the error
   * in low orbit to about ten metres at worst.
   */
  private static final double[] LONGEST_STEP = {0.15, 0.35, 0.7};

  /** Splits a table where its states are too far apart to interpolate. */
  static List<TabulatedMotion> split(List<TimeStampedPVCoordinates> states, Frame frame) {
    double longest = LONGEST_STEP[Math.max(0, Math.min(states.size(), 4) - 2)];
    for (int i = 1; i < states.size(); i++) {
      if (angle(states.get(i - 1), states.get(i)) > longest) {
        return splitAll(states, frame, longest);
      }
    }
    return states.size() < 2 ? List.of() : List.of(new TabulatedMotion(states, frame));
  }

  private static List<TabulatedMotion> splitAll(
      List<TimeStampedPVCoordinates> states, Frame frame, double longest) {
    List<TabulatedMotion> runs = new ArrayList<>();
    int first = 0;
    for (int i = 1; i <= states.size(); i++) {
      if (i == states.size() || angle(states.get(i - 1), states.get(i)) > longest) {
        runs.addAll(split(states.subList(first, i), frame));
        first = i;
      }
    }
    return runs;
  }

  /** How far, in radians, the motion turns in a step, at the faster of its ends' rates. */
  static double angle(TimeStampedPVCoordinates from, TimeStampedPVCoordinates to) {
    return to.durationFrom(from) * Math.max(rate(from), rate(to));
  }

  /** The rate, in radians a second, at which the motion turns at most. */
  static double rate(PVCoordinates pv) {
    double radius = pv.getPosition().getNorm();
    return Math.max(pv.getVelocity().getNorm(), Math.sqrt(Constants.WGS84_EARTH_MU / radius))
        / radius;
  }

  /** The index of the last entry that is not after a date, kept short of the table's last. */
  static int stepAt(List<? extends TimeStamped> table, AbsoluteDate date) {
    int found = Collections.binarySearch(table, date, new ChronologicalComparator());
    return Math.max(0, Math.min(found >= 0 ? found : -found - 2, table.size() - 2));
  }

  AbsoluteDate start() {
    return states.get(0).getDate();
  }

  AbsoluteDate end() {
    return states.get(states.size() - 1).getDate();
  }

  boolean covers(AbsoluteDate date) {
    return date.durationFrom(start()) > -Arc.TOUCHING && date.durationFrom(end()) < Arc.TOUCHING;
  }

  @Override
  public PVCoordinates at(AbsoluteDate date) {
    double[][] value = polynomial(date).derivatives(0, 1);
    return new PVCoordinates(new Vector3D(value[0]), new Vector3D(value[1]));
  }

  /** Beyond the table, where a covariance may be dated, a polynomial would soon run wild. */
  PVCoordinates withAcceleration(AbsoluteDate date) {
    if (!covers(date)) {
      return Coast.from(states.get(date.isBefore(start()) ? 0 : states.size() - 1), date);
    }
    double[][] value = polynomial(date).derivatives(0, 2);
    return new PVCoordinates(
        new Vector3D(value[0]), new Vector3D(value[1]), new Vector3D(value[2]));
  }

  /** The position as a function of the seconds from a date. */
  private HermiteInterpolator polynomial(AbsoluteDate date) {
    int step = stepAt(states, date);
    var polynomial = new HermiteInterpolator();
    add(polynomial, states.get(step), date);
    add(polynomial, states.get(step + 1), date);
    // Two states very close in time would turn their rounding into a wild slope, so one is left
    // out.
    double spacing = states.get(step + 1).durationFrom(states.get(step)) / 10;
    int low = step;
    int high = step + 1;
    for (int count = 2; count < POINTS; count++) {
      int below = neighbour(low, -1, spacing);
      int above = neighbour(high, 1, spacing);
      if (below >= 0 && (above < 0 || count % 2 == 0)) {
        low = below;
        add(polynomial, states.get(low), date);
      } else if (above >= 0) {
        high = above;
        add(polynomial, states.get(high), date);
      }
    }
    return polynomial;
  }

  /** The next index in a direction whose state is some seconds away, or -1. */
  private int neighbour(int from, int direction, double seconds) {
    for (int i = from + direction; i >= 0 && i < states.size(); i += direction) {
      if (Math.abs(states.get(i).durationFrom(states.get(from))) >= seconds) {
        return i;
      }
    }
    return -1;
  }

  private static void add(
      HermiteInterpolator polynomial, TimeStampedPVCoordinates state, AbsoluteDate origin) {
    polynomial.addSamplePoint(
        state.durationFrom(origin), state.getPosition().toArray(), state.getVelocity().toArray());
  }
}
