package dev.nearmiss.files.internal.trajectories;

import static dev.nearmiss.internal.text.Faults.fault;

import dev.nearmiss.files.internal.text.Line;
import dev.nearmiss.files.internal.text.Numbers;
import dev.nearmiss.internal.text.DateText;
import dev.nearmiss.internal.text.Field;
import dev.nearmiss.internal.text.Text;
import dev.nearmiss.propagation.internal.tables.CovarianceEntries;
import dev.nearmiss.propagation.internal.tables.ReferenceSystems;
import dev.nearmiss.propagation.internal.tables.SegmentBuilder;
import dev.nearmiss.propagation.internal.tables.Table;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;

/**
 * Reads one ephemeris in Modified ITC, as Starlink publishes them: a header, then records of a
 * state and three lines of covariance. The object and the frame are only in the file's name.
 */
final class ItcReader implements LineParser {
  private static final Pattern RECORD =
      Pattern.compile("\"?(19|20)\\d{11}([.,]\\d*)?\"?[ ,;]+\"?[-+]?\\d");
  private static final Pattern NAME =
      Pattern.compile("(?i)(MEME|TEME|ITRF)(?:[_-](\\d{1,9})_(.+(?=_\\d{7}_)|[^_.]+).*|[^a-z].*)?");
  private static final Pattern SPAN =
      Pattern.compile("(?i)ephemeris_(start|stop): *([-\\d]+[ T,;][:.\\d]+)");

  private static final int HEADER_LINES = 4;
  private static final int WORDS = 7;
  private static final int DATE_DIGITS = "YYYYDDDhhmmss".length();

  private final FoundTrajectories found;
  private final List<Line> header;
  private final Attempts attempts;
  private final Numbers row = new Numbers();
  private final @Nullable String id;
  private final @Nullable String objectName;
  private final SegmentBuilder segment;
  private ReferenceSystems.@Nullable Axes axes;
  private double[] entries = new double[CovarianceEntries.OF_STATE];
  private int filled;
  private long recordLine;
  private long lastLine;

  /**
   * Takes the lines above the first record. If files were concatenated, the file's name identifies
   * the first object only.
   */
  ItcReader(FoundTrajectories found, List<Line> header) {
    this.found = found;
    this.header = header;
    this.attempts = new Attempts(found);
    Matcher name = NAME.matcher(found.fileName());
    boolean named = name.matches();
    boolean known = named && name.group(2) != null && found.isEmpty();
    this.id = known ? name.group(2) : null;
    this.objectName = known ? name.group(3) : found.stem();
    var frame = new Field("the name", named ? name.group(1) : "MEME", "", 0);
    this.segment =
        new SegmentBuilder(new ReferenceSystems(found.context()).frame(frame, null), found.utc());
  }

  /** Tells whether a line starts with a record's date and a number. */
  static boolean isRecord(String text) {
    return text.length() > DATE_DIGITS && RECORD.matcher(text).lookingAt();
  }

  @Override
  public void take(Line line) {
    attempts.run(() -> read(line));
  }

  private void read(Line line) {
    row.load(line);
    if (row.count() == 0) {
      return;
    }
    if (lastLine == 0) {
      readHeader(line);
    }
    lastLine = line.number();
    if (row.count() != WORDS) {
      throw fault(
          lastLine, "a line of Modified ITC has 7 numbers, but this one has " + row.count());
    }
    row.checkWhole(line);
    // A date such as 2031137083012.345 is about 2e12 as a number, far above any entry of a
    // covariance.
    if (row.get(0) > 1e12) {
      endRecord();
      recordLine = lastLine;
      if (segment.size() == 0) {
        // The dates have fixed columns, so the first shows the resolution of all.
        segment.noteTime(
            "00:00:" + row.word(0).substring(Math.min(DATE_DIGITS - 2, row.word(0).length())));
      }
      segment.add(date(row.word(0)), row.get(1, 6, 1e3), lastLine);
    } else if (filled == entries.length || (axes == null && segment.size() > 1)) {
      throw fault(
          lastLine,
          "a record's date is expected here, but the line has " + Text.quote(row.word(0)));
    } else {
      axes = axes == null ? axes() : axes;
      for (int i = 0; i < WORDS; i++) {
        entries[filled++] = row.get(i) * 1e6;
      }
    }
  }

  private void readHeader(Line first) {
    if (header.isEmpty()) {
      throw fault(
          first.number(),
          "the " + HEADER_LINES + " header lines of Modified ITC are missing above this record");
    }
    @Nullable AbsoluteDate[] ends = new AbsoluteDate[2];
    for (Line line : header) {
      for (Matcher end = SPAN.matcher(line.text()); end.find(); ) {
        ends[end.group(1).equalsIgnoreCase("start") ? 0 : 1] =
            DateText.parse(end.group(2), found.utc());
      }
    }
    segment.setSpan(ends[0], ends[1]);
  }

  private ReferenceSystems.Axes axes() {
    Line last = header.get(header.size() - 1);
    var name =
        new Field(
            "the header's last line, for the covariance's axes,",
            last.text().replaceAll("[,;\"]", "").strip(),
            "",
            last.number());
    return new ReferenceSystems(found.context()).axes(name, null);
  }

  private void endRecord() {
    if (axes == null) {
      return;
    }
    if (filled < entries.length) {
      throw fault(recordLine, "the record's covariance stops after " + filled + " of 21 entries");
    }
    segment.add(new CovarianceEntries(segment.last(), axes, entries, recordLine));
    entries = new double[CovarianceEntries.OF_STATE];
    filled = 0;
  }

  private AbsoluteDate date(String word) {
    AbsoluteDate date = DateText.parseCompact(word, found.utc());
    if (date == null) {
      throw fault(
          lastLine,
          "a record's date must be a valid one like 2031137083012.345, but is " + Text.quote(word));
    }
    return date;
  }

  @Override
  public void finish() {
    attempts.run(
        () -> {
          endRecord();
          found.add(
              Table.of("the ITC ephemeris", id, objectName, List.of(segment), found.utc()),
              "line " + header.get(0).number() + ": ");
        });
  }
}
