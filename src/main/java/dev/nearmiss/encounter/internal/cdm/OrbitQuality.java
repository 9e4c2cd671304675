package dev.nearmiss.encounter.internal.cdm;

import dev.nearmiss.encounter.ObjectDetails;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.internal.Figures;
import dev.nearmiss.internal.text.Field;
import dev.nearmiss.internal.text.KeyBlock;
import dev.nearmiss.internal.text.Numeral;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;

/** The checks of an orbit's fit that NASA's CARA applies. A missing or illegible field passes. */
final class OrbitQuality {
  private static final double LEAST_ACCEPTED = 80;

  /** The age of the tracking is checked only in messages created within this many days of TCA. */
  private static final double NEAR = 3;

  /**
   * Above these energy dissipation rates, in W/kg, the age limit falls from 10 days to 5 and to 3.
   */
  private static final double SOME_DRAG = 0.0006;

  private static final double MUCH_DRAG = 0.009;

  private OrbitQuality() {}

  /** Adds a warning for a placeholder covariance, and for each check of the fit that fails. */
  static ObjectState checkFit(ObjectState given, KeyBlock object) {
    ObjectState state = given;
    for (Field method : object.all("COVARIANCE_METHOD")) {
      // Nearmiss writes DEFAULT for a covariance that the user stated, and says so in a comment.
      if (method.text().equalsIgnoreCase("DEFAULT") && !object.has(CommentKeys.COVARIANCE)) {
        state =
            state.withWarning(
                Warning.of(
                    Warning.Code.PLACEHOLDER_COVARIANCE,
                    "has COVARIANCE_METHOD = DEFAULT, so its covariance is an arbitrary value."));
      }
    }
    double rms = number(object, "WEIGHTED_RMS", "");
    ObjectDetails.Type type = state.getDetails().getType().orElse(ObjectDetails.Type.UNKNOWN);
    boolean payload = type == ObjectDetails.Type.PAYLOAD;
    boolean rocket = type == ObjectDetails.Type.ROCKET_BODY;
    if (rms >= (payload ? 1.5 : rocket ? 2 : 5)) {
      String limit =
          payload
              ? "1.5 for a payload"
              : rocket ? "2 for a rocket body" : "5 for debris or an unknown type";
      state =
          warn(
              state,
              "has WEIGHTED_RMS = "
                  + Figures.plain(rms)
                  + ", not under the limit of "
                  + limit
                  + ".");
    }
    double accepted = number(object, "RESIDUALS_ACCEPTED", "%");
    // LeoLabs writes zero where it gives no figure.
    if (accepted > 0 && accepted < LEAST_ACCEPTED) {
      state = warn(state, "has RESIDUALS_ACCEPTED = " + accepted + "%, under the limit of 80%.");
    }
    return state;
  }

  /** Adds a warning if a message from the last days before TCA rests on old tracking. */
  static ObjectState checkAge(ObjectState state, KeyBlock object, @Nullable AbsoluteDate created) {
    if (created == null || state.getDate().durationFrom(created) > NEAR * Constants.JULIAN_DAY) {
      return state;
    }
    double age = state.getDataAge().orElse(0) / Constants.JULIAN_DAY;
    double rate = number(object, "SEDR", "W/kg");
    int limit = rate > MUCH_DRAG ? 3 : rate > SOME_DRAG ? 5 : 10;
    return age >= limit
        ? warn(
            state,
            "has TIME_LASTOB_END "
                + Figures.plain(age)
                + " days before TCA, not under the limit of "
                + limit
                + " days"
                + (Double.isNaN(rate) ? "." : " for SEDR = " + Figures.plain(rate) + " W/kg."))
        : state;
  }

  private static ObjectState warn(ObjectState state, String predicate) {
    return state.withWarning(Warning.of(Warning.Code.ORBIT_QUALITY, predicate));
  }

  /** Returns a value, or NaN if it is absent, illegible or in another unit. */
  private static double number(KeyBlock object, String key, String unit) {
    Numeral numeral = object.has(key) ? Numeral.parse(object.get(key).text()) : null;
    if (numeral == null || !Double.isFinite(numeral.value())) {
      return Double.NaN;
    }
    String rest = numeral.rest();
    return rest.isEmpty() || rest.equalsIgnoreCase(unit) || rest.equalsIgnoreCase("[" + unit + "]")
        ? numeral.value()
        : Double.NaN;
  }
}
