package dev.nearmiss.report.internal;

import dev.nearmiss.Assessment;
import dev.nearmiss.avoidance.Avoidance;
import dev.nearmiss.avoidance.Burn;
import dev.nearmiss.avoidance.Plan;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.events.Notice;
import dev.nearmiss.report.internal.content.ConjunctionResult;
import dev.nearmiss.report.internal.content.Csv;
import dev.nearmiss.report.internal.content.FieldList;
import dev.nearmiss.report.internal.content.Fields;
import dev.nearmiss.report.internal.content.Json;
import dev.nearmiss.report.internal.content.PlanLayout;
import dev.nearmiss.report.internal.content.Proposal;
import dev.nearmiss.report.internal.content.ResultFields;
import dev.nearmiss.report.internal.content.Words;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;

/** Plans for programs: in JSON an element for each, in CSV a row for each assessment after one. */
public final class PlanRecords implements PlanLayout {
  private static final String PLAN_COLUMNS =
      "primaryId,primaryName,target,reached,date,deltaVRadial,deltaVTransverse,deltaVNormal,size,"
          + "targetPc,executionError";
  private static final List<String> AFTER_COLUMNS =
      List.of(
          "afterSource",
          "afterMessageId",
          "afterTca",
          "afterSecondaryId",
          "afterMissDistance",
          "afterVerdict",
          "afterPValue",
          "afterPc",
          "afterAllowance",
          "afterClearance",
          "afterWarnings");

  private final boolean csv;
  private final List<Row> rows = new ArrayList<>();

  /** A record, which waits for the notices of the whole run. */
  private record Row(Fields fields, List<String> remarks, boolean burns) {}

  public PlanRecords(boolean csv) {
    this.csv = csv;
  }

  @Override
  public void add(Proposal proposal) {
    for (Plan plan : proposal.avoidance().getPlans()) {
      List<String> remarks = new ArrayList<>(proposal.avoidance().getRemarks());
      if (!plan.isReached()) {
        remarks.add(proposal.shortfall(plan));
      }
      for (Fields fields : csv ? lines(proposal, plan) : List.of(element(proposal, plan))) {
        rows.add(new Row(fields, remarks, plan.getSize() > 0));
      }
    }
  }

  private static Fields element(Proposal proposal, Plan plan) {
    ObjectState primary = proposal.avoidance().getPrimary();
    var fields =
        new Fields()
            .put(
                "primary",
                new Fields()
                    .put("id", primary.getId().orElse(null))
                    .put("name", primary.getName().orElse(null)));
    addDate(fields, proposal, plan).put("deltaV", DoubleStream.of(deltaV(plan)).boxed().toList());
    return addSize(fields, proposal.avoidance(), plan).put("after", after(proposal, plan));
  }

  /** The assessments after a burn, as {@code assess} writes them, and with their clearance. */
  private static List<Fields> after(Proposal proposal, Plan plan) {
    FieldList<ConjunctionResult> fields =
        ResultFields.ofResult(proposal.style())
            .add("clearance", result -> result.assessment().getClearance());
    return plan.getAfter().stream().map(after -> fields.toJson(result(plan, after))).toList();
  }

  private static List<Fields> lines(Proposal proposal, Plan plan) {
    List<Optional<Assessment>> all = plan.getAfter().stream().map(Optional::of).toList();
    return (all.isEmpty() ? List.of(Optional.<Assessment>empty()) : all)
        .stream().map(after -> line(proposal, plan, after)).toList();
  }

  private static Fields line(Proposal proposal, Plan plan, Optional<Assessment> after) {
    ObjectState primary = proposal.avoidance().getPrimary();
    var fields =
        new Fields()
            .put("primaryId", primary.getId().orElse(null))
            .put("primaryName", primary.getName().orElse(null));
    double[] deltaV = deltaV(plan);
    addDate(fields, proposal, plan)
        .put("deltaVRadial", deltaV[0])
        .put("deltaVTransverse", deltaV[1])
        .put("deltaVNormal", deltaV[2]);
    addSize(fields, proposal.avoidance(), plan);
    Optional<List<@Nullable Object>> cells = after.map(one -> cells(proposal, plan, one));
    for (int i = 0; i < AFTER_COLUMNS.size(); i++) {
      fields.put(AFTER_COLUMNS.get(i), cells.isPresent() ? cells.get().get(i) : null);
    }
    return fields;
  }

  private static List<@Nullable Object> cells(Proposal proposal, Plan plan, Assessment after) {
    return Stream.<@Nullable Object>of(
            result(plan, after).source(),
            result(plan, after).messageId(),
            proposal.style().date(after.getConjunction().getDate(), 6),
            after.getConjunction().getSecondary().getId().orElse(null),
            after.getConjunction().getMissDistance(),
            after.getVerdict(),
            after.getPValue(),
            after.getProbabilityOfCollision().getValue(),
            after.getAllowance().getMetres(),
            after.getClearance(),
            after.getWarnings().stream()
                .map(warning -> warning.getCode().name())
                .collect(Collectors.joining(" ")))
        .toList();
  }

  private static Fields addDate(Fields fields, Proposal proposal, Plan plan) {
    return fields
        .put("target", Words.name(plan.getTarget()))
        .put("reached", plan.isReached())
        .put("date", proposal.style().exactDate(plan.getBurn().map(Burn::getDate)));
  }

  private static Fields addSize(Fields fields, Avoidance avoidance, Plan plan) {
    return fields
        .put("size", plan.getSize())
        .put("targetPc", avoidance.getPlanner().getTargetPc())
        .put("executionError", avoidance.getPlanner().getExecutionError());
  }

  private static double[] deltaV(Plan plan) {
    return plan.getBurn().map(Burn::getDeltaV).orElse(Vector3D.ZERO).toArray();
  }

  private static ConjunctionResult result(Plan plan, Assessment after) {
    return plan.getOrigin(after)
        .map(origin -> ConjunctionResult.of(origin, "").after(after))
        .orElseGet(() -> ConjunctionResult.of(after, "screening", "option"));
  }

  /** The notices of the run go with the last record. */
  @Override
  public void write(Writer out, List<Notice> notices, List<String> rescreening) throws IOException {
    var array = new Json(out);
    if (csv) {
      out.write(PLAN_COLUMNS + "," + String.join(",", AFTER_COLUMNS) + ",notices\n");
    }
    String reminder =
        (PlanLayout.reminder(rescreening) + " " + String.join(" ", rescreening)).strip();
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      List<Notice> own =
          PlanLayout.withRemarks(
              i == rows.size() - 1 ? notices : List.of(),
              Stream.concat(row.remarks.stream(), row.burns ? Stream.of(reminder) : Stream.empty())
                  .toList());
      if (csv) {
        String cell = own.stream().map(Notice::toString).collect(Collectors.joining(" | "));
        out.write(Csv.line(row.fields.put("notices", cell).values().values()));
      } else {
        array.add(Json.of(row.fields.put("notices", own.stream().map(PlanRecords::of).toList())));
      }
    }
    if (!csv) {
      array.finish();
    }
  }

  private static Fields of(Notice notice) {
    return new Fields().put("kind", notice.getKind().name()).put("message", notice.getMessage());
  }
}
