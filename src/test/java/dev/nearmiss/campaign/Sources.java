package dev.nearmiss.campaign;

import dev.nearmiss.files.TrajectoryReader;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.testing.Orbits;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.analysis.polynomials.SmoothStepFactory;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.orekit.attitudes.FrameAlignedProvider;
import org.orekit.forces.gravity.J2OnlyPerturbation;
import org.orekit.forces.maneuvers.ImpulseManeuver;
import org.orekit.frames.Frame;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.OrbitHermiteInterpolator;
import org.orekit.orbits.OrbitType;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.Propagator;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.SpacecraftStateInterpolator;
import org.orekit.propagation.StateCovariance;
import org.orekit.propagation.StateCovarianceBlender;
import org.orekit.propagation.ToleranceProvider;
import org.orekit.propagation.analytical.Ephemeris;
import org.orekit.propagation.events.DateDetector;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.utils.PVCoordinates;

/** Hands estimates to the product, as files and as Orekit's propagators. */
final class Sources {
  /** Every source covers this many seconds on either side of the collision. */
  static final double COVERED = 60;

  private final Draw draw;
  private final World world;
  private final boolean clean;

  Sources(Draw draw, World world, boolean clean) {
    this.draw = draw;
    this.world = world;
    this.clean = clean;
  }

  AbsoluteDate date(double time) {
    return Orbits.at(world.second()).shiftedBy(time);
  }

  Frame base() {
    return world.base().equals("TEME") ? Orbits.TEME : Orbits.EME2000;
  }

  Vec sigmas() {
    return clean
        ? new Vec(10, 100, 15).times(draw.uniform(0.1, 1))
        : Estimate.sigmas(draw, 0.2, 100);
  }

  static Vector3D vector(Vec u) {
    return new Vector3D(u.x(), u.y(), u.z());
  }

  static InputStream stream(String text) {
    return new ByteArrayInputStream(text.getBytes(StandardCharsets.US_ASCII));
  }

  static Trajectory read(String text, Vec sigmas) {
    return TrajectoryReader.withDefaults()
        .withDefaultSigmas(vector(sigmas))
        .read(
            stream(text),
            "planted",
            refusal -> {
              throw refusal;
            })
        .get(0);
  }

  /** A trajectory, and the estimate that it was made from. */
  record Source(Trajectory trajectory, Estimate estimate) {}

  Source table(String id, State truth, String frame) {
    return table(id, truth, frame, COVERED);
  }

  /** A table that covers some seconds on either side of the collision. */
  Source table(String id, State truth, String frame, double covered) {
    TableText table = tableText(id, truth, frame, covered);
    return new Source(read(table.text(), table.sigmas()), table.estimate());
  }

  /** A table's file, with the standard deviations to assume if it has no covariance. */
  record TableText(String text, Vec sigmas, Estimate estimate) {}

  TableText tableText(String id, State truth, String frame, double covered) {
    var writing = new Writing(draw, world, frame, clean);
    double turn = truth.r().norm() / truth.v().norm();
    double step =
        clean
            ? 60
            : Math.min(draw.logUniform(0.01, 0.6) * Math.min(turn, 6000), longestStep(truth));
    double[] times = times(writing, step, covered);
    Forces forces = Forces.rough(draw, truth.r());
    if (!clean && draw.chance(0.4)) {
      forces = forces.with(burns(step, true));
    }
    Vec sigmas = sigmas();
    var estimate = Estimate.of(draw, truth, forces, sigmas);
    int every = draw.oneOf(0, 1, 1, 3, 100);
    return new TableText(
        writing.table(id, estimate, times, every, draw.chance(0.6)), sigmas, estimate);
  }

  /** A good table of a given estimate, with a covariance at every tenth state. */
  Trajectory table(String id, Estimate estimate, String frame, double covered) {
    var writing = new Writing(draw, world, frame, true);
    double step = Math.ceil(0.06 * estimate.state().r().norm() / estimate.state().v().norm());
    return read(writing.table(id, estimate, times(writing, step, covered), 10, true), sigmas());
  }

  /** A step that is no gap even at the perigee. */
  private static double longestStep(State state) {
    double momentum = state.r().cross(state.v()).norm();
    double e =
        state
            .v()
            .cross(state.r().cross(state.v()))
            .times(1 / Forces.MU)
            .minus(state.r().unit())
            .norm();
    double perigee = momentum * momentum / Forces.MU / (1 + e);
    return 0.7 * perigee * perigee / momentum;
  }

  /** Even steps from a whole or an odd second, or an integrator's own with a few very short. */
  private double[] times(Writing writing, double step, double covered) {
    boolean even = clean || draw.chance(0.5);
    boolean whole = even && draw.chance(0.6);
    double stride = whole ? Math.ceil(step) : step;
    double time = -covered - 1 - draw.uniform(0, 3) * step;
    time = whole ? writing.whole(time) : time;
    double end = covered + 1 + draw.uniform(0, 2) * step;
    List<Double> times = new ArrayList<>(List.of(time));
    while (time < end) {
      time +=
          even
              ? stride
              : draw.chance(0.15) ? draw.logUniform(0.05, step) : step * draw.uniform(0.5, 1.4);
      times.add(time);
    }
    return times.stream().mapToDouble(Double::doubleValue).toArray();
  }

  private List<Forces.Burn> burns(double step, boolean mayLast) {
    List<Forces.Burn> burns = new ArrayList<>();
    for (int i = draw.chance(0.2) ? 2 : 1; i > 0; i--) {
      double seconds = mayLast && draw.chance(0.5) ? step * draw.logUniform(0.05, 5) : 0;
      Vec change = Vec.direction(draw).times(draw.logUniform(0.003, 10));
      // Half of the burns come within moments of the collision.
      double start = draw.uniform(-1.5, 1) * (draw.chance(0.5) ? step : draw.logUniform(0.1, 30));
      burns.add(new Forces.Burn(start - seconds * draw.uniform(0, 1), seconds, change));
    }
    return burns;
  }

  /** A propagator of the true forces from up to two hours before, often a careless one. */
  Source propagator(State truth) {
    int kind = draw.below(5);
    var forces = new Forces(kind == 0 ? 0 : Forces.J2, List.of(), List.of());
    double lead = draw.uniform(600, 7200);
    if (kind > 1 && draw.chance(0.4)) {
      forces = forces.with(burns(300, false));
    }
    Vec sigmas = sigmas();
    var estimate = Estimate.of(draw, truth, forces, sigmas);
    if (kind == 1) {
      return new Source(ephemeris(estimate, sigmas, truth), estimate);
    }
    Estimate initial = estimate.at(-lead);
    Orbit orbit = orbit(initial);
    Propagator propagator = kind == 0 ? Orbits.keplerian(orbit) : numerical(orbit, forces);
    var span = TimeInterval.of(date(-lead), date(COVERED));
    return new Source(
        draw.chance(0.7)
            ? Trajectory.of(propagator, covariance(initial), span)
            : Trajectory.of(propagator, base(), vector(sigmas), span),
        estimate);
  }

  Orbit orbit(Estimate estimate) {
    var pv = new PVCoordinates(vector(estimate.state().r()), vector(estimate.state().v()));
    return new CartesianOrbit(pv, base(), date(estimate.time()), Forces.MU);
  }

  StateCovariance covariance(Estimate estimate) {
    return new StateCovariance(
        MatrixUtils.createRealMatrix(estimate.covariance(e -> e)),
        date(estimate.time()),
        base(),
        OrbitType.CARTESIAN,
        PositionAngleType.MEAN);
  }

  Propagator numerical(Orbit orbit, Forces forces) {
    OrbitType type = draw.oneOf(OrbitType.CARTESIAN, OrbitType.EQUINOCTIAL);
    double[][] tolerances =
        ToleranceProvider.getDefaultToleranceProvider(clean ? 1e-3 : draw.logUniform(1e-3, 100))
            .getTolerances(orbit, type, PositionAngleType.TRUE);
    var propagator =
        new NumericalPropagator(
            clean || draw.chance(0.7)
                ? new DormandPrince853Integrator(1e-3, 3000, tolerances[0], tolerances[1])
                : new ClassicalRungeKuttaIntegrator(draw.uniform(20, 90)),
            FrameAlignedProvider.of(base()));
    propagator.setOrbitType(type);
    propagator.addForceModel(new J2OnlyPerturbation(Forces.MU, Forces.RADIUS, Forces.J2, base()));
    for (Forces.Burn burn : forces.burns()) {
      propagator.addEventDetector(
          new ImpulseManeuver(new DateDetector(date(burn.start())), vector(burn.change()), 300));
    }
    propagator.setInitialState(new SpacecraftState(orbit));
    return propagator;
  }

  /** Orekit's tabulated ephemeris, with covariances or else through its own interpolation. */
  private Trajectory ephemeris(Estimate estimate, Vec sigmas, State truth) {
    double step =
        clean ? 60 : Math.max(30, Math.min(draw.uniform(30, 400), longestStep(truth) / 2));
    List<SpacecraftState> states = new ArrayList<>();
    List<StateCovariance> covariances = new ArrayList<>();
    Estimate now = estimate.at(-step * draw.uniform(3, 4));
    for (int i = 0; i < 8; i++, now = now.at(now.time() + step)) {
      states.add(new SpacecraftState(orbit(now)));
      covariances.add(covariance(now));
    }
    var interpolator = new SpacecraftStateInterpolator(draw.oneOf(2, 4), base(), base());
    var blender =
        new StateCovarianceBlender(
            SmoothStepFactory.getQuadratic(),
            new OrbitHermiteInterpolator(2, base()),
            base(),
            OrbitType.CARTESIAN,
            PositionAngleType.MEAN);
    var ephemeris = new Ephemeris(states, interpolator, covariances, blender);
    return draw.chance(0.5)
        ? Trajectory.of(ephemeris)
        : Trajectory.of(
            ephemeris, base(), vector(sigmas), TimeInterval.of(date(-COVERED), date(COVERED)));
  }
}
