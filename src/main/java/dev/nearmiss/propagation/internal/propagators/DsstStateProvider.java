package dev.nearmiss.propagation.internal.propagators;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.propagation.internal.arcs.Dates;
import dev.nearmiss.propagation.internal.arcs.ForwardingStateProvider;
import dev.nearmiss.propagation.internal.arcs.StateProvider;
import java.util.Collections;
import java.util.List;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.ode.nonstiff.LutherIntegrator;
import org.orekit.attitudes.FrameAlignedProvider;
import org.orekit.forces.gravity.J2OnlyPerturbation;
import org.orekit.forces.gravity.potential.GravityFieldFactory;
import org.orekit.forces.gravity.potential.TideSystem;
import org.orekit.orbits.EquinoctialOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.OrbitType;
import org.orekit.propagation.PropagationType;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.propagation.semianalytical.dsst.DSSTPropagator;
import org.orekit.propagation.semianalytical.dsst.forces.DSSTJ2SquaredClosedForm;
import org.orekit.propagation.semianalytical.dsst.forces.DSSTZonal;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;

/**
 * The states of a DSST propagator, with a bound on the error of its theory. The theory is
 * first-order in J2, so it drifts by kilometres a day in low orbit. The drift is measured by
 * propagating the same initial state under J2 alone, once by DSST and once numerically.
 */
final class DsstStateProvider extends ForwardingStateProvider {
  private static final double MU = Constants.WGS84_EARTH_MU;
  private static final double RADIUS = Constants.WGS84_EARTH_EQUATORIAL_RADIUS;
  private static final double J2 = -Constants.WGS84_EARTH_C20;

  /** A margin on the measured drift, for the forces other than J2. */
  private static final double MARGIN = 1.5;

  /** The periodic error is below this many times a (J₂ R²/p²)². */
  private static final double PERIODIC = 10;

  /** The step of the mean elements, in seconds. */
  private static final double STEP = 6 * 3600;

  private final StateProvider averaged;
  private final StateProvider integrated;
  private final double periodic;

  /**
   * The speed at perigee over that at apogee. An error of timing is that much longer at perigee.
   */
  private final double speedRatio;

  private DsstStateProvider(
      StateProvider provider, DSSTPropagator original, AbsoluteDate from, AbsoluteDate to) {
    super(provider);
    var attitude = FrameAlignedProvider.of(frame());
    Orbit orbit = new EquinoctialOrbit(provider.orbitAt(original.getInitialState().getDate()));
    var field =
        GravityFieldFactory.getUnnormalizedProvider(
            RADIUS,
            MU,
            TideSystem.UNKNOWN,
            new double[][] {{1}, {0}, {-J2}},
            new double[][] {{0}, {0}, {0}});
    var theory =
        new DSSTPropagator(new LutherIntegrator(STEP), PropagationType.OSCULATING, attitude);
    theory.addForceModel(new DSSTZonal(frame(), field));
    original.getAllForceModels().stream()
        .filter(DSSTJ2SquaredClosedForm.class::isInstance)
        .forEach(theory::addForceModel);
    theory.setInitialState(new SpacecraftState(orbit), PropagationType.OSCULATING);
    var numerical =
        new NumericalPropagator(new DormandPrince853Integrator(1e-6, 3600, 1e-6, 1e-12), attitude);
    numerical.setOrbitType(OrbitType.CARTESIAN);
    numerical.addForceModel(new J2OnlyPerturbation(MU, RADIUS, J2, frame()));
    numerical.setInitialState(new SpacecraftState(orbit));
    this.averaged = PropagatedStateProvider.integrate(theory, from, to);
    this.integrated = PropagatedStateProvider.integrate(numerical, from, to);
    double e = orbit.getE();
    double share = J2 * Math.pow(RADIUS / (orbit.getA() * (1 - e * e)), 2);
    this.periodic = PERIODIC * orbit.getA() * share * share;
    this.speedRatio = (1 + e) / (1 - e);
  }

  /** Adds the bound over the dates that the propagator ran through, if its forces include J2. */
  static StateProvider of(
      StateProvider provider, DSSTPropagator original, List<AbsoluteDate> dates) {
    if (dates.isEmpty()
        || original.getAllForceModels().stream().noneMatch(DSSTZonal.class::isInstance)) {
      return provider;
    }
    AbsoluteDate epoch = original.getInitialState().getDate();
    return new DsstStateProvider(
        provider,
        original,
        Dates.earlier(epoch, Collections.min(dates)),
        Dates.later(epoch, Collections.max(dates)));
  }

  private double error(AbsoluteDate date) {
    return periodic
        + MARGIN * averaged.at(date).getPosition().distance(integrated.at(date).getPosition());
  }

  @Override
  public Allowance allowanceAt(AbsoluteDate date) {
    return Allowance.of(Allowance.Cause.DYNAMICS, error(date));
  }

  @Override
  public double allowanceCeiling(AbsoluteDate from, AbsoluteDate to) {
    return 2 * speedRatio * Math.max(error(from), error(to));
  }
}
