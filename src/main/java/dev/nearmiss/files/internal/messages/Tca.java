package dev.nearmiss.files.internal.messages;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.internal.text.DateText;
import dev.nearmiss.internal.text.Field;
import dev.nearmiss.internal.text.KeyBlock;
import dev.nearmiss.internal.text.Numeral;
import dev.nearmiss.internal.text.Text;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeScale;
import org.orekit.utils.Constants;

/**
 * A message's time of closest approach.
 *
 * @param resolution the worth of its last digit, in seconds
 */
record Tca(AbsoluteDate date, double resolution) {
  /** Space-Track counts TCA_FRACTION in milliseconds, and as a number it loses its first zeros. */
  private static final int FRACTION_DIGITS = 3;

  static Tca of(KeyBlock header, TimeScale utc) {
    for (Field system : header.all("TIME_SYSTEM")) {
      if (!system.isBlank() && !system.text().equalsIgnoreCase("UTC")) {
        throw header.refusal(
            system, "must be UTC in a conjunction message, but is " + Text.quote(system.text()));
      }
    }
    Field field = header.single("TCA");
    AbsoluteDate date = DateText.parse(field.text(), utc);
    if (date == null) {
      throw header.refusal(
          field, DateText.fault(field.text(), "; in a spreadsheet, import the column as text"));
    }
    // UTC is a whole number of seconds from the scale that Orekit counts in.
    if (!header.has("TCA_FRACTION") || date.getAttoSeconds() != 0) {
      return new Tca(date, Math.pow(10, -DateText.decimals(field.text())));
    }
    Field fraction = header.single("TCA_FRACTION");
    String digits = fraction.text().replaceFirst("^(\\d+)[.,]0$", "$1");
    if (digits.matches("\\d{1,12}")) {
      double unit = Math.pow(10, -Math.max(FRACTION_DIGITS, digits.length()));
      return new Tca(
          date.shiftedBy(Long.parseLong(digits) * unit),
          digits.length() < FRACTION_DIGITS ? 1 : unit);
    }
    if (!digits.matches("0?[.,]\\d+")) {
      throw header.refusal(
          fraction, "must be the decimals of TCA's seconds, but is " + Text.quote(fraction.text()));
    }
    return new Tca(date.shiftedBy(Numeral.plain(digits)), Math.pow(10, -FRACTION_DIGITS));
  }

  /**
   * Returns the metres that the Earth turns within the last digit, if just one state turns with it.
   * Otherwise both states have the same error of date, and it moves neither against the other.
   */
  double turn(Conjunction states) {
    return states.getPrimary().getSourceFrame().isPseudoInertial()
            == states.getSecondary().getSourceFrame().isPseudoInertial()
        ? 0
        : resolution
            * Constants.WGS84_EARTH_ANGULAR_VELOCITY
            * states.getPrimary().getOrbit().getPosition().getNorm();
  }
}
