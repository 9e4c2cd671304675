package dev.nearmiss.files;

import dev.nearmiss.errors.NearmissException;
import java.util.ArrayList;
import java.util.List;

/** Spots a KVN message or a CSV row that was cut off where what is left still reads as whole. */
final class Truncation {
  private Truncation() {}

  /** Refuses a last number, with nothing after it, that lacks what all of its kind have. */
  static void checkLastNumber(MessageFields fields) {
    Field last = fields.last();
    Numeral number = last == null || !fields.isUnended() ? null : Numeral.parse(last.text());
    if (last == null || number == null || !number.rest().isEmpty()) {
      return;
    }
    Section owner = null;
    List<Numeral> others = new ArrayList<>();
    for (Section object : fields.objects()) {
      List<String> keys =
          MessageFields.STATE.contains(last.key())
              ? MessageFields.STATE
              : ObjectInterpreter.covarianceKeys(object);
      for (String key : keys) {
        for (Field field : object.all(key)) {
          Numeral other = Numeral.parse(field.text());
          if (field.equals(last)) {
            owner = object;
          } else if (other != null && (other.value() != 0 || number.value() == 0)) {
            others.add(other);
          }
        }
      }
    }
    if (owner != null && !others.isEmpty() && isShorter(number, others)) {
      throw owner.refusal(
          last,
          "seems to be cut off at "
              + Text.quote(last.text())
              + "; if it is whole, add a line end after it");
    }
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

  /** Refuses a message that ends on a position covariance after one object had a full one. */
  static void checkLastObject(MessageFields fields) {
    Section first = fields.objects().get(0);
    Section second = fields.objects().get(1);
    String key = ObjectInterpreter.covarianceKeys(second).get(ObjectInterpreter.POSITION_KEYS - 1);
    if (fields.last() != null
        && second.all(key).contains(fields.last())
        && ObjectInterpreter.hasVelocityCovariance(first)
        && !ObjectInterpreter.hasVelocityCovariance(second)) {
      throw new NearmissException(
          "the message seems to be cut off after "
              + second.name(key)
              + ", since "
              + first.object()
              + " has a velocity covariance; if there is none, give its 15 entries as 0");
    }
  }
}
