package dev.nearmiss.propagation.internal.propagators;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.internal.states.EarthOrientation;
import dev.nearmiss.propagation.internal.arcs.Arc;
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
 * Recovers what is lost when Orekit makes a propagator from an ephemeris file. That propagator
 * drops the file's comments. It also converts Earth-fixed states to the CIRF, even if there are no
 * Earth orientation data.
 */
final class FilePropagators {
  /** The largest error of that conversion without the data, in radians. */
  private static final double ANGLE =
      EarthOrientation.angle(EarthOrientation.EARTH_FIXED, Set.of());

  private FilePropagators() {}

  /**
   * If the source was made from a file, gives the arc that file's frame, allowance and warnings. If
   * the source may be a wrapper around such a propagator, the file cannot be seen. States in the
   * CIRF may then have been Earth-fixed, so they get the allowance for that conversion.
   */
  static Arc restore(Arc arc, PVCoordinatesProvider source) {
    List<EphemerisFile.EphemerisSegment<?>> segments = EphemerisConversion.fileSegments(source);
    List<Frame> frames =
        segments.stream().map(EphemerisFile.EphemerisSegment::getFrame).distinct().toList();
    Frame frame = frames.size() == 1 ? frames.get(0) : arc.sourceFrame();
    boolean mayBeRotated =
        frames.size() > 1
            ? frames.stream().anyMatch(each -> !each.isPseudoInertial() && lacksData(each, arc))
            : mayWrapAFile(source) && frame.getName().startsWith("CIRF") && lacksData(frame, arc);
    Arc restored = new Arc(arc.start(), arc.end(), arc.provider(), arc.uncertainty(), frame);
    if (mayBeRotated) {
      restored =
          restored.plusAllowance(
              Allowance.Cause.EARTH_ORIENTATION,
              date -> ANGLE * arc.provider().at(date).getPosition().getNorm());
    }

    Allowance greatest = Allowance.NONE;
    for (EphemerisFile.EphemerisSegment<?> segment : segments) {
      if (segment instanceof OemSegment oem
          && oem.getStart().isBefore(arc.end())
          && oem.getStop().isAfter(arc.start())) {
        Segment.Notes notes = OemConversion.notes(oem);
        restored = restored.with(notes.addTo(restored.uncertainty()));
        greatest =
            notes.allowance().getMetres() > greatest.getMetres() ? notes.allowance() : greatest;
      }
    }
    double metres = greatest.getMetres();
    return metres > 0
        ? restored.plusAllowance(greatest.getLargestCause().orElseThrow(), date -> metres)
        : restored;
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
