package dev.nearmiss.files.internal.messages;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.internal.cdm.MessageContent;
import dev.nearmiss.encounter.internal.cdm.MessageFields;
import dev.nearmiss.encounter.internal.cdm.ObjectInterpreter;
import dev.nearmiss.encounter.internal.cdm.ParsedCdm;
import dev.nearmiss.encounter.internal.cdm.Quantities;
import dev.nearmiss.encounter.internal.cdm.RadiusRule;
import dev.nearmiss.encounter.internal.cdm.StatedGeometry;
import dev.nearmiss.internal.text.Field;
import dev.nearmiss.internal.text.KeyBlock;
import dev.nearmiss.internal.text.Measure;
import dev.nearmiss.internal.text.Numeral;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.data.DataContext;
import org.orekit.frames.Frame;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.DateComponents;
import org.orekit.utils.Constants;
import org.orekit.utils.PVCoordinates;

/**
 * Builds a conjunction from a row of ESA's Kelvins table, which has no dates and no absolute
 * states. The target is put at the node of a circular orbit, with 2000-01-01 as its TCA.
 */
final class KelvinsRow {
  private static final List<String> AXES = List.of("R", "T", "N", "RDOT", "TDOT", "NDOT");

  /** The columns that are checked as a message's fields are. */
  private static final List<String> QUALITY =
      List.of("OBJECT_TYPE", "WEIGHTED_RMS", "RESIDUALS_ACCEPTED", "SEDR");

  /**
   * In radians. Any value will do that avoids retrograde equatorial orbits, where elements are
   * singular.
   */
  private static final double INCLINATION = 1;

  /** In metres: the table gives each component of the relative position to 0.1 m. */
  private static final double ROUNDING = Math.sqrt(3) * 0.05;

  private final KeyBlock row;
  private final Frame frame;
  private final AbsoluteDate tca;
  private final Quantities quantities = new Quantities();
  private final MessageFields objects = new MessageFields();

  KelvinsRow(KeyBlock row, DataContext context) {
    this.row = row;
    this.frame = context.getFrames().getEME2000();
    this.tca = new AbsoluteDate(DateComponents.J2000_EPOCH, context.getTimeScales().getUTC());
  }

  MessageContent interpret(RadiusRule rule) {
    String event = row.single("EVENT_ID").text().replaceFirst("[.,]0$", "");
    double lead = number("TIME_TO_TCA");
    double radius = quantities.get(row, FlatKeys.KELVINS, Measure.POSITION);
    if (radius < Constants.WGS84_EARTH_EQUATORIAL_RADIUS) {
      throw row.refusal(row.get(FlatKeys.KELVINS), "is inside the Earth");
    }
    var target =
        new PVCoordinates(
            new Vector3D(radius, 0, 0),
            new Vector3D(0, Math.sqrt(Constants.WGS84_EARTH_MU / radius), 0));
    var relative =
        new PVCoordinates(
            vector("RELATIVE_POSITION_", Measure.DISTANCE),
            vector("RELATIVE_VELOCITY_", Measure.SPEED));
    ObjectState primary =
        state("T_", target, lead).withAllowance(Allowance.of(Allowance.Cause.ROUNDING, ROUNDING));
    ObjectState secondary = state("C_", new PVCoordinates(1, target, 1, relative), lead);
    // The states are built from the row's relative position and velocity, so only its miss can
    // differ.
    StatedGeometry.check(row, quantities, Conjunction.of(primary, secondary, 1));
    RadiusRule.Radius size = rule.choose(objects, new Quantities());
    Conjunction conjunction = size.conjunctionOf(primary, secondary);
    double risk = row.has("RISK") ? Numeral.plain(row.get("RISK").text()) : Double.NaN;
    return new MessageContent(
        risk <= 0 ? conjunction.withStatedPc(Math.pow(10, risk)) : conjunction,
        size.source(),
        new MessageContent.Labels(null, daysBefore(lead), null, 0, event));
  }

  private Vector3D vector(String stem, Measure measure) {
    return new Vector3D(
        quantities.get(row, stem + "R", measure),
        quantities.get(row, stem + "T", measure),
        quantities.get(row, stem + "N", measure));
  }

  private double number(String key) {
    return quantities.get(row, key, Measure.DISTANCE);
  }

  /**
   * Builds an object's state from the columns with a prefix. {@code local} is on the target's RTN
   * axes.
   */
  private ObjectState state(String prefix, PVCoordinates local, double lead) {
    KeyBlock object = objects.addObject(prefix.equals("T_") ? "the target" : "the chaser", prefix);
    for (String key : QUALITY) {
      row.all(prefix + key)
          .forEach(field -> object.add(new Field(key, field.text(), "", field.line())));
    }
    if (row.has(prefix + "SPAN")) {
      String half = Double.toString(number(prefix + "SPAN") / 2);
      object.add(new Field("HBR", half, "", row.get(prefix + "SPAN").line()));
    }
    var tilt = new Rotation(Vector3D.PLUS_I, INCLINATION, RotationConvention.VECTOR_OPERATOR);
    var pv =
        new PVCoordinates(tilt.applyTo(local.getPosition()), tilt.applyTo(local.getVelocity()));
    // The table counts the last observation in days before the message.
    double age = lead + Quantities.optional(row, prefix + "TIME_LASTOB_END", Measure.DISTANCE);
    var numbers =
        new ParsedCdm.State(
            pv,
            frame,
            covariance(prefix),
            null,
            new ParsedCdm.Rounding(0, 0, false),
            Double.isNaN(age) ? null : daysBefore(age));
    return ObjectInterpreter.state(object, numbers, tca, daysBefore(lead));
  }

  private AbsoluteDate daysBefore(double days) {
    return tca.shiftedBy(-days * Constants.JULIAN_DAY);
  }

  /** A row that lacks any part of the velocity's covariance is read as having none. */
  private double[][] covariance(String prefix) {
    int size = 6;
    for (int i = 3; i < 6; i++) {
      for (int j = 0; j <= i; j++) {
        size = row.has(key(prefix, i, j)) ? size : 3;
      }
    }
    double[] sigmas = new double[size];
    double[][] matrix = new double[6][6];
    for (int i = 0; i < size; i++) {
      sigmas[i] = quantities.get(row, key(prefix, i, i), i < 3 ? Measure.DISTANCE : Measure.SPEED);
      if (sigmas[i] < 0) {
        throw row.refusal(row.get(key(prefix, i, i)), "is negative");
      }
      for (int j = 0; j <= i; j++) {
        matrix[i][j] = sigmas[i] * sigmas[j] * (i == j ? 1 : number(key(prefix, i, j)));
        matrix[j][i] = matrix[i][j];
      }
    }
    return matrix;
  }

  /** The column of a standard deviation, or of a correlation. */
  private static String key(String prefix, int i, int j) {
    return prefix + (i == j ? "SIGMA_" + AXES.get(i) : "C" + AXES.get(i) + "_" + AXES.get(j));
  }
}
