package dev.nearmiss.propagation.internal.arcs;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.Warning;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.orekit.frames.Frame;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;

/**
 * Another provider's states, with one more cause of error in their allowance.
 *
 * @param metres the bound at each date, which must change smoothly
 */
public record AllowingStateProvider(
    StateProvider base, Allowance.Cause cause, ToDoubleFunction<AbsoluteDate> metres)
    implements StateProvider {
  /** The seconds between the samples of the bound that a ceiling takes. */
  private static final double SAMPLING = 300;

  @Override
  public Frame frame() {
    return base.frame();
  }

  @Override
  public PVCoordinates at(AbsoluteDate date) {
    return base.at(date);
  }

  @Override
  public Optional<Warning> warning() {
    return base.warning();
  }

  @Override
  public Allowance allowanceAt(AbsoluteDate date) {
    return base.allowanceAt(date).plus(Allowance.of(cause, metres.applyAsDouble(date)));
  }

  /** A distance between neighbouring orbits cannot double between two samples and fall back. */
  @Override
  public double allowanceCeiling(AbsoluteDate from, AbsoluteDate to) {
    double seconds = to.durationFrom(from);
    int steps = (int) Math.ceil(seconds / SAMPLING);
    double greatest = metres.applyAsDouble(to);
    for (int i = 0; i < steps; i++) {
      greatest = Math.max(greatest, metres.applyAsDouble(from.shiftedBy(i * seconds / steps)));
    }
    return base.allowanceCeiling(from, to) + 2 * greatest;
  }
}
