package dev.nearmiss.report.internal.content;

import dev.nearmiss.Verdict;
import dev.nearmiss.events.internal.MessageRecord;
import dev.nearmiss.events.internal.Pass;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An event in words, alike in text and on the page. */
public final class Story<T> {
  /** Pc has risen or fallen if it moved by this factor. */
  private static final double NOTABLE = 2;

  /** Below this, Pc is too small for its movement to be news. */
  private static final double NEGLIGIBLE = 1e-10;

  private final Pass<T> event;
  private final Function<T, Digest> digests;
  private final Optional<Pass.Conflict<T>> conflict;

  public Story(Pass<T> event, Function<T, Digest> digests) {
    this.event = event;
    this.digests = digests;
    this.conflict = event.conflicts().findFirst();
  }

  public static String counts(List<? extends Pass<?>> events) {
    return Stream.of(Verdict.values())
        .map(verdict -> count(events, verdict) + " " + verdict)
        .collect(Collectors.joining(", "));
  }

  public static long count(List<? extends Pass<?>> events, Verdict verdict) {
    return events.stream().filter(event -> event.deciding().verdict() == verdict).count();
  }

  public Pass<T> event() {
    return event;
  }

  public Digest digest() {
    return digests.apply(event.deciding().content());
  }

  /** How the newest message changed the event. */
  public String trend() {
    MessageRecord<T> now = event.deciding();
    MessageRecord<T> before = event.previous().orElse(null);
    if (before == null) {
      return now.created() == null ? "-" : "new";
    }
    if (before.verdict() != now.verdict()) {
      return "was " + before.verdict();
    }
    double ratio = Math.max(now.pc(), NEGLIGIBLE) / Math.max(before.pc(), NEGLIGIBLE);
    return ratio >= NOTABLE ? "Pc rising" : ratio <= 1 / NOTABLE ? "Pc falling" : "steady";
  }

  public List<Mark> marks() {
    List<Mark> marks = new ArrayList<>(digest().marks());
    conflict.ifPresent(pair -> marks.add(Mark.CONFLICT));
    return marks;
  }

  /** Names the most recent pair of messages that cannot both be right. */
  public Optional<String> conflict(Style style) {
    return conflict.map(
        pair ->
            "The messages "
                + name(pair.earlier(), style)
                + " and "
                + name(pair.later(), style)
                + " cannot both be right: an object has manoeuvred, or the covariances are too"
                + " small.");
  }

  private String name(MessageRecord<T> note, Style style) {
    var created = note.created();
    if (created == null) {
      return "of no date (" + sender(note) + ")";
    }
    return (digest().anonymous()
            ? digest().lead(created) + " before TCA"
            : "of " + style.date(created, 0))
        + (event.leading().size() > 1 ? " (" + sender(note) + ")" : "");
  }

  /** The number of messages and, if several senders' are current, what each says. */
  public Optional<String> messages() {
    List<MessageRecord<T>> leading = event.leading();
    String each =
        leading.stream()
            .map(note -> note.verdict() + " by " + sender(note))
            .collect(Collectors.joining(", ", ": ", ""));
    return event.count() == 1
        ? Optional.empty()
        : Optional.of(Words.count(event.count(), "message") + (leading.size() > 1 ? each : ""));
  }

  /** The originator, and any ephemeris. */
  public static String sender(MessageRecord<?> note) {
    String ephemeris = note.sender().ephemeris();
    return Words.inert(
        Objects.requireNonNullElse(note.sender().originator(), "no known originator")
            + (ephemeris == null ? "" : " for " + ephemeris));
  }

  /** The next step in words, with no closing stop. */
  public String step() {
    return conflict.isPresent() && event.deciding().verdict() == Verdict.CLEAR
        ? "nothing, if a manoeuvre explains the conflict; if none does, the covariances are too"
            + " small, so assess again with --scale-sigma"
        : digest().step().words();
  }

  /** The words of the command that the next step ends in, if it ends in one. */
  public List<String> command(Style style) {
    if (!digest().step().burn()) {
      return List.of();
    }
    List<String> inputs =
        event.leading().stream()
            .map(note -> digests.apply(note.content()).input())
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    List<String> words = new ArrayList<>(style.avoid().words(inputs));
    double lead =
        event.leading().stream()
            .map(MessageRecord::created)
            .filter(Objects::nonNull)
            .mapToDouble(digest().tca()::durationFrom)
            .min()
            .orElse(0);
    // The default window closes half an orbit before TCA, so a later message needs its own end.
    if (!words.isEmpty() && lead > 0 && lead < digest().period() / 2) {
      words.addAll(List.of("--to", style.date(digest().tca().shiftedBy(-lead / 4), 0)));
    }
    return words;
  }
}
