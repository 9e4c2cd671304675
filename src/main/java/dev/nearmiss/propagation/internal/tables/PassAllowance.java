package dev.nearmiss.propagation.internal.tables;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.internal.dynamics.Gravity;
import dev.nearmiss.propagation.internal.arcs.Arc;
import dev.nearmiss.propagation.internal.arcs.SegmentedEphemeris;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.jspecify.annotations.Nullable;
import org.orekit.frames.Frame;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.TimeStampedPVCoordinates;

/**
 * Adds an allowance for the motion during a fast encounter. Such an encounter is assessed from the
 * states at TCA, assuming unpowered motion. But given the errors, a collision could come some
 * seconds earlier or later, and by then a burn or a rounded velocity can have put the object
 * elsewhere.
 */
public final class PassAllowance {
  /**
   * The encounter lasts, on each side of TCA, until the relative motion has covered this many
   * standard deviations.
   */
  private static final double SIGMAS = 5;

  /** The times that are checked, as fractions of that duration. */
  private static final double[] FRACTIONS = {-1, -0.5, 0.5, 1};

  /** A smaller allowance, in metres, is numerical noise and is not added. */
  private static final double NEGLIGIBLE = 1e-3;

  private PassAllowance() {}

  /**
   * Adds to each state's allowance how far its trajectory may be from unpowered motion during the
   * encounter. A null secondary is known to coast, and gets nothing.
   */
  public static Conjunction allow(
      Conjunction pass, SegmentedEphemeris primary, @Nullable SegmentedEphemeris secondary) {
    if (pass.isSlow()) {
      return pass;
    }
    RealVector along =
        new ArrayRealVector(pass.getRelativeState().getVelocity().normalize().toArray());
    RealMatrix position = pass.getCombinedCovariance().getSubMatrix(0, 2, 0, 2);
    double sigma = Math.sqrt(Math.max(0, position.operate(along).dotProduct(along)));
    double seconds =
        (SIGMAS * sigma + pass.getHardBodyRadius() + pass.getAllowance().getDirectedMetres())
            / pass.getRelativeSpeed();
    return pass.withStates(
        allow(pass.getPrimary(), primary, seconds),
        secondary == null ? pass.getSecondary() : allow(pass.getSecondary(), secondary, seconds));
  }

  private static ObjectState allow(
      ObjectState state, SegmentedEphemeris ephemeris, double seconds) {
    Frame frame = state.getOrbit().getFrame();
    TimeStampedPVCoordinates now = state.getOrbit().getPVCoordinates();
    double own =
        ephemeris.arcAt(state.getDate()).provider().allowanceAt(state.getDate()).getMetres();
    double more = 0;
    Allowance.Cause cause = Allowance.Cause.DYNAMICS;
    for (double fraction : FRACTIONS) {
      AbsoluteDate date = state.getDate().shiftedBy(fraction * seconds);
      Arc arc = ephemeris.find(date);
      if (arc == null) {
        continue;
      }
      Vector3D there =
          ephemeris.naming("the trajectory", date, () -> arc.at(date, frame)).getPosition();
      double departure =
          Math.min(
              there.distance(Gravity.CENTRAL.coast(now, date).getPosition()),
              there.distance(Gravity.J2.coast(now, date).getPosition()));
      Allowance then = arc.provider().allowanceAt(date);
      if (departure + then.getMetres() - own > more) {
        more = departure + then.getMetres() - own;
        cause =
            departure > more / 2 ? Allowance.Cause.DYNAMICS : then.getLargestCause().orElse(cause);
      }
    }
    return more < NEGLIGIBLE
        ? state
        : state.withAllowance(state.getAllowance().plus(Allowance.of(cause, more)));
  }
}
