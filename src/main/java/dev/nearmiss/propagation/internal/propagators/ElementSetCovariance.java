package dev.nearmiss.propagation.internal.propagators;

import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.internal.Figures;
import dev.nearmiss.internal.GrossErrors;
import dev.nearmiss.internal.Normal;
import dev.nearmiss.internal.dynamics.Matrices;
import dev.nearmiss.propagation.internal.arcs.Arc;
import dev.nearmiss.propagation.internal.arcs.LocalAxes;
import dev.nearmiss.propagation.internal.arcs.PredictionError;
import dev.nearmiss.propagation.internal.arcs.StateProvider;
import dev.nearmiss.propagation.internal.arcs.Uncertainty;
import dev.nearmiss.propagation.internal.propagators.ElementSetErrors.Regime;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.jspecify.annotations.Nullable;
import org.orekit.propagation.StateCovariance;
import org.orekit.propagation.analytical.tle.TLE;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;
import org.orekit.utils.PVCoordinates;

/**
 * The measured errors of an element set: a covariance, and the chance of a gross error that lies
 * outside it. The rates and their measurements are in docs/reference/element-errors.md.
 */
public final class ElementSetCovariance implements Uncertainty {
  /** The greatest age, in seconds, at which errors were measured. */
  private static final double OLDEST_MEASURED = 20 * Constants.JULIAN_DAY;

  /** With this many sets, a history shows how much an object's own burns move it. */
  private static final int ENOUGH_SETS = 5;

  /** The highest gross-error rate: that of a manoeuvring satellite in low orbit with no history. */
  private static final double UNPREDICTABLE = 0.4;

  /** The lowest gross-error rate of a set that contradicts its history. */
  private static final double CONTRADICTED = 0.2;

  /** Understating σ by this factor makes a test at the level 1e-4 one at about 1e-2. */
  private static final double WELL_BELOW = 1.5;

  private final StateProvider states;
  private final TLE tle;
  private final ElementSetErrors errors;
  private final History history;
  private final boolean mayBurn;

  /** A history, fitted when first needed, and so on the thread that screens the object. */
  private static final class History {
    private final Supplier<HistoryFit> fitting;
    private volatile @Nullable HistoryFit fit;

    History(Supplier<HistoryFit> fitting) {
      this.fitting = fitting;
    }

    /** Two threads may both compute the fit. That is harmless, since they get the same result. */
    HistoryFit fit() {
      HistoryFit found = fit;
      if (found == null) {
        found = fitting.get();
        fit = found;
      }
      return found;
    }
  }

  /** The errors of a set with no history, whose object may burn. */
  public ElementSetCovariance(StateProvider states, TLE tle) {
    this(states, tle, new ElementSetErrors(tle), new History(() -> HistoryFit.NONE), true);
  }

  private ElementSetCovariance(
      StateProvider states, TLE tle, ElementSetErrors errors, History history, boolean mayBurn) {
    this.states = states;
    this.tle = tle;
    this.errors = errors;
    this.history = history;
    this.mayBurn = mayBurn;
  }

  /** The same set's errors, fitted to its object's earlier sets, which come oldest first. */
  public ElementSetCovariance withHistory(Supplier<List<TLE>> earlier) {
    var fitted = new History(() -> HistoryFit.of(tle, earlier.get(), states.frame()));
    return new ElementSetCovariance(states, tle, errors, fitted, mayBurn);
  }

  public ElementSetCovariance withMayBurn(boolean may) {
    return new ElementSetCovariance(states, tle, errors, history, may);
  }

  /** Changes the measured errors of an arc, if it has any. */
  public static Arc change(Arc arc, UnaryOperator<ElementSetCovariance> change) {
    return arc.with(arc.uncertainty().withSource(errors -> change(errors, change)));
  }

  private static Uncertainty change(
      Uncertainty errors, UnaryOperator<ElementSetCovariance> change) {
    if (errors instanceof Overridden own) {
      return new Overridden(own.assumed, own.sigmas, change.apply(own.measured));
    }
    return errors instanceof ElementSetCovariance measured ? change.apply(measured) : errors;
  }

  /** The radial, in-track and cross-track standard deviations at a date and a speed in m/s. */
  public double[] sigmas(AbsoluteDate date, double speed) {
    double[] sigmas = errors.sigmas(date.durationFrom(tle), speed, history.fit().factors());
    double[] limits = limits(speed);
    Arrays.setAll(sigmas, i -> Math.min(sigmas[i], limits[i]));
    return sigmas;
  }

  /**
   * The caps on the standard deviations. An object that is decaying or raising its orbit can be
   * anywhere along it, and so large a covariance would make every orbit crossing a conjunction. The
   * in-track cap is a quarter of the largest error that a screening searches.
   */
  private double[] limits(double speed) {
    double across = 1e-3 * errors.meanSpeed() / tle.getMeanMotion();
    return new double[] {across, GrossErrors.FARTHEST / 4 * speed / tle.getMeanMotion(), across};
  }

  @Override
  public boolean isMeasured() {
    return true;
  }

  @Override
  public Vector3D measuredSigmas(AbsoluteDate date) {
    return new Vector3D(sigmas(date, errors.greatestSpeed()));
  }

  @Override
  public double ceiling(AbsoluteDate from, AbsoluteDate to) {
    return Math.max(measuredSigmas(from).getNormInf(), measuredSigmas(to).getNormInf());
  }

  /**
   * The covariance is the sum of six independent errors, one for each row below. The first is the
   * in-track error. It is an error of timing, so it also changes the velocity by gravity times the
   * delay, and the curved model can follow it round the orbit. The radial and cross-track errors
   * oscillate once per orbit, so each has one row for the position and one for the velocity. The
   * last row is the error of the period, which makes the timing drift.
   */
  @Override
  public StateCovariance at(AbsoluteDate date) {
    PVCoordinates pv = states.at(date);
    double radius = pv.getPosition().getNorm();
    double speed = pv.getVelocity().getNorm();
    double sin = pv.getPosition().dotProduct(pv.getVelocity()) / (radius * speed);
    double cos = pv.getMomentum().getNorm() / (radius * speed);
    double gravity = Constants.WGS84_EARTH_MU / (radius * radius);
    double rate = Math.sqrt(gravity / radius);
    double[] sigmas = sigmas(date, speed);
    double r = sigmas[0];
    double t = sigmas[1];
    double n = sigmas[2];
    // With the same period, an object that is one radial sigma higher is slower by this much.
    double slower = gravity * cos * r / speed;
    double drift = driftRate(date) * errors.meanSpeed() / (3 * speed);
    double[][] modes = {
      {t * sin, t * cos, 0, -gravity * t / speed, 0, 0},
      {r * cos, -r * sin, 0, -slower * sin, -slower * cos, 0},
      {0, 0, 0, rate * r * cos, -rate * r * sin, 0},
      {0, 0, n, 0, 0, 0},
      {0, 0, 0, 0, 0, rate * n},
      {0, 0, 0, drift * sin, drift * cos, 0}
    };
    double[][] matrix = Matrices.times(Matrices.transpose(modes), modes);
    return LocalAxes.covariance(new Array2DRowRealMatrix(matrix, false), date);
  }

  /** How fast the in-track error grows, in m/s. */
  private double driftRate(AbsoluteDate date) {
    double age = Math.abs(date.durationFrom(tle));
    double now = errors.growth(age, errors.meanSpeed())[1];
    double later = errors.growth(age + 3600, errors.meanSpeed())[1];
    // An error δa of the semi-major axis drifts at 1.5 n δa, and is a radial error too.
    double fastest = 1.5 * tle.getMeanMotion() * limits(errors.meanSpeed())[0];
    return Math.min(fastest, history.fit().factors()[1] * (later - now) / 3600);
  }

  /** The measured rate, plus the probability that is lost where a standard deviation is capped. */
  @Override
  public double grossErrorRate(AbsoluteDate date) {
    double speed = errors.meanSpeed();
    double[] sigmas = errors.sigmas(date.durationFrom(tle), speed, history.fit().factors());
    double[] limits = limits(speed);
    double excess = 0;
    for (int i = 0; i < 3; i++) {
      excess += totalVariation(sigmas[i] / limits[i]);
    }
    if (excess == 0) {
      return measuredRate(date);
    }
    double rate = measuredRate(date) + excess;
    return Math.min(1, Math.ceil(100 * rate) / 100);
  }

  /**
   * The most by which any probability can be understated when the true σ is {@code ratio} times the
   * assumed one. It is the total variation distance of the two normal distributions: the difference
   * of their tails beyond the points where their densities cross.
   */
  private static double totalVariation(double ratio) {
    if (ratio < 1 + 1e-6) {
      return 0;
    }
    double crossing = Math.sqrt(2 * Math.log(ratio) / (1 - 1 / (ratio * ratio)));
    return 2 * (Normal.tail(crossing / ratio) - Normal.tail(crossing));
  }

  private double measuredRate(AbsoluteDate date) {
    if (Math.abs(date.durationFrom(tle)) > OLDEST_MEASURED) {
      return UNPREDICTABLE;
    }
    boolean low = errors.regime() == Regime.LOW;
    double usual;
    if (!mayBurn) {
      usual = low ? 0.003 : GrossErrors.WITHOUT_BURNS;
    } else if (history.fit().sets() >= ENOUGH_SETS) {
      usual = 0.06;
    } else {
      usual = low || errors.regime() == Regime.ECCENTRIC ? UNPREDICTABLE : 0.1;
    }
    return history.fit().contradiction() == null ? usual : Math.max(usual, CONTRADICTED);
  }

  @Override
  public ObjectState qualify(ObjectState state) {
    return warnIfContradicted(state).withGrossErrorRate(grossErrorRate(state.getDate()));
  }

  private ObjectState warnIfContradicted(ObjectState state) {
    PredictionError step = history.fit().contradiction();
    return step == null
        ? state
        : state.withWarning(
            Warning.of(
                Warning.Code.CONTRADICTS_HISTORY,
                "has an element set that lies "
                    + Figures.metres(new Vector3D(step.toArray()).getNorm())
                    + " from where the set before it predicted, which is far more than usual. It"
                    + " may have manoeuvred, or the set may be wrong."));
  }

  /**
   * Standard deviations that the user assumed for an element set, in place of the measured ones.
   * They have no gross-error rate. A state gets a warning if they are well below the measured
   * errors.
   */
  public record Overridden(Uncertainty assumed, Vector3D sigmas, ElementSetCovariance measured)
      implements Uncertainty {
    @Override
    public StateCovariance at(AbsoluteDate date) {
      return assumed.at(date);
    }

    @Override
    public boolean isAssumed() {
      return true;
    }

    @Override
    public double ceiling(AbsoluteDate from, AbsoluteDate to) {
      return assumed.ceiling(from, to);
    }

    /** Whether the measured error at a date is well above the assumed one, on any axis. */
    public boolean isTooSmall(AbsoluteDate date) {
      double[] found = measured.sigmas(date, measured.errors.meanSpeed());
      return found[0] >= WELL_BELOW * sigmas.getX()
          || found[1] >= WELL_BELOW * sigmas.getY()
          || found[2] >= WELL_BELOW * sigmas.getZ();
    }

    @Override
    public ObjectState qualify(ObjectState state) {
      ObjectState warned = measured.warnIfContradicted(state);
      if (!isTooSmall(state.getDate())) {
        return warned;
      }
      double[] floor = measured.errors.floor();
      return warned.withWarning(
          Warning.of(
              Warning.Code.SIGMAS_TOO_SMALL,
              "has assumed standard deviations well below the measured errors of element sets, so"
                  + " CLEAR cannot be relied on. In such an orbit those start at "
                  + Math.round(floor[0])
                  + " m radial, "
                  + Math.round(floor[1])
                  + " m in-track and "
                  + Math.round(floor[2])
                  + " m cross-track, and grow with age and drag."));
    }
  }
}
