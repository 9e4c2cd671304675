package dev.nearmiss.files.internal.messages;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.internal.messages.fields.MessageFields;
import dev.nearmiss.files.internal.messages.fields.Quantities;
import dev.nearmiss.files.internal.messages.fields.Section;
import dev.nearmiss.files.internal.text.Measure;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Chooses the combined hard-body radius, in the order of {@link Source}.
 *
 * @param forced the radius for every message, in metres
 * @param fallback the radius for a message that states none, in metres
 */
public record RadiusRule(OptionalDouble forced, OptionalDouble fallback) {
  /** The keys that state a combined radius. HBR outside both objects can mean nothing else. */
  private static final List<String> COMBINED =
      List.of(MessageFields.COMBINED_RADIUS, MessageFields.EFFECTIVE_RADIUS, "HBR");

  /** Where a radius came from, under the names of the public RadiusSource. */
  public enum Source {
    OPTION,
    COMMENT,
    OBJECTS,
    EXCLUSION_VOLUMES,
    DEFAULT
  }

  /** A radius in metres, and where it came from. */
  public record Radius(double metres, Source source) {}

  /** A stated radius that is unusable is refused: a later source might be far smaller. */
  public Radius choose(MessageFields fields, Quantities quantities) {
    if (forced.isPresent()) {
      return new Radius(forced.getAsDouble(), Source.OPTION);
    }
    fields.objects().forEach(RadiusRule::checkNoCombined);
    for (String key : COMBINED) {
      if (fields.header().has(key)) {
        return new Radius(sum(List.of(fields.header()), key, quantities), Source.COMMENT);
      }
    }
    String partial = "";
    for (Source source : List.of(Source.OBJECTS, Source.EXCLUSION_VOLUMES)) {
      String key = source == Source.OBJECTS ? "HBR" : MessageFields.EXCLUSION_RADIUS;
      Section first = fields.objects().get(0);
      Section second = fields.objects().get(1);
      if (first.has(key) && second.has(key)) {
        return new Radius(sum(fields.objects(), key, quantities), source);
      }
      if (first.has(key) || second.has(key)) {
        partial = " (" + (first.has(key) ? second : first).name(key) + " is missing)";
      }
    }
    if (fallback.isPresent()) {
      return new Radius(fallback.getAsDouble(), Source.DEFAULT);
    }
    throw new NearmissException(
        "the message states no combined hard-body radius"
            + partial
            + "; give one with --hbr or --default-hbr (in Java, withHardBodyRadius or"
            + " withDefaultHardBodyRadius)");
  }

  /** Taking one object's radius for the sum would understate the risk. */
  private static void checkNoCombined(Section object) {
    for (String key : List.of(MessageFields.COMBINED_RADIUS, MessageFields.EFFECTIVE_RADIUS)) {
      if (object.has(key)) {
        throw object.refusal(
            object.first(key),
            "is in an object's section, so it may be that object's radius or the combined one;"
                + " give the combined radius with --hbr (in Java, withHardBodyRadius)");
      }
    }
  }

  private static double sum(List<Section> sections, String key, Quantities quantities) {
    try {
      double sum = 0;
      for (Section section : sections) {
        double radius = quantities.get(section, key, Measure.DISTANCE);
        if (radius < 0) {
          throw section.refusal(section.first(key), "is negative");
        }
        sum += radius;
      }
      if (sum == 0) {
        throw new NearmissException("the hard-body radius from " + key + " is zero");
      }
      return sum;
    } catch (NearmissException e) {
      throw new NearmissException(
          e.getMessage() + "; --hbr (in Java, withHardBodyRadius) overrides it", e);
    }
  }
}
