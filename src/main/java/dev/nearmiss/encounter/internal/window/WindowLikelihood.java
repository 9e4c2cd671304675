package dev.nearmiss.encounter.internal.window;

import static dev.nearmiss.internal.dynamics.Matrices.dot;
import static dev.nearmiss.internal.dynamics.Matrices.norm;
import static dev.nearmiss.internal.dynamics.Matrices.times;

import dev.nearmiss.encounter.internal.motion.Motion.Sample;
import dev.nearmiss.encounter.internal.states.EncounterTiming;
import dev.nearmiss.encounter.internal.states.PlaneProjection;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.inference.Fit;
import dev.nearmiss.inference.Likelihood;
import dev.nearmiss.internal.Check;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The likelihood of the least distance within a window. For a distance below the estimated one, the
 * root is the minimum over time of the root at each instant. So it needs no closest approach and no
 * relative velocity.
 */
public final class WindowLikelihood implements Likelihood {
  /** Beyond this root p is below 1e-13, and Pc is not worth sampling. */
  public static final double NEGLIGIBLE = 8;

  /** Times at which r² exceeds its minimum by this much have a thousandth of the peak risk: e⁻⁷. */
  private static final double RELEVANT_EXCESS = 14;

  /**
   * Refines the scan wherever the root is near its least value, so that each local minimum shows.
   */
  private static final Scan.Detail LOCAL_MINIMA =
      (bound, span, least) ->
          least == 0
              || least > NEGLIGIBLE
              || bound * bound > least * least + RELEVANT_EXCESS
              || (span != null && bound > span.lower().root - 0.3);

  /** The accuracy of a scan that only confirms a known root r, as a fraction of 1 + r. */
  private static final double COARSE = 1e-2;

  private final Timeline timeline;
  private final double radius;

  private final Cell nearest;

  /** Cached scans: at the hard-body radius, and at the latest other distance. Races do no harm. */
  private volatile @Nullable AtRadius atRadius;

  private volatile @Nullable Found last;

  /**
   * What is kept of the scan at the radius. A week's scan itself takes tens of megabytes.
   *
   * @param relevantRoot another time adds to the risk only if its root is below this
   * @param relevantCells the cells that may hold such a time
   */
  private record AtRadius(
      MostLikelyContact best,
      double relevantRoot,
      List<Cell> relevantCells,
      boolean oneBriefPass) {}

  private record Found(double distance, MostLikelyContact contact) {}

  /** The radius is the distance that is tested most often, so its scan is cached. */
  public WindowLikelihood(Timeline timeline, double radius) {
    this.timeline = timeline;
    this.radius = radius;
    this.nearest =
        Collections.min(timeline.cells(), Comparator.comparingDouble(cell -> cell.leastRange));
  }

  public Timeline timeline() {
    return timeline;
  }

  /**
   * The fit at a distance plus an allowance that varies with time. Each cell uses the allowance at
   * its midpoint, and the fit's time shift is the midpoint of the riskiest cell.
   *
   * @param everywhere whether to search all times, or only those that are risky at the radius
   */
  public Fit fit(double distance, DoubleUnaryOperator allowanceAt, boolean everywhere) {
    List<Cell> cells =
        everywhere || radius >= getEstimate() ? timeline.cells() : atRadius().relevantCells;
    Map<Cell, Double> distances = new HashMap<>();
    cells.forEach(
        cell ->
            distances.put(cell, distance + allowanceAt.applyAsDouble((cell.from + cell.to) / 2)));
    ToDoubleFunction<Cell> of = cell -> distances.getOrDefault(cell, distance);
    MostLikelyContact best = new Scan(cells, of, timeline.floor(), Scan.Detail.NONE).best();
    return new WindowFit(best, of.applyAsDouble(best.cell), (best.cell.from + best.cell.to) / 2);
  }

  @Override
  public List<Fit> fit(double distance) {
    Check.nonNegative("the distance", distance);
    if (distance >= getEstimate()) {
      return List.of(fitAbove(distance));
    }
    Found found = last;
    if (distance == radius) {
      found = new Found(distance, atRadius().best);
    } else if (found == null || found.distance != distance) {
      found = new Found(distance, least(distance));
      last = found;
    }
    return List.of(new WindowFit(found.contact, distance, found.contact.time));
  }

  /** Below the radius every root is larger, so the bounds found at the radius still hold. */
  private MostLikelyContact least(double distance) {
    if (distance < radius && radius < getEstimate()) {
      MostLikelyContact best = leastIn(atRadius().relevantCells, distance);
      if (best.root <= Math.min(atRadius().relevantRoot, NEGLIGIBLE)) {
        return best;
      }
    }
    return leastIn(timeline.cells(), distance);
  }

  private MostLikelyContact leastIn(List<Cell> cells, double distance) {
    return new Scan(cells, cell -> distance, timeline.floor(), Scan.Detail.NONE).best();
  }

  private AtRadius atRadius() {
    AtRadius found = atRadius;
    if (found == null) {
      var scan = new Scan(timeline.cells(), cell -> radius, timeline.floor(), LOCAL_MINIMA);
      double limit = Math.hypot(scan.best().root, Math.sqrt(RELEVANT_EXCESS));
      Set<Cell> relevant = new LinkedHashSet<>(List.of(scan.best().cell));
      for (Bracket span : scan.spans()) {
        if (span.bound() < limit) {
          relevant.add(span.start().cell);
        }
      }
      found = new AtRadius(scan.best(), limit, List.copyOf(relevant), isOneBriefPass(scan));
      atRadius = found;
    }
    return found;
  }

  /**
   * The fit at a distance above the estimate, for the upper confidence limit. The least distance is
   * at most the distance at any one time, so the time of the estimated closest approach gives a
   * bound. If likely errors shift that time only a little, the miss in the encounter plane gives a
   * tighter one.
   */
  private Fit fitAbove(double distance) {
    double time = nearest.nearestTime;
    Sample sample = nearest.estimatedAt(time);
    double[] velocity = sample.velocity();
    double shift = 4 * norm(times(velocity, sample.jacobian())) / dot(velocity, velocity);
    double toEdge = Math.min(time - timeline.from(), timeline.to() - time);
    boolean brief = shift < Math.min(toEdge, 0.5 * nearest.path.timeScaleAt(time - nearest.epoch));
    return new WindowFit(
        MostLikelyContact.linear(nearest, time, distance, timeline.floor(), brief), distance, time);
  }

  /**
   * Whether the risk at the radius lies in one brief pass, well inside the window. Only then does
   * the fitted plane give its Pc.
   */
  public boolean hasOneBriefPass() {
    return radius < getEstimate() && atRadius().oneBriefPass;
  }

  private boolean isOneBriefPass(Scan scan) {
    MostLikelyContact best = scan.best();
    double limit = best.root * best.root + RELEVANT_EXCESS;
    int minima = 0;
    boolean falling = false;
    for (Bracket span : scan.spans()) {
      for (MostLikelyContact contact : List.of(span.start(), span.end())) {
        boolean relevant = contact.root * contact.root < limit;
        if (relevant && (contact.time == timeline.from() || contact.time == timeline.to())) {
          return false;
        }
        minima += falling && contact.slope() >= 0 && span.bound() * span.bound() < limit ? 1 : 0;
        falling = contact.slope() < 0;
      }
    }
    double[] velocity = times(best.errors.axes, best.sample.velocity());
    double speed = norm(velocity);
    Arrays.setAll(velocity, i -> velocity[i] / best.errors.sigmas[i]);
    double duration = 2 * radius / speed + 6 / norm(velocity);
    return minima <= 1
        && duration
            < PlaneProjection.LONG * best.cell.path.timeScaleAt(best.time - best.cell.epoch);
  }

  /** The root below which a second approach would add noticeably to the risk of a given one. */
  public static double relevantRoot(Likelihood single, double radius) {
    try {
      double root = single.fit(radius).get(0).getRoot();
      return Math.min(EncounterTiming.LIKELY, Math.sqrt(root * root + RELEVANT_EXCESS));
    } catch (NearmissException e) {
      return EncounterTiming.LIKELY;
    }
  }

  /** Whether a single approach accounts for all the risk of collision in this window. */
  public boolean isCoveredBy(Likelihood single) {
    try {
      double own = single.fit(radius).get(0).getRoot();
      // The single approach's fit is precise, so a coarse scan need only confirm that it is the
      // least.
      var scan = new Scan(timeline.cells(), cell -> radius, timeline.floor(), LOCAL_MINIMA, COARSE);
      double least = scan.best().root;
      return least > NEGLIGIBLE || (own < least + 2e-4 * (1 + least) && isOneBriefPass(scan));
    } catch (NearmissException e) {
      return false;
    }
  }

  /** The likelihood of the distance at one time. */
  public WindowLikelihood at(double time) {
    Cell cell = timeline.cellAt(time);
    var instant = new Cell(cell.motion, cell.epoch, time, time);
    return new WindowLikelihood(new Timeline(List.of(instant), timeline.floor()), radius);
  }

  /** The likeliest errors z that bring the objects into contact at a given time. */
  public static double[] contactAt(Timeline timeline, double time, double radius) {
    Cell cell = timeline.cellAt(time);
    MostLikelyContact contact =
        MostLikelyContact.find(
            cell, time, radius, timeline.floor(), new double[cell.motion.dimension()]);
    return contact.root > 0 ? contact.offset : new double[contact.offset.length];
  }

  @Override
  public boolean isOverWindow() {
    return true;
  }

  @Override
  public double getEstimate() {
    return nearest.leastRange;
  }

  @Override
  public double getStandardError() {
    Sample sample = nearest.estimatedAt(nearest.nearestTime);
    if (getEstimate() == 0) {
      throw new NearmissException("the Wald statistic is undefined at a zero miss distance");
    }
    return Math.max(
        timeline.floor(), norm(times(sample.position(), sample.jacobian())) / getEstimate());
  }

  @Override
  public int getDimension() {
    return nearest.motion.dimension();
  }

  @Override
  public double[] getParameters(double[] offset) {
    return timeline
        .aligned()
        .cellAt(0)
        .motion
        .parameters(Check.vector("the offset", offset, getDimension()));
  }

  @Override
  public Likelihood shiftedBy(double[] offset) {
    return new WindowLikelihood(
        timeline.observedAt(Check.vector("the offset", offset, getDimension()), 1), radius);
  }

  @Override
  public Likelihood withScaledCovariance(double factor) {
    double scale = Math.sqrt(Check.positive("the covariance factor", factor));
    return new WindowLikelihood(timeline.observedAt(new double[getDimension()], scale), radius);
  }
}
