package dev.nearmiss.report.internal.html;

import dev.nearmiss.Assessment;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.inference.Method;
import dev.nearmiss.report.internal.content.Defined;
import dev.nearmiss.report.internal.content.Digest;
import dev.nearmiss.report.internal.content.Entry;
import dev.nearmiss.report.internal.content.Style;
import dev.nearmiss.report.internal.content.Words;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a page keeps of a message: less and less, as it becomes plain that less will be shown. */
final class Summary {
  private final float lower;
  private final float upper;
  private @Nullable Row row;
  private @Nullable Entry entry;

  /** What the overview shows of a deciding message. */
  record Row(
      Digest digest,
      String source,
      String primary,
      String secondary,
      double allowance,
      List<Warning> warnings) {}

  Summary(Entry entry, Style style) {
    Assessment assessment = entry.assessment();
    Method method = assessment.getAssessor().getMethod();
    Digest digest = Digest.of(entry, style);
    this.lower = packed(Defined.lower(assessment.getInference(), method, style));
    this.upper = packed(Defined.upper(assessment.getInference(), method, style));
    this.entry = entry;
    this.row =
        new Row(
            digest,
            Words.inert(
                entry.source() + (entry.messageId() == null ? "" : " (" + entry.messageId() + ")")),
            digest.anonymous()
                ? digest.names()
                : Words.object(assessment.getConjunction().getPrimary()),
            digest.anonymous() ? "" : Words.object(assessment.getConjunction().getSecondary()),
            assessment.getAllowance().getMetres(),
            assessment.getWarnings());
  }

  private static float packed(@Nullable Double limit) {
    return limit == null ? Float.NaN : limit.floatValue();
  }

  @Nullable Double lower() {
    return Defined.orNull(() -> lower);
  }

  @Nullable Double upper() {
    return Defined.orNull(() -> upper);
  }

  String interval() {
    return Words.interval(lower(), upper());
  }

  Row row() {
    return Objects.requireNonNull(row, "the row of a superseded message");
  }

  Digest digest() {
    return row().digest();
  }

  /** The whole entry, unless it was let go. */
  @Nullable Entry entry() {
    return entry;
  }

  void dropEntry() {
    entry = null;
  }

  /** Keeps only what a history shows. */
  Summary superseded() {
    entry = null;
    row = null;
    return this;
  }
}
