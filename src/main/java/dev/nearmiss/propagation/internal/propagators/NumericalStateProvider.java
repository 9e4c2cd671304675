package dev.nearmiss.propagation.internal.propagators;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.propagation.internal.arcs.Dates;
import dev.nearmiss.propagation.internal.arcs.ForwardingStateProvider;
import dev.nearmiss.propagation.internal.arcs.StateProvider;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.orekit.errors.OrekitException;
import org.orekit.orbits.CartesianOrbit;
import org.orekit.orbits.OrbitType;
import org.orekit.propagation.BoundedPropagator;
import org.orekit.propagation.EphemerisGenerator;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.AbsolutePVCoordinates;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.TimeStampedPVCoordinates;

/**
 * The states of a numerical propagator, with a bound on its integration error. With loose
 * tolerances, its steps and its interpolation within them can be kilometres off. So the same forces
 * are integrated again with much tighter tolerances, and the distance between the two runs is the
 * allowance. The second run repeats the impulses of the first, and has no event handlers.
 */
public final class NumericalStateProvider extends ForwardingStateProvider {
  /** A margin for the error of the finer integration itself. */
  private static final double MARGIN = 1.05;

  private final NavigableMap<AbsoluteDate, BoundedPropagator> finer = new TreeMap<>();
  private final Optional<Warning> warning;
  private final double ceiling;

  NumericalStateProvider(
      StateProvider provider,
      NumericalPropagator original,
      List<PropagationLog.Leg> legs,
      List<AbsoluteDate> samples) {
    super(provider);
    this.warning = integrate(original, legs);
    // The error varies within a step, and two samples per step may miss its peak.
    this.ceiling = 1 + 3 * samples.stream().mapToDouble(this::error).max().orElse(0);
  }

  /**
   * A copy with the same forces, in Cartesian coordinates and with tolerances tight enough for a
   * transition matrix too.
   */
  public static NumericalPropagator finer(NumericalPropagator original) {
    var copy =
        new NumericalPropagator(
            new DormandPrince853Integrator(1e-6, 3600, 1e-7, 1e-13),
            original.getAttitudeProvider());
    copy.setOrbitType(original.getOrbitType() == null ? null : OrbitType.CARTESIAN);
    original.getAllForceModels().forEach(copy::addForceModel);
    return copy;
  }

  /** Such a copy from a given state, with the additional data that the user's forces may read. */
  static NumericalPropagator finer(NumericalPropagator original, SpacecraftState start) {
    NumericalPropagator copy = finer(original);
    original.getAdditionalDataProviders().forEach(copy::addAdditionalDataProvider);
    original.getAdditionalDerivativesProviders().forEach(copy::addAdditionalDerivativesProvider);
    copy.setInitialState(start);
    return copy;
  }

  private Optional<Warning> integrate(NumericalPropagator original, List<PropagationLog.Leg> legs) {
    PVCoordinates offset = PVCoordinates.ZERO;
    try {
      for (PropagationLog.Leg leg : legs) {
        offset = leg.followsReset() ? offset : PVCoordinates.ZERO;
        if (!leg.first().getDate().isEqualTo(leg.last())) {
          NumericalPropagator copy = finer(original, moved(leg.first(), offset));
          EphemerisGenerator generator = copy.getEphemerisGenerator();
          SpacecraftState last = copy.propagate(leg.last().getDate());
          offset = new PVCoordinates(leg.last().getPVCoordinates(), last.getPVCoordinates());
          BoundedPropagator ephemeris = generator.getGeneratedEphemeris();
          finer.put(ephemeris.getMinDate(), ephemeris);
        }
      }
      return Optional.empty();
    } catch (OrekitException | MathRuntimeException e) {
      finer.clear();
      return Optional.of(
          Warning.of(
              Warning.Code.UNBOUNDED_ERROR,
              "has an unknown integration error, because a second integration in finer steps failed: "
                  + e.getMessage()));
    }
  }

  static SpacecraftState moved(SpacecraftState state, PVCoordinates offset) {
    PVCoordinates old = state.getPVCoordinates();
    var pv =
        new TimeStampedPVCoordinates(
            state.getDate(),
            old.getPosition().add(offset.getPosition()),
            old.getVelocity().add(offset.getVelocity()));
    SpacecraftState moved =
        state.isOrbitDefined()
            ? new SpacecraftState(
                new CartesianOrbit(pv, state.getFrame(), state.getOrbit().getMu()),
                state.getAttitude())
            : new SpacecraftState(
                new AbsolutePVCoordinates(state.getFrame(), pv), state.getAttitude());
    return moved.withMass(state.getMass()).withAdditionalData(state.getAdditionalDataValues());
  }

  private double error(AbsoluteDate date) {
    if (finer.isEmpty()) {
      return 0;
    }
    BoundedPropagator leg = finer.floorEntry(Dates.later(date, finer.firstKey())).getValue();
    AbsoluteDate within = Dates.later(leg.getMinDate(), Dates.earlier(date, leg.getMaxDate()));
    Vector3D position = PropagatedStateProvider.evaluate(leg, within, frame()).getPosition();
    return MARGIN * position.distance(provider.at(within).getPosition());
  }

  @Override
  public Allowance allowanceAt(AbsoluteDate date) {
    return Allowance.of(Allowance.Cause.DYNAMICS, error(date));
  }

  @Override
  public double allowanceCeiling(AbsoluteDate from, AbsoluteDate to) {
    return ceiling;
  }

  @Override
  public Optional<Warning> warning() {
    return warning;
  }
}
