package dev.nearmiss.files.internal.messages;

import dev.nearmiss.encounter.internal.cdm.MessageContent;
import dev.nearmiss.encounter.internal.cdm.MessageFields;
import dev.nearmiss.encounter.internal.cdm.MessageInterpreter;
import dev.nearmiss.encounter.internal.cdm.ParsedCdm;
import dev.nearmiss.encounter.internal.cdm.Quantities;
import dev.nearmiss.encounter.internal.cdm.RadiusRule;
import dev.nearmiss.encounter.internal.cdm.StateKeys;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.dynamics.Matrices;
import dev.nearmiss.internal.text.DateText;
import dev.nearmiss.internal.text.Digits;
import dev.nearmiss.internal.text.Field;
import dev.nearmiss.internal.text.KeyBlock;
import dev.nearmiss.internal.text.Measure;
import dev.nearmiss.internal.text.Numeral;
import dev.nearmiss.internal.text.Text;
import dev.nearmiss.propagation.internal.tables.FrameNames;
import java.util.List;
import java.util.Objects;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.data.DataContext;
import org.orekit.frames.Frame;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeScale;
import org.orekit.utils.PVCoordinates;

/** Reads the dates, frames and states of a message from the text of its fields. */
public record TextCdm(MessageFields fields, DataContext context) implements ParsedCdm {
  /** Space-Track counts TCA_FRACTION in milliseconds, and as a number it loses its first zeros. */
  private static final int FRACTION_DIGITS = 3;

  /** Interprets the fields as a CDM, or as a row of ESA's Kelvins table. */
  public MessageContent interpret(RadiusRule radiusRule) {
    return fields.isRow()
        ? new KelvinsRow(fields.header(), context).interpret(radiusRule)
        : MessageInterpreter.interpret(this, radiusRule);
  }

  @Override
  public TimeScale utc() {
    return context.getTimeScales().getUTC();
  }

  @Override
  public @Nullable AbsoluteDate creationDate() {
    return optionalDate(fields.header(), "CREATION_DATE");
  }

  private @Nullable AbsoluteDate optionalDate(KeyBlock block, String key) {
    String text = block.label(key);
    return text == null ? null : DateText.parse(text, utc());
  }

  @Override
  public Tca tca() {
    // TCA is read first, so check here for a cut-off file, before it shows up as some other fault.
    Truncation.checkLastNumber(fields);
    KeyBlock header = fields.header();
    for (Field system : header.all("TIME_SYSTEM")) {
      if (!system.isBlank() && !system.text().equalsIgnoreCase("UTC")) {
        throw header.refusal(
            system, "must be UTC in a conjunction message, but is " + Text.quote(system.text()));
      }
    }
    Tca tca = date("TCA");
    if (header.has("TCA_ISO")) {
      // LeoLabs repeats TCA with all its digits.
      Tca whole = date("TCA_ISO");
      if (!whole
          .date()
          .isCloseTo(tca.date(), Math.max(tca.resolution(), whole.resolution()) * 1.001)) {
        throw header.conflict(header.get("TCA"), header.get("TCA_ISO"));
      }
      if (whole.resolution() < tca.resolution()) {
        return whole;
      }
    }
    // UTC differs from Orekit's TAI by whole seconds, so zero attoseconds means a TCA with no
    // decimals.
    return header.has("TCA_FRACTION") && tca.date().getAttoSeconds() == 0
        ? withFraction(tca.date())
        : tca;
  }

  private Tca date(String key) {
    Field field = fields.header().single(key);
    AbsoluteDate date = DateText.parse(field.text(), utc());
    if (date == null) {
      throw fields
          .header()
          .refusal(
              field, DateText.fault(field.text(), "; in a spreadsheet, import the column as text"));
    }
    return new Tca(date, Math.pow(10, -DateText.decimals(field.text())));
  }

  private Tca withFraction(AbsoluteDate second) {
    Field fraction = fields.header().single("TCA_FRACTION");
    String digits = fraction.text().replaceFirst("^(\\d+)[.,]0$", "$1");
    double millisecond = Math.pow(10, -FRACTION_DIGITS);
    if (digits.matches("\\d{1,12}")) {
      double unit = Math.pow(10, -Math.max(FRACTION_DIGITS, digits.length()));
      return new Tca(
          second.shiftedBy(Long.parseLong(digits) * unit),
          digits.length() < FRACTION_DIGITS ? 1 : unit);
    }
    if (digits.matches("0?[.,]\\d+")) {
      return new Tca(second.shiftedBy(Numeral.plain(digits)), millisecond);
    }
    if (digits.matches("\\d{1,3}[.,]\\d+")) {
      // LeoLabs writes milliseconds with decimals.
      Numeral numeral = Objects.requireNonNull(Numeral.parse(digits));
      return new Tca(
          second.shiftedBy(numeral.value() * millisecond), numeral.resolution() * millisecond);
    }
    throw fields
        .header()
        .refusal(
            fraction,
            "must be the decimals of TCA's seconds, but is " + Text.quote(fraction.text()));
  }

  @Override
  public State state(KeyBlock object, Quantities quantities) {
    if (!StateKeys.hasAny(object, StateKeys.STATE)) {
      throw new NearmissException(object.object() + NO_STATE);
    }
    double[][] values = new double[2][3];
    Digits[] digits = {new Digits(), new Digits()};
    boolean whole = true;
    for (int i = 0; i < 6; i++) {
      Measure measure = i < 3 ? Measure.POSITION : Measure.VELOCITY;
      values[i / 3][i % 3] = quantities.get(object, StateKeys.STATE.get(i), measure);
      Field field = object.get(StateKeys.STATE.get(i));
      Numeral number = Objects.requireNonNull(Numeral.parse(field.text()));
      digits[i / 3].see(number, Quantities.scale(object, field, number.rest(), measure));
      whole &= i >= 3 || number.value() == Math.rint(number.value());
    }
    var pv = new PVCoordinates(new Vector3D(values[0]), new Vector3D(values[1]));
    List<String> keys = StateKeys.covarianceKeys(object);
    double[][] covariance = covariance(object, keys, quantities);
    return new State(
        pv,
        frame(object, "REF_FRAME"),
        covariance,
        keys.equals(StateKeys.RTN) ? null : frame(object, "ALT_COV_REF_FRAME"),
        new Rounding(digits[0].error(pv.getPosition()), digits[1].error(pv.getVelocity()), whole),
        optionalDate(object, "TIME_LASTOB_END"));
  }

  /** Reads the 6×6 matrix, with zeros for a velocity covariance that is wholly absent. */
  private static double[][] covariance(KeyBlock object, List<String> keys, Quantities quantities) {
    if (!StateKeys.hasAny(object, keys)) {
      throw new NearmissException(
          object.object()
              + NO_COVARIANCE
              + (object.has("CSIG3EIGVEC3") ? "; CSIG3EIGVEC3 is not read in its place" : ""));
    }
    int size = StateKeys.hasVelocityCovariance(object) ? 6 : 3;
    double[][] matrix = Matrices.zeros(6, 6);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        String key = keys.get(StateKeys.index(i, j));
        if (i >= 3 && object.all(key).isEmpty()) {
          throw new NearmissException(
              object.name(key) + " is missing: the velocity covariance stops part-way");
        }
        matrix[i][j] = quantities.get(object, key, Measure.ofCovariance(i, j));
        matrix[j][i] = matrix[i][j];
      }
    }
    return matrix;
  }

  private Frame frame(KeyBlock object, String key) {
    Field field = object.single(key);
    Frame frame = FrameNames.frame(field.text(), context);
    if (frame == null) {
      throw object.refusal(
          field, "is the unknown frame " + Text.quote(field.text()) + "; " + FrameNames.ADVICE);
    }
    return frame;
  }
}
