package dev.nearmiss.encounter;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.Check;
import java.util.Arrays;
import java.util.List;
import java.util.StringTokenizer;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.files.ccsds.ndm.cdm.AdditionalCovarianceMetadata;
import org.orekit.files.ccsds.ndm.cdm.CdmData;
import org.orekit.utils.PVCoordinates;

/** The drag error of Orekit's {@code Cdm}: in version 2's fields, or in Space-Track's comments. */
final class CdmDrag {
  private static final List<String> NAMES =
      List.of(
          "DCP Density Forecast Uncertainty",
          "DCP Sensitivity Vector RTN Pos",
          "DCP Sensitivity Vector RTN Vel");

  private CdmDrag() {}

  static ObjectState add(ObjectState state, CdmData data) {
    try {
      double[][] parts = parts(data);
      if (parts[0] == null && parts[1] == null && parts[2] == null) {
        return state;
      }
      double sigma = part(parts, 0, 1)[0];
      var sensitivity =
          new PVCoordinates(new Vector3D(part(parts, 1, 3)), new Vector3D(part(parts, 2, 3)));
      return state.withDragError(
          new PVCoordinates(Check.nonNegative(NAMES.get(0), sigma), sensitivity));
    } catch (NearmissException | NumberFormatException e) {
      return state.withWarning(
          Warning.of(
              Warning.Code.DRAG_ERROR_IGNORED,
              "has a drag error that is left out: " + e.getMessage() + "."));
    }
  }

  private static double[] part(double[][] parts, int index, int length) {
    return Check.vector(
        NAMES.get(index), parts[index] == null ? new double[0] : parts[index], length);
  }

  private static double[][] parts(CdmData data) {
    double[][] parts = new double[3][];
    AdditionalCovarianceMetadata fields = data.getAdditionalCovMetadataBlock();
    if (fields != null && !Double.isNaN(fields.getDensityForecastUncertainty())) {
      parts[0] = new double[] {fields.getDensityForecastUncertainty()};
      parts[1] = fields.getDcpSensitivityVectorPosition();
      parts[2] = fields.getDcpSensitivityVectorVelocity();
    }
    for (String comment : data.getRTNCovarianceBlock().getComments()) {
      for (int i = 0; i < 3; i++) {
        if (comment.regionMatches(true, 0, NAMES.get(i), 0, NAMES.get(i).length())) {
          parts[i] = numbers(comment.substring(comment.indexOf('=') + 1));
        }
      }
    }
    return parts;
  }

  /** The numbers before any unit. */
  private static double[] numbers(String text) {
    var words =
        new StringTokenizer(text.indexOf('[') < 0 ? text : text.substring(0, text.indexOf('[')));
    double[] numbers = new double[words.countTokens()];
    Arrays.setAll(numbers, i -> Double.parseDouble(words.nextToken()));
    return numbers;
  }
}
