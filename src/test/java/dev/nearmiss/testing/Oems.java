package dev.nearmiss.testing;

import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.files.OrekitData;
import dev.nearmiss.propagation.Trajectory;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.List;
import org.hipparchus.linear.RealMatrix;
import org.orekit.data.DataContext;
import org.orekit.data.DataSource;
import org.orekit.files.ccsds.definitions.BodyFacade;
import org.orekit.files.ccsds.definitions.CenterName;
import org.orekit.files.ccsds.definitions.FrameFacade;
import org.orekit.files.ccsds.definitions.TimeSystem;
import org.orekit.files.ccsds.ndm.ParserBuilder;
import org.orekit.files.ccsds.ndm.WriterBuilder;
import org.orekit.files.ccsds.ndm.odm.CartesianCovariance;
import org.orekit.files.ccsds.ndm.odm.OdmHeader;
import org.orekit.files.ccsds.ndm.odm.oem.Oem;
import org.orekit.files.ccsds.ndm.odm.oem.OemData;
import org.orekit.files.ccsds.ndm.odm.oem.OemMetadata;
import org.orekit.files.ccsds.ndm.odm.oem.OemSegment;
import org.orekit.files.ccsds.utils.generation.Generator;
import org.orekit.files.ccsds.utils.generation.KvnGenerator;
import org.orekit.files.ccsds.utils.generation.XmlGenerator;
import org.orekit.propagation.StateCovariance;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.utils.IERSConventions;

/** Ephemeris messages as Orekit's own writer writes them and its parser reads them. */
public final class Oems {
  private static final DataContext DATA = OrekitData.bundled();

  private Oems() {}

  /** A segment of states, with no covariance yet. */
  public static OemSegment segment(
      Trajectory source, String frame, TimeInterval span, double step) {
    var metadata = new OemMetadata(7, new ParserBuilder(DATA).getFrameMapper());
    metadata.setObjectName(source.getName().orElse("UNKNOWN"));
    metadata.setObjectID(source.getId().orElse("UNKNOWN"));
    metadata.setCenter(BodyFacade.create(CenterName.EARTH, DATA));
    metadata.setReferenceFrame(frame(frame));
    metadata.setTimeSystem(TimeSystem.UTC);
    metadata.setStartTime(span.getStartDate());
    metadata.setStopTime(span.getEndDate());
    var data = new OemData();
    for (double time = 0; time <= span.duration(); time += step) {
      ObjectState state = source.getState(span.getStartDate().shiftedBy(time));
      data.addData(state.getOrbit().getPVCoordinates(metadata.getFrame()), false);
    }
    return new OemSegment(metadata, data, Orbits.MU);
  }

  /** Adds covariances, on RTN axes or in a frame, and returns the segment. */
  public static OemSegment addCovariances(
      OemSegment segment, Trajectory source, String axes, TimeInterval span, double step) {
    FrameFacade frame = frame(axes);
    for (double time = 0; time <= span.duration(); time += step) {
      AbsoluteDate date = span.getStartDate().shiftedBy(time);
      ObjectState state = source.getState(date);
      StateCovariance local = state.getCovariance();
      RealMatrix matrix =
          (frame.asFrame() == null
                  ? local.changeCovarianceFrame(
                      state.getOrbit(), frame.asOrbitRelativeFrame().getLofType())
                  : local.changeCovarianceFrame(state.getOrbit(), frame.asFrame()))
              .getMatrix();
      var block = new CartesianCovariance(() -> null, segment.getMetadata().getFrameMapper());
      block.setEpoch(date);
      block.setReferenceFrame(frame);
      for (int i = 0; i < 6; i++) {
        for (int j = 0; j <= i; j++) {
          block.setCovarianceMatrixEntry(i, j, matrix.getEntry(i, j));
        }
      }
      segment.getData().addCovarianceMatrix(block);
    }
    return segment;
  }

  /** A segment in EME2000 with a state and an RTN covariance at each step. */
  public static OemSegment full(Trajectory source, TimeInterval span, double step) {
    return addCovariances(segment(source, "EME2000", span, step), source, "RTN", span, step);
  }

  private static FrameFacade frame(String name) {
    return FrameFacade.parse(name, IERSConventions.IERS_2010, true, DATA, true, true, false);
  }

  public static Oem message(OemSegment... segments) {
    var header = new OdmHeader();
    header.setFormatVersion(3);
    header.setCreationDate(Orbits.EPOCH);
    header.setOriginator("NEARMISS");
    return new Oem(header, List.of(segments), IERSConventions.IERS_2010, DATA, Orbits.MU);
  }

  public static String kvn(OemSegment... segments) {
    var text = new StringBuilder();
    write(() -> new KvnGenerator(text, 20, "test", 86400, 0), segments);
    return text.toString();
  }

  public static String xml(OemSegment... segments) {
    var text = new StringBuilder();
    write(() -> new XmlGenerator(text, 2, "test", 86400, true, null), segments);
    return text.toString();
  }

  private interface Output {
    Generator open() throws IOException;
  }

  private static void write(Output output, OemSegment... segments) {
    try (Generator generator = output.open()) {
      new WriterBuilder(DATA)
          .withConventions(IERSConventions.IERS_2010)
          .buildOemWriter()
          .writeMessage(generator, message(segments));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Oem parse(String text) {
    return new ParserBuilder(DATA)
        .withConventions(IERSConventions.IERS_2010)
        .buildOemParser()
        .parseMessage(new DataSource("test", () -> new StringReader(text)));
  }
}
