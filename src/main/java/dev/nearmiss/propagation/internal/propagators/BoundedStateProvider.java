package dev.nearmiss.propagation.internal.propagators;

import dev.nearmiss.propagation.internal.arcs.StateProvider;
import org.orekit.frames.Frame;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;

/** Another course's motion, to which a check of its accuracy adds an allowance. */
abstract class BoundedStateProvider implements StateProvider {
  final StateProvider course;

  BoundedStateProvider(StateProvider course) {
    this.course = course;
  }

  @Override
  public final Frame frame() {
    return course.frame();
  }

  @Override
  public final PVCoordinates at(AbsoluteDate date) {
    return course.at(date);
  }
}
