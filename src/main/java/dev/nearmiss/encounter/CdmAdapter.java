package dev.nearmiss.encounter;

import dev.nearmiss.errors.NearmissException;
import java.util.List;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.orekit.errors.OrekitException;
import org.orekit.files.ccsds.ndm.cdm.Cdm;
import org.orekit.files.ccsds.ndm.cdm.CdmMetadata;
import org.orekit.files.ccsds.ndm.cdm.CdmSegment;
import org.orekit.files.ccsds.ndm.cdm.CovarianceMethod;
import org.orekit.files.ccsds.ndm.cdm.RTNCovariance;
import org.orekit.files.ccsds.ndm.cdm.StateVector;
import org.orekit.frames.Frame;
import org.orekit.frames.LOFType;
import org.orekit.propagation.StateCovariance;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.TimeStampedPVCoordinates;

/** Takes the two states out of Orekit's {@link Cdm}, checking what its parser lets through. */
final class CdmAdapter {
  private CdmAdapter() {}

  static Conjunction toConjunction(Cdm cdm, double hardBodyRadius) {
    List<CdmSegment> segments = cdm.getSegments();
    if (segments.size() != 2) {
      throw new NearmissException("a message must have two objects, but has " + segments.size());
    }
    AbsoluteDate tca = cdm.getRelativeMetadata().getTca();
    if (tca == null) {
      throw new NearmissException("the message has no TCA");
    }
    Conjunction conjunction =
        Conjunction.of(
            state(segments, "OBJECT1", tca), state(segments, "OBJECT2", tca), hardBodyRadius);
    double stated = cdm.getRelativeMetadata().getCollisionProbability();
    return stated > 0 && stated <= 1 ? conjunction.withStatedPc(stated) : conjunction;
  }

  /** Orekit numbers the objects by position, whatever they call themselves. */
  private static ObjectState state(List<CdmSegment> segments, String label, AbsoluteDate tca) {
    for (CdmSegment segment : segments) {
      if (label.equalsIgnoreCase(segment.getMetadata().getObject())) {
        try {
          return state(segment, tca);
        } catch (OrekitException e) {
          throw new NearmissException(label + ": " + e.getMessage(), e);
        }
      }
    }
    throw new NearmissException("the message has no " + label);
  }

  private static ObjectState state(CdmSegment segment, AbsoluteDate tca) {
    CdmMetadata metadata = segment.getMetadata();
    StateVector vector = segment.getData().getStateVectorBlock();
    RTNCovariance covariance = segment.getData().getRTNCovarianceBlock();
    if (vector == null || covariance == null) {
      throw new NearmissException("no " + (vector == null ? "state vector" : "RTN covariance"));
    }
    Frame frame = metadata.getRefFrame() == null ? null : metadata.getRefFrame().asFrame();
    if (frame == null) {
      throw new NearmissException(
          "unknown REF_FRAME"
              + (metadata.getRefFrame() == null ? "" : " " + metadata.getRefFrame().getName()));
    }
    ObjectState state =
        ObjectState.of(
            new TimeStampedPVCoordinates(
                tca, vector.getPositionVector(), vector.getVelocityVector()),
            frame,
            new StateCovariance(stateBlock(covariance), tca, LOFType.QSW_INERTIAL));
    if (metadata.getCovarianceMethod() == CovarianceMethod.DEFAULT) {
      state =
          state.withWarning(
              Warning.of(
                  Warning.Code.PLACEHOLDER_COVARIANCE,
                  "has a placeholder covariance: its COVARIANCE_METHOD is DEFAULT."));
    }
    state = CdmDrag.add(state, segment.getData());
    String id = metadata.getObjectDesignator();
    String name = metadata.getObjectName();
    state = id == null ? state : state.withId(id);
    return name == null ? state : state.withName(name);
  }

  /** The 6×6 block. Unset entries are NaN; velocity rows that are wholly unset become zero. */
  private static RealMatrix stateBlock(RTNCovariance covariance) {
    RealMatrix all = covariance.getRTNCovarianceMatrix();
    int size = 3;
    for (int i = 3; i < 6; i++) {
      for (int j = 0; j <= i; j++) {
        size = Double.isNaN(all.getEntry(i, j)) ? size : 6;
      }
    }
    double[][] block = new double[6][6];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        block[i][j] = all.getEntry(i, j);
        block[j][i] = block[i][j];
      }
    }
    return new Array2DRowRealMatrix(block, false);
  }
}
