package dev.nearmiss.cli;

import static dev.nearmiss.cli.UsageException.blaming;

import dev.nearmiss.avoidance.AvoidancePlanner;
import dev.nearmiss.avoidance.Direction;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeScale;
import picocli.CommandLine.Option;

/** The options that say which burns are allowed, and what they must achieve. */
final class BurnOptions {
  @Option(
      names = "--from",
      paramLabel = "DATE",
      description =
          "The earliest burn, in UTC (default: the newest message's creation, but at most 48 hours before the first TCA).")
  private @Nullable String from;

  @Option(
      names = "--to",
      paramLabel = "DATE",
      description = "The latest burn, in UTC (default: half an orbit before the first TCA).")
  private @Nullable String to;

  @Option(
      names = "--not-during",
      paramLabel = "FROM/TO",
      description = "Two dates between which there must be no burn. May be repeated.")
  private List<String> barred = new ArrayList<>();

  @Option(
      names = "--direction",
      paramLabel = "WAY",
      description = "along-track (along the velocity, either way) or any (default: along-track).")
  private Direction direction = Direction.ALONG_TRACK;

  @Option(
      names = "--target-pc",
      paramLabel = "P",
      description = "The greatest Pc after the Pc plan (default: 3e-6).")
  private @Nullable Double targetPc;

  @Option(
      names = "--execution-error",
      paramLabel = "FRACTION",
      converter = Quantities.Fraction.class,
      description =
          "The standard deviation of the burn's size (default: 0.05, a placeholder for your own).")
  private @Nullable Double executionError;

  @Option(
      names = "--max-delta-v",
      paramLabel = "M/S",
      converter = Quantities.Speed.class,
      description = "The greatest burn (default: 1).")
  private @Nullable Double maxDeltaV;

  AvoidancePlanner planner(TimeScale utc) {
    AbsoluteDate start = from == null ? null : DateOption.parse("--from", from, utc);
    AbsoluteDate end = to == null ? null : DateOption.parse("--to", to, utc);
    if (start != null && end != null && start.isAfter(end)) {
      throw new UsageException("the window for the burn is empty: --from is after --to");
    }
    AvoidancePlanner planner = AvoidancePlanner.withDefaults().withDirection(direction);
    planner = set(planner, "--from", start, AvoidancePlanner::withEarliest);
    planner = set(planner, "--to", end, AvoidancePlanner::withLatest);
    planner = set(planner, "--target-pc", targetPc, AvoidancePlanner::withTargetPc);
    planner =
        set(planner, "--execution-error", executionError, AvoidancePlanner::withExecutionError);
    planner = set(planner, "--max-delta-v", maxDeltaV, AvoidancePlanner::withMaxDeltaV);
    for (String text : barred) {
      planner = planner.withNoBurnDuring(DateOption.interval("--not-during", text, utc));
    }
    return planner;
  }

  private static <T> AvoidancePlanner set(
      AvoidancePlanner planner,
      String option,
      @Nullable T value,
      BiFunction<AvoidancePlanner, T, AvoidancePlanner> setter) {
    return value == null ? planner : blaming(option, () -> setter.apply(planner, value));
  }
}
