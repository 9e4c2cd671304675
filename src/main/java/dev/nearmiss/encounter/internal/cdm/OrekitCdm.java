package dev.nearmiss.encounter.internal.cdm;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.dynamics.Matrices;
import dev.nearmiss.internal.text.Digits;
import dev.nearmiss.internal.text.Field;
import dev.nearmiss.internal.text.KeyBlock;
import java.util.StringJoiner;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.RealMatrix;
import org.jspecify.annotations.Nullable;
import org.orekit.files.ccsds.definitions.CelestialBodyFrame;
import org.orekit.files.ccsds.definitions.FrameFacade;
import org.orekit.files.ccsds.ndm.cdm.AdditionalCovarianceMetadata;
import org.orekit.files.ccsds.ndm.cdm.AdditionalParameters;
import org.orekit.files.ccsds.ndm.cdm.Cdm;
import org.orekit.files.ccsds.ndm.cdm.CdmData;
import org.orekit.files.ccsds.ndm.cdm.CdmMetadata;
import org.orekit.files.ccsds.ndm.cdm.CdmRelativeMetadata;
import org.orekit.files.ccsds.ndm.cdm.CdmSegment;
import org.orekit.files.ccsds.ndm.cdm.ODParameters;
import org.orekit.files.ccsds.section.CommentsContainer;
import org.orekit.frames.Frame;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeScale;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.units.Unit;

/** Presents Orekit's {@link Cdm} to the interpreter. It copies values and applies no rule. */
public final class OrekitCdm implements ParsedCdm {
  /** A state with at most this many digits was made up, not rounded, and is taken as exact. */
  private static final int MADE_UP_DIGITS = 3;

  /** With this many digits, the rounding of a position is below a micrometre. */
  private static final int FULL_DIGITS = 14;

  private final Cdm cdm;
  private final MessageFields fields = new MessageFields();

  public OrekitCdm(Cdm cdm) {
    this.cdm = cdm;
    if (cdm.getHeader() != null) {
      comments(null, cdm.getHeader());
    }
    if (!cdm.getSegments().isEmpty()) {
      copy(cdm.getRelativeMetadata());
    }
    for (CdmSegment segment : cdm.getSegments()) {
      KeyBlock object = fields.addObject("", "");
      copy(object, segment.getMetadata());
      copy(object, segment.getData());
    }
  }

  private void copy(CdmRelativeMetadata relative) {
    KeyBlock header = fields.header();
    relative.getComment().forEach(comment -> fields.putComment(null, comment, 0));
    number(header, "MISS_DISTANCE", relative.getMissDistance());
    number(header, "RELATIVE_SPEED", relative.getRelativeSpeed());
    number(header, "RELATIVE_POSITION_R", relative.getRelativePosition().getX());
    number(header, "COLLISION_PROBABILITY", relative.getCollisionProbability());
  }

  private void copy(KeyBlock object, CdmMetadata metadata) {
    text(object, "OBJECT", metadata.getObject());
    text(object, "OBJECT_DESIGNATOR", metadata.getObjectDesignator());
    text(object, "CATALOG_NAME", metadata.getCatalogName());
    text(object, "OBJECT_NAME", metadata.getObjectName());
    text(object, "INTERNATIONAL_DESIGNATOR", metadata.getInternationalDes());
    text(object, "OBJECT_TYPE", metadata.getObjectType());
    text(object, "OPERATOR_CONTACT_POSITION", metadata.getOperatorContactPosition());
    text(object, "OPERATOR_ORGANIZATION", metadata.getOperatorOrganization());
    text(object, "OPERATOR_PHONE", metadata.getOperatorPhone());
    text(object, "OPERATOR_EMAIL", metadata.getOperatorEmail());
    text(object, "EPHEMERIS_NAME", metadata.getEphemName());
    text(object, "COVARIANCE_METHOD", metadata.getCovarianceMethod());
    text(object, "MANEUVERABLE", metadata.getManeuverable());
    if (metadata.getOrbitCenter() != null) {
      text(object, "ORBIT_CENTER", metadata.getOrbitCenter().getName());
    }
    comments(object, metadata);
  }

  private void copy(KeyBlock object, CdmData data) {
    data.getComments().forEach(comment -> fields.putComment(object, comment, 0));
    ODParameters fit = data.getODParametersBlock();
    if (fit != null) {
      number(object, "WEIGHTED_RMS", fit.getWeightedRMS());
      number(object, "RESIDUALS_ACCEPTED", Unit.PERCENT.fromSI(fit.getResidualsAccepted()));
    }
    AdditionalParameters body = data.getAdditionalParametersBlock();
    if (body != null) {
      number(object, "HBR", body.getHbr());
      number(object, "SEDR", body.getSedr());
      number(object, "THRUST_ACCELERATION", body.getThrustAcceleration());
    }
    AdditionalCovarianceMetadata more = data.getAdditionalCovMetadataBlock();
    if (more != null) {
      number(object, "CSCALE_FACTOR_MIN", more.getcScaleFactorMin());
      number(object, "CSCALE_FACTOR", more.getcScaleFactor());
      number(object, "CSCALE_FACTOR_MAX", more.getcScaleFactorMax());
      number(object, CommentKeys.DENSITY, more.getDensityForecastUncertainty());
      vector(object, CommentKeys.DRAG_POSITION, more.getDcpSensitivityVectorPosition());
      vector(object, CommentKeys.DRAG_VELOCITY, more.getDcpSensitivityVectorVelocity());
    }
    comments(object, fit);
    comments(object, body);
    comments(object, data.getStateVectorBlock());
    comments(object, data.getRTNCovarianceBlock());
    comments(object, data.getXYZCovarianceBlock());
    comments(object, more);
  }

  private void comments(@Nullable KeyBlock object, @Nullable CommentsContainer block) {
    if (block != null) {
      block.getComments().forEach(comment -> fields.putComment(object, comment, 0));
    }
  }

  private static void text(KeyBlock block, String key, @Nullable Object value) {
    if (value != null) {
      block.add(new Field(key, value.toString(), "", 0));
    }
  }

  /** Orekit leaves NaN for a number that is not stated. */
  private static void number(KeyBlock block, String key, double value) {
    if (!Double.isNaN(value)) {
      text(block, key, value);
    }
  }

  private static void vector(KeyBlock block, String key, double @Nullable [] values) {
    if (values != null) {
      var words = new StringJoiner(" ");
      for (double value : values) {
        words.add(Double.toString(value));
      }
      text(block, key, words);
    }
  }

  @Override
  public MessageFields fields() {
    return fields;
  }

  @Override
  public Tca tca() {
    AbsoluteDate date = cdm.getRelativeMetadata().getTca();
    if (date == null) {
      throw new NearmissException("TCA is missing");
    }
    return new Tca(date, Digits.timeUnit(date.getAttoSeconds() * 1e-18));
  }

  @Override
  public @Nullable AbsoluteDate creationDate() {
    return cdm.getHeader() == null ? null : cdm.getHeader().getCreationDate();
  }

  @Override
  public TimeScale utc() {
    return cdm.getDataContext().getTimeScales().getUTC();
  }

  @Override
  public State state(KeyBlock object, Quantities quantities) {
    CdmSegment segment = cdm.getSegments().get(fields.objects().indexOf(object));
    CdmData data = segment.getData();
    if (data.getStateVectorBlock() == null) {
      throw new NearmissException(object.object() + NO_STATE);
    }
    var pv =
        new PVCoordinates(
            data.getStateVectorBlock().getPositionVector(),
            data.getStateVectorBlock().getVelocityVector());
    RealMatrix matrix =
        data.getRTNCovarianceBlock() == null
            ? null
            : data.getRTNCovarianceBlock().getRTNCovarianceMatrix();
    Frame axes = null;
    if ((matrix == null || Double.isNaN(matrix.getEntry(0, 0)))
        && data.getXYZCovarianceBlock() != null) {
      matrix = data.getXYZCovarianceBlock().getXYZCovarianceMatrix();
      axes = frame(object, "ALT_COV_REF_FRAME", segment.getMetadata().getAltCovRefFrame());
    }
    if (matrix == null) {
      throw new NearmissException(object.object() + NO_COVARIANCE);
    }
    ODParameters fit = data.getODParametersBlock();
    return new State(
        pv,
        frame(object, "REF_FRAME", segment.getMetadata().getRefFrame()),
        stateBlock(matrix),
        axes,
        rounding(pv),
        fit == null ? null : fit.getTimeLastObsEnd());
  }

  private Frame frame(KeyBlock object, String key, @Nullable FrameFacade named) {
    Frame frame = named == null ? null : named.asFrame();
    if (named == null || frame == null) {
      throw new NearmissException(
          object.name(key)
              + (named == null ? " is missing" : " is the unknown frame " + named.getName()));
    }
    // A frame gives the axes only. Orekit's ICRF is centred on the Solar System's barycentre.
    return named.asCelestialBodyFrame() == CelestialBodyFrame.ICRF
        ? cdm.getDataContext().getFrames().getGCRF()
        : frame;
  }

  /** Orekit does not keep the text, so the rounding is inferred from the values. */
  private static Rounding rounding(PVCoordinates pv) {
    Digits position = digits(pv.getPosition());
    Digits velocity = digits(pv.getVelocity());
    return Math.max(position.significant(), velocity.significant()) <= MADE_UP_DIGITS
        ? new Rounding(0, 0, false)
        : new Rounding(position.error(pv.getPosition()), velocity.error(pv.getVelocity()), false);
  }

  /**
   * Counts a vector's digits, unless it is taken as exact: it has full precision, or it lies along
   * an axis, which marks a made-up state.
   */
  private static Digits digits(Vector3D vector) {
    var digits = new Digits();
    double largest = vector.getNormInf();
    if (Double.isFinite(largest)
        && largest < vector.getNorm1()
        && Digits.significant(largest, FULL_DIGITS - 1, FULL_DIGITS) < FULL_DIGITS) {
      digits.see(vector);
    }
    return digits;
  }

  /** The 6×6 block. Unset entries are NaN; velocity rows that are wholly unset become zero. */
  private static double[][] stateBlock(RealMatrix all) {
    int size = 3;
    for (int i = 3; i < 6; i++) {
      for (int j = 0; j <= i; j++) {
        size = Double.isNaN(all.getEntry(i, j)) ? size : 6;
      }
    }
    double[][] block = Matrices.zeros(6, 6);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        block[i][j] = all.getEntry(i, j);
        block[j][i] = block[i][j];
      }
    }
    return block;
  }
}
