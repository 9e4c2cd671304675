package dev.nearmiss.avoidance;

import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.Verdict;
import dev.nearmiss.avoidance.Goal.Requirement;
import dev.nearmiss.avoidance.Reassessment.Result;
import dev.nearmiss.avoidance.Shortlist.Pass;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.events.Approach;
import dev.nearmiss.events.Notice;
import dev.nearmiss.events.Screener;
import dev.nearmiss.events.ScreeningResult;
import dev.nearmiss.events.Update;
import dev.nearmiss.internal.Identity;
import dev.nearmiss.propagation.Trajectory;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;

/**
 * Screens the satellite's orbit after a manoeuvre, to find the conjunctions that the manoeuvre
 * creates. The whole catalogue is screened once, with no burn and a widened screening volume. Each
 * manoeuvre is then screened only at those passes that it could bring close. Thread-safe.
 */
final class Rescreening {
  /**
   * The metres by which the volume is widened before any plan is known. A burn of 25 mm/s drifts
   * this far in a week.
   */
  private static final double FIRST_WIDTH = 45e3;

  private static final double LEAST_WIDTH = 10e3;

  /**
   * If a manoeuvre needs more extra width than this, it is faster to screen its own orbit against
   * the whole catalogue.
   */
  private static final double WIDEST = 100e3;

  /**
   * Making a pass of element sets clear takes a large burn, and in a whole catalogue that burn
   * meets as many new passes as it clears. So it is tried only if the catalogue has at most this
   * many objects, or if there are at most {@link #FEW_TO_CLEAR} such passes.
   */
  private static final int FEW_OBJECTS = 100;

  private static final int FEW_TO_CLEAR = 2;

  private final PlannerSettings settings;
  private final Trajectory primary;
  private final List<Trajectory> secondaries;
  private final TimeInterval window;

  /**
   * The conjunctions that came from messages. If there are none, the plans are made for those that
   * this screening finds.
   */
  private final List<Encounter> messages;

  private @Nullable Shortlist shortlist;
  private List<Encounter> before = List.of();
  private List<Notice> notices = List.of();

  private record Found(Pass pass, Assessment assessment) {}

  Rescreening(PlannerSettings settings, TimeInterval window, List<Encounter> messages) {
    this.settings = settings;
    this.primary = Objects.requireNonNull(settings.primary);
    this.secondaries = Objects.requireNonNull(settings.catalogue);
    this.window = window;
    this.messages = messages;
  }

  private Screener screener(ConjunctionAssessor assessor, TimeInterval span) {
    return settings
        .screener
        .apply(Screener.of(assessor))
        .withWindow(span)
        .withScreeningDistance(Shortlist.distance(settings));
  }

  /**
   * Returns the shortlist. If it is narrower than {@code needed}, the catalogue is first screened
   * again with the given width.
   */
  private synchronized Shortlist shortlist(double needed, double width) {
    if (shortlist == null || shortlist.width() < needed) {
      boolean first = shortlist == null;
      Screener screener = screener(settings.assessor.withoutSimulation(), window);
      shortlist = new Shortlist(screener, settings, window, width);
      if (first) {
        screenUnburned(shortlist);
      }
    }
    return shortlist;
  }

  /**
   * Finds the conjunctions with no burn, by screening the few nearby objects again in the usual
   * volume.
   */
  private void screenUnburned(Shortlist wide) {
    ScreeningResult plain =
        screener(settings.assessor, window).screen(List.of(primary), wide.near());
    List<Found> all = found(plain, wide.width());
    boolean tooManyToClear =
        secondaries.size() > FEW_OBJECTS
            && all.stream()
                    .map(Found::assessment)
                    .filter(Rescreening::isUnclearElementSetPass)
                    .count()
                > FEW_TO_CLEAR;
    before = all.stream().map(found -> unburned(found, tooManyToClear)).toList();
    // The notice that the data do not support the level includes a count of passes, so take it from
    // the screening in the usual volume.
    Predicate<Notice> onLevel = notice -> notice.getKind() == Notice.Kind.UNSUPPORTED;
    Optional<Notice> level = plain.getNotices().stream().filter(onLevel).findFirst();
    notices =
        wide.notices().stream()
            .map(each -> onLevel.test(each) ? level.orElse(each) : each)
            .toList();
  }

  private List<Found> found(ScreeningResult result, double width) {
    return result.getApproaches().stream()
        .map(each -> new Found(Shortlist.passOf(each, window, width), each.getAssessment()))
        .sorted(Comparator.comparing(found -> found.assessment().getConjunction().getDate()))
        .toList();
  }

  private static boolean isUnclearElementSetPass(Assessment pass) {
    return pass.getGrossErrorRate() > 0 && !Risk.isClear(pass);
  }

  private Encounter unburned(Found found, boolean tooManyToClear) {
    Assessment assessment = found.assessment();
    Requirement requirement;
    if (messages.isEmpty()) {
      requirement =
          tooManyToClear && isUnclearElementSetPass(assessment)
              ? Requirement.PC_TARGET
              : Requirement.of(assessment);
    } else {
      boolean known = assessment.getVerdict() == Verdict.HIGH_RISK || isInMessages(assessment);
      requirement = known ? Requirement.NONE : Requirement.NOT_HIGH_RISK;
    }
    return Encounter.of(Update.of(assessment, "screening"), true)
        .found(found.pass(), requirement, BurnSequence.NONE);
  }

  /** The conjunctions with no burn, in order of TCA. */
  synchronized List<Encounter> before() {
    shortlist(0, messages.isEmpty() ? FIRST_WIDTH : LEAST_WIDTH);
    return before;
  }

  /** The screening's notices, which name what it skipped or could not search. */
  synchronized List<Notice> notices() {
    before();
    return notices;
  }

  /** The passes of high risk that the catalogue shows with no burn, and that no message covers. */
  List<Encounter> highRisksWithNoMessage() {
    return before().stream()
        .filter(each -> each.requirement() == Requirement.NONE && !isInMessages(each.before()))
        .toList();
  }

  /** Screens a manoeuvre at the passes of some conjunctions only, with no simulation of Pc. */
  List<Result> trial(BurnSequence manoeuvre, List<Encounter> some) {
    List<Pass> passes =
        some.stream().map(Encounter::pass).filter(Objects::nonNull).distinct().toList();
    if (passes.isEmpty()) {
      return List.of();
    }
    Trajectory flown = ManoeuvredTrajectory.of(primary, manoeuvre);
    return matchToEarlier(screen(flown, passes, settings.assessor.withoutSimulation()), some);
  }

  /**
   * Screens a manoeuvre against the whole catalogue or, if {@code thorough} is false, only against
   * the present shortlist.
   */
  List<Result> all(BurnSequence manoeuvre, List<Encounter> close, boolean thorough) {
    var flown = ManoeuvredTrajectory.flown(primary, manoeuvre);
    double needed =
        thorough ? Shortlist.widthFor(flown.deviation(), manoeuvre, settings, window) : 0;
    if (needed <= WIDEST) {
      // Twice the needed width usually covers the other target's plan too, which saves another
      // screening.
      double width = Math.min(WIDEST, Math.max(LEAST_WIDTH, 2 * needed));
      Set<Trajectory> watched =
          close.stream()
              .map(Encounter::pass)
              .filter(Objects::nonNull)
              .map(Pass::secondary)
              .collect(Collectors.toSet());
      List<Pass> passes = shortlist(needed, width).passes(flown.deviation(), watched);
      return matchToEarlier(screen(flown.trajectory(), passes, settings.assessor), close);
    }
    List<ScreeningResult> both =
        screener(settings.assessor, window)
            .screenAlternatives(List.of(primary, flown.trajectory()), secondaries);
    requireComplete(both.get(1), both.get(0));
    return matchToEarlier(found(both.get(1), WIDEST), close);
  }

  private List<Found> screen(Trajectory own, List<Pass> passes, ConjunctionAssessor assessor) {
    Map<Trajectory, List<Found>> bySecondary = new LinkedHashMap<>();
    for (Pass pass : passes) {
      Screener screener = screener(assessor, pass.window()).withThreads(1);
      ScreeningResult result = screener.screen(List.of(own), List.of(pass.secondary()));
      if (!result.isComplete()) {
        requireComplete(result, screener.screen(List.of(primary), List.of(pass.secondary())));
      }
      for (Approach approach : result.getApproaches()) {
        bySecondary
            .computeIfAbsent(pass.secondary(), key -> new ArrayList<>())
            .add(new Found(pass, approach.getAssessment()));
      }
      settings.progress.run();
    }
    List<Found> all = new ArrayList<>();
    for (List<Found> ofOnePair : bySecondary.values()) {
      all.addAll(withTotalPc(ofOnePair, assessor));
    }
    all.sort(Comparator.comparing(found -> found.assessment().getConjunction().getDate()));
    return all;
  }

  /**
   * If a pair's passes were screened in separate windows, assesses them together so that their Pc
   * is added up.
   */
  private static List<Found> withTotalPc(List<Found> ofOnePair, ConjunctionAssessor assessor) {
    if (ofOnePair.stream().map(Found::pass).distinct().count() == 1) {
      return ofOnePair;
    }
    List<Assessment> together =
        assessor.assessPasses(
            ofOnePair.stream().map(found -> found.assessment().getConjunction()).toList());
    List<Found> all = new ArrayList<>();
    for (int i = 0; i < together.size(); i++) {
      all.add(new Found(ofOnePair.get(i).pass(), together.get(i)));
    }
    return all;
  }

  /**
   * Throws if the screening failed only with the manoeuvre. Such a failure must not be mistaken for
   * the absence of a conjunction.
   */
  private static void requireComplete(ScreeningResult with, ScreeningResult without) {
    if (!with.isComplete() && without.isComplete()) {
      throw new NearmissException(
          "the orbit with the burn cannot be screened: "
              + firstGap(with.getNotices()).orElseThrow().getMessage());
    }
  }

  static Optional<Notice> firstGap(List<Notice> notices) {
    return notices.stream()
        .filter(
            one -> one.getKind() == Notice.Kind.REFUSED || one.getKind() == Notice.Kind.UNSEARCHED)
        .findFirst();
  }

  private List<Result> matchToEarlier(List<Found> all, List<Encounter> close) {
    List<Result> results = new ArrayList<>();
    for (Found found : all) {
      if (settings.hasPassed(found.assessment())) {
        continue;
      }
      Encounter origin = same(found, before()).orElse(null);
      Requirement requirement =
          same(found, close)
              .or(() -> Optional.ofNullable(origin))
              .map(Encounter::requirement)
              .orElseGet(() -> ofNew(found.assessment()));
      results.add(new Result(found.assessment(), origin, requirement, found.pass()));
    }
    return results;
  }

  private Requirement ofNew(Assessment assessment) {
    if (!messages.isEmpty()) {
      return isInMessages(assessment) ? Requirement.NONE : Requirement.NOT_HIGH_RISK;
    }
    // A pass of element sets can seldom be cleared, so a new one need only have a low Pc.
    return assessment.getGrossErrorRate() > 0 ? Requirement.LOW_PC : Requirement.TARGET_AND_CLEAR;
  }

  /**
   * Turns a pass that a manoeuvre made too risky into a conjunction for the next round of the
   * search. Empty if the last round already included it.
   */
  Optional<Encounter> toAvoid(Result result, BurnSequence cause, List<Encounter> known) {
    var found = new Found(Objects.requireNonNull(result.pass()), result.assessment());
    if (same(found, known).isPresent()) {
      return Optional.empty();
    }
    Encounter origin = result.origin();
    boolean wasLow = origin == null || new Risk.Assessed(origin.before()).pc() <= settings.targetPc;
    Requirement requirement =
        result.requirement() == Requirement.NOT_HIGH_RISK && wasLow
            ? Requirement.LOW_PC
            : result.requirement();
    return Optional.of(
        Encounter.of(Update.of(found.assessment(), "screening"), true)
            .found(found.pass(), requirement, cause));
  }

  private static Optional<Encounter> same(Found found, List<Encounter> among) {
    return among.stream()
        .filter(
            each -> each.pass() != null && each.pass().secondary().equals(found.pass().secondary()))
        .filter(each -> isSamePass(each, found.assessment()))
        .findFirst();
  }

  /**
   * Whether a message covers this pass. If so the message decides, because its data are better than
   * the catalogue's.
   */
  private boolean isInMessages(Assessment pass) {
    Identity other = SatelliteGrouping.identity(pass.getConjunction().getSecondary());
    for (Encounter event : messages) {
      Conjunction pair = event.before().getConjunction();
      Identity theirs =
          SatelliteGrouping.identity(event.ofPrimary() ? pair.getSecondary() : pair.getPrimary());
      if (theirs.sharesIdentifier(other) && isSamePass(event, pass)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether two assessments of a pair are of the same pass. Different passes are half an orbit
   * apart, and a burn moves one by far less.
   */
  private static boolean isSamePass(Encounter event, Assessment other) {
    TimeInterval first = span(event.before());
    TimeInterval second = span(other);
    return first.getStartDate().durationFrom(second.getEndDate()) < event.period() / 8
        && second.getStartDate().durationFrom(first.getEndDate()) < event.period() / 8;
  }

  private static TimeInterval span(Assessment assessment) {
    AbsoluteDate date = assessment.getConjunction().getDate();
    return assessment.getWindow().orElseGet(() -> TimeInterval.of(date, date));
  }
}
