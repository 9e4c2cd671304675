package dev.nearmiss.cli;

import static dev.nearmiss.cli.UsageException.blaming;

import dev.nearmiss.events.Screener;
import dev.nearmiss.files.MessageReader;
import dev.nearmiss.files.OrekitData;
import dev.nearmiss.internal.Check;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.orekit.data.DataContext;
import org.orekit.time.AbsoluteDate;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that supply what input files may lack: the hard-body radius and Orekit's data. */
final class InputOptions {
  @Option(
      names = "--hbr",
      paramLabel = "M",
      converter = Quantities.Length.class,
      description = "The sum of both objects' radii, in metres, whatever the input states.")
  private @Nullable Double radius;

  @Option(
      names = "--default-hbr",
      paramLabel = "M",
      converter = Quantities.Length.class,
      description = "The sum of both objects' radii, for input that states none.")
  private @Nullable Double defaultRadius;

  @Mixin private DataOption data = new DataOption();

  DataContext context() {
    return data.context();
  }

  /** Remarks on any leap seconds or Earth orientation data that are missing up to a date. */
  List<String> remarks(@Nullable AbsoluteDate latest) {
    return OrekitData.getRemarks(context(), latest);
  }

  OptionalDouble radius() {
    return checked("--hbr", radius);
  }

  OptionalDouble defaultRadius() {
    return checked("--default-hbr", defaultRadius);
  }

  private static OptionalDouble checked(String option, @Nullable Double value) {
    return value == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(blaming(option, () -> Check.positive("the radius", value)));
  }

  /** Gives a screener the radii that these options state. */
  Screener applyTo(Screener screener) {
    if (radius().isPresent()) {
      return screener.withHardBodyRadius(radius().getAsDouble());
    }
    return defaultRadius().isPresent()
        ? screener.withDefaultHardBodyRadius(defaultRadius().getAsDouble())
        : screener;
  }

  MessageReader messageReader() {
    MessageReader reader = MessageReader.withDefaults().withDataContext(context());
    if (radius().isPresent()) {
      reader = reader.withHardBodyRadius(radius().getAsDouble());
    }
    return defaultRadius().isPresent()
        ? reader.withDefaultHardBodyRadius(defaultRadius().getAsDouble())
        : reader;
  }
}
