package dev.nearmiss.cli;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.propagation.Screening;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.propagation.internal.arcs.Trajectories;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.orekit.propagation.analytical.tle.TLE;
import org.orekit.time.TimeInterval;

/**
 * A screening without its secondary's trajectory, which may be large, while it waits its turn.
 *
 * @param member whether the secondary is one of the fleet
 * @param nearest where it came nearest, if that was asked for and may be the run's nearest
 */
record Result(
    String source,
    String name,
    boolean member,
    @Nullable TLE elements,
    List<Conjunction> conjunctions,
    @Nullable String failure,
    boolean primaryItself,
    List<String> remarks,
    @Nullable TimeInterval window,
    List<TimeInterval> unsearched,
    @Nullable Conjunction nearest) {

  static Result of(String source, boolean member, Screening found, @Nullable Conjunction nearest) {
    return new Result(
        source,
        nameOf(found.getSecondary()),
        member,
        Trajectories.ephemeris(found.getSecondary()).identity().tle(),
        found.getConjunctions(),
        found.isPassedOver() ? null : found.getFailure().map(Exception::getMessage).orElse(null),
        found.isPrimaryItself(),
        found.getRemarks(),
        found.getWindow().orElse(null),
        found.getUnsearched(),
        nearest);
  }

  static String nameOf(Trajectory object) {
    return Trajectories.ephemeris(object).identity().describe("the secondary");
  }
}
