package dev.nearmiss.report.internal.content;

import dev.nearmiss.events.Update;
import dev.nearmiss.events.internal.EventKey;
import dev.nearmiss.events.internal.EventMessages;
import dev.nearmiss.events.internal.Events;
import dev.nearmiss.events.internal.MessageHistory;
import dev.nearmiss.events.internal.MessageRecord;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ObjLongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Groups a report's results into events, in memory that grows with the events and not the messages.
 *
 * @param <T> what a format has prepared of each result
 */
final class ReportedMessages<T> {

  private static final ConjunctionResult.Limits UNKNOWN = new ConjunctionResult.Limits(null, null);

  private final Style style;
  private final int mostAssessments;
  private final boolean everyHistory;
  private final MessageHistory<Kept<T>> history;
  private final Kept<T> forgotten = new Kept<>("", UNKNOWN, null, null);

  /** The riskiest results that can still decide an event. They keep their assessments. */
  private final TreeSet<Kept<T>> withAssessments = new TreeSet<>(byRisk());

  private long added;

  /** A result that is ready to be added. */
  record Described<T>(EventKey key, MessageRecord<Kept<T>> message) {

    ConjunctionResult result() {
      return message.content().result();
    }
  }

  /** An event, with what was prepared of its deciding result. */
  record Listed<T>(EventResult event, T content) {}

  /** What is kept of a message. Once it is superseded, that is only what a history shows. */
  static final class Kept<T> {
    private final String name;
    private final ConjunctionResult.Limits interval;
    private final @Nullable ConjunctionResult result;
    private final @Nullable T content;
    private long number;

    private Kept(
        String name,
        ConjunctionResult.Limits interval,
        @Nullable ConjunctionResult result,
        @Nullable T content) {
      this.name = name;
      this.interval = interval;
      this.result = result;
      this.content = content;
    }

    private ConjunctionResult result() {
      return Objects.requireNonNull(result, "the result of a superseded message");
    }
  }

  /**
   * Starts with no result.
   *
   * @param mostAssessments how many of the riskiest results keep their assessments
   * @param everyHistory whether each event's history is shown, and not just a lone event's
   */
  ReportedMessages(Style style, int mostAssessments, boolean everyHistory) {
    this.style = style;
    this.mostAssessments = mostAssessments;
    this.everyHistory = everyHistory;
    this.history = MessageHistory.bounded(this::superseded);
  }

  /** May be called from any thread. A result that is not grouped is an event of its own. */
  Described<T> describe(ConjunctionResult result, T content, boolean grouped) {
    Update update = result.update();
    EventKey key = Events.keyOf(update);
    var kept =
        new Kept<>(
            nameOf(result), everyHistory ? result.interval(style) : UNKNOWN, result, content);
    return new Described<>(
        grouped ? key : key.alone(),
        new MessageRecord<>(key, update.getCreationDate(), result.assessment(), kept));
  }

  private static <T> Comparator<Kept<T>> byRisk() {
    return Comparator.<Kept<T>, ConjunctionResult>comparing(
            Kept::result, ConjunctionResult.RISKIEST_FIRST)
        .thenComparingLong(kept -> kept.number);
  }

  /**
   * The order of risk among results that were {@linkplain #keep kept}. In a tie, the one that was
   * kept first comes first.
   */
  static <T> Comparator<Described<T>> order() {
    return Comparator.comparing(described -> described.message.content(), byRisk());
  }

  /**
   * Keeps a result. If too many results then hold their assessments, the least risky one releases
   * its own.
   */
  void keep(Described<T> described) {
    Kept<T> kept = described.message.content();
    kept.number = added++;
    withAssessments.add(kept);
    if (withAssessments.size() > mostAssessments) {
      Objects.requireNonNull(withAssessments.pollLast()).result().release();
    }
  }

  /** Adds a result that was kept to its event. */
  void file(Described<T> described) {
    history.add(described.key, described.message);
  }

  private Kept<T> superseded(Kept<T> kept) {
    if (kept.result == null) {
      return kept;
    }
    withAssessments.remove(kept);
    return everyHistory || history.size() <= 2
        ? new Kept<>(kept.name, kept.interval, null, null)
        : forgotten;
  }

  /** The number of events so far. */
  int size() {
    return history.size();
  }

  /** Passes on each event's deciding result and its number of messages. */
  void count(ObjLongConsumer<ConjunctionResult> counter) {
    history.ranked().forEach(pass -> counter.accept(deciding(pass), pass.count()));
  }

  /** The events, the riskiest first; those that have passed come last. */
  Stream<Listed<T>> events() {
    List<EventMessages<Kept<T>>> ranked = new ArrayList<>(history.ranked());
    if (style.now() != null) {
      ranked.sort(Comparator.comparing(pass -> deciding(pass).hasPassed(style)));
    }
    return ranked.stream().map(ReportedMessages::list);
  }

  /** The event of a result that is written as it comes, and so is compared with no other. */
  static <T> Listed<T> alone(ConjunctionResult result, T content) {
    String input = result.isAnonymous() ? null : result.input();
    List<EventResult.Message> row =
        List.of(
            new EventResult.Message(
                "",
                "",
                result.created(),
                true,
                result.verdict(),
                result.missDistance(),
                UNKNOWN,
                result.pc(),
                result.pValue()));
    List<String> inputs = input == null ? List.of() : List.of(input);
    return new Listed<>(
        new EventResult(result, row, row, inputs, 1, Optional.empty(), Optional.empty()), content);
  }

  private static <T> ConjunctionResult deciding(EventMessages<Kept<T>> pass) {
    return pass.deciding().content().result();
  }

  private static <T> Listed<T> list(EventMessages<Kept<T>> pass) {
    List<String> inputs =
        pass.leading().stream()
            .map(message -> message.content().result())
            .filter(result -> !result.isAnonymous())
            .map(ConjunctionResult::input)
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    EventResult event = event(pass, deciding(pass), inputs, MessageRecord::content);
    return new Listed<>(event, Objects.requireNonNull(pass.deciding().content().content));
  }

  /**
   * Describes an event that was grouped by the caller, whose superseded updates may have been
   * discarded.
   */
  static EventResult describe(EventMessages<Update> pass, ConjunctionResult deciding, Style style) {
    return event(
        pass,
        deciding,
        pass.leading().stream().map(message -> message.content().getSource()).distinct().toList(),
        message ->
            message
                .kept()
                .findFirst()
                .map(update -> ConjunctionResult.of(update, update.getSource()))
                .map(result -> new Kept<>(nameOf(result), result.interval(style), null, null))
                .orElseGet(() -> new Kept<>("", UNKNOWN, null, null)));
  }

  private static String nameOf(ConjunctionResult result) {
    return Objects.requireNonNullElse(result.messageId(), result.source());
  }

  private static <C> EventResult event(
      EventMessages<C> pass,
      ConjunctionResult deciding,
      List<String> inputs,
      Function<MessageRecord<C>, Kept<?>> kept) {
    List<MessageRecord<C>> current = pass.current();
    Function<MessageRecord<C>, EventResult.Message> row =
        message -> row(message, kept.apply(message), current.contains(message));
    return new EventResult(
        deciding,
        pass.history().stream().map(row).toList(),
        pass.leading().stream().map(row).toList(),
        inputs,
        pass.count(),
        pass.previous().map(row),
        pass.conflicts()
            .findFirst()
            .map(pair -> List.of(row.apply(pair.earlier()), row.apply(pair.later()))));
  }

  private static EventResult.Message row(MessageRecord<?> message, Kept<?> kept, boolean current) {
    String ephemeris = message.sender().ephemeris();
    String other = message.sender().otherEphemeris();
    String sender =
        Objects.requireNonNullElse(message.sender().originator(), "no known originator")
            + (ephemeris == null ? "" : " for " + ephemeris)
            + (other == null ? "" : " against " + other);
    return new EventResult.Message(
        Words.printable(kept.name),
        Words.printable(sender),
        message.created(),
        current,
        message.verdict(),
        message.miss(),
        kept.interval,
        message.pc(),
        message.pValue());
  }
}
