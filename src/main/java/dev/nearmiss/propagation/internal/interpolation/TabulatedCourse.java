package dev.nearmiss.propagation.internal.interpolation;

import dev.nearmiss.propagation.internal.arcs.Arc;
import dev.nearmiss.propagation.internal.arcs.Course;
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
public record TabulatedCourse(List<TimeStampedPVCoordinates> states, Frame frame, Gravity gravity)
    implements Course {
  /** The states in one polynomial. More would amplify a file's rounding near its ends. */
  private static final int POINTS = 5;

  /**
   * The longest step, in radians of orbital motion, for 2, 3, and more states: each keeps the error
   * in low orbit to about ten metres at worst.
   */
  private static final double[] LONGEST_STEP = {0.15, 0.35, 0.7};

  /** The relative error allowed of velocities alone: that of a 45 s step in low orbit. */
  private static final double VELOCITY_ERROR = 3e-9;

  /** Splits a table where its states are too far apart to interpolate. */
  public static List<TabulatedCourse> split(List<TimeStampedPVCoordinates> states, Frame frame) {
    double longest = LONGEST_STEP[Math.max(0, Math.min(states.size(), 4) - 2)];
    for (int i = 1; i < states.size(); i++) {
      if (angle(states.get(i - 1), states.get(i)) > longest) {
        return splitAll(states, frame, longest);
      }
    }
    return states.size() < 2
        ? List.of()
        : List.of(new TabulatedCourse(states, frame, Gravity.of(states)));
  }

  private static List<TabulatedCourse> splitAll(
      List<TimeStampedPVCoordinates> states, Frame frame, double longest) {
    List<TabulatedCourse> runs = new ArrayList<>();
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
  public static double angle(TimeStampedPVCoordinates from, TimeStampedPVCoordinates to) {
    return to.durationFrom(from) * Math.max(rate(from), rate(to));
  }

  /** The rate, in radians a second, at which the motion turns at most. */
  public static double rate(PVCoordinates pv) {
    double radius = pv.getPosition().getNorm();
    return Math.max(pv.getVelocity().getNorm(), Math.sqrt(Constants.WGS84_EARTH_MU / radius))
        / radius;
  }

  /** The index of the last entry that is not after a date, kept short of the table's last. */
  public static int stepAt(List<? extends TimeStamped> table, AbsoluteDate date) {
    int found = Collections.binarySearch(table, date, new ChronologicalComparator());
    return Math.max(0, Math.min(found >= 0 ? found : -found - 2, table.size() - 2));
  }

  public AbsoluteDate start() {
    return states.get(0).getDate();
  }

  public AbsoluteDate end() {
    return states.get(states.size() - 1).getDate();
  }

  public boolean covers(AbsoluteDate date) {
    return date.durationFrom(start()) > -Arc.TOUCHING && date.durationFrom(end()) < Arc.TOUCHING;
  }

  @Override
  public PVCoordinates at(AbsoluteDate date) {
    List<TimeStampedPVCoordinates> nodes = nodes(stepAt(states, date));
    var positions = new HermiteInterpolator();
    for (TimeStampedPVCoordinates node : nodes) {
      positions.addSamplePoint(
          node.durationFrom(date), node.getPosition().toArray(), node.getVelocity().toArray());
    }
    double[][] value = positions.derivatives(0, 1);
    if (areClose(nodes)) {
      var velocities = new HermiteInterpolator();
      nodes.forEach(
          n -> velocities.addSamplePoint(n.durationFrom(date), n.getVelocity().toArray()));
      value[1] = velocities.value(0);
    }
    return new PVCoordinates(new Vector3D(value[0]), new Vector3D(value[1]));
  }

  /**
   * Whether the velocities alone give the velocity in the middle of the step, by Lagrange's error
   * term. Over a short step, the slope of rounded positions is far worse.
   */
  private static boolean areClose(List<TimeStampedPVCoordinates> nodes) {
    TimeStampedPVCoordinates first = nodes.get(0);
    double middle = nodes.get(1).durationFrom(first) / 2;
    double error = 1;
    for (int i = 0; i < nodes.size(); i++) {
      error *= Math.abs(nodes.get(i).durationFrom(first) - middle) * rate(first) / (i + 1);
    }
    return error < VELOCITY_ERROR;
  }

  /** The state beyond the table too, where a covariance may be dated and a polynomial runs wild. */
  public PVCoordinates extendedTo(AbsoluteDate date) {
    return covers(date)
        ? at(date)
        : gravity.coast(states.get(date.isBefore(start()) ? 0 : states.size() - 1), date);
  }

  /** The two ends of a step, and then the states around them. */
  private List<TimeStampedPVCoordinates> nodes(int step) {
    List<TimeStampedPVCoordinates> nodes = new ArrayList<>(states.subList(step, step + 2));
    // Of two states very close in time one is left out: their rounding would make a wild slope.
    double spacing = states.get(step + 1).durationFrom(states.get(step)) / 10;
    int low = step;
    int high = step + 1;
    for (int count = 2; count < POINTS; count++) {
      int below = neighbour(low, -1, spacing);
      int above = neighbour(high, 1, spacing);
      if (below >= 0 && (above < 0 || count % 2 == 0)) {
        low = below;
        nodes.add(states.get(low));
      } else if (above >= 0) {
        high = above;
        nodes.add(states.get(high));
      }
    }
    return nodes;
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
}
