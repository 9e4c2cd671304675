package dev.nearmiss.report.internal;

import dev.nearmiss.Forecast;
import dev.nearmiss.avoidance.Burn;
import dev.nearmiss.avoidance.Plan;
import dev.nearmiss.events.Notice;
import dev.nearmiss.fleet.Decision;
import dev.nearmiss.report.internal.content.EventResult;
import dev.nearmiss.report.internal.content.FieldList;
import dev.nearmiss.report.internal.content.ResultFields;
import dev.nearmiss.report.internal.content.Style;
import dev.nearmiss.report.internal.content.TriageView;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A triage for programs: a record for each event. The notices of the run go with the first. */
final class TriageRecords {
  private static final FieldList<Forecast> FORECAST =
      new FieldList<Forecast>()
          .add("highRisk", Forecast::getHighRisk)
          .add("clear", Forecast::getClear);

  private record Row(Decision decision, EventResult event, List<Notice> notices) {}

  private TriageRecords() {}

  static void write(TriageView view, boolean csv, Writer out) throws IOException {
    FieldList<Row> fields = fields(view.style());
    List<Decision> decisions = view.reported();
    List<Notice> notices = view.result().getNotices();
    if (decisions.isEmpty()
        && notices.stream().anyMatch(each -> each.getKind() == Notice.Kind.REFUSED)) {
      // An empty report would suggest that there is no event, so write one record that carries the
      // notices.
      var blank =
          new FieldList<List<Notice>>().json("satellite", all -> null).json("action", all -> null);
      for (String column : fields.columns()) {
        if (column.equals("notices")) {
          blank.addAll(ResultFields.NOTICES, all -> all);
        } else {
          blank.csv(column, all -> null);
        }
      }
      write(blank, List.of(notices), csv, out);
      return;
    }
    Iterable<Row> rows =
        () ->
            IntStream.range(0, decisions.size())
                .mapToObj(i -> row(view, decisions.get(i), i == 0 ? notices : List.of()))
                .iterator();
    write(fields, rows, csv, out);
  }

  private static <T> void write(FieldList<T> fields, Iterable<T> rows, boolean csv, Writer out)
      throws IOException {
    if (csv) {
      fields.writeCsv(out, rows);
    } else {
      fields.writeJson(out, rows);
    }
  }

  private static Row row(TriageView view, Decision decision, List<Notice> ofTheRun) {
    List<Notice> notices = new ArrayList<>(ofTheRun);
    decision
        .getAvoidance()
        .ifPresent(
            plans ->
                plans
                    .getRemarks()
                    .forEach(remark -> notices.add(Notice.of(Notice.Kind.REMARK, remark))));
    return new Row(decision, view.event(decision), notices);
  }

  private static FieldList<Row> fields(Style style) {
    FieldList<Decision> own =
        new FieldList<Decision>()
            .add("satellite", each -> each.getSatellite().getId())
            .add("action", Decision::getAction)
            .add("deadline", each -> style.date(each.getDeadline(), 6))
            .add("coordinate", Decision::needsCoordination)
            .json("marks", each -> each.getMarks().stream().map(Enum::name).toList())
            .csv(
                "marks",
                each -> each.getMarks().stream().map(Enum::name).collect(Collectors.joining(" ")))
            .add("previousAction", Decision::getPreviousAction)
            .group("forecast", Decision::getForecast, FORECAST);
    addPlan(own, "plan", Decision::getPlan, style);
    addPlan(own, "planAtDeadline", Decision::getPlanAtDeadline, style);
    return new FieldList<Row>()
        .addAll(own, Row::decision)
        .addAll(ResultFields.ofEvent(style, Row::event, Row::notices), row -> row);
  }

  private static void addPlan(
      FieldList<Decision> fields,
      String name,
      Function<Decision, Optional<Plan>> plan,
      Style style) {
    fields
        .json(
            name,
            each ->
                plan.apply(each)
                    .map(one -> PlanRecords.fields(each.getAvoidance().orElseThrow(), one, style)))
        .csv(name + "Reached", each -> plan.apply(each).map(Plan::isReached))
        .csv(
            name + "Start",
            each -> style.exactDate(plan.apply(each).flatMap(Plan::getBurn).map(Burn::getStart)))
        .csv(name + "Size", each -> plan.apply(each).map(Plan::getSize))
        .csv(name + "Burns", each -> plan.apply(each).map(one -> one.getBurns().size()));
  }
}
