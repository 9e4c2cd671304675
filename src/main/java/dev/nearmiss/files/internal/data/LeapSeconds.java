package dev.nearmiss.files.internal.data;

import dev.nearmiss.propagation.internal.arcs.Dates;
import java.util.List;
import org.orekit.data.DataProvidersManager;
import org.orekit.time.AGILeapSecondFilesLoader;
import org.orekit.time.DateComponents;
import org.orekit.time.OffsetModel;
import org.orekit.time.TAIUTCDatFilesLoader;
import org.orekit.time.UTCTAIHistoryFilesLoader;
import org.orekit.time.UTCTAIOffsetsLoader;

/**
 * A table of leap seconds.
 *
 * @param own whether the user's folder has a table, even if it is older than the bundled one and is
 *     not used
 */
record LeapSeconds(List<OffsetModel> offsets, boolean own) {
  /** The day after the last leap second of the bundled table. */
  static final DateComponents BUNDLED_LAST = new DateComponents(2017, 1, 1);

  /** The expiry of the list that the bundled table was made from. */
  static final DateComponents BUNDLED_EXPIRY = new DateComponents(2027, 6, 28);

  /** A leap second is announced six months ahead. */
  static final int DAYS_OF_NOTICE = 180;

  static LeapSeconds bundled() {
    return new LeapSeconds(Dates.bundledLeapSeconds(), false);
  }

  /** Returns the table with the latest leap second. Orekit would take the first that it finds. */
  static LeapSeconds newest(DataProvidersManager folder) {
    LeapSeconds newest = bundled();
    for (UTCTAIOffsetsLoader loader :
        List.of(
            new TAIUTCDatFilesLoader(TAIUTCDatFilesLoader.DEFAULT_SUPPORTED_NAMES, folder),
            new UTCTAIHistoryFilesLoader(folder),
            new AGILeapSecondFilesLoader(
                AGILeapSecondFilesLoader.DEFAULT_SUPPORTED_NAMES, folder))) {
      List<OffsetModel> offsets = loader.loadOffsets();
      if (!offsets.isEmpty()) {
        boolean newer = last(offsets).compareTo(last(newest.offsets)) >= 0;
        newest = new LeapSeconds(newer ? offsets : newest.offsets, true);
      }
    }
    return newest;
  }

  private static DateComponents last(List<OffsetModel> offsets) {
    return offsets.get(offsets.size() - 1).getStart();
  }
}
