package dev.nearmiss.files.internal.messages;

import dev.nearmiss.files.internal.text.TextCursor;
import dev.nearmiss.files.internal.text.TextCursor.Mark;
import dev.nearmiss.internal.text.Numeral;
import dev.nearmiss.internal.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the rows below a CSV header, and skips titles, totals and notes around the table. */
final class CsvSplitter {
  static final String SEPARATORS = ",;\t|";

  private static final String JACKSON = "com.fasterxml.jackson.dataformat:jackson-dataformat-csv";

  /** Fewer cells than this make a title or a total, not a header or a row. */
  private static final int FEWEST_CELLS = 4;

  private final TextCursor in;
  private final Schema schema;
  private final char separator;
  private List<String> names;
  private final long headerLine;
  private boolean empty = true;

  /** Whether the line above was the header or a row, so that this one should be a row too. */
  private boolean inTable = true;

  /** Whether the cursor is in what is left of a row that has been refused. */
  private boolean inRefusedMessage;

  private CsvSplitter(TextCursor in, Schema schema, char separator, List<String> names) {
    this.schema = schema;
    this.in = in;
    this.separator = separator;
    this.names = names;
    this.headerLine = in.mark().line();
  }

  /**
   * Returns the splitter of the rows below the line at the cursor, or null if it is not a header.
   */
  static @Nullable CsvSplitter ofHeader(TextCursor in, String line, Schema schema) {
    String upper = line.toUpperCase(Locale.ROOT);
    if (!schema.mayBeHeader(upper)) {
      return null;
    }
    String[] cells = {};
    char separator = ',';
    for (int i = 0; i < SEPARATORS.length(); i++) {
      char candidate = SEPARATORS.charAt(i);
      String[] split = upper.split(Pattern.quote(String.valueOf(candidate)), -1);
      if (split.length > cells.length) {
        cells = split;
        separator = candidate;
      }
    }
    List<String> names = new ArrayList<>();
    int keys = 0;
    int others = 0;
    boolean marked = false;
    for (String cell : cells) {
      String name = FlatKeys.joined(Text.trim(cell.replace("\"", "")));
      names.add(name);
      if (FlatKeys.looksLikeKey(name)) {
        keys++;
        marked |=
            (schema.marksRecord(name) && !name.equals("MISS_DISTANCE"))
                || name.startsWith(FlatKeys.KELVINS);
      } else if (!name.isEmpty()) {
        others++;
      }
    }
    return marked && keys >= FEWEST_CELLS && keys > FEWEST_CELLS * others
        ? new CsvSplitter(in, schema, separator, List.copyOf(names))
        : null;
  }

  boolean isEmpty() {
    return empty;
  }

  long headerLine() {
    return headerLine;
  }

  /**
   * Reads the row that starts on this line. If the line is not a row, skips it and returns null.
   */
  @Nullable Fragment nextRow() throws IOException {
    Mark start = in.mark();
    boolean remark = in.peek(0) == '#';
    int filled = 0;
    int end;
    do {
      filled += takeCell(start) ? 1 : 0;
      end = in.peek(0);
      if (end == separator) {
        in.next();
      }
    } while (end == separator && !in.isTooFarFrom(start));
    boolean reported = inRefusedMessage;
    inRefusedMessage = in.isTooFarFrom(start);
    if (inRefusedMessage) {
      empty = false;
      return reported ? null : Fragment.tooLong(start);
    }
    String text = in.since(start);
    in.skipLineEnd();
    boolean unterminated = end == TextCursor.END;
    boolean partial = inTable && !remark && filled >= (unterminated ? 1 : 2);
    inTable = !reported && (partial || filled >= Math.max(FEWEST_CELLS, names.size() / 8));
    if (!inTable || (empty && !unterminated && takesUnits(text))) {
      return null;
    }
    empty = false;
    var row = new Row(text, start.line(), separator, unterminated);
    List<String> columns = names;
    return Fragment.needing(JACKSON, start.line(), () -> CsvTokens.read(row, columns, schema));
  }

  /** Treats a full row with no number, above the first message, as the columns' units. */
  private boolean takesUnits(String row) {
    String[] cells = row.replace("\"", "").split(Pattern.quote(String.valueOf(separator)), -1);
    if (cells.length != names.size()) {
      return false;
    }
    List<String> withUnits = new ArrayList<>();
    for (int i = 0; i < cells.length; i++) {
      String unit = Text.trim(cells[i]).replaceAll("^[\\[(](.*)[\\])]$", "$1");
      if (Numeral.parse(unit) != null) {
        return false;
      }
      String name = names.get(i);
      boolean none = unit.isEmpty() || unit.equals("-") || name.isEmpty();
      withUnits.add(none ? name : name + "[" + unit + "]");
    }
    names = List.copyOf(withUnits);
    return true;
  }

  /**
   * A row as it was written.
   *
   * @param unterminated whether the file stops with no line end after it
   */
  record Row(String text, long line, char separator, boolean unterminated) {}

  /** Moves up to the separator or line end after a cell, and tells whether it holds anything. */
  private boolean takeCell(Mark row) throws IOException {
    while (in.peek(0) == ' ' && !in.isTooFarFrom(row)) {
      in.next();
    }
    boolean filled = in.peek(0) == '"' && takeQuoted(row);
    while (!endsCell(in.peek(0)) && !in.isTooFarFrom(row)) {
      filled |= !Text.isBlank(in.next());
    }
    return filled;
  }

  /**
   * A quoted cell may span lines, but one that is never properly closed ends at its first line end.
   */
  private boolean takeQuoted(Mark row) throws IOException {
    in.next();
    boolean filled = false;
    Mark firstLineEnd = null;
    while (in.peek(0) != TextCursor.END && !in.isTooFarFrom(row)) {
      if (firstLineEnd == null && TextCursor.endsLine(in.peek(0))) {
        firstLineEnd = in.mark();
      }
      if (in.next() == '"') {
        if (in.peek(0) != '"') {
          if (endsCell(in.peek(0))) {
            return filled;
          }
          break;
        }
        in.next();
      }
      filled = true;
    }
    if (firstLineEnd != null) {
      in.rewind(firstLineEnd);
    }
    return filled;
  }

  private boolean endsCell(int c) {
    return c == separator || TextCursor.endsLine(c);
  }
}
