package dev.nearmiss.propagation.internal.propagators;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.internal.states.EarthOrientation;
import dev.nearmiss.propagation.internal.arcs.Arc;
import dev.nearmiss.propagation.internal.arcs.StateProvider;
import dev.nearmiss.propagation.internal.tables.EphemerisConversion;
import java.util.List;
import java.util.Set;
import org.orekit.files.general.EphemerisFile;
import org.orekit.frames.EOPHistory;
import org.orekit.frames.Frame;
import org.orekit.frames.FramesFactory;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.BoundedPropagator;
import org.orekit.propagation.Propagator;
import org.orekit.propagation.analytical.AdapterPropagator;
import org.orekit.propagation.integration.IntegratedEphemeris;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinatesProvider;

/**
 * The motion of Orekit's propagator for an ephemeris file. That propagator hides what the file
 * said: it converts Earth-fixed states to the CIRF with whatever Earth orientation data there are.
 */
final class FileStateProvider extends BoundedStateProvider {
  /** The largest error of that conversion without the data, in radians. */
  private static final double ANGLE =
      EarthOrientation.angle(EarthOrientation.EARTH_FIXED, Set.of());

  private final double angle;

  private FileStateProvider(StateProvider provider, double angle) {
    super(provider);
    this.angle = angle;
  }

  /**
   * Gives an arc the frame that its source's file was in. Where a wrapper hides the file, states in
   * the CIRF may or may not have been Earth-fixed, so they get an allowance that covers both.
   */
  static Arc restore(Arc arc, PVCoordinatesProvider source) {
    List<Frame> frames =
        EphemerisConversion.fileSegments(source).stream()
            .map(EphemerisFile.EphemerisSegment::getFrame)
            .distinct()
            .toList();
    Frame frame = frames.size() == 1 ? frames.get(0) : arc.sourceFrame();
    boolean hidden =
        frames.size() > 1
            ? frames.stream().anyMatch(each -> !each.isPseudoInertial() && lacksData(each, arc))
            : mayWrapAFile(source) && frame.getName().startsWith("CIRF") && lacksData(frame, arc);
    StateProvider motion = hidden ? new FileStateProvider(arc.provider(), ANGLE) : arc.provider();
    return new Arc(arc.start(), arc.end(), motion, arc.uncertainty(), frame);
  }

  private static boolean mayWrapAFile(PVCoordinatesProvider source) {
    return source instanceof Propagator
        ? source instanceof AdapterPropagator
            || (source instanceof BoundedPropagator && !(source instanceof IntegratedEphemeris))
        : !(source instanceof Orbit);
  }

  private static boolean lacksData(Frame frame, Arc arc) {
    EOPHistory history = FramesFactory.findEOP(frame);
    return !EarthOrientation.covers(history, arc.start())
        || !EarthOrientation.covers(history, arc.end());
  }

  @Override
  public Allowance allowanceAt(AbsoluteDate date) {
    double metres = angle * at(date).getPosition().getNorm();
    return provider.allowanceAt(date).plus(Allowance.of(Allowance.Cause.EARTH_ORIENTATION, metres));
  }

  @Override
  public double allowanceCeiling(AbsoluteDate from, AbsoluteDate to) {
    // Twice the semi-major axis is beyond any apogee.
    double radius = Math.max(2 * provider.orbitAt(from).getA(), at(to).getPosition().getNorm());
    return provider.allowanceCeiling(from, to) + angle * radius;
  }
}
