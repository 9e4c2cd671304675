package dev.nearmiss.encounter.internal.cdm;

import static dev.nearmiss.internal.text.Faults.fault;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.internal.text.DateText;
import dev.nearmiss.internal.text.Field;
import dev.nearmiss.internal.text.KeyBlock;
import dev.nearmiss.internal.text.Numeral;
import dev.nearmiss.internal.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.time.TimeScale;

/**
 * Writes and reads the comments that hold what CCSDS has no key for, such as the allowance. Without
 * them, a message that Nearmiss wrote could read back with a milder verdict. Later releases must
 * still read them.
 */
public final class OwnComments {
  private static final String ASSUMED = "ASSUMED";

  /** CCSDS allows 254 characters on a line. */
  private static final int LONGEST = 240;

  private OwnComments() {}

  /**
   * Returns the comments of the relative metadata, for a message with both states in one frame.
   *
   * @param binding the warnings that must keep their effect on the verdict
   */
  public static List<String> ofConjunction(
      Conjunction conjunction, List<Warning> binding, TimeScale utc) {
    List<String> lines = new ArrayList<>();
    lines.add(line("HBR", conjunction.getHardBodyRadius() + " [m]"));
    conjunction
        .getAlternativeRadius()
        .ifPresent(radius -> lines.add(line(CommentKeys.ALTERNATIVE_RADIUS, radius + " [m]")));
    conjunction
        .getWindow()
        .ifPresent(
            window ->
                lines.add(
                    line(
                        CommentKeys.WINDOW,
                        window.getStartDate().toStringRfc3339(utc)
                            + " to "
                            + window.getEndDate().toStringRfc3339(utc))));
    for (double[] row :
        conjunction.getCrossCovariance().map(RealMatrix::getData).orElse(new double[0][])) {
      lines.add(line(CommentKeys.CROSS_COVARIANCE, words(row)));
    }
    // The pair's own allowance comes from the source frames and the covariances' digits. The
    // written message shows neither, so state that allowance.
    List<ObjectState> objects = List.of(conjunction.getPrimary(), conjunction.getSecondary());
    Allowance ofObjects = objects.get(0).getAllowance().plus(objects.get(1).getAllowance());
    for (Allowance.Cause cause : Allowance.Cause.values()) {
      double more = conjunction.getAllowance().getMetres(cause) - ofObjects.getMetres(cause);
      lines.addAll(of(Allowance.of(cause, Math.max(0, more))));
    }
    for (Warning warning : binding) {
      if (objects.stream()
          .flatMap(object -> object.getWarnings().stream())
          .noneMatch(own -> own.getCode() == warning.getCode())) {
        lines.add(
            of(warning.getCode(), "comes from an assessment that warned: " + warning.getMessage()));
      }
    }
    return lines;
  }

  /** Returns the comments of an object's covariance block, or of a segment of its ephemeris. */
  public static List<String> ofObject(ObjectState state) {
    List<String> lines = of(state.getAllowance());
    if (state.hasAssumedCovariance()) {
      lines.add(line(CommentKeys.COVARIANCE, ASSUMED));
    }
    state
        .getAlternativeSigmaScales()
        .forEach(factor -> lines.add(line(CommentKeys.SIGMA_SCALE, factor.toString())));
    if (state.getGrossErrorRate() > 0) {
      lines.add(line(CommentKeys.GROSS_ERROR_RATE, Double.toString(state.getGrossErrorRate())));
    }
    state.getWarnings().forEach(warning -> lines.add(of(warning.getCode(), warning.getMessage())));
    state
        .getDragError()
        .ifPresent(
            error -> {
              // Only the product of the uncertainty and the vectors has a meaning.
              lines.add(line(CommentKeys.DENSITY, "1.0"));
              lines.add(
                  line(CommentKeys.DRAG_POSITION, words(error.getPosition().toArray()) + " [m]"));
              lines.add(
                  line(CommentKeys.DRAG_VELOCITY, words(error.getVelocity().toArray()) + " [m/s]"));
            });
    return lines;
  }

  private static List<String> of(Allowance allowance) {
    List<String> lines = new ArrayList<>();
    for (Allowance.Cause cause : Allowance.Cause.values()) {
      if (allowance.getMetres(cause) > 0) {
        lines.add(line(CommentKeys.ALLOWANCE, cause + ": " + allowance.getMetres(cause) + " [m]"));
      }
    }
    return lines;
  }

  private static String of(Warning.Code code, String predicate) {
    String text = line(CommentKeys.WARNING, code + ": " + predicate.replaceAll("[^ -~]", "?"));
    return text.length() > LONGEST ? text.substring(0, LONGEST - 3) + "..." : text;
  }

  private static String line(String key, String value) {
    return key + " = " + value;
  }

  private static String words(double[] numbers) {
    return Arrays.stream(numbers).mapToObj(Double::toString).collect(Collectors.joining(" "));
  }

  /** Applies a section's comments to a state. An illegible comment refuses the message. */
  static ObjectState addTo(ObjectState given, KeyBlock section) {
    ObjectState state = given;
    for (Field field : section.all(CommentKeys.ALLOWANCE)) {
      state = state.withAllowance(state.getAllowance().plus(allowance(field)));
    }
    for (Field field : section.all(CommentKeys.WARNING)) {
      state = state.withWarning(warning(field));
    }
    for (Field field : section.all(CommentKeys.SIGMA_SCALE)) {
      state = state.withAlternativeSigmaScale(sigmaScale(field));
    }
    for (Field field : section.all(CommentKeys.GROSS_ERROR_RATE)) {
      state = state.withGrossErrorRate(Math.max(state.getGrossErrorRate(), grossErrorRate(field)));
    }
    return section.all(CommentKeys.COVARIANCE).isEmpty() ? state : state.withAssumedCovariance();
  }

  /** Reads an allowance. An unknown cause, perhaps from a later release, is read as STATED. */
  public static Allowance allowance(Field field) {
    Numeral metres = Numeral.parse(afterLabel(field));
    if (metres == null || !metres.rest().equalsIgnoreCase("[m]") || !(metres.value() >= 0)) {
      throw fault(field, "must be a cause and a length in [m], but is " + Text.quote(field.text()));
    }
    return Allowance.of(label(field, Allowance.Cause.STATED), metres.value());
  }

  /** Reads a factor on the standard deviations that is to be assessed too. */
  public static double sigmaScale(Field field) {
    double factor = Numeral.plain(field.text());
    if (!(factor > 0)) {
      throw fault(field, "must be a positive number, but is " + Text.quote(field.text()));
    }
    return factor;
  }

  /** Reads the chance that an object's state is simply wrong. */
  public static double grossErrorRate(Field field) {
    double rate = Numeral.plain(field.text());
    if (!(rate >= 0 && rate <= 1)) {
      throw fault(field, "must be a probability, but is " + Text.quote(field.text()));
    }
    return rate;
  }

  /**
   * Reads a warning. An unknown code, perhaps from a later release, might forbid CLEAR, so it is
   * read as UNBOUNDED_ERROR.
   */
  public static Warning warning(Field field) {
    return Warning.of(label(field, Warning.Code.UNBOUNDED_ERROR), Text.oneLine(afterLabel(field)));
  }

  private static <E extends Enum<E>> E label(Field field, E otherwise) {
    // Orekit's parser turns underscores in a comment into spaces.
    String label =
        field.text().substring(0, Math.max(0, field.text().indexOf(':'))).replace(' ', '_');
    return Arrays.stream(otherwise.getDeclaringClass().getEnumConstants())
        .filter(constant -> constant.name().equalsIgnoreCase(label))
        .findFirst()
        .orElse(otherwise);
  }

  private static String afterLabel(Field field) {
    return Text.trim(field.text().substring(field.text().indexOf(':') + 1));
  }

  /** Returns a conjunction with the window and the cross-covariance that the comments give. */
  static Conjunction addTo(Conjunction given, KeyBlock header, Supplier<TimeScale> utc) {
    Conjunction conjunction = given;
    if (header.has(CommentKeys.WINDOW)) {
      Field field = header.single(CommentKeys.WINDOW);
      String[] ends = field.text().split("(?i)\\h+to\\h+", -1);
      AbsoluteDate start = DateText.parse(ends[0], utc.get());
      AbsoluteDate end = ends.length == 2 ? DateText.parse(ends[1], utc.get()) : null;
      if (start == null || end == null || !start.isBefore(end)) {
        throw fault(field, "must be two dates in order, but is " + Text.quote(field.text()));
      }
      conjunction = conjunction.withWindow(TimeInterval.of(start, end));
    }
    List<Field> rows = header.all(CommentKeys.CROSS_COVARIANCE);
    if (rows.isEmpty()) {
      return conjunction;
    }
    double[][] cross = new double[6][];
    for (int i = 0; i < 6; i++) {
      Field row = rows.get(Math.min(i, rows.size() - 1));
      cross[i] = Arrays.stream(row.text().split("\\h+")).mapToDouble(Numeral::plain).toArray();
      if (rows.size() != 6 || cross[i].length != 6) {
        throw fault(row, "must be one of six rows of six numbers");
      }
    }
    return conjunction.withCrossCovariance(new Array2DRowRealMatrix(cross, false));
  }
}
