package dev.nearmiss.report.internal.content;

import dev.nearmiss.encounter.ObjectDetails;
import dev.nearmiss.encounter.ObjectState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.RealMatrix;
import org.jspecify.annotations.Nullable;

/**
 * What an operator checks first about one object. What the input does not state is null.
 *
 * @param id its identifier without leading zeros, or else its name, or else empty; made printable
 * @param label its identifier and name, made printable
 * @param sigmaRtn the standard deviations of its position on its own axes, in metres, as given
 * @param contact how to reach its operator
 * @param dataAge the seconds from its last observation, or its element set's epoch, to TCA
 */
public record ObjectFacts(
    String id,
    String label,
    Vector3D sigmaRtn,
    @Nullable String type,
    @Nullable Boolean manoeuvrable,
    @Nullable String operator,
    @Nullable String contact,
    @Nullable Double dataAge) {

  static ObjectFacts of(ObjectState state) {
    ObjectDetails details = state.getDetails();
    OptionalDouble age = state.getDataAge();
    return new ObjectFacts(
        Words.id(state),
        Words.object(state),
        sigmas(state),
        details.getType().map(Enum::name).orElse(null),
        details.getManoeuvrable().orElse(null),
        details.getOperator().orElse(null),
        details.getContact().orElse(null),
        age.isPresent() ? age.getAsDouble() : null);
  }

  static Vector3D sigmas(ObjectState state) {
    RealMatrix covariance = state.getCovariance().getMatrix();
    double[] sigmas = new double[3];
    Arrays.setAll(sigmas, i -> Math.sqrt(Math.max(0, covariance.getEntry(i, i))));
    return new Vector3D(sigmas);
  }

  public String idOr(String otherwise) {
    return id.isEmpty() ? otherwise : id;
  }

  /** Its type, whether it can manoeuvre, its operator and the age of its data, as far as known. */
  public List<String> phrases() {
    List<String> phrases = new ArrayList<>();
    if (type != null) {
      phrases.add(type.toLowerCase(Locale.ROOT).replace('_', ' '));
    }
    if (manoeuvrable != null) {
      phrases.add(manoeuvrable ? "can manoeuvre" : "cannot manoeuvre");
    }
    if (operator != null) {
      phrases.add("operated by " + Words.printable(operator));
    }
    if (dataAge != null) {
      phrases.add(
          dataAge < 0
              ? "data from " + Words.duration(-dataAge) + " after TCA"
              : "data " + Words.duration(dataAge) + " old at TCA");
    }
    return phrases;
  }

  /** Its sigmas, and then its {@link #phrases}. */
  public String describe() {
    List<String> all = phrases();
    all.add(0, "σ " + Words.components(sigmaRtn) + " m");
    return String.join("; ", all);
  }
}
