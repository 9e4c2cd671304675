package dev.nearmiss.files.internal.data;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.orekit.bodies.CelestialBody;
import org.orekit.bodies.CelestialBodyFactory;
import org.orekit.bodies.LazyLoadedCelestialBodies;
import org.orekit.data.ClasspathCrawler;
import org.orekit.data.DataContext;
import org.orekit.data.DirectoryCrawler;
import org.orekit.data.LazyLoadedDataContext;
import org.orekit.errors.OrekitException;
import org.orekit.frames.EOPHistory;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.DateComponents;
import org.orekit.time.UTCScale;
import org.orekit.utils.Constants;
import org.orekit.utils.IERSConventions;

/** A data context that reads a folder, if there is one, and falls back on the bundled data. */
public final class FallbackDataContext extends LazyLoadedDataContext {
  private final @Nullable Path folder;
  private @Nullable LeapSeconds leapSeconds;

  public FallbackDataContext(@Nullable Path folder) {
    this.folder = folder;
    // With no provider at all, Orekit would follow the system property of its default context.
    getDataProvidersManager()
        .addProvider(
            folder == null ? new ClasspathCrawler() : new DirectoryCrawler(folder.toFile()));
    getTimeScales().addUTCTAIOffsetsLoader(() -> leapSeconds().offsets());
    for (String body :
        List.of(
            CelestialBodyFactory.SOLAR_SYSTEM_BARYCENTER,
            CelestialBodyFactory.SUN,
            CelestialBodyFactory.MERCURY,
            CelestialBodyFactory.VENUS,
            CelestialBodyFactory.MOON,
            CelestialBodyFactory.MARS,
            CelestialBodyFactory.JUPITER,
            CelestialBodyFactory.SATURN,
            CelestialBodyFactory.URANUS,
            CelestialBodyFactory.NEPTUNE,
            CelestialBodyFactory.PLUTO)) {
      getCelestialBodies().addCelestialBodyLoader(body, this::body);
    }
    getCelestialBodies()
        .addCelestialBodyLoader(CelestialBodyFactory.EARTH, name -> new EarthOnly(getFrames()));
  }

  private CelestialBody body(String name) {
    try {
      return new LazyLoadedCelestialBodies(
              getDataProvidersManager(), getTimeScales(), getFrames().getGCRF())
          .getBody(name);
    } catch (OrekitException e) {
      return new AbsentBody(name, getFrames().getGCRF());
    }
  }

  private synchronized LeapSeconds leapSeconds() {
    if (leapSeconds == null) {
      leapSeconds =
          folder == null ? LeapSeconds.bundled() : LeapSeconds.newest(getDataProvidersManager());
    }
    return leapSeconds;
  }

  /** Says in whole sentences what a context lacks for dates up to the latest, if there is one. */
  public static List<String> remarks(DataContext context, @Nullable AbsoluteDate latest) {
    List<String> remarks = new ArrayList<>();
    UTCScale utc = context.getTimeScales().getUTC();
    DateComponents lastLeap =
        utc.getLastKnownLeapSecond().shiftedBy(2).getComponents(utc).getDate();
    DateComponents expiry = new DateComponents(lastLeap, LeapSeconds.DAYS_OF_NOTICE);
    boolean ownTable = true;
    if (context instanceof FallbackDataContext ours) {
      ownTable = ours.leapSeconds().own();
      if (ours.folder != null && !ownTable && orientationEnd(context) == null) {
        remarks.add(
            "The Orekit data folder "
                + ours.folder
                + " has no leap-second table and no Earth orientation data that can be read, so nothing in it was used.");
      }
    }
    if (lastLeap.compareTo(LeapSeconds.BUNDLED_LAST) >= 0) {
      expiry =
          expiry.compareTo(LeapSeconds.BUNDLED_EXPIRY) < 0 ? LeapSeconds.BUNDLED_EXPIRY : expiry;
    }
    if (latest != null && latest.isFinite() && latest.isAfter(new AbsoluteDate(expiry, utc))) {
      // Orekit's leap-second tables state no expiry date. A table in the user's folder is assumed
      // to be as recent as the Earth orientation data there, whose predictions reach a year ahead.
      AbsoluteDate end = ownTable ? orientationEnd(context) : null;
      if (end == null
          || end.durationFrom(latest) < LeapSeconds.DAYS_OF_NOTICE * Constants.JULIAN_DAY) {
        remarks.add(
            "Dates run beyond "
                + expiry
                + ", until which the leap-second table is known to hold. A leap second after that would put inputs in UTC"
                + " one second, or 7 km, out against others. Give a folder of Orekit data with a newer table and Earth orientation data.");
      }
    }
    return List.copyOf(remarks);
  }

  private static @Nullable AbsoluteDate orientationEnd(DataContext context) {
    try {
      EOPHistory history = context.getFrames().getEOPHistory(IERSConventions.IERS_2010, true);
      return history.getEntries().isEmpty() ? null : history.getEndDate();
    } catch (OrekitException e) {
      return null;
    }
  }
}
