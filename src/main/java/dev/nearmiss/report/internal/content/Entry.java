package dev.nearmiss.report.internal.content;

import dev.nearmiss.Assessment;
import dev.nearmiss.events.Update;
import dev.nearmiss.files.ConjunctionMessage;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;

/**
 * An update, as a report sees it. Texts are raw: a report escapes them.
 *
 * @param givenRadiusSource the origin of the conjunction's radius, as output fields name it
 * @param input the argument that makes a command read its message again, if it had one
 */
public record Entry(Update update, String givenRadiusSource, @Nullable String input) {

  /** Takes the argument that its message, if any, was found under. */
  public static Entry of(Update update, String input) {
    return update
        .getMessage()
        .map(message -> new Entry(update, Words.name(message.getHardBodyRadiusSource()), input))
        .orElseGet(() -> new Entry(update, "option", null));
  }

  /** Creates the entry of a conjunction that no message announced. */
  public static Entry of(Assessment assessment, String source, String radiusSource) {
    return new Entry(Update.of(assessment, source), radiusSource, null);
  }

  /** Names the primary's ephemeris. */
  public Entry withEphemeris(String name) {
    return new Entry(update.withEphemerisName(name), givenRadiusSource, input);
  }

  public Assessment assessment() {
    return update.getAssessment();
  }

  public String source() {
    return update.getSource();
  }

  /** The radius of the deciding reading. */
  public double radius() {
    return assessment().getReading().getHardBodyRadius();
  }

  public String radiusSource() {
    return radius() == assessment().getConjunction().getHardBodyRadius()
        ? givenRadiusSource
        : "alternative";
  }

  public @Nullable String messageId() {
    return update.getMessage().flatMap(ConjunctionMessage::getMessageId).orElse(null);
  }

  public @Nullable AbsoluteDate created() {
    return update.getCreationDate().orElse(null);
  }

  public OptionalDouble statedPc() {
    return update
        .getMessage()
        .map(ConjunctionMessage::getStatedPc)
        .orElseGet(assessment().getConjunction()::getStatedPc);
  }

  /** The event's number, if the message's dates and objects are only stand-ins. */
  public @Nullable String anonymousEvent() {
    return update.getMessage().flatMap(ConjunctionMessage::getEventId).orElse(null);
  }
}
