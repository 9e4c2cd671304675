package dev.nearmiss.propagation.internal.propagators;

import dev.nearmiss.propagation.internal.arcs.StateProvider;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.orekit.propagation.Propagator;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.propagation.sampling.OrekitStepHandler;
import org.orekit.propagation.sampling.OrekitStepInterpolator;
import org.orekit.propagation.semianalytical.dsst.DSSTPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;

/** Watches a numerical propagation, which an impulse or any other reset cuts into smooth legs. */
public final class Legs implements OrekitStepHandler {
  private final List<Leg> legs = new ArrayList<>();
  private final List<AbsoluteDate> samples = new ArrayList<>();
  private boolean fresh;

  /** A stretch in the direction of propagation. The first of a run follows no other. */
  record Leg(SpacecraftState first, SpacecraftState last, boolean follows) {}

  private Legs() {}

  /** Runs a propagator, and bounds its error if it is a numerical or a DSST one. */
  public static <T> T watch(
      Propagator propagator,
      Supplier<T> run,
      BiFunction<T, UnaryOperator<StateProvider>, T> bounding) {
    if (!(propagator instanceof NumericalPropagator || propagator instanceof DSSTPropagator)) {
      return run.get();
    }
    var watcher = new Legs();
    T result;
    propagator.getMultiplexer().add(watcher);
    try {
      result = run.get();
    } finally {
      propagator.getMultiplexer().remove(watcher);
    }
    return bounding.apply(
        result,
        provider ->
            propagator instanceof NumericalPropagator numerical
                ? new NumericalStateProvider(provider, numerical, watcher.legs, watcher.samples)
                : DsstStateProvider.of(provider, (DSSTPropagator) propagator, watcher.samples));
  }

  @Override
  public void init(SpacecraftState initial, AbsoluteDate target) {
    fresh = true;
  }

  @Override
  public void handleStep(OrekitStepInterpolator step) {
    SpacecraftState from = step.getPreviousState();
    SpacecraftState to = step.getCurrentState();
    Leg open = fresh ? null : legs.get(legs.size() - 1);
    if (open != null && isSame(open.last, from)) {
      legs.set(legs.size() - 1, new Leg(open.first, to, open.follows));
    } else {
      legs.add(new Leg(from, to, !fresh));
    }
    fresh = false;
    samples.add(from.getDate().shiftedBy(0.4 * to.durationFrom(from)));
    samples.add(to.getDate());
  }

  private static boolean isSame(SpacecraftState one, SpacecraftState other) {
    var apart = new PVCoordinates(one.getPVCoordinates(), other.getPVCoordinates());
    return apart.getPosition().getNorm() < 1e-6
        && apart.getVelocity().getNorm() < 1e-9
        && Math.abs(one.getMass() - other.getMass()) < 1e-9;
  }
}
