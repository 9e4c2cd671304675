package dev.nearmiss.report.internal.content;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Writes lines of CSV in which a spreadsheet can never take a text for a formula. */
public final class Csv {
  private static final CsvFactory FACTORY =
      CsvFactory.builder().enable(CsvGenerator.Feature.STRICT_CHECK_FOR_QUOTING).build();

  private Csv() {}

  /** Part of a line, with no line end. */
  public static String cells(Collection<? extends @Nullable Object> cells) {
    String line = line(cells);
    return line.substring(0, line.length() - 1);
  }

  public static String line(Collection<? extends @Nullable Object> cells) {
    var text = new StringWriter();
    try (JsonGenerator csv = FACTORY.createGenerator(text)) {
      csv.writeStartArray();
      for (Object cell : cells) {
        csv.writeString(cell(cell));
      }
      csv.writeEndArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static String cell(@Nullable Object value) {
    if (value instanceof Double number) {
      return Double.isFinite(number) ? NumberOutput.toString(number, true) : "";
    }
    if (value instanceof String raw) {
      if (raw.indexOf(';') < 0) {
        String text = Words.printable(raw);
        return startsFormula(text) ? "'" + text : text;
      }
      // Some spreadsheets start a new cell at a semicolon, wherever it stands.
      String[] parts = Words.printable(raw).split(";", -1);
      for (int i = 0; i < parts.length; i++) {
        parts[i] = startsFormula(parts[i]) ? "'" + parts[i] : parts[i];
      }
      return String.join(";", parts);
    }
    return value == null ? "" : value.toString();
  }

  private static boolean startsFormula(String text) {
    String bare = text.replace("\"", "").strip();
    return !bare.isEmpty() && "=+-@".indexOf(bare.charAt(0)) >= 0;
  }
}
