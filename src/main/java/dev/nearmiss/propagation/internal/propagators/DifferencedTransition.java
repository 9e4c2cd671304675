package dev.nearmiss.propagation.internal.propagators;

import dev.nearmiss.propagation.internal.arcs.StateProvider;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.ode.nonstiff.LutherIntegrator;
import org.orekit.forces.maneuvers.ImpulseManeuver;
import org.orekit.orbits.EquinoctialOrbit;
import org.orekit.propagation.PropagationType;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.semianalytical.dsst.DSSTPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.ParameterDriver;
import org.orekit.utils.ParameterDriversList;

/**
 * The derivatives of a DSST propagator's osculating states, by central differences. Orekit's own
 * are those of the mean elements unless its short-periodic terms are differentiated anew for each
 * date, and without them an error of 1 km along the track misses a drift of 400 m a day.
 */
final class DifferencedTransition {
  /** The changes of a position (m) and of a velocity (m/s). */
  private static final double[] CHANGES = {10, 0.01};

  /** The change of a parameter, as a fraction of its scale. */
  private static final double PARAMETER_CHANGE = 0.1;

  /** The step in seconds. It is fixed, so that neighbouring runs err alike. */
  private static final double STEP = 6 * 3600;

  private final DSSTPropagator original;
  private final SpacecraftState initial;
  private final AbsoluteDate from;
  private final AbsoluteDate to;

  /** Two runs on either side of the original, and how far apart they started. */
  private record Pair(StateProvider low, StateProvider high, double apart) {}

  private DifferencedTransition(
      DSSTPropagator original, SpacecraftState initial, AbsoluteDate from, AbsoluteDate to) {
    this.original = original;
    this.initial = initial;
    this.from = from;
    this.to = to;
  }

  static Transition of(DSSTPropagator propagator, AbsoluteDate from, AbsoluteDate to) {
    List<String> names = Transition.harvester(propagator).getJacobiansColumnsNames();
    Transition.clearMatrices(propagator);
    SpacecraftState initial = propagator.getInitialState();
    if (!propagator.initialIsOsculating()) {
      initial =
          DSSTPropagator.computeOsculatingState(
              initial, propagator.getAttitudeProvider(), propagator.getAllForceModels());
    }
    var runs = new DifferencedTransition(propagator, initial, from, to);
    StateProvider provider = PropagatedStateProvider.integrate(propagator, from, to);
    List<Pair> pairs = new ArrayList<>();
    for (int i = 0; i < 6; i++) {
      double change = CHANGES[i / 3];
      pairs.add(new Pair(runs.moved(i, -change), runs.moved(i, change), 2 * change));
    }
    names.forEach(name -> pairs.add(runs.varied(name)));
    return new Transition(provider, names, date -> derivative(pairs, date));
  }

  private static Transition.Derivative derivative(List<Pair> pairs, AbsoluteDate date) {
    RealMatrix matrix = new Array2DRowRealMatrix(6, pairs.size());
    PVCoordinates middle = PVCoordinates.ZERO;
    for (int j = 0; j < pairs.size(); j++) {
      PVCoordinates low = pairs.get(j).low.at(date);
      PVCoordinates high = pairs.get(j).high.at(date);
      var slope = new PVCoordinates(1 / pairs.get(j).apart, new PVCoordinates(low, high));
      for (int i = 0; i < 6; i++) {
        matrix.setEntry(i, j, (i < 3 ? slope.getPosition() : slope.getVelocity()).toArray()[i % 3]);
      }
      middle = j == 0 ? new PVCoordinates(0.5, low, 0.5, high) : middle;
    }
    return new Transition.Derivative(middle, matrix);
  }

  /** A run with one Cartesian coordinate changed. */
  private StateProvider moved(int coordinate, double change) {
    double[] position = initial.getPosition().toArray();
    double[] velocity = initial.getPVCoordinates().getVelocity().toArray();
    (coordinate < 3 ? position : velocity)[coordinate % 3] += change;
    var pv = new PVCoordinates(new Vector3D(position), new Vector3D(velocity));
    var orbit =
        new EquinoctialOrbit(pv, initial.getFrame(), initial.getDate(), initial.getOrbit().getMu());
    var twin =
        new DSSTPropagator(
            new LutherIntegrator(STEP), PropagationType.OSCULATING, original.getAttitudeProvider());
    twin.setSatelliteRevolution(original.getSatelliteRevolution());
    original.getAllForceModels().forEach(twin::addForceModel);
    original.getEventDetectors().stream()
        .filter(ImpulseManeuver.class::isInstance)
        .forEach(twin::addEventDetector);
    twin.setInitialState(
        new SpacecraftState(orbit, initial.getAttitude()).withMass(initial.getMass()),
        PropagationType.OSCULATING);
    return PropagatedStateProvider.integrate(twin, from, to);
  }

  /** Runs with a parameter changed, over the span of time that has this name. */
  private Pair varied(String name) {
    var drivers = new ParameterDriversList();
    original
        .getAllForceModels()
        .forEach(force -> force.getParametersDrivers().forEach(drivers::add));
    for (ParameterDriver driver : drivers.getDrivers()) {
      for (var span = driver.getNamesSpanMap().getFirstSpan(); span != null; span = span.next()) {
        if (span.getData().equals(name)) {
          return varied(driver, span.getStart());
        }
      }
    }
    throw new IllegalStateException("no force has the parameter " + name);
  }

  private Pair varied(ParameterDriver driver, AbsoluteDate date) {
    double value = driver.getValue(date);
    try {
      driver.setValue(value - PARAMETER_CHANGE * driver.getScale(), date);
      double least = driver.getValue(date);
      StateProvider low = moved(0, 0);
      driver.setValue(value + PARAMETER_CHANGE * driver.getScale(), date);
      return new Pair(low, moved(0, 0), driver.getValue(date) - least);
    } finally {
      driver.setValue(value, date);
    }
  }
}
