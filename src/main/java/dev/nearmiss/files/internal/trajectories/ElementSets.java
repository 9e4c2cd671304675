package dev.nearmiss.files.internal.trajectories;

import static dev.nearmiss.internal.text.Faults.fault;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.propagation.Trajectory;
import java.util.Locale;
import java.util.Objects;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.errors.OrekitException;
import org.orekit.frames.Frame;
import org.orekit.propagation.StateCovariance;
import org.orekit.propagation.analytical.tle.TLE;
import org.orekit.propagation.analytical.tle.TLEPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;

/** The rules for an element set, whether it came as a TLE or as an OMM. */
final class ElementSets {
  private static final TimeInterval ALWAYS =
      TimeInterval.of(AbsoluteDate.PAST_INFINITY, AbsoluteDate.FUTURE_INFINITY);

  private ElementSets() {}

  /** Makes the trajectory of a set, with the covariance at its epoch if it has one. */
  static Trajectory trajectory(
      TLE tle, @Nullable StateCovariance covariance, FoundTrajectories found, long line) {

    if (tle.getI() > Math.PI || !(tle.getMeanMotion() > 0)) {
      throw fault(line, "the element set has an impossible inclination or mean motion");
    }
    Frame teme = found.context().getFrames().getTEME();
    Vector3D sigmas = found.sigmas();
    try {
      if (covariance == null && sigmas == null) {
        return Trajectory.of(tle, teme);
      }
      TLEPropagator propagator = TLEPropagator.selectExtrapolator(tle, teme);
      return covariance == null
          ? Trajectory.of(propagator, teme, Objects.requireNonNull(sigmas), ALWAYS)
          : Trajectory.of(propagator, covariance, ALWAYS);
    } catch (NearmissException e) {
      throw fault(line, e.getMessage(Locale.ROOT));
    } catch (OrekitException e) {
      throw fault(line, "the element set cannot be propagated: " + e.getMessage(Locale.ROOT));
    }
  }
}
