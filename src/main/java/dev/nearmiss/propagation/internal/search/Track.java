package dev.nearmiss.propagation.internal.search;

import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.Check;
import dev.nearmiss.propagation.internal.arcs.Arc;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.orekit.frames.Frame;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;

/**
 * One arc of an object as a search sees it: by seconds from the search's origin. It remembers its
 * blocks, so that it is sampled once for all the objects that it is screened against. Whatever
 * fails is thrown as a {@link PropagationFailure}. Thread-safe.
 */
public final class Track {
  /** The most blocks that are remembered: 512 days. */
  private static final int MOST_BLOCKS = 2048;

  private final Member member;
  private final Arc arc;
  private final double start;
  private final double end;

  /** Each block in the place of its index's last bits. Two threads may both compute one. */
  private final AtomicReferenceArray<@Nullable Block> blocks;

  private volatile @Nullable Fix fix;

  private record Fix(double time, Frame frame, PVCoordinates pv) {}

  Track(Member member, Arc arc, double start, double end) {
    this.member = member;
    this.arc = arc;
    this.start = start;
    this.end = end;
    int needed = (int) Math.min((end - start) / Block.LENGTH + 2, MOST_BLOCKS);
    this.blocks = new AtomicReferenceArray<>(Integer.highestOneBit(2 * needed - 1));
  }

  public Member member() {
    return member;
  }

  Arc arc() {
    return arc;
  }

  public double start() {
    return start;
  }

  public double end() {
    return end;
  }

  public Frame frame() {
    return arc.provider().frame();
  }

  boolean isAssumed() {
    return arc.uncertainty().isAssumed();
  }

  public Block block(long index) {
    int place = (int) (index & (blocks.length() - 1));
    Block block = blocks.get(place);
    if (block == null || block.index() != index) {
      block = new Block(this, index);
      blocks.set(place, block);
    }
    return block;
  }

  public PVCoordinates at(double time, Frame frame) {
    return evaluate(time, date -> arc.at(date, frame));
  }

  /** The same, for a time that every pair asks about. */
  public PVCoordinates remembered(double time, Frame frame) {
    Fix last = fix;
    if (last == null || last.time != time || last.frame != frame) {
      last = new Fix(time, frame, at(time, frame));
      fix = last;
    }
    return last.pv;
  }

  public ObjectState stateAt(double time) {
    return evaluate(time, date -> member.itinerary().label(arc.stateAt(date)));
  }

  /** The shell between two times, where the two states there are enough to tell it. */
  @Nullable ApogeePerigee coast(double from, double to) {
    if (member.isPrimary() || !arc.provider().coasts()) {
      return null;
    }
    try {
      return ApogeePerigee.ofCoast(remembered(from, frame()), remembered(to, frame()));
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
                arc.uncertainty().ceiling(date, member.dateAt(to))));
  }

  double allowanceCeiling(double from, double to) {
    return evaluate(
        from,
        date ->
            Check.finite(
                "its allowance", arc.provider().allowanceCeiling(date, member.dateAt(to))));
  }

  boolean isKnown(double time, Frame frame) {
    try {
      at(time, frame);
      return true;
    } catch (PropagationFailure e) {
      return false;
    }
  }

  /** The last time that has a position, to a millisecond, between one that has and one without. */
  double lastKnown(double known, double unknown, Frame frame) {
    double good = known;
    double bad = unknown;
    while (bad - good > Arc.TOUCHING) {
      double middle = (good + bad) / 2;
      if (isKnown(middle, frame)) {
        good = middle;
      } else {
        bad = middle;
      }
    }
    return good;
  }

  public <T> T evaluate(double time, Function<AbsoluteDate, T> evaluation) {
    AbsoluteDate date = member.dateAt(time);
    try {
      return member.itinerary().naming(member.role(), date, () -> evaluation.apply(date));
    } catch (NearmissException e) {
      throw new PropagationFailure(this, time, e);
    }
  }
}
