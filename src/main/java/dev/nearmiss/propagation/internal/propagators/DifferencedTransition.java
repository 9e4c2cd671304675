package dev.nearmiss.propagation.internal.propagators;

import dev.nearmiss.internal.dynamics.StateVectors;
import dev.nearmiss.propagation.internal.arcs.KnownBurn;
import dev.nearmiss.propagation.internal.arcs.StateProvider;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.ode.nonstiff.LutherIntegrator;
import org.orekit.forces.maneuvers.ImpulseManeuver;
import org.orekit.orbits.EquinoctialOrbit;
import org.orekit.propagation.PropagationType;
import org.orekit.propagation.Propagator;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.events.EventDetector;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.propagation.semianalytical.dsst.DSSTPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.ParameterDriver;
import org.orekit.utils.ParameterDriversList;
import org.orekit.utils.ParameterDriversProvider;

/**
 * A propagator's state transition matrix by central differences of whole runs, for two cases in
 * which Orekit's own is wrong.
 *
 * <ul>
 *   <li>Orekit's matrix passes through a burn as if its date and Δv were fixed. An event such as an
 *       apogee makes them depend on the state, and so does a direction that follows the orbit.
 *   <li>For DSST it is that of the mean elements, so an in-track error of 1 km misses a drift of
 *       400 m a day.
 * </ul>
 */
final class DifferencedTransition {
  /** The changes of a position (m) and of a velocity (m/s). */
  private static final double[] CHANGES = {10, 0.01};

  /** The change of a parameter, as a fraction of its scale. */
  private static final double PARAMETER_CHANGE = 0.1;

  /** DSST's step, in seconds. It is fixed, so that neighbouring runs have the same error. */
  private static final double DSST_STEP = 6 * 3600;

  private final Propagator original;
  private final SpacecraftState initial;
  private final TimeInterval span;
  private final List<Parameter> parameters;
  private final List<EventDetector> detectors;
  private final Run nominal;
  private final List<Column> columns = new ArrayList<>();

  /**
   * A force parameter. It may have different values in different time spans, and the date selects
   * the span.
   */
  private record Parameter(ParameterDriver driver, AbsoluteDate date) {}

  /** One run of a copy of the propagator. */
  record Run(StateProvider motion, List<KnownBurn> burns) {}

  /** The two perturbed runs for one column of the matrix, and the size of the perturbation. */
  private record Column(Run low, Run high, double change) {}

  private DifferencedTransition(
      Propagator original, List<String> names, TimeInterval span, List<EventDetector> detectors) {
    this.original = original;
    this.span = span;
    this.detectors = detectors;
    this.parameters = names.stream().map(this::parameter).toList();
    this.initial =
        original instanceof DSSTPropagator dsst && !dsst.initialIsOsculating()
            ? DSSTPropagator.computeOsculatingState(
                dsst.getInitialState(), dsst.getAttitudeProvider(), dsst.getAllForceModels())
            : original.getInitialState();
    this.nominal = run(new double[6 + names.size()]);
  }

  /**
   * Differentiates a numerical or DSST propagator, given the burns that it fired. The copies first
   * run with its impulses alone. Its other event handlers are run again only if that does not
   * reproduce the burns.
   */
  static DifferencedTransition of(
      Propagator original, List<String> names, TimeInterval span, List<KnownBurn> burns) {
    List<EventDetector> all = List.copyOf(original.getEventDetectors());
    List<EventDetector> impulses = all.stream().filter(ImpulseManeuver.class::isInstance).toList();
    var runs = new DifferencedTransition(original, names, span, impulses);
    if (!runs.repeats(burns) && all.size() > impulses.size()) {
      runs = new DifferencedTransition(original, names, span, all);
    }
    for (int j = 0; j < 6 + names.size(); j++) {
      double change =
          j < 6 ? CHANGES[j / 3] : PARAMETER_CHANGE * runs.parameters.get(j - 6).driver.getScale();
      runs.columns.add(new Column(runs.run(j, -change), runs.run(j, change), change));
    }
    return runs;
  }

  /** Whether the copies fire the same burns. They do not if a handler remembers an earlier run. */
  boolean repeats(List<KnownBurn> burns) {
    return burns.size() == nominal.burns.size()
        && IntStream.range(0, burns.size())
            .allMatch(
                i ->
                    burns.get(i).deltaV().distance(nominal.burns.get(i).deltaV())
                        < 0.1 * burns.get(i).deltaV().getNorm());
  }

  /** The state at the start of every run. */
  PVCoordinates initial() {
    return initial.getPVCoordinates();
  }

  Transition.Derivative at(AbsoluteDate date) {
    RealMatrix matrix = new Array2DRowRealMatrix(6, columns.size());
    PVCoordinates middle = nominal.motion.at(date);
    long fired = firedBy(nominal, date);
    for (int j = 0; j < columns.size(); j++) {
      Column column = columns.get(j);
      // Near a burn, one perturbed run may have fired it while the nominal run has not, or the
      // reverse. Use a one-sided difference then.
      boolean lowAgrees = firedBy(column.low, date) == fired;
      boolean highAgrees = firedBy(column.high, date) == fired;
      PVCoordinates low = lowAgrees || !highAgrees ? column.low.motion.at(date) : middle;
      PVCoordinates high = highAgrees || !lowAgrees ? column.high.motion.at(date) : middle;
      double apart = (lowAgrees == highAgrees ? 2 : 1) * column.change;
      matrix.setColumn(
          j, StateVectors.of(new PVCoordinates(1 / apart, new PVCoordinates(low, high))));
    }
    return new Transition.Derivative(middle, matrix);
  }

  private long firedBy(Run run, AbsoluteDate date) {
    return run.burns.stream().filter(burn -> burn.start().isBetween(initial, date)).count();
  }

  private Run run(int coordinate, double change) {
    double[] changes = new double[6 + parameters.size()];
    changes[coordinate] = change;
    return run(changes);
  }

  /**
   * Runs a copy of the propagator. The changes are those of the initial position, the initial
   * velocity and the parameters, in that order.
   */
  Run run(double[] changes) {
    double[] values = parameters.stream().mapToDouble(p -> p.driver.getValue(p.date)).toArray();
    try {
      for (int j = 0; j < values.length; j++) {
        parameters.get(j).driver.setValue(values[j] + changes[6 + j], parameters.get(j).date);
      }
      Propagator copy = copy(NumericalStateProvider.moved(initial, StateVectors.toPv(changes)));
      detectors.forEach(copy::addEventDetector);
      var log = new PropagationLog(copy);
      StateProvider motion =
          log.during(
              () ->
                  PropagatedStateProvider.integrate(copy, span.getStartDate(), span.getEndDate()));
      return new Run(motion, log.burns());
    } finally {
      for (int j = 0; j < values.length; j++) {
        parameters.get(j).driver.setValue(values[j], parameters.get(j).date);
      }
    }
  }

  private Propagator copy(SpacecraftState start) {
    if (!(original instanceof DSSTPropagator dsst)) {
      return NumericalStateProvider.finer((NumericalPropagator) original, start);
    }
    var copy =
        new DSSTPropagator(
            new LutherIntegrator(DSST_STEP),
            PropagationType.OSCULATING,
            dsst.getAttitudeProvider());
    copy.setSatelliteRevolution(dsst.getSatelliteRevolution());
    dsst.getAllForceModels().forEach(copy::addForceModel);
    copy.setInitialState(
        new SpacecraftState(new EquinoctialOrbit(start.getOrbit()), start.getAttitude())
            .withMass(start.getMass()),
        PropagationType.OSCULATING);
    return copy;
  }

  private Parameter parameter(String name) {
    List<? extends ParameterDriversProvider> forces =
        original instanceof DSSTPropagator dsst
            ? dsst.getAllForceModels()
            : ((NumericalPropagator) original).getAllForceModels();
    var drivers = new ParameterDriversList();
    forces.forEach(force -> force.getParametersDrivers().forEach(drivers::add));
    for (ParameterDriver driver : drivers.getDrivers()) {
      for (var part = driver.getNamesSpanMap().getFirstSpan(); part != null; part = part.next()) {
        if (part.getData().equals(name)) {
          return new Parameter(driver, part.getStart());
        }
      }
    }
    throw new IllegalStateException("no force has the parameter " + name);
  }
}
