package dev.nearmiss.report.internal;

import dev.nearmiss.Assessment;
import dev.nearmiss.avoidance.Avoidance;
import dev.nearmiss.avoidance.Burn;
import dev.nearmiss.avoidance.Plan;
import dev.nearmiss.events.Notice;
import dev.nearmiss.report.internal.content.ConjunctionResult;
import dev.nearmiss.report.internal.content.Csv;
import dev.nearmiss.report.internal.content.FieldList;
import dev.nearmiss.report.internal.content.Fields;
import dev.nearmiss.report.internal.content.Json;
import dev.nearmiss.report.internal.content.PlanLayout;
import dev.nearmiss.report.internal.content.PlanView;
import dev.nearmiss.report.internal.content.ResultFields;
import dev.nearmiss.report.internal.content.Style;
import dev.nearmiss.report.internal.content.Words;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.orekit.utils.TimeStampedPVCoordinates;

/** Plans for programs: in JSON an element for each, in CSV a row for each assessment after one. */
public final class PlanRecords implements PlanLayout {
  private final boolean csv;
  private final Style style;
  private final List<Row> rows = new ArrayList<>();

  /** A plan, and in CSV one of the conjunctions after it. */
  private record Item(Avoidance avoidance, Plan plan, Optional<After> after) {}

  /** A conjunction after a plan, with its least distance. */
  private record After(ConjunctionResult result, TimeStampedPVCoordinates closest) {
    static After of(Plan plan, Assessment after) {
      return new After(
          plan.getOrigin(after)
              .map(origin -> ConjunctionResult.of(origin, "").after(after))
              .orElseGet(() -> ConjunctionResult.of(after, "screening", "option")),
          plan.getClosestApproach(after));
    }

    double missDistance() {
      return result.window().isPresent() && !closest.getDate().isEqualTo(result.tca())
          ? closest.getPosition().getNorm()
          : result.missDistance();
    }
  }

  /** One record. It is kept until the end, when the notices of the whole run are known. */
  private record Row(
      Fields json, List<@Nullable Object> cells, List<String> remarks, boolean needsScreening) {}

  public PlanRecords(boolean csv, Style style) {
    this.csv = csv;
    this.style = style;
  }

  /** The JSON fields of one plan, without its notices, for use within a triage's record. */
  public static Fields fields(Avoidance avoidance, Plan plan, Style style) {
    return list(style).toJson(new Item(avoidance, plan, Optional.empty()));
  }

  /**
   * The fields of a plan. CSV columns never move once released, so the notices column is in the
   * middle. It is filled in when the report is written.
   */
  private static FieldList<Item> list(Style style) {
    FieldList<After> full =
        new FieldList<After>()
            .addAll(ResultFields.ofResult(style), After::result)
            .json("tca", after -> style.date(after.closest.getDate(), 6))
            .json("missDistance", After::missDistance)
            .vector(
                "missRtn",
                after ->
                    after.closest.getDate().isEqualTo(after.result.tca())
                        ? after.result.missRtn()
                        : after.closest.getPosition())
            .add("clearance", after -> after.result.assessment().getClearance());
    return new FieldList<Item>()
        .group("primary", item -> Optional.of(item.avoidance.getPrimary()), ResultFields.IDENTITY)
        .add("target", item -> item.plan.isGiven() ? "given" : Words.name(item.plan.getTarget()))
        .add("reached", item -> item.plan.isReached())
        .add("date", item -> style.exactDate(item.plan.getBurn().map(Burn::getDate)))
        .vector("deltaV", item -> item.plan.getDeltaV())
        .add("size", item -> item.plan.getSize())
        .add("targetPc", item -> item.avoidance.getPlanner().getTargetPc())
        .add("executionError", item -> item.avoidance.getPlanner().getExecutionError())
        .group("after", Item::after, brief(style))
        .json("after", item -> each(item.plan, Plan::getAfter).map(full::toJson).toList())
        .csv("notices", item -> null)
        .json("burns", item -> item.plan.getBurns().stream().map(burn(style)::toJson).toList())
        .csv("burns", item -> joined(item.plan.getBurns().stream(), burn(style)))
        .add("drift", item -> item.plan.getDrift())
        .add("semiMajorAxisChange", item -> item.plan.getSemiMajorAxisChange())
        .add("excursion", item -> item.plan.getExcursion())
        .json("created", item -> each(item.plan, Plan::getCreated).map(full::toJson).toList())
        .csv("created", item -> joined(each(item.plan, Plan::getCreated), created(style)))
        .add("screened", item -> item.avoidance.isScreened())
        .add("guaranteed", item -> item.plan.isGuaranteed())
        .add("limit", item -> item.plan.getLimit().map(Words::name));
  }

  private static Stream<After> each(Plan plan, Function<Plan, List<Assessment>> which) {
    return which.apply(plan).stream().map(after -> After.of(plan, after));
  }

  private static FieldList<After> brief(Style style) {
    return new FieldList<After>()
        .csv("source", after -> after.result.source())
        .csv("messageId", after -> after.result.messageId())
        .csv("tca", after -> style.date(after.closest.getDate(), 6))
        .csv("secondaryId", after -> after.result.conjunction().getSecondary().getId())
        .csv("missDistance", After::missDistance)
        .csv("verdict", after -> after.result.verdict())
        .csv("pValue", after -> after.result.pValue())
        .csv("pc", after -> after.result.pc())
        .csv("allowance", after -> after.result.assessment().getAllowance().getMetres())
        .csv("clearance", after -> after.result.assessment().getClearance())
        .csv(
            "warnings",
            after ->
                after.result.warnings().stream()
                    .map(warning -> warning.getCode().name())
                    .collect(Collectors.joining(" ")));
  }

  private static FieldList<After> created(Style style) {
    return new FieldList<After>()
        .csv("tca", after -> style.date(after.closest.getDate(), 6))
        .csv("verdict", after -> after.result.verdict())
        .csv("secondary", after -> Words.id(after.result.conjunction().getSecondary()));
  }

  private static FieldList<Burn> burn(Style style) {
    return new FieldList<Burn>()
        .add("start", burn -> style.date(burn.getStart(), 6))
        .add("duration", Burn::getDuration)
        .vector("deltaV", Burn::getDeltaV)
        .add("purpose", burn -> Words.name(burn.getPurpose()));
  }

  /** Several records in one cell: spaces between values, and bars between records. */
  private static <T> String joined(Stream<T> items, FieldList<T> fields) {
    return items
        .map(
            item ->
                fields.toCells(item).stream().map(String::valueOf).collect(Collectors.joining(" ")))
        .collect(Collectors.joining(" | "));
  }

  @Override
  public void add(PlanView view) {
    Avoidance avoidance = view.avoidance();
    FieldList<Item> list = list(style);
    for (Plan plan : avoidance.getPlans()) {
      List<String> remarks = new ArrayList<>(avoidance.getRemarks());
      if (!plan.isReached()) {
        remarks.add(view.shortfall(plan));
      }
      boolean needsScreening = plan.getSize() > 0 && !avoidance.isScreened();
      List<Optional<After>> all =
          csv ? each(plan, Plan::getAfter).map(Optional::of).toList() : List.of();
      for (Optional<After> after : all.isEmpty() ? List.of(Optional.<After>empty()) : all) {
        var item = new Item(avoidance, plan, after);
        rows.add(
            csv
                ? new Row(new Fields(), list.toCells(item), remarks, needsScreening)
                : new Row(list.toJson(item), List.of(), remarks, needsScreening));
      }
    }
  }

  /** The notices of the run go with the last record. */
  @Override
  public void write(Writer out, List<Notice> notices, List<String> rescreening) throws IOException {
    var array = new Json(out);
    List<String> columns = list(style).columns();
    if (csv) {
      out.write(Csv.line(columns));
    }
    String reminder =
        (PlanLayout.reminder(rescreening) + " " + String.join(" ", rescreening)).strip();
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      List<Notice> own =
          PlanLayout.withRemarks(
              i == rows.size() - 1 ? notices : List.of(),
              Stream.concat(
                      row.remarks.stream(),
                      row.needsScreening ? Stream.of(reminder) : Stream.empty())
                  .toList());
      if (csv) {
        row.cells.set(columns.indexOf("notices"), ResultFields.NOTICES.toCells(own).get(0));
        out.write(Csv.line(row.cells));
      } else {
        ResultFields.NOTICES.toJson(own).values().forEach(row.json::put);
        array.add(Json.of(row.json));
      }
    }
    if (!csv) {
      array.finish();
    }
  }
}
