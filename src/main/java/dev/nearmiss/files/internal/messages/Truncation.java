package dev.nearmiss.files.internal.messages;

import dev.nearmiss.encounter.internal.cdm.MessageFields;
import dev.nearmiss.encounter.internal.cdm.StateKeys;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.text.Field;
import dev.nearmiss.internal.text.KeyBlock;
import dev.nearmiss.internal.text.Numeral;
import dev.nearmiss.internal.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Detects a KVN message or a CSV row that was cut off, although what is left of it can be read.
 * These forms have no closing mark, and many whole files lack their last line end.
 */
public final class Truncation {
  private Truncation() {}

  /** Refuses a last line, with no line end, that is the start of a velocity covariance. */
  public static void checkLastKey(String unterminatedLine, long number) {
    String rest = Text.trim(unterminatedLine).toUpperCase(Locale.ROOT);
    int first = StateKeys.POSITION_KEYS;
    if (!rest.isEmpty()
        && (StateKeys.RTN.get(first).startsWith(rest)
            || StateKeys.XYZ.get(first).startsWith(rest))) {
      throw new NearmissException("the message is cut off in the key on line " + number);
    }
  }

  /**
   * Refuses a last number, with nothing after it, that lacks the unit, exponent or decimals of the
   * others.
   */
  public static void checkLastNumber(MessageFields fields) {
    Field last = fields.unterminated();
    KeyBlock owner = fields.lastSection();
    if (last == null) {
      return;
    }
    List<String> covariance = StateKeys.covarianceKeys(owner);
    List<String> kind = covariance.contains(last.key()) ? covariance : StateKeys.STATE;
    if (!kind.contains(last.key())) {
      return;
    }
    Numeral number = Numeral.parse(last.text());
    boolean cut;
    if (number == null) {
      cut = last.key().equals(covariance.get(StateKeys.POSITION_KEYS));
    } else {
      List<Numeral> others = others(fields, kind, last.key(), number);
      cut =
          number.rest().isEmpty()
              && ((!others.isEmpty() && isShorter(number, others)) || endsEarly(fields, last));
    }
    if (cut) {
      throw owner.refusal(
          last,
          "seems to be cut off at "
              + Text.quote(last.text())
              + "; if it is whole, add a line end after it");
    }
  }

  /**
   * Returns the numbers to compare the last one with. Zeros are left out, as they are often
   * shorter.
   */
  private static List<Numeral> others(
      MessageFields fields, List<String> keys, String lastKey, Numeral last) {
    List<Numeral> others = new ArrayList<>();
    for (KeyBlock object : fields.objects()) {
      for (String key : keys) {
        boolean isLast = object == fields.lastSection() && key.equals(lastKey);
        Numeral other = isLast || !object.has(key) ? null : Numeral.parse(object.get(key).text());
        if (other != null && (other.value() != 0 || last.value() == 0)) {
          others.add(other);
        }
      }
    }
    return others;
  }

  private static boolean isShorter(Numeral last, List<Numeral> others) {
    Numeral first = others.get(0);
    boolean unit = true;
    boolean exponent = true;
    boolean mark = last.mark() == Numeral.NO_MARK && last.exponent().isEmpty();
    boolean decimals = last.decimals() < first.decimals() && last.exponent().isEmpty();
    for (Numeral other : others) {
      unit &= !other.rest().isEmpty();
      exponent &= other.exponentDigits() > last.exponentDigits();
      mark &= other.mark() != Numeral.NO_MARK;
      decimals &= other.decimals() == first.decimals();
    }
    return unit || exponent || mark || decimals;
  }

  /** Tells whether the text ends at CN_N although the first object has a velocity covariance. */
  private static boolean endsEarly(MessageFields fields, Field last) {
    KeyBlock owner = fields.lastSection();
    List<String> keys = StateKeys.covarianceKeys(owner);
    return last.key().equals(keys.get(StateKeys.POSITION_KEYS - 1))
        && !StateKeys.hasVelocityCovariance(owner)
        && StateKeys.hasVelocityCovariance(fields.objects().get(0));
  }
}
