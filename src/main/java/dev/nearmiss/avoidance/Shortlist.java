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
import dev.nearmiss.inference.EncounterPlane;
import dev.nearmiss.internal.dynamics.Matrices;
import dev.nearmiss.internal.dynamics.StateVectors;
import dev.nearmiss.propagation.ConjunctionFinder;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.propagation.internal.arcs.Dates;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.utils.Constants;
import org.orekit.utils.PVCoordinates;

/**
 * The passes that a manoeuvre could turn into conjunctions. They come from one screening of the
 * orbit with no burn, in a volume that is widened by the greatest displacement that a manoeuvre may
 * cause.
 */
final class Shortlist {
  /** Below this relative speed, in m/s, a straight line cannot rule a pass out. */
  private static final double SLOW = 300;

  /**
   * If there are no more passes than this, even those that are sure to keep a negligible Pc are
   * screened again.
   */
  private static final int FEW = 100;

  private final PlannerSettings settings;
  private final double width;
  private final double distance;
  private final double sigmas;
  private final double ownScale;
  private final List<Entry> entries = new ArrayList<>();
  private final List<Notice> notices = new ArrayList<>();

  /** An object, and the interval in which to screen it again. */
  record Pass(Trajectory secondary, TimeInterval window) {}

  /**
   * The geometry of a pass, on the satellite's RTN axes.
   *
   * @param covariances the covariance of the relative position in each reading; empty for a slow
   *     pass
   * @param planes the fitted plane of each reading if the pass can never be clear, because an
   *     element set is too likely to be grossly wrong; otherwise empty
   */
  private record Entry(
      Pass pass,
      AbsoluteDate date,
      PVCoordinates relative,
      List<double[][]> covariances,
      List<Fitted> planes,
      double allowance) {}

  /**
   * A reading's Pc, the Pc that a zero miss would have, and the likelihood root at the hard-body
   * radius.
   */
  private record Fitted(double pc, double peak, double root) {}

  /** Screens the catalogue, in a volume that is some metres wider than usual. */
  Shortlist(Screener screener, PlannerSettings settings, TimeInterval window, double width) {
    this.settings = settings;
    this.width = width;
    ConjunctionAssessor assessor = settings.assessor;
    this.distance = distance(settings);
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

  /** The usual screening distance, in metres, or a greater one that a target asks for. */
  static double distance(PlannerSettings settings) {
    double usual = ConjunctionFinder.withDefaults().getScreeningDistance();
    return Math.max(Math.max(usual, settings.minMiss), settings.assessor.getThreshold().orElse(0));
  }

  /**
   * The number of standard deviations beyond which every pass is clear, with a margin of at least
   * 25%.
   */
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
    List<Fitted> planes = new ArrayList<>();
    for (Assessment reading :
        isSlow(assessment) ? List.<Assessment>of() : assessment.getReadings()) {
      covariances.add(
          reading.getReading().getCombinedCovarianceInRic().getSubMatrix(0, 2, 0, 2).getData());
      if (assessment.getGrossErrorRate() >= assessment.getAssessor().getLevel()) {
        EncounterPlane plane = reading.getDecidingResult().getPlane();
        double radius = reading.getReading().getHardBodyRadius();
        planes.add(
            new Fitted(
                reading.getProbabilityOfCollision().getValue(),
                radius * radius / (2 * plane.getMajorSigma() * plane.getMinorSigma()),
                Math.max(0, plane.fit(radius).get(0).getRoot())));
      }
    }
    // The screener follows a fast pair along its trajectories if its in-track errors are very
    // large. No straight-line bound holds then, so such a pass is never ruled out.
    double allowance =
        pair.isFollowing()
            ? Double.POSITIVE_INFINITY
            : pair.getAllowance().getMetres() + pair.getHardBodyRadius();
    return new Entry(
        pass, pair.getDate(), pair.getRelativeStateInRic(), covariances, planes, allowance);
  }

  private static boolean isSlow(Assessment pass) {
    return pass.getConjunction().getRelativeSpeed() < SLOW;
  }

  /**
   * The interval that will still contain an approach after a burn. For a slow pair it is the whole
   * window.
   */
  static Pass passOf(Approach approach, TimeInterval window, double width) {
    if (isSlow(approach.getAssessment())) {
      return new Pass(approach.getSecondary(), window);
    }
    Conjunction pair = approach.getAssessment().getConjunction();
    double half = 120 + 2 * Math.max(width, 1e4) / pair.getRelativeSpeed();
    TimeInterval own = pair.getWindow().orElse(TimeInterval.of(pair.getDate(), pair.getDate()));
    AbsoluteDate from = own.getStartDate().shiftedBy(-half);
    AbsoluteDate to = own.getEndDate().shiftedBy(half);
    for (TimeInterval span :
        List.of(window, approach.getPrimary().getSpan(), approach.getSecondary().getSpan())) {
      from = Dates.later(from, span.getStartDate());
      to = Dates.earlier(to, span.getEndDate());
    }
    return new Pass(approach.getSecondary(), TimeInterval.of(from, to));
  }

  /**
   * The extra width that a manoeuvre needs, in metres: its greatest displacement, plus what its
   * execution errors may add.
   */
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

  /**
   * The objects that may enter the usual screening volume with no burn. For an element set that
   * volume has the shape of its covariance; otherwise it is a sphere.
   */
  List<Trajectory> near() {
    return entries.stream()
        .filter(
            entry ->
                entry.covariances.isEmpty()
                    || !isFar(entry, Deviation.Effect.NONE)
                    || (entry.planes.isEmpty() && isInSphere(entry)))
        .map(entry -> entry.pass.secondary)
        .distinct()
        .toList();
  }

  private boolean isInSphere(Entry entry) {
    double beyond = entry.relative.getPosition().getNorm() - distance - entry.allowance;
    return entry.covariances.stream()
        .anyMatch(c -> beyond < sigmas * Math.sqrt(c[0][0] + c[1][1] + c[2][2]));
  }

  /**
   * The passes to screen again after a manoeuvre: those that it may bring close, except any that
   * are sure to keep a negligible Pc. That exception does not apply to the {@code watched} objects.
   */
  List<Pass> passes(Deviation deviation, Set<Trajectory> watched) {
    return merged(
        entry -> {
          Deviation.Effect effect = deviation.at(entry.date);
          return entry.covariances.isEmpty()
              || (!isFar(entry, effect)
                  && (entries.size() <= FEW
                      || watched.contains(entry.pass.secondary)
                      || !isDiluted(entry, effect)));
        });
  }

  /**
   * Whether a pass that can never be clear is sure to keep a negligible Pc. That is true of most
   * passes of element sets, because their errors are far larger than a burn's displacement.
   */
  private boolean isDiluted(Entry entry, Deviation.Effect effect) {
    Vector3D moved = StateVectors.position(effect.change());
    double[][] basis = Matrices.planeNormalTo(entry.relative.getVelocity());
    double[] shift = times(basis, moved.toArray());
    double miss =
        Matrices.norm(times(basis, entry.relative.getPosition().subtract(moved).toArray()));
    for (int i = 0; i < entry.planes.size(); i++) {
      double[][] c = Matrices.congruence(basis, entry.covariances.get(i));
      double squared =
          (c[1][1] * shift[0] * shift[0]
                  - 2 * c[0][1] * shift[0] * shift[1]
                  + c[0][0] * shift[1] * shift[1])
              / (c[0][0] * c[1][1] - c[0][1] * c[0][1]);
      // Assume that the root falls by twice the shift plus half a standard deviation. That margin
      // covers the orbit's curvature and the burn's errors.
      Fitted plane = entry.planes.get(i);
      double root = Math.max(0, plane.root - 2 * Math.sqrt(squared) - 0.5);
      double scaled =
          plane.pc == 0 ? 0 : plane.pc * Math.exp((plane.root * plane.root - root * root) / 2);
      if (!(Math.max(scaled, plane.peak * Math.exp(-root * root / 2)) < settings.targetPc / 3)) {
        return false;
      }
    }
    return !entry.planes.isEmpty() && miss > distance;
  }

  private List<Pass> merged(Predicate<Entry> wanted) {
    List<Pass> passes = new ArrayList<>();
    for (Entry entry : entries.stream().filter(wanted).toList()) {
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

  /**
   * Whether the miss after the manoeuvre is outside the screening volume. It is tested along the
   * miss vector and along the radial direction.
   */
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
      for (double[] pointingError : effect.pointing()) {
        own += Math.pow(dot(unit, pointingError), 2);
      }
      double extent = 0;
      for (double[][] c : entry.covariances) {
        double variance = dot(unit, times(c, unit)) + ownScale * ownScale * own;
        // Errors and displacements follow the orbit, which curves away from a straight line.
        double arc = sigmas * Math.sqrt(c[0][0] + c[1][1] + c[2][2]) + 2 * moved.getNorm();
        double curvature = arc * arc / StateVectors.POLAR_RADIUS;
        extent = Math.max(extent, sigmas * Math.sqrt(variance) + curvature);
      }
      if (Math.abs(dot(unit, miss.toArray())) > distance + entry.allowance + extent) {
        return true;
      }
    }
    return false;
  }

  private static Vector3D across(Vector3D vector, Vector3D unit) {
    return vector.subtract(vector.dotProduct(unit), unit);
  }
}
