package dev.nearmiss.files.internal.ephemerides;

import static dev.nearmiss.files.internal.text.Faults.fault;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.internal.text.Field;
import dev.nearmiss.files.internal.text.Measure;
import dev.nearmiss.files.internal.text.Numeral;
import dev.nearmiss.files.internal.text.Text;
import dev.nearmiss.files.internal.trajectories.FoundTrajectories;
import dev.nearmiss.files.internal.trajectories.KeyBlock;
import dev.nearmiss.propagation.Trajectory;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.errors.OrekitException;
import org.orekit.files.ccsds.ndm.odm.CartesianCovariance;
import org.orekit.files.ccsds.ndm.odm.OdmHeader;
import org.orekit.files.ccsds.ndm.odm.oem.Oem;
import org.orekit.files.ccsds.ndm.odm.oem.OemData;
import org.orekit.files.ccsds.ndm.odm.oem.OemMetadata;
import org.orekit.files.ccsds.ndm.odm.oem.OemSegment;
import org.orekit.utils.Constants;
import org.orekit.utils.TimeStampedPVCoordinates;

/**
 * Builds Orekit's {@link Oem} from the blocks of one message. Orekit's own parser silently drops a
 * covariance that is cut off, takes the last of two values, and changes underscores in names.
 */
final class OemAssembler {
  /** The entries of a position's covariance, and of a whole one. */
  static final int POSITION_ENTRIES = 6;

  static final int ALL_ENTRIES = 21;

  static final List<String> STATE = List.of("X", "Y", "Z", "X_DOT", "Y_DOT", "Z_DOT");

  private final FoundTrajectories found;
  private final long line;
  private final Map<List<String>, List<OemSegment>> objects = new LinkedHashMap<>();
  private @Nullable OemHeading heading;
  private OemData data = new OemData();
  private boolean failed;

  OemAssembler(FoundTrajectories found, long line) {
    this.found = found;
    this.line = line;
  }

  /** Takes a step in reading the message, unless an earlier one failed and refused it. */
  void attempt(Runnable step) {
    try {
      if (!failed) {
        step.run();
      }
    } catch (NearmissException e) {
      failed = true;
      found.refuse(e);
    }
  }

  void segment(KeyBlock keys) {
    heading = new OemHeading(keys, found.context());
    data = new OemData();
    OemMetadata metadata = heading.metadata();
    objects
        .computeIfAbsent(
            List.of(
                metadata.getObjectID().toUpperCase(Locale.ROOT),
                metadata.getObjectName().toUpperCase(Locale.ROOT)),
            object -> new ArrayList<>())
        .add(new OemSegment(metadata, data, Constants.WGS84_EARTH_MU));
  }

  private OemHeading heading(Field user) {
    if (heading == null) {
      throw fault(user.line(), "there are data before any metadata");
    }
    return heading;
  }

  /** Adds a date with its position and velocity. */
  void state(Field epoch, List<Field> values) {
    double[] si = new double[6];
    for (int i = 0; i < 6; i++) {
      si[i] = number(values.get(i), i < 3 ? Measure.POSITION : Measure.VELOCITY, 1e3);
    }
    data.addData(
        new TimeStampedPVCoordinates(
            heading(epoch).date(epoch),
            new Vector3D(si[0], si[1], si[2]),
            new Vector3D(si[3], si[4], si[5])),
        false);
  }

  /** Adds the lower triangle of a covariance, by rows. */
  void covariance(KeyBlock keys, List<Field> entries) {
    Field epoch = keys.get("EPOCH");
    if (entries.size() != POSITION_ENTRIES && entries.size() != ALL_ENTRIES) {
      throw fault(keys.line(), "the covariance stops after " + entries.size() + " of 21 entries");
    }
    OemMetadata metadata = heading(epoch).metadata();
    var block = new CartesianCovariance(metadata::getReferenceFrame, metadata.getFrameMapper());
    block.setEpoch(heading(epoch).date(epoch));
    Field frame = keys.find("COV_REF_FRAME");
    if (frame != null) {
      block.setReferenceFrame(heading(epoch).frame(frame));
    }
    int index = 0;
    for (int i = 0; i < 6; i++) {
      for (int j = 0; j <= i; j++, index++) {
        block.setCovarianceMatrixEntry(
            i,
            j,
            index < entries.size()
                ? number(entries.get(index), Measure.ofCovariance(i, j), 1e6)
                : 0);
      }
    }
    data.addCovarianceMatrix(block);
  }

  /** The SI value of a field, given that of the standard's unit. */
  private static double number(Field field, Measure measure, double standard) {
    Numeral numeral = Numeral.parse(field.text());
    if (numeral == null || !numeral.rest().isEmpty() || !Double.isFinite(numeral.value())) {
      throw fault(field, "must be a finite number, but is " + Text.quote(field.text()));
    }
    double scale = measure.scaleOf(field.unit());
    if (Double.isNaN(scale)) {
      throw fault(field, "cannot have the unit " + Text.quote(field.unit()));
    }
    return numeral.value() * (scale == 0 ? standard : scale);
  }

  /** Ends the message, which gives a trajectory for each of its objects. */
  void finish() {
    if (failed) {
      return;
    }
    if (objects.isEmpty()) {
      found.refuse(fault(line, "the OEM has no segment"));
    }
    for (List<OemSegment> segments : objects.values()) {
      try {
        found.add(trajectory(segments));
      } catch (OrekitException e) {
        String name = segments.get(0).getMetadata().getObjectName();
        String object = objects.size() > 1 ? Text.quote(name) + ": " : "";
        found.refuse(fault(line, object + e.getMessage(Locale.ROOT)));
      }
    }
  }

  private Trajectory trajectory(List<OemSegment> segments) {
    var oem =
        new Oem(
            new OdmHeader(),
            segments,
            OemHeading.CONVENTIONS,
            found.context(),
            Constants.WGS84_EARTH_MU);
    boolean stated = segments.stream().anyMatch(s -> !s.getCovarianceMatrices().isEmpty());
    return stated && !found.hasSigmas()
        ? Trajectory.of(oem)
        : Trajectory.of(oem, found.sigmasFor("the OEM"));
  }
}
