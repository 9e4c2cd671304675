package dev.nearmiss.propagation.internal.tables;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.Identity;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.orekit.bodies.CelestialBodyFactory;
import org.orekit.errors.OrekitException;
import org.orekit.files.ccsds.definitions.FrameFacade;
import org.orekit.files.ccsds.definitions.OrbitRelativeFrame;
import org.orekit.files.ccsds.ndm.odm.CartesianCovariance;
import org.orekit.files.ccsds.ndm.odm.oem.Oem;
import org.orekit.files.ccsds.ndm.odm.oem.OemMetadata;
import org.orekit.files.ccsds.ndm.odm.oem.OemSegment;
import org.orekit.frames.Frame;
import org.orekit.orbits.OrbitType;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.StateCovariance;
import org.orekit.time.TimeScale;
import org.orekit.time.TimeScales;

/** Makes a table of an OEM that Orekit has parsed. */
public final class OemConversion {
  private static final Set<String> FRAMES_OF_DATE = Set.of("TOD", "TEME");

  private OemConversion() {}

  public static Table toTable(Oem oem) {
    int objects =
        (int) oem.getSegments().stream().map(s -> object(s.getMetadata())).distinct().count();
    if (objects != 1) {
      throw new NearmissException("an OEM must describe one object, but has " + objects);
    }
    List<Segment> segments = new ArrayList<>();
    for (OemSegment segment : oem.getSegments()) {
      try {
        segments.add(convert(segment, oem));
      } catch (OrekitException e) {
        throw new NearmissException("segment " + (segments.size() + 1) + ": " + e.getMessage(), e);
      }
    }
    OemMetadata first = oem.getSegments().get(0).getMetadata();
    TimeScale utc = oem.getDataContext().getTimeScales().getUTC();
    return new Table("the OEM", first.getObjectID(), first.getObjectName(), segments, utc);
  }

  private static Segment convert(OemSegment segment, Oem oem) {
    TimeScales scales = oem.getDataContext().getTimeScales();
    TimeScale scale =
        switch (segment.getMetadata().getTimeSystem()) {
          case UT1 -> scales.getUT1(oem.getConventions(), false);
          case TT -> scales.getTT();
          case TDB -> scales.getTDB();
          case TCB -> scales.getTCB();
          case TCG -> scales.getTCG();
          // The others in use differ from UTC by whole seconds.
          default -> scales.getUTC();
        };
    return new Segment(
        frame(segment.getMetadata()),
        scale,
        segment.getStart(),
        segment.getStop(),
        segment.getCoordinates(),
        segment.getCovarianceMatrices().stream().map(OemConversion::covariance).toList());
  }

  /** What tells one object from another: Orekit goes by the identifier, placeholder or not. */
  private static String object(OemMetadata metadata) {
    String id = Identity.spelled(metadata.getObjectID());
    return id == null ? "named " + Identity.meant(metadata.getObjectName()) : id;
  }

  private static Frame frame(OemMetadata metadata) {
    String centre = metadata.getCenter().getName();
    if (!CelestialBodyFactory.EARTH.equalsIgnoreCase(centre)) {
      throw new NearmissException("CENTER_NAME must be EARTH, but is " + centre);
    }
    String name = metadata.getReferenceFrame().getName();
    if (metadata.getReferenceFrame().asFrame() == null) {
      throw new NearmissException("unknown REF_FRAME " + name);
    }
    if (metadata.getFrameEpoch() != null && FRAMES_OF_DATE.contains(name)) {
      // Orekit ignores the epoch, and the frame of date turns 4 m a day in low orbit.
      throw new NearmissException(
          "REF_FRAME " + name + " with a REF_FRAME_EPOCH is not supported; use EME2000 or GCRF");
    }
    return metadata.getFrame();
  }

  /** Orekit's {@code getFrame()} throws for local axes such as RTN. */
  private static StateCovariance covariance(CartesianCovariance block) {
    if (block.getEpoch() == null) {
      throw new NearmissException("a covariance has no EPOCH");
    }
    FrameFacade axes = block.getReferenceFrame();
    OrbitRelativeFrame local = axes.asOrbitRelativeFrame();
    if (local != null && local.getLofType() != null) {
      return new StateCovariance(block.getCovarianceMatrix(), block.getEpoch(), local.getLofType());
    }
    if (axes.asFrame() == null) {
      throw new NearmissException("unknown COV_REF_FRAME " + axes.getName());
    }
    return new StateCovariance(
        block.getCovarianceMatrix(),
        block.getEpoch(),
        axes.asFrame(),
        OrbitType.CARTESIAN,
        PositionAngleType.MEAN);
  }
}
