package dev.nearmiss.propagation.internal.tables;

import dev.nearmiss.encounter.internal.states.EarthOrientation;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.dynamics.Gravity;
import dev.nearmiss.internal.dynamics.StateVectors;
import dev.nearmiss.propagation.internal.arcs.Arc;
import dev.nearmiss.propagation.internal.arcs.AssumedCovariance;
import dev.nearmiss.propagation.internal.arcs.Dates;
import dev.nearmiss.propagation.internal.arcs.StateProvider;
import dev.nearmiss.propagation.internal.arcs.Uncertainty;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.errors.OrekitException;
import org.orekit.frames.EOPHistory;
import org.orekit.frames.Frame;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.time.TimeScale;
import org.orekit.time.UT1Scale;
import org.orekit.utils.TimeStampedPVCoordinates;

/** One segment of a table, checked for what a parser lets through. */
final class CheckedSegment {
  /** Over three times the escape speed, in m/s; a file written in metres goes far beyond it. */
  private static final double FASTEST = 4e4;

  /** How far, in seconds, rounding may put START_TIME and STOP_TIME outside the states. */
  private static final double ROUNDED_DATE = 1;

  private final Segment segment;
  private final StatedCovariances covariances;
  private final Frame given;
  private final Frame inertial;
  private final List<TimeStampedPVCoordinates> states = new ArrayList<>();
  private final List<TabulatedStateProvider> providers;

  CheckedSegment(Segment segment, TimeScale utc) {
    this.segment = segment;
    this.given = segment.frame();
    this.inertial = StateProvider.inertial(given);
    List<TimeStampedPVCoordinates> written = new ArrayList<>();
    for (TimeStampedPVCoordinates state : segment.states()) {
      try {
        if (add(state)) {
          written.add(state);
        }
      } catch (OrekitException e) {
        throw new NearmissException(
            "the state at " + Dates.text(state.getDate(), utc) + ": " + e.getMessage(), e);
      }
    }
    if (states.isEmpty()) {
      throw new NearmissException("it has no states");
    }
    var rounding = new Rounding(written, states, segment.scale(), segment.notes().timeUnit());
    var stated = segment.notes().allowance();
    this.providers = TabulatedStateProvider.split(states, inertial, rounding, stated);
    providers.forEach(provider -> provider.checkStrays(utc));
    this.covariances = new StatedCovariances(segment.covariances(), utc);
    if (segment.stop().isBefore(segment.start())) {
      throw new NearmissException("its stop time is before its start time");
    }
    if (segment.scale() instanceof UT1Scale ut1) {
      EOPHistory history = ut1.getEOPHistory();
      if (!EarthOrientation.covers(history, segment.start())
          || !EarthOrientation.covers(history, segment.stop())) {
        throw new NearmissException(
            "TIME_SYSTEM UT1 needs Earth orientation data for its dates; without them the object"
                + " would be misplaced by kilometres");
      }
    }
  }

  /** Adds a state, unless it repeats the last. */
  private boolean add(TimeStampedPVCoordinates line) {
    StateVectors.aboveGround(line);
    if (line.getVelocity().getNorm() > FASTEST) {
      throw new NearmissException("it is too fast for a satellite; an OEM is in km and km/s");
    }
    TimeStampedPVCoordinates state =
        given == inertial
            ? line
            : given.getKinematicTransformTo(inertial, line.getDate()).transformOnlyPV(line);
    if (!states.isEmpty()) {
      TimeStampedPVCoordinates last = states.get(states.size() - 1);
      double step = state.durationFrom(last);
      if (step == 0
          && state.getPosition().equals(last.getPosition())
          && state.getVelocity().equals(last.getVelocity())) {
        return false;
      }
      if (step <= 0) {
        throw new NearmissException(
            "it is not later than the one before it; a manoeuvre needs a new segment");
      }
      checkFollows(last, state);
    }
    return states.add(state);
  }

  /**
   * Catches a damaged line. The trapezoid rule is off by r θ³/12 on a circle, and by less than four
   * times that on any orbit. A kilometre and 25 m/s more leave room for a manoeuvre.
   */
  private static void checkFollows(TimeStampedPVCoordinates from, TimeStampedPVCoordinates to) {
    double step = to.durationFrom(from);
    Vector3D expected =
        from.getPosition().add(from.getVelocity().add(to.getVelocity()).scalarMultiply(step / 2));
    double radius = Math.max(from.getPosition().getNorm(), to.getPosition().getNorm());
    double angle = Gravity.angle(from, to);
    double allowed = radius * angle * angle * angle / 3 + 1000 + 25 * step;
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
    for (TabulatedStateProvider own : providers) {
      for (TabulatedStateProvider theirs : other.providers) {
        if (own.covers(date) && theirs.covers(date)) {
          return own.at(date).getPosition().distance(theirs.orbitAt(date).getPosition(inertial));
        }
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  boolean hasCovariance() {
    return !covariances.isEmpty();
  }

  /** The stretches that have both states and covariances, stated or else assumed. */
  List<Arc> arcs(@Nullable AssumedCovariance assumed) {
    List<Arc> arcs = new ArrayList<>();
    for (TabulatedStateProvider provider : providers) {
      AbsoluteDate start = Dates.later(provider.start(), segment.start());
      AbsoluteDate end = Dates.earlier(provider.end(), segment.stop());
      AbsoluteDate from = end;
      AbsoluteDate to = end;
      TabulatedCovariance stated =
          covariances
              .along(
                  provider,
                  beyond(provider, provider.start(), -1),
                  beyond(provider, provider.end(), 1))
              .orElse(null);
      if (stated != null) {
        from = Dates.earlier(Dates.later(start, stated.start()), end);
        to = Dates.later(Dates.earlier(end, stated.end()), start);
        arcs.add(new Arc(from, to, provider, noted(stated), given));
      }
      if (assumed != null) {
        arcs.add(new Arc(start, from, provider, noted(assumed.along(provider)), given));
        arcs.add(new Arc(to, end, provider, noted(assumed.along(provider)), given));
      }
    }
    arcs.removeIf(arc -> !arc.start().isBefore(arc.end()));
    return arcs;
  }

  private Uncertainty noted(Uncertainty uncertainty) {
    Segment.Notes notes = segment.notes();
    return notes.assumed() || !notes.warnings().isEmpty()
        ? new NotedUncertainty(uncertainty, notes)
        : uncertainty;
  }

  /** How far covariances count past an end of a course: an orbit, where the segment ends too. */
  private AbsoluteDate beyond(TabulatedStateProvider provider, AbsoluteDate edge, int direction) {
    double period = provider.orbitAt(edge).getKeplerianPeriod();
    boolean outer = edge.isEqualTo(states.get(direction < 0 ? 0 : states.size() - 1));
    return edge.shiftedBy(direction * (outer && Double.isFinite(period) ? period : Arc.TOUCHING));
  }
}
