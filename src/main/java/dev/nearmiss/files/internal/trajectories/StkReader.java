package dev.nearmiss.files.internal.trajectories;

import static dev.nearmiss.internal.text.Faults.fault;

import dev.nearmiss.files.internal.text.Line;
import dev.nearmiss.files.internal.text.Numbers;
import dev.nearmiss.internal.text.Field;
import dev.nearmiss.internal.text.KeyBlock;
import dev.nearmiss.internal.text.Text;
import dev.nearmiss.propagation.internal.tables.CovarianceEntries;
import dev.nearmiss.propagation.internal.tables.ReferenceSystems;
import dev.nearmiss.propagation.internal.tables.Table;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads one STK ephemeris. Orekit's parser reads no covariance, and fails on a day of one digit.
 */
final class StkReader implements LineParser {

  /** The keys that are read, by their upper-case form. */
  private static final Map<String, String> KEYS =
      Stream.of(
              "ScenarioEpoch",
              "CentralBody",
              "CoordinateSystem",
              "DistanceUnit",
              "TimeFormat",
              "TimeScale",
              "CovarianceFormat",
              "CovarianceCoordinateSystem",
              "NumberOfEphemerisPoints",
              "NumberOfCovariancePoints")
          .collect(Collectors.toUnmodifiableMap(key -> key.toUpperCase(Locale.ROOT), key -> key));

  /** What the rows of numbers below a keyword are. */
  private enum Rows {
    NONE,
    STATES,
    COVARIANCES,
    UNNEEDED
  }

  private final FoundTrajectories found;
  private final Attempts attempts;
  private final KeyBlock keys;
  private final Numbers row = new Numbers();
  private Rows rows = Rows.NONE;
  private @Nullable StkData data;
  private int width;
  private boolean ended;
  private long lastLine;

  StkReader(FoundTrajectories found, long line) {
    this.found = found;
    this.attempts = new Attempts(found);
    this.keys = new KeyBlock("the STK ephemeris", line);
  }

  @Override
  public void take(Line line) {
    if (!ended && !line.text().startsWith("#")) {
      lastLine = line.number();
      attempts.run(() -> read(line));
    }
  }

  private void read(Line line) {
    if (Text.isLetter(line.text().charAt(0))) {
      keyword(line.text().replaceAll("[,;\"](?!(?<=:\\d\\d,)\\d)", " ").strip().split(" +", 2));
      return;
    }
    row.load(line);
    if (row.count() == 0 || rows == Rows.UNNEEDED) {
      return;
    }
    if (rows == Rows.NONE || data == null) {
      throw fault(
          lastLine, "there are numbers where a keyword such as EphemerisTimePosVel is expected");
    } else if (rows == Rows.COVARIANCES) {
      data.addEntries(row, width, lastLine);
    } else if (row.count() == width) {
      data.addState(row, lastLine);
    } else {
      throw fault(
          lastLine, "a row of states has " + width + " numbers, but this one has " + row.count());
    }
  }

  private void keyword(String[] words) {
    String first = words[0].toUpperCase(Locale.ROOT);
    String value = words.length > 1 ? words[1] : "";
    String name = first.equals("BEGIN") ? value : words[0];
    if (data != null) {
      data.endEntries();
    }
    rows = Rows.NONE;
    if (first.equals("END")) {
      ended = value.equalsIgnoreCase("Ephemeris");
    } else if (KEYS.containsKey(first)) {
      if (data != null && !first.contains("COVARIANCE")) {
        throw fault(lastLine, words[0] + " must stand above the states");
      }
      if (data != null && data.hasCovariances() && first.startsWith("COVARIANCE")) {
        throw fault(lastLine, words[0] + " must stand above the covariances");
      }
      keys.put(new Field(KEYS.get(first), value, "", lastLine));
    } else if (first.equals("BEGIN") || value.isEmpty()) {
      section(name);
    } else if (first.startsWith("COVARIANCE")
        && !first.contains("INTERPOLATION")
        && !first.contains("BLEND")) {
      throw fault(
          lastLine,
          "the key "
              + Text.quote(name)
              + " is not known, and may change what the covariance means");
    }
  }

  private void section(String name) {
    String upper = name.toUpperCase(Locale.ROOT);
    switch (upper) {
      case "EPHEMERISTIMEPOSVEL", "EPHEMERISTIMEPOSVELACC" ->
          open(Rows.STATES, upper.endsWith("ACC") ? 10 : 7);
      case "EPHEMERISTIMEPOS" -> open(Rows.STATES, 4);
      case "COVARIANCETIMEPOSVEL" -> open(Rows.COVARIANCES, CovarianceEntries.OF_STATE);
      case "COVARIANCETIMEPOS" -> open(Rows.COVARIANCES, CovarianceEntries.OF_POSITION);
      // A burn shows as two states at one time, so its date is not needed.
      case "SEGMENTBOUNDARYTIMES",
          "STATEERRORTRANSITION",
          "TRENDINGCONTROL",
          "TRENDINGCONTROLTIMES" ->
          rows = Rows.UNNEEDED;
      default -> {
        if (upper.matches("EPHEMERIS.+|COVARIANCE.*|ATTITUDE.*")) {
          throw fault(
              lastLine,
              Text.quote(name)
                  + " is not read; export EphemerisTimePosVel and CovarianceTimePosVel");
        }
      }
    }
  }

  private void open(Rows kind, int numbers) {
    data =
        data == null ? new StkData(keys, new ReferenceSystems(found.context()), found.utc()) : data;
    rows = kind;
    width = numbers;
  }

  @Override
  public void finish() {
    attempts.run(
        () -> {
          if (!ended) {
            throw fault(lastLine, "the STK ephemeris is cut off before END Ephemeris");
          }
          if (data == null) {
            throw fault(keys.line(), "the STK ephemeris has no EphemerisTimePosVel");
          }
          found.add(
              Table.of("the STK ephemeris", null, found.stem(), data.segments(), found.utc()),
              "line " + keys.line() + ": ");
        });
  }
}
