package dev.nearmiss.campaign;

import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.Verdict;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.propagation.ConjunctionFinder;
import dev.nearmiss.propagation.Trajectory;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.orekit.time.TimeInterval;

/** One case of the campaign, from its number to what the product made of it. */
final class Trial {
  enum Kind {
    TABLES,
    PROPAGATOR,
    ELEMENT_SET,
    MEASURED_SET,
    MESSAGE,
    OWN_EPHEMERIS,
    SLOW_OWN_EPHEMERIS,
    FLEET_FILE,
    SERIES,
    TRIGGERED_BURN
  }

  enum Outcome {
    FLAGGED,
    CLEARED,
    LOST,
    REFUSED
  }

  /**
   * What came of a case.
   *
   * @param excess by how many metres a trajectory was further from its estimate than it allowed
   */
  record Result(
      long number, Kind kind, Scene.Regime regime, Outcome outcome, double excess, String detail) {}

  private static final List<String[]> ELEMENT_SETS = elementSets();

  private final long number;
  private final boolean clean;
  private final Draw draw;
  private final Kind kind;
  private final double radius;
  private Scene.Regime regime = Scene.Regime.LOW;
  private double excess;

  /** A collision that just grazes, or else a clean pass that misses by 2 km on good data. */
  Trial(long number, boolean clean) {
    this.number = number;
    this.clean = clean;
    this.draw = new Draw(number);
    int share = draw.below(20);
    Kind usual =
        share < 11
            ? Kind.TABLES
            : share < 13 ? Kind.PROPAGATOR : share < 16 ? Kind.ELEMENT_SET : Kind.MESSAGE;
    this.kind = kindAt(number % 100, usual);
    this.radius = draw.logUniform(2, 30);
  }

  /** Of each hundred cases, the two costly kinds get one each. */
  private static Kind kindAt(long place, Kind usual) {
    if (place < 2) {
      return place == 0 ? Kind.SLOW_OWN_EPHEMERIS : Kind.TRIGGERED_BURN;
    }
    if (place < 12) {
      return place < 8 ? Kind.OWN_EPHEMERIS : Kind.FLEET_FILE;
    }
    return place < 15 ? Kind.SERIES : place < 20 ? Kind.MEASURED_SET : usual;
  }

  /** Element sets with python-sgp4's states for them. */
  static List<String[]> elementSets() {
    try (InputStream input = Trial.class.getResourceAsStream("/reference/sgp4.csv")) {
      return new String(input.readAllBytes(), StandardCharsets.US_ASCII)
          .lines()
          .skip(1)
          .map(line -> line.split(","))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static State stateOf(String[] row) {
    double[] y =
        Arrays.stream(row, 3, 9).mapToDouble(text -> 1000 * Double.parseDouble(text)).toArray();
    return new State(new Vec(y[0], y[1], y[2]), new Vec(y[3], y[4], y[5]));
  }

  Result run() {
    try {
      List<Assessment> found =
          switch (kind) {
            case TABLES, PROPAGATOR -> trajectories();
            case ELEMENT_SET -> elementSet();
            case MEASURED_SET -> measuredSet();
            case TRIGGERED_BURN -> triggeredBurn();
            case MESSAGE, OWN_EPHEMERIS, SLOW_OWN_EPHEMERIS, FLEET_FILE, SERIES -> messages();
          };
      Outcome outcome =
          found.isEmpty()
              ? Outcome.LOST
              : found.stream().allMatch(Trial::isDismissed) ? Outcome.CLEARED : Outcome.FLAGGED;
      return new Result(
          number,
          kind,
          regime,
          outcome,
          excess,
          found.stream().map(Trial::describe).toList().toString());
    } catch (NearmissException e) {
      return new Result(number, kind, regime, Outcome.REFUSED, excess, e.getMessage());
    }
  }

  /** A pass that only the gross-error rate holds back is not listed, so it counts as cleared. */
  private static boolean isDismissed(Assessment assessment) {
    return assessment.getVerdict() == Verdict.CLEAR || assessment.isHeldByGrossErrors();
  }

  private List<Assessment> measuredSet() {
    regime = clean ? Scene.Regime.LOW : draw.oneOf(Scene.Regime.values());
    return MeasuredSet.screen(draw, regime, clean, radius);
  }

  private static String describe(Assessment assessment) {
    return assessment
        + ", allowance "
        + assessment.getAllowance()
        + ", "
        + assessment.getWarnings().stream().map(Warning::getCode).toList();
  }

  private double miss() {
    return clean ? 2000 : radius;
  }

  private World world() {
    return World.draw(draw, draw.uniform(0, 86_400), draw.oneOf("TEME", "EME2000"));
  }

  private List<Assessment> trajectories() {
    Scene scene = Scene.draw(draw, miss());
    regime = scene.regime();
    World world = world();
    var sources = new Sources(draw, world, clean);
    Sources.Source first =
        kind == Kind.PROPAGATOR
            ? sources.propagator(scene.primary())
            : sources.table(
                "2020-001A", scene.primary(), world.frameFor(draw, scene.primary(), clean));
    Sources.Source second =
        sources.table("2020-002A", scene.secondary(), world.frameFor(draw, scene.primary(), clean));
    measure(sources, first);
    measure(sources, second);
    return screen(sources, first.trajectory(), second.trajectory());
  }

  /** Holds a trajectory to its allowance, where no change of frame comes on top. */
  private void measure(Sources sources, Sources.Source source) {
    ObjectState state = source.trajectory().getState(sources.date(0));
    if (state.getSourceFrame() == sources.base()) {
      double off =
          state.getOrbit().getPosition().distance(Sources.vector(source.estimate().state().r()));
      excess = Math.max(excess, off - state.getAllowance().getMetres());
    }
  }

  private List<Assessment> elementSet() {
    // Clean cases keep to low orbits, on which all programs agree.
    int index = clean ? 3 * draw.below(ELEMENT_SETS.size() / 3) : draw.below(ELEMENT_SETS.size());
    String[] row = ELEMENT_SETS.get(index);
    regime = Scene.Regime.values()[index % 3];
    World world = World.draw(draw, Double.parseDouble(row[2]), "TEME");
    var sources = new Sources(draw, world, clean);
    Vec sigmas = sources.sigmas();
    // The errors are symmetric, so the truth may be drawn around the estimate.
    State truth =
        Estimate.of(draw, stateOf(row), new Forces(Forces.J2, List.of(), List.of()), sigmas)
            .state();
    Scene scene = Scene.around(draw, regime, truth, miss());
    Trajectory table =
        sources
            .table("2020-002A", scene.secondary(), world.frameFor(draw, truth, clean))
            .trajectory();
    return screen(sources, table, Sources.read(row[0] + "\n" + row[1] + "\n", sigmas));
  }

  private List<Assessment> screen(Sources sources, Trajectory primary, Trajectory secondary) {
    var window = TimeInterval.of(sources.date(-Sources.COVERED), sources.date(Sources.COVERED));
    return ConjunctionFinder.withDefaults()
        .withScreeningDistance(clean ? 10_000 : draw.oneOf(50, 1000, 10_000))
        .find(primary, secondary, window, radius)
        .stream()
        .map(ConjunctionAssessor.withDefaults()::assess)
        .toList();
  }

  private List<Assessment> triggeredBurn() {
    World world = world();
    var sources = new Sources(draw, world, clean);
    var burn = TriggeredBurn.draw(draw);
    Scene scene = Scene.around(draw, regime, burn.truth(), miss());
    var other =
        Estimate.of(
            draw,
            scene.secondary(),
            Forces.rough(draw, scene.secondary().r()),
            Estimate.sigmas(draw, 0.2, 2));
    return screen(
        sources,
        burn.trajectory(draw, sources),
        sources.table("2020-002A", other, world.base(), Sources.COVERED));
  }

  private List<Assessment> messages() {
    Scene scene = Scene.draw(draw, miss());
    while (kind == Kind.SLOW_OWN_EPHEMERIS
        && (scene.regime() == Scene.Regime.ECCENTRIC
            || (clean && scene.regime() != Scene.Regime.LOW))) {
      scene = Scene.draw(draw, miss());
    }
    regime = scene.regime();
    var messages = new Messages(draw, world(), clean, radius);
    return switch (kind) {
      case OWN_EPHEMERIS -> messages.withOwnEphemeris(scene);
      case SLOW_OWN_EPHEMERIS -> messages.slowWithOwnEphemeris(scene);
      case FLEET_FILE -> messages.withFleetFile(scene);
      case SERIES -> messages.series(scene);
      default -> messages.single(scene);
    };
  }

  Kind kind() {
    return kind;
  }
}
