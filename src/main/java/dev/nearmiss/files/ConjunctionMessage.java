package dev.nearmiss.files;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.files.internal.messages.MessageContent;
import dev.nearmiss.internal.Identity;
import java.util.Optional;
import java.util.OptionalDouble;
import org.orekit.time.AbsoluteDate;

/**
 * A conjunction, with what its message says about itself. Texts, here and on the objects, are as
 * the file has them: escape them for a terminal, a spreadsheet or a web page.
 */
public final class ConjunctionMessage {
  private final String source;
  private final MessageContent content;

  ConjunctionMessage(String source, MessageContent content) {
    this.source = source;
    this.content = content;
  }

  /** {@return the two objects at TCA, with OBJECT1 as the primary} */
  public Conjunction getConjunction() {
    return content.conjunction();
  }

  /** {@return the name of the file or stream, and after a slash that of any entry of a ZIP} */
  public String getSource() {
    return source;
  }

  /** {@return the {@code MESSAGE_ID}, if there is one} */
  public Optional<String> getMessageId() {
    return Optional.ofNullable(content.labels().id());
  }

  /** {@return the {@code CREATION_DATE}, if there is one that can be read} */
  public Optional<AbsoluteDate> getCreationDate() {
    return Optional.ofNullable(content.labels().created());
  }

  /** {@return the {@code ORIGINATOR}, if there is one} */
  public Optional<String> getOriginator() {
    return Optional.ofNullable(content.labels().originator());
  }

  /** {@return the primary's {@code EPHEMERIS_NAME}, unless it is a placeholder such as NONE} */
  public Optional<String> getEphemerisName() {
    return Optional.ofNullable(Identity.meant(content.labels().ephemeris()));
  }

  /** {@return the primary's {@code INTERNATIONAL_DESIGNATOR}, unless it is a placeholder} */
  public Optional<String> getPrimaryDesignator() {
    return Optional.ofNullable(Identity.meant(content.labels().designator()));
  }

  /** {@return the {@code event_id} of a row of ESA's Kelvins table; other messages have none} */
  public Optional<String> getEventId() {
    return Optional.ofNullable(content.labels().event());
  }

  /**
   * {@return whether the message has no real dates, identities or absolute states} That is so for a
   * row of ESA's Kelvins table. Its objects have no identifiers, and its TCA and orbit planes are
   * stand-ins. The relative state, the covariances and the time from creation to TCA are real.
   */
  public boolean isAnonymous() {
    return content.labels().event() != null;
  }

  /**
   * {@return the provider's own {@code COLLISION_PROBABILITY}, if it states one from 0 to 1} Its
   * radius and method may differ from those of an assessment.
   */
  public OptionalDouble getStatedPc() {
    return getConjunction().getStatedPc();
  }

  /** {@return where the conjunction's hard-body radius came from} */
  public RadiusSource getHardBodyRadiusSource() {
    return RadiusSource.valueOf(content.radius().name());
  }

  /** {@return the source and any identifier, then the conjunction} */
  @Override
  public String toString() {
    return source + getMessageId().map(id -> " (" + id + ")").orElse("") + ": " + getConjunction();
  }
}
