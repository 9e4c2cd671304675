package dev.nearmiss.propagation.internal.search;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.internal.Check;
import dev.nearmiss.propagation.internal.arcs.Arc;
import dev.nearmiss.propagation.internal.arcs.Itinerary;
import java.util.HashMap;
import java.util.Map;
import org.orekit.frames.Frame;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;

/** One arc of a trajectory as a search sees it: by seconds from the window's start. */
class Track {
  private final Itinerary trajectory;
  private final Arc arc;
  private final AbsoluteDate origin;
  private final String role;

  Track(Itinerary trajectory, Arc arc, AbsoluteDate origin, String role) {
    this.trajectory = trajectory;
    this.arc = arc;
    this.origin = origin;
    this.role = role;
  }

  double start() {
    return arc.start().durationFrom(origin);
  }

  double end() {
    return arc.end().durationFrom(origin);
  }

  AbsoluteDate dateAt(double time) {
    return origin.shiftedBy(time);
  }

  Frame frame() {
    return arc.course().frame();
  }

  PVCoordinates at(double time, Frame frame) {
    AbsoluteDate date = origin.shiftedBy(time);
    return trajectory.naming(role, date, () -> arc.at(date, frame));
  }

  /** An upper bound on the position's standard deviation during one step of the search. */
  double ceiling(double from, double to) {
    AbsoluteDate date = origin.shiftedBy(from);
    return trajectory.naming(
        role, date, () -> finite(arc.uncertainty().ceiling(date, origin.shiftedBy(to))));
  }

  private static double finite(double sigma) {
    return Check.finite("its position's standard deviation", sigma);
  }

  ObjectState stateAt(double time) {
    return trajectory.stateOn(arc, origin.shiftedBy(time), role);
  }

  /** The conjunction of this track, as the secondary, with the primary's state at that time. */
  Conjunction meet(ObjectState primary, double time, double hardBodyRadius) {
    ObjectState state = stateAt(time);
    return trajectory.naming(
        role, state.getDate(), () -> Conjunction.of(primary, state, hardBodyRadius));
  }

  /** The primary's track, which remembers what every secondary asks of it. Not thread-safe. */
  static final class Shared extends Track {
    private final Map<Frame, Map<Long, PVCoordinates>> states = new HashMap<>();
    private final Map<Long, Double> ceilings = new HashMap<>();

    Shared(Itinerary trajectory, Arc arc, AbsoluteDate origin) {
      super(trajectory, arc, origin, "the primary");
    }

    @Override
    PVCoordinates at(double time, Frame frame) {
      double node = time / PairSearch.FINE_STEP;
      if (node != Math.rint(node)) {
        return super.at(time, frame);
      }
      return states
          .computeIfAbsent(frame, unused -> new HashMap<>())
          .computeIfAbsent((long) node, unused -> super.at(time, frame));
    }

    @Override
    double ceiling(double from, double to) {
      if (to - from != PairSearch.STEP) {
        return super.ceiling(from, to);
      }
      return ceilings.computeIfAbsent(
          Math.round(from / PairSearch.STEP), unused -> super.ceiling(from, to));
    }
  }
}
