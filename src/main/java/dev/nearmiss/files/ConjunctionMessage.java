package dev.nearmiss.files;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.files.internal.messages.MessageContent;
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

  /** {@return the name of the file or stream, as it was given to the reader} */
  public String getSource() {
    return source;
  }

  /** {@return the {@code MESSAGE_ID}, if there is one} */
  public Optional<String> getMessageId() {
    return Optional.ofNullable(content.id());
  }

  /** {@return the {@code CREATION_DATE}, if there is one that can be read} */
  public Optional<AbsoluteDate> getCreationDate() {
    return Optional.ofNullable(content.created());
  }

  /**
   * {@return the provider's own {@code COLLISION_PROBABILITY}, if it states one from 0 to 1} Its
   * radius and method may differ from those of an assessment.
   */
  public OptionalDouble getStatedPc() {
    return content.pc();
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
