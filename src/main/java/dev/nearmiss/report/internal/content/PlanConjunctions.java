package dev.nearmiss.report.internal.content;

import dev.nearmiss.Assessment;
import dev.nearmiss.Verdict;
import dev.nearmiss.avoidance.Avoidance;
import dev.nearmiss.avoidance.Plan;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.events.Update;
import dev.nearmiss.internal.Figures;
import dev.nearmiss.report.internal.content.PlanView.Approach;
import dev.nearmiss.report.internal.content.PlanView.Stage;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Chooses which of a satellite's conjunctions to show beside its plans, and counts the rest. */
record PlanConjunctions(Avoidance avoidance, Style style) {
  /**
   * If there are more conjunctions than this, those that stay far from risk are counted but not
   * shown.
   */
  private static final int FEW = 8;

  /** The clearance from which a conjunction counts as far from risk. */
  private static final double FAR = 1.25;

  /** The conjunctions worth showing: those that there are with no burn, then new ones. */
  List<Approach> approaches() {
    List<Approach> all = known();
    boolean many = all.size() > FEW;
    all.removeIf(approach -> isOnlyCounted(approach, many));
    for (Plan plan : avoidance.getPlans()) {
      List<Assessment> created = newConjunctions(plan);
      for (Assessment each : created) {
        if (created.size() <= FEW ? !each.isHeldByGrossErrors() : !(isClear(each) || isFar(each))) {
          all.add(new Approach("New: " + describe(each), List.of(stage(plan, each))));
        }
      }
    }
    return all;
  }

  /** What screening the plans found, and how many conjunctions are only counted. */
  Optional<String> omissions() {
    List<String> sentences = new ArrayList<>();
    List<Approach> known = known();
    long far = known.stream().filter(each -> isOnlyCounted(each, known.size() > FEW)).count();
    if (far > 0) {
      sentences.add(
          "Not shown: "
              + Figures.count(far, "conjunction")
              + " of low risk, with or without the burns.");
    }
    long burning = avoidance.getPlans().stream().filter(plan -> !plan.getBurns().isEmpty()).count();
    if (approaches().stream()
        .anyMatch(each -> each.stages().size() <= burning && known.contains(each))) {
      sentences.add(
          "Where a plan has no row, that pass is too distant after its burn to be listed.");
    }
    for (Plan plan : avoidance.getPlans()) {
      if (avoidance.isScreened() && !plan.getBurns().isEmpty()) {
        List<Assessment> created = plan.getCreated();
        long high = created.stream().filter(each -> each.getVerdict() == Verdict.HIGH_RISK).count();
        long open = created.stream().filter(each -> !isClear(each)).count() - high;
        sentences.add(
            "Screened, the "
                + PlanView.label(plan)
                + " creates "
                + (created.isEmpty()
                    ? "no conjunction."
                    : Figures.count(created.size(), "conjunction")
                        + ": "
                        + high
                        + " HIGH_RISK, "
                        + open
                        + " UNRESOLVED, "
                        + (created.size() - high - open)
                        + " of no concern."));
      }
    }
    return sentences.isEmpty() ? Optional.empty() : Optional.of(String.join(" ", sentences));
  }

  private boolean isOnlyCounted(Approach approach, boolean many) {
    return approach.stages().stream()
        .map(Stage::assessment)
        .allMatch(each -> many ? isFar(each) : each.isHeldByGrossErrors());
  }

  private static boolean isClear(Assessment assessment) {
    return assessment.getVerdict() == Verdict.CLEAR || assessment.isHeldByGrossErrors();
  }

  /**
   * Whether a pass is far from risk. A pass of element sets may never be clear, so for that a Pc
   * under half the target is enough.
   */
  private boolean isFar(Assessment assessment) {
    return assessment.getGrossErrorRate() > 0
        ? assessment.isHeldByGrossErrors()
            || assessment.getProbabilityOfCollision().getValue()
                < avoidance.getPlanner().getTargetPc() / 2
        : isClear(assessment) && assessment.getClearance() >= FAR;
  }

  /** The conjunctions that exist only after a plan's burns. */
  private static List<Assessment> newConjunctions(Plan plan) {
    return plan.getCreated().stream().filter(each -> plan.getOrigin(each).isEmpty()).toList();
  }

  private List<Approach> known() {
    Map<Update, List<Stage>> stages = new LinkedHashMap<>();
    for (Update before : avoidance.getBefore()) {
      Assessment own = before.getAssessment();
      stages.put(
          before,
          new ArrayList<>(
              List.of(new Stage("No burn", own, own.getConjunction().getMissDistance()))));
    }
    for (Plan plan : avoidance.getPlans()) {
      for (Assessment after : plan.getBurns().isEmpty() ? List.<Assessment>of() : plan.getAfter()) {
        plan.getOrigin(after).map(stages::get).ifPresent(list -> list.add(stage(plan, after)));
      }
    }
    List<Approach> all = new ArrayList<>();
    stages.forEach((before, list) -> all.add(new Approach(describe(before.getAssessment()), list)));
    return all;
  }

  private static Stage stage(Plan plan, Assessment after) {
    double miss =
        after.getWindow().isPresent()
            ? plan.getClosestApproach(after).getPosition().getNorm()
            : after.getConjunction().getMissDistance();
    return new Stage(PlanView.label(plan), after, miss);
  }

  private String describe(Assessment assessment) {
    Conjunction pair = assessment.getConjunction();
    String mover = Words.id(avoidance.getPrimary());
    boolean own =
        Words.object(pair.getPrimary()).equals(Words.object(avoidance.getPrimary()))
            || !Words.id(pair.getSecondary()).equals(mover);
    return Words.object(own ? pair.getSecondary() : pair.getPrimary())
        + ", TCA "
        + style.shortDate(pair.getDate())
        + " UTC";
  }
}
