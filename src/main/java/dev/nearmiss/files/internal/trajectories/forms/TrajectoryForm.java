package dev.nearmiss.files.internal.trajectories.forms;


import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.internal.elements.TleEntries;
import dev.nearmiss.files.internal.elements.TleLines;
import dev.nearmiss.files.internal.ephemerides.OemKvn;
import dev.nearmiss.files.internal.ephemerides.OemXml;
import dev.nearmiss.files.internal.text.Faults;
import dev.nearmiss.files.internal.text.Line;
import dev.nearmiss.files.internal.text.TextCursor;
import dev.nearmiss.files.internal.trajectories.FoundTrajectories;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Hands each part of a trajectory file to the reader of its form. Files get joined, so the form may
 * change at any line.
 */
final class TrajectoryForm {
  /** Other CCSDS messages; an OMM in JSON or CSV may have no version. */
  private static final Pattern OTHER_MESSAGE =
      Pattern.compile("(?i)CCSDS_(?!OEM)([A-Z]{3})_VERS|MEAN_MOTION");

  /** The start of an element line, or the epoch or eccentricity of one, however damaged. */
  private static final Pattern LIKE_TLE =
      Pattern.compile("^[12] [ \\w] *\\d.{30}|\\b\\d{5}\\.\\d{8} |\\.\\d{4} \\d{7} ");

  private enum Form {
    /** A title, a mail header, or the first name of a list of TLEs. */
    TEXT,
    KVN,
    TLE,
    /** A message that is refused. */
    OTHER
  }

  private final FoundTrajectories found;
  private final OemKvn kvn;
  private @Nullable TleEntries tles;
  private Form form = Form.TEXT;

  /** Lines that belong to TLEs if an element line follows, and otherwise to the present form. */
  private final List<Line> undecided = new ArrayList<>();

  private int undecidedLength;

  private TrajectoryForm(FoundTrajectories found) {
    this.found = found;
    this.kvn = new OemKvn(found);
  }

  static void read(Reader text, FoundTrajectories found) throws IOException {
    new TrajectoryForm(found).read(new Lines(text));
    if (found.isEmpty()) {
      throw new NearmissException("the file holds no OEM and no TLE");
    }
  }

  private void read(Lines lines) throws IOException {
    if (!lines.hasNext()) {
      throw new NearmissException("the file is empty");
    }
    while (lines.hasNext()) {
      XmlDocument xml = lines.nextXml();
      if (xml == null) {
        take(lines.next());
      } else {
        begin(Form.TEXT);
        try (xml) {
          new OemXml(found, xml.firstLine() - 1).read(xml);
        } catch (NearmissException e) {
          found.refuse(e);
        }
      }
    }
    begin(Form.TEXT);
  }

  private void take(Line line) {
    String text = line.text();
    if (OemKvn.startsMessage(text) || (text.equalsIgnoreCase("META_START") && !isInMessage())) {
      begin(Form.KVN);
    } else if (text.indexOf('_') >= 0 && !OemKvn.isComment(text) && refuseOther(line)) {
      return;
    } else if (form != Form.TLE && startsTles(text)) {
      List<Line> names = List.copyOf(undecided);
      undecided.clear();
      begin(Form.TLE);
      names.forEach(this::hand);
    }
    if (form == Form.TEXT) {
      undecided.add(line);
      undecidedLength += text.length();
      if (undecidedLength > TextCursor.FARTHEST_PEEK) {
        throw Faults.fault(
            line.number(), "there is no OEM and no TLE in 64 kB of text; the rest is not read");
      }
      return;
    }
    release();
    if (form != Form.TLE && OemKvn.mayBeName(text)) {
      undecided.add(line);
    } else {
      hand(line);
    }
  }

  private boolean isInMessage() {
    return form == Form.KVN || form == Form.OTHER;
  }

  /** Within a message only the exact columns tell an element line from a row of numbers. */
  private boolean startsTles(String text) {
    return isInMessage()
        ? TleLines.isFirst(text) || TleLines.isSecond(text)
        : LIKE_TLE.matcher(text).find() && !OemKvn.isComment(text);
  }

  private boolean refuseOther(Line line) {
    Matcher other = OTHER_MESSAGE.matcher(line.text());
    // An OEM may have any unknown key, and another message is refused only once.
    if (!other.find() || (other.group(1) == null && isInMessage())) {
      return false;
    }
    begin(Form.OTHER);
    String kind = other.group(1) == null ? "OMM" : other.group(1).toUpperCase(Locale.ROOT);
    found.refuseOther(kind, line.number());
    return true;
  }

  /** Ends the present part. */
  private void begin(Form next) {
    release();
    kvn.finish();
    if (tles != null) {
      tles.finish();
    }
    tles = next == Form.TLE && found.acceptsTles() ? new TleEntries(found) : null;
    form = next;
  }

  private void release() {
    undecided.forEach(this::hand);
    undecided.clear();
    undecidedLength = 0;
  }

  private void hand(Line line) {
    if (form == Form.KVN) {
      kvn.take(line);
    } else if (tles != null) {
      tles.take(line);
    }
  }
}
