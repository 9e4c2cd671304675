package dev.nearmiss.propagation.internal.propagators;

import dev.nearmiss.propagation.internal.arcs.StateProvider;
import org.orekit.frames.Frame;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.PVCoordinatesProvider;

/** The motion of a provider that is not a propagator, and may not be thread-safe. */
public record UserStateProvider(PVCoordinatesProvider provider, Frame frame)
    implements StateProvider {
  @Override
  public PVCoordinates at(AbsoluteDate date) {
    synchronized (provider) {
      return provider.getPVCoordinates(date, frame);
    }
  }
}
