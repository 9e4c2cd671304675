package dev.nearmiss.avoidance;

import static dev.nearmiss.internal.dynamics.Matrices.dot;
import static dev.nearmiss.internal.dynamics.Matrices.times;

import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.events.Approach;
import dev.nearmiss.events.Notice;
import dev.nearmiss.events.Screener;
import dev.nearmiss.events.ScreeningRun;
import dev.nearmiss.internal.dynamics.StateVectors;
import dev.nearmiss.propagation.ConjunctionFinder;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.propagation.internal.arcs.Dates;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.utils.Constants;
import org.orekit.utils.PVCoordinates;

/**
 * The passes that a manoeuvre could turn into conjunctions. They come from one screening of the
 * orbit with no burn, in a volume that is wider by the most that a manoeuvre may move the
 * satellite.
 */
final class Shortlist {
  /** Below this relative speed, in m/s, a straight line cannot rule a pass out. */
  private static final double SLOW = 300;

  private final double width;
  private final double distance;
  private final double sigmas;
  private final double ownScale;
  private final List<Entry> entries = new ArrayList<>();
  private final List<Notice> notices = new ArrayList<>();

  /** An object, and the time in which to screen it again. */
  record Pass(Trajectory secondary, TimeInterval window) {}

  /**
   * The geometry of a pass, on the satellite's RTN axes.
   *
   * @param covariances that of the relative position in each reading; none for a slow pass
   */
  private record Entry(
      Pass pass,
      AbsoluteDate date,
      PVCoordinates relative,
      List<double[][]> covariances,
      double allowance) {}

  /** Screens the catalogue, in a volume that is some metres wider than usual. */
  Shortlist(Screener screener, PlannerSettings settings, TimeInterval window, double width) {
    this.width = width;
    ConjunctionAssessor assessor = settings.assessor;
    double usual = ConjunctionFinder.withDefaults().getScreeningDistance();
    this.distance = Math.max(usual, assessor.getThreshold().orElse(0));
    this.sigmas = sigmas(assessor);
    this.ownScale = assessor.getPrimarySigmaScale();
    var listener =
        new ScreeningRun.Listener() {
          @Override
          public void approach(Approach approach) {
            entries.add(entry(approach, passOf(approach, window, width)));
          }

          @Override
          public void notice(Notice notice) {
            notices.add(notice);
          }
        };
    List<Trajectory> primary = List.of(Objects.requireNonNull(settings.primary));
    try (ScreeningRun run =
        screener.withScreeningDistance(distance + width).start(primary, List.of(""), listener)) {
      for (Trajectory secondary : Objects.requireNonNull(settings.catalogue)) {
        run.add("", secondary);
        settings.progress.run();
      }
      run.finish();
    }
  }

  /** The standard deviations beyond which every pass is clear, with room to spare. */
  private static double sigmas(ConjunctionAssessor assessor) {
    double sigmas = 9;
    while (assessor.getErrorLaw().getWindowPValue(sigmas / 1.25) > assessor.getLevel()) {
      sigmas *= 1.1;
    }
    return sigmas;
  }

  private static Entry entry(Approach approach, Pass pass) {
    Assessment assessment = approach.getAssessment();
    Conjunction pair = assessment.getConjunction();
    List<double[][]> covariances = new ArrayList<>();
    for (Assessment reading :
        isSlow(assessment) ? List.<Assessment>of() : assessment.getReadings()) {
      covariances.add(
          reading.getReading().getCombinedCovarianceInRic().getSubMatrix(0, 2, 0, 2).getData());
    }
    double allowance = pair.getAllowance().getMetres() + pair.getHardBodyRadius();
    return new Entry(pass, pair.getDate(), pair.getRelativeStateInRic(), covariances, allowance);
  }

  private static boolean isSlow(Assessment pass) {
    return pass.getWindow().isPresent() || pass.getConjunction().getRelativeSpeed() < SLOW;
  }

  /**
   * The time around an approach in which it will lie after a burn; for a slow one, all the time.
   */
  static Pass passOf(Approach approach, TimeInterval window, double width) {
    if (isSlow(approach.getAssessment())) {
      return new Pass(approach.getSecondary(), window);
    }
    Conjunction pair = approach.getAssessment().getConjunction();
    double half = 120 + 2 * Math.max(width, 1e4) / pair.getRelativeSpeed();
    AbsoluteDate from = pair.getDate().shiftedBy(-half);
    AbsoluteDate to = pair.getDate().shiftedBy(half);
    for (TimeInterval span :
        List.of(window, approach.getPrimary().getSpan(), approach.getSecondary().getSpan())) {
      from = Dates.later(from, span.getStartDate());
      to = Dates.earlier(to, span.getEndDate());
    }
    return new Pass(approach.getSecondary(), TimeInterval.of(from, to));
  }

  /** The width that a manoeuvre needs: its greatest displacement, and what its errors add. */
  static double widthFor(
      Deviation deviation, BurnSequence manoeuvre, PlannerSettings settings, TimeInterval window) {
    AbsoluteDate end =
        Dates.earlier(
            window.getEndDate(), Objects.requireNonNull(settings.primary).getSpan().getEndDate());
    end = end.isFinite() ? end : manoeuvre.start().shiftedBy(7 * Constants.JULIAN_DAY);
    double error = manoeuvre.sizeError() + settings.errors.pointing();
    return deviation.greatestDistance(manoeuvre.start(), end)
        * (1 + sigmas(settings.assessor) * settings.assessor.getPrimarySigmaScale() * error);
  }

  double width() {
    return width;
  }

  List<Notice> notices() {
    return notices;
  }

  /** The passes that may be within the usual volume after a manoeuvre, or with none. */
  List<Pass> passes(@Nullable Deviation deviation) {
    List<Pass> passes = new ArrayList<>();
    for (Entry entry : entries) {
      Deviation.Effect effect =
          deviation == null ? Deviation.Effect.NONE : deviation.at(entry.date);
      if (!entry.covariances.isEmpty() && isFar(entry, effect)) {
        continue;
      }
      // An object's passes come in order of time. Those that overlap are screened as one.
      Pass pass = entry.pass;
      while (!passes.isEmpty() && overlap(passes.get(passes.size() - 1), pass)) {
        TimeInterval last = passes.remove(passes.size() - 1).window;
        pass =
            new Pass(
                pass.secondary,
                TimeInterval.of(
                    Dates.earlier(last.getStartDate(), pass.window.getStartDate()),
                    Dates.later(last.getEndDate(), pass.window.getEndDate())));
      }
      passes.add(pass);
    }
    return passes;
  }

  private static boolean overlap(Pass earlier, Pass later) {
    return earlier.secondary.equals(later.secondary)
        && !earlier.window.getEndDate().isBefore(later.window.getStartDate());
  }

  /** Whether the moved miss is outside the volume, along its own direction or the radial one. */
  private boolean isFar(Entry entry, Deviation.Effect effect) {
    Vector3D along = entry.relative.getVelocity().normalize();
    Vector3D moved = StateVectors.position(effect.change());
    Vector3D miss = across(entry.relative.getPosition().subtract(moved), along);
    for (Vector3D way : List.of(miss, across(Vector3D.PLUS_I, along))) {
      if (way.getNorm() < 1e-3) {
        continue;
      }
      double[] unit = way.normalize().toArray();
      double own = Math.pow(effect.sizeError() * dot(unit, effect.change()), 2);
      for (double[] stray : effect.pointing()) {
        own += Math.pow(dot(unit, stray), 2);
      }
      double reach = 0;
      for (double[][] c : entry.covariances) {
        double variance = dot(unit, times(c, unit)) + ownScale * ownScale * own;
        // Errors and displacements follow the orbit, which curves away from a straight line.
        double arc = sigmas * Math.sqrt(c[0][0] + c[1][1] + c[2][2]) + 2 * moved.getNorm();
        double curvature = arc * arc / StateVectors.POLAR_RADIUS;
        reach = Math.max(reach, sigmas * Math.sqrt(variance) + curvature);
      }
      if (Math.abs(dot(unit, miss.toArray())) > distance + entry.allowance + reach) {
        return true;
      }
    }
    return false;
  }

  private static Vector3D across(Vector3D vector, Vector3D unit) {
    return vector.subtract(vector.dotProduct(unit), unit);
  }
}
