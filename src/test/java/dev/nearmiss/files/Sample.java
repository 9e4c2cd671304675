package dev.nearmiss.files;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * An invented conjunction as the keys of a message, for a test to change and write in any {@link
 * Form}. Two near-circular orbits cross at a right angle, with a miss of (120, -35, -35) m.
 */
final class Sample {
  static final String TCA = "2031-05-17T08:30:12.345";
  static final double RADIUS = 12.5;
  static final Vector3D[] POSITIONS = {
    new Vector3D(7_000_123.25, 1500.5, -2500.75), new Vector3D(7_000_243.25, 1465.5, -2535.75)
  };
  static final Vector3D[] VELOCITIES = {
    new Vector3D(1.5, 7546.25, 10.5), new Vector3D(1.5, 10.5, 7546.25)
  };

  /** The offset is normal to the relative velocity, so its length is the miss distance. */
  static final double MISS = Math.sqrt(120 * 120 + 2 * 35 * 35);

  static final String[] RTN = {"R", "T", "N", "RDOT", "TDOT", "NDOT"};

  private static final double[] SIGMAS = {21.7, 310.3, 14.9, 0.31, 0.023, 0.017};

  /** The header and both objects. A key that starts with COMMENT is written as a comment. */
  private final List<Map<String, Value>> parts = new ArrayList<>();

  /** A value, and its unit or an empty text. */
  record Value(String text, String unit) {}

  /** Creates the message, with full covariances and a radius comment. */
  Sample() {
    parts.add(new LinkedHashMap<>());
    set(0, "CREATION_DATE", "2031-05-15T06:00:00");
    set(0, "ORIGINATOR", "NEARMISS");
    set(0, "MESSAGE_ID", "sample_1");
    set(0, "TCA", TCA);
    set(0, "MISS_DISTANCE", "130", "m");
    set(0, "COLLISION_PROBABILITY", "2.5E-05");
    set(0, "COMMENT HBR", "12.5", "m");
    addObject("90001", "ÉTOILE_1");
    addObject("90002", "DEBRIS, B & C");
  }

  private void addObject(String id, String name) {
    int object = parts.size();
    parts.add(new LinkedHashMap<>());
    set(object, "OBJECT", "OBJECT" + object);
    set(object, "OBJECT_DESIGNATOR", id);
    set(object, "OBJECT_NAME", name);
    set(object, "REF_FRAME", "EME2000");
    state(object, POSITIONS[object - 1], VELOCITIES[object - 1]);
    covariance(object, RTN, covariance(object));
  }

  /** Returns an object's RTN covariance, in which neighbours correlate by -0.3. */
  static double[][] covariance(int object) {
    double[][] matrix = new double[6][6];
    for (int i = 0; i < 6; i++) {
      for (int j = 0; j < 6; j++) {
        matrix[i][j] = object * SIGMAS[i] * SIGMAS[j] * Math.pow(-0.3, Math.abs(i - j));
      }
    }
    return matrix;
  }

  Sample state(int object, Vector3D position, Vector3D velocity) {
    for (int i = 0; i < 3; i++) {
      set(object, "XYZ".substring(i, i + 1), number(position.toArray()[i] / 1000), "km");
    }
    for (int i = 0; i < 3; i++) {
      set(object, "XYZ".charAt(i) + "_DOT", number(velocity.toArray()[i] / 1000), "km/s");
    }
    return this;
  }

  Sample covariance(int object, String[] axes, double[][] matrix) {
    for (int i = 0; i < 6; i++) {
      for (int j = 0; j <= i; j++) {
        String unit = i < 3 ? "m**2" : j < 3 ? "m**2/s" : "m**2/s**2";
        set(object, "C" + axes[i] + "_" + axes[j], number(matrix[i][j]), unit);
      }
    }
    return this;
  }

  private static String number(double value) {
    return String.format(Locale.ROOT, "%.15E", value);
  }

  Sample set(int part, String key, String text) {
    return set(part, key, text, "");
  }

  /** Sets a key of the header (part 0) or of an object (1 or 2). A new key goes last. */
  Sample set(int part, String key, String text, String unit) {
    parts.get(part).put(key, new Value(text, unit));
    return this;
  }

  /** Removes the keys that match a regular expression. */
  Sample remove(int part, String keys) {
    parts.get(part).keySet().removeIf(key -> key.matches(keys));
    return this;
  }

  /** Gives one text to the keys that match a regular expression. */
  Sample fill(int part, String keys, String text) {
    parts.get(part).replaceAll((key, old) -> key.matches(keys) ? new Value(text, old.unit) : old);
    return this;
  }

  Sample withoutUnits() {
    parts.forEach(part -> part.replaceAll((key, old) -> new Value(old.text, "")));
    return this;
  }

  /** Writes the objects in this order, by their numbers. */
  Sample order(int... objects) {
    List<Map<String, Value>> old = List.copyOf(parts);
    parts.subList(1, parts.size()).clear();
    for (int object : objects) {
      parts.add(old.get(object));
    }
    return this;
  }

  List<Map<String, Value>> parts() {
    return parts;
  }
}
