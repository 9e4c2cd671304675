package dev.nearmiss.cli;

import static dev.nearmiss.cli.UsageException.blaming;

import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.events.Screener;
import dev.nearmiss.files.TrajectoryReader;
import dev.nearmiss.internal.Units;
import dev.nearmiss.propagation.ConjunctionFinder;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.data.DataContext;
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
          "The window's start, like 2026-03-01T12:00:00 (default: where each pair's overlap starts).")
  private @Nullable String from;

  @Option(
      names = "--to",
      paramLabel = "UTC",
      description = "The window's end (default: where each pair's overlap ends).")
  private @Nullable String to;

  @Option(
      names = "--distance",
      paramLabel = "M",
      converter = Quantities.Length.class,
      description =
          "Keep approaches within this many metres plus 8 standard deviations and the allowance (default: 10000).")
  private double distance = ConjunctionFinder.withDefaults().getScreeningDistance();

  @Option(
      names = "--sigma",
      paramLabel = "R,T,N",
      description =
          "Radial, in-track and cross-track standard deviations, in metres, to assume for each"
              + " object that has no covariance.")
  private @Nullable String sigma;

  @Option(
      names = "--exclude",
      paramLabel = "ID",
      split = ",",
      description =
          "Pass over the secondaries with this catalogue number, designator or name. Repeat it, or"
              + " give several with commas.")
  private List<String> excluded = new ArrayList<>();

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
    OptionalDouble forced = input.radius();
    OptionalDouble fallback = input.defaultRadius();
    if (forced.isEmpty() && fallback.isEmpty()) {
      throw new UsageException(
          "ephemerides and element sets state no hard-body radius; give the sum of both objects' radii, in metres,"
              + " with --hbr or --default-hbr");
    }
    return screener.withHardBodyRadius(forced.orElseGet(fallback::getAsDouble));
  }

  TrajectoryReader reader(DataContext context) {
    TrajectoryReader reader = TrajectoryReader.withDefaults().withDataContext(context);
    String text = sigma;
    return text == null
        ? reader
        : blaming(
            "--sigma", () -> reader.withDefaultSigmas(new Vector3D(Units.LENGTH.parseThree(text))));
  }
}
