package dev.nearmiss.propagation.internal.search;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.Identity;
import dev.nearmiss.propagation.internal.arcs.Dates;
import dev.nearmiss.propagation.internal.arcs.SegmentedEphemeris;
import dev.nearmiss.propagation.internal.search.SearchObject.Role;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.orekit.propagation.analytical.tle.TLE;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;

/**
 * The primaries and the window of a search, against which batches of secondaries are screened.
 * Thread-safe.
 */
public final class Search {
  /** The size of a block's samples, in bytes. */
  private static final double BLOCK_BYTES = 3400;

  private final List<SearchObject> primaries = new ArrayList<>();
  private final AbsoluteDate origin;
  private final Span window;
  private final ScreeningVolume volume;
  private final Function<SegmentedEphemeris, Size> sizes;
  private final boolean keepsSamples;

  /** The part of the window in which any primary is known. */
  private final Span known;

  /**
   * The primaries, indexed by each of their identifiers and by the identity hash code of their
   * ephemeris.
   */
  private final Map<Object, List<SearchObject>> byLabel = new HashMap<>();

  /**
   * What one object adds to the screening volume.
   *
   * @param radius its own part of the hard-body radius, in metres
   * @param sigmaScale a factor on its own standard deviations, on top of the volume's
   */
  public record Size(double radius, double sigmaScale) {}

  /**
   * Prepares a search.
   *
   * @param dates the window; where an end is infinite, each pair is searched as far as both objects
   *     are known
   * @param bytes the memory in which the primaries' samples may be kept from batch to batch
   */
  public Search(
      List<SegmentedEphemeris> fleet,
      TimeInterval dates,
      ScreeningVolume volume,
      Function<SegmentedEphemeris, Size> sizes,
      double bytes) {
    if (fleet.isEmpty()) {
      throw new NearmissException("a fleet needs at least one object");
    }
    if (!dates.getStartDate().isBefore(dates.getEndDate())) {
      throw new NearmissException("the window must end after it starts");
    }
    this.origin = origin(fleet.get(0), dates);
    this.window = Span.of(dates.getStartDate(), dates.getEndDate(), origin);
    this.volume = volume;
    this.sizes = sizes;
    Span any = Span.NONE;
    double blocks = 0;
    for (SegmentedEphemeris each : fleet) {
      Span span = Span.of(each.span().getStartDate(), each.span().getEndDate(), origin);
      double length = span.within(window).length();
      // A primary with no end is sampled only where the secondaries are known. Assume a week, which
      // is 28 blocks.
      blocks += 1 + (Double.isFinite(length) ? Math.max(0, length) / Block.LENGTH : 28);
      any = any.hull(span);
    }
    this.known = any.within(window);
    this.keepsSamples = blocks * BLOCK_BYTES <= bytes;
    Role role = keepsSamples ? Role.KEPT_PRIMARY : Role.PRIMARY;
    for (SegmentedEphemeris each : fleet) {
      var primary =
          new SearchObject(each, primaries.size(), role, sizes.apply(each), origin, window);
      primaries.add(primary);
      labels(each)
          .forEach(key -> byLabel.computeIfAbsent(key, k -> new ArrayList<>(1)).add(primary));
    }
  }

  /** Prepares a search with one hard-body radius for all pairs, which keeps all its samples. */
  public static Search of(
      List<SegmentedEphemeris> fleet, TimeInterval dates, ScreeningVolume volume, double radius) {
    return new Search(
        fleet, dates, volume, each -> new Size(radius / 2, 1), Double.POSITIVE_INFINITY);
  }

  /**
   * The date from which the search counts seconds. It is near the window, so that a double resolves
   * well under a microsecond.
   */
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

  private static Stream<Object> labels(SegmentedEphemeris ephemeris) {
    Identity identity = ephemeris.identity();
    return Stream.<Object>concat(
        Stream.of(identity.id(), identity.designator())
            .filter(Objects::nonNull)
            .map(Identity::canonical)
            .distinct(),
        Stream.of(System.identityHashCode(ephemeris)));
  }

  /** The batch of the primaries themselves, each against those before it. */
  public SearchBatch members() {
    return new SearchBatch(this, primaries);
  }

  /** A batch of secondaries, each against all the primaries. */
  public SearchBatch against(List<SegmentedEphemeris> secondaries) {
    return new SearchBatch(
        this,
        IntStream.range(0, secondaries.size())
            .mapToObj(i -> secondary(secondaries.get(i), i))
            .toList());
  }

  private SearchObject secondary(SegmentedEphemeris each, int index) {
    return new SearchObject(each, index, Role.SECONDARY, sizes.apply(each), origin, known);
  }

  /**
   * Whether the primaries' samples are kept from batch to batch. If so, small batches cost no more
   * for each secondary than large ones.
   */
  public boolean keepsSamples() {
    return keepsSamples;
  }

  /** The primaries that share a label with an object, and so may be that object. */
  List<SearchObject> sharingLabel(SearchObject object) {
    return labels(object.ephemeris())
        .flatMap(key -> byLabel.getOrDefault(key, List.of()).stream())
        .distinct()
        .toList();
  }

  List<SearchObject> primaries() {
    return primaries;
  }

  AbsoluteDate origin() {
    return origin;
  }

  Span window() {
    return window;
  }

  ScreeningVolume volume() {
    return volume;
  }
}
