package dev.nearmiss.encounter.internal.window;

import static dev.nearmiss.encounter.internal.states.Matrices.norm;

import dev.nearmiss.encounter.internal.fit.Approaches;
import dev.nearmiss.encounter.internal.fit.ConstrainedSearch;
import dev.nearmiss.encounter.internal.fit.Linearization;
import dev.nearmiss.encounter.internal.motion.CurvedMotion;
import dev.nearmiss.encounter.internal.motion.Motion;
import dev.nearmiss.encounter.internal.window.CoincidenceScan.Coincidence;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.inference.Fit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Every approach within a window either side of the states' date. The likeliest collision can lie
 * far from any approach of the estimated orbits, so searches start both from those approaches and
 * from the times at which the two positions most easily coincide.
 */
public final class ScannedApproaches implements Approaches {
  /** Fits closer in time than this share of the window are one approach. */
  private static final double SAME_APPROACH = 0.02;

  /**
   * A start this many standard deviations behind the best fit adds under 1e-13 of its probability.
   */
  private static final double IRRELEVANT = 8;

  /** A search that strays this many windows from the date has gone to another orbit's approach. */
  private static final double HORIZON = 1.5;

  /** A coincidence beyond this share of the window lies on its edge. */
  private static final double EDGE = 0.999;

  private final CurvedMotion motion;
  private final double window;
  private final double radius;
  private final List<Linearization> nominal = new ArrayList<>();
  private final CoincidenceScan scan;

  public ScannedApproaches(CurvedMotion motion, double window, double radius) {
    this.motion = motion;
    this.window = window;
    this.radius = radius;
    scan = new CoincidenceScan(motion, window, radius);
    List<Double> times = scan.nominalMinima();
    double least = times.stream().mapToDouble(scan::rangeAt).min().orElseThrow();
    for (double time : times) {
      Linearization line = ConstrainedSearch.linearize(motion, new double[12], time);
      // The approaches that the states and the least range lead to count wherever they end.
      if (line != null
          && (time == 0 || scan.rangeAt(time) == least || isInWindow(line.passage.time()))) {
        nominal.add(line);
      }
    }
    if (nominal.isEmpty()) {
      throw new NearmissException("the orbits have no closest approach near the states' date");
    }
    nominal.sort(Comparator.comparingDouble(line -> norm(line.miss)));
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
      double horizon = within ? Double.POSITIVE_INFINITY : HORIZON * window;
      Fit fit = ConstrainedSearch.from(start, motion, distance, horizon);
      if (fit == null && within) {
        return List.of();
      }
      if (fit != null && (within || isInWindow(fit.getTimeShift()))) {
        fits.add(fit);
      }
    }
    if (scan.hasNothingBelow(bestRoot(fits))) {
      return distinct(fits);
    }
    List<Coincidence> leadingOut = new ArrayList<>();
    for (Coincidence coincidence : scan.coincidences()) {
      double best = bestRoot(fits);
      if (coincidence.rootAt(distance) > Math.max(best, 0) + IRRELEVANT) {
        continue;
      }
      if (best <= 0 && scan.rangeAt(coincidence.time()) <= distance) {
        // That is part of an estimated approach within the distance, which is already fitted.
        continue;
      }
      if (Math.abs(coincidence.time()) >= EDGE * window) {
        leadingOut.add(coincidence);
        continue;
      }
      Fit fit = from(coincidence, distance);
      if (fit == null && best > 0) {
        // A collision that may matter could not be weighed, so no answer is safe.
        return List.of();
      }
      if (fit != null && !isInWindow(fit.getTimeShift())) {
        leadingOut.add(coincidence);
      } else if (fit != null && (fit.getRoot() > 0 || best > 0)) {
        fits.add(fit);
      }
    }
    // An approach beyond the window counts if its flank holds the window's likeliest collision.
    for (Coincidence coincidence : leadingOut) {
      double best = bestRoot(fits);
      if (best > 0 && coincidence.rootAt(distance) < Math.min(best, IRRELEVANT)) {
        Fit fit = from(coincidence, distance);
        if (fit == null) {
          return List.of();
        }
        fits.add(fit);
      }
    }
    List<Fit> kept = distinct(fits);
    return kept.isEmpty() ? new Single(motion, closest()).fit(distance) : kept;
  }

  private @Nullable Fit from(Coincidence coincidence, double distance) {
    Linearization start =
        ConstrainedSearch.linearize(motion, coincidence.offset(), coincidence.time());
    return start == null ? null : ConstrainedSearch.from(start, motion, distance, HORIZON * window);
  }

  private static double bestRoot(List<Fit> fits) {
    return fits.stream().mapToDouble(Fit::getRoot).min().orElse(Double.POSITIVE_INFINITY);
  }

  private boolean isInWindow(double time) {
    return Math.abs(time) <= window;
  }

  /** Keeps the best fit of each approach. */
  private List<Fit> distinct(List<Fit> fits) {
    fits.sort(Comparator.comparingDouble(Fit::getRoot));
    List<Fit> kept = new ArrayList<>();
    for (Fit fit : fits) {
      double time = fit.getTimeShift();
      if (kept.stream()
          .noneMatch(k -> Math.abs(k.getTimeShift() - time) < SAME_APPROACH * window)) {
        kept.add(fit);
      }
    }
    return List.copyOf(kept);
  }

  @Override
  public Approaches observedAt(double[] z, double scale) {
    return new ScannedApproaches(motion.observedAt(z, scale), window, radius);
  }
}
