package dev.nearmiss.encounter;

import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;

/** A conjunction's radii, stated Pc, cross-covariance and window. Changed only in a fresh copy. */
final class ConjunctionSettings {
  double radius;
  OptionalDouble alternativeRadius = OptionalDouble.empty();
  OptionalDouble statedPc = OptionalDouble.empty();
  double @Nullable [][] cross;
  @Nullable TimeInterval window;
  @Nullable Following following;

  /** The two trajectories: each gives its object's state at any date in the window. */
  record Following(
      Function<AbsoluteDate, ObjectState> primary, Function<AbsoluteDate, ObjectState> secondary) {
    Following scaledBy(double first, double second) {
      return new Following(
          primary.andThen(state -> state.scaledBy(first)),
          secondary.andThen(state -> state.scaledBy(second)));
    }
  }

  ConjunctionSettings with(Consumer<ConjunctionSettings> change) {
    var copy = new ConjunctionSettings();
    copy.radius = radius;
    copy.alternativeRadius = alternativeRadius;
    copy.statedPc = statedPc;
    copy.cross = cross;
    copy.window = window;
    copy.following = following;
    change.accept(copy);
    return copy;
  }
}
