package dev.nearmiss.encounter;

import dev.nearmiss.encounter.Allowance.Cause;
import dev.nearmiss.encounter.internal.motion.CurvedMotion;
import dev.nearmiss.encounter.internal.states.EncounterTiming;
import dev.nearmiss.encounter.internal.states.Estimate;
import dev.nearmiss.encounter.internal.window.Cell;
import dev.nearmiss.encounter.internal.window.Timeline;
import dev.nearmiss.encounter.internal.window.WindowLikelihood;
import dev.nearmiss.inference.Likelihood;
import dev.nearmiss.internal.dynamics.J2Bound;
import dev.nearmiss.internal.dynamics.StateVectors;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.orekit.orbits.Orbit;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;

/**
 * A pair that is assessed over a window of time, on two-body orbits propagated from its states at
 * one date. The window is the one that was given, or else half an orbit either way. The allowance
 * grows away from that date, and covers the effect of J2 on the relative motion.
 */
public final class TwoBodyWindow extends EncounterRegime {
  /** Built on first use. Threads that race build the same cells. */
  private volatile @Nullable Cells cells;

  private record Cells(CurvedMotion motion, Timeline timeline, Map<Cell, Allowance> allowances) {}

  TwoBodyWindow(Conjunction conjunction) {
    super(conjunction);
  }

  @Override
  public Optional<TimeInterval> getWindow() {
    double half = EncounterTiming.halfOrbit(conjunction.pair());
    AbsoluteDate date = conjunction.getDate();
    return conjunction.getWindow().isPresent() || Double.isInfinite(half)
        ? conjunction.getWindow()
        : Optional.of(TimeInterval.of(date.shiftedBy(-half), date.shiftedBy(half)));
  }

  private Cells cells() {
    Cells built = cells;
    if (built == null) {
      double half = EncounterTiming.halfOrbit(conjunction.pair());
      Optional<TimeInterval> given = conjunction.getWindow();
      double from = given.map(w -> w.getStartDate().durationFrom(conjunction)).orElse(-half);
      double to = given.map(w -> w.getEndDate().durationFrom(conjunction)).orElse(half);
      CurvedMotion motion = CurvedMotion.of(conjunction.pair());
      Timeline timeline = Timeline.of(motion, from, to, conjunction.getHardBodyRadius());
      built = new Cells(motion, timeline, new ConcurrentHashMap<>());
      cells = built;
    }
    return built;
  }

  @Override
  Likelihood curvedLikelihood() {
    return new WindowLikelihood(cells().timeline, conjunction.getHardBodyRadius());
  }

  @Override
  Allowance allowanceAt(double time) {
    Cells all = cells();
    return all.allowances.computeIfAbsent(all.timeline.cellAt(time), cell -> grown(all, cell));
  }

  private Allowance grown(Cells all, Cell cell) {
    Estimate primary = conjunction.pair().primary();
    double time = Math.abs(cell.from) > Math.abs(cell.to) ? cell.from : cell.to;
    double[] offset =
        WindowLikelihood.contactAt(all.timeline, time, conjunction.getHardBodyRadius());
    double j2 = J2Bound.drift(all.motion.statesAt(offset), primary.mu(), time);
    Orbit orbit = primary.orbit();
    // An error of the frame rotates the whole orbit, so it grows only with the radius.
    double apogeeRatio = orbit.getA() * (1 + orbit.getE()) / orbit.getPosition().getNorm();
    double growth = StateVectors.errorGrowth(time / primary.timeScale());
    return Allowance.of(Cause.DYNAMICS, j2)
        .plus(
            conjunction
                .getAllowance()
                .scaled(cause -> cause == Cause.EARTH_ORIENTATION ? apogeeRatio : growth));
  }
}
