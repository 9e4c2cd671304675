package dev.nearmiss.files.internal.messages;

import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import dev.nearmiss.encounter.internal.cdm.MessageFields;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.text.Field;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Reads the fields of one CSV row. This class cannot be loaded without Jackson's CSV module. */
final class CsvTokens {
  private static final CsvFactory FACTORY = new CsvFactory().enable(CsvParser.Feature.TRIM_SPACES);

  private CsvTokens() {}

  static MessageFields read(CsvSplitter.Row row, List<String> names, Schema schema) {
    List<String> cells = cells(row);
    // Spreadsheets pad rows and headers with empty cells. Any other mismatch shifts the columns.
    boolean fits = true;
    for (int i = Math.min(cells.size(), names.size());
        i < Math.max(cells.size(), names.size());
        i++) {
      fits &= (i < cells.size() ? cells : names).get(i).isBlank();
    }
    if (!fits) {
      throw new NearmissException(
          "the row has "
              + cells.size()
              + " cells, but the header has "
              + names.size()
              + (cells.size() < names.size()
                  ? "; it may be cut off"
                  : "; a cell that holds the separator needs quotes"));
    }
    MessageFields fields = schema.fields(names);
    var flat = new FlatKeys(fields);
    Field last = null;
    for (int i = 0; i < Math.min(cells.size(), names.size()); i++) {
      last = flat.put(names.get(i), cells.get(i), "", row.line());
    }
    if (row.unterminated() && last != null && row.text().endsWith(last.text())) {
      fields.markUnterminated(last);
    }
    return fields;
  }

  private static List<String> cells(CsvSplitter.Row row) {
    List<String> cells = new ArrayList<>();
    try (CsvParser parser = FACTORY.createParser(row.text())) {
      parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(row.separator()));
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token.isScalarValue()) {
          cells.add(parser.getText());
        }
      }
    } catch (IOException e) {
      throw new NearmissException(
          "the quotes of cell " + (cells.size() + 1) + " do not match; the row may be cut off", e);
    }
    return cells;
  }
}
