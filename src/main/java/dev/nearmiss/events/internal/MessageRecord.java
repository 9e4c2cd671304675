package dev.nearmiss.events.internal;

import dev.nearmiss.Assessment;
import dev.nearmiss.Verdict;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ShortEncounter;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.utils.Constants;

/**
 * The little that a message history keeps of every message. A batch may have a million.
 *
 * @param <T> what its owner keeps beside it, for as long as it can still decide an event
 */
public final class MessageRecord<T> {
  /** The order of risk. It goes on through the other figures, so input order breaks no tie. */
  public static final Comparator<MessageRecord<?>> RISKIEST_FIRST =
      Comparator.<MessageRecord<?>, Verdict>comparing(MessageRecord::verdict)
          .thenComparingDouble(one -> -one.pc)
          .thenComparingDouble(one -> -one.pValue)
          .thenComparingDouble(one -> one.miss)
          .thenComparingInt(one -> one.label);

  static final Comparator<MessageRecord<?>> NEWEST_FIRST =
      Comparator.<MessageRecord<?>, @Nullable AbsoluteDate>comparing(
              MessageRecord::created, Comparator.nullsLast(Comparator.<AbsoluteDate>reverseOrder()))
          .thenComparing(RISKIEST_FIRST);

  /** Fast passes are one event if their TCAs are within twice this many seconds. */
  private static final float NEAR = 30.00001f;

  /** Two fast passes of one pair are at least half an orbit apart, far more than these seconds. */
  private static final double SAME_APPROACH = 600;

  private final @Nullable AbsoluteDate created;
  private final boolean dated;
  private final Verdict verdict;
  private final double pc;
  private final double pValue;
  private final float miss;
  private final int label;
  private final ConfidenceEllipse ellipse;

  /** In seconds since 2000. */
  private final double tca;

  /** The seconds before and after TCA that the message is about. */
  private final float before;

  private final float after;
  private boolean current = true;
  private boolean canDecide = true;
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
    this.ellipse = ConfidenceEllipse.of(assessment, address.reversed());
    Conjunction conjunction = assessment.getConjunction();
    // A screening has already divided a slow pair's time into separate results.
    TimeInterval window =
        address.announced() && !(conjunction.getRegime() instanceof ShortEncounter)
            ? assessment.getSpan()
            : null;
    AbsoluteDate date = conjunction.getDate();
    this.tca = date.toDouble();
    this.before =
        window == null ? NEAR : Math.max(NEAR, (float) date.durationFrom(window.getStartDate()));
    this.after =
        window == null ? NEAR : Math.max(NEAR, (float) window.getEndDate().durationFrom(date));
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

  /**
   * What the owner keeps. In a lean history, only a message that can still decide is sure to have
   * it.
   */
  public T content() {
    return Objects.requireNonNull(content, "the content of a superseded message");
  }

  /** The content, unless it was let go when the message could no longer decide. */
  public Stream<T> kept() {
    return Stream.ofNullable(content);
  }

  boolean conflictsWith(MessageRecord<?> other) {
    return (covers(other) || other.covers(this)) && ellipse.isDisjointFrom(other.ellipse);
  }

  /** Whether it can supersede, and be superseded. */
  boolean isOrdered() {
    return dated && sender.originator() != null;
  }

  double from() {
    return tca - before;
  }

  double to() {
    return tca + after;
  }

  /**
   * Whether this message speaks for another's approach too. A slow pair can approach twice an
   * orbit, with a message for each time, so the other's TCA must lie well inside this one's window.
   */
  boolean covers(MessageRecord<?> other) {
    double later = other.tca - tca;
    return Math.abs(later) <= Math.max(SAME_APPROACH, (later < 0 ? before : after) / 2);
  }

  /** Whether it supersedes another message of its series. */
  boolean supersedes(MessageRecord<?> other) {
    return isOrdered()
        && created != null
        && other.created != null
        && created.isAfter(other.created)
        && covers(other);
  }

  boolean isCurrent() {
    return current;
  }

  /** Whether it could give its event the verdict, now or after further messages. */
  boolean canDecide() {
    return canDecide;
  }

  /** Meets a message that comes before it in its series, being newer or else riskier. */
  void yieldTo(MessageRecord<T> other, Function<T, @Nullable T> remainder) {
    current = current && !other.supersedes(this);
    // A riskier message about the same time stays current for as long as this one does.
    if (canDecide && (!current || !isOrdered() || other.tca == tca)) {
      canDecide = false;
      content = content == null ? null : remainder.apply(content);
    }
  }

  /** Takes another's sender if it is equal, so that a series holds its names once. */
  @SuppressWarnings("ReferenceEquality")
  void shareSender(MessageRecord<T> other) {
    sender = sender == other.sender || sender.equals(other.sender) ? other.sender : sender;
  }
}
