package dev.nearmiss.report.internal.content;

import dev.nearmiss.Assessment;
import dev.nearmiss.avoidance.Avoidance;
import dev.nearmiss.avoidance.Burn;
import dev.nearmiss.avoidance.Plan;
import dev.nearmiss.avoidance.Target;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.events.Update;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;

/** One satellite's plans, in the words and cells that the text and the page share. */
public record Proposal(Avoidance avoidance, Style style) {
  public static final List<String> FIGURES =
      List.of("", "Verdict", "Miss m", "Pc", "p", "Clearance");

  public static final String LEGEND =
      "Every burn was propagated and assessed afresh. From a clearance of 1, a collision is no"
          + " likelier than the level, whatever the true miss: that is the guarantee.";

  public static final String RESCREEN = "A burn can create other conjunctions.";

  /** One approach, before and after each plan. */
  public record Approach(String heading, List<Stage> stages) {}

  /** An approach as it stands with no burn, or after one. */
  public record Stage(String label, Assessment assessment) {
    public List<String> cells() {
      return List.of(
          label,
          assessment.getVerdict().name(),
          Words.amount(assessment.getConjunction().getMissDistance()),
          Words.probability(assessment.getProbabilityOfCollision().getValue()),
          Words.probability(assessment.getPValue()),
          String.format(Locale.ROOT, "%.2f", Math.floor(100 * assessment.getClearance()) / 100));
    }
  }

  public String heading() {
    return Words.object(avoidance.getPrimary())
        + ": "
        + Words.count(avoidance.getBefore().size(), "conjunction");
  }

  public boolean hasBurn() {
    return avoidance.getPlans().stream().anyMatch(plan -> plan.getSize() > 0);
  }

  /** The name of a plan in a narrow place. */
  public static String label(Target target) {
    return target == Target.PC ? "Pc plan" : "CLEAR plan";
  }

  public String aim(Target target) {
    return target == Target.PC
        ? "Pc at most " + Words.brief(avoidance.getPlanner().getTargetPc())
        : "Guaranteed CLEAR";
  }

  /** The plans side by side: a row of headings, then a label and a cell for each. */
  public List<List<String>> plans() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(row("Target", plan -> aim(plan.getTarget())));
    rows.add(row("Burn", Proposal::size));
    if (hasBurn()) {
      rows.add(ofBurns("Date (UTC)", burn -> style.shortDate(burn.getDate())));
      rows.add(ofBurns("Before TCA", burn -> lead(burn.getDate())));
      rows.add(
          ofBurns(
              "R, T, N (mm/s)",
              burn ->
                  String.join(
                      ", ",
                      DoubleStream.of(burn.getDeltaV().toArray())
                          .mapToObj(part -> Math.round(1e6 * part) / 1e3)
                          .map(part -> String.format(Locale.ROOT, "%.3f", part))
                          .toList())));
    }
    return rows;
  }

  private List<String> row(String label, Function<Plan, String> cell) {
    return Stream.concat(Stream.of(label), avoidance.getPlans().stream().map(cell)).toList();
  }

  private List<String> ofBurns(String label, Function<Burn, String> cell) {
    return row(label, plan -> plan.getBurn().map(cell).orElse("-"));
  }

  private static String size(Plan plan) {
    if (plan.getBurn().isEmpty()) {
      return plan.isReached() ? "no burn needed" : "NOT REACHED: no burn helps";
    }
    String size = Words.amount(1000 * plan.getSize()) + " mm/s";
    return plan.isReached() ? size : "NOT REACHED: " + size;
  }

  /** The first TCA after the window, which leads count back from. */
  public AbsoluteDate tca() {
    List<TimeInterval> window = avoidance.getWindow();
    return avoidance.getBefore().stream()
        .map(Update::getAssessment)
        .map(
            one ->
                one.getConjunction().isFollowing()
                    ? one.getDecidingResult().getApproachDate()
                    : one.getConjunction().getDate())
        .sorted()
        .filter(window.get(window.size() - 1).getEndDate()::isBefore)
        .findFirst()
        .orElseThrow();
  }

  private String lead(AbsoluteDate date) {
    return Words.duration(tca().durationFrom(date));
  }

  /** When and how a burn was looked for, if one was needed. */
  public Optional<String> limits() {
    List<TimeInterval> window = avoidance.getWindow();
    if (window.isEmpty() || (!hasBurn() && shortfalls().isEmpty())) {
      return Optional.empty();
    }
    return Optional.of(
        "Burns were tried from "
            + style.shortDate(window.get(0).getStartDate())
            + " to "
            + style.shortDate(window.get(window.size() - 1).getEndDate())
            + " UTC"
            + (hasBar(window) ? " except when barred: " : ": ")
            + avoidance.getPlanner()
            + ".");
  }

  /** The seconds around the joint of two segments are no bar worth a word. */
  private static boolean hasBar(List<TimeInterval> window) {
    return IntStream.range(1, window.size())
        .anyMatch(
            i -> window.get(i).getStartDate().durationFrom(window.get(i - 1).getEndDate()) > 3);
  }

  /** For each target that is not reached, what stands in the way. */
  public List<String> shortfalls() {
    return avoidance.getPlans().stream()
        .filter(plan -> !plan.isReached())
        .map(this::shortfall)
        .toList();
  }

  public String shortfall(Plan plan) {
    List<String> decisive =
        plan.getAfter().stream()
            .flatMap(after -> after.getWarnings().stream())
            .filter(warning -> !isAboutNumbers(warning.getCode()))
            .filter(
                one ->
                    one.changedVerdict()
                        || one.getCode() == Warning.Code.STATED_PC
                        || !NextStep.remedy(one).isEmpty())
            .map(Proposal::withRemedy)
            .distinct()
            .toList();
    String cause;
    if (!decisive.isEmpty()) {
      cause = String.join(" ", decisive);
    } else if (avoidance.getBefore().stream()
        .map(Update::getAssessment)
        .anyMatch(Proposal::isRough)) {
      cause = "Next: " + NextStep.FROM_EPHEMERIDES + ".";
    } else if (plan.getBurn().isEmpty()) {
      cause =
          "No burn that is allowed helps without spoiling another event. Allow a larger or an earlier burn, or get better tracking.";
    } else {
      cause =
          "The best is shown. Allow a larger or an earlier burn, lower the execution error, or get"
              + " better tracking.";
    }
    return "No burn reaches the target \"" + aim(plan.getTarget()) + "\". " + cause;
  }

  /** Whether a warning still matters once a plan is confirmed: how the models compare does not. */
  public static boolean bearsOnAPlan(Warning warning) {
    return warning.getCode() != Warning.Code.MODELS_DISAGREE;
  }

  private static boolean isRough(Assessment event) {
    double orbit = event.getConjunction().getPrimary().getOrbit().getKeplerianPeriod();
    return !event.getConjunction().isFollowing()
        && event.getWindow().filter(window -> window.duration() > 1.5 * orbit).isPresent();
  }

  private static String withRemedy(Warning warning) {
    String remedy = NextStep.remedy(warning);
    return warning.getMessage() + (remedy.isEmpty() ? "" : " Next: " + remedy + ".");
  }

  private static boolean isAboutNumbers(Warning.Code code) {
    return code == Warning.Code.ALLOWANCE
        || code == Warning.Code.GRAVER_READING
        || code == Warning.Code.MODELS_DISAGREE;
  }

  /** The least burns after each of a few deadlines, as rows like those of the plans. */
  public List<List<String>> deadlines() {
    if (!hasBurn() || avoidance.getDeadlines().isEmpty()) {
      return List.of();
    }
    List<List<String>> rows = new ArrayList<>();
    rows.add(row("Deciding later (UTC)", plan -> aim(plan.getTarget())));
    for (AbsoluteDate deadline : avoidance.getDeadlines()) {
      rows.add(
          row(
              style.shortDate(deadline) + ", " + lead(deadline),
              plan ->
                  size(
                      holdsAt(plan, deadline)
                          ? plan
                          : avoidance.getPlan(plan.getTarget(), deadline))));
    }
    return rows;
  }

  private static boolean holdsAt(Plan plan, AbsoluteDate deadline) {
    return plan.getBurn().map(burn -> !burn.getDate().isBefore(deadline)).orElse(true);
  }

  /** Every approach that there is with no burn, then any that a burn brings about. */
  public List<Approach> approaches() {
    List<Approach> all = new ArrayList<>();
    for (Update before : avoidance.getBefore()) {
      List<Stage> stages = new ArrayList<>(List.of(new Stage("No burn", before.getAssessment())));
      stages.addAll(stagesFrom(Optional.of(before)));
      all.add(new Approach(describe(before.getAssessment()), stages));
    }
    for (Stage stage : stagesFrom(Optional.empty())) {
      all.add(new Approach("New: " + describe(stage.assessment), List.of(stage)));
    }
    return all;
  }

  private List<Stage> stagesFrom(Optional<Update> origin) {
    return avoidance.getPlans().stream()
        .filter(plan -> plan.getSize() > 0)
        .flatMap(
            plan ->
                plan.getAfter().stream()
                    .filter(after -> plan.getOrigin(after).equals(origin))
                    .map(after -> new Stage(label(plan.getTarget()), after)))
        .toList();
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
