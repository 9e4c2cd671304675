package dev.nearmiss;

import dev.nearmiss.encounter.Warning.Code;
import dev.nearmiss.internal.Figures;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.orekit.time.AbsoluteDate;

/**
 * The chances of each verdict at a later deadline, once more tracking has come in.
 *
 * <p>Each object's in-track standard deviation is taken to fall with the 1.2th power of the time
 * left to TCA, except that three secondaries in ten get no new tracking. The later miss scatters
 * around today's, with the covariance that the tracking removes. These are a model's chances, which
 * have not been checked on real series of messages. Use them to decide what to look at first, never
 * whether to manoeuvre.
 */
public final class Forecast {
  /** Both figures were fitted to 138 pairs of messages in ESA's Kelvins table. */
  private static final double SHRINKING_POWER = 1.2;

  private static final double UNTRACKED_SHARE = 0.3;

  /**
   * These warnings allow a clear verdict, but cast too much doubt on the covariance for a forecast.
   */
  private static final Set<Code> DOUBTS =
      EnumSet.of(
          Code.ASSUMED_COVARIANCE,
          Code.INVALID_VELOCITY_COVARIANCE,
          Code.PARAMETERS_OMITTED,
          Code.SIMULATION_DISAGREES);

  private final double highRisk;
  private final double clear;

  private Forecast(double highRisk, double clear) {
    this.highRisk = highRisk;
    this.clear = clear;
  }

  static Optional<Forecast> of(Outcome today, AbsoluteDate created, AbsoluteDate deadline) {
    double leadNow = today.conjunction().getDate().durationFrom(created);
    double leadThen = today.conjunction().getDate().durationFrom(deadline);
    if (!(leadThen > 0 && leadThen < leadNow && Double.isFinite(leadNow))
        || !today.clearable()
        || today.warnings().stream().anyMatch(w -> DOUBTS.contains(w.getCode()))) {
      return Optional.empty();
    }
    double factor = Math.pow(leadThen / leadNow, SHRINKING_POWER);
    return LaterEstimate.today(today)
        .map(
            estimate -> {
              var tracked = estimate.after(factor, factor).chances(today.check());
              var untracked = estimate.after(factor, 1).chances(today.check());
              return new Forecast(
                  mix(tracked.highRisk(), untracked.highRisk()),
                  mix(tracked.clear(), untracked.clear()));
            });
  }

  private static double mix(double tracked, double untracked) {
    return Math.min(1, (1 - UNTRACKED_SHARE) * tracked + UNTRACKED_SHARE * untracked);
  }

  /** {@return the chance, from 0 to 1, that the verdict at the deadline is high risk} */
  public double getHighRisk() {
    return highRisk;
  }

  /** {@return the chance, from 0 to 1, that the verdict at the deadline is clear} */
  public double getClear() {
    return clear;
  }

  @Override
  public String toString() {
    return "HIGH_RISK " + Figures.chance(highRisk) + ", CLEAR " + Figures.chance(clear);
  }
}
