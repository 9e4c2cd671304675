package dev.nearmiss.propagation.internal.propagators;

import dev.nearmiss.propagation.internal.arcs.StateProvider;
import org.orekit.frames.Frame;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;

/** Another provider's states, with an allowance that a subclass measures. */
abstract class BoundedStateProvider implements StateProvider {
  final StateProvider provider;

  BoundedStateProvider(StateProvider provider) {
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
}
