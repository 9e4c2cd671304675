package dev.nearmiss.avoidance;

import dev.nearmiss.avoidance.Candidate.Slot;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;

/**
 * Scans dates and directions for the smallest manoeuvre, using the linearized effect of a burn. It
 * takes one burn if that is enough, and otherwise as few as possible.
 *
 * <p>For a given date and direction, the sizes that leave a conjunction too risky form one
 * interval. So most candidates are ruled out by a single trial, at the best size found so far.
 */
final class BurnScan {
  /**
   * The step between dates, in radians of orbital motion. The coarse step is for scans in which
   * each trial needs a new fit.
   */
  private static final double FINE = 0.1;

  private static final double COARSE = 0.5;

  /** No burn can help a conjunction whose score rises by less than this for each m/s. */
  private static final double IMMOVABLE = 0.01;

  /** The first limit on the size, in m/s, when small burns are tried before large ones. */
  private static final double SMALL = 0.01;

  /**
   * For a sequence of burns, how many directions of moving the miss on the encounter plane are
   * tried.
   */
  private static final int AIMS = 24;

  private static final int MOST_BURNS = 100;

  private static final List<Vector3D> ACROSS =
      List.of(Vector3D.PLUS_J, Vector3D.MINUS_J, Vector3D.PLUS_K, Vector3D.MINUS_K);
  private static final List<Vector3D> SPHERE = sphere(60);

  private final BurnProblem problem;
  private final PlannerSettings settings;
  private final ManoeuvreWindows windows;
  private final boolean refitted;
  private final DeltaVSensitivity sensitivity;
  private final List<Constraint> constraints = new ArrayList<>();
  private final boolean needsFits;
  private final List<AbsoluteDate> grid;
  private final List<AbsoluteDate> shuffled;

  /**
   * The longest sequences of burns that were tried. They are the fallback if none meets the goal.
   */
  private final List<Candidate> sequences = new ArrayList<>();

  /** A candidate with a size, in m/s. */
  record Trial(Candidate candidate, double size) {}

  /**
   * One conjunction that a manoeuvre must satisfy.
   *
   * @param unburnedScore its score with no burn
   * @param requiredScore the score that it must have after the manoeuvre
   */
  private record Constraint(
      EventModel event, boolean needsBurn, double unburnedScore, double requiredScore) {}

  /**
   * Prepares a scan.
   *
   * @param margin the score to require; it is a little above 1, so that the full assessment passes
   *     too
   * @param refitted whether to fit the model again for every trial, instead of reusing the fitted
   *     planes
   */
  BurnScan(BurnProblem problem, double margin, boolean refitted) {
    this.problem = problem;
    this.settings = problem.settings();
    this.windows = problem.windows();
    this.refitted = refitted;
    this.sensitivity = problem.sensitivity();
    for (EventModel event : problem.events()) {
      boolean needsBurn = event.encounter().needsBurn(problem.goal());
      double unburnedScore = score(event, BurnSequence.NONE);
      double requiredScore =
          needsBurn
              ? Math.max(margin, unburnedScore * margin * margin)
              : Math.min(margin, unburnedScore / margin);
      constraints.add(new Constraint(event, needsBurn, unburnedScore, requiredScore));
    }
    constraints.sort(
        Comparator.comparing((Constraint each) -> !each.needsBurn)
            .thenComparing(each -> !each.event.hasPlanes())
            .thenComparing(Constraint::unburnedScore));
    this.needsFits =
        refitted || constraints.stream().anyMatch(c -> c.needsBurn && !c.event.hasPlanes());
    this.grid = windows.grid(this::step);
    this.shuffled = new ArrayList<>(grid);
    // If the dates are tried in a random order, the best size so far improves only about log n
    // times.
    Collections.shuffle(shuffled, new Random(0));
  }

  private double step(AbsoluteDate date) {
    return (needsFits ? COARSE : FINE) * sensitivity.timeScale(date);
  }

  /** Directions spread evenly, on a golden spiral. */
  private static List<Vector3D> sphere(int count) {
    List<Vector3D> all = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      all.add(new Vector3D(i * Math.PI * (3 - Math.sqrt(5)), Math.asin((2 * i + 1.0) / count - 1)));
    }
    return List.copyOf(all);
  }

  private Candidate single(AbsoluteDate date, Vector3D direction) {
    var slot = new Slot(date, windows.around(date).orElseThrow(), 1);
    return new Candidate(List.of(slot), direction, sensitivity, settings);
  }

  /** The least manoeuvre that meets the goal, if one of at most the given size does. */
  Optional<Trial> least(double most) {
    // A pair that stays close for several orbits can meet again after a large burn, so small burns
    // are tried first.
    boolean hasLongWindow =
        constraints.stream().anyMatch(each -> each.event.encounter().hasLongWindow());
    for (double bound = SMALL; hasLongWindow && bound < most; bound *= 5) {
      Trial found = leastSingle(bound);
      if (found != null) {
        return Optional.of(found);
      }
    }
    return Optional.ofNullable(leastSingle(most)).or(() -> several(most));
  }

  /** Whether any manoeuvre meets the goal. This is much faster than finding the smallest. */
  boolean isFeasible() {
    double most = settings.maxDeltaV;
    for (AbsoluteDate date : shuffled) {
      for (Vector3D direction : settings.alongTrack()) {
        if (below(single(date, direction), most) != null) {
          return true;
        }
      }
    }
    return (settings.direction == Direction.ANY ? least(most) : several(most)).isPresent();
  }

  private @Nullable Trial leastSingle(double most) {
    Trial best = refine(sweep(settings.alongTrack(), most, null), false);
    if (settings.direction == Direction.ANY) {
      Trial other = refine(sweep(needsFits ? ACROSS : SPHERE, most, best), true);
      best = refine(best, true);
      best = best == null || (other != null && other.size < best.size) ? other : best;
    }
    return best;
  }

  private @Nullable Trial sweep(List<Vector3D> directions, double most, @Nullable Trial known) {
    Trial best = known;
    for (AbsoluteDate date : shuffled) {
      for (Vector3D direction : directions) {
        Trial trial = below(single(date, direction), best == null ? most : less(best));
        best = trial == null ? best : trial;
      }
      settings.progress.run();
    }
    return best;
  }

  private static double less(Trial trial) {
    return trial.size * (1 - 2 * LeastSize.ACCURACY);
  }

  /** Refines the date, and optionally the direction, by a pattern search that halves its steps. */
  private @Nullable Trial refine(@Nullable Trial start, boolean turning) {
    if (start == null) {
      return null;
    }
    Trial best = start;
    double seconds = step(start.candidate.date()) / 2;
    double angle = 0.25;
    while (seconds >= 1 || (turning && angle > 0.005)) {
      Trial from = best;
      for (int sign : new int[] {-1, 1}) {
        AbsoluteDate date = from.candidate.date().shiftedBy(sign * Math.ceil(seconds));
        if (windows.around(date).isPresent()) {
          best = better(best, single(date, best.candidate.direction()));
        }
        Vector3D side = from.candidate.direction().orthogonal();
        List<Vector3D> ways = List.of(side, side.crossProduct(from.candidate.direction()));
        for (Vector3D way : turning ? ways : List.<Vector3D>of()) {
          Vector3D turned = best.candidate.direction().add(sign * angle, way).normalize();
          best = better(best, single(best.candidate.date(), turned));
        }
      }
      if (best.equals(from)) {
        seconds /= 2;
        angle /= 2;
      }
    }
    return best;
  }

  private Trial better(Trial best, Candidate candidate) {
    Trial trial = below(candidate, less(best));
    return trial == null ? best : trial;
  }

  /** Finds the fewest burns that meet the goal, for when one finite burn cannot be long enough. */
  private Optional<Trial> several(double most) {
    double longest = Math.min(settings.longestBurn, windows.longest());
    if (settings.acceleration * longest >= most || settings.isImpulsive()) {
      return Optional.empty();
    }
    sequences.clear();
    Trial best = sequences(longest, most, null);
    if (best != null) {
      // Shorter burns fit in more places, so try again with burns that are only as long as needed.
      int count = best.candidate.slots().size();
      double length = 1.05 * best.size / settings.acceleration / count;
      best = length < longest ? sequences(length, most, best) : best;
    }
    return Optional.ofNullable(best);
  }

  private @Nullable Trial sequences(double length, double most, @Nullable Trial known) {
    Trial best = known;
    for (Constraint aim : constraints.stream().filter(Constraint::needsBurn).limit(3).toList()) {
      for (Vector3D direction : settings.alongTrack()) {
        var planner = new BurnTiming(aim.event, settings, windows, grid, length, direction);
        for (int i = 0; i < AIMS; i++) {
          int count = best == null ? MOST_BURNS : best.candidate.slots().size();
          List<Candidate> all = planner.towards(2 * Math.PI * i / AIMS, count);
          sequences.addAll(all.subList(Math.max(0, all.size() - 1), all.size()));
          for (Candidate candidate : all) {
            int burns = candidate.slots().size();
            Trial trial =
                burns > count
                    ? null
                    : below(candidate, best == null || burns < count ? most : less(best));
            best = trial == null ? best : trial;
            count = trial == null ? count : burns;
          }
          settings.progress.run();
        }
      }
    }
    return best;
  }

  /** The greatest size, up to a bound, that the thruster and the limit on the drift allow. */
  private double capped(Candidate candidate, double bound) {
    double size = Math.min(bound, candidate.capacity());
    for (int i = 0; settings.hasDriftLimit() && size > 0 && i < 3; i++) {
      double excursion = problem.station().estimateExcursion(candidate.sized(size));
      size = Math.min(size, size * settings.maxDrift / excursion);
    }
    return size;
  }

  /**
   * Finds a candidate's smallest size that satisfies every conjunction, or null if that is above
   * the limit. The size is raised past each conjunction's failing interval in turn.
   */
  private @Nullable Trial below(Candidate candidate, double limit) {
    double bound = capped(candidate, limit);
    for (Constraint each : constraints) {
      if (bound <= 0 || (each.needsBurn && excess(each, candidate, bound) < 0)) {
        return null;
      }
    }
    double size = 0;
    int passed = 0;
    for (int i = 0; passed < constraints.size(); i = (i + 1) % constraints.size()) {
      Constraint each = constraints.get(i);
      if ((size == 0 && !each.needsBurn) || excess(each, candidate, size) >= 0) {
        passed++;
      } else if (excess(each, candidate, bound) < 0) {
        return null;
      } else {
        double edge = LeastSize.between(s -> excess(each, candidate, s), size, bound);
        size = Math.min(bound, Math.max(edge, size * (1 + LeastSize.ACCURACY)));
        passed = 1;
      }
    }
    // A burn below the thruster's minimum will be raised to it, so that size must meet the goal
    // too.
    double least = candidate.leastSize();
    boolean allowed =
        size >= least
            || (least <= settings.maxDeltaV
                && capped(candidate, least) >= least
                && constraints.stream().allMatch(each -> excess(each, candidate, least) >= 0));
    return allowed ? new Trial(candidate, size) : null;
  }

  private double excess(Constraint constraint, Candidate candidate, double size) {
    return score(constraint.event, candidate.sized(size)) - constraint.requiredScore;
  }

  private double score(EventModel event, BurnSequence avoiding) {
    BurnSequence all =
        problem.station().returnsBefore(event.encounter())
            ? problem.station().withEstimatedReturn(avoiding)
            : avoiding;
    Risk risk = event.after(all, windows.start(), refitted);
    return problem.goal().score(risk, event.encounter().requirement());
  }

  /**
   * For when nothing meets the goal: finds the manoeuvre that comes closest to it and makes no safe
   * conjunction unsafe. Conjunctions that no burn can help are dropped first, because the others
   * may need only a small burn.
   */
  Optional<Trial> nearest(double most) {
    double[] highest = new double[constraints.size()];
    double least =
        constraints.stream().mapToDouble(c -> c.needsBurn ? shortfall(c.unburnedScore) : 0).sum();
    Trial best = null;
    for (Trial trial : fallbacks(most)) {
      double sum = 0;
      for (int i = 0; i < constraints.size() && sum < Double.POSITIVE_INFINITY; i++) {
        Constraint each = constraints.get(i);
        if (each.needsBurn) {
          double score = score(each.event, trial.candidate.sized(trial.size));
          highest[i] = Math.max(highest[i], score);
          sum += shortfall(score);
        } else if (sum < least && excess(each, trial.candidate, trial.size) < 0) {
          sum = Double.POSITIVE_INFINITY;
        }
      }
      if (sum < least) {
        least = sum;
        best = trial;
      }
      settings.progress.run();
    }
    double largest = Math.min(most, settings.acceleration * windows.longest());
    List<Constraint> movable = new ArrayList<>();
    for (int i = 0; i < highest.length; i++) {
      Constraint each = constraints.get(i);
      double worthwhile =
          each.unburnedScore + IMMOVABLE * Math.min(best == null ? 1 : best.size, largest);
      if (!each.needsBurn || highest[i] >= Math.min(each.requiredScore, worthwhile)) {
        movable.add(each);
      }
    }
    if (!constraints.retainAll(movable)) {
      return Optional.ofNullable(best);
    }
    return constraints.stream().noneMatch(Constraint::needsBurn)
        ? Optional.empty()
        : least(most).or(() -> nearest(most));
  }

  private List<Trial> fallbacks(double most) {
    List<Vector3D> directions = new ArrayList<>(settings.alongTrack());
    directions.addAll(settings.direction == Direction.ANY ? ACROSS : List.of());
    List<Candidate> candidates = new ArrayList<>();
    shuffled.forEach(date -> directions.forEach(way -> candidates.add(single(date, way))));
    candidates.addAll(sequences);
    List<Trial> trials = new ArrayList<>();
    for (int divisor : needsFits ? List.of(1) : List.of(10, 3, 1)) {
      for (Candidate candidate : candidates) {
        double size = capped(candidate, most) / divisor;
        if (size > 0 && size >= candidate.leastSize()) {
          trials.add(new Trial(candidate, size));
        }
      }
    }
    return trials;
  }

  private static double shortfall(double score) {
    return Math.pow(Math.max(0, 1 - score), 2);
  }
}
