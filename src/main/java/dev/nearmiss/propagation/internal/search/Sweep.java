package dev.nearmiss.propagation.internal.search;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.propagation.internal.arcs.Dates;
import dev.nearmiss.propagation.internal.arcs.SegmentedEphemeris;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.orekit.propagation.analytical.tle.TLE;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;

/**
 * Primaries in one window, against one secondary after another. It keeps the primaries' samples,
 * and nothing of a secondary. Thread-safe.
 */
public final class Sweep {
  private final List<Member> primaries = new ArrayList<>();
  private final AbsoluteDate origin;
  private final Span window;
  private final ScreeningVolume reach;

  /** The part of the window in which any primary is known. */
  private final Span known;

  /** Takes a window whose infinite ends stand for those of each pair's overlap. */
  public Sweep(List<SegmentedEphemeris> fleet, TimeInterval dates, ScreeningVolume reach) {
    if (fleet.isEmpty()) {
      throw new NearmissException("a fleet needs at least one object");
    }
    if (!dates.getStartDate().isBefore(dates.getEndDate())) {
      throw new NearmissException("the window must end after it starts");
    }
    this.origin = origin(fleet.get(0), dates);
    this.window = Span.of(dates.getStartDate(), dates.getEndDate(), origin);
    this.reach = reach;
    Span any = Span.NONE;
    for (SegmentedEphemeris itinerary : fleet) {
      var member = new Member(itinerary, true, origin, window);
      primaries.add(member);
      any = any.hull(member.span());
    }
    this.known = any.within(window);
  }

  /** A date near the search, from which a double tells times to well under a microsecond. */
  private static AbsoluteDate origin(SegmentedEphemeris primary, TimeInterval dates) {
    TLE tle = primary.identity().tle();
    return Stream.of(
            dates.getStartDate(),
            primary.span().getStartDate(),
            dates.getEndDate(),
            primary.span().getEndDate())
        .filter(Dates::isFinite)
        .findFirst()
        .orElse(tle == null ? AbsoluteDate.ARBITRARY_EPOCH : tle.getDate());
  }

  /** Screens an object against all the primaries. */
  public Subject secondary(SegmentedEphemeris secondary) {
    return new Subject(secondary, -1);
  }

  /** Screens a primary against those before it, so that each pair is screened once. */
  public Subject member(int index) {
    return new Subject(primaries.get(index).itinerary(), index);
  }

  /** An object to be screened. It holds none of its own samples. */
  public final class Subject {
    private final SegmentedEphemeris itinerary;
    private final int index;

    private Subject(SegmentedEphemeris itinerary, int index) {
      this.itinerary = itinerary;
      this.index = index;
    }

    public Findings screen() {
      var findings = new Findings(origin, primaries.size() > 1);
      for (Pair pair : pairs(findings)) {
        findings.screen(pair, window, reach);
      }
      return findings.done();
    }

    /** The two objects where they are nearest, if that is below a distance. */
    public Optional<Conjunction> nearest(double below) {
      var nearest = new Nearest(below);
      for (Pair pair : pairs(new Findings(origin, primaries.size() > 1))) {
        try {
          pair.sift(nearest);
        } catch (PropagationFailure expected) {
          // The screening itself has met it, and says how far this pair could be searched.
        }
      }
      try {
        return nearest.point().map(point -> point.meeting(reach.hardBodyRadius()));
      } catch (PropagationFailure e) {
        throw e.failure();
      }
    }

    /** The pairs to screen; the findings hear of the others. */
    private List<Pair> pairs(Findings findings) {
      boolean outsider = index < 0;
      Member second = outsider ? new Member(itinerary, false, origin, known) : primaries.get(index);
      List<Pair> pairs = new ArrayList<>();
      for (Member first : outsider ? primaries : primaries.subList(0, index)) {
        Pair pair = Pair.of(first, second, window);
        Pair.Kinship kinship = pair.kinship();
        if (kinship == Pair.Kinship.STRANGERS) {
          pairs.add(pair);
        } else {
          findings.passOver(pair, kinship);
          if (outsider && kinship == Pair.Kinship.ONE_OBJECT) {
            // The fleet's own trajectory of it is screened against the other members.
            return List.of();
          }
        }
      }
      return pairs;
    }
  }
}
