package dev.nearmiss.propagation.internal.arcs;

import dev.nearmiss.encounter.ObjectDetails;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.Identity;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hipparchus.exception.MathRuntimeException;
import org.jspecify.annotations.Nullable;
import org.orekit.errors.OrekitException;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.time.TimeScale;

/**
 * One object's motion and covariance, as a list of arcs. Each {@code Trajectory} wraps one.
 *
 * @param arcs in order of time, with no overlap
 * @param scale the UTC in which messages give dates
 * @param burns the burns that the source states, in order of time; the motion may show more
 */
public record SegmentedEphemeris(
    List<Arc> arcs,
    TimeInterval span,
    Identity identity,
    TimeScale scale,
    List<KnownBurn> burns,
    ObjectKind kind) {
  public SegmentedEphemeris {
    arcs = List.copyOf(arcs);
    burns =
        burns.size() < 2
            ? List.copyOf(burns)
            : burns.stream().sorted(Comparator.comparing(KnownBurn::start)).toList();
  }

  public SegmentedEphemeris withArcs(List<Arc> others) {
    return new SegmentedEphemeris(others, span, identity, scale, burns, kind);
  }

  /** The same motion, with more of its burns stated. */
  public SegmentedEphemeris withBurns(List<KnownBurn> more) {
    List<KnownBurn> all =
        Stream.concat(burns.stream(), more.stream().filter(burn -> !burns.contains(burn))).toList();
    return new SegmentedEphemeris(arcs, span, identity, scale, all, kind);
  }

  public SegmentedEphemeris withIdentity(Identity other) {
    return new SegmentedEphemeris(arcs, span, other, scale, burns, kind);
  }

  public SegmentedEphemeris withKind(ObjectKind other) {
    return new SegmentedEphemeris(arcs, span, identity, scale, burns, other);
  }

  /** The object's own radius, in metres: as stated, or else the default for its type. */
  public double radius() {
    return kind.radius();
  }

  /** The largest probability of a gross error in the position, between two finite dates. */
  public double grossErrorRate(AbsoluteDate from, AbsoluteDate to) {
    double rate = 0;
    for (Arc arc : arcs) {
      Uncertainty errors = arc.uncertainty();
      rate = Math.max(rate, Math.max(errors.grossErrorRate(from), errors.grossErrorRate(to)));
    }
    return rate;
  }

  public String describeSpan() {
    return Dates.isFinite(span.getStartDate()) && Dates.isFinite(span.getEndDate())
        ? Dates.text(span.getStartDate(), span.getEndDate(), scale)
        : "with an open span";
  }

  public Arc arcAt(AbsoluteDate date) {
    if (!Dates.isFinite(date)) {
      throw new NearmissException("the date must be finite");
    }
    Arc arc = find(date);
    if (arc == null) {
      throw new NearmissException(
          identity.describe("the trajectory")
              + " has no state with a covariance at "
              + Dates.text(date, scale));
    }
    return arc;
  }

  /** The arc that covers a date, or null. Where two arcs meet, it is the later one. */
  public @Nullable Arc find(AbsoluteDate date) {
    Arc nearby = null;
    for (int i = arcs.size() - 1; i >= 0; i--) {
      Arc arc = arcs.get(i);
      double outside = Math.max(arc.start().durationFrom(date), date.durationFrom(arc.end()));
      if (outside <= 0) {
        return arc;
      }
      nearby = outside <= Arc.GAP_TOLERANCE ? arc : nearby;
    }
    return nearby;
  }

  public ObjectState stateOn(Arc arc, AbsoluteDate date, String role) {
    return naming(role, date, () -> label(arc.stateAt(date)));
  }

  /** Adds this object's identifier, name and details to a state. */
  public ObjectState label(ObjectState state) {
    ObjectDetails details = kind.details();
    if (Dates.isFinite(span.getStartDate())) {
      AbsoluteDate triggered = null;
      for (KnownBurn burn : burns) {
        boolean earlier = burn.dependsOnState() && burn.start().isBefore(state.getDate());
        triggered = earlier ? burn.end() : triggered;
      }
      details = details.withEphemerisDates(span.getStartDate(), triggered);
    }
    ObjectState detailed = details == ObjectDetails.NONE ? state : state.withDetails(details);
    ObjectState labelled = identity.id() == null ? detailed : detailed.withId(identity.id());
    return identity.name() == null ? labelled : labelled.withName(identity.name());
  }

  /** Runs a computation, and puts the object and the date into the message of any failure. */
  public <T> T naming(String role, AbsoluteDate date, Supplier<T> evaluation) {
    try {
      return evaluation.get();
    } catch (OrekitException | MathRuntimeException | IllegalArgumentException e) {
      throw new NearmissException(
          identity.describe(role) + " fails at " + Dates.text(date, scale) + ": " + e.getMessage(),
          e);
    }
  }

  /** Describes the parts of a window that no arc covers, if there are any. */
  public Optional<String> gaps(AbsoluteDate start, AbsoluteDate end, String role) {
    List<String> gaps = new ArrayList<>();
    AbsoluteDate covered = start;
    for (Arc arc : arcs) {
      AbsoluteDate next = Dates.earlier(arc.start(), end);
      if (next.durationFrom(covered) > Arc.GAP_TOLERANCE) {
        gaps.add(Dates.text(covered, next, scale));
      }
      covered = Dates.later(covered, arc.end());
    }
    if (end.durationFrom(covered) > Arc.GAP_TOLERANCE) {
      gaps.add(Dates.text(covered, end, scale));
    }
    if (gaps.isEmpty()) {
      return Optional.empty();
    }
    int listed = Math.min(gaps.size(), 3);
    return Optional.of(
        identity.describe(role)
            + " has no states with a covariance "
            + String.join(", or ", gaps.subList(0, listed))
            + (listed < gaps.size() ? ", or in " + (gaps.size() - listed) + " more gaps" : ""));
  }
}
