package dev.nearmiss.encounter;

import dev.nearmiss.encounter.Allowance.Cause;
import dev.nearmiss.encounter.internal.motion.CurvedMotion;
import dev.nearmiss.encounter.internal.states.EncounterRegime;
import dev.nearmiss.encounter.internal.states.Estimate;
import dev.nearmiss.encounter.internal.states.EstimatePair;
import dev.nearmiss.encounter.internal.window.Cell;
import dev.nearmiss.encounter.internal.window.FollowedPair;
import dev.nearmiss.encounter.internal.window.Timeline;
import dev.nearmiss.encounter.internal.window.WindowLikelihood;
import dev.nearmiss.internal.dynamics.J2Bound;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import org.orekit.orbits.Orbit;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;

/** A conjunction's window of time: the motion in it, and the allowance and warnings along it. */
final class Window {
  /** In a turning time, an error of position can grow by this many times its size. */
  private static final double GROWTH = 6;

  private final Timeline timeline;
  private final IntFunction<Allowance> allowanceOfCell;
  private final Map<Integer, Allowance> allowances = new ConcurrentHashMap<>();
  private final List<Warning> warnings;

  private Window(
      Timeline timeline, IntFunction<Allowance> allowanceOfCell, List<Warning> warnings) {
    this.timeline = timeline;
    this.allowanceOfCell = allowanceOfCell;
    this.warnings = warnings;
  }

  /** The conjunction's own window, or else half an orbit either way. */
  static Window of(Conjunction conjunction) {
    double half = EncounterRegime.halfOrbit(conjunction.pair());
    AbsoluteDate date = conjunction.getDate();
    double from =
        conjunction.getWindow().map(w -> w.getStartDate().durationFrom(date)).orElse(-half);
    double to = conjunction.getWindow().map(w -> w.getEndDate().durationFrom(date)).orElse(half);
    Particulars.Following following = conjunction.particulars().following;
    return following == null
        ? twoBody(conjunction, from, to)
        : followed(conjunction, following, from, to);
  }

  private static Window twoBody(Conjunction conjunction, double from, double to) {
    CurvedMotion motion = CurvedMotion.of(conjunction.pair());
    double radius = conjunction.getHardBodyRadius();
    Timeline timeline = Timeline.of(motion, from, to, radius);
    Estimate primary = conjunction.pair().primary();
    IntFunction<Allowance> allowance =
        index -> {
          Cell cell = timeline.cells().get(index);
          double time = Math.abs(cell.from) > Math.abs(cell.to) ? cell.from : cell.to;
          double[] colliding = motion.statesAt(WindowLikelihood.contactAt(timeline, time, radius));
          Allowance given = conjunction.getAllowance();
          Allowance grown =
              Allowance.of(Cause.DYNAMICS, J2Bound.drift(colliding, primary.mu(), time));
          for (Cause cause : Cause.values()) {
            // A turned frame turns the whole orbit, so its error keeps in step with the radius.
            double factor =
                cause == Cause.EARTH_ORIENTATION
                    ? apogeeRatio(primary)
                    : 1 + GROWTH * Math.abs(time) / primary.turningTime();
            grown = grown.plus(Allowance.of(cause, factor * given.getMetres(cause)));
          }
          return grown;
        };
    return new Window(timeline, allowance, List.of());
  }

  private static double apogeeRatio(Estimate state) {
    Orbit orbit = state.orbit();
    return orbit.getA() * (1 + orbit.getE()) / orbit.getPosition().getNorm();
  }

  private static Window followed(
      Conjunction conjunction, Particulars.Following following, double from, double to) {
    TimeInterval span = conjunction.getWindow().orElseThrow();
    Map<Double, Allowance> own = new HashMap<>();
    Map<Warning.Code, Warning> warnings = new EnumMap<>(Warning.Code.class);
    FollowedPair pair =
        FollowedPair.of(
            time -> {
              AbsoluteDate date =
                  time == from
                      ? span.getStartDate()
                      : time == to ? span.getEndDate() : conjunction.getDate().shiftedBy(time);
              ObjectState primary =
                  time == 0
                      ? conjunction.getPrimary()
                      : following.primary().apply(date).in(conjunction.getFrame());
              ObjectState secondary =
                  time == 0
                      ? conjunction.getSecondary()
                      : following.secondary().apply(date).in(conjunction.getFrame());
              own.put(time, primary.allowanceWith(secondary));
              DataWarnings.of(primary, secondary)
                  .forEach(w -> warnings.putIfAbsent(w.getCode(), w));
              return new EstimatePair(
                  primary.estimate(),
                  secondary.estimate(),
                  conjunction.getHardBodyRadius(),
                  conjunction.pair().correlation());
            },
            from,
            to);
    IntFunction<Allowance> allowance =
        index -> {
          double anchor = pair.timeline().cells().get(index).anchor;
          return Objects.requireNonNull(own.get(anchor))
              .plus(Allowance.of(Cause.INTERPOLATION, pair.mismatches().get(index)));
        };
    return new Window(pair.timeline(), allowance, List.copyOf(warnings.values()));
  }

  Timeline timeline() {
    return timeline;
  }

  /** The allowance at some seconds from the conjunction's date. */
  Allowance allowanceAt(double time) {
    return allowances.computeIfAbsent(timeline.indexAt(time), allowanceOfCell::apply);
  }

  /** One warning of each kind that the states call for anywhere in the window. */
  List<Warning> warnings() {
    return warnings;
  }
}
