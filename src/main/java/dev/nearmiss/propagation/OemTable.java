package dev.nearmiss.propagation;

import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.errors.NearmissException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.bodies.CelestialBodyFactory;
import org.orekit.errors.OrekitException;
import org.orekit.files.ccsds.definitions.FrameFacade;
import org.orekit.files.ccsds.definitions.OrbitRelativeFrame;
import org.orekit.files.ccsds.definitions.TimeSystem;
import org.orekit.files.ccsds.ndm.odm.CartesianCovariance;
import org.orekit.files.ccsds.ndm.odm.oem.Oem;
import org.orekit.files.ccsds.ndm.odm.oem.OemMetadata;
import org.orekit.files.ccsds.ndm.odm.oem.OemSegment;
import org.orekit.frames.EOPHistory;
import org.orekit.frames.Frame;
import org.orekit.orbits.OrbitType;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.StateCovariance;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.ChronologicalComparator;
import org.orekit.time.TimeInterval;
import org.orekit.time.TimeScale;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.TimeStampedPVCoordinates;

/** One segment of an OEM, checked for what Orekit's parser lets through. */
final class OemTable {
  /** Over three times the escape speed, in m/s; a file written in metres goes far beyond it. */
  private static final double FASTEST = 4e4;

  /** How far, in seconds, rounding may put START_TIME and STOP_TIME outside the states. */
  private static final double ROUNDED_DATE = 1;

  private static final Set<String> FRAMES_OF_DATE = Set.of("TOD", "TEME");

  private final OemSegment segment;
  private final TimeScale utc;
  private final Frame given;
  private final Frame inertial;
  private final List<TimeStampedPVCoordinates> states = new ArrayList<>();
  private final List<TabulatedMotion> motions;

  OemTable(OemSegment segment, Oem oem) {
    this.segment = segment;
    this.utc = oem.getDataContext().getTimeScales().getUTC();
    this.given = frame(segment.getMetadata());
    this.inertial = Motion.inertial(given);
    for (TimeStampedPVCoordinates state : segment.getCoordinates()) {
      try {
        add(state);
      } catch (OrekitException e) {
        throw at("the state", state.getDate(), e);
      }
    }
    if (states.isEmpty()) {
      throw new NearmissException("it has no states");
    }
    this.motions = TabulatedMotion.split(states, inertial);
    for (TabulatedMotion motion : motions) {
      StrayStates.check(motion.states(), utc);
    }
    if (segment.getStop().isBefore(segment.getStart())) {
      throw new NearmissException("its stop time is before its start time");
    }
    if (segment.getMetadata().getTimeSystem() == TimeSystem.UT1) {
      EOPHistory history =
          oem.getDataContext().getFrames().getEOPHistory(oem.getConventions(), false);
      if (!Arc.covers(history, segment.getStart()) || !Arc.covers(history, segment.getStop())) {
        throw new NearmissException(
            "TIME_SYSTEM UT1 needs Earth orientation data for its dates; without them the object"
                + " would be misplaced by kilometres");
      }
    }
  }

  private static Frame frame(OemMetadata metadata) {
    String centre = metadata.getCenter().getName();
    if (!CelestialBodyFactory.EARTH.equalsIgnoreCase(centre)) {
      throw new NearmissException("CENTER_NAME must be EARTH, but is " + centre);
    }
    String name = metadata.getReferenceFrame().getName();
    if (metadata.getReferenceFrame().asFrame() == null) {
      throw new NearmissException("unknown REF_FRAME " + name);
    }
    if (metadata.getFrameEpoch() != null && FRAMES_OF_DATE.contains(name)) {
      // Orekit ignores the epoch, and the frame of date turns 4 m a day in low orbit.
      throw new NearmissException(
          "REF_FRAME " + name + " with a REF_FRAME_EPOCH is not supported; use EME2000 or GCRF");
    }
    return metadata.getFrame();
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
    double allowed = radius * Math.pow(TabulatedMotion.angle(from, to), 3) / 3 + 1000 + 25 * step;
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
    AbsoluteDate start = segment.getStart();
    AbsoluteDate stop = segment.getStop();
    return TimeInterval.of(
        first.isCloseTo(start, ROUNDED_DATE) ? Dates.later(first, start) : start,
        last.isCloseTo(stop, ROUNDED_DATE) ? Dates.earlier(last, stop) : stop);
  }

  /** The distance from another table's position, which is infinite if either has none then. */
  double distanceFrom(OemTable other, AbsoluteDate date) {
    for (TabulatedMotion own : motions) {
      for (TabulatedMotion theirs : other.motions) {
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
    for (TabulatedMotion motion : motions) {
      AbsoluteDate start = Dates.later(motion.start(), segment.getStart());
      AbsoluteDate end = Dates.earlier(motion.end(), segment.getStop());
      AbsoluteDate from = end;
      AbsoluteDate to = end;
      List<ObjectState> table = covariances(motion);
      if (!table.isEmpty()) {
        var stated = new TabulatedCovariance(motion, table);
        from = Dates.earlier(Dates.later(start, stated.start()), end);
        to = Dates.later(Dates.earlier(end, stated.end()), start);
        arcs.add(new Arc(from, to, motion, stated, given));
      }
      if (assumed != null) {
        arcs.add(new Arc(start, from, motion, assumed, given));
        arcs.add(new Arc(to, end, motion, assumed, given));
      }
    }
    arcs.removeIf(arc -> !arc.start().isBefore(arc.end()));
    return arcs;
  }

  private List<ObjectState> covariances(TabulatedMotion motion) {
    List<ObjectState> table = new ArrayList<>();
    for (CartesianCovariance block : segment.getCovarianceMatrices()) {
      AbsoluteDate date = block.getEpoch();
      if (date == null) {
        throw new NearmissException("a covariance has no EPOCH");
      }
      if (motion.covers(date) || isJustOutside(motion, date)) {
        try {
          PVCoordinates pv = motion.extendedTo(date);
          var state = new TimeStampedPVCoordinates(date, pv.getPosition(), pv.getVelocity());
          table.add(ObjectState.of(state, inertial, covariance(block)));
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
  private boolean isJustOutside(TabulatedMotion motion, AbsoluteDate date) {
    boolean early = date.isBefore(motion.start());
    AbsoluteDate edge = early ? motion.start() : motion.end();
    if (!edge.isEqualTo(states.get(early ? 0 : states.size() - 1))) {
      return false;
    }
    double period = motion.orbitAt(edge).getKeplerianPeriod();
    return Double.isFinite(period) && date.isCloseTo(edge, period);
  }

  /** Orekit's {@code getFrame()} throws for local axes such as RTN. */
  private static StateCovariance covariance(CartesianCovariance block) {
    FrameFacade axes = block.getReferenceFrame();
    OrbitRelativeFrame local = axes.asOrbitRelativeFrame();
    if (local != null && local.getLofType() != null) {
      return new StateCovariance(block.getCovarianceMatrix(), block.getEpoch(), local.getLofType());
    }
    if (axes.asFrame() == null) {
      throw new NearmissException("unknown COV_REF_FRAME " + axes.getName());
    }
    return new StateCovariance(
        block.getCovarianceMatrix(),
        block.getEpoch(),
        axes.asFrame(),
        OrbitType.CARTESIAN,
        PositionAngleType.MEAN);
  }

  private NearmissException at(String what, AbsoluteDate date, OrekitException cause) {
    return new NearmissException(
        what + " at " + Dates.text(date, utc) + ": " + cause.getMessage(), cause);
  }
}
