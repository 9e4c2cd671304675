package dev.nearmiss.report.internal.content;

import dev.nearmiss.Verdict;
import dev.nearmiss.events.Event;
import dev.nearmiss.events.Update;
import dev.nearmiss.events.internal.Events;
import dev.nearmiss.internal.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;

/**
 * An event as the writers need it: its deciding result, and the history of its messages.
 *
 * @param history the messages that are remembered, the oldest first
 * @param leading the riskiest current message of each sender, the riskiest first
 * @param inputs the command-line arguments that would read the leading messages again
 * @param count the number of messages, without duplicates
 * @param previous the message that decided before the newest came
 * @param conflict the most recent two messages that cannot both be right, the earlier first
 */
public record EventResult(
    ConjunctionResult deciding,
    List<Message> history,
    List<Message> leading,
    List<String> inputs,
    long count,
    Optional<Message> previous,
    Optional<List<Message>> conflict) {

  /** Pc has risen or fallen if it moved by this factor. */
  private static final double NOTABLE = 2;

  /** A change of Pc below this value is not reported as a trend. */
  private static final double NEGLIGIBLE = 1e-10;

  /**
   * A row of an event's history.
   *
   * @param name its identifier, or else its file, made printable
   * @param sender its originator and any ephemeris, made printable
   */
  public record Message(
      String name,
      String sender,
      @Nullable AbsoluteDate created,
      boolean current,
      Verdict verdict,
      double miss,
      ConjunctionResult.Limits interval,
      double pc,
      double pValue) {}

  /** Describes an event, with one of its current updates as the deciding one. */
  public static EventResult of(Event event, Update deciding, Style style) {
    return ReportedMessages.describe(
        Events.messagesOf(event),
        ConjunctionResult.of(deciding, deciding.getSource()).explained(style),
        style);
  }

  public Verdict verdict() {
    return deciding.verdict();
  }

  /** How the newest message changed the event. */
  public String trend() {
    Message before = previous.orElse(null);
    if (before == null) {
      return deciding.created() == null ? "-" : "new";
    }
    if (before.verdict != verdict()) {
      return "was " + before.verdict;
    }
    double ratio = Math.max(deciding.pc(), NEGLIGIBLE) / Math.max(before.pc, NEGLIGIBLE);
    return ratio >= NOTABLE ? "Pc rising" : ratio <= 1 / NOTABLE ? "Pc falling" : "steady";
  }

  public List<Mark> marks() {
    List<Mark> marks = new ArrayList<>(Mark.of(deciding.warnings()));
    conflict.ifPresent(pair -> marks.add(Mark.CONFLICT));
    return marks;
  }

  /** The conflict, in a sentence. */
  public Optional<String> conflictWords(Style style) {
    return conflict.map(
        pair ->
            "The messages "
                + name(pair.get(0), style)
                + " and "
                + name(pair.get(1), style)
                + " cannot both be right: an object has manoeuvred, or the covariances are too"
                + " small.");
  }

  private String name(Message message, Style style) {
    AbsoluteDate created = message.created;
    if (created == null) {
      return "of no date (" + message.sender + ")";
    }
    return (deciding.isAnonymous()
            ? deciding.lead(created) + " before TCA"
            : "of " + style.date(created, 0))
        + (leading.size() > 1 ? " (" + message.sender + ")" : "");
  }

  /** The number of messages and, if several senders' are current, what each says. */
  public Optional<String> messages() {
    String each =
        leading.stream()
            .map(message -> message.verdict + " by " + message.sender)
            .collect(Collectors.joining(", ", ": ", ""));
    return count == 1
        ? Optional.empty()
        : Optional.of(Figures.count(count, "message") + (leading.size() > 1 ? each : ""));
  }

  /** The next step, in sentences that can follow "Next: ". */
  public String step(Style style) {
    if (deciding.hasPassed(style)) {
      return "nothing. This pass is over.";
    }
    return conflict.isPresent() && verdict() == Verdict.CLEAR
        ? "nothing, if a manoeuvre explains the conflict. If none does, the covariances are too"
            + " small: assess again with --scale-sigma."
        : deciding.nextStep().words();
  }

  /** The words of the command that plans a burn, if the next step calls for one. */
  public List<String> command(Style style) {
    if (deciding.hasPassed(style) || !deciding.nextStep().burn()) {
      return List.of();
    }
    List<String> words = new ArrayList<>(style.avoid().words(deciding, inputs, style));
    double lead =
        Stream.of(
                leading.stream().map(Message::created),
                Stream.ofNullable(style.now()),
                style.avoid().earliestBurns())
            .flatMap(dates -> dates)
            .filter(Objects::nonNull)
            .mapToDouble(deciding.tca()::durationFrom)
            .min()
            .orElse(0);
    // By default, burns end half an orbit before TCA. If less time than that is left, the command
    // needs its own --to.
    if (!words.isEmpty() && lead > 0 && lead < deciding.period() / 2) {
      words.addAll(List.of("--to", style.date(deciding.tca().shiftedBy(-lead / 4), 0)));
    }
    return words;
  }
}
