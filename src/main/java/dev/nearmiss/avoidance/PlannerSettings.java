package dev.nearmiss.avoidance;

import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.events.Screener;
import dev.nearmiss.internal.Check;
import dev.nearmiss.internal.Figures;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.propagation.internal.arcs.SegmentedEphemeris;
import dev.nearmiss.propagation.internal.arcs.Trajectories;
import java.util.List;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.Function;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.utils.Constants;

/** A planner's settings, in SI units. Never changed once a planner holds them. */
final class PlannerSettings implements Cloneable {
  private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

  /**
   * The largest Δv that may be allowed, in m/s. It is far above any avoidance burn, and the search
   * assumes that a burn's effect is linear.
   */
  private static final int LARGEST_BURN = 100;

  ConjunctionAssessor assessor = ConjunctionAssessor.withDefaults();
  List<Target> targets = List.of(Target.values());
  double targetPc = 3e-6;
  double minMiss;

  /** Infinite for impulses. */
  double acceleration = NO_LIMIT;

  double longestBurn = NO_LIMIT;

  /** Half an orbit if empty. */
  OptionalDouble rest = OptionalDouble.empty();

  double minDeltaV;
  double maxDeltaV = 1;
  Direction direction = Direction.ALONG_TRACK;
  Burn.Errors errors = new Burn.Errors(0.05, 0);
  boolean errorIsPlaceholder = true;

  @Nullable AbsoluteDate now;
  double uplink = 3600;
  @Nullable AbsoluteDate earliest;
  @Nullable AbsoluteDate latest;
  List<TimeInterval> barred = List.of();

  OptionalDouble returnWithin = OptionalDouble.empty();
  double maxDrift = NO_LIMIT;

  @Nullable String satellite;
  @Nullable Trajectory primary;
  List<Burn> given = List.of();
  @Nullable List<Trajectory> catalogue;
  Function<Screener, Screener> screener = Function.identity();
  Runnable progress = () -> {};

  PlannerSettings with(Consumer<PlannerSettings> change) {
    try {
      var copy = (PlannerSettings) super.clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  void setMaxDeltaV(double size) {
    if (Check.positive("the greatest burn", size) > LARGEST_BURN) {
      throw new NearmissException(
          "the greatest burn must be at most " + LARGEST_BURN + " m/s, but is " + size);
    }
    maxDeltaV = size;
  }

  void setExecutionError(double fraction) {
    errors = new Burn.Errors(Burn.checkExecutionError(fraction), errors.pointing());
    errorIsPlaceholder = false;
  }

  void setPointingError(double radians) {
    double degrees = Math.toDegrees(Check.nonNegative("the pointing error", radians));
    if (degrees > 30.001) {
      throw new NearmissException(
          "the pointing error must be at most 30 degrees, but is " + Figures.plain(degrees));
    }
    errors = new Burn.Errors(errors.size(), radians);
  }

  void setReturnWithin(double seconds) {
    if (Check.positive("the time for the return", seconds)
        > BurnWindow.HORIZON * Constants.JULIAN_DAY) {
      throw new NearmissException(
          "the time for the return must be at most " + BurnWindow.HORIZON + " days");
    }
    returnWithin = OptionalDouble.of(seconds);
  }

  static AbsoluteDate finite(AbsoluteDate date) {
    if (!date.isFinite()) {
      throw new NearmissException("the window for the burn must have finite dates");
    }
    return date;
  }

  /** Whether the present time is set, and a conjunction's TCA or a slow pair's window is over. */
  boolean hasPassed(Assessment event) {
    return now != null && !event.getSpan().getEndDate().isAfter(now);
  }

  /** Refuses settings that contradict each other. They may be given in any order. */
  void check() {
    if (minDeltaV > maxDeltaV) {
      throw new NearmissException(
          "the least burn, " + minDeltaV + " m/s, is above the greatest, " + maxDeltaV + " m/s");
    }
    if (minDeltaV > acceleration * longestBurn) {
      throw new NearmissException(
          "the least burn, " + minDeltaV + " m/s, would last longer than the longest burn");
    }
  }

  boolean isImpulsive() {
    return acceleration == NO_LIMIT;
  }

  double rest(double period) {
    return rest.orElse(period / 2);
  }

  boolean hasDriftLimit() {
    return maxDrift < NO_LIMIT;
  }

  /** The seconds from a decision to the earliest burn; 0 if the present time is not set. */
  double uplinkTime() {
    return now == null ? 0 : uplink;
  }

  AbsoluteDate afterUplink(AbsoluteDate decision) {
    return decision.isFinite() ? decision.shiftedBy(uplinkTime()) : decision;
  }

  /** The directions along the velocity that are allowed, on TNW axes. */
  List<Vector3D> alongTrack() {
    return switch (direction) {
      case PROGRADE -> List.of(Vector3D.PLUS_I);
      case RETROGRADE -> List.of(Vector3D.MINUS_I);
      case ALONG_TRACK, ANY -> List.of(Vector3D.PLUS_I, Vector3D.MINUS_I);
    };
  }

  /** The first of the thruster's limits that some burns break, if they break any. */
  @Nullable Limit brokenBy(BurnSequence manoeuvre, double period) {
    Burn last = null;
    for (Burn burn : manoeuvre.burns()) {
      double forwards = burn.getDeltaV().getY();
      if (burn.getDuration() > longestBurn
          || (last != null && burn.getStart().durationFrom(last.getEnd()) < rest(period))) {
        return Limit.LONGEST_BURN;
      } else if (burn.getDuration() > 0
          && burn.getSize() > 1.001 * acceleration * burn.getDuration()) {
        return Limit.THRUST;
      } else if (burn.getSize() < minDeltaV * (1 - 1e-9)) {
        return Limit.MIN_DELTA_V;
      } else if (burn.getSize() > maxDeltaV) {
        return Limit.MAX_DELTA_V;
      } else if (direction == (forwards > 0 ? Direction.RETROGRADE : Direction.PROGRADE)) {
        return Limit.DIRECTION;
      }
      last = burn;
    }
    return manoeuvre.avoiding().size() > maxDeltaV ? Limit.MAX_DELTA_V : null;
  }

  /** The thruster and its limits, in words. */
  String describe() {
    var text = new StringJoiner(", ");
    text.add(
        (isImpulsive() ? "an impulse " : "thrust of " + Figures.chance(acceleration) + " m/s² ")
            + switch (direction) {
              case ALONG_TRACK -> "along the velocity";
              case ANY -> "in any direction";
              case PROGRADE -> "along the velocity, forwards only";
              case RETROGRADE -> "against the velocity";
            });
    if (!isImpulsive() && longestBurn < NO_LIMIT) {
      text.add(
          "for at most "
              + Figures.plain(longestBurn / 60)
              + " min with "
              + (rest.isPresent()
                  ? Figures.plain(rest.getAsDouble() / 60) + " min"
                  : "half an orbit")
              + " between burns");
    }
    text.add(
        (minDeltaV > 0 ? "from " + Figures.plain(minDeltaV) + " " : "")
            + "up to "
            + Figures.plain(maxDeltaV)
            + " m/s");
    text.add("with an execution error of " + Figures.plain(100 * errors.size()) + "%");
    if (errors.pointing() > 0) {
      text.add("a pointing error of " + Figures.plain(Math.toDegrees(errors.pointing())) + "°");
    }
    if (minMiss > 0) {
      text.add("a miss of at least " + Figures.metres(minMiss));
    }
    if (hasDriftLimit()) {
      text.add("a drift of at most " + Figures.metres(maxDrift));
    }
    returnWithin.ifPresent(
        time -> text.add("a return within " + Figures.plain(time / 3600) + " h"));
    return text.toString();
  }

  Goal goal(Target target) {
    return new Goal(target, targetPc, minMiss, 0);
  }

  /** The satellite's own ephemeris, if it was given. */
  @Nullable SegmentedEphemeris ephemeris() {
    return primary == null ? null : Trajectories.ephemeris(primary);
  }
}
