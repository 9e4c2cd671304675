package dev.nearmiss.avoidance;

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
 * Scans dates and directions for the least burn, by the linear response. Along one direction the
 * sizes that fail an event are an interval, so one trial at the best size so far rules most out.
 */
final class BurnScan {
  /** The room that is asked for beyond the goal, so that the confirmation finds the same gap. */
  private static final double ROOM = 1.005;

  /** Radians of orbital motion between dates: on planes, and where each trial is fitted anew. */
  private static final double FINE = 0.1;

  private static final double COARSE = 0.5;

  /** An event whose score no burn raises by this much for each m/s is beyond help. */
  private static final double IMMOVABLE = 0.01;

  /** A small burn, in m/s. */
  private static final double SMALL = 0.01;

  private static final List<Vector3D> ALONG = List.of(Vector3D.PLUS_I, Vector3D.MINUS_I);
  private static final List<Vector3D> ACROSS =
      List.of(Vector3D.PLUS_J, Vector3D.MINUS_J, Vector3D.PLUS_K, Vector3D.MINUS_K);
  private static final List<Vector3D> SPHERE = sphere(60);

  private final Goal goal;
  private final ManoeuvreWindows times;
  private final boolean anyDirection;
  private final boolean refitted;
  private final EventModel guide;
  private final List<Demand> demands = new ArrayList<>();
  private final boolean costly;
  private final List<BurnEpoch> moments;

  /** A burn that was tried. */
  record Trial(BurnEpoch moment, Vector3D direction, double size) {}

  /** An event, its score with no burn, and the score that it must have. */
  private record Demand(EventModel subject, boolean open, double now, double need) {}

  BurnScan(
      List<EventModel> subjects, Goal goal, ManoeuvreWindows times, boolean any, boolean refitted) {
    this.goal = goal;
    this.times = times;
    this.anyDirection = any;
    this.refitted = refitted;
    this.guide = subjects.stream().filter(s -> s.isAfter(times.end())).findFirst().orElseThrow();
    for (EventModel subject : subjects) {
      boolean open = goal.asksForBurn(subject.encounter().before());
      double now =
          goal.score(
              subject.after(times.start(), new double[6], refitted),
              subject.encounter().wasClear());
      demands.add(
          new Demand(
              subject,
              open,
              now,
              open ? Math.max(ROOM, now * ROOM * ROOM) : Math.min(ROOM, now / ROOM)));
    }
    demands.sort(
        Comparator.comparing((Demand d) -> !d.open)
            .thenComparing(d -> !d.subject.hasPlanes())
            .thenComparing(Demand::now));
    this.costly = refitted || demands.stream().anyMatch(d -> d.open && !d.subject.hasPlanes());
    this.moments =
        new ArrayList<>(times.grid(this::step).stream().map(t -> new BurnEpoch(t, guide)).toList());
    // In a random order the best so far changes only about log n times.
    Collections.shuffle(moments, new Random(0));
  }

  private double step(AbsoluteDate date) {
    return (costly ? COARSE : FINE) * guide.response().turningTime(date);
  }

  /** Directions spread evenly, on a golden spiral. */
  private static List<Vector3D> sphere(int count) {
    List<Vector3D> all = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      all.add(new Vector3D(i * Math.PI * (3 - Math.sqrt(5)), Math.asin((2 * i + 1.0) / count - 1)));
    }
    return List.copyOf(all);
  }

  /** The least burn that meets the goal, if one of at most the given size does. */
  Optional<Trial> least(double most) {
    // A pair that stays near can meet again after a large burn, so small ones are tried first.
    boolean staysLong = demands.stream().anyMatch(demand -> demand.subject.encounter().staysLong());
    for (double bound = SMALL; staysLong && bound < most; bound *= 5) {
      Optional<Trial> found = leastUpTo(bound);
      if (found.isPresent()) {
        return found;
      }
    }
    return leastUpTo(most);
  }

  private Optional<Trial> leastUpTo(double most) {
    Trial best = refine(sweep(ALONG, most, null), false);
    if (anyDirection) {
      Trial other = refine(sweep(costly ? ACROSS : SPHERE, most, best), true);
      best = refine(best, true);
      best = best == null || (other != null && other.size < best.size) ? other : best;
    }
    return Optional.ofNullable(best);
  }

  private @Nullable Trial sweep(List<Vector3D> directions, double most, @Nullable Trial known) {
    Trial best = known;
    for (BurnEpoch moment : moments) {
      for (Vector3D direction : directions) {
        Trial trial = below(moment, direction, best == null ? most : less(best));
        best = trial == null ? best : trial;
      }
    }
    return best;
  }

  private static double less(Trial trial) {
    return trial.size * (1 - 2 * Edge.ACCURACY);
  }

  /** Steps about in date and direction, by ever smaller steps, while that saves anything. */
  private @Nullable Trial refine(@Nullable Trial start, boolean turning) {
    if (start == null) {
      return null;
    }
    Trial best = start;
    double seconds = step(start.moment.date()) / 2;
    double angle = 0.25;
    while (seconds >= 1 || (turning && angle > 0.005)) {
      Trial from = best;
      for (int sign : new int[] {-1, 1}) {
        AbsoluteDate date = from.moment.date().shiftedBy(sign * Math.ceil(seconds));
        if (times.contains(date)) {
          best = better(best, new BurnEpoch(date, guide), best.direction);
        }
        Vector3D side = from.direction.orthogonal();
        for (Vector3D way :
            turning ? List.of(side, side.crossProduct(from.direction)) : List.<Vector3D>of()) {
          best = better(best, best.moment, best.direction.add(sign * angle, way).normalize());
        }
      }
      if (best.equals(from)) {
        seconds /= 2;
        angle /= 2;
      }
    }
    return best;
  }

  private Trial better(Trial best, BurnEpoch moment, Vector3D direction) {
    Trial trial = below(moment, direction, less(best));
    return trial == null ? best : trial;
  }

  /** The least size in one direction, up to a bound: past each event's interval in turn. */
  private @Nullable Trial below(BurnEpoch moment, Vector3D direction, double bound) {
    for (Demand demand : demands) {
      if (bound <= 0 || (demand.open && excess(demand, moment, direction, bound) < 0)) {
        return null;
      }
    }
    double size = 0;
    int passed = 0;
    for (int i = 0; passed < demands.size(); i = (i + 1) % demands.size()) {
      Demand demand = demands.get(i);
      if ((size == 0 && !demand.open) || excess(demand, moment, direction, size) >= 0) {
        passed++;
      } else if (excess(demand, moment, direction, bound) < 0) {
        return null;
      } else {
        double edge = Edge.between(s -> excess(demand, moment, direction, s), size, bound);
        size = Math.min(bound, Math.max(edge, size * (1 + Edge.ACCURACY)));
        passed = 1;
      }
    }
    return new Trial(moment, direction, size);
  }

  private double excess(Demand demand, BurnEpoch moment, Vector3D direction, double size) {
    return score(demand, moment, direction, size) - demand.need;
  }

  private double score(Demand demand, BurnEpoch moment, Vector3D direction, double size) {
    Risk outlook = moment.outlook(demand.subject, direction, size, refitted);
    return goal.score(outlook, demand.subject.encounter().wasClear());
  }

  /**
   * Where no burn meets the goal: the one that leaves the events least short of it, and keeps those
   * that meet it. Events that no burn moves are set aside first, since the others may need little.
   */
  Optional<Trial> nearest(double most) {
    double[] highest = new double[demands.size()];
    double least = demands.stream().mapToDouble(d -> d.open ? shortfall(d.now) : 0).sum();
    Trial best = null;
    List<Vector3D> directions = new ArrayList<>(ALONG);
    directions.addAll(anyDirection ? ACROSS : List.of());
    for (double size : costly ? List.of(most) : List.of(most / 10, most / 3, most)) {
      for (BurnEpoch moment : moments) {
        for (Vector3D direction : directions) {
          double sum = 0;
          for (int i = 0; i < demands.size() && sum < Double.POSITIVE_INFINITY; i++) {
            Demand demand = demands.get(i);
            if (demand.open) {
              double score = score(demand, moment, direction, size);
              highest[i] = Math.max(highest[i], score);
              sum += shortfall(score);
            } else if (sum < least && excess(demand, moment, direction, size) < 0) {
              sum = Double.POSITIVE_INFINITY;
            }
          }
          if (sum < least) {
            least = sum;
            best = new Trial(moment, direction, size);
          }
        }
      }
    }
    List<Demand> movable = new ArrayList<>();
    for (int i = 0; i < highest.length; i++) {
      Demand demand = demands.get(i);
      if (!demand.open
          || highest[i] >= Math.min(demand.need, demand.now + IMMOVABLE * Math.min(1, most))) {
        movable.add(demand);
      }
    }
    return movable.size() == demands.size() ? Optional.ofNullable(best) : among(movable, most);
  }

  private Optional<Trial> among(List<Demand> movable, double most) {
    demands.retainAll(movable);
    return demands.stream().noneMatch(Demand::open)
        ? Optional.empty()
        : least(most).or(() -> nearest(most));
  }

  private static double shortfall(double score) {
    return Math.pow(Math.max(0, 1 - score), 2);
  }
}
