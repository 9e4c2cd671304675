package dev.nearmiss.report.internal.html;

import static j2html.TagCreator.code;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.p;
import static j2html.TagCreator.section;
import static j2html.TagCreator.style;
import static j2html.TagCreator.td;
import static j2html.TagCreator.tr;

import dev.nearmiss.Assessment;
import dev.nearmiss.avoidance.Avoidance;
import dev.nearmiss.avoidance.Burn;
import dev.nearmiss.avoidance.Plan;
import dev.nearmiss.avoidance.Target;
import dev.nearmiss.avoidance.TradeSpace;
import dev.nearmiss.events.Notice;
import dev.nearmiss.inference.EncounterPlane;
import dev.nearmiss.report.internal.content.Fields;
import dev.nearmiss.report.internal.content.PlanLayout;
import dev.nearmiss.report.internal.content.Proposal;
import dev.nearmiss.report.internal.content.Proposal.Approach;
import dev.nearmiss.report.internal.content.Proposal.Stage;
import dev.nearmiss.report.internal.content.Words;
import j2html.tags.DomContent;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.orekit.time.AbsoluteDate;

/** Plans as a page: side by side, in their trade space, and on each encounter plane. */
public final class PlanPage implements PlanLayout {
  /** A plan this many times smaller than the other gets a trade space to its own scale. */
  private static final double CLOSER = 4;

  private static final String TALL = "@media screen { .plot[data-kind=trade] { height: 400px; } }";

  private final List<DomContent> sections = new ArrayList<>();
  private final Set<String> remarks = new LinkedHashSet<>();
  private boolean burns;

  @Override
  public void add(Proposal proposal) {
    Avoidance avoidance = proposal.avoidance();
    List<List<String>> deadlines = proposal.deadlines();
    var halves = div(table(proposal.plans())).withClass("halves");
    var content =
        section(
            h2(proposal.heading()),
            each(proposal.shortfalls(), words -> Markup.warning("Not reached.", words, true)),
            deadlines.isEmpty() ? halves : halves.with(table(deadlines)));
    proposal.limits().ifPresent(words -> content.with(Markup.note(words)));
    double shown = Double.POSITIVE_INFINITY;
    for (Plan plan :
        avoidance.getPlans().stream()
            .sorted(Comparator.comparing(Plan::getSize).reversed())
            .toList()) {
      if (plan.getSize() > 0 && plan.getSize() < shown / CLOSER) {
        String heading = Double.isFinite(shown) ? "Trade space, small burns" : "Trade space";
        content.with(
            tradeSpace(heading, proposal, avoidance.getTradeSpace(plan.getTarget()).orElseThrow()));
        shown = plan.getSize();
      }
    }
    proposal.approaches().forEach(approach -> content.with(approach(approach)));
    sections.add(content);
    remarks.addAll(avoidance.getRemarks());
    burns |= proposal.hasBurn();
  }

  private static DomContent table(List<List<String>> rows) {
    return div(
        Markup.tableOf(
            "numbers",
            rows.get(0),
            rows.stream().skip(1).map(row -> Markup.row(row.toArray(String[]::new)))));
  }

  private static DomContent tradeSpace(String heading, Proposal proposal, TradeSpace space) {
    Avoidance avoidance = proposal.avoidance();
    AbsoluteDate tca = proposal.tca();
    boolean slow =
        avoidance.getBefore().stream().anyMatch(one -> one.getAssessment().getWindow().isPresent());
    List<Fields> targets = new ArrayList<>();
    for (Plan plan : avoidance.getPlans()) {
      Target target = plan.getTarget();
      targets.add(
          new Fields()
              .put("boundary", proposal.aim(target))
              .put("name", Proposal.label(target))
              .put("scores", grid(space, (i, j) -> 200 * Math.min(2, space.getScore(target, i, j))))
              .put("burn", plan.getBurn().map(burn -> mark(burn, proposal)).orElse(null)));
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
                + " direction is marked at its whole size."
                + (slow ? " For a slow pair the grid is coarse, and Pc only indicative." : ""),
            data))
        .withClass("halves");
  }

  /** The root of −log₁₀ Pc, which is nearly linear in the miss and so interpolates well. */
  private static double depth(double pc) {
    return Math.sqrt(Math.max(0, Math.min(24, -Math.log10(pc))));
  }

  private static double hours(AbsoluteDate date, AbsoluteDate tca) {
    return Math.round(tca.durationFrom(date) / 0.036) / 1e5;
  }

  /** Whole numbers keep the page small. */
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

  private static Fields mark(Burn burn, Proposal proposal) {
    double size = 1000 * Math.copySign(burn.getSize(), burn.getDeltaV().getY());
    return new Fields()
        .put("value", List.of(hours(burn.getDate(), proposal.tca()), size))
        .put(
            "tip",
            Words.amount(Math.abs(size))
                + " mm/s\n"
                + proposal.style().shortDate(burn.getDate())
                + " UTC");
  }

  private static DomContent approach(Approach approach) {
    List<Fields> planes =
        approach.stages().stream().map(stage -> plane(stage.assessment())).toList();
    Assessment last = approach.stages().get(approach.stages().size() - 1).assessment();
    return div(
        h3(approach.heading()),
        Markup.tableOf("numbers", Proposal.FIGURES, approach.stages().stream().map(PlanPage::row)),
        Markup.warnings(last.getWarnings().stream().filter(Proposal::bearsOnAPlan).toList()),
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
        .with(cells.stream().skip(2).map(cell -> td(cell)));
  }

  private static Fields plane(Assessment assessment) {
    EncounterPlane plane = assessment.getDecidingResult().getPlane();
    double radius = assessment.getReading().getHardBodyRadius();
    double[] offset = plane.fit(radius).get(0).getOffset();
    return new Fields()
        .put("radius", radius)
        .put("miss", List.of(plane.getMajorMiss(), plane.getMinorMiss()))
        .put("sigma", List.of(plane.getMajorSigma(), plane.getMinorSigma()))
        .put("offset", plane.getEstimate() <= radius ? null : List.of(offset[0], offset[1]));
  }

  @Override
  public void write(Writer out, List<Notice> notices, List<String> rescreening) throws IOException {
    List<DomContent> top = new ArrayList<>(List.of(style(TALL)));
    if (!PlanLayout.alarm(notices).isEmpty()) {
      top.add(Markup.warning(PlanLayout.alarm(notices), "", true));
    }
    if (sections.isEmpty()) {
      top.add(p("No plan was made."));
    } else if (burns) {
      top.add(p(Proposal.LEGEND).withClass("finding"));
      var reminder = p(PlanLayout.reminder(rescreening) + " ").withClass("next warning");
      top.add(
          rescreening.isEmpty() ? reminder : reminder.with(code(String.join(" ", rescreening))));
    }
    Page.write(
        out,
        "Avoidance plans",
        Stream.of(top, sections, List.of(Markup.notices(PlanLayout.withRemarks(notices, remarks))))
            .flatMap(List::stream));
  }
}
