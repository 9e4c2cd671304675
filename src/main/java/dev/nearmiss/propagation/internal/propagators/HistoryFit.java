package dev.nearmiss.propagation.internal.propagators;

import dev.nearmiss.internal.dynamics.StateVectors;
import dev.nearmiss.propagation.internal.arcs.PredictionError;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.exception.MathRuntimeException;
import org.jspecify.annotations.Nullable;
import org.orekit.errors.OrekitException;
import org.orekit.frames.Frame;
import org.orekit.propagation.analytical.tle.TLE;
import org.orekit.propagation.analytical.tle.TLEPropagator;
import org.orekit.time.AbsoluteDate;

/**
 * One object's own errors, as factors on those of {@link ElementSetErrors}. They are found by
 * predicting each of its element sets from the ones before it.
 */
final class HistoryFit {
  /** The fit of a set with no earlier ones. */
  static final HistoryFit NONE = new HistoryFit(new double[] {1, 1, 1}, 1, null);

  /** Each set is predicted from at most this many earlier ones, which bounds the cost. */
  private static final int PREDECESSORS = 8;

  private final double[] factors;
  private final int sets;
  private final @Nullable PredictionError contradiction;

  private HistoryFit(double[] factors, int sets, @Nullable PredictionError contradiction) {
    this.factors = factors;
    this.sets = sets;
    this.contradiction = contradiction;
  }

  /** An element set with its propagator and its modelled errors. */
  private record Predictor(TLE tle, TLEPropagator propagator, ElementSetErrors errors) {}

  /** The sums of the squared differences, each divided by the model's variance. */
  private static final class Sums {
    final double[] squares = new double[3];
    int comparisons;
    int sets = 1;

    void add(PredictionError error, double[] expected) {
      double[] found = error.toArray();
      for (int i = 0; i < 3; i++) {
        squares[i] += found[i] * found[i] / (expected[i] * expected[i]);
      }
      comparisons++;
    }

    /**
     * The factors on the model's sigmas. The model has the weight of two sets, so a short history
     * changes it little. No factor is below 0.7 in low orbit or below 1 elsewhere, because lower
     * limits missed too many real errors.
     */
    double[] factors(ElementSetErrors errors) {
      double least = errors.regime() == ElementSetErrors.Regime.LOW ? 0.7 : 1;
      double weight = (sets - 1.0) / (sets + 1);
      double[] factors = new double[3];
      for (int i = 0; i < 3; i++) {
        double meanSquare = squares[i] / Math.max(1, comparisons);
        factors[i] = Math.max(least, Math.sqrt(weight * meanSquare + 1 - weight));
      }
      return factors;
    }
  }

  /**
   * Fits a set's errors. An earlier set that SGP4 cannot propagate is left out.
   *
   * @param earlier the same object's earlier sets, the oldest first
   */
  static HistoryFit of(TLE newest, List<TLE> earlier, Frame teme) {
    if (earlier.isEmpty()) {
      return NONE;
    }
    List<Predictor> before = new ArrayList<>();
    var sums = new Sums();
    for (TLE tle : earlier) {
      Predictor set = predictor(tle, teme);
      if (set != null) {
        compare(set, before, sums);
        before.add(set);
      }
    }
    Predictor latest = predictor(newest, teme);
    if (latest == null || before.isEmpty()) {
      return NONE;
    }
    Predictor previous = before.get(before.size() - 1);
    double[] usual = sums.factors(previous.errors);
    PredictionError step = compare(latest, before, sums);
    double age = newest.getDate().durationFrom(previous.tle);
    boolean contradicts =
        step != null
            && step.squaredDistance(previous.errors.sigmas(age, step.speed(), usual))
                > PredictionError.GROSS;
    return new HistoryFit(sums.factors(latest.errors), sums.sets, contradicts ? step : null);
  }

  private static @Nullable Predictor predictor(TLE tle, Frame teme) {
    try {
      return new Predictor(
          tle, TLEPropagator.selectExtrapolator(tle, teme), new ElementSetErrors(tle));
    } catch (OrekitException | MathRuntimeException e) {
      return null;
    }
  }

  /**
   * Adds to the sums a set's differences from its predecessors. Returns the difference from the
   * latest predecessor, or null if that could not be computed.
   */
  private static @Nullable PredictionError compare(
      Predictor later, List<Predictor> before, Sums sums) {
    PredictionError last = null;
    int known = sums.comparisons;
    for (Predictor older :
        before.subList(Math.max(0, before.size() - PREDECESSORS), before.size())) {
      // Epochs lie at the ascending node, so compare at dates spread round the orbit.
      double phase = PredictionError.sampleFraction(sums.comparisons + 1) - 0.5;
      AbsoluteDate date =
          later.tle.getDate().shiftedBy(phase * 2 * Math.PI / later.tle.getMeanMotion());
      last = difference(older, later, date);
      if (last != null) {
        sums.add(last, older.errors.growth(date.durationFrom(older.tle), last.speed()));
      }
    }
    sums.sets += sums.comparisons > known ? 1 : 0;
    return last;
  }

  private static @Nullable PredictionError difference(
      Predictor older, Predictor later, AbsoluteDate date) {
    try {
      return PredictionError.of(
          seconds ->
              StateVectors.aboveGround(older.propagator.getPVCoordinates(date.shiftedBy(seconds))),
          StateVectors.aboveGround(later.propagator.getPVCoordinates(date)).getPosition());
    } catch (OrekitException | MathRuntimeException e) {
      return null;
    }
  }

  /** The radial, in-track and cross-track factors. The caller must not change them. */
  double[] factors() {
    return factors;
  }

  /** How many sets were compared, counting the newest. */
  int sets() {
    return sets;
  }

  /** The newest set's difference from the one before, if the history makes that a gross error. */
  @Nullable PredictionError contradiction() {
    return contradiction;
  }
}
