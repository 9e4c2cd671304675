package dev.nearmiss.propagation;

import org.orekit.frames.Frame;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.PVCoordinatesProvider;

/** The motion of a provider that is not a propagator, and may not be thread-safe. */
record ProvidedMotion(PVCoordinatesProvider provider, Frame frame) implements Motion {
  @Override
  public PVCoordinates at(AbsoluteDate date) {
    synchronized (provider) {
      return provider.getPVCoordinates(date, frame);
    }
  }
}
