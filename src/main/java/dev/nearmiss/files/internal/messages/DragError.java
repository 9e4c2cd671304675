package dev.nearmiss.files.internal.messages;

import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.text.Field;
import dev.nearmiss.internal.text.KeyBlock;
import dev.nearmiss.internal.text.Measure;
import dev.nearmiss.internal.text.Numeral;
import dev.nearmiss.internal.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.utils.PVCoordinates;

/** Reads the part of an object's error that comes from the forecast of the air's density. */
final class DragError {

  private DragError() {}

  /** Returns the state with its drag error, or with a warning if that cannot be used. */
  static ObjectState addTo(ObjectState state, KeyBlock object) {
    if (!object.has(CommentKeys.DENSITY)
        && !object.has(CommentKeys.DRAG_POSITION)
        && !object.has(CommentKeys.DRAG_VELOCITY)) {
      return state;
    }
    try {
      double sigma = density(object);
      return state.withDragError(
          new PVCoordinates(
              vector(object, CommentKeys.DRAG_POSITION, Measure.DISTANCE).scalarMultiply(sigma),
              vector(object, CommentKeys.DRAG_VELOCITY, Measure.SPEED).scalarMultiply(sigma)));
    } catch (NearmissException e) {
      return state.withWarning(
          Warning.of(
              Warning.Code.DRAG_ERROR_IGNORED,
              Text.oneLine("states a drag error that is left out: " + e.getMessage() + ".")));
    }
  }

  private static double density(KeyBlock object) {
    Field field = object.single(CommentKeys.DENSITY);
    double sigma = Numeral.fraction(field.text());
    if (!(sigma >= 0)) {
      throw object.refusal(field, "must be a fraction, but is " + Text.quote(field.text()));
    }
    return sigma;
  }

  private static Vector3D vector(KeyBlock object, String key, Measure measure) {
    Field field = object.single(key);
    String text = field.text();
    int end = text.length();
    // The unit follows the last digit that is no part of it.
    while (end > 0 && !Text.isDigit(text.charAt(end - 1))) {
      end--;
    }
    String numbers =
        text.substring(text.startsWith("[") || text.startsWith("(") ? Math.min(1, end) : 0, end);
    String unit = Text.trim(text.substring(end));
    List<String> words = words(numbers, " \t\u00a0;");
    words = words.size() == 3 ? words : words(numbers, " \t\u00a0;,");
    double[] values = new double[3];
    for (int i = 0; i < 3; i++) {
      Numeral numeral = words.size() == 3 ? Numeral.parse(words.get(i)) : null;
      if (numeral == null || !numeral.rest().isEmpty()) {
        throw object.refusal(field, "must be three numbers, but is " + Text.quote(text));
      }
      values[i] = numeral.value();
    }
    boolean closes = unit.startsWith("]") || unit.startsWith(")");
    return new Vector3D(values)
        .scalarMultiply(
            Quantities.scale(object, field, closes ? Text.trim(unit.substring(1)) : unit, measure));
  }

  /** A comma within a word may be a decimal mark, but one at its end parts it from the next. */
  private static List<String> words(String text, String separators) {
    List<String> words = new ArrayList<>(3);
    for (var each = new StringTokenizer(text, separators); each.hasMoreTokens(); ) {
      String word = each.nextToken();
      words.add(word.endsWith(",") ? word.substring(0, word.length() - 1) : word);
    }
    return words;
  }
}
