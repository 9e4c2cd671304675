package dev.nearmiss.files;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.internal.data.FallbackDataContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.orekit.data.DataContext;
import org.orekit.time.AbsoluteDate;

/** Data contexts for reading files. Orekit's default context is neither read nor changed. */
public final class OrekitData {
  private static final DataContext BUNDLED = new FallbackDataContext(null);

  private OrekitData() {}

  /**
   * {@return the shared context with the bundled leap seconds and no Earth orientation data} It is
   * enough for Orekit's own CDM, OEM and OCM parsers, also in the ICRF. It knows the Sun, the Moon
   * and the planets by name, though not where they are.
   */
  public static DataContext bundled() {
    return BUNDLED;
  }

  /**
   * Creates a context from a folder of Orekit data. Bundled data are used for whatever the folder
   * lacks. Of all leap-second tables, the one with the latest leap second is used.
   *
   * @param directory a folder with, say, Earth orientation files or a newer leap-second table
   * @return a new context, whose frames are distinct from every other context's
   * @throws NearmissException if there is no such folder
   */
  public static DataContext fromDirectory(Path directory) {
    if (!Files.isDirectory(directory)) {
      throw new NearmissException("the Orekit data folder " + directory + " is not a folder");
    }
    return new FallbackDataContext(directory);
  }

  /**
   * Says what a context lacks, for a report to pass on: that dates lie beyond its leap-second
   * table, or that its folder has nothing usable.
   *
   * @param context any context with leap seconds
   * @param latest the last date that was looked at, if there was any
   * @return whole sentences, and none if all is well
   */
  public static List<String> getRemarks(DataContext context, @Nullable AbsoluteDate latest) {
    return FallbackDataContext.remarks(context, latest);
  }
}
