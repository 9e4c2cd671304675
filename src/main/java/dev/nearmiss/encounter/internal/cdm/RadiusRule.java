package dev.nearmiss.encounter.internal.cdm;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.Check;
import dev.nearmiss.internal.Remedy;
import dev.nearmiss.internal.text.KeyBlock;
import dev.nearmiss.internal.text.Measure;
import java.util.List;
import java.util.OptionalDouble;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * Chooses the combined hard-body radius: the first {@link Source} that is there, and never less
 * than one object's own. If other keys give a larger radius, that is assessed too.
 *
 * @param forced the radius for every message, in metres
 * @param fallback the radius for a message that states none, in metres
 */
public record RadiusRule(OptionalDouble forced, OptionalDouble fallback) {
  /** Takes each message's own radius, and refuses a message that states none. */
  public static final RadiusRule AS_STATED =
      new RadiusRule(OptionalDouble.empty(), OptionalDouble.empty());

  private static final String HBR = "HBR";

  /**
   * An exclusion radius up to this many metres is a default for the object's type, not its size.
   */
  private static final double DEFAULT_EXCLUSION = 5;

  /** The keys that state a combined radius. HBR outside both objects can mean nothing else. */
  private static final List<String> COMBINED =
      List.of(CommentKeys.COMBINED_RADIUS, CommentKeys.EFFECTIVE_RADIUS, HBR);

  /** The keys that state one object's own radius. */
  private static final List<String> OWN =
      List.of(HBR, CommentKeys.OBJECT_RADIUS, CommentKeys.OPERATOR_RADIUS);

  /**
   * Where a radius came from. It repeats the public {@code files.RadiusSource}, which this lower
   * package may not import.
   */
  public enum Source {
    OPTION,
    COMMENT,
    OBJECTS,
    EXCLUSION_VOLUMES,
    DEFAULT,
    ONE_OBJECT
  }

  /**
   * A radius in metres, and where it came from.
   *
   * @param largest the largest that any source gives
   */
  public record Radius(double metres, Source source, double largest) {
    Radius(double metres, Source source) {
      this(metres, source, metres);
    }

    public Conjunction conjunctionOf(ObjectState primary, ObjectState secondary) {
      Conjunction conjunction = Conjunction.of(primary, secondary, metres);
      return largest > metres ? conjunction.withAlternativeRadius(largest) : conjunction;
    }
  }

  public RadiusRule withForced(double radius) {
    return new RadiusRule(
        OptionalDouble.of(Check.positive("the hard-body radius", radius)), fallback);
  }

  public RadiusRule withFallback(double radius) {
    return new RadiusRule(
        forced, OptionalDouble.of(Check.positive("the default hard-body radius", radius)));
  }

  /**
   * Chooses the radius. An unusable one is refused, not skipped: the next source may be far
   * smaller.
   */
  public Radius choose(MessageFields fields, Quantities quantities) {
    if (forced.isPresent()) {
      return new Radius(forced.getAsDouble(), Source.OPTION);
    }
    fields.objects().forEach(RadiusRule::checkNoCombined);
    Radius usual = usual(fields, quantities);
    KeyBlock header = fields.header();
    double largest = stated(header, CommentKeys.ALTERNATIVE_RADIUS, quantities);
    for (String key : COMBINED) {
      largest = Math.max(largest, stated(header, key, quantities));
    }
    // An object's radius in the header belongs to an unknown object, but the sum is at least that.
    for (String key : OWN) {
      largest = Math.max(largest, stated(header, key, quantities));
    }
    double least = 0;
    double sum = 0;
    for (KeyBlock object : fields.objects()) {
      double own = 0;
      for (String key : OWN) {
        own = Math.max(own, stated(object, key, quantities));
      }
      double exclusion = stated(object, CommentKeys.EXCLUSION_RADIUS, quantities);
      if (usual.source == Source.COMMENT) {
        // NASA states an exclusion volume beside a smaller, true radius, and uses the latter.
        largest = exclusion > DEFAULT_EXCLUSION ? Math.max(largest, exclusion) : largest;
      } else {
        own = Math.max(own, exclusion);
      }
      least = Math.max(least, own);
      sum += Math.max(own, impliedByShape(object));
    }
    double metres = Math.max(usual.metres, least);
    return new Radius(
        metres,
        least > usual.metres ? Source.ONE_OBJECT : usual.source,
        Math.max(metres, Math.max(largest, sum)));
  }

  /** Returns the radius that an object's section states for it, or zero. */
  static double ofObject(KeyBlock object) {
    double own = size(object, CommentKeys.EXCLUSION_RADIUS, Measure.DISTANCE);
    for (String key : OWN) {
      own = Math.max(own, size(object, key, Measure.DISTANCE));
    }
    return own;
  }

  /** The radius of a disc of the stated area, or of a sphere around the stated box; else zero. */
  private static double impliedByShape(KeyBlock object) {
    double area =
        Math.max(size(object, "AREA_PC", Measure.AREA), size(object, "AREA_PC_MAX", Measure.AREA));
    var box =
        new Vector3D(
            size(object, "OEB_MAX", Measure.DISTANCE),
            size(object, "OEB_INT", Measure.DISTANCE),
            size(object, "OEB_MIN", Measure.DISTANCE));
    return Math.max(Math.sqrt(area / Math.PI), box.getNorm() / 2);
  }

  /** Returns zero for a size that is absent or illegible. */
  private static double size(KeyBlock object, String key, Measure measure) {
    double size = Quantities.optional(object, key, measure);
    return size > 0 ? size : 0;
  }

  private Radius usual(MessageFields fields, Quantities quantities) {
    for (String key : COMBINED) {
      if (fields.header().has(key)) {
        return positive(stated(fields.header(), key, quantities), key, Source.COMMENT);
      }
    }
    String partial = "";
    for (String key : List.of(HBR, CommentKeys.OBJECT_RADIUS, CommentKeys.EXCLUSION_RADIUS)) {
      Source source =
          key.equals(CommentKeys.EXCLUSION_RADIUS) ? Source.EXCLUSION_VOLUMES : Source.OBJECTS;
      KeyBlock first = fields.objects().get(0);
      KeyBlock second = fields.objects().get(1);
      if (first.has(key) && second.has(key)) {
        return positive(
            stated(first, key, quantities) + stated(second, key, quantities), key, source);
      }
      if (first.has(key) || second.has(key)) {
        partial = " (" + (first.has(key) ? second : first).name(key) + " is missing)";
      }
    }
    if (fallback.isPresent()) {
      return new Radius(fallback.getAsDouble(), Source.DEFAULT);
    }
    throw Remedy.RADIUS.refusal("the message states no combined hard-body radius" + partial);
  }

  /**
   * Refuses COMMENT HBR in an object's section. If it is that object's alone, it understates the
   * risk.
   */
  private static void checkNoCombined(KeyBlock object) {
    for (String key : List.of(CommentKeys.COMBINED_RADIUS, CommentKeys.EFFECTIVE_RADIUS)) {
      if (object.has(key)) {
        throw new Remedy(
                "give the combined radius with withHardBodyRadius",
                "give the combined radius with --hbr")
            .addTo(
                object.refusal(
                    object.get(key),
                    "is in an object's section, so it may be that object's radius or the combined one"));
      }
    }
  }

  private static Radius positive(double metres, String key, Source source) {
    if (metres == 0) {
      throw overridable(new NearmissException("the hard-body radius from " + key + " is zero"));
    }
    return new Radius(metres, source);
  }

  /** Returns a radius, or zero if there is none. */
  private static double stated(KeyBlock section, String key, Quantities quantities) {
    try {
      double radius = section.has(key) ? quantities.get(section, key, Measure.DISTANCE) : 0;
      if (radius < 0) {
        throw section.refusal(section.get(key), "is negative");
      }
      return radius;
    } catch (NearmissException e) {
      throw overridable(e);
    }
  }

  private static NearmissException overridable(NearmissException fault) {
    return new Remedy("withHardBodyRadius overrides it", "--hbr overrides it").addTo(fault);
  }
}
