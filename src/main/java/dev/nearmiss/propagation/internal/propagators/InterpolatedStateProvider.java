package dev.nearmiss.propagation.internal.propagators;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.propagation.internal.arcs.Dates;
import dev.nearmiss.propagation.internal.arcs.StateProvider;
import dev.nearmiss.propagation.internal.tables.Probe;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.orekit.time.AbsoluteDate;

/** The motion of an ephemeris that interpolates for itself, with a bound on how badly. */
final class InterpolatedStateProvider extends BoundedStateProvider {
  /** The stretches in an orbit that each get a bound. */
  private static final int STRETCHES = 5;

  /** The longest stretch, in seconds, for an object that hardly orbits. */
  private static final double LONGEST = 20_000;

  private final AbsoluteDate start;
  private final AbsoluteDate end;
  private final int count;
  private final double seconds;
  private final Map<Integer, Double> errors = new ConcurrentHashMap<>();

  /** Takes the whole span of the ephemeris, which must be finite. */
  InterpolatedStateProvider(StateProvider provider, AbsoluteDate start, AbsoluteDate end) {
    super(provider);
    this.start = start;
    this.end = end;
    double longest = Math.min(provider.orbitAt(start).getKeplerianPeriod() / STRETCHES, LONGEST);
    this.count = (int) Math.ceil(end.durationFrom(start) / longest);
    this.seconds = end.durationFrom(start) / count;
  }

  @Override
  public Allowance allowanceAt(AbsoluteDate date) {
    return Allowance.of(Allowance.Cause.INTERPOLATION, allowanceCeiling(date, date));
  }

  @Override
  public double allowanceCeiling(AbsoluteDate from, AbsoluteDate to) {
    double ceiling = 0;
    for (int i = stretchAt(from); i <= stretchAt(to); i++) {
      ceiling = Math.max(ceiling, errors.computeIfAbsent(i, this::error));
    }
    return ceiling;
  }

  private int stretchAt(AbsoluteDate date) {
    return Math.max(0, Math.min((int) (date.durationFrom(start) / seconds), count - 1));
  }

  private double error(int stretch) {
    AbsoluteDate to = Dates.earlier(start.shiftedBy((stretch + 1) * seconds), end);
    return Probe.error(provider, start.shiftedBy(stretch * seconds), to);
  }
}
