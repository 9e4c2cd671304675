package dev.nearmiss.campaign;

import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.Verdict;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.MessageReader;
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
    MESSAGE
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
    this.kind =
        share < 11
            ? Kind.TABLES
            : share < 13 ? Kind.PROPAGATOR : share < 16 ? Kind.ELEMENT_SET : Kind.MESSAGE;
    this.radius = draw.logUniform(2, 30);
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
          (switch (kind) {
                case MESSAGE -> message();
                case ELEMENT_SET -> elementSet();
                default -> trajectories();
              })
              .stream().map(ConjunctionAssessor.withDefaults()::assess).toList();
      Outcome outcome =
          found.isEmpty()
              ? Outcome.LOST
              : found.stream().allMatch(one -> one.getVerdict() == Verdict.CLEAR)
                  ? Outcome.CLEARED
                  : Outcome.FLAGGED;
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

  /** Far from the Earth, an unknown orientation is worth more than the clean miss. */
  private String frame(World world, State state) {
    String frame = world.anyFrame(draw);
    return clean && frame.equals("ITRF") && state.r().norm() > 8e6 ? world.base() : frame;
  }

  private List<Conjunction> trajectories() {
    Scene scene = Scene.draw(draw, miss());
    regime = scene.regime();
    World world = world();
    var sources = new Sources(draw, world, clean);
    Sources.Source first =
        kind == Kind.PROPAGATOR
            ? sources.propagator(scene.primary())
            : sources.table("2020-001A", scene.primary(), frame(world, scene.primary()));
    Sources.Source second =
        sources.table("2020-002A", scene.secondary(), frame(world, scene.primary()));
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

  private List<Conjunction> elementSet() {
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
        sources.table("2020-002A", scene.secondary(), frame(world, truth)).trajectory();
    return screen(sources, table, Sources.read(row[0] + "\n" + row[1] + "\n", sigmas));
  }

  private List<Conjunction> screen(Sources sources, Trajectory primary, Trajectory secondary) {
    var window = TimeInterval.of(sources.date(-Sources.COVERED), sources.date(Sources.COVERED));
    return ConjunctionFinder.withDefaults()
        .withScreeningDistance(clean ? 10_000 : draw.oneOf(50, 1000, 10_000))
        .find(primary, secondary, window, radius);
  }

  private List<Conjunction> message() {
    Scene scene = Scene.draw(draw, miss());
    regime = scene.regime();
    World world = world();
    var sources = new Sources(draw, world, clean);
    Forces forces = Forces.rough(draw, scene.primary().r());
    var first = Estimate.of(draw, scene.primary(), forces, sources.sigmas());
    var second = Estimate.of(draw, scene.secondary(), forces, sources.sigmas());
    double closest = 0;
    for (int i = 0; i < 3; i++) {
      State apart = second.stateAt(closest).plus(-1, first.stateAt(closest));
      closest -= apart.r().dot(apart.v()) / apart.v().dot(apart.v());
    }
    var one = new Writing(draw, world, frame(world, scene.primary()), clean);
    var other =
        draw.chance(0.7) ? one : new Writing(draw, world, frame(world, scene.primary()), clean);
    String text =
        one.heading(closest)
            + one.object(1, first.at(closest), draw.oneOf(3, 6, 6, 6))
            + other.object(2, second.at(closest), draw.oneOf(3, 6, 6, 6));
    return MessageReader.withDefaults()
        .withHardBodyRadius(radius)
        .split(Sources.stream(text), "planted")
        .map(raw -> raw.parse().getConjunction())
        .toList();
  }
}
