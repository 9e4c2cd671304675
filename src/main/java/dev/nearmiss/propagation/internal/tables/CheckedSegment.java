package dev.nearmiss.propagation.internal.tables;

import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.propagation.internal.arcs.Arc;
import dev.nearmiss.propagation.internal.arcs.Course;
import dev.nearmiss.propagation.internal.arcs.Dates;
import dev.nearmiss.propagation.internal.covariances.AssumedCovariance;
import dev.nearmiss.propagation.internal.covariances.TabulatedCovariance;
import dev.nearmiss.propagation.internal.interpolation.StrayStates;
import dev.nearmiss.propagation.internal.interpolation.TabulatedCourse;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.errors.OrekitException;
import org.orekit.frames.EOPHistory;
import org.orekit.frames.Frame;
import org.orekit.propagation.StateCovariance;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.ChronologicalComparator;
import org.orekit.time.TimeInterval;
import org.orekit.time.TimeScale;
import org.orekit.time.UT1Scale;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.TimeStampedPVCoordinates;

/** One segment of a table, checked for what a parser lets through. */
final class CheckedSegment {
  /** Over three times the escape speed, in m/s; a file written in metres goes far beyond it. */
  private static final double FASTEST = 4e4;

  /** How far, in seconds, rounding may put START_TIME and STOP_TIME outside the states. */
  private static final double ROUNDED_DATE = 1;

  private final Segment segment;
  private final TimeScale utc;
  private final Frame given;
  private final Frame inertial;
  private final List<TimeStampedPVCoordinates> states = new ArrayList<>();
  private final List<TabulatedCourse> courses;

  CheckedSegment(Segment segment, TimeScale utc) {
    this.segment = segment;
    this.utc = utc;
    this.given = segment.frame();
    this.inertial = Course.inertial(given);
    for (TimeStampedPVCoordinates state : segment.states()) {
      try {
        add(state);
      } catch (OrekitException e) {
        throw at("the state", state.getDate(), e);
      }
    }
    if (states.isEmpty()) {
      throw new NearmissException("it has no states");
    }
    this.courses = TabulatedCourse.split(states, inertial);
    for (TabulatedCourse course : courses) {
      StrayStates.check(course.states(), utc);
    }
    if (segment.stop().isBefore(segment.start())) {
      throw new NearmissException("its stop time is before its start time");
    }
    if (segment.scale() instanceof UT1Scale ut1) {
      EOPHistory history = ut1.getEOPHistory();
      if (!Arc.covers(history, segment.start()) || !Arc.covers(history, segment.stop())) {
        throw new NearmissException(
            "TIME_SYSTEM UT1 needs Earth orientation data for its dates; without them the object"
                + " would be misplaced by kilometres");
      }
    }
  }

  private void add(TimeStampedPVCoordinates line) {
    Arc.aboveGround(line);
    if (line.getVelocity().getNorm() > FASTEST) {
      throw new NearmissException("it is too fast for a satellite; an OEM is in km and km/s");
    }
    TimeStampedPVCoordinates state =
        given.getKinematicTransformTo(inertial, line.getDate()).transformOnlyPV(line);
    if (!states.isEmpty()) {
      TimeStampedPVCoordinates last = states.get(states.size() - 1);
      double step = state.durationFrom(last);
      if (step == 0
          && state.getPosition().equals(last.getPosition())
          && state.getVelocity().equals(last.getVelocity())) {
        return;
      }
      if (step <= 0) {
        throw new NearmissException(
            "it is not later than the one before it; a manoeuvre needs a new segment");
      }
      checkFollows(last, state);
    }
    states.add(state);
  }

  /**
   * Catches a damaged line. The trapezoid rule is off by r θ³/12 on a circle, and by less than four
   * times that on any orbit. A kilometre and 25 m/s more leave room for a manoeuvre.
   */
  private static void checkFollows(TimeStampedPVCoordinates from, TimeStampedPVCoordinates to) {
    double step = to.durationFrom(from);
    Vector3D expected =
        new Vector3D(1, from.getPosition(), step / 2, from.getVelocity().add(to.getVelocity()));
    double radius = Math.max(from.getPosition().getNorm(), to.getPosition().getNorm());
    double allowed = radius * Math.pow(TabulatedCourse.angle(from, to), 3) / 3 + 1000 + 25 * step;
    double off = expected.distance(to.getPosition());
    if (off > allowed) {
      throw new NearmissException(
          "it is " + Math.round(off / 1000) + " km from where the one before it leads");
    }
  }

  /** The time that the segment claims, which is more than its states cover if it was cut off. */
  TimeInterval span() {
    AbsoluteDate first = states.get(0).getDate();
    AbsoluteDate last = states.get(states.size() - 1).getDate();
    AbsoluteDate start = segment.start();
    AbsoluteDate stop = segment.stop();
    return TimeInterval.of(
        first.isCloseTo(start, ROUNDED_DATE) ? Dates.later(first, start) : start,
        last.isCloseTo(stop, ROUNDED_DATE) ? Dates.earlier(last, stop) : stop);
  }

  /** The distance from another table's position, which is infinite if either has none then. */
  double distanceFrom(CheckedSegment other, AbsoluteDate date) {
    for (TabulatedCourse own : courses) {
      for (TabulatedCourse theirs : other.courses) {
        if (own.covers(date) && theirs.covers(date)) {
          return own.at(date).getPosition().distance(theirs.orbitAt(date).getPosition(inertial));
        }
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /** The stretches that have both states and covariances, stated or else assumed. */
  List<Arc> arcs(@Nullable AssumedCovariance assumed) {
    List<Arc> arcs = new ArrayList<>();
    for (TabulatedCourse course : courses) {
      AbsoluteDate start = Dates.later(course.start(), segment.start());
      AbsoluteDate end = Dates.earlier(course.end(), segment.stop());
      AbsoluteDate from = end;
      AbsoluteDate to = end;
      List<ObjectState> table = covariances(course);
      if (!table.isEmpty()) {
        var stated = new TabulatedCovariance(course, table);
        from = Dates.earlier(Dates.later(start, stated.start()), end);
        to = Dates.later(Dates.earlier(end, stated.end()), start);
        arcs.add(new Arc(from, to, course, stated, given));
      }
      if (assumed != null) {
        arcs.add(new Arc(start, from, course, assumed, given));
        arcs.add(new Arc(to, end, course, assumed, given));
      }
    }
    arcs.removeIf(arc -> !arc.start().isBefore(arc.end()));
    return arcs;
  }

  private List<ObjectState> covariances(TabulatedCourse course) {
    List<ObjectState> table = new ArrayList<>();
    for (StateCovariance block : segment.covariances()) {
      AbsoluteDate date = block.getDate();
      if (course.covers(date) || isJustOutside(course, date)) {
        try {
          PVCoordinates pv = course.extendedTo(date);
          var state = new TimeStampedPVCoordinates(date, pv.getPosition(), pv.getVelocity());
          table.add(ObjectState.of(state, inertial, block));
        } catch (OrekitException e) {
          throw at("the covariance", date, e);
        }
      }
    }
    table.sort(new ChronologicalComparator());
    for (int i = table.size() - 1; i > 0; i--) {
      ObjectState entry = table.get(i);
      if (entry.getDate().isEqualTo(table.get(i - 1))) {
        if (!entry
            .getCovariance()
            .getMatrix()
            .equals(table.get(i - 1).getCovariance().getMatrix())) {
          throw new NearmissException(
              "it has two different covariances at " + Dates.text(entry.getDate(), utc));
        }
        table.remove(i);
      }
    }
    return table;
  }

  /** Whether a date is within an orbit of an end of the states, where this motion has that end. */
  private boolean isJustOutside(TabulatedCourse course, AbsoluteDate date) {
    boolean early = date.isBefore(course.start());
    AbsoluteDate edge = early ? course.start() : course.end();
    if (!edge.isEqualTo(states.get(early ? 0 : states.size() - 1))) {
      return false;
    }
    double period = course.orbitAt(edge).getKeplerianPeriod();
    return Double.isFinite(period) && date.isCloseTo(edge, period);
  }

  private NearmissException at(String what, AbsoluteDate date, OrekitException cause) {
    return new NearmissException(
        what + " at " + Dates.text(date, utc) + ": " + cause.getMessage(), cause);
  }
}
