package dev.nearmiss.propagation.internal.search;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.orekit.frames.Frame;

/**
 * Six hours of a track: bounds on where it is and on its errors, and its samples. An object that
 * coasts is sampled only if another's shell comes near its own. Thread-safe.
 */
public final class Block {
  /** The length, in seconds. */
  public static final double LENGTH = 36 * Grid.STEP;

  /** Bounds the memory where every secondary brings a frame of its own. */
  private static final int MOST_FRAMES = 8;

  private final Track track;
  private final long index;
  private final double from;
  private final double to;
  private final double sigma;
  private final double allowance;
  private final Map<Frame, Grid> turned = new ConcurrentHashMap<>();
  private volatile @Nullable Grid own;
  private volatile ApogeePerigee shell;
  private volatile @Nullable PropagationFailure lapse;

  Block(Track track, long index) {
    this.track = track;
    this.index = index;
    this.from = Math.max(index * LENGTH, track.start());
    double end = Math.min((index + 1) * LENGTH, track.end());
    ApogeePerigee coast = track.coast(from, end);
    if (coast == null) {
      Grid samples = keep(new Grid(track, track.frame(), new Span(from, end), false));
      end = samples.end();
      coast = samples.shell();
    }
    double most = 0;
    double beyond = 0;
    double reached = from;
    try {
      beyond = from < end ? track.allowanceCeiling(from, end) : 0;
      while (reached < end) {
        double next = Math.min(end, reached + (track.isAssumed() ? LENGTH : Grid.STEP));
        most = Math.max(most, track.sigmaCeiling(reached, next));
        reached = next;
      }
    } catch (PropagationFailure e) {
      lapse = e;
    }
    this.to = reached;
    this.shell = coast;
    this.sigma = most;
    this.allowance = beyond;
  }

  private Grid keep(Grid samples) {
    shell = samples.shell();
    if (samples.lapse() != null) {
      lapse = samples.lapse();
    }
    own = samples;
    return samples;
  }

  public long index() {
    return index;
  }

  public double from() {
    return from;
  }

  /** The last time for which the bounds hold. */
  public double to() {
    return to;
  }

  /** Where the object stays; narrower once it has been sampled. */
  public ApogeePerigee shell() {
    return shell;
  }

  /** An upper bound on the position's standard deviation in any direction. */
  public double sigma() {
    return sigma;
  }

  /** An upper bound on the allowance. */
  public double allowance() {
    return allowance;
  }

  /** Why the track ends within this block, if it does. */
  public @Nullable PropagationFailure lapse() {
    return lapse;
  }

  public Grid samples(Frame frame) {
    if (frame == track.frame()) {
      Grid samples = own;
      // Only a block that coasts was made without its samples.
      return samples == null ? keep(new Grid(track, frame, new Span(from, to), true)) : samples;
    }
    if (turned.size() > MOST_FRAMES) {
      turned.clear();
    }
    return turned.computeIfAbsent(
        frame, unused -> new Grid(track, frame, new Span(from, to), false));
  }
}
