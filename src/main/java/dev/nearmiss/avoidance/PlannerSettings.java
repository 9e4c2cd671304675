package dev.nearmiss.avoidance;

import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.propagation.internal.arcs.SegmentedEphemeris;
import dev.nearmiss.propagation.internal.arcs.Trajectories;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;

/** A planner's settings. Never changed once a planner holds them. */
final class PlannerSettings {
  ConjunctionAssessor assessor = ConjunctionAssessor.withDefaults();
  double targetPc = 3e-6;
  double executionError = 0.05;
  boolean errorIsPlaceholder = true;
  double maxDeltaV = 1;
  Direction direction = Direction.ALONG_TRACK;
  @Nullable AbsoluteDate earliest;
  @Nullable AbsoluteDate latest;
  List<TimeInterval> barred = List.of();
  @Nullable Trajectory primary;

  PlannerSettings with(Consumer<PlannerSettings> change) {
    var copy = new PlannerSettings();
    copy.assessor = assessor;
    copy.targetPc = targetPc;
    copy.executionError = executionError;
    copy.errorIsPlaceholder = errorIsPlaceholder;
    copy.maxDeltaV = maxDeltaV;
    copy.direction = direction;
    copy.earliest = earliest;
    copy.latest = latest;
    copy.barred = barred;
    copy.primary = primary;
    change.accept(copy);
    return copy;
  }

  Goal goal(Target target) {
    return new Goal(target == Target.CLEAR, targetPc);
  }

  @Nullable SegmentedEphemeris path() {
    return primary == null ? null : Trajectories.ephemeris(primary);
  }

  BurnSearch.Means means() {
    return new BurnSearch.Means(executionError, maxDeltaV, direction == Direction.ANY, path());
  }
}
