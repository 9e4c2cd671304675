package dev.nearmiss.files.internal.trajectories;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.internal.messages.ElementRecords;
import dev.nearmiss.files.internal.text.Kvn;
import dev.nearmiss.files.internal.text.Line;
import dev.nearmiss.files.internal.text.OtherFormat;
import dev.nearmiss.files.internal.text.TextCursor;
import dev.nearmiss.internal.text.Faults;
import dev.nearmiss.internal.text.Text;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Hands each part of a trajectory file to the reader of its format. Files get concatenated, so the
 * format may change at any line.
 */
final class FormatDispatcher {
  private static final String NEEDED =
      "no ephemeris (OEM, OCM, Modified ITC, STK, SP3, CPF) and no element set (TLE, OMM)";

  /** The start of an element line, or the epoch or eccentricity of one, however damaged. */
  private static final Pattern LIKE_TLE =
      Pattern.compile("^[12] [ \\w] *\\d.{30}|\\b\\d{5}\\.\\d{8} |\\.\\d{4} \\d{7} ");

  private static final Pattern VERSION = Pattern.compile("(?i)CCSDS_(O[CEM]M)_VERS *(=|$)");
  private static final Pattern ANY_VERSION = Pattern.compile("(?i)(CCSDS|TRACSS)_[A-Z]{3}_VERS *=");
  private static final Pattern MOTION = Pattern.compile("(?i)MEAN.MOTION");

  private enum Form {
    /** A title, a mail header, the header of Modified ITC, or the first name of a list of TLEs. */
    TEXT,
    OEM,
    OCM,
    OMM,
    ITC,
    STK,
    /** SP3 or CPF. */
    PRECISE,
    CSV,
    TLE,
    /** A format that is refused. */
    OTHER
  }

  private final FoundTrajectories found;
  private final LineReader lines;
  private final ElementRecords records;
  private Form form = Form.TEXT;
  private @Nullable LineParser parser;

  /**
   * Lines whose owner is not yet known, such as a possible name above a TLE or an ITC header. They
   * go to the next format's parser if it needs them, and otherwise to the current one.
   */
  private final List<Line> undecided = new ArrayList<>();

  private int undecidedLength;

  private FormatDispatcher(LineReader lines, FoundTrajectories found) {
    this.found = found;
    this.lines = lines;
    this.records =
        new ElementRecords(lines.cursor(), (line, fields) -> OmmReader.read(found, line, fields));
  }

  static void read(Reader text, FoundTrajectories found) throws IOException {
    var lines = new LineReader(text);
    String head = lines.cursor().upTo(OtherFormat.HEAD);
    new FormatDispatcher(lines, found).read();
    if (found.isEmpty()) {
      OtherFormat other = OtherFormat.of(head);
      throw other == null || other == OtherFormat.TRAJECTORY
          ? new NearmissException("the file holds " + NEEDED)
          : other.refusal("the file holds ");
    }
  }

  private void read() throws IOException {
    if (!lines.hasNext()) {
      throw new NearmissException("the file is empty");
    }
    for (boolean first = true; first || lines.hasNext(); first = false) {
      Line numbers =
          form == Form.ITC || form == Form.STK || form == Form.OCM || form == Form.OEM
              ? lines.nextNumbers()
              : null;
      if (numbers != null) {
        flushUndecided();
        forward(numbers);
      } else if (!takeDocument(first)) {
        take(lines.next());
      }
    }
    begin(Form.TEXT, null);
  }

  /** Takes the XML or JSON that starts here, if any does. */
  private boolean takeDocument(boolean first) throws IOException {
    XmlDocument xml = lines.nextXml();
    if (xml == null && !records.seesJson()) {
      return false;
    }
    begin(Form.TEXT, null);
    if (xml == null) {
      records.takeJson(first);
      return true;
    }
    try (xml) {
      new XmlMessages(found, xml.firstLine() - 1).read(xml);
    } catch (NearmissException e) {
      found.refuse(e);
    }
    return true;
  }

  private void take(Line line) throws IOException {
    String text = line.text();
    if (takeHeader(text)) {
      return;
    }
    detectFormat(line);
    if (form == Form.CSV) {
      lines.rewind();
      records.takeRow();
    } else if (form == Form.TEXT) {
      undecided.add(line);
      undecidedLength += text.length();
      if (undecidedLength > TextCursor.FARTHEST_PEEK) {
        throw Faults.fault(
            line.number(), "there is " + NEEDED + " in 64 kB of text; the rest is not read");
      }
    } else {
      flushUndecided();
      if (form != Form.TLE && mayBeName(text)) {
        undecided.add(line);
      } else {
        forward(line);
      }
    }
  }

  /** Takes the line that was just read if it heads a table of OMMs. */
  private boolean takeHeader(String text) throws IOException {
    if (text.indexOf('=') >= 0 || !MOTION.matcher(text).find()) {
      return false;
    }
    TextCursor.Mark end = lines.cursor().mark();
    lines.rewind();
    if (!records.seesHeader()) {
      lines.cursor().rewind(end);
      return false;
    }
    begin(Form.CSV, null);
    records.takeHeader();
    return true;
  }

  /** Switches to another format if this line starts one. */
  private void detectFormat(Line line) {
    String text = line.text();
    long number = line.number();
    Matcher version = VERSION.matcher(text);
    boolean open = form == Form.TEXT || form == Form.TLE || form == Form.CSV;
    if (version.lookingAt()) {
      switch (Form.valueOf(version.group(1).toUpperCase(Locale.ROOT))) {
        case OEM -> begin(Form.OEM, new OemKvn(found, number));
        case OCM -> begin(Form.OCM, new OcmBlocks(found, number));
        default -> begin(Form.OMM, new OmmReader(found, number));
      }
    } else if (open && text.equalsIgnoreCase("META_START")) {
      begin(Form.OEM, new OemKvn(found, number));
    } else if (startsWith(text, "stk.v.")
        || (form != Form.STK && startsWith(text, "BEGIN Ephemeris"))) {
      begin(Form.STK, new StkReader(found, number));
    } else if (PreciseOrbitReader.START.matcher(text).lookingAt()) {
      begin(Form.PRECISE, new PreciseOrbitReader(found, line));
    } else if (form == Form.TEXT && ItcReader.isRecord(text)) {
      List<Line> header = takeUndecided();
      begin(Form.ITC, new ItcReader(found, header));
    } else if (form == Form.TEXT && MOTION.matcher(text).lookingAt() && text.indexOf('=') > 0) {
      beginWithUndecided(Form.OMM, new OmmReader(found, number));
    } else if (form != Form.TLE && startsTles(text)) {
      beginWithUndecided(Form.TLE, new TleEntries(found));
    } else if (!refuseOther(line)
        && form != Form.TEXT
        && (startsWith(text, "created:") || (form == Form.ITC && endsRecords(text)))) {
      begin(Form.TEXT, null);
    }
  }

  private static boolean startsWith(String text, String start) {
    return text.regionMatches(true, 0, start, 0, start.length());
  }

  /**
   * Whether a line of text ends the ITC records, as a note or the next header does. A few letters
   * among numbers are a damaged record instead.
   */
  private static boolean endsRecords(String text) {
    return text.chars().filter(Text::isDigit).count() < text.length() / 2
        && text.chars().anyMatch(Text::isLetter);
  }

  /** Whether a line could be the name above a TLE: it has no key, date, comment or block marker. */
  private static boolean mayBeName(String text) {
    String upper = text.toUpperCase(Locale.ROOT);
    return text.indexOf(':') < 0
        && text.indexOf('=') < 0
        && !Kvn.isComment(text)
        && !upper.endsWith("_START")
        && !upper.endsWith("_STOP")
        && !upper.startsWith("END EPHEMERIS");
  }

  /**
   * Whether a line is a TLE's. In plain text a damaged line counts too. Inside another format the
   * columns must be exact, or a row of numbers could match.
   */
  private boolean startsTles(String text) {
    return form == Form.TEXT
        ? LIKE_TLE.matcher(text).find() && !Kvn.isComment(text)
        : TleLines.isFirst(text) || TleLines.isSecond(text);
  }

  private boolean refuseOther(Line line) {
    // A message may quote anything in its values and comments.
    boolean mayShowFormat =
        (form == Form.TEXT && !Kvn.isComment(line.text()))
            || ANY_VERSION.matcher(line.text()).lookingAt();
    OtherFormat other = mayShowFormat ? OtherFormat.of(line.text()) : null;
    if (other == null || other == OtherFormat.TRAJECTORY) {
      return false;
    }
    begin(Form.OTHER, null);
    found.refuseOther(other, line.number());
    return true;
  }

  /** Ends the current format, and starts the next with its parser, if it has one. */
  private void begin(Form next, @Nullable LineParser reader) {
    flushUndecided();
    if (parser != null) {
      parser.finish();
    }
    form = next;
    parser = reader;
  }

  private void beginWithUndecided(Form next, @Nullable LineParser reader) {
    List<Line> above = takeUndecided();
    begin(next, reader);
    above.forEach(this::forward);
  }

  private List<Line> takeUndecided() {
    List<Line> above = List.copyOf(undecided);
    undecided.clear();
    undecidedLength = 0;
    return above;
  }

  private void flushUndecided() {
    if (!undecided.isEmpty()) {
      takeUndecided().forEach(this::forward);
    }
  }

  private void forward(Line line) {
    if (parser != null) {
      parser.take(line);
    }
  }
}
