package dev.nearmiss.cli;

import static dev.nearmiss.cli.UsageException.blaming;

import dev.nearmiss.files.OrekitData;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.orekit.data.DataContext;
import picocli.CommandLine.Option;

/** The option that says where Earth orientation data and leap seconds come from. */
final class DataOption {
  @Option(
      names = "--orekit-data",
      paramLabel = "DIR",
      description = "A folder of Orekit data, such as Earth orientation or newer leap seconds.")
  private @Nullable Path data;

  private @Nullable DataContext context;

  DataContext context() {
    if (context == null) {
      Path folder = data;
      context =
          folder == null ? OrekitData.bundled() : blaming("--orekit-data", () -> loaded(folder));
    }
    return context;
  }

  /**
   * Loads the leap seconds at once, so that a bad folder gives one error and not one for each
   * message.
   */
  private static DataContext loaded(Path folder) {
    DataContext loaded = OrekitData.fromDirectory(folder);
    loaded.getTimeScales().getUTC();
    return loaded;
  }
}
