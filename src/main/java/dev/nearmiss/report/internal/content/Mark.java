package dev.nearmiss.report.internal.content;

import dev.nearmiss.encounter.Warning;
import java.util.List;

/**
 * A warning, shortened to a word for a table's row.
 *
 * @param code the name of its code, or {@code CONFLICT}
 * @param decisive whether it changed the verdict
 */
public record Mark(String code, boolean decisive) {
  /** The mark of an event two of whose messages cannot both be right. */
  public static final Mark CONFLICT = new Mark("CONFLICT", false);

  /** What the sign after a mark means. */
  public static final String SIGN = "A mark with ! changed the verdict; the others are advice.";

  /**
   * The marks for some warnings, each once. MODELS_DISAGREE is left out unless it changed the
   * verdict.
   */
  public static List<Mark> of(List<Warning> warnings) {
    List<Mark> all =
        warnings.stream()
            .filter(one -> one.changedVerdict() || one.getCode() != Warning.Code.MODELS_DISAGREE)
            .map(one -> new Mark(one.getCode().name(), one.changedVerdict()))
            .distinct()
            .toList();
    return List.copyOf(
        all.stream()
            .filter(mark -> mark.decisive || !all.contains(new Mark(mark.code, true)))
            .toList());
  }

  public String word() {
    return Glossary.term(code).word();
  }

  /** The code, and what it means. */
  public String meaning() {
    return code + ": " + Glossary.term(code).meaning();
  }

  @Override
  public String toString() {
    return word() + (decisive ? "!" : "");
  }
}
