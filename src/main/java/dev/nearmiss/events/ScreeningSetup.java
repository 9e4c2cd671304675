package dev.nearmiss.events;

import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.Check;
import dev.nearmiss.internal.Remedy;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.propagation.internal.arcs.Dates;
import dev.nearmiss.propagation.internal.arcs.SegmentedEphemeris;
import dev.nearmiss.propagation.internal.arcs.Trajectories;
import dev.nearmiss.propagation.internal.search.Findings;
import dev.nearmiss.propagation.internal.search.Search;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.utils.Constants;

/**
 * Applies a screener's settings to one set of primaries. It chooses the window, prepares the
 * search, and assesses the passes.
 */
final class ScreeningSetup {
  /** The time for which element sets are screened against each other if no window is given. */
  private static final double DEFAULT_WINDOW = 7 * Constants.JULIAN_DAY;

  /** The most memory for keeping the primaries' samples from batch to batch. */
  private static final double MOST_KEPT_BYTES = 100e6;

  private final Screener.Settings settings;
  private final List<Trajectory> primaries;
  private final List<Trajectory> searched;
  private final long unboundedPrimaries;
  private @Nullable Search asGiven;
  private @Nullable Search withDefaultWindow;

  /** Orekit's classes initialize each other in cycles, so the first assessment runs alone. */
  private volatile boolean hasAssessed;

  /** The approaches of one secondary in order of time, and the passes that had to be refused. */
  record Assessed(List<Approach> approaches, List<Notice> refusals) {}

  /**
   * Prepares the primaries.
   *
   * @param fleet whether they are several different objects, and not one satellite or its
   *     alternative trajectories
   */
  ScreeningSetup(Screener.Settings settings, List<Trajectory> primaries, boolean fleet) {
    if (primaries.isEmpty()) {
      throw new NearmissException("a screening needs at least one primary");
    }
    this.settings = settings;
    this.primaries = List.copyOf(primaries);
    // The user is taken to know a lone primary's burns. That cannot be assumed of several
    // primaries, which may be a whole catalogue.
    this.searched =
        primaries.stream()
            .map(each -> fleet || each.getTleEpoch().isEmpty() ? each : each.withoutUnknownBurns())
            .toList();
    this.unboundedPrimaries = primaries.stream().filter(this::isUnbounded).count();
  }

  static List<SegmentedEphemeris> ephemerides(List<Trajectory> objects) {
    return objects.stream().map(Trajectories::ephemeris).toList();
  }

  /** The primaries as they are searched. */
  List<Trajectory> primaries() {
    return searched;
  }

  /** Whether neither the window nor an object's own span bounds the time to search. */
  private boolean isUnbounded(Trajectory object) {
    TimeInterval window = settings.window;
    TimeInterval span = object.getSpan();
    return !(Dates.isFinite(window.getStartDate()) || Dates.isFinite(span.getStartDate()))
        || !(Dates.isFinite(window.getEndDate()) || Dates.isFinite(span.getEndDate()));
  }

  /** Whether two secondaries can be in one batch. */
  boolean belongTogether(Trajectory one, Trajectory other) {
    return isUnbounded(one) == isUnbounded(other)
        && one.getTleEpoch().isPresent() == other.getTleEpoch().isPresent();
  }

  Search searchAmongPrimaries() {
    return search(unboundedPrimaries > 1);
  }

  Search searchFor(Trajectory secondary) {
    return search(unboundedPrimaries > 0 && isUnbounded(secondary));
  }

  private Search search(boolean unbounded) {
    if (unbounded) {
      withDefaultWindow = withDefaultWindow == null ? search(defaultWindow()) : withDefaultWindow;
      return withDefaultWindow;
    }
    asGiven = asGiven == null ? search(settings.window) : asGiven;
    return asGiven;
  }

  private Search search(TimeInterval window) {
    return new Search(
        ephemerides(searched),
        window,
        settings.volume(),
        each -> new Search.Size(radius(each), Math.max(1, sigmaScale(Trajectories.of(each)))),
        Math.min(MOST_KEPT_BYTES, Runtime.getRuntime().maxMemory() / 4.0));
  }

  private double radius(SegmentedEphemeris object) {
    if (settings.radius.isPresent()) {
      return settings.radius.getAsDouble() / 2;
    }
    boolean stated = object.kind().details().getRadius().isPresent();
    return stated || settings.defaultRadius.isEmpty()
        ? object.radius()
        : settings.defaultRadius.getAsDouble() / 2;
  }

  private double sigmaScale(Trajectory object) {
    return Check.positive("an object's factor", settings.sigmaScale.applyAsDouble(object));
  }

  /**
   * The window for element sets: a week from the given start, or else from the primaries' median
   * epoch. The median is used because a catalogue holds both stale sets and sets that are dated in
   * the future.
   */
  private TimeInterval defaultWindow() {
    AbsoluteDate start = settings.window.getStartDate();
    AbsoluteDate end = settings.window.getEndDate();
    List<AbsoluteDate> epochs =
        primaries.stream().flatMap(each -> each.getTleEpoch().stream()).sorted().toList();
    if (!Dates.isFinite(start) && !epochs.isEmpty()) {
      AbsoluteDate epoch = epochs.get((epochs.size() - 1) / 2);
      start = epoch.isBefore(end) ? epoch : end.shiftedBy(-DEFAULT_WINDOW);
    }
    boolean open = Dates.isFinite(start) && !Dates.isFinite(end) && !epochs.isEmpty();
    return TimeInterval.of(start, open ? start.shiftedBy(DEFAULT_WINDOW) : end);
  }

  /** Assesses one secondary's passes, one primary at a time, on any thread. */
  Assessed assess(Findings findings, Trajectory secondary, String source) {
    var assessed = new Assessed(new ArrayList<>(), new ArrayList<>());
    findings
        .byPrimary()
        .forEach(
            (index, passes) -> {
              Trajectory primary = primaries.get(index);
              for (Assessment each :
                  assess(assessor(primary, secondary), passes, source, assessed)) {
                assessed.approaches.add(new Approach(primary, secondary, source, each));
              }
            });
    assessed.approaches.sort(
        Comparator.comparing(each -> each.getAssessment().getConjunction().getDate()));
    return assessed;
  }

  private ConjunctionAssessor assessor(Trajectory primary, Trajectory secondary) {
    ConjunctionAssessor usual = settings.assessor;
    double first = sigmaScale(primary);
    double second = sigmaScale(secondary);
    return first == 1 && second == 1
        ? usual
        : usual.withSigmaScale(
            first * usual.getPrimarySigmaScale(), second * usual.getSecondarySigmaScale());
  }

  /**
   * Assesses one pair's passes. If one cannot be assessed, it is refused and the others are still
   * returned.
   */
  private List<Assessment> assess(
      ConjunctionAssessor assessor, List<Conjunction> passes, String source, Assessed assessed) {
    try {
      if (hasAssessed) {
        return assessor.assessPasses(passes);
      }
      synchronized (this) {
        List<Assessment> first = assessor.assessPasses(passes);
        hasAssessed = true;
        return first;
      }
    } catch (RuntimeException failure) {
      List<Conjunction> assessable = new ArrayList<>();
      for (Conjunction pass : passes) {
        try {
          assessor.assess(pass);
          assessable.add(pass);
        } catch (RuntimeException e) {
          String cause = Remedy.forNotice(e);
          String date = Dates.text(pass.getDate(), settings.utc());
          assessed.refusals.add(
              ScreeningNotices.about(
                  Notice.Kind.REFUSED,
                  source,
                  pass + " at " + date + ", but that pass cannot be assessed: " + cause));
        }
      }
      return assessor.assessPasses(assessable);
    }
  }
}
