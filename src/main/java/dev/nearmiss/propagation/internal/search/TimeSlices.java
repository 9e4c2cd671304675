package dev.nearmiss.propagation.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.orekit.frames.Frame;

/**
 * Finds the candidates of some primaries and some secondaries. It works through time one block at a
 * time, so that only that block's samples are in memory. With many objects on both sides, a {@link
 * SpatialIndex} chooses the pairs that go on to the {@link PairFilter}; with few, they all do.
 */
public final class TimeSlices {
  /** Runs the iterations of a loop in any order, on any threads, and returns when all are done. */
  public interface Loop {
    void run(int count, IntConsumer iteration);
  }

  /** The loop of a search that stays on the calling thread. */
  public static final Loop SERIAL =
      (count, iteration) -> {
        for (int i = 0; i < count; i++) {
          iteration.accept(i);
        }
      };

  private final List<SearchObject> primaries;
  private final List<SearchObject> secondaries;
  private final PairFilter.Target target;
  private final Loop loop;
  private final boolean indexed;

  private TimeSlices(
      List<SearchObject> primaries,
      List<SearchObject> secondaries,
      PairFilter.Target target,
      Loop loop,
      boolean indexed) {
    this.primaries = primaries;
    this.secondaries = secondaries;
    this.target = target;
    this.loop = loop;
    this.indexed = indexed;
  }

  /** A search through the index. With no secondaries, it compares the primaries with each other. */
  static TimeSlices ofMany(
      List<SearchObject> primaries,
      List<SearchObject> secondaries,
      PairFilter.Target target,
      Loop loop) {
    return new TimeSlices(primaries, secondaries, target, loop, true);
  }

  /** A search of one secondary, on the calling thread. */
  static TimeSlices ofOne(
      List<SearchObject> primaries, SearchObject secondary, PairFilter.Target target) {
    return new TimeSlices(primaries, List.of(secondary), target, SERIAL, false);
  }

  /** Searches all the time that any pair has in common, and reports the fraction that is done. */
  void search(DoubleConsumer progress) {
    List<Track> firsts = tracks(primaries);
    List<Track> seconds = tracks(secondaries);
    Span span = Span.NONE;
    for (List<Track> side : List.of(firsts, seconds)) {
      for (Track track : side) {
        for (double end : new double[] {track.start(), track.end()}) {
          span = Double.isFinite(end) ? span.hull(new Span(end, end)) : span;
        }
      }
    }
    if (span.isEmpty()) {
      return;
    }
    for (long index = Block.indexAt(span.from()); index * Block.LENGTH < span.to(); index++) {
      List<Track> others = covering(seconds, index);
      if (secondaries.isEmpty() || !others.isEmpty()) {
        search(index, covering(firsts, index), others);
      }
      progress.accept(Math.min(1, ((index + 1) * Block.LENGTH - span.from()) / span.length()));
    }
  }

  private static List<Track> tracks(List<SearchObject> objects) {
    List<Track> tracks = new ArrayList<>();
    objects.forEach(object -> tracks.addAll(object.tracks()));
    return tracks;
  }

  private static List<Track> covering(List<Track> tracks, long index) {
    List<Track> covering = new ArrayList<>(tracks.size());
    for (Track track : tracks) {
      if (track.covers(index)) {
        covering.add(track);
      }
    }
    return covering;
  }

  private void search(long index, List<Track> firsts, List<Track> seconds) {
    if (firsts.size() < (secondaries.isEmpty() ? 2 : 1)) {
      return;
    }
    if (indexed) {
      searchByIndex(index, firsts, seconds);
      return;
    }
    for (Track second : seconds) {
      Block block = second.block(index);
      for (Track first : firsts) {
        if (first.start() < second.end() && second.start() < first.end()) {
          PairFilter.filter(first.block(index), block, target);
        }
      }
    }
  }

  private void searchByIndex(long index, List<Track> firsts, List<Track> seconds) {
    Frame frame = commonestFrame(Stream.concat(firsts.stream(), seconds.stream()));
    int own = firsts.size();
    Block[] blocks = new Block[own + seconds.size()];
    @Nullable Grid[] samples = new Grid[blocks.length];
    loop.run(
        own,
        i -> {
          blocks[i] = firsts.get(i).block(index);
          samples[i] = blocks[i].samples(frame);
        });
    ApogeePerigee fleet =
        Arrays.stream(blocks, 0, own)
            .map(block -> block.apogeePerigee().widenedBy(target.radialPadding(block)))
            .reduce(ApogeePerigee::union)
            .orElseThrow();
    loop.run(
        seconds.size(),
        i -> {
          Block block = seconds.get(i).block(index);
          blocks[own + i] = block;
          boolean apart = fleet.isApart(block.apogeePerigee(), target.radialPadding(block));
          samples[own + i] = apart ? null : block.samples(frame);
        });
    boolean anyMeasured = Arrays.stream(blocks).anyMatch(block -> block.track().isMeasured());
    double[] paddings = Arrays.stream(blocks).mapToDouble(target::padding).toArray();
    double[] radialPaddings =
        anyMeasured ? Arrays.stream(blocks).mapToDouble(target::radialPadding).toArray() : paddings;
    loop.run(
        Block.STEPS,
        iteration -> {
          long step = index * Block.STEPS + iteration;
          new SpatialIndex(
                  entries(samples, own, paddings, radialPaddings, step), secondaries.isEmpty())
              .search((i, j) -> filter(blocks[i], samples[i], blocks[j], samples[j], step));
        });
  }

  private static Frame commonestFrame(Stream<Track> tracks) {
    Map<Frame, Integer> counts = new LinkedHashMap<>();
    tracks.forEach(track -> counts.merge(track.frame(), 1, Integer::sum));
    return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  private static List<SpatialIndex.Entry> entries(
      @Nullable Grid[] samples, int own, double[] paddings, double[] radialPaddings, long step) {
    List<SpatialIndex.Entry> entries = new ArrayList<>(samples.length);
    for (int i = 0; i < samples.length; i++) {
      Grid grid = samples[i];
      if (grid != null && grid.from(step) < grid.to(step)) {
        Quintic path = grid.quintic(step);
        var span = new Span(grid.from(step) / Grid.STEP - step, grid.to(step) / Grid.STEP - step);
        ApogeePerigee radii = path.radii().widenedBy(radialPaddings[i]);
        entries.add(new SpatialIndex.Entry(i, i < own, path, span, paddings[i], radii));
      }
    }
    return entries;
  }

  private void filter(
      Block first, @Nullable Grid one, Block second, @Nullable Grid other, long step) {
    if (one != null
        && other != null
        && !first.track().object().equals(second.track().object())
        && !one.isApart(other, step, target.limit(first, second))) {
      new PairFilter(first, second, target).filter(one, other, step);
    }
  }
}
