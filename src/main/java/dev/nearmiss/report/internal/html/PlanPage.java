package dev.nearmiss.report.internal.html;

import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.p;
import static j2html.TagCreator.section;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static j2html.TagCreator.tr;

import dev.nearmiss.Assessment;
import dev.nearmiss.avoidance.Avoidance;
import dev.nearmiss.avoidance.Burn;
import dev.nearmiss.avoidance.Plan;
import dev.nearmiss.avoidance.Target;
import dev.nearmiss.avoidance.TradeSpace;
import dev.nearmiss.events.Notice;
import dev.nearmiss.report.internal.content.Fields;
import dev.nearmiss.report.internal.content.PlanLayout;
import dev.nearmiss.report.internal.content.PlanView;
import dev.nearmiss.report.internal.content.PlanView.Approach;
import dev.nearmiss.report.internal.content.PlanView.Stage;
import dev.nearmiss.report.internal.content.Words;
import j2html.tags.DomContent;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;

/**
 * Plans as a page: what to fly, then the plans side by side, in their trade space, and on each
 * encounter plane.
 */
public final class PlanPage implements PlanLayout {
  private final List<DomContent> sections = new ArrayList<>();
  private final Set<String> remarks = new LinkedHashSet<>();
  private boolean burns;
  private boolean needsScreening;
  private @Nullable DomContent asOf;
  private @Nullable DomContent terms;

  @Override
  public void add(PlanView view) {
    Avoidance avoidance = view.avoidance();
    if (asOf == null) {
      asOf =
          Markup.asOf(
              view.style(),
              avoidance.getBefore().stream().map(one -> one.getCreationDate().orElse(null)));
      terms = Markup.terms(avoidance.getPlanner().getAssessor());
    }
    List<List<String>> deadlines = view.deadlines();
    var halves = div(table(view.plans())).withClass("halves");
    var content =
        section(
            h2(Markup.words(view.heading())),
            each(view.shortfalls(), words -> Markup.warning("Not reached.", words, true)),
            view.hasBurn() ? new PlanTimeline(view).content() : text(""),
            halves);
    for (Plan plan : avoidance.getPlans()) {
      if (!plan.getBurns().isEmpty()) {
        halves.with(Markup.titled(PlanView.label(plan), Markup.tableOf(view.burns(plan))));
      }
    }
    if (!deadlines.isEmpty()) {
      halves.with(table(deadlines));
    }
    view.limits().ifPresent(words -> content.with(Markup.note(words)));
    String heading = "Trade space";
    for (TradeSpace space : view.tradeSpaces()) {
      content.with(tradeSpace(heading, view, space));
      heading = "Trade space, small burns";
    }
    view.approaches().forEach(approach -> content.with(approach(approach)));
    view.omissions().ifPresent(words -> content.with(Markup.note(words)));
    sections.add(content);
    remarks.addAll(avoidance.getRemarks());
    burns |= view.hasBurn();
    needsScreening |= view.needsScreening();
  }

  private static DomContent table(List<List<String>> rows) {
    return div(Markup.tableOf(rows));
  }

  private static DomContent tradeSpace(String heading, PlanView view, TradeSpace space) {
    Avoidance avoidance = view.avoidance();
    AbsoluteDate tca = view.tca();
    List<Fields> targets = new ArrayList<>();
    for (Target target : Target.values()) {
      Optional<Plan> marked =
          view.planFor(target).filter(plan -> PlanView.fitsTradeSpace(plan, avoidance));
      targets.add(
          new Fields()
              .put("boundary", view.aim(target))
              .put("name", PlanView.label(target))
              .put("scores", grid(space, (i, j) -> 200 * Math.min(2, space.getScore(target, i, j))))
              .put(
                  "burn",
                  marked.flatMap(Plan::getBurn).map(burn -> mark(burn, view)).orElse(null)));
    }
    var data =
        new Fields()
            .put("hours", space.getDates().stream().map(date -> hours(date, tca)).toList())
            .put("sizes", space.getSizes().stream().map(size -> 1000 * size).toList())
            .put("depth", grid(space, (i, j) -> 20 * depth(space.getPc(i, j))))
            .put(
                "allowed",
                avoidance.getWindow().stream()
                    .map(
                        one ->
                            List.of(hours(one.getStartDate(), tca), hours(one.getEndDate(), tca)))
                    .toList())
            .put("targets", targets);
    return div(Markup.plot(
            "trade",
            heading,
            "The worst event's Pc after a burn along the velocity, by the burn's linear effect."
                + " A burn meets a target on the paler side of its line. A plan in another"
                + " direction is marked at its whole size.",
            data))
        .withClass("halves");
  }

  /**
   * The square root of −log₁₀ Pc. It is nearly linear in the miss distance, so it interpolates
   * well.
   */
  private static double depth(double pc) {
    return Math.sqrt(Math.max(0, Math.min(24, -Math.log10(pc))));
  }

  private static double hours(AbsoluteDate date, AbsoluteDate tca) {
    return Math.round(tca.durationFrom(date) / 0.036) / 1e5;
  }

  /** The values on the grid, rounded to whole numbers to keep the page small. */
  private static List<List<Long>> grid(TradeSpace space, ToDoubleBiFunction<Integer, Integer> at) {
    int sizes = space.getSizes().size();
    return IntStream.range(0, space.getDates().size())
        .mapToObj(
            i ->
                IntStream.range(0, sizes)
                    .mapToObj(j -> Math.round(at.applyAsDouble(i, j)))
                    .toList())
        .toList();
  }

  private static Fields mark(Burn burn, PlanView view) {
    double size = PlanTimeline.signedSize(burn);
    return new Fields()
        .put("value", List.of(hours(burn.getDate(), view.tca()), size))
        .put(
            "tip",
            Words.amount(Math.abs(size))
                + " mm/s, "
                + view.style().shortDate(burn.getDate())
                + " UTC");
  }

  private static DomContent approach(Approach approach) {
    List<Fields> planes =
        approach.stages().stream().map(stage -> plane(stage.assessment())).toList();
    Assessment last = approach.stages().get(approach.stages().size() - 1).assessment();
    return div(
        h3(Markup.words(approach.heading())),
        Markup.tableOf("numbers", PlanView.FIGURES, approach.stages().stream().map(PlanPage::row)),
        Markup.warnings(last.getWarnings().stream().filter(PlanView::isShownWithPlan).toList()),
        Markup.grid(
            approach.stages().stream()
                .map(
                    stage ->
                        Markup.plot(
                            "stage",
                            "Encounter plane: " + stage.label(),
                            "On its own principal axes. Each axis has its own scale.",
                            plane(stage.assessment()).put("neighbours", planes)))
                .toList()));
  }

  private static DomContent row(Stage stage) {
    List<String> cells = stage.cells();
    return tr(td(cells.get(0)), td(Markup.badge(stage.assessment().getVerdict())))
        .with(cells.stream().skip(2).map(Markup::cell));
  }

  private static Fields plane(Assessment assessment) {
    return new EventPlots(assessment).geometry(assessment.getDecidingResult().getPlane());
  }

  @Override
  public void write(Writer out, List<Notice> notices, List<String> rescreening) throws IOException {
    List<DomContent> parts = new ArrayList<>();
    parts.add(Objects.requireNonNullElseGet(asOf, Markup::asOfToday));
    parts.add(Markup.alarm(PlanLayout.alarm(notices)));
    parts.addAll(sections.isEmpty() ? List.of(p("No plan was made.")) : sections);
    if (burns) {
      parts.add(Markup.note(PlanView.LEGEND));
    }
    if (needsScreening) {
      parts.add(Markup.nextStep(PlanLayout.reminder(rescreening), rescreening));
    }
    parts.add(Markup.notices(PlanLayout.withRemarks(notices, remarks)));
    parts.add(Objects.requireNonNullElse(terms, text("")));
    Page.write(out, "Avoidance plans", parts.stream());
  }
}
