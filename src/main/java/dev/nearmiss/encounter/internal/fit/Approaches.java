package dev.nearmiss.encounter.internal.fit;

import dev.nearmiss.encounter.internal.motion.Motion;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.inference.Fit;
import java.util.List;

/** The close approaches of a motion that a likelihood takes into account. */
public interface Approaches {
  Motion motion();

  /** The closest of the observed motion's own approaches. */
  Linearization closest();

  /** The fit at each distinct approach, the likeliest first; empty if the search failed. */
  List<Fit> fit(double distance);

  /** The same approaches of the motion observed at z, with scaled standard deviations. */
  Approaches observedAt(double[] z, double scale);

  /** The one approach at the date of the states. */
  record Single(Motion motion, Linearization closest) implements Approaches {
    public static Single of(Motion motion) {
      Linearization line = ConstrainedSearch.linearize(motion, new double[motion.dimension()], 0);
      if (line == null) {
        throw new NearmissException(
            "the motion has no closest approach with uncertainty across it");
      }
      return new Single(motion, line);
    }

    @Override
    public List<Fit> fit(double distance) {
      Fit fit = ConstrainedSearch.from(closest, motion, distance, Double.POSITIVE_INFINITY);
      return fit == null ? List.of() : List.of(fit);
    }

    @Override
    public Approaches observedAt(double[] z, double scale) {
      return of(motion.observedAt(z, scale));
    }
  }
}
