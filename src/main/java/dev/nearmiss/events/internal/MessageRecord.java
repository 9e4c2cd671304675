package dev.nearmiss.events.internal;

import dev.nearmiss.Assessment;
import dev.nearmiss.Verdict;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;

/**
 * The little that a ledger keeps of every message. A batch may have a million.
 *
 * @param <T> what its owner keeps beside it, for as long as it can still decide an event
 */
public final class MessageRecord<T> {
  /** The order of risk. It goes on through the other figures, so input order breaks no tie. */
  public static final Comparator<MessageRecord<?>> RISKIEST_FIRST =
      Comparator.<MessageRecord<?>, Verdict>comparing(MessageRecord::verdict)
          .thenComparingDouble(note -> -note.pc)
          .thenComparingDouble(note -> -note.pValue)
          .thenComparingDouble(note -> note.miss)
          .thenComparingInt(note -> note.label);

  static final Comparator<MessageRecord<?>> NEWEST_FIRST =
      Comparator.<MessageRecord<?>, @Nullable AbsoluteDate>comparing(
              MessageRecord::created, Comparator.nullsLast(Comparator.<AbsoluteDate>reverseOrder()))
          .thenComparing(RISKIEST_FIRST);

  private final @Nullable AbsoluteDate created;
  private final boolean dated;
  private final Verdict verdict;
  private final double pc;
  private final double pValue;
  private final float miss;
  private final int label;
  private final ConfidenceEllipse ellipse;
  private Address.Sender sender;
  private @Nullable T content;

  public MessageRecord(
      Address address, Optional<AbsoluteDate> created, Assessment assessment, T content) {
    this.created = created.orElse(null);
    // A date long after the pass is a slip, which would otherwise supersede every message.
    this.dated =
        created
            .filter(
                date ->
                    date.durationFrom(assessment.getConjunction().getDate()) < Constants.JULIAN_DAY)
            .isPresent();
    this.verdict = assessment.getVerdict();
    this.pc = assessment.getProbabilityOfCollision().getValue();
    this.pValue = assessment.getPValue();
    this.miss = (float) assessment.getConjunction().getMissDistance();
    this.label = address.label();
    this.ellipse = ConfidenceEllipse.of(assessment, address.sender().swapped());
    this.sender = address.sender();
    this.content = content;
  }

  public @Nullable AbsoluteDate created() {
    return created;
  }

  public Verdict verdict() {
    return verdict;
  }

  public double pc() {
    return pc;
  }

  public double pValue() {
    return pValue;
  }

  public double miss() {
    return miss;
  }

  public Address.Sender sender() {
    return sender;
  }

  /** What the owner keeps. In a lean ledger, only the deciding note is sure to have it. */
  public T content() {
    return Objects.requireNonNull(content, "the content of a superseded note");
  }

  boolean conflictsWith(MessageRecord<?> other) {
    return ellipse.isDisjointFrom(other.ellipse);
  }

  /** Whether it can supersede, and be superseded. */
  boolean isOrdered() {
    return dated && sender.originator() != null;
  }

  /** Takes an equal sender, so that a series holds its names once. */
  void share(Address.Sender equal) {
    sender = equal;
  }

  void reduce(Function<T, @Nullable T> remainder) {
    content = content == null ? null : remainder.apply(content);
  }
}
