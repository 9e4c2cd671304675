package dev.nearmiss.encounter.internal.cdm;

import dev.nearmiss.encounter.ObjectDetails;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.Check;
import dev.nearmiss.internal.Identity;
import dev.nearmiss.internal.text.Field;
import dev.nearmiss.internal.text.KeyBlock;
import dev.nearmiss.internal.text.Measure;
import dev.nearmiss.internal.text.Numeral;
import dev.nearmiss.internal.text.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.jspecify.annotations.Nullable;
import org.orekit.frames.LOFType;
import org.orekit.orbits.OrbitType;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.StateCovariance;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.TimeStampedPVCoordinates;

/** Builds one object's state, details and warnings from its section of a CDM. */
public final class ObjectInterpreter {
  /** In m/s: nine times the escape speed. A state in metres, read as kilometres, is far above. */
  private static final double FASTEST = 1e5;

  /**
   * Variances below these, in m² and m²/s², are what rounding leaves of a zero, with either sign.
   * They are the squares of a micrometre and of a nanometre a second.
   */
  private static final double[] ROUNDED_ZERO = {1e-12, 1e-18};

  private static final List<String> CONTACT =
      List.of("OPERATOR_CONTACT_POSITION", "OPERATOR_PHONE", "OPERATOR_EMAIL");

  private static final List<String> SCALE_FACTORS =
      List.of("CSCALE_FACTOR_MIN", "CSCALE_FACTOR", "CSCALE_FACTOR_MAX", CommentKeys.SCALE_FACTOR);

  private ObjectInterpreter() {}

  /** Builds the state at TCA. The creation date serves to check the age of the tracking. */
  public static ObjectState state(
      KeyBlock object, ParsedCdm.State numbers, AbsoluteDate tca, @Nullable AbsoluteDate created) {
    if (object.has("ORBIT_CENTER")) {
      Field center = object.single("ORBIT_CENTER");
      if (!center.text().equalsIgnoreCase("EARTH")) {
        throw object.refusal(center, "must be EARTH, but is " + Text.quote(center.text()));
      }
    }
    ObjectState state = estimate(object, numbers, tca);
    String id = object.label("OBJECT_DESIGNATOR");
    String name = object.label("OBJECT_NAME");
    state = id == null ? state : state.withId(withoutPoint(id));
    state = name == null ? state : state.withName(name);
    state = state.withDetails(details(object, numbers.lastObservation()));
    state = withScaleFactors(withDragError(state, object), object);
    state = OwnComments.addTo(OrbitQuality.checkFit(state, object), object);
    return OrbitQuality.checkAge(state, object, created);
  }

  private static ObjectState estimate(KeyBlock object, ParsedCdm.State numbers, AbsoluteDate tca) {
    double speed = numbers.coordinates().getVelocity().getNorm();
    if (speed > FASTEST) {
      throw object.refusal(
          object.get("X_DOT", ""),
          String.format(
              Locale.ROOT,
              "gives a speed of %.4g km/s, too fast for a satellite; a state is in km and km/s"
                  + " unless it has units such as [m] and [m/s]",
              speed / 1000));
    }
    List<String> keys = numbers.covarianceFrame() == null ? StateKeys.RTN : StateKeys.XYZ;
    double[][] entries = numbers.covariance();
    for (int i = 0; i < 6; i++) {
      if (Math.abs(entries[i][i]) < ROUNDED_ZERO[i / 3]) {
        clearRoundedRow(entries, i);
      } else if (entries[i][i] < 0) {
        Field field = object.get(keys.get(StateKeys.index(i, i)), Double.toString(entries[i][i]));
        throw object.refusal(field, "is a negative variance: " + Text.quote(field.text()));
      }
    }
    var matrix = new Array2DRowRealMatrix(entries, false);
    try {
      return ObjectState.of(
          new TimeStampedPVCoordinates(tca, numbers.coordinates()),
          numbers.frame(),
          numbers.covarianceFrame() == null
              ? new StateCovariance(matrix, tca, LOFType.QSW_INERTIAL)
              : new StateCovariance(
                  matrix,
                  tca,
                  numbers.covarianceFrame(),
                  OrbitType.CARTESIAN,
                  PositionAngleType.MEAN));
    } catch (NearmissException e) {
      String fault = e.getMessage(Locale.ROOT);
      if (e.getCause() instanceof Check.BadEntry bad) {
        Field entry = object.get(keys.get(StateKeys.index(bad.row, bad.column)), "");
        fault = bad.describe(entry.key() + (entry.line() == 0 ? "" : " on line " + entry.line()));
      }
      throw new NearmissException(object.object() + ": " + fault, e);
    }
  }

  /** Zeroes a variance that is a rounded zero, and each covariance in its row that is as small. */
  private static void clearRoundedRow(double[][] entries, int row) {
    double zero = ROUNDED_ZERO[row / 3];
    for (int j = 0; j < 6; j++) {
      double other = Math.max(entries[j][j], ROUNDED_ZERO[j / 3]);
      if (entries[row][j] * entries[row][j] <= zero * other) {
        entries[row][j] = 0;
        entries[j][row] = 0;
      }
    }
  }

  /**
   * Turns 12345.0 into 12345. Table libraries write that when they take a column for real numbers.
   */
  public static String withoutPoint(String id) {
    return id.endsWith(".0") && id.matches("\\d+\\.0") ? id.substring(0, id.length() - 2) : id;
  }

  /** Reads what describes an object. What is illegible is taken as not stated. */
  private static ObjectDetails details(KeyBlock object, @Nullable AbsoluteDate lastObservation) {
    // Each call copies the details, so none is made for a value that is not stated.
    ObjectDetails details = withOperator(ObjectDetails.NONE, object);
    String type = stated(object, "OBJECT_TYPE");
    details = type == null ? details : details.withType(ObjectDetails.Type.of(type));
    Boolean manoeuvrable = manoeuvrable(object);
    details = manoeuvrable == null ? details : details.withManoeuvrable(manoeuvrable);
    String number = unlessPlaceholder(object, CommentKeys.NORAD_ID);
    details =
        details.withOtherIds(
            number == null ? null : withoutPoint(number),
            unlessPlaceholder(object, "INTERNATIONAL_DESIGNATOR"));
    String ephemeris = unlessPlaceholder(object, "EPHEMERIS_NAME");
    details = ephemeris == null ? details : details.withEphemerisName(ephemeris);
    details = lastObservation == null ? details : details.withLastObservation(lastObservation);
    double radius = RadiusRule.ofObject(object);
    return radius > 0 ? details.withRadius(radius) : details;
  }

  /** Adds the operator and its contact, with the keywords that a written message repeats. */
  private static ObjectDetails withOperator(ObjectDetails given, KeyBlock object) {
    String catalogue = object.label("CATALOG_NAME");
    Map<String, String> keywords = catalogue == null ? Map.of() : Map.of("CATALOG_NAME", catalogue);
    List<String> parts = new ArrayList<>(0);
    for (int i = 0; i < CONTACT.size(); i++) {
      String part = unlessPlaceholder(object, CONTACT.get(i));
      if (part != null) {
        keywords = parts.isEmpty() ? new HashMap<>(keywords) : keywords;
        keywords.put(CONTACT.get(i), part);
        parts.add(part);
      }
    }
    String contact = parts.isEmpty() ? null : String.join(", ", new LinkedHashSet<>(parts));
    String operator = unlessPlaceholder(object, "OPERATOR_ORGANIZATION");
    ObjectDetails details = given.withKeywords(keywords);
    return operator == null && contact == null ? details : details.withOperator(operator, contact);
  }

  /** The text under a key, or null if it is absent, empty, NaN or the like. */
  private static @Nullable String stated(KeyBlock object, String key) {
    Field field = object.find(key);
    return field == null || field.isBlank() ? null : Text.normalize(field.text());
  }

  private static @Nullable String unlessPlaceholder(KeyBlock object, String key) {
    return Identity.unlessPlaceholder(stated(object, key));
  }

  private static @Nullable Boolean manoeuvrable(KeyBlock object) {
    return switch (Objects.toString(object.label("MANEUVERABLE")).toUpperCase(Locale.ROOT)) {
      case "YES", "Y", "TRUE" -> true;
      case "NO", "N", "FALSE" -> false;
      default -> null;
    };
  }

  /** Adds the error from the forecast of atmospheric density, or a warning if that is unusable. */
  private static ObjectState withDragError(ObjectState state, KeyBlock object) {
    if (!object.has(CommentKeys.DENSITY)
        && !object.has(CommentKeys.DRAG_POSITION)
        && !object.has(CommentKeys.DRAG_VELOCITY)) {
      return state;
    }
    try {
      Field density = object.single(CommentKeys.DENSITY);
      double sigma = Numeral.fraction(density.text());
      if (!(sigma >= 0)) {
        throw object.refusal(density, "must be a fraction, but is " + Text.quote(density.text()));
      }
      return state.withDragError(
          new PVCoordinates(
              Quantities.vector(object, CommentKeys.DRAG_POSITION, Measure.DISTANCE)
                  .scalarMultiply(sigma),
              Quantities.vector(object, CommentKeys.DRAG_VELOCITY, Measure.SPEED)
                  .scalarMultiply(sigma)));
    } catch (NearmissException e) {
      return state.withWarning(
          Warning.of(
              Warning.Code.DRAG_ERROR_IGNORED,
              Text.oneLine("states a drag error that is left out: " + e.getMessage() + ".")));
    }
  }

  /**
   * Adds each stated scale factor as another reading. A message does not say whether the factor is
   * for the standard deviations or for the variances, and either can be the worse, so both are
   * tried.
   */
  private static ObjectState withScaleFactors(ObjectState given, KeyBlock object) {
    ObjectState state = given;
    for (String key : SCALE_FACTORS) {
      for (Field field : object.all(key)) {
        double factor = field.isBlank() ? 1 : Numeral.fraction(field.text());
        if (!(factor >= 0 && factor <= 1e12)) {
          throw object.refusal(
              field, "must be a positive number, but is " + Text.quote(field.text()));
        }
        // Providers write zero for a value that they do not give.
        if (factor != 1 && factor != 0) {
          state =
              state.withAlternativeSigmaScale(Math.sqrt(factor)).withAlternativeSigmaScale(factor);
        }
      }
    }
    return state;
  }
}
