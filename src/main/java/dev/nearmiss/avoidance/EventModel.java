package dev.nearmiss.avoidance;

import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.inference.Fit;
import dev.nearmiss.propagation.internal.arcs.Dates;
import dev.nearmiss.propagation.internal.arcs.SegmentedEphemeris;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hipparchus.exception.MathRuntimeException;
import org.jspecify.annotations.Nullable;
import org.orekit.errors.OrekitException;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.utils.Constants;

/** One event, made ready for trying burns on. */
final class EventModel {
  private final Encounter encounter;

  private final double error;
  private final double scaledError;
  private final List<LinearizedRisk.Rule> rules;
  private final Dynamics dynamics;
  private final DeltaVSensitivity response;
  private final @Nullable FittedPlanes planes;

  EventModel(
      Encounter encounter, double error, @Nullable SegmentedEphemeris path, AbsoluteDate earliest) {
    this.encounter = encounter;

    this.error = error;
    ConjunctionAssessor assessor = encounter.model().getAssessor();
    this.scaledError =
        error
            * (encounter.ofPrimary()
                ? assessor.getPrimarySigmaScale()
                : assessor.getSecondarySigmaScale());
    this.rules = encounter.model().getReadings().stream().map(LinearizedRisk.Rule::of).toList();
    this.dynamics = Dynamics.of(encounter.mover().getOrbit(), path);
    this.response = new DeltaVSensitivity(dynamics, encounter.mover().getOrbit(), earliest);
    this.planes = encounter.model().getWindow().isPresent() ? null : planes(encounter, scaledError);
  }

  /** Null where no plane can be drawn, as for a singular covariance: each trial is then fitted. */
  private static @Nullable FittedPlanes planes(Encounter encounter, double error) {
    try {
      var planes = new FittedPlanes(encounter, error);
      planes.after(new double[6]);
      return planes;
    } catch (OrekitException | MathRuntimeException e) {
      return null;
    }
  }

  Encounter encounter() {
    return encounter;
  }

  DeltaVSensitivity response() {
    return response;
  }

  boolean hasPlanes() {
    return planes != null;
  }

  /** Whether refitting looks at more than a first scan does. */
  boolean hasShortCut() {
    return planes != null || encounter.staysLong();
  }

  boolean isAfter(AbsoluteDate burn) {
    return encounter.date().isAfter(burn);
  }

  /** How the event stands with its mover's elements changed: on its planes, or fitted anew. */
  Risk after(AbsoluteDate burn, double[] change, boolean refitted) {
    try {
      if (planes != null && !refitted) {
        return planes.after(change);
      }
      // A long stay is at first tried only near its riskiest time. The confirmation covers all of
      // it.
      double half =
          refitted ? Constants.JULIAN_YEAR : encounter.mover().getOrbit().getKeplerianPeriod() / 2;
      AbsoluteDate riskiest = encounter.model().getDecidingResult().getApproachDate();
      AbsoluteDate from = Dates.earlier(riskiest, encounter.date()).shiftedBy(-half);
      from = isAfter(burn) ? Dates.later(burn, from) : from;
      AbsoluteDate to = Dates.later(riskiest, encounter.date()).shiftedBy(half);
      return refit(encounter.stateChange(change), window(from, to));
    } catch (OrekitException | MathRuntimeException e) {
      return Risk.FAILED;
    }
  }

  private Risk refit(double[] change, Optional<TimeInterval> window) {
    List<Assessment> readings = encounter.model().getReadings();
    List<LinearizedRisk.View> views = new ArrayList<>();
    for (int i = 0; i < readings.size(); i++) {
      Conjunction moved =
          encounter.after(readings.get(i).getReading(), dynamics, change, scaledError, window);
      Fit fit = readings.get(i).getModel().getLikelihood(moved).fit(rules.get(i).distance()).get(0);
      views.add(new LinearizedRisk.View(rules.get(i), fit.getPlane(), fit.getRoot()));
    }
    return new LinearizedRisk(views);
  }

  private Optional<TimeInterval> window(AbsoluteDate from, AbsoluteDate to) {
    return encounter
        .model()
        .getWindow()
        .map(
            whole ->
                TimeInterval.of(
                    Dates.later(whole.getStartDate(), from),
                    Dates.earlier(whole.getEndDate(), to)));
  }

  /** Propagates a burn, and assesses afresh. */
  Assessment fly(Impulse burn, boolean trial) {
    ConjunctionAssessor judge = Flight.judge(encounter.model().getAssessor(), trial);
    Conjunction old = encounter.model().getConjunction();
    if (!isAfter(burn.date())) {
      return encounter.before();
    }
    Optional<TimeInterval> rest = window(burn.date(), AbsoluteDate.FUTURE_INFINITY);
    Assessment after =
        judge.assess(encounter.after(old, dynamics, response.fly(burn), error, rest));
    AbsoluteDate opens =
        encounter.model().getWindow().map(TimeInterval::getStartDate).orElse(burn.date());
    if (burn.date().durationFrom(opens) < 1) {
      return after;
    }
    // A burn within a slow pair's window does nothing for the part that has passed.
    Assessment passed = judge.assess(old.withWindow(TimeInterval.of(opens, burn.date())));
    boolean worse =
        passed.getVerdict() == after.getVerdict()
            ? passed.getClearance() < after.getClearance()
            : passed.getVerdict().isGraverThan(after.getVerdict());
    return worse ? passed : after;
  }
}
