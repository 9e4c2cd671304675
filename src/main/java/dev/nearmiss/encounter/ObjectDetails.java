package dev.nearmiss.encounter;

import dev.nearmiss.internal.Check;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;

/**
 * What a source says about an object besides its state: what it is, who operates it, and when it
 * was last observed. Any part may be missing. Immutable.
 */
public final class ObjectDetails {
  /** Nothing is known. */
  public static final ObjectDetails NONE = new ObjectDetails();

  /** The kinds of object, as in a CDM's {@code OBJECT_TYPE}. */
  public enum Type {
    /** A spacecraft, working or not. */
    PAYLOAD,
    /** A stage of a launcher. */
    ROCKET_BODY,
    /** A fragment, or a part that was shed. */
    DEBRIS,
    /** The source says that it does not know. */
    UNKNOWN,
    /** The source names some other kind. */
    OTHER;

    /**
     * Reads a type as messages and catalogues write it.
     *
     * @param text such as {@code ROCKET BODY}, {@code R/B} or {@code deb}
     * @return the type, which is {@link #OTHER} for a word that is not recognized
     */
    public static Type of(String text) {
      String word = text.strip().toUpperCase(Locale.ROOT);
      if (word.startsWith("PAY")) {
        return word.contains("DEB") ? DEBRIS : PAYLOAD;
      }
      if (word.startsWith("ROCKET") || word.equals("R/B")) {
        return word.contains("DEB") ? DEBRIS : ROCKET_BODY;
      }
      if (word.startsWith("DEB")) {
        return DEBRIS;
      }
      return word.startsWith("UNK") || word.equals("TBA") ? UNKNOWN : OTHER;
    }
  }

  /** The values. They change only while a copy is being made. */
  private static final class Values {
    @Nullable Type type;
    @Nullable Boolean manoeuvrable;
    @Nullable String operator;
    @Nullable String contact;
    @Nullable AbsoluteDate lastObservation;
    @Nullable String catalogueNumber;
    @Nullable String designator;
    @Nullable String ephemerisName;
    @Nullable AbsoluteDate ephemerisStart;
    @Nullable AbsoluteDate lastTriggeredBurn;
    OptionalDouble radius = OptionalDouble.empty();
    Map<String, String> keywords = Map.of();
  }

  private final Values values;

  private ObjectDetails() {
    this.values = new Values();
  }

  private ObjectDetails(Values old, Consumer<Values> change) {
    var copy = new Values();
    copy.type = old.type;
    copy.manoeuvrable = old.manoeuvrable;
    copy.operator = old.operator;
    copy.contact = old.contact;
    copy.lastObservation = old.lastObservation;
    copy.catalogueNumber = old.catalogueNumber;
    copy.designator = old.designator;
    copy.ephemerisName = old.ephemerisName;
    copy.radius = old.radius;
    copy.ephemerisStart = old.ephemerisStart;
    copy.lastTriggeredBurn = old.lastTriggeredBurn;
    copy.keywords = old.keywords;
    change.accept(copy);
    this.values = copy;
  }

  /**
   * Says what kind of object it is.
   *
   * @param type the kind, or null if it is not stated
   * @return the same details with that type
   */
  public ObjectDetails withType(@Nullable Type type) {
    return new ObjectDetails(values, v -> v.type = type);
  }

  /**
   * Says whether the object can manoeuvre.
   *
   * @param manoeuvrable whether it can, or null if that is not known
   * @return the same details with that ability
   */
  public ObjectDetails withManoeuvrable(@Nullable Boolean manoeuvrable) {
    return new ObjectDetails(values, v -> v.manoeuvrable = manoeuvrable);
  }

  /**
   * Says who operates the object.
   *
   * @param operator the organization, or null
   * @param contact how to reach it, on one line, or null
   * @return the same details with that operator
   */
  public ObjectDetails withOperator(@Nullable String operator, @Nullable String contact) {
    return new ObjectDetails(
        values,
        v -> {
          v.operator = operator;
          v.contact = contact;
        });
  }

  /**
   * Says how recent the data behind the object's state are.
   *
   * @param date the date of the last observation, or an element set's epoch, or null
   * @return the same details with that date
   */
  public ObjectDetails withLastObservation(@Nullable AbsoluteDate date) {
    return new ObjectDetails(values, v -> v.lastObservation = date);
  }

  /**
   * Gives the names that the object has besides its {@linkplain ObjectState#getId() identifier}.
   *
   * @param catalogueNumber its NORAD number, or null
   * @param designator its international designator, such as 1998-067A, or null
   * @return the same details with those names
   */
  public ObjectDetails withOtherIds(@Nullable String catalogueNumber, @Nullable String designator) {
    return new ObjectDetails(
        values,
        v -> {
          v.catalogueNumber = catalogueNumber;
          v.designator = designator;
        });
  }

  /**
   * Says which of the operator's ephemerides the state was taken from.
   *
   * @param name the name of the ephemeris, or null
   * @return the same details with that name
   */
  public ObjectDetails withEphemerisName(@Nullable String name) {
    return new ObjectDetails(values, v -> v.ephemerisName = name);
  }

  /**
   * Gives the object's own radius. An assessment uses only the conjunction's combined radius.
   *
   * @param radius the radius, in metres
   * @return the same details with that radius
   * @throws dev.nearmiss.errors.NearmissException if the radius is not positive and finite
   */
  public ObjectDetails withRadius(double radius) {
    Check.positive("an object's radius", radius);
    return new ObjectDetails(values, v -> v.radius = OptionalDouble.of(radius));
  }

  /**
   * Keeps other keywords of a CDM's metadata, so that a CDM written later can repeat them.
   *
   * @param keywords values by their CCSDS keywords
   * @return the same details with those keywords, in place of any earlier ones
   */
  public ObjectDetails withKeywords(Map<String, String> keywords) {
    return new ObjectDetails(values, v -> v.keywords = Map.copyOf(keywords));
  }

  /** {@return a message's {@code CATALOG_NAME} and the parts of its contact, by their keywords} */
  public Map<String, String> getKeywords() {
    return values.keywords;
  }

  /**
   * Says what a planner must know of the ephemeris that a state was taken from.
   *
   * @param start the date at which it starts, or null
   * @param lastTriggeredBurn the end of the last burn before the state whose date or size depends
   *     on the orbit, such as one at apogee, or null
   * @return the new details
   */
  public ObjectDetails withEphemerisDates(
      @Nullable AbsoluteDate start, @Nullable AbsoluteDate lastTriggeredBurn) {
    return new ObjectDetails(
        values,
        v -> {
          v.ephemerisStart = start;
          v.lastTriggeredBurn = lastTriggeredBurn;
        });
  }

  /** {@return the start of the ephemeris that the state was taken from, if that is known} */
  public Optional<AbsoluteDate> getEphemerisStart() {
    return Optional.ofNullable(values.ephemerisStart);
  }

  /** {@return the end of the last burn before the state that the orbit itself triggered, if any} */
  public Optional<AbsoluteDate> getLastTriggeredBurn() {
    return Optional.ofNullable(values.lastTriggeredBurn);
  }

  /** {@return the kind of object, if it is stated} */
  public Optional<Type> getType() {
    return Optional.ofNullable(values.type);
  }

  /** {@return whether the object can manoeuvre, if that is known} */
  public Optional<Boolean> getManoeuvrable() {
    return Optional.ofNullable(values.manoeuvrable);
  }

  /** {@return the organization that operates it, if that is stated} */
  public Optional<String> getOperator() {
    return Optional.ofNullable(values.operator);
  }

  /** {@return how to reach the operator: a message's contact position, phone and email} */
  public Optional<String> getContact() {
    return Optional.ofNullable(values.contact);
  }

  /** {@return the date of the last observation, or an element set's epoch, if it is known} */
  public Optional<AbsoluteDate> getLastObservation() {
    return Optional.ofNullable(values.lastObservation);
  }

  /** {@return its NORAD number, where a provider states that beside an identifier of its own} */
  public Optional<String> getCatalogueNumber() {
    return Optional.ofNullable(values.catalogueNumber);
  }

  /** {@return its international designator, if that is stated} */
  public Optional<String> getDesignator() {
    return Optional.ofNullable(values.designator);
  }

  /** {@return the name of the ephemeris that the state was taken from, if it is stated} */
  public Optional<String> getEphemerisName() {
    return Optional.ofNullable(values.ephemerisName);
  }

  /** {@return the object's own radius, in metres, if it is stated} */
  public OptionalDouble getRadius() {
    return values.radius;
  }

  /** {@return the type and the operator} */
  @Override
  public String toString() {
    return Objects.toString(values.type, "an object")
        + getOperator().map(name -> " of " + name).orElse("");
  }
}
