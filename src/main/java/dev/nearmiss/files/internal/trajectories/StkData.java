package dev.nearmiss.files.internal.trajectories;

import static dev.nearmiss.internal.text.Faults.fault;

import dev.nearmiss.files.internal.text.Numbers;
import dev.nearmiss.internal.text.Field;
import dev.nearmiss.internal.text.KeyBlock;
import dev.nearmiss.internal.text.Numeral;
import dev.nearmiss.internal.text.Text;
import dev.nearmiss.propagation.internal.tables.CovarianceEntries;
import dev.nearmiss.propagation.internal.tables.ReferenceSystems;
import dev.nearmiss.propagation.internal.tables.SegmentBuilder;
import java.util.ArrayList;
import java.util.List;
import org.orekit.frames.Frame;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeScale;

/**
 * Collects the states and covariances of an STK ephemeris, in the frame and the units that its
 * header names.
 */
final class StkData {
  private final KeyBlock keys;
  private final ReferenceSystems systems;
  private final TimeScale utc;
  private final AbsoluteDate epoch;
  private final Frame frame;
  private final double unit;
  private final List<SegmentBuilder> segments = new ArrayList<>();
  private final List<List<CovarianceEntries>> runs = new ArrayList<>();
  private final double[] entries = new double[1 + CovarianceEntries.OF_STATE];
  private int filled;
  private long entriesLine;
  private int states;
  private int covariances;

  StkData(KeyBlock keys, ReferenceSystems systems, TimeScale utc) {
    this.keys = keys;
    this.systems = systems;
    this.utc = utc;
    keys.require("CentralBody", "EARTH");
    keys.require("TimeFormat", "EPSEC");
    keys.require("TimeScale", "UTC");
    keys.require("DistanceUnit", "METERS", "METRES", "M", "KILOMETERS", "KILOMETRES", "KM");
    this.unit = KeyBlock.word(keys.get("DistanceUnit", "M")).startsWith("K") ? 1e3 : 1;
    this.epoch = ReferenceSystems.date(keys.get("ScenarioEpoch"), utc);
    Field system = keys.get("CoordinateSystem");
    boolean inertial = KeyBlock.word(system).equals("INERTIAL");
    this.frame =
        systems.frame(inertial ? new Field(system.key(), "ICRF", "", system.line()) : system, null);
  }

  /** Adds a state. A repeated time marks a burn, and starts a new segment. */
  void addState(Numbers row, long line) {
    AbsoluteDate date = ReferenceSystems.after(epoch, row.get(0), line);
    if (segments.isEmpty() || date.isEqualTo(segments.get(segments.size() - 1).last())) {
      segments.add(new SegmentBuilder(frame, utc));
    }
    SegmentBuilder open = segments.get(segments.size() - 1);
    open.noteTime(row.word(0));
    open.add(date, row.get(1, Math.min(6, row.count() - 1), unit), line);
    states++;
  }

  /**
   * Takes one line of a covariance. A covariance is a time and {@code count} entries. It may span
   * several lines, but the next one must start on a new line.
   */
  void addEntries(Numbers row, int count, long line) {
    entriesLine = filled == 0 ? line : entriesLine;
    if (filled + row.count() > 1 + count) {
      throw fault(
          entriesLine,
          "a covariance is a time and "
              + count
              + " numbers, and ends with a line; this one does not");
    }
    for (int i = 0; i < row.count(); i++) {
      entries[filled++] = row.get(i);
    }
    if (filled == 1 + count) {
      filled = 0;
      add(triangle(count));
    }
  }

  boolean hasCovariances() {
    return covariances > 0;
  }

  void endEntries() {
    if (filled > 0) {
      throw fault(entriesLine, "the covariance stops after " + (filled - 1) + " entries");
    }
  }

  private CovarianceEntries triangle(int count) {
    // CovarianceFormat is required, because the numbers alone do not show which triangle they are.
    boolean upper = KeyBlock.word(keys.get("CovarianceFormat")).startsWith("U");
    keys.require("CovarianceFormat", "LOWERTRIANGULAR", "LT", "UPPERTRIANGULAR", "UT");
    int size = count == CovarianceEntries.OF_STATE ? 6 : 3;
    double[] lower =
        CovarianceEntries.lowerTriangle(
            size,
            (i, j) -> {
              int index =
                  upper ? CovarianceEntries.upperIndex(i, j, size) : CovarianceEntries.index(i, j);
              return entries[1 + index] * (unit * unit);
            });
    Field system = keys.find("CovarianceCoordinateSystem");
    ReferenceSystems.Axes axes = system == null ? ReferenceSystems.Axes.of(frame) : axes(system);
    return new CovarianceEntries(
        ReferenceSystems.after(epoch, entries[0], entriesLine), axes, lower, entriesLine);
  }

  /** STK's LVLH has X radial and Z along the orbit's normal. What CCSDS calls LVLH is its VVLH. */
  private ReferenceSystems.Axes axes(Field system) {
    String name =
        switch (KeyBlock.word(system)) {
          case "LVLH" -> "RTN";
          case "VVLH" -> "LVLH";
          default -> system.text();
        };
    return systems.axes(new Field(system.key(), name, "", system.line()), null);
  }

  private void add(CovarianceEntries covariance) {
    List<CovarianceEntries> run = runs.isEmpty() ? List.of() : runs.get(runs.size() - 1);
    double step =
        run.isEmpty() ? 0 : covariance.date().durationFrom(run.get(run.size() - 1).date());
    if (step < 0) {
      throw fault(entriesLine, "the covariance is earlier than the one before it");
    }
    if (step == 0) {
      runs.add(new ArrayList<>());
    }
    runs.get(runs.size() - 1).add(covariance);
    covariances++;
  }

  List<SegmentBuilder> segments() {
    checkCount("NumberOfEphemerisPoints", states);
    checkCount("NumberOfCovariancePoints", covariances);
    List<SegmentBuilder> kept = segments.stream().filter(segment -> segment.size() > 1).toList();
    if (kept.isEmpty()) {
      throw fault(keys.line(), "the STK ephemeris has fewer than two states");
    }
    SegmentBuilder.distribute(runs, kept);
    return kept;
  }

  private void checkCount(String key, int count) {
    Field stated = keys.find(key);
    if (stated != null && Numeral.plain(stated.text()) != count) {
      throw fault(stated, "is " + Text.quote(stated.text()) + ", but the file has " + count);
    }
  }
}
