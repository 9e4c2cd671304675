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
 * Scans times and directions for the least manoeuvre, by its linear effect. It takes one burn if
 * one will do, and otherwise as few as will. For one candidate, the sizes that fail a conjunction
 * form an interval, so one trial at the best size so far rules most candidates out.
 */
final class BurnScan {
  /** Radians of orbital motion between dates: on planes, and where each trial is fitted anew. */
  private static final double FINE = 0.1;

  private static final double COARSE = 0.5;

  /** A conjunction is beyond help if no burn raises its score by this much for each m/s. */
  private static final double IMMOVABLE = 0.01;

  /** A small burn, in m/s. */
  private static final double SMALL = 0.01;

  /** The directions on the encounter plane towards which several burns are aimed. */
  private static final int AIMS = 24;

  private static final int MOST_BURNS = 100;

  private static final List<Vector3D> ACROSS =
      List.of(Vector3D.PLUS_J, Vector3D.MINUS_J, Vector3D.PLUS_K, Vector3D.MINUS_K);
  private static final List<Vector3D> SPHERE = sphere(60);

  private final Problem problem;
  private final PlannerSettings settings;
  private final ManoeuvreWindows windows;
  private final boolean refitted;
  private final DeltaVSensitivity guide;
  private final List<Constraint> constraints = new ArrayList<>();
  private final boolean costly;
  private final List<AbsoluteDate> grid;
  private final List<AbsoluteDate> shuffled;

  /** The longest sequences of burns that were tried, for when none reaches the goal. */
  private final List<Candidate> sequences = new ArrayList<>();

  /** A candidate with a size, in m/s. */
  record Trial(Candidate candidate, double size) {}

  /**
   * A conjunction, whether it asks for a burn, its score with none, and the score that it needs.
   */
  private record Constraint(EventModel event, boolean asks, double now, double need) {}

  /**
   * Prepares a scan.
   *
   * @param margin the score to ask for, a little above 1, so that the full assessment still passes
   * @param refitted whether to fit every trial anew, and not to rely on fixed planes
   */
  BurnScan(Problem problem, double margin, boolean refitted) {
    this.problem = problem;
    this.settings = problem.settings();
    this.windows = problem.windows();
    this.refitted = refitted;
    this.guide = problem.guide();
    for (EventModel event : problem.events()) {
      boolean asks = event.encounter().asksForBurn(problem.goal());
      double now = score(event, BurnSequence.NONE);
      double need = asks ? Math.max(margin, now * margin * margin) : Math.min(margin, now / margin);
      constraints.add(new Constraint(event, asks, now, need));
    }
    constraints.sort(
        Comparator.comparing((Constraint each) -> !each.asks)
            .thenComparing(each -> !each.event.hasPlanes())
            .thenComparing(Constraint::now));
    this.costly = refitted || constraints.stream().anyMatch(c -> c.asks && !c.event.hasPlanes());
    this.grid = windows.grid(this::step);
    this.shuffled = new ArrayList<>(grid);
    // In a random order the best so far changes only about log n times.
    Collections.shuffle(shuffled, new Random(0));
  }

  private double step(AbsoluteDate date) {
    return (costly ? COARSE : FINE) * guide.timeScale(date);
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
    return new Candidate(List.of(slot), direction, guide, settings);
  }

  /** The least manoeuvre that meets the goal, if one of at most the given size does. */
  Optional<Trial> least(double most) {
    // A pair that stays near can meet again after a large burn, so small ones are tried first.
    boolean staysLong = constraints.stream().anyMatch(each -> each.event.encounter().staysLong());
    for (double bound = SMALL; staysLong && bound < most; bound *= 5) {
      Trial found = leastSingle(bound);
      if (found != null) {
        return Optional.of(found);
      }
    }
    return Optional.ofNullable(leastSingle(most)).or(() -> several(most));
  }

  /** Whether any manoeuvre meets the goal. That is much quicker to tell than which is the least. */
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
      Trial other = refine(sweep(costly ? ACROSS : SPHERE, most, best), true);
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

  /** A pattern search in date and direction, by ever smaller steps. */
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

  /** The fewest burns that meet the goal, where one finite burn cannot be long enough. */
  private Optional<Trial> several(double most) {
    double longest = Math.min(settings.longestBurn, windows.longest());
    if (settings.acceleration * longest >= most || settings.isImpulsive()) {
      return Optional.empty();
    }
    sequences.clear();
    Trial best = sequences(longest, most, null);
    if (best != null) {
      // Burns that are shorter than the longest have a better choice of times.
      int count = best.candidate.slots().size();
      double length = 1.05 * best.size / settings.acceleration / count;
      best = length < longest ? sequences(length, most, best) : best;
    }
    return Optional.ofNullable(best);
  }

  private @Nullable Trial sequences(double length, double most, @Nullable Trial known) {
    Trial best = known;
    for (Constraint aim : constraints.stream().filter(Constraint::asks).limit(3).toList()) {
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

  /** A candidate's least size, up to a bound, found by passing each failing interval in turn. */
  private @Nullable Trial below(Candidate candidate, double limit) {
    double bound = capped(candidate, limit);
    for (Constraint each : constraints) {
      if (bound <= 0 || (each.asks && excess(each, candidate, bound) < 0)) {
        return null;
      }
    }
    double size = 0;
    int passed = 0;
    for (int i = 0; passed < constraints.size(); i = (i + 1) % constraints.size()) {
      Constraint each = constraints.get(i);
      if ((size == 0 && !each.asks) || excess(each, candidate, size) >= 0) {
        passed++;
      } else if (excess(each, candidate, bound) < 0) {
        return null;
      } else {
        double edge = LeastSize.between(s -> excess(each, candidate, s), size, bound);
        size = Math.min(bound, Math.max(edge, size * (1 + LeastSize.ACCURACY)));
        passed = 1;
      }
    }
    // A burn that is too small will be raised to the least that is allowed, which must serve too.
    double least = candidate.leastSize();
    boolean serves =
        size >= least
            || (least <= settings.maxDeltaV
                && capped(candidate, least) >= least
                && constraints.stream().allMatch(each -> excess(each, candidate, least) >= 0));
    return serves ? new Trial(candidate, size) : null;
  }

  private double excess(Constraint constraint, Candidate candidate, double size) {
    return score(constraint.event, candidate.sized(size)) - constraint.need;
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
   * Where nothing meets the goal: the manoeuvre that leaves the conjunctions least short of it, and
   * spoils none. Those that no burn moves are set aside first, since the others may need little.
   */
  Optional<Trial> nearest(double most) {
    double[] highest = new double[constraints.size()];
    double least = constraints.stream().mapToDouble(c -> c.asks ? shortfall(c.now) : 0).sum();
    Trial best = null;
    for (Trial trial : fallbacks(most)) {
      double sum = 0;
      for (int i = 0; i < constraints.size() && sum < Double.POSITIVE_INFINITY; i++) {
        Constraint each = constraints.get(i);
        if (each.asks) {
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
      double worthwhile = each.now + IMMOVABLE * Math.min(best == null ? 1 : best.size, largest);
      if (!each.asks || highest[i] >= Math.min(each.need, worthwhile)) {
        movable.add(each);
      }
    }
    if (!constraints.retainAll(movable)) {
      return Optional.ofNullable(best);
    }
    return constraints.stream().noneMatch(Constraint::asks)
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
    for (int divisor : costly ? List.of(1) : List.of(10, 3, 1)) {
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
