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
 * Finds the candidates of many primaries and many secondaries. It works through time one block at a
 * time, so that only that block's samples are in memory, and gives each step to a {@link
 * SpatialIndex}.
 */
public final class TimeSlices {
  /** Runs the turns of a loop in any order, on any threads, and returns when all are done. */
  public interface Loop {
    void run(int count, IntConsumer turn);
  }

  /** The loop of a search that stays on the calling thread. */
  public static final Loop SERIAL =
      (count, turn) -> {
        for (int i = 0; i < count; i++) {
          turn.accept(i);
        }
      };

  private final List<SearchObject> primaries;
  private final List<SearchObject> secondaries;
  private final PairFilter.Target target;
  private final Loop loop;

  /** Takes no secondaries to compare the primaries with each other. */
  TimeSlices(
      List<SearchObject> primaries,
      List<SearchObject> secondaries,
      PairFilter.Target target,
      Loop loop) {
    this.primaries = primaries;
    this.secondaries = secondaries;
    this.target = target;
    this.loop = loop;
  }

  /** Searches all the time that any pair shares, and reports the share of it that is done. */
  void search(DoubleConsumer progress) {
    Span span = Span.NONE;
    for (Track track : tracks(Stream.concat(primaries.stream(), secondaries.stream())).toList()) {
      for (double end : new double[] {track.start(), track.end()}) {
        span = Double.isFinite(end) ? span.hull(new Span(end, end)) : span;
      }
    }
    if (span.isEmpty()) {
      return;
    }
    for (long index = Block.indexAt(span.from()); index * Block.LENGTH < span.to(); index++) {
      search(index);
      progress.accept(Math.min(1, ((index + 1) * Block.LENGTH - span.from()) / span.length()));
    }
  }

  private static Stream<Track> tracks(Stream<SearchObject> objects) {
    return objects.flatMap(object -> object.tracks().stream());
  }

  private void search(long index) {
    List<Track> firsts = tracks(primaries.stream()).filter(track -> track.covers(index)).toList();
    List<Track> seconds = tracks(secondaries.stream()).filter(t -> t.covers(index)).toList();
    if (firsts.isEmpty() || (secondaries.isEmpty() ? firsts.size() < 2 : seconds.isEmpty())) {
      return;
    }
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
            .map(block -> block.apogeePerigee().widenedBy(target.radialShare(block)))
            .reduce(ApogeePerigee::union)
            .orElseThrow();
    loop.run(
        seconds.size(),
        i -> {
          Block block = seconds.get(i).block(index);
          blocks[own + i] = block;
          boolean apart = fleet.isApart(block.apogeePerigee(), target.radialShare(block));
          samples[own + i] = apart ? null : block.samples(frame);
        });
    boolean thin = Arrays.stream(blocks).anyMatch(block -> block.track().isMeasured());
    double[] shares = Arrays.stream(blocks).mapToDouble(target::share).toArray();
    double[] radialShares =
        thin ? Arrays.stream(blocks).mapToDouble(target::radialShare).toArray() : shares;
    loop.run(
        Block.STEPS,
        turn -> {
          long step = index * Block.STEPS + turn;
          new SpatialIndex(entries(samples, own, shares, radialShares, step), secondaries.isEmpty())
              .search((i, j) -> filter(blocks[i], samples[i], blocks[j], samples[j], step));
        });
  }

  private static Frame commonestFrame(Stream<Track> tracks) {
    Map<Frame, Integer> counts = new LinkedHashMap<>();
    tracks.forEach(track -> counts.merge(track.frame(), 1, Integer::sum));
    return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  private static List<SpatialIndex.Entry> entries(
      @Nullable Grid[] samples, int own, double[] shares, double[] radialShares, long step) {
    List<SpatialIndex.Entry> entries = new ArrayList<>(samples.length);
    for (int i = 0; i < samples.length; i++) {
      Grid grid = samples[i];
      if (grid != null && grid.from(step) < grid.to(step)) {
        Quintic path = grid.quintic(step);
        var span = new Span(grid.from(step) / Grid.STEP - step, grid.to(step) / Grid.STEP - step);
        ApogeePerigee radii = path.radii().widenedBy(radialShares[i]);
        entries.add(new SpatialIndex.Entry(i, i < own, path, span, shares[i], radii));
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
