package dev.nearmiss.fleet;

import dev.nearmiss.avoidance.AvoidancePlanner;
import dev.nearmiss.avoidance.Direction;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.TrajectoryReader;
import dev.nearmiss.internal.Check;
import dev.nearmiss.internal.Identity;
import dev.nearmiss.internal.Units;
import dev.nearmiss.internal.text.Text;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.data.DataContext;
import org.orekit.time.TimeInterval;
import org.orekit.time.TimeScale;

/**
 * The keys of the fleet file, and the values that one satellite has for them so far. The defaults
 * are set first, so that the satellite's own values replace them.
 */
final class SatelliteKeys {
  private static final double HOUR = 3600;
  private static final Map<String, BiConsumer<SatelliteKeys, String>> KEYS = new LinkedHashMap<>();

  static {
    KEYS.put("id", (s, text) -> s.id = identifier(text));
    KEYS.put("name", (s, text) -> s.name = text);
    KEYS.put("radius", (s, text) -> s.radius = OptionalDouble.of(positive(Units.LENGTH, text)));
    KEYS.put("ephemeris", (s, text) -> s.ephemeris = s.resolve(text));
    KEYS.put(
        "sigma",
        (s, text) ->
            s.reader = s.reader.withDefaultSigmas(new Vector3D(Units.LENGTH.parseThree(text))));
    KEYS.put("scale-sigma", (s, text) -> s.sigmaScale = positive(Units.FRACTION, text));
    KEYS.put("commit", (s, text) -> s.commit = duration(text));
    KEYS.put("uplink", (s, text) -> s.uplink = duration(text));
    KEYS.put("update-interval", (s, text) -> s.updateInterval = positive(Units.TIME, text));
    KEYS.put("mass", (s, text) -> s.mass = positive(Units.MASS, text));
    KEYS.put("thrust", (s, text) -> s.thruster("thrust", positive(Units.FORCE, text)));
    KEYS.put(
        "acceleration",
        (s, text) -> s.thruster("acceleration", positive(Units.ACCELERATION, text)));
    KEYS.put("direction", SatelliteKeys::direction);
    KEYS.put("not-during", SatelliteKeys::notDuring);
    plannerKey("target-pc", Units.FRACTION, AvoidancePlanner::withTargetPc);
    plannerKey("execution-error", Units.FRACTION, AvoidancePlanner::withExecutionError);
    plannerKey("pointing-error", Units.ANGLE, AvoidancePlanner::withPointingError);
    plannerKey("longest-burn", Units.TIME, AvoidancePlanner::withLongestBurn);
    plannerKey("rest", Units.TIME, AvoidancePlanner::withRest);
    plannerKey("min-miss", Units.LENGTH, AvoidancePlanner::withMinMiss);
    plannerKey("return-within", Units.TIME, AvoidancePlanner::withReturnWithin);
    plannerKey("max-drift", Units.LENGTH, AvoidancePlanner::withMaxDrift);
    plannerKey("min-delta-v", Units.SPEED, AvoidancePlanner::withMinDeltaV);
    plannerKey("max-delta-v", Units.SPEED, AvoidancePlanner::withMaxDeltaV);
  }

  @Nullable String id;
  @Nullable String name;
  OptionalDouble radius = OptionalDouble.empty();
  @Nullable Path ephemeris;
  TrajectoryReader reader;
  double sigmaScale = 1;
  double commit = 12 * HOUR;
  double uplink = HOUR;
  double updateInterval = 8 * HOUR;
  final List<UnaryOperator<AvoidancePlanner>> planning = new ArrayList<>();
  final TimeScale utc;
  private final Path file;
  private @Nullable Double mass;

  /** The key that states the thruster, "thrust" or "acceleration", and its value. */
  private Map.@Nullable Entry<String, Double> thruster;

  /**
   * Whether that key came from the defaults, in which case the satellite may replace it with either
   * key.
   */
  private boolean thrusterIsDefault;

  private AvoidancePlanner tried = AvoidancePlanner.withDefaults();

  SatelliteKeys(Path file, DataContext context) {
    this.file = file;
    this.reader = TrajectoryReader.withDefaults().withDataContext(context);
    this.utc = context.getTimeScales().getUTC();
  }

  static Set<String> names() {
    return KEYS.keySet();
  }

  /**
   * Sets a known key. Only two keys take a list: the intervals of {@code not-during} are added to
   * any earlier ones, and the values of {@code sigma} are its three components.
   */
  void set(String key, List<String> values) {
    if (values.size() != 1 && !key.equals("not-during") && !key.equals("sigma")) {
      throw new NearmissException("give one value, not a list");
    }
    BiConsumer<SatelliteKeys, String> setter = Objects.requireNonNull(KEYS.get(key));
    for (String value : key.equals("sigma") ? List.of(String.join(",", values)) : values) {
      setter.accept(this, value);
    }
  }

  /** Marks where the satellite's own values begin. */
  void endDefaults() {
    thrusterIsDefault = true;
  }

  private void thruster(String key, double value) {
    if (thruster != null && !thrusterIsDefault) {
      throw new NearmissException("give either thrust and mass, or acceleration");
    }
    thruster = Map.entry(key, value);
    thrusterIsDefault = false;
  }

  /** Checks the values against each other. */
  Satellite satellite() {
    if (id == null) {
      throw new NearmissException("the satellite has no id");
    }
    if (thruster != null) {
      double value = thruster.getValue();
      Double kilograms = mass;
      if (thruster.getKey().equals("acceleration")) {
        plan(planner -> planner.withAcceleration(value));
      } else if (kilograms != null) {
        plan(planner -> planner.withThrust(value, kilograms));
      } else {
        throw new NearmissException(id + " has a thrust, so it needs a mass");
      }
    }
    return new Satellite(id, this);
  }

  private static void plannerKey(
      String key, Units units, BiFunction<AvoidancePlanner, Double, AvoidancePlanner> setter) {
    KEYS.put(
        key,
        (s, text) -> {
          double value = units.parse(text);
          s.plan(planner -> setter.apply(planner, value));
        });
  }

  /**
   * Records a setting of the planner. It is tried at once, so that a bad value is reported with its
   * line.
   */
  private void plan(UnaryOperator<AvoidancePlanner> setting) {
    tried = setting.apply(tried);
    planning.add(setting);
  }

  private void direction(String text) {
    List<String> choices = new ArrayList<>();
    for (Direction direction : Direction.values()) {
      String word = direction.name().toLowerCase(Locale.ROOT).replace('_', '-');
      if (word.equalsIgnoreCase(text.replace('_', '-'))) {
        plan(planner -> planner.withDirection(direction));
        return;
      }
      choices.add(word);
    }
    throw new NearmissException(quote(text) + " is not one of " + String.join(", ", choices));
  }

  private void notDuring(String text) {
    TimeInterval interval = Units.interval(text, utc);
    plan(planner -> planner.withNoBurnDuring(interval));
  }

  private Path resolve(String text) {
    try {
      return file.resolveSibling(text);
    } catch (InvalidPathException e) {
      throw new NearmissException(quote(text) + " is not a file name", e);
    }
  }

  /** Checks an id. One that can match no message would make every day look free of conjunctions. */
  private static String identifier(String text) {
    if (Identity.unlessPlaceholder(text) == null || !text.matches("[\\w-]+")) {
      throw new NearmissException(
          quote(text) + " is not a catalogue number like 25544, or a designator like 1998-067A");
    }
    return text;
  }

  /** Quotes what the user typed, as {@link Units} does. */
  static String quote(String text) {
    return Text.quote(text).replace('"', '\'');
  }

  private static double positive(Units units, String text) {
    return Check.positive("the value", units.parse(text));
  }

  private static double duration(String text) {
    return Check.nonNegative("the time", Units.TIME.parse(text));
  }
}
