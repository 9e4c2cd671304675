package dev.nearmiss.avoidance;

import static dev.nearmiss.internal.dynamics.Matrices.combine;
import static dev.nearmiss.internal.dynamics.Matrices.times;

import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.avoidance.Deviation.Effect;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.inference.Fit;
import dev.nearmiss.inference.Likelihood;
import dev.nearmiss.internal.dynamics.EquinoctialElements;
import dev.nearmiss.propagation.internal.arcs.Dates;
import dev.nearmiss.propagation.internal.arcs.SegmentedEphemeris;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.RealMatrix;
import org.jspecify.annotations.Nullable;
import org.orekit.errors.OrekitException;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.utils.Constants;

/** Predicts one conjunction's risk after any manoeuvre, from the manoeuvre's linearized effect. */
final class EventModel {
  private final Encounter encounter;

  /**
   * The assessor's factor on the satellite's standard deviations. It also applies to the errors of
   * its burns.
   */
  private final double sigmaScale;

  private final List<LinearizedRisk.Criterion> criteria;
  private final Dynamics dynamics;
  private final DeltaVSensitivity sensitivity;
  private final @Nullable FittedPlanes planes;

  /**
   * If a manoeuvre created this conjunction, the change that it made to the elements. The
   * conjunction's state already includes that change.
   */
  private final double[] included;

  /**
   * The derivative of the radial and in-track position, in standard deviations, with respect to the
   * elements.
   */
  private final double[][] inSigmas;

  /** Takes the interval in which burns may lie. */
  EventModel(Encounter encounter, @Nullable SegmentedEphemeris ephemeris, TimeInterval span) {
    this.encounter = encounter;
    ConjunctionAssessor assessor = encounter.model().getAssessor();
    this.sigmaScale =
        encounter.ofPrimary() ? assessor.getPrimarySigmaScale() : assessor.getSecondarySigmaScale();
    this.criteria =
        encounter.model().getReadings().stream().map(LinearizedRisk.Criterion::of).toList();
    this.dynamics = Dynamics.of(encounter.satellite().getOrbit(), ephemeris);
    this.sensitivity = new DeltaVSensitivity(dynamics, encounter.satellite().getOrbit(), span);
    this.planes = encounter.model().getWindow().isPresent() ? null : planes(encounter);
    this.included = sensitivity.change(encounter.cause());
    double[][] byElements =
        EquinoctialElements.of(encounter.satellite().getOrbit()).stateByElements(0);
    RealMatrix covariance = encounter.model().getReading().getCombinedCovarianceInRic();
    this.inSigmas = new double[2][];
    for (int i = 0; i < 2; i++) {
      double sigma = Math.sqrt(Math.max(1, covariance.getEntry(i, i)));
      inSigmas[i] = combine(1 / sigma, byElements[i], 0, byElements[i]);
    }
  }

  /**
   * Returns null if no plane can be fitted, as with a singular covariance. The model is then fitted
   * again for each trial.
   */
  private static @Nullable FittedPlanes planes(Encounter encounter) {
    try {
      var planes = new FittedPlanes(encounter);
      planes.after(Effect.NONE);
      return planes;
    } catch (OrekitException | MathRuntimeException e) {
      return null;
    }
  }

  Encounter encounter() {
    return encounter;
  }

  DeltaVSensitivity sensitivity() {
    return sensitivity;
  }

  boolean hasPlanes() {
    return planes != null;
  }

  /**
   * Whether the first scan approximates this conjunction, by fixed planes or a shortened window, so
   * that a refitted scan could do better.
   */
  boolean isApproximated() {
    return planes != null || encounter.hasLongWindow();
  }

  boolean isAfter(AbsoluteDate date) {
    return encounter.date().isAfter(date);
  }

  /** How a manoeuvre moves the miss, in standard deviations along two independent axes. */
  double[] shiftInSigmas(BurnSequence manoeuvre) {
    double[] change = sensitivity.change(manoeuvre);
    return planes == null ? times(inSigmas, change) : planes.shiftInSigmas(change);
  }

  /**
   * The risk after a manoeuvre.
   *
   * @param earliest no burn can come before this
   * @param refitted whether to fit the model again, over the whole window, even if fitted planes
   *     are available
   */
  Risk after(BurnSequence manoeuvre, AbsoluteDate earliest, boolean refitted) {
    List<double[]> pointing = new ArrayList<>();
    for (BurnSequence pointingError : manoeuvre.pointingErrors()) {
      double[] change = sensitivity.change(pointingError);
      pointing.add(combine(sigmaScale, change, 0, change));
    }
    var effect =
        new Effect(
            combine(1, sensitivity.change(manoeuvre), -1, included),
            sigmaScale * manoeuvre.sizeError(),
            pointing,
            null);
    try {
      if (planes != null && !refitted) {
        return planes.after(effect);
      }
      // To save time, the first scan looks only at half an orbit on either side of the riskiest
      // time. The confirmation covers the whole window.
      double half = refitted ? Constants.JULIAN_YEAR : encounter.period() / 2;
      AbsoluteDate riskiest = encounter.model().getDecidingResult().getApproachDate();
      AbsoluteDate from = Dates.earlier(riskiest, encounter.date()).shiftedBy(-half);
      BurnSequence earlier = manoeuvre.before(encounter.date());
      AbsoluteDate burnt = earlier.isEmpty() ? earliest : earlier.end();
      from = isAfter(burnt) ? Dates.later(burnt, from) : from;
      AbsoluteDate to = Dates.later(riskiest, encounter.date()).shiftedBy(half);
      return refit(onState(effect), encounter.window(from, to));
    } catch (OrekitException | MathRuntimeException e) {
      return Risk.FAILED;
    }
  }

  /** Turns an effect on the elements into one on the state, on its RTN axes. */
  private Effect onState(Effect effect) {
    EquinoctialElements now = EquinoctialElements.of(encounter.satellite().getOrbit());
    EquinoctialElements then = now.with(combine(1, now.values(), 1, effect.change()));
    return new Effect(
        combine(1, then.stateAfter(0), -1, now.stateAfter(0)),
        effect.sizeError(),
        effect.pointing().stream().map(change -> times(now.stateByElements(0), change)).toList(),
        null);
  }

  private Risk refit(Effect effect, Optional<TimeInterval> window) {
    List<Assessment> readings = encounter.model().getReadings();
    List<LinearizedRisk.Case> cases = new ArrayList<>();
    List<Likelihood> likelihoods = new ArrayList<>();
    for (int i = 0; i < readings.size(); i++) {
      Conjunction moved = encounter.after(readings.get(i).getReading(), dynamics, effect, window);
      likelihoods.add(readings.get(i).getModel().getLikelihood(moved));
      Fit fit = likelihoods.get(i).fit(criteria.get(i).distance()).get(0);
      cases.add(
          new LinearizedRisk.Case(criteria.get(i), fit.getPlane(), fit.getPlane(), fit.getRoot()));
    }
    return new LinearizedRisk(cases, likelihoods.get(0)::getEstimate);
  }
}
