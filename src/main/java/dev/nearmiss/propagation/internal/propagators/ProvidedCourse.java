package dev.nearmiss.propagation.internal.propagators;

import dev.nearmiss.propagation.internal.arcs.Course;
import org.orekit.frames.Frame;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.PVCoordinatesProvider;

/** The motion of a provider that is not a propagator, and may not be thread-safe. */
public record ProvidedCourse(PVCoordinatesProvider provider, Frame frame) implements Course {
  @Override
  public PVCoordinates at(AbsoluteDate date) {
    synchronized (provider) {
      return provider.getPVCoordinates(date, frame);
    }
  }
}
