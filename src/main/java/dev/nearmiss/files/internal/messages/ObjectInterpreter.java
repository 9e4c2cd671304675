package dev.nearmiss.files.internal.messages;

import dev.nearmiss.encounter.ObjectDetails;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.internal.data.FrameNames;
import dev.nearmiss.internal.Check;
import dev.nearmiss.internal.Identity;
import dev.nearmiss.internal.text.DateText;
import dev.nearmiss.internal.text.Field;
import dev.nearmiss.internal.text.KeyBlock;
import dev.nearmiss.internal.text.Measure;
import dev.nearmiss.internal.text.Numeral;
import dev.nearmiss.internal.text.Text;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.jspecify.annotations.Nullable;
import org.orekit.data.DataContext;
import org.orekit.frames.Frame;
import org.orekit.frames.LOFType;
import org.orekit.orbits.OrbitType;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.StateCovariance;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.TimeStampedPVCoordinates;

/** Makes an object's state out of its fields. */
final class ObjectInterpreter {
  /** In m/s: nine times the escape speed. A state in metres, read as kilometres, is far above. */
  private static final double FASTEST = 1e5;

  private final KeyBlock object;
  private final Quantities quantities;
  private final DataContext context;

  ObjectInterpreter(KeyBlock object, Quantities quantities, DataContext context) {
    this.object = object;
    this.quantities = quantities;
    this.context = context;
  }

  ObjectState state(AbsoluteDate tca) {
    if (object.has("ORBIT_CENTER")) {
      Field center = object.single("ORBIT_CENTER");
      if (!center.text().equalsIgnoreCase("EARTH")) {
        throw object.refusal(center, "must be EARTH, but is " + Text.quote(center.text()));
      }
    }
    if (!StateKeys.hasAny(object, StateKeys.STATE)) {
      throw new NearmissException(object.object() + " has no state vector (X to Z_DOT)");
    }
    var pv =
        new TimeStampedPVCoordinates(tca, vector(0, Measure.POSITION), vector(3, Measure.VELOCITY));
    checkSpeed(pv.getVelocity().getNorm());
    List<String> keys = StateKeys.covarianceKeys(object);
    RealMatrix matrix = covariance(keys);
    Frame frame = frame("REF_FRAME");
    StateCovariance covariance =
        keys.equals(StateKeys.RTN)
            ? new StateCovariance(matrix, tca, LOFType.QSW_INERTIAL)
            : new StateCovariance(
                matrix,
                tca,
                frame("ALT_COV_REF_FRAME"),
                OrbitType.CARTESIAN,
                PositionAngleType.MEAN);
    ObjectState state;
    try {
      state = ObjectState.of(pv, frame, covariance);
    } catch (NearmissException e) {
      String fault =
          e.getCause() instanceof Check.BadEntry bad
              ? bad.describe(nameEntry(keys, bad.row, bad.column))
              : e.getMessage(Locale.ROOT);
      throw new NearmissException(object.object() + ": " + fault, e);
    }
    String id = object.label("OBJECT_DESIGNATOR");
    String name = object.label("OBJECT_NAME");
    state = id == null ? state : state.withId(withoutPoint(id));
    state = name == null ? state : state.withName(name);
    String last = object.label("TIME_LASTOB_END");
    state =
        state.withDetails(
            details(
                object,
                last == null ? null : DateText.parse(last, context.getTimeScales().getUTC())));
    return OwnComments.addTo(OrbitQuality.checkFit(DragError.addTo(state, object), object), object);
  }

  /** Reads what describes an object. What is illegible is taken as not stated. */
  static ObjectDetails details(KeyBlock object, @Nullable AbsoluteDate lastObservation) {
    String type = object.has("OBJECT_TYPE") ? object.label("OBJECT_TYPE") : null;
    String number = meant(object, CommentKeys.NORAD_ID);
    Set<String> contact = new LinkedHashSet<>();
    for (String key : List.of("OPERATOR_CONTACT_POSITION", "OPERATOR_PHONE", "OPERATOR_EMAIL")) {
      String part = meant(object, key);
      if (part != null) {
        contact.add(part);
      }
    }
    ObjectDetails details =
        ObjectDetails.NONE
            .withType(type == null ? null : ObjectDetails.Type.of(type))
            .withManoeuvrable(manoeuvrable(object))
            .withOperator(
                meant(object, "OPERATOR_ORGANIZATION"),
                contact.isEmpty() ? null : String.join(", ", contact))
            .withLastObservation(lastObservation)
            .withOtherIds(
                number == null ? null : withoutPoint(number),
                meant(object, "INTERNATIONAL_DESIGNATOR"))
            .withEphemerisName(meant(object, "EPHEMERIS_NAME"));
    double radius = RadiusRule.ofObject(object);
    return radius > 0 ? details.withRadius(radius) : details;
  }

  private static @Nullable String meant(KeyBlock object, String key) {
    return object.has(key) ? Identity.meant(object.label(key)) : null;
  }

  private static @Nullable Boolean manoeuvrable(KeyBlock object) {
    return switch (Objects.toString(object.label("MANEUVERABLE")).toUpperCase(Locale.ROOT)) {
      case "YES", "Y", "TRUE" -> true;
      case "NO", "N", "FALSE" -> false;
      default -> null;
    };
  }

  /** Returns the rounding of a state that has been read. */
  LastDigits rounding() {
    var numbers = new Numeral[6];
    double[] units = new double[6];
    for (int i = 0; i < 6; i++) {
      Field field = object.get(StateKeys.STATE.get(i));
      numbers[i] = Objects.requireNonNull(Numeral.parse(field.text()));
      units[i] =
          Quantities.scale(
              object, field, numbers[i].rest(), i < 3 ? Measure.POSITION : Measure.VELOCITY);
    }
    return LastDigits.of(numbers, units);
  }

  private void checkSpeed(double speed) {
    if (speed > FASTEST) {
      throw object.refusal(
          object.get("X_DOT"),
          String.format(
              Locale.ROOT,
              "gives a speed of %.4g km/s, too fast for a satellite; a state is in km and km/s"
                  + " unless it has units such as [m] and [m/s]",
              speed / 1000));
    }
  }

  /** A table library that takes catalogue numbers for reals writes 12345 as 12345.0. */
  private static String withoutPoint(String id) {
    return id.endsWith(".0") && id.matches("\\d+\\.0") ? id.substring(0, id.length() - 2) : id;
  }

  private Vector3D vector(int first, Measure measure) {
    return new Vector3D(
        quantities.get(object, StateKeys.STATE.get(first), measure),
        quantities.get(object, StateKeys.STATE.get(first + 1), measure),
        quantities.get(object, StateKeys.STATE.get(first + 2), measure));
  }

  /** Reads the 6×6 matrix, with zeros for a velocity covariance that is wholly absent. */
  private RealMatrix covariance(List<String> keys) {
    if (!StateKeys.hasAny(object, keys)) {
      throw new NearmissException(
          object.object()
              + " has no position covariance (CR_R to CN_N)"
              + (object.has("CSIG3EIGVEC3") ? "; CSIG3EIGVEC3 is not read in its place" : ""));
    }
    int size = StateKeys.hasVelocityCovariance(object) ? 6 : 3;
    double[][] matrix = new double[6][6];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        String key = keys.get(index(i, j));
        if (i >= 3 && object.all(key).isEmpty()) {
          throw new NearmissException(
              object.name(key) + " is missing: the velocity covariance stops part-way");
        }
        matrix[i][j] = quantities.get(object, key, Measure.ofCovariance(i, j));
        matrix[j][i] = matrix[i][j];
        if (i == j && matrix[i][i] < 0) {
          Field field = object.get(key);
          throw object.refusal(field, "is a negative variance: " + Text.quote(field.text()));
        }
      }
    }
    return new Array2DRowRealMatrix(matrix, false);
  }

  private static int index(int row, int column) {
    return row * (row + 1) / 2 + column;
  }

  /** The key and line of an entry of the covariance, for a refusal. */
  private String nameEntry(List<String> keys, int row, int column) {
    String key = keys.get(index(Math.max(row, column), Math.min(row, column)));
    return key + " on line " + object.get(key).line();
  }

  private Frame frame(String key) {
    Field field = object.single(key);
    Frame frame = FrameNames.frame(field.text(), context);
    if (frame == null) {
      throw object.refusal(
          field, "is the unknown frame " + Text.quote(field.text()) + "; " + FrameNames.ADVICE);
    }
    return frame;
  }
}
