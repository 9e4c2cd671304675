package dev.nearmiss.files.internal.messages;

import dev.nearmiss.encounter.internal.cdm.MessageFields;
import dev.nearmiss.files.internal.text.TextCursor;
import java.io.IOException;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds OMMs in JSON and CSV, with the same splitters as conjunction messages. */
public final class ElementRecords {
  private final TextCursor in;
  private final Receiver receiver;
  private @Nullable CsvSplitter table;

  /** Receives each record. */
  public interface Receiver {
    /**
     * The line is the record's first. The supplier returns its fields, or throws if it is faulty.
     */
    void take(long line, Supplier<MessageFields> fields);
  }

  public ElementRecords(TextCursor in, Receiver receiver) {
    this.in = in;
    this.receiver = receiver;
  }

  public boolean seesJson() throws IOException {
    return JsonSplitter.starts(in, 0);
  }

  /** Takes the JSON document at the cursor, which may be the first thing in its file. */
  public void takeJson(boolean leading) throws IOException {
    var document = new JsonSplitter(in, leading, Schema.ELEMENTS);
    for (Fragment each = document.next(); each != null; each = document.next()) {
      receiver.take(each.line(), each.fields());
    }
  }

  /** Tells whether the line at the cursor is a CSV header. */
  public boolean seesHeader() throws IOException {
    return CsvSplitter.ofHeader(in, in.restOfLine(), Schema.ELEMENTS) != null;
  }

  /** Takes the header at the cursor. */
  public void takeHeader() throws IOException {
    String line = in.restOfLine();
    table = CsvSplitter.ofHeader(in, line, Schema.ELEMENTS);
    in.skip(line.length());
  }

  /** Takes the row or note at the cursor, below a header. */
  public void takeRow() throws IOException {
    Fragment row = Objects.requireNonNull(table).nextRow();
    if (row != null) {
      receiver.take(row.line(), row.fields());
    }
  }
}
