package dev.nearmiss.encounter;

import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;

/** What is said of a conjunction beside its two states. Changed only while one is being derived. */
final class Particulars {
  double radius;
  OptionalDouble alternativeRadius = OptionalDouble.empty();
  OptionalDouble statedPc = OptionalDouble.empty();
  double @Nullable [][] cross;
  @Nullable TimeInterval window;
  @Nullable Following following;

  /** Where each object's state comes from, at any date in the window. */
  record Following(
      Function<AbsoluteDate, ObjectState> primary, Function<AbsoluteDate, ObjectState> secondary) {
    Following scaledBy(double first, double second) {
      return new Following(
          primary.andThen(state -> state.scaledBy(first)),
          secondary.andThen(state -> state.scaledBy(second)));
    }
  }

  Particulars with(Consumer<Particulars> change) {
    var copy = new Particulars();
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
