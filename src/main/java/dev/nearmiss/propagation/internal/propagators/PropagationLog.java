package dev.nearmiss.propagation.internal.propagators;

import dev.nearmiss.propagation.internal.arcs.Arc;
import dev.nearmiss.propagation.internal.arcs.Dates;
import dev.nearmiss.propagation.internal.arcs.KnownBurn;
import dev.nearmiss.propagation.internal.arcs.LocalAxes;
import dev.nearmiss.propagation.internal.arcs.StateProvider;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.forces.ForceModel;
import org.orekit.forces.maneuvers.ImpulseManeuver;
import org.orekit.forces.maneuvers.Maneuver;
import org.orekit.forces.maneuvers.trigger.ManeuverTriggers;
import org.orekit.propagation.Propagator;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.events.DetectorModifier;
import org.orekit.propagation.events.EventDetector;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.propagation.sampling.OrekitStepHandler;
import org.orekit.propagation.sampling.OrekitStepInterpolator;
import org.orekit.propagation.semianalytical.dsst.DSSTPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;

/** Records a propagator's steps, state resets and burns while it runs. */
final class PropagationLog implements OrekitStepHandler {
  /** A smaller change of velocity at a reset, in m/s, is no burn. */
  private static final double LEAST_IMPULSE = 1e-6;

  private final Propagator propagator;
  private final List<Leg> legs = new ArrayList<>();
  private final List<AbsoluteDate> samples = new ArrayList<>();
  private final List<KnownBurn> impulses = new ArrayList<>();

  /** For each of the propagator's thrusters, the steps in which it fired. */
  private final Map<Maneuver, List<KnownBurn>> firings = new LinkedHashMap<>();

  private boolean startingRun;

  /**
   * The motion from one reset of the state to the next, in the direction of propagation.
   *
   * @param followsReset false for the first leg of a run
   */
  record Leg(SpacecraftState first, SpacecraftState last, boolean followsReset) {}

  PropagationLog(Propagator propagator) {
    this.propagator = propagator;
    if (propagator instanceof NumericalPropagator numerical) {
      for (ForceModel force : numerical.getAllForceModels()) {
        if (force instanceof Maneuver thruster) {
          firings.put(thruster, new ArrayList<>());
        }
      }
    }
  }

  /** Logs whatever runs of the propagator a computation makes. */
  <T> T during(Supplier<T> computation) {
    propagator.getMultiplexer().add(this);
    try {
      return computation.get();
    } finally {
      propagator.getMultiplexer().remove(this);
    }
  }

  /** Adds a bound on the propagator's own error to its motion, if it is numerical or DSST. */
  StateProvider withErrorBound(StateProvider motion) {
    if (propagator instanceof NumericalPropagator numerical) {
      return new NumericalStateProvider(motion, numerical, legs, samples);
    }
    return propagator instanceof DSSTPropagator dsst
        ? DsstStateProvider.of(motion, dsst, samples)
        : motion;
  }

  /** The burns that were fired, in order of time. */
  List<KnownBurn> burns() {
    List<KnownBurn> burns = new ArrayList<>(impulses);
    firings.values().forEach(steps -> burns.addAll(joined(steps)));
    burns.sort(Comparator.comparing(KnownBurn::start));
    return burns;
  }

  private static List<KnownBurn> joined(List<KnownBurn> steps) {
    List<KnownBurn> burns = new ArrayList<>();
    for (KnownBurn step : steps.stream().sorted(Comparator.comparing(KnownBurn::start)).toList()) {
      KnownBurn open = burns.isEmpty() ? null : burns.get(burns.size() - 1);
      if (open != null && open.isWithin(Arc.GAP_TOLERANCE, step)) {
        double duration = step.end().durationFrom(open.start());
        Vector3D deltaV = open.deltaV().add(step.deltaV());
        burns.set(burns.size() - 1, new KnownBurn(open.start(), duration, deltaV, open.kind()));
      } else {
        burns.add(step);
      }
    }
    return burns;
  }

  @Override
  public void init(SpacecraftState initial, AbsoluteDate target) {
    startingRun = true;
  }

  @Override
  public void handleStep(OrekitStepInterpolator step) {
    SpacecraftState from = step.getPreviousState();
    SpacecraftState to = step.getCurrentState();
    Leg open = startingRun ? null : legs.get(legs.size() - 1);
    if (open != null && isSame(open.last, from)) {
      legs.set(legs.size() - 1, new Leg(open.first, to, open.followsReset));
    } else {
      legs.add(new Leg(from, to, open != null));
      if (open != null) {
        noteReset(step.isForward() ? open.last : from, step.isForward() ? from : open.last);
      }
    }
    startingRun = false;
    samples.add(from.getDate().shiftedBy(0.4 * to.durationFrom(from)));
    samples.add(to.getDate());
    firings.forEach((thruster, steps) -> noteThrust(thruster, step, steps));
  }

  private static boolean isSame(SpacecraftState one, SpacecraftState other) {
    var apart = new PVCoordinates(one.getPVCoordinates(), other.getPVCoordinates());
    return apart.getPosition().getNorm() < 1e-6
        && apart.getVelocity().getNorm() < 1e-9
        && Math.abs(one.getMass() - other.getMass()) < 1e-9;
  }

  private void noteReset(SpacecraftState before, SpacecraftState after) {
    double size = before.getVelocity().distance(after.getVelocity());
    if (size < LEAST_IMPULSE || propagator.getEventDetectors().isEmpty()) {
      return;
    }
    // Orekit does not say which detector reset the state, so match the impulses by their size.
    List<ImpulseManeuver> candidates =
        propagator.getEventDetectors().stream()
            .flatMap(PropagationLog::unwrapped)
            .filter(each -> Math.abs(impulse(each, before).getNorm() - size) < LEAST_IMPULSE)
            .toList();
    boolean scheduled =
        !candidates.isEmpty() && candidates.stream().allMatch(each -> isFixed(each, before));
    impulses.add(
        KnownBurn.impulse(
            before.getDate(),
            before.getPVCoordinates(),
            after.getPVCoordinates(),
            kind(scheduled)));
  }

  private static Stream<ImpulseManeuver> unwrapped(EventDetector detector) {
    if (detector instanceof ImpulseManeuver impulse) {
      return Stream.of(impulse);
    }
    return detector instanceof DetectorModifier wrapper
        ? unwrapped(wrapper.getDetector())
        : Stream.empty();
  }

  private static Vector3D impulse(ImpulseManeuver maneuver, SpacecraftState state) {
    return maneuver.getImpulseProvider().getImpulse(state, true);
  }

  /**
   * Whether an impulse has the same date, and the same Δv on the spacecraft's axes, on any orbit.
   */
  private static boolean isFixed(ImpulseManeuver maneuver, SpacecraftState state) {
    var offset = new PVCoordinates(new Vector3D(10, 20, 30), new Vector3D(0.03, 0.02, 0.01));
    return maneuver.getTrigger().dependsOnTimeOnly()
        && impulse(maneuver, state)
            .equals(impulse(maneuver, NumericalStateProvider.moved(state, offset)));
  }

  private static KnownBurn.Kind kind(boolean scheduled) {
    return scheduled ? KnownBurn.Kind.SCHEDULED : KnownBurn.Kind.STATE_DEPENDENT;
  }

  private static void noteThrust(
      Maneuver thruster, OrekitStepInterpolator step, List<KnownBurn> steps) {
    AbsoluteDate from = step.getPreviousState().getDate();
    AbsoluteDate to = step.getCurrentState().getDate();
    AbsoluteDate middle = from.shiftedBy(to.durationFrom(from) / 2);
    double[] parameters = thruster.getParameters(middle);
    ManeuverTriggers triggers = thruster.getManeuverTriggers();
    if (!triggers.isFiring(middle, thruster.getManeuverTriggersParameters(parameters))) {
      return;
    }
    SpacecraftState state = step.getInterpolatedState(middle);
    double seconds = Math.abs(to.durationFrom(from));
    Vector3D deltaV = thruster.acceleration(state, parameters).scalarMultiply(seconds);
    if (deltaV.getNorm() > 0) {
      steps.add(
          new KnownBurn(
              Dates.earlier(from, to),
              seconds,
              LocalAxes.of(state.getPVCoordinates()).applyTo(deltaV),
              kind(triggers.getEventDetectors().allMatch(EventDetector::dependsOnTimeOnly))));
    }
  }
}
