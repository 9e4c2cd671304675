package dev.nearmiss.files;

import dev.nearmiss.encounter.Conjunction;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;

/**
 * A conjunction, with what its message says about itself. Texts, here and on the objects, are as
 * the file has them: escape them for a terminal, a spreadsheet or a web page.
 */
public final class ConjunctionMessage {
  private final Conjunction conjunction;
  private final RadiusSource radiusSource;
  private final Origin origin;

  /** What identifies a message, and what its provider concluded. */
  record Origin(
      String source, @Nullable String id, @Nullable AbsoluteDate created, OptionalDouble pc) {}

  ConjunctionMessage(Conjunction conjunction, RadiusSource radiusSource, Origin origin) {
    this.conjunction = conjunction;
    this.radiusSource = radiusSource;
    this.origin = origin;
  }

  /** {@return the two objects at TCA, with OBJECT1 as the primary} */
  public Conjunction getConjunction() {
    return conjunction;
  }

  /** {@return the name of the file or stream, as it was given to the reader} */
  public String getSource() {
    return origin.source;
  }

  /** {@return the {@code MESSAGE_ID}, if there is one} */
  public Optional<String> getMessageId() {
    return Optional.ofNullable(origin.id);
  }

  /** {@return the {@code CREATION_DATE}, if there is one that can be read} */
  public Optional<AbsoluteDate> getCreationDate() {
    return Optional.ofNullable(origin.created);
  }

  /**
   * {@return the provider's own {@code COLLISION_PROBABILITY}, if it states one from 0 to 1} Its
   * radius and method may differ from those of an assessment.
   */
  public OptionalDouble getStatedPc() {
    return origin.pc;
  }

  /** {@return where the conjunction's hard-body radius came from} */
  public RadiusSource getHardBodyRadiusSource() {
    return radiusSource;
  }
}
