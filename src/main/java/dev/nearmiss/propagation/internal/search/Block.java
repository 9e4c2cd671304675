package dev.nearmiss.propagation.internal.search;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.frames.Frame;

/**
 * Six hours of a {@link Track}, with bounds on the object's altitude and errors, and its sampled
 * states. A secondary that makes no burn is sampled only if a primary comes near its altitude.
 * Thread-safe.
 */
final class Block {
  static final int STEPS = 36;

  /** The length, in seconds. */
  static final double LENGTH = STEPS * Grid.STEP;

  /**
   * Samples are cached for this many frames. Without a limit, the cache would grow with the
   * catalogue if each secondary had its own frame.
   */
  private static final int MOST_FRAMES = 8;

  private final Track track;
  private final long index;
  private final double from;
  private final double to;
  private final double greatestRadius;
  private final double sigma;
  private final double sigmaAcross;
  private final double radialDrift;
  private final double allowance;
  private final Map<Frame, Grid> inOtherFrames = new ConcurrentHashMap<>();
  private volatile @Nullable Grid own;
  private volatile ApogeePerigee apogeePerigee;

  Block(Track track, long index) {
    this.track = track;
    this.index = index;
    this.from = Math.max(index * LENGTH, track.start());
    double end = Math.min((index + 1) * LENGTH, track.end());
    ApogeePerigee altitudes = track.apogeePerigee(from, end);
    if (altitudes == null) {
      Grid samples = sample(track.frame(), end, false);
      own = samples;
      end = samples.end();
      altitudes = samples.apogeePerigee();
    }
    double greatestSigma = 0;
    double greatestAllowance = 0;
    double greatestAcross = 0;
    double drift = 0;
    double reached = from;
    try {
      greatestAllowance = from < end ? track.allowanceCeiling(from, end) : 0;
      while (reached < end) {
        double next =
            Math.min(end, reached + (track.isAssumed() || track.isMeasured() ? LENGTH : Grid.STEP));
        greatestSigma = Math.max(greatestSigma, track.sigmaCeiling(reached, next));
        reached = next;
      }
      if (from < end) {
        greatestAcross = Math.max(across(from, greatestSigma), across(end, greatestSigma));
        Grid sampled = own;
        drift =
            InTrackVolume.radialDrift(
                sampled == null ? track.cachedAt(end, track.frame()) : sampled.firstState(),
                altitudes.high());
      }
    } catch (PropagationFailure e) {
      track.noteFailure(index, e);
    }
    this.to = reached;
    this.apogeePerigee = altitudes;
    this.greatestRadius = altitudes.high();
    this.sigma = greatestSigma * track.object().sigmaScale();
    this.allowance = greatestAllowance;
    this.sigmaAcross = greatestAcross * track.object().sigmaScale();
    this.radialDrift = drift;
  }

  private double across(double time, double otherwise) {
    Vector3D sigmas = track.measuredSigmas(time);
    return sigmas == null ? otherwise : Math.max(sigmas.getX(), sigmas.getZ());
  }

  static long indexAt(double time) {
    return (long) Math.floor(time / LENGTH);
  }

  /** Whether a span overlaps the block that has an index. */
  static boolean covers(Span span, long index) {
    return span.from() < (index + 1) * LENGTH && span.to() > index * LENGTH;
  }

  private Grid sample(Frame frame, double end, boolean coasting) {
    var samples = new Grid(track, frame, new Span(from, end), coasting);
    PropagationFailure failure = samples.failure();
    if (failure != null) {
      track.noteFailure(index, failure);
    }
    return samples;
  }

  Track track() {
    return track;
  }

  long index() {
    return index;
  }

  double from() {
    return from;
  }

  /** The last time for which the bounds hold. */
  double to() {
    return to;
  }

  /**
   * The object's least and greatest distance from the Earth's centre. The range narrows once the
   * block is sampled.
   */
  ApogeePerigee apogeePerigee() {
    return apogeePerigee;
  }

  /** An upper bound on the distance from the centre, which sampling does not change. */
  double greatestRadius() {
    return greatestRadius;
  }

  /** An upper bound on the position's standard deviation in any direction. */
  double sigma() {
    return sigma;
  }

  /** An upper bound on the position's standard deviation at right angles to the velocity. */
  double sigmaAcross() {
    return sigmaAcross;
  }

  /**
   * How far the altitude can change when {@link InTrackVolume} moves the object along its orbit.
   */
  double radialDrift() {
    return radialDrift;
  }

  /** An upper bound on the allowance. */
  double allowance() {
    return allowance;
  }

  Grid samples(Frame frame) {
    if (frame != track.frame()) {
      if (inOtherFrames.size() > MOST_FRAMES) {
        inOtherFrames.clear();
      }
      return inOtherFrames.computeIfAbsent(frame, unused -> sample(frame, to, false));
    }
    Grid samples = own;
    if (samples == null) {
      // The constructor has already sampled every block in which the object may burn.
      samples = sample(frame, to, true);
      apogeePerigee = samples.apogeePerigee();
      own = samples;
    }
    return samples;
  }
}
