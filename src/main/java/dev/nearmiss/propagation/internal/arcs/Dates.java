package dev.nearmiss.propagation.internal.arcs;

import java.util.List;
import org.orekit.data.ClasspathCrawler;
import org.orekit.data.DataProvidersManager;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.OffsetModel;
import org.orekit.time.TAIUTCDatFilesLoader;
import org.orekit.time.TimeScale;
import org.orekit.time.TimeScales;

/**
 * Compares dates, and formats them for messages. {@code AbsoluteDate.toString()} cannot be used,
 * because it loads Orekit's default data context.
 */
public final class Dates {
  /** The leap seconds that come with the library, read when they are first needed. */
  private static final class Bundled {
    static final List<OffsetModel> OFFSETS = load();
    static final TimeScale UTC =
        TimeScales.of(OFFSETS, (conventions, scales) -> List.of()).getUTC();

    private static List<OffsetModel> load() {
      var manager = new DataProvidersManager();
      manager.addProvider(
          new ClasspathCrawler(Dates.class.getClassLoader(), "dev/nearmiss/files/tai-utc.dat"));
      return List.copyOf(
          new TAIUTCDatFilesLoader(TAIUTCDatFilesLoader.DEFAULT_SUPPORTED_NAMES, manager)
              .loadOffsets());
    }
  }

  private Dates() {}

  public static List<OffsetModel> bundledLeapSeconds() {
    return Bundled.OFFSETS;
  }

  /** UTC from the bundled leap seconds, for messages about a source that has no data context. */
  public static TimeScale utc() {
    return Bundled.UTC;
  }

  public static String text(AbsoluteDate date) {
    return text(date, utc());
  }

  public static String text(AbsoluteDate date, TimeScale scale) {
    return date.getComponents(scale).toStringWithoutUtcOffset(scale.minuteDuration(date), 3)
        + " "
        + scale.getName();
  }

  public static String text(AbsoluteDate from, AbsoluteDate to, TimeScale scale) {
    return "from " + text(from, scale) + " to " + text(to, scale);
  }

  public static AbsoluteDate earlier(AbsoluteDate a, AbsoluteDate b) {
    return a.compareTo(b) <= 0 ? a : b;
  }

  public static AbsoluteDate later(AbsoluteDate a, AbsoluteDate b) {
    return a.compareTo(b) >= 0 ? a : b;
  }

  public static boolean isFinite(AbsoluteDate date) {
    return Double.isFinite(date.durationFrom(AbsoluteDate.ARBITRARY_EPOCH));
  }
}
