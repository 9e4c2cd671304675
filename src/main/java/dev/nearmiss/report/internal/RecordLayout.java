package dev.nearmiss.report.internal;

import dev.nearmiss.Verdict;
import dev.nearmiss.events.Notice;
import dev.nearmiss.report.internal.content.ConjunctionResult;
import dev.nearmiss.report.internal.content.Csv;
import dev.nearmiss.report.internal.content.EventResult;
import dev.nearmiss.report.internal.content.FieldList;
import dev.nearmiss.report.internal.content.Json;
import dev.nearmiss.report.internal.content.Layout;
import dev.nearmiss.report.internal.content.Notices;
import dev.nearmiss.report.internal.content.ResultFields;
import dev.nearmiss.report.internal.content.Style;
import dev.nearmiss.report.internal.content.Totals;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A record for each result: an element of a JSON array, or a row of CSV. */
public final class RecordLayout implements Layout<RecordLayout.Prepared> {

  /** The fields that are null in the JSON record which stands for an unsearched time. */
  private static final List<String> UNDEFINED =
      List.of("source", "tca", "primary", "secondary", "missDistance", "pValue", "pc");

  private final Writer out;
  private final @Nullable Json array;
  private final FieldList<ConjunctionResult> leading;
  private final FieldList<Late> late = new FieldList<>();
  private final FieldList<ConjunctionResult> trailing;

  /**
   * A record's text before and after its {@link Late} fields. In JSON, all of it is in the leading
   * part.
   */
  public record Prepared(String leading, String trailing) {}

  /** The fields of a record that are known only when it is written. */
  private record Late(EventResult event, List<Notice> notices) {}

  public RecordLayout(Writer out, Style style, boolean grouped, boolean csv) throws IOException {
    this.out = out;
    this.array = csv ? null : new Json(out);
    this.leading = csv ? ResultFields.leading(style) : ResultFields.ofResult(style);
    this.trailing = ResultFields.trailing(style);
    if (grouped) {
      late.addAll(ResultFields.EVENT, Late::event);
    }
    late.addAll(ResultFields.NOTICES, Late::notices);
    if (csv) {
      out.write(Csv.line(columns()));
    }
  }

  private List<String> columns() {
    return Stream.of(leading, late, trailing).flatMap(list -> list.columns().stream()).toList();
  }

  @Override
  public Prepared prepare(ConjunctionResult result) {
    return array == null
        ? new Prepared(Csv.cells(leading.toCells(result)), Csv.cells(trailing.toCells(result)))
        : new Prepared(Json.of(leading.toJson(result)), "");
  }

  @Override
  public void write(EventResult event, Prepared known, Notices notices) throws IOException {
    var rest = new Late(event, notices.take());
    if (array == null) {
      out.write(known.leading + "," + Csv.cells(late.toCells(rest)) + "," + known.trailing + "\n");
    } else {
      array.add(Json.join(known.leading, Json.of(late.toJson(rest))));
    }
  }

  /**
   * Ends the output. If part of the window was not searched and no record has said so, an
   * UNRESOLVED record is added for that notice. An empty output would otherwise read as safe.
   */
  @Override
  public void finish(Totals totals, Notices notices) throws IOException {
    if (notices.count(Notice.Kind.UNSEARCHED) > 0) {
      var standIn = new FieldList<List<Notice>>();
      UNDEFINED.forEach(name -> standIn.json(name, all -> null));
      standIn
          .add("verdict", all -> Verdict.UNRESOLVED)
          .json("warnings", all -> List.of())
          .addAll(ResultFields.NOTICES, all -> all);
      if (array == null) {
        var cells = new ArrayList<@Nullable Object>(Collections.nCopies(columns().size(), null));
        Iterator<@Nullable Object> values = standIn.toCells(notices.take()).iterator();
        standIn.columns().forEach(name -> cells.set(columns().indexOf(name), values.next()));
        out.write(Csv.line(cells));
      } else {
        array.add(Json.of(standIn.toJson(notices.take())));
      }
    }
    if (array != null) {
      array.finish();
    }
  }
}
