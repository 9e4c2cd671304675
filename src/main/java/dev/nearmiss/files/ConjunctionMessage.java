package dev.nearmiss.files;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.internal.cdm.MessageContent;
import dev.nearmiss.encounter.internal.cdm.RadiusRule;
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
  private final boolean swapped;

  ConjunctionMessage(String source, MessageContent content) {
    this(source, content, false);
  }

  private ConjunctionMessage(String source, MessageContent content, boolean swapped) {
    this.source = source;
    this.content = content;
    this.swapped = swapped;
  }

  /**
   * {@return the same message with its two objects exchanged, for a user whose satellite is
   * OBJECT2} Each object keeps its own ephemeris name, radius, drag error and warnings.
   */
  public ConjunctionMessage swapped() {
    return new ConjunctionMessage(
        source,
        new MessageContent(getConjunction().swapped(), content.radius(), content.labels()),
        !swapped);
  }

  /**
   * Makes one of the two objects the primary.
   *
   * @param label that object's catalogue number, designator or name
   * @return this message or the {@linkplain #swapped() swapped} one; empty if neither has the label
   */
  public Optional<ConjunctionMessage> withFirst(String label) {
    if (getConjunction().getPrimary().hasLabel(label)) {
      return Optional.of(this);
    }
    return getConjunction().getSecondary().hasLabel(label)
        ? Optional.of(swapped())
        : Optional.empty();
  }

  /** {@return whether the primary is the message's OBJECT2} */
  public boolean isSwapped() {
    return swapped;
  }

  /**
   * Replaces the conjunction, for example with one that has the user's own radius or scaled errors.
   *
   * @param conjunction a conjunction derived from {@link #getConjunction()}
   * @return the same message with that conjunction; a changed radius has {@link
   *     RadiusSource#OPTION} as its source
   */
  public ConjunctionMessage withConjunction(Conjunction conjunction) {
    boolean same = conjunction.getHardBodyRadius() == getConjunction().getHardBodyRadius();
    return new ConjunctionMessage(
        source,
        new MessageContent(
            conjunction, same ? content.radius() : RadiusRule.Source.OPTION, content.labels()),
        swapped);
  }

  /**
   * {@return the value of the last digit of the message's TCA, in seconds} The states may be for a
   * date that far from the stated one, since some writers cut the digits off and do not round.
   */
  public double getTcaResolution() {
    return content.labels().tcaResolution();
  }

  /** {@return the two objects at TCA; OBJECT1 is the primary unless the message was swapped} */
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
    return getConjunction().getPrimary().getDetails().getEphemerisName();
  }

  /** {@return the primary's {@code INTERNATIONAL_DESIGNATOR}, unless it is a placeholder} */
  public Optional<String> getPrimaryDesignator() {
    return getConjunction().getPrimary().getDetails().getDesignator();
  }

  /** {@return the {@code event_id} of a row of ESA's Kelvins table; other messages have none} */
  public Optional<String> getEventId() {
    return Optional.ofNullable(content.labels().event());
  }

  /**
   * {@return whether the message has no real dates, identities or absolute states} That is so for a
   * row of ESA's Kelvins table. Its objects have no identifiers, and its TCA and orbit planes are
   * made up. The relative state, the covariances and the time from creation to TCA are real.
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
