package dev.nearmiss.events;

import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.events.internal.OwnEphemeris;
import dev.nearmiss.files.ConjunctionMessage;
import dev.nearmiss.propagation.Trajectory;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;

/**
 * One assessment of an {@link Event}, from a message or from a screening, with who made it, when,
 * and for which ephemeris. Immutable.
 */
public final class Update {
  private final Assessment assessment;
  private final Origin origin;
  private final @Nullable AbsoluteDate created;
  private final @Nullable String originator;
  private final @Nullable String ephemeris;

  private record Origin(
      String source, @Nullable ConjunctionMessage message, OptionalDouble primaryShift) {}

  private Update(
      Assessment assessment,
      Origin origin,
      @Nullable AbsoluteDate created,
      @Nullable String originator,
      @Nullable String ephemeris) {
    this.assessment = assessment;
    this.origin = origin;
    this.created = created;
    this.originator = originator;
    this.ephemeris = ephemeris;
  }

  /**
   * Assesses a message.
   *
   * @param message the message
   * @param assessor what assesses it
   * @return the update, with the message's creation date, originator and ephemeris name
   */
  public static Update of(ConjunctionMessage message, ConjunctionAssessor assessor) {
    return of(message, assessor.assess(message.getConjunction()), OptionalDouble.empty());
  }

  /**
   * Screens the operator's own ephemeris against the other object of a message. A fast pair is
   * assessed at its new closest approach, and a slow pair along the ephemeris, through any burn or
   * thrust. If the ephemeris bears the identifier of the message's secondary, the message is
   * {@linkplain ConjunctionMessage#swapped() swapped}. The provider's Pc and the shared drag error
   * were for the old primary, and no longer count.
   *
   * @param message the message, whose secondary and radius are kept
   * @param assessor what assesses it
   * @param primary the primary's better or newer trajectory
   * @param ephemerisName a name that distinguishes that trajectory from the object's others, such
   *     as a file name
   * @return the update, with that ephemeris name and a {@linkplain #getPrimaryShift() shift}
   * @throws NearmissException if the trajectory is plainly another object's, or does not cover TCA;
   *     one line names the message and the cause
   */
  public static Update of(
      ConjunctionMessage message,
      ConjunctionAssessor assessor,
      Trajectory primary,
      String ephemerisName) {
    var own = new OwnEphemeris(message, primary, ephemerisName);
    Assessment worst =
        own.screen(assessor.getWindow()).stream()
            .map(screened -> own.withStatedWarnings(screened, assessor))
            .map(assessor::assess)
            .min(
                Comparator.comparing(Assessment::getVerdict).thenComparing(one -> -one.getPValue()))
            .orElseThrow();
    return of(own.message(), worst, OptionalDouble.of(own.shift()))
        .withEphemerisName(ephemerisName);
  }

  /**
   * Creates an update from an assessment that has no message, such as a screening result. It
   * neither supersedes another update nor is superseded, unless it is given a creation date and an
   * originator.
   *
   * @param assessment the assessment
   * @param source what reports should say it came from
   * @return the update
   */
  public static Update of(Assessment assessment, String source) {
    var origin = new Origin(Objects.requireNonNull(source, "source"), null, OptionalDouble.empty());
    return new Update(Objects.requireNonNull(assessment, "assessment"), origin, null, null, null);
  }

  private static Update of(
      ConjunctionMessage message, Assessment assessment, OptionalDouble shift) {
    return new Update(
        assessment,
        new Origin(message.getSource(), message, shift),
        message.getCreationDate().orElse(null),
        message.getOriginator().orElse(null),
        message.getEphemerisName().orElse(null));
  }

  /**
   * Says when the update was made.
   *
   * @param date the creation date
   * @return the same update with that date
   */
  public Update withCreationDate(AbsoluteDate date) {
    return new Update(assessment, origin, Objects.requireNonNull(date), originator, ephemeris);
  }

  /**
   * Says who made the update.
   *
   * @param name the originator
   * @return the same update with that originator
   */
  public Update withOriginator(String name) {
    return new Update(assessment, origin, created, Objects.requireNonNull(name), ephemeris);
  }

  /**
   * Says which of the primary's ephemerides the update is for.
   *
   * @param name a name that stays as that ephemeris is refreshed, and differs for a candidate burn
   * @return the same update with that name
   */
  public Update withEphemerisName(String name) {
    return new Update(assessment, origin, created, originator, Objects.requireNonNull(name));
  }

  /** {@return the verdict, and the evidence for it} */
  public Assessment getAssessment() {
    return assessment;
  }

  /** {@return the name of the file or stream that it came from} */
  public String getSource() {
    return origin.source;
  }

  /** {@return the message as it was read, unless there was none} */
  public Optional<ConjunctionMessage> getMessage() {
    return Optional.ofNullable(origin.message);
  }

  /** {@return when it was made, if that is known} */
  public Optional<AbsoluteDate> getCreationDate() {
    return Optional.ofNullable(created);
  }

  /** {@return who made it, if that is known} */
  public Optional<String> getOriginator() {
    return Optional.ofNullable(originator);
  }

  /** {@return the name of the primary's ephemeris, if it has one} */
  public Optional<String> getEphemerisName() {
    return Optional.ofNullable(ephemeris);
  }

  /**
   * {@return the metres from the message's primary to the one that replaced it, at the message's
   * TCA; empty if none did}
   */
  public OptionalDouble getPrimaryShift() {
    return origin.primaryShift;
  }

  /** {@return the source and any message identifier, then the assessment} */
  @Override
  public String toString() {
    return origin.source
        + getMessage().flatMap(ConjunctionMessage::getMessageId).map(" (%s)"::formatted).orElse("")
        + ": "
        + assessment;
  }
}
