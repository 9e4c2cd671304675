package dev.nearmiss.propagation.internal.search;

import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.Check;
import dev.nearmiss.propagation.internal.arcs.Arc;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.frames.Frame;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;

/**
 * One arc of an object, with times in seconds from the search's origin. Every failure is thrown as
 * a {@link PropagationFailure}. Thread-safe.
 */
final class Track {
  /** The most blocks that are kept: 512 days. */
  private static final int MOST_BLOCKS = 2048;

  private final SearchObject object;
  private final Arc arc;
  private final boolean measured;
  private final double start;
  private final double end;

  /**
   * A cache of blocks, indexed by the low bits of the block's index, or null if none are kept. Two
   * threads may compute the same block, which is harmless.
   */
  private final @Nullable AtomicReferenceArray<@Nullable Block> blocks;

  /** The earliest failure in each block that has one. */
  private final NavigableMap<Long, PropagationFailure> failures = new ConcurrentSkipListMap<>();

  private volatile @Nullable LastState lastState;

  private record LastState(double time, Frame frame, PVCoordinates pv) {}

  Track(SearchObject object, Arc arc, Span span, boolean keepsBlocks) {
    this.object = object;
    this.arc = arc;
    this.measured = arc.uncertainty().isMeasured();
    this.start = span.from();
    this.end = span.to();
    int needed = (int) Math.min(span.length() / Block.LENGTH + 2, MOST_BLOCKS);
    this.blocks =
        keepsBlocks ? new AtomicReferenceArray<>(Integer.highestOneBit(2 * needed - 1)) : null;
  }

  SearchObject object() {
    return object;
  }

  Arc arc() {
    return arc;
  }

  double start() {
    return start;
  }

  double end() {
    return end;
  }

  Frame frame() {
    return arc.provider().frame();
  }

  /** Whether it is an element set with measured errors. */
  boolean isMeasured() {
    return measured;
  }

  @Nullable Vector3D measuredSigmas(double time) {
    return measured ? evaluate(time, arc.uncertainty()::measuredSigmas) : null;
  }

  boolean isAssumed() {
    return arc.uncertainty().isAssumed();
  }

  boolean covers(long index) {
    return Block.covers(new Span(start, end), index);
  }

  void noteFailure(long index, PropagationFailure failure) {
    failures.merge(index, failure, PropagationFailure::earlier);
  }

  boolean hasFailed() {
    return !failures.isEmpty();
  }

  /** The first failure that the blocks of a span have met, unless it comes after the span. */
  @Nullable PropagationFailure failureIn(Span span) {
    var first = hasFailed() ? failures.ceilingEntry(Block.indexAt(span.from())) : null;
    return first != null
            && Block.covers(span, first.getKey())
            && first.getValue().time() <= span.to()
        ? first.getValue()
        : null;
  }

  Block block(long index) {
    if (blocks == null) {
      return new Block(this, index);
    }
    int place = (int) (index & (blocks.length() - 1));
    Block block = blocks.get(place);
    if (block == null || block.index() != index) {
      block = new Block(this, index);
      blocks.set(place, block);
    }
    return block;
  }

  PVCoordinates at(double time, Frame frame) {
    return evaluate(time, date -> arc.at(date, frame));
  }

  /**
   * The state at a time, with the last result cached. Use it for a time that many pairs ask about.
   */
  PVCoordinates cachedAt(double time, Frame frame) {
    LastState last = lastState;
    if (last == null || last.time != time || last.frame != frame) {
      last = new LastState(time, frame, at(time, frame));
      lastState = last;
    }
    return last.pv;
  }

  ObjectState stateAt(double time) {
    return evaluate(time, date -> object.ephemeris().label(arc.stateAt(date)));
  }

  /**
   * The range of distances from the Earth's centre between two times, from the states at those
   * times alone. Null if the object has to be sampled.
   */
  @Nullable ApogeePerigee apogeePerigee(double from, double to) {
    if (object.isPrimary() || !arc.provider().coasts()) {
      return null;
    }
    try {
      return ApogeePerigee.ofCoast(cachedAt(from, frame()), cachedAt(to, frame()));
    } catch (PropagationFailure e) {
      // The samples meet the same failure, and find where it begins.
      return null;
    }
  }

  /** An upper bound on the position's standard deviation during one step of the search. */
  double sigmaCeiling(double from, double to) {
    return evaluate(
        from,
        date ->
            Check.finite(
                "its position's standard deviation",
                arc.uncertainty().ceiling(date, object.dateAt(to))));
  }

  double allowanceCeiling(double from, double to) {
    return evaluate(
        from,
        date ->
            Check.finite(
                "its allowance", arc.provider().allowanceCeiling(date, object.dateAt(to))));
  }

  boolean isKnown(double time, Frame frame) {
    try {
      at(time, frame);
      return true;
    } catch (PropagationFailure e) {
      return false;
    }
  }

  /**
   * Bisects between a time that has a position and one that has none, and returns the last good
   * time, to a millisecond.
   */
  double lastKnown(double known, double unknown, Frame frame) {
    double good = known;
    double bad = unknown;
    while (bad - good > Arc.GAP_TOLERANCE) {
      double middle = (good + bad) / 2;
      if (isKnown(middle, frame)) {
        good = middle;
      } else {
        bad = middle;
      }
    }
    return good;
  }

  <T> T evaluate(double time, Function<AbsoluteDate, T> evaluation) {
    AbsoluteDate date = object.dateAt(time);
    try {
      return object.ephemeris().naming(object.role(), date, () -> evaluation.apply(date));
    } catch (NearmissException e) {
      throw new PropagationFailure(this, time, e);
    }
  }
}
