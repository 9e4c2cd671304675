package dev.nearmiss.propagation.internal.arcs;

import dev.nearmiss.encounter.Allowance;
import java.util.function.ToDoubleFunction;
import org.orekit.time.AbsoluteDate;

/** Another provider's states, with one more term in their allowance. */
final class AddedAllowance extends ForwardingStateProvider {
  /** The seconds between samples of the term, when its maximum is needed. */
  private static final double SAMPLING = 300;

  private final Allowance.Cause cause;
  private final ToDoubleFunction<AbsoluteDate> metres;

  AddedAllowance(
      StateProvider provider, Allowance.Cause cause, ToDoubleFunction<AbsoluteDate> metres) {
    super(provider);
    this.cause = cause;
    this.metres = metres;
  }

  @Override
  public Allowance allowanceAt(AbsoluteDate date) {
    return provider.allowanceAt(date).plus(Allowance.of(cause, metres.applyAsDouble(date)));
  }

  /**
   * The term is a distance between neighbouring orbits. It changes too slowly to peak between two
   * samples at more than twice their value.
   */
  @Override
  public double allowanceCeiling(AbsoluteDate from, AbsoluteDate to) {
    double seconds = to.durationFrom(from);
    int steps = (int) Math.ceil(seconds / SAMPLING);
    double greatest = metres.applyAsDouble(to);
    for (int i = 0; i < steps; i++) {
      greatest = Math.max(greatest, metres.applyAsDouble(from.shiftedBy(i * seconds / steps)));
    }
    return provider.allowanceCeiling(from, to) + 2 * greatest;
  }
}
