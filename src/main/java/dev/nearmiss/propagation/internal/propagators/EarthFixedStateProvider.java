package dev.nearmiss.propagation.internal.propagators;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.internal.states.EarthOrientation;
import dev.nearmiss.propagation.internal.arcs.StateProvider;
import java.util.Set;
import org.orekit.files.general.EphemerisSegmentPropagator;
import org.orekit.frames.EOPHistory;
import org.orekit.frames.FramesFactory;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinatesProvider;

/**
 * The motion of an Earth-fixed ephemeris file's propagator. Orekit turns its states to the CIRF
 * with whatever Earth orientation data there are, and no longer says where they came from.
 */
public final class EarthFixedStateProvider extends BoundedStateProvider {
  private static final double ANGLE =
      EarthOrientation.angle(EarthOrientation.EARTH_FIXED, Set.of());

  private EarthFixedStateProvider(StateProvider provider) {
    super(provider);
  }

  /** Allows for the orientation, if a source is such a propagator and the data are missing. */
  public static StateProvider of(StateProvider provider, PVCoordinatesProvider source) {
    if (source instanceof EphemerisSegmentPropagator<?> file
        && file.getFrame().getName().startsWith("CIRF")) {
      EOPHistory history = FramesFactory.findEOP(file.getFrame());
      if (!EarthOrientation.covers(history, file.getMinDate())
          || !EarthOrientation.covers(history, file.getMaxDate())) {
        return new EarthFixedStateProvider(provider);
      }
    }
    return provider;
  }

  @Override
  public Allowance allowanceAt(AbsoluteDate date) {
    double metres = ANGLE * at(date).getPosition().getNorm();
    return provider.allowanceAt(date).plus(Allowance.of(Allowance.Cause.EARTH_ORIENTATION, metres));
  }

  @Override
  public double allowanceCeiling(AbsoluteDate from, AbsoluteDate to) {
    // Twice the semi-major axis is beyond any apogee.
    double reach = Math.max(2 * provider.orbitAt(from).getA(), at(to).getPosition().getNorm());
    return provider.allowanceCeiling(from, to) + ANGLE * reach;
  }
}
