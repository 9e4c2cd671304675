package dev.nearmiss.propagation.internal.arcs;

import dev.nearmiss.encounter.Warning;
import java.util.Optional;
import org.orekit.frames.Frame;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;

/** Gives another provider's states unchanged. A subclass supplies their allowance. */
public abstract class ForwardingStateProvider implements StateProvider {
  protected final StateProvider provider;

  protected ForwardingStateProvider(StateProvider provider) {
    this.provider = provider;
  }

  @Override
  public final Frame frame() {
    return provider.frame();
  }

  @Override
  public final PVCoordinates at(AbsoluteDate date) {
    return provider.at(date);
  }

  @Override
  public Optional<Warning> warning() {
    return provider.warning();
  }
}
