package dev.nearmiss.report.internal.content;

import dev.nearmiss.Assessment;
import dev.nearmiss.avoidance.Avoidance;
import dev.nearmiss.avoidance.Burn;
import dev.nearmiss.avoidance.Limit;
import dev.nearmiss.avoidance.Plan;
import dev.nearmiss.avoidance.Target;
import dev.nearmiss.avoidance.TradeSpace;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.events.Update;
import dev.nearmiss.internal.Figures;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;

/**
 * One satellite's plans, in the sentences and table cells that the text and the HTML page share.
 *
 * @param tradeSpaces those that the page plots, the one with the largest burns first
 */
public record PlanView(Avoidance avoidance, Style style, List<TradeSpace> tradeSpaces) {
  /** A plan this many times smaller than the other gets a trade space on its own scale. */
  private static final double SMALLER = 4;

  public static final List<String> FIGURES =
      List.of("", "Verdict", "Miss m", "Pc", "p", "Clearance");

  public static final String LEGEND =
      "Every plan was checked by propagating it. The clearance is the orbit error that a collision"
          + " would need, divided by the error whose chance of being exceeded equals the level. If it is"
          + " at least 1 and the covariances are right, the chance of a collision is at most the level,"
          + " whatever the true miss distance.";
  public static final String RESCREEN = "A burn can create other conjunctions.";

  /** One approach, before and after each plan. */
  public record Approach(String heading, List<Stage> stages) {}

  /** One approach with no burn, or after one plan. */
  public record Stage(String label, Assessment assessment, double missDistance) {
    public List<String> cells() {
      return List.of(
          label,
          assessment.getVerdict().name(),
          Words.amount(missDistance),
          Words.probability(assessment.getProbabilityOfCollision().getValue()),
          Words.probability(assessment.getPValue()),
          String.format(Locale.ROOT, "%.2f", Math.floor(100 * assessment.getClearance()) / 100));
    }
  }

  /** Computes the trade spaces that a page plots. */
  public static List<TradeSpace> tradeSpacesOf(Avoidance avoidance) {
    List<TradeSpace> spaces = new ArrayList<>();
    double plotted = Double.POSITIVE_INFINITY;
    for (Plan plan :
        avoidance.getPlans().stream()
            .sorted(Comparator.comparing(Plan::getSize).reversed())
            .toList()) {
      if (fitsTradeSpace(plan, avoidance) && plan.getSize() < plotted / SMALLER) {
        avoidance.getTradeSpace(plan.getTarget()).ifPresent(spaces::add);
        plotted = plan.getSize();
      }
    }
    return spaces;
  }

  /**
   * A trade space holds single burns and short encounters, so it would misrepresent other plans.
   */
  public static boolean fitsTradeSpace(Plan plan, Avoidance avoidance) {
    return !plan.isGiven()
        && count(plan, Burn.Purpose.AVOID) == 1
        && avoidance.getBefore().stream()
            .allMatch(one -> one.getAssessment().getWindow().isEmpty());
  }

  /** The plan that was made for a target, unless the planner was told to leave that target out. */
  public Optional<Plan> planFor(Target target) {
    return avoidance.getPlans().stream()
        .filter(plan -> plan.getTarget() == target && !plan.isGiven())
        .findFirst();
  }

  public String heading() {
    return Words.object(avoidance.getPrimary())
        + ": "
        + Figures.count(avoidance.getBefore().size(), "conjunction");
  }

  public boolean hasBurn() {
    return avoidance.getPlans().stream().anyMatch(plan -> plan.getSize() > 0);
  }

  /** Whether the user must still be told to screen a new orbit. */
  public boolean needsScreening() {
    return hasBurn() && !avoidance.isScreened();
  }

  /** A plan's short name, for a table or a legend. */
  public static String label(Target target) {
    return target == Target.PC ? "Pc plan" : "CLEAR plan";
  }

  public static String label(Plan plan) {
    return plan.isGiven() ? "Given plan" : label(plan.getTarget());
  }

  public String aim(Target target) {
    if (target == Target.PC) {
      return "Pc at most " + Words.brief(avoidance.getPlanner().getTargetPc());
    }
    boolean assumed =
        avoidance.getBefore().stream()
            .map(Update::getAssessment)
            .anyMatch(
                each ->
                    each.getConjunction().getPrimary().hasAssumedCovariance()
                        || each.getConjunction().getSecondary().hasAssumedCovariance()
                        || each.getGrossErrorRate() > 0);
    return assumed ? "CLEAR on assumed errors" : "Guaranteed CLEAR";
  }

  public String aim(Plan plan) {
    return plan.isGiven() ? "Given plan (your own)" : aim(plan.getTarget());
  }

  /** The plans side by side: a row of headings, then a label and a cell for each. */
  public List<List<String>> plans() {
    List<Plan> plans = avoidance.getPlans();
    List<List<String>> rows = new ArrayList<>();
    rows.add(row("Target", plans, this::aim));
    rows.add(row("Burn", plans, PlanView::size));
    if (!hasBurn()) {
      return rows;
    }
    boolean finite =
        plans.stream()
            .flatMap(plan -> plan.getBurns().stream())
            .anyMatch(burn -> burn.getDuration() > 0);
    rows.add(ofBurns(finite ? "Start (UTC)" : "Date (UTC)", plan -> style.shortDate(start(plan))));
    if (finite) {
      rows.add(
          ofBurns(
              "Time of thrust",
              plan -> length(total(plan, Burn.Purpose.AVOID, Burn::getDuration))));
    }
    rows.add(ofBurns("Before TCA", plan -> lead(start(plan))));
    rows.add(ofBurns("R, T, N (mm/s)", plan -> components(plan.getDeltaV())));
    rows.add(ofBurns("Altitude", plan -> signed(plan.getSemiMajorAxisChange()) + " m"));
    rows.add(
        ofBurns(
            "Drift",
            plan ->
                Words.amount(Math.abs(plan.getDrift()))
                    + " m a day, "
                    + (plan.getDrift() < 0 ? "behind" : "ahead")));
    boolean returns = plans.stream().anyMatch(plan -> count(plan, Burn.Purpose.RETURN) > 0);
    rows.add(
        ofBurns(
            returns
                ? "Greatest drift"
                : avoidance.getBefore().size() > 1 ? "By the last TCA" : "Drift by TCA",
            plan -> Words.amount(plan.getExcursion()) + " m"));
    if (returns) {
      rows.add(
          ofBurns(
              "Return",
              plan ->
                  count(plan, Burn.Purpose.RETURN) == 0
                      ? "none"
                      : amount(plan, Burn.Purpose.RETURN)));
    }
    return rows;
  }

  /** A plan's burns: a row of headings, then a row for each. */
  public List<List<String>> burns(Plan plan) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Start (UTC)", "Duration", "R, T, N (mm/s)", "Purpose"));
    for (Burn burn : plan.getBurns()) {
      rows.add(
          List.of(
              style.shortDate(burn.getStart()),
              burn.getDuration() == 0
                  ? "impulse"
                  : String.format(Locale.ROOT, "%.1f s", burn.getDuration()),
              components(burn.getDeltaV()),
              Words.name(burn.getPurpose())));
    }
    return rows;
  }

  private static List<String> row(String label, List<Plan> plans, Function<Plan, String> cell) {
    return Stream.concat(Stream.of(label), plans.stream().map(cell)).toList();
  }

  private List<String> ofBurns(String label, Function<Plan, String> cell) {
    return row(
        label, avoidance.getPlans(), plan -> plan.getBurns().isEmpty() ? "-" : cell.apply(plan));
  }

  private static AbsoluteDate start(Plan plan) {
    return plan.getBurns().get(0).getStart();
  }

  private static double total(Plan plan, Burn.Purpose purpose, ToDoubleFunction<Burn> figure) {
    return plan.getBurns().stream()
        .filter(burn -> burn.getPurpose() == purpose)
        .mapToDouble(figure)
        .sum();
  }

  private static int count(Plan plan, Burn.Purpose purpose) {
    return (int) total(plan, purpose, burn -> 1);
  }

  private static String amount(Plan plan, Burn.Purpose purpose) {
    int count = count(plan, purpose);
    return Words.deltaV(total(plan, purpose, Burn::getSize))
        + (count > 1 ? " in " + count + " burns" : "");
  }

  private static String length(double seconds) {
    return seconds < 120 ? Words.amount(seconds) + " s" : Words.amount(seconds / 60) + " min";
  }

  private static String signed(double value) {
    return (value < 0 ? "-" : "+") + Words.amount(Math.abs(value));
  }

  private static String components(Vector3D deltaV) {
    return DoubleStream.of(deltaV.toArray())
        .mapToObj(part -> String.format(Locale.ROOT, "%.3f", Math.round(1e6 * part) / 1e3))
        .collect(Collectors.joining(", "));
  }

  private static String size(Plan plan) {
    if (plan.getBurns().isEmpty()) {
      return plan.isReached() ? "no burn needed" : "NOT REACHED: no burn";
    }
    return plan.isReached()
        ? amount(plan, Burn.Purpose.AVOID)
        : "NOT REACHED: " + Words.deltaV(plan.getSize());
  }

  /** The first TCA after the window for the burns. Times before TCA are measured from it. */
  public AbsoluteDate tca() {
    List<TimeInterval> window = avoidance.getWindow();
    return firstTca(
        window.isEmpty() ? AbsoluteDate.PAST_INFINITY : window.get(window.size() - 1).getEndDate());
  }

  /**
   * The first TCA after a date, or the last TCA if none is later. If some events are above the
   * target Pc, only those count.
   */
  private AbsoluteDate firstTca(AbsoluteDate after) {
    List<Assessment> all = avoidance.getBefore().stream().map(Update::getAssessment).toList();
    double limit = avoidance.getPlanner().getTargetPc();
    List<Assessment> risky =
        all.stream().filter(one -> one.getProbabilityOfCollision().getValue() > limit).toList();
    List<AbsoluteDate> dates =
        (risky.isEmpty() ? all : risky)
            .stream()
                .map(
                    one ->
                        one.getConjunction().isFollowing()
                            ? one.getDecidingResult().getApproachDate()
                            : one.getConjunction().getDate())
                .sorted()
                .toList();
    return dates.stream().filter(after::isBefore).findFirst().orElse(dates.get(dates.size() - 1));
  }

  private String lead(AbsoluteDate date) {
    return Words.duration((date.isBefore(tca()) ? tca() : firstTca(date)).durationFrom(date));
  }

  /**
   * A sentence on the window and the thruster's limits that the search used, if a burn was needed.
   */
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
            + (hasGap(window) ? " except when barred: " : ": ")
            + avoidance.getPlanner()
            + ".");
  }

  /**
   * Whether the window has a gap worth mentioning. The few seconds at a boundary between segments
   * of the ephemeris are not.
   */
  private static boolean hasGap(List<TimeInterval> window) {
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
    Limit limit = plan.getLimit().orElse(null);
    if (plan.isGiven()) {
      return limit == null
          ? "Your own burn does not reach the target \"" + aim(plan.getTarget()) + "\"."
          : plan.getShortfall().orElseThrow();
    }
    String opening = "No burn reaches the target \"" + aim(plan) + "\"";
    List<String> decisive =
        plan.getAfter().stream()
            .flatMap(after -> after.getWarnings().stream())
            .filter(warning -> !isAboutNumbers(warning.getCode()) && isShownWithPlan(warning))
            .filter(
                one ->
                    one.changedVerdict()
                        || one.getCode() == Warning.Code.STATED_PC
                        || !NextStep.remedy(one).isEmpty())
            .map(PlanView::withRemedy)
            .distinct()
            .toList();
    if (limit == null || (limit == Limit.DATA && !decisive.isEmpty())) {
      return opening + ". " + String.join(" ", decisive);
    }
    boolean rough =
        avoidance.getBefore().stream()
            .map(Update::getAssessment)
            .anyMatch(PlanView::isLongTwoBodyWindow);
    return opening
        + ": "
        + limit.getReason()
        + "."
        + (plan.getBurns().isEmpty() ? "" : " The best plan is shown.")
        + (rough ? " Next: " + NextStep.FROM_EPHEMERIDES + "." : "");
  }

  /**
   * Whether to show a warning with a plan. Those about disagreeing models and about gross errors of
   * element sets are left out.
   */
  public static boolean isShownWithPlan(Warning warning) {
    return warning.getCode() != Warning.Code.MODELS_DISAGREE
        && warning.getCode() != Warning.Code.GROSS_ERRORS;
  }

  private static boolean isLongTwoBodyWindow(Assessment event) {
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

  /**
   * The table of plans for later decisions. Each cell has the Δv, negative if it is retrograde, and
   * the start.
   */
  public List<List<String>> deadlines() {
    List<List<String>> rows = new ArrayList<>();
    avoidance
        .getLaterPlans()
        .forEach(
            (deadline, plans) -> {
              if (rows.isEmpty()) {
                rows.add(row("Deciding later (UTC)", plans, this::aim));
              }
              rows.add(row(style.shortDate(deadline) + ", " + lead(deadline), plans, this::later));
            });
    return rows;
  }

  private String later(Plan plan) {
    if (plan.getBurns().isEmpty() || !plan.isReached()) {
      return plan.isReached() ? size(plan) : "NOT REACHED";
    }
    double size = Math.copySign(1000 * plan.getSize(), plan.getDeltaV().getY());
    return signed(size) + " mm/s from " + style.shortDate(start(plan)).substring("2026-".length());
  }

  /** The conjunctions worth showing: those that there are with no burn, then new ones. */
  public List<Approach> approaches() {
    return new PlanConjunctions(avoidance, style).approaches();
  }

  /** What screening the plans found, and how many conjunctions are only counted. */
  public Optional<String> omissions() {
    return new PlanConjunctions(avoidance, style).omissions();
  }
}
