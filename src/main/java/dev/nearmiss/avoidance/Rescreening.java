package dev.nearmiss.avoidance;

import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.Verdict;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.propagation.ConjunctionFinder;
import dev.nearmiss.propagation.Screening;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.propagation.internal.arcs.Dates;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;

/** Flies a burn on a trajectory and screens it again, so that new approaches count too. */
final class Rescreening implements Flight {
  private final Trajectory primary;
  private final List<Trajectory> secondaries;
  private final TimeInterval window;
  private final double radius;
  private final ConjunctionAssessor assessor;
  private final List<Approach> before;

  private record Approach(int secondary, Assessment assessment) {}

  /** Screens with no burn. */
  Rescreening(
      Trajectory primary,
      List<Trajectory> secondaries,
      TimeInterval window,
      double radius,
      ConjunctionAssessor assessor) {
    this.primary = primary;
    this.secondaries = List.copyOf(secondaries);
    this.window = window;
    this.radius = radius;
    this.assessor = assessor;
    this.before = screen(primary, assessor);
  }

  List<Encounter> before() {
    return before.stream().map(each -> new Encounter(each.assessment, true, model(each))).toList();
  }

  private Assessment model(Approach approach) {
    Conjunction pair = approach.assessment.getConjunction();
    if (!pair.isFollowing()) {
      return approach.assessment;
    }
    AbsoluteDate date = approach.assessment.getDecidingResult().getApproachDate();
    TimeInterval stay = span(approach.assessment);
    date = Dates.earlier(Dates.later(date, stay.getStartDate()), stay.getEndDate());
    ObjectState own = primary.getState(date);
    double half = own.getOrbit().getKeplerianPeriod() / 2;
    var near =
        TimeInterval.of(
            Dates.later(stay.getStartDate(), date.shiftedBy(-half)),
            Dates.earlier(stay.getEndDate(), date.shiftedBy(half)));
    return assessor
        .withoutSimulation()
        .assess(
            Conjunction.of(own, secondaries.get(approach.secondary).getState(date), radius)
                .withWindow(near));
  }

  /** The search must reach as far as the assessor looks. */
  private ConjunctionFinder finder() {
    ConjunctionFinder usual = ConjunctionFinder.withDefaults();
    double scale = Math.max(assessor.getPrimarySigmaScale(), assessor.getSecondarySigmaScale());
    return usual
        .withSigmaScale(Math.max(1, scale))
        .withScreeningDistance(
            Math.max(usual.getScreeningDistance(), assessor.getThreshold().orElse(0)));
  }

  private List<Approach> screen(Trajectory mover, ConjunctionAssessor judge) {
    List<Screening> all = finder().find(mover, secondaries, window, radius);
    List<Approach> found = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      Optional<NearmissException> failure = all.get(i).getFailure();
      if (failure.isPresent() && !all.get(i).isPrimaryItself()) {
        throw failure.get();
      }
      for (Conjunction conjunction : all.get(i).getConjunctions()) {
        found.add(new Approach(i, judge.assess(conjunction)));
      }
    }
    found.sort(Comparator.comparing(approach -> approach.assessment.getConjunction().getDate()));
    return found;
  }

  @Override
  public List<Result> after(Impulse burn, boolean trial) {
    return screen(ManoeuvredTrajectory.of(primary, burn), Flight.judge(assessor, trial)).stream()
        .map(this::traced)
        .toList();
  }

  private Result traced(Approach after) {
    int event =
        IntStream.range(0, before.size())
            .filter(i -> isSame(before.get(i), after))
            .findFirst()
            .orElse(NEW);
    boolean wasClear = event == NEW || before.get(event).assessment.getVerdict() == Verdict.CLEAR;
    return new Result(after.assessment, event, wasClear);
  }

  /** Approaches of one pair are half an orbit apart, and a burn moves them by far less. */
  private static boolean isSame(Approach one, Approach other) {
    double slack = one.assessment.getConjunction().getPrimary().getOrbit().getKeplerianPeriod() / 8;
    TimeInterval first = span(one.assessment);
    TimeInterval second = span(other.assessment);
    return one.secondary == other.secondary
        && first.getStartDate().durationFrom(second.getEndDate()) < slack
        && second.getStartDate().durationFrom(first.getEndDate()) < slack;
  }

  private static TimeInterval span(Assessment assessment) {
    AbsoluteDate date = assessment.getConjunction().getDate();
    return assessment.getWindow().orElseGet(() -> TimeInterval.of(date, date));
  }
}
