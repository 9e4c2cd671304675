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
 * The few figures that a {@link MessageHistory} keeps of each message. It is small because a batch
 * may have a million.
 *
 * @param <T> the caller's content, which is kept for as long as the message can decide its event
 */
public final class MessageRecord<T> {
  /**
   * The order of risk: by verdict, Pc and p. The miss distance and the identifier break ties, so
   * that the order of the input never does.
   */
  public static final Comparator<MessageRecord<?>> RISKIEST_FIRST =
      Comparator.<MessageRecord<?>, Verdict>comparing(MessageRecord::verdict)
          .thenComparingDouble(one -> -one.pc)
          .thenComparingDouble(one -> -one.pValue)
          .thenComparingDouble(one -> one.miss)
          .thenComparingInt(one -> one.idHash);

  static final Comparator<MessageRecord<?>> NEWEST_FIRST =
      Comparator.<MessageRecord<?>, @Nullable AbsoluteDate>comparing(
              MessageRecord::created, Comparator.nullsLast(Comparator.<AbsoluteDate>reverseOrder()))
          .thenComparing(RISKIEST_FIRST);

  /** Fast passes are one event if their TCAs are within twice this many seconds. */
  private static final float NEAR = 30.00001f;

  /**
   * Messages whose TCAs are within this many seconds describe the same approach. Two fast passes of
   * one pair are much further apart: at least half an orbit.
   */
  private static final double SAME_APPROACH = 600;

  private final @Nullable AbsoluteDate created;
  private final boolean dated;
  private final Verdict verdict;
  private final double pc;
  private final double pValue;
  private final float miss;
  private final int idHash;
  private final ConfidenceEllipse ellipse;

  /** In seconds since 2000. */
  private final double tca;

  /** The seconds before and after TCA that the message is about. */
  private final float before;

  private final float after;
  private boolean current = true;
  private boolean canDecide = true;
  private EventKey.Sender sender;
  private @Nullable T content;

  public MessageRecord(
      EventKey key, Optional<AbsoluteDate> created, Assessment assessment, T content) {
    this.created = created.orElse(null);
    // A creation date a day or more after TCA is a mistake. If it were trusted, this message would
    // supersede all others.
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
    this.idHash = key.idHash();
    this.ellipse = ConfidenceEllipse.of(assessment, key.reversed());
    Conjunction conjunction = assessment.getConjunction();
    // A screening has already divided a slow pair's time into separate results.
    TimeInterval window =
        key.fromMessage() && !(conjunction.getRegime() instanceof ShortEncounter)
            ? assessment.getSpan()
            : null;
    AbsoluteDate date = conjunction.getDate();
    this.tca = date.toDouble();
    this.before =
        window == null ? NEAR : Math.max(NEAR, (float) date.durationFrom(window.getStartDate()));
    this.after =
        window == null ? NEAR : Math.max(NEAR, (float) window.getEndDate().durationFrom(date));
    this.sender = key.sender();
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

  public EventKey.Sender sender() {
    return sender;
  }

  /**
   * The caller's content. In a bounded history, only a message that can still decide is sure to
   * have it.
   */
  public T content() {
    return Objects.requireNonNull(content, "the content of a superseded message");
  }

  /** The content, unless it was discarded when the message could no longer decide. */
  public Stream<T> kept() {
    return Stream.ofNullable(content);
  }

  boolean conflictsWith(MessageRecord<?> other) {
    return (covers(other) || other.covers(this)) && ellipse.isDisjointFrom(other.ellipse);
  }

  /**
   * Whether it has a usable creation date and an originator, which it needs to supersede or to be
   * superseded.
   */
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
   * Whether this message describes another message's approach too. A slow pair can approach twice
   * an orbit, with a message for each time. So the other's TCA must be within ten minutes of this
   * one's, or in the inner half of this one's window.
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

  /**
   * Updates this message's status, given one that ranks before it in its series because it is
   * newer, or else riskier.
   */
  void rankBelow(MessageRecord<T> other, Function<T, @Nullable T> remainder) {
    current = current && !other.supersedes(this);
    // A riskier message with the same TCA stays current for as long as this one does, so this one
    // can never decide.
    if (canDecide && (!current || !isOrdered() || other.tca == tca)) {
      canDecide = false;
      content = content == null ? null : remainder.apply(content);
    }
  }

  /**
   * Reuses another message's sender if it is equal, so that a series stores its names only once.
   */
  @SuppressWarnings("ReferenceEquality")
  void shareSender(MessageRecord<T> other) {
    sender = sender == other.sender || sender.equals(other.sender) ? other.sender : sender;
  }
}
