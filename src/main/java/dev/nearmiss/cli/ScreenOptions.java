package dev.nearmiss.cli;

import static dev.nearmiss.cli.UsageException.blaming;

import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.events.Screener;
import dev.nearmiss.fleet.FleetFile;
import dev.nearmiss.fleet.internal.FleetCatalogue;
import dev.nearmiss.propagation.ConjunctionFinder;
import dev.nearmiss.propagation.Trajectory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.time.TimeScale;
import picocli.CommandLine.Option;

/** The options on when and how widely to look for approaches. */
final class ScreenOptions {
  @Option(
      names = "--from",
      paramLabel = "UTC",
      description =
          "The window's start, like 2026-03-01T12:00:00 (default: where each pair's overlap starts; for element sets, the primary's epoch).")
  private @Nullable String from;

  @Option(
      names = "--to",
      paramLabel = "UTC",
      description =
          "The window's end (default: where each pair's overlap ends; for element sets, after a week).")
  private @Nullable String to;

  @Option(
      names = "--distance",
      paramLabel = "M",
      converter = Quantities.Length.class,
      description =
          "Keep approaches within this many metres plus 8 standard deviations and the allowance (default: 10000).")
  private double distance = ConjunctionFinder.withDefaults().getScreeningDistance();

  @Option(
      names = "--exclude",
      paramLabel = "ID",
      split = ",",
      description =
          "Pass over the secondaries with this catalogue number, designator or name. Repeat it, or"
              + " give several with commas.")
  private List<String> excluded = new ArrayList<>();

  @Option(
      names = "--fleet",
      paramLabel = "FILE",
      description =
          "A fleet file, for your satellites' radii and scale-sigma. With only one other path, they are the primaries and that path holds the secondaries.")
  private @Nullable Path fleetPath;

  private @Nullable FleetFile fleet;

  List<String> excluded() {
    return excluded;
  }

  Screener screener(InputOptions input, ConjunctionAssessor assessor) {
    TimeScale utc = input.context().getTimeScales().getUTC();
    AbsoluteDate start =
        from == null ? AbsoluteDate.PAST_INFINITY : DateOption.parse("--from", from, utc);
    AbsoluteDate end =
        to == null ? AbsoluteDate.FUTURE_INFINITY : DateOption.parse("--to", to, utc);
    if (!start.isBefore(end)) {
      throw new UsageException("--to must be later than --from");
    }
    Screener screener =
        blaming("--distance", () -> Screener.of(assessor).withScreeningDistance(distance))
            .withWindow(TimeInterval.of(start, end))
            .withDataContext(input.context());
    FleetFile ours = fleet(input).orElse(null);
    screener = input.applyTo(screener);
    return ours == null ? screener : FleetCatalogue.withSigmaScales(ours, screener);
  }

  /** The fleet file, read once. */
  Optional<FleetFile> fleet(InputOptions input) {
    if (fleetPath != null && fleet == null) {
      fleet = FleetFile.read(fleetPath, input.context());
    }
    return Optional.ofNullable(fleet);
  }

  /** Gives each of the fleet's satellites what the fleet file says about it. */
  UnaryOperator<Trajectory> completion(InputOptions input) {
    FleetFile ours = fleet(input).orElse(null);

    if (ours == null) {
      return object -> object;
    }
    return object ->
        ours.find(object)
            .map(satellite -> FleetCatalogue.complete(ours, satellite, object))
            .orElse(object);
  }
}
