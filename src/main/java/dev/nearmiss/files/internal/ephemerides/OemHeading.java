package dev.nearmiss.files.internal.ephemerides;

import static dev.nearmiss.files.internal.text.Faults.fault;

import dev.nearmiss.files.internal.data.EarthOnly;
import dev.nearmiss.files.internal.text.DateText;
import dev.nearmiss.files.internal.text.Field;
import dev.nearmiss.files.internal.text.Text;
import dev.nearmiss.files.internal.trajectories.KeyBlock;
import java.util.Set;
import org.orekit.bodies.CelestialBodyFactory;
import org.orekit.data.DataContext;
import org.orekit.files.ccsds.definitions.BodyFacade;
import org.orekit.files.ccsds.definitions.FrameFacade;
import org.orekit.files.ccsds.definitions.OrekitCcsdsFrameMapper;
import org.orekit.files.ccsds.definitions.TimeSystem;
import org.orekit.files.ccsds.ndm.odm.oem.OemMetadata;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeScale;
import org.orekit.time.TimeScales;
import org.orekit.utils.IERSConventions;

/** The metadata of an OEM's segment, which give meaning to its dates and frames. */
final class OemHeading {
  static final IERSConventions CONVENTIONS = IERSConventions.IERS_2010;

  /** The keys that are read. The method and degree of interpolation are not among them. */
  static final Set<String> KEYS =
      Set.of(
          "OBJECT_NAME",
          "OBJECT_ID",
          "CENTER_NAME",
          "REF_FRAME",
          "REF_FRAME_EPOCH",
          "TIME_SYSTEM",
          "START_TIME",
          "STOP_TIME",
          "USEABLE_START_TIME",
          "USEABLE_STOP_TIME",
          "USABLE_START_TIME",
          "USABLE_STOP_TIME");

  private final OemMetadata metadata = new OemMetadata(1, new OrekitCcsdsFrameMapper());
  private final DataContext context;
  private final TimeScale scale;

  OemHeading(KeyBlock keys, DataContext context) {
    this.context = context;
    Field centre = keys.get("CENTER_NAME");
    if (!KeyBlock.word(centre).equals("EARTH")) {
      throw fault(centre, "must be EARTH, but is " + Text.quote(centre.text()));
    }
    Field system = keys.get("TIME_SYSTEM");
    this.scale = scale(system, context.getTimeScales());
    metadata.setTimeSystem(TimeSystem.parse(KeyBlock.word(system)));
    metadata.setCenter(
        new BodyFacade(CelestialBodyFactory.EARTH, new EarthOnly(context.getFrames())));
    Field frame = keys.get("REF_FRAME");
    metadata.setReferenceFrame(frame(frame));
    if (metadata.getReferenceFrame().asFrame() == null) {
      throw fault(frame, Text.quote(frame.text()) + " can describe a covariance, but not states");
    }
    Field name = keys.find("OBJECT_NAME");
    Field id = keys.find("OBJECT_ID");
    metadata.setObjectName(name == null ? "" : name.text());
    metadata.setObjectID(id == null ? "" : id.text());
    metadata.setStartTime(date(keys.get("START_TIME")));
    metadata.setStopTime(date(keys.get("STOP_TIME")));
    Field useableStart = keys.find("USEABLE_START_TIME");
    Field useableStop = keys.find("USEABLE_STOP_TIME");
    Field frameEpoch = keys.find("REF_FRAME_EPOCH");
    metadata.setUseableStartTime(useableStart == null ? null : date(useableStart));
    metadata.setUseableStopTime(useableStop == null ? null : date(useableStop));
    metadata.setFrameEpoch(frameEpoch == null ? null : date(frameEpoch));
  }

  private static TimeScale scale(Field system, TimeScales scales) {
    return switch (KeyBlock.word(system)) {
      case "UTC" -> scales.getUTC();
      case "TAI" -> scales.getTAI();
      case "TT" -> scales.getTT();
      case "GPS" -> scales.getGPS();
      case "TDB" -> scales.getTDB();
      case "TCB" -> scales.getTCB();
      case "TCG" -> scales.getTCG();
      case "UT1" -> scales.getUT1(CONVENTIONS, false);
      default ->
          throw fault(
              system,
              "must be UTC, TAI, TT, GPS, TDB, TCB, TCG or UT1, but is "
                  + Text.quote(system.text()));
    };
  }

  OemMetadata metadata() {
    return metadata;
  }

  AbsoluteDate date(Field field) {
    AbsoluteDate date = DateText.parse(field.text(), scale);
    if (date == null) {
      throw fault(field, DateText.fault(field.text(), ""));
    }
    return date;
  }

  /** An Earth-centred frame, or local axes. */
  FrameFacade frame(Field field) {
    // Orekit would load planetary ephemerides for ICRF and MCI, which it centres elsewhere.
    String name =
        switch (KeyBlock.word(field)) {
          case "ICRF", "ICRF2", "ICRF3" -> "GCRF";
          case "MJ2000EQ" -> "EME2000";
          case "UVW" -> "RTN";
          case "MCI" -> "";
          default -> KeyBlock.word(field);
        };
    FrameFacade frame = FrameFacade.parse(name, CONVENTIONS, true, context, true, true, false);
    if (frame.asFrame() == null
        && (frame.asOrbitRelativeFrame() == null
            || frame.asOrbitRelativeFrame().getLofType() == null)) {
      throw fault(
          field,
          "is the unknown frame "
              + Text.quote(field.text())
              + "; use EME2000, GCRF, TEME or ITRF, or for a covariance RTN");
    }
    return frame;
  }
}
