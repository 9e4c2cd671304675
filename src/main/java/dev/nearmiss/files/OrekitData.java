package dev.nearmiss.files;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.internal.data.EarthOnly;
import java.nio.file.Files;
import java.nio.file.Path;
import org.orekit.bodies.CelestialBodyFactory;
import org.orekit.data.ClasspathCrawler;
import org.orekit.data.DataContext;
import org.orekit.data.DirectoryCrawler;
import org.orekit.data.LazyLoadedDataContext;

/** Data contexts for reading files. Orekit's default context is neither read nor changed. */
public final class OrekitData {
  private static final DataContext BUNDLED = withBundledData(new LazyLoadedDataContext());

  private OrekitData() {}

  /** {@return the shared context with the bundled leap seconds and no Earth orientation data} */
  public static DataContext bundled() {
    return BUNDLED;
  }

  /**
   * Creates a context from a folder of Orekit data. Bundled data fill in what the folder lacks.
   *
   * @param directory a folder with, say, Earth orientation files or a newer leap-second table
   * @return a new context, whose frames are distinct from every other context's
   * @throws NearmissException if there is no such folder
   */
  public static DataContext fromDirectory(Path directory) {
    if (!Files.isDirectory(directory)) {
      throw new NearmissException("the Orekit data folder " + directory + " is not a folder");
    }
    var context = new LazyLoadedDataContext();
    context.getDataProvidersManager().addProvider(new DirectoryCrawler(directory.toFile()));
    return withBundledData(context);
  }

  private static DataContext withBundledData(LazyLoadedDataContext context) {
    context
        .getDataProvidersManager()
        .addProvider(
            new ClasspathCrawler(
                OrekitData.class.getClassLoader(), "dev/nearmiss/files/tai-utc.dat"));
    context
        .getCelestialBodies()
        .addCelestialBodyLoader(
            CelestialBodyFactory.EARTH, name -> new EarthOnly(context.getFrames()));
    return context;
  }
}
