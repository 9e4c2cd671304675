package dev.nearmiss.propagation.internal.propagators;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.internal.states.EarthOrientation;
import dev.nearmiss.propagation.internal.arcs.AllowingStateProvider;
import dev.nearmiss.propagation.internal.arcs.Arc;
import dev.nearmiss.propagation.internal.arcs.StateProvider;
import dev.nearmiss.propagation.internal.arcs.Uncertainty;
import dev.nearmiss.propagation.internal.tables.EphemerisConversion;
import dev.nearmiss.propagation.internal.tables.OemConversion;
import dev.nearmiss.propagation.internal.tables.Segment;
import java.util.List;
import java.util.Set;
import org.orekit.files.ccsds.ndm.odm.oem.OemSegment;
import org.orekit.files.general.EphemerisFile;
import org.orekit.frames.EOPHistory;
import org.orekit.frames.Frame;
import org.orekit.frames.FramesFactory;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.BoundedPropagator;
import org.orekit.propagation.Propagator;
import org.orekit.propagation.analytical.AdapterPropagator;
import org.orekit.propagation.integration.IntegratedEphemeris;
import org.orekit.utils.PVCoordinatesProvider;

/**
 * Recovers what Orekit's propagator for an ephemeris file hides. It drops the file's comments, and
 * converts Earth-fixed states to the CIRF with whatever Earth orientation data there are.
 */
final class FilePropagators {
  /** The largest error of that conversion without the data, in radians. */
  private static final double ANGLE =
      EarthOrientation.angle(EarthOrientation.EARTH_FIXED, Set.of());

  private FilePropagators() {}

  /**
   * Gives an arc the frame, the allowance and the warnings of its source's file, if it has one.
   * Where a wrapper hides the file, states in the CIRF may or may not have been Earth-fixed, so
   * they get an allowance that covers both.
   */
  static Arc restore(Arc arc, PVCoordinatesProvider source) {
    List<EphemerisFile.EphemerisSegment<?>> segments = EphemerisConversion.fileSegments(source);
    List<Frame> frames =
        segments.stream().map(EphemerisFile.EphemerisSegment::getFrame).distinct().toList();
    Frame frame = frames.size() == 1 ? frames.get(0) : arc.sourceFrame();
    boolean hidden =
        frames.size() > 1
            ? frames.stream().anyMatch(each -> !each.isPseudoInertial() && lacksData(each, arc))
            : mayWrapAFile(source) && frame.getName().startsWith("CIRF") && lacksData(frame, arc);
    StateProvider motion = arc.provider();
    if (hidden) {
      motion =
          new AllowingStateProvider(
              motion,
              Allowance.Cause.EARTH_ORIENTATION,
              date -> ANGLE * arc.provider().at(date).getPosition().getNorm());
    }
    Uncertainty uncertainty = arc.uncertainty();
    Allowance greatest = Allowance.NONE;
    for (EphemerisFile.EphemerisSegment<?> segment : segments) {
      if (segment instanceof OemSegment oem
          && oem.getStart().isBefore(arc.end())
          && oem.getStop().isAfter(arc.start())) {
        Segment.Notes notes = OemConversion.notes(oem);
        uncertainty = notes.addTo(uncertainty);
        greatest =
            notes.allowance().getMetres() > greatest.getMetres() ? notes.allowance() : greatest;
      }
    }
    double metres = greatest.getMetres();
    if (metres > 0) {
      motion =
          new AllowingStateProvider(
              motion, greatest.getLargestCause().orElseThrow(), date -> metres);
    }
    return new Arc(arc.start(), arc.end(), motion, uncertainty, frame);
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
}
