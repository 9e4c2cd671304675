package dev.nearmiss.cli;

import static dev.nearmiss.cli.UsageException.blaming;

import dev.nearmiss.avoidance.AvoidancePlanner;
import dev.nearmiss.avoidance.Burn;
import dev.nearmiss.avoidance.Direction;
import dev.nearmiss.internal.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeScale;
import picocli.CommandLine.Option;

/** The options that say which burns are allowed, and what they must achieve. */
final class BurnOptions {
  @Option(
      names = "--now",
      paramLabel = "DATE",
      description =
          "The date of the decision, in UTC. Past events are left out, and no burn comes before the uplink.")
  private @Nullable String now;

  @Option(
      names = "--thrust",
      paramLabel = "N",
      converter = Quantities.Force.class,
      description = "The thruster's force, with --mass (default: the burn is an impulse).")
  private @Nullable Double thrust;

  @Option(
      names = "--mass",
      paramLabel = "KG",
      converter = Quantities.Mass.class,
      description = "The satellite's mass, with --thrust.")
  private @Nullable Double mass;

  @Option(
      names = "--acceleration",
      paramLabel = "M/S2",
      converter = Quantities.Acceleration.class,
      description = "The acceleration, in place of --thrust and --mass; for differential drag too.")
  private @Nullable Double acceleration;

  @Option(
      names = "--longest-burn",
      paramLabel = "TIME",
      converter = Quantities.Time.class,
      description = "The longest that one burn may last. A longer manoeuvre is split.")
  private @Nullable Double longestBurn;

  @Option(
      names = "--rest",
      paramLabel = "TIME",
      converter = Quantities.Time.class,
      description = "The least time between two burns (default: half an orbit).")
  private @Nullable Double rest;

  @Option(
      names = "--direction",
      paramLabel = "WAY",
      description = "along-track (either way), prograde, retrograde or any (default: along-track).")
  private @Nullable Direction direction;

  @Option(
      names = "--min-delta-v",
      paramLabel = "M/S",
      converter = Quantities.Speed.class,
      description = "The smallest delta-v that one burn can give.")
  private @Nullable Double minDeltaV;

  @Option(
      names = "--max-delta-v",
      paramLabel = "M/S",
      converter = Quantities.Speed.class,
      description = "The greatest total delta-v of the avoiding burns (default: 1).")
  private @Nullable Double maxDeltaV;

  @Option(
      names = "--execution-error",
      paramLabel = "FRACTION",
      converter = Quantities.Fraction.class,
      description =
          "The standard deviation of the burns' size (default: 0.05, a placeholder for your own).")
  private @Nullable Double executionError;

  @Option(
      names = "--pointing-error",
      paramLabel = "DEGREES",
      converter = Quantities.Angle.class,
      description =
          "The standard deviation of the thrust's direction, about each axis (default: 0).")
  private @Nullable Double pointingError;

  @Option(
      names = "--uplink",
      paramLabel = "TIME",
      converter = Quantities.Time.class,
      description = "With --now: the time from the decision to the earliest burn (default: 1h).")
  private @Nullable Double uplink;

  @Option(
      names = "--from",
      paramLabel = "DATE",
      description =
          "The earliest burn, in UTC (default: the newest message's creation, but at most 48 hours before the first TCA).")
  private @Nullable String from;

  @Option(
      names = "--to",
      paramLabel = "DATE",
      description =
          "When the avoiding burns must end, in UTC (default: half an orbit before the first TCA).")
  private @Nullable String to;

  @Option(
      names = "--not-during",
      paramLabel = "FROM/TO",
      description = "Two dates between which there must be no burn. May be repeated.")
  private List<String> barred = new ArrayList<>();

  @Option(
      names = "--target-pc",
      paramLabel = "P",
      description = "The greatest Pc after the Pc plan (default: 3e-6).")
  private @Nullable Double targetPc;

  @Option(
      names = "--min-miss",
      paramLabel = "M",
      converter = Quantities.Length.class,
      description = "The least miss distance after either plan.")
  private @Nullable Double minMiss;

  @Option(
      names = "--return-within",
      paramLabel = "TIME",
      converter = Quantities.Time.class,
      description = "Add the burns that restore the orbit by this long after the last TCA.")
  private @Nullable Double returnWithin;

  @Option(
      names = "--max-drift",
      paramLabel = "M",
      converter = Quantities.Length.class,
      description =
          "The greatest distance along the track from the old orbit, until the return or else until TCA.")
  private @Nullable Double maxDrift;

  @Option(
      names = "--burn",
      paramLabel = "DATE,R,T,N",
      description =
          "Also assess your own burn: its middle in UTC, and its radial, in-track and cross-track delta-v in m/s. May be repeated.")
  private List<String> burns = new ArrayList<>();

  boolean hasBurns() {
    return !burns.isEmpty();
  }

  /**
   * Refuses {@code --longest-burn} without a thruster. It is called only if there is no fleet file,
   * which could state one.
   */
  void requireThruster() {
    if (longestBurn != null && thrust == null && acceleration == null) {
      throw new UsageException("--longest-burn needs --thrust and --mass, or --acceleration");
    }
  }

  /** Sets the options that were given, and leaves the planner's other settings as they are. */
  AvoidancePlanner applyTo(AvoidancePlanner base, TimeScale utc) {
    AvoidancePlanner planner = withDates(withThruster(base), utc);
    planner = set(planner, "--target-pc", targetPc, AvoidancePlanner::withTargetPc);
    planner = set(planner, "--min-miss", minMiss, AvoidancePlanner::withMinMiss);
    planner = set(planner, "--return-within", returnWithin, AvoidancePlanner::withReturnWithin);
    planner = set(planner, "--max-drift", maxDrift, AvoidancePlanner::withMaxDrift);
    return planner.withBurns(burns.stream().map(text -> burn(text, utc)).toList());
  }

  private AvoidancePlanner withThruster(AvoidancePlanner base) {
    if ((thrust == null) != (mass == null)) {
      throw new UsageException("give --thrust and --mass together, or --acceleration alone");
    }
    if (thrust != null && acceleration != null) {
      throw new UsageException("give either --thrust and --mass, or --acceleration, but not both");
    }
    if (minDeltaV != null && maxDeltaV != null && minDeltaV > maxDeltaV) {
      throw new UsageException("--min-delta-v must not be above --max-delta-v");
    }
    double kilograms = mass == null ? 0 : mass;
    AvoidancePlanner planner =
        set(
            base,
            "--thrust and --mass",
            thrust,
            (each, force) -> each.withThrust(force, kilograms));
    planner = set(planner, "--acceleration", acceleration, AvoidancePlanner::withAcceleration);
    planner = set(planner, "--longest-burn", longestBurn, AvoidancePlanner::withLongestBurn);
    planner = set(planner, "--rest", rest, AvoidancePlanner::withRest);
    planner = set(planner, "--direction", direction, AvoidancePlanner::withDirection);
    planner = set(planner, "--min-delta-v", minDeltaV, AvoidancePlanner::withMinDeltaV);
    planner = set(planner, "--max-delta-v", maxDeltaV, AvoidancePlanner::withMaxDeltaV);
    planner =
        set(planner, "--execution-error", executionError, AvoidancePlanner::withExecutionError);
    return set(planner, "--pointing-error", pointingError, AvoidancePlanner::withPointingError);
  }

  private AvoidancePlanner withDates(AvoidancePlanner base, TimeScale utc) {
    AbsoluteDate start = from == null ? null : DateOption.parse("--from", from, utc);
    AbsoluteDate end = to == null ? null : DateOption.parse("--to", to, utc);
    if (start != null && end != null && start.isAfter(end)) {
      throw new UsageException("the window for the burn is empty: --from is after --to");
    }
    if (uplink != null && now == null) {
      throw new UsageException("--uplink needs --now, the date that it counts from");
    }
    AvoidancePlanner planner =
        now == null ? base : base.withNow(DateOption.parse("--now", now, utc));
    planner = set(planner, "--uplink", uplink, AvoidancePlanner::withUplink);
    planner = set(planner, "--from", start, AvoidancePlanner::withEarliest);
    planner = set(planner, "--to", end, AvoidancePlanner::withLatest);
    for (String text : barred) {
      planner = planner.withNoBurnDuring(DateOption.interval("--not-during", text, utc));
    }
    return planner;
  }

  private static Burn burn(String text, TimeScale utc) {
    String[] parts = text.split(",", 2);
    if (text.split(",", -1).length != 4) {
      throw new UsageException("--burn must be like 2026-03-01T12:00:00,0,0.01,0, but is " + text);
    }
    AbsoluteDate date = DateOption.parse("--burn", parts[0], utc);
    return blaming(
        "--burn", () -> Burn.impulse(date, new Vector3D(Units.SPEED.parseThree(parts[1]))));
  }

  private static <T> AvoidancePlanner set(
      AvoidancePlanner planner,
      String option,
      @Nullable T value,
      BiFunction<AvoidancePlanner, T, AvoidancePlanner> setter) {
    return value == null ? planner : blaming(option, () -> setter.apply(planner, value));
  }
}
