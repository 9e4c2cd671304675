package dev.nearmiss.encounter;

import static dev.nearmiss.encounter.Matrices.norm;

import dev.nearmiss.encounter.CoincidenceScan.Coincidence;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.inference.Fit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Every approach of a slow pair within half an orbit either way. The likeliest collision can lie
 * far from any approach of the estimated orbits, so searches start both from those approaches and
 * from the times at which the two positions most easily coincide.
 */
final class SlowApproaches implements Approaches {
  /** Fits closer in time than this share of the window are one approach. */
  private static final double SAME_APPROACH = 0.02;

  /**
   * A start this many standard deviations behind the best fit adds under 1e-13 of its probability.
   */
  private static final double IRRELEVANT = 8;

  /** A search that strays this many windows from the date has gone to another orbit's approach. */
  private static final double HORIZON = 1.5;

  private final CurvedMotion motion;
  private final double halfPeriod;
  private final double radius;
  private final List<Linearization> nominal = new ArrayList<>();
  private final CoincidenceScan scan;
  private final List<Coincidence> coincidences;

  SlowApproaches(CurvedMotion motion, double halfPeriod, double radius) {
    this.motion = motion;
    this.halfPeriod = halfPeriod;
    this.radius = radius;
    scan = new CoincidenceScan(motion, halfPeriod, radius);
    for (double time : scan.nominalMinima()) {
      Linearization line = ConstrainedSearch.linearize(motion, new double[12], time);
      if (line != null && Math.abs(line.passage.time()) <= halfPeriod) {
        nominal.add(line);
      }
    }
    if (nominal.isEmpty()) {
      // They drift apart throughout, as a simulated observation may: take the approach outside.
      Linearization line = ConstrainedSearch.linearize(motion, new double[12], 0);
      if (line == null) {
        throw new NearmissException("the orbits have no closest approach near the states' date");
      }
      nominal.add(line);
    }
    nominal.sort(Comparator.comparingDouble(line -> norm(line.miss)));
    coincidences = scan.coincidences();
  }

  @Override
  public Motion motion() {
    return motion;
  }

  @Override
  public Linearization closest() {
    return nominal.get(0);
  }

  @Override
  public List<Fit> fit(double distance) {
    List<Fit> fits = new ArrayList<>();
    for (Linearization start : nominal) {
      // An estimate within the distance always counts, wherever in time its fit is.
      boolean within = norm(start.miss) <= distance;
      double horizon = within ? Double.POSITIVE_INFINITY : HORIZON * halfPeriod;
      Fit fit = ConstrainedSearch.from(start, motion, distance, horizon);
      if (fit == null && within) {
        return List.of();
      }
      if (fit != null && (within || isInWindow(fit))) {
        fits.add(fit);
      }
    }
    for (Coincidence coincidence : coincidences) {
      double best = fits.stream().mapToDouble(Fit::getRoot).min().orElse(Double.POSITIVE_INFINITY);
      if (coincidence.rootAt(distance) > Math.max(best, 0) + IRRELEVANT) {
        continue;
      }
      if (best <= 0 && scan.rangeAt(coincidence.time()) <= distance) {
        // That is part of an estimated approach within the distance, which is already fitted.
        continue;
      }
      Linearization start =
          ConstrainedSearch.linearize(motion, coincidence.offset(), coincidence.time());
      Fit fit =
          start == null
              ? null
              : ConstrainedSearch.from(start, motion, distance, HORIZON * halfPeriod);
      if (fit == null && best > 0) {
        // A collision that may matter could not be weighed, so no answer is safe.
        return List.of();
      }
      if (fit != null && isInWindow(fit) && (fit.getRoot() > 0 || best > 0)) {
        fits.add(fit);
      }
    }
    List<Fit> kept = distinct(fits);
    return kept.isEmpty() ? new Single(motion, closest()).fit(distance) : kept;
  }

  private boolean isInWindow(Fit fit) {
    return Math.abs(fit.getTimeShift()) <= halfPeriod;
  }

  /** Keeps the best fit of each approach. */
  private List<Fit> distinct(List<Fit> fits) {
    fits.sort(Comparator.comparingDouble(Fit::getRoot));
    List<Fit> kept = new ArrayList<>();
    for (Fit fit : fits) {
      double time = fit.getTimeShift();
      if (kept.stream()
          .noneMatch(k -> Math.abs(k.getTimeShift() - time) < SAME_APPROACH * halfPeriod)) {
        kept.add(fit);
      }
    }
    return List.copyOf(kept);
  }

  @Override
  public Approaches observedAt(double[] z, double scale) {
    return new SlowApproaches(motion.observedAt(z, scale), halfPeriod, radius);
  }
}
