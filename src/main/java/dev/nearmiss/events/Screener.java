package dev.nearmiss.events;

import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.OrekitData;
import dev.nearmiss.internal.Check;
import dev.nearmiss.propagation.ConjunctionFinder;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.propagation.internal.search.ScreeningVolume;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.orekit.data.DataContext;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.time.TimeScale;

/**
 * Finds the close approaches of some objects with each other and with many more, and assesses them.
 * It searches every distance at which its assessor might not give CLEAR. Immutable and thread-safe.
 *
 * <p>A primary's own entry in a catalogue, and any craft that is docked to it, are passed over with
 * a remark. A lone primary is taken to make no burn that the user does not know of. An object that
 * decays is screened until it does. Any other time that cannot be searched gives a notice, and the
 * other objects go on.
 *
 * <pre>{@code
 * ScreeningResult result =
 *     Screener.of(ConjunctionAssessor.withDefaults()).screen(ours, catalogue);
 * }</pre>
 */
public final class Screener {
  /** Never changed once a screener holds it. */
  private final Settings settings;

  /** The settings that a run reads. */
  static final class Settings {
    final ConjunctionAssessor assessor;
    TimeInterval window = TimeInterval.of(AbsoluteDate.PAST_INFINITY, AbsoluteDate.FUTURE_INFINITY);
    double distance = ConjunctionFinder.withDefaults().getScreeningDistance();
    OptionalDouble radius = OptionalDouble.empty();
    OptionalDouble defaultRadius = OptionalDouble.empty();
    ToDoubleFunction<Trajectory> sigmaScale = object -> 1;
    int threads = 1;
    @Nullable DataContext context;

    private Settings(ConjunctionAssessor assessor) {
      this.assessor = assessor;
    }

    private Settings copy() {
      var copy = new Settings(assessor);
      copy.window = window;
      copy.distance = distance;
      copy.radius = radius;
      copy.defaultRadius = defaultRadius;
      copy.sigmaScale = sigmaScale;
      copy.threads = threads;
      copy.context = context;
      return copy;
    }

    TimeScale utc() {
      return (context == null ? OrekitData.bundled() : context).getTimeScales().getUTC();
    }

    /** The volume must hold every pass that the assessor would not clear. */
    ScreeningVolume volume() {
      return ScreeningVolume.covering(
          distance,
          assessor.getThreshold().orElse(0),
          Math.max(1, Math.max(assessor.getPrimarySigmaScale(), assessor.getSecondarySigmaScale())),
          sigmas -> assessor.getErrorLaw().getWindowPValue(sigmas) <= assessor.getLevel());
    }
  }

  private Screener(Settings settings) {
    this.settings = settings;
  }

  /**
   * Creates a screener with a screening distance of 10 km, which works on one thread.
   *
   * @param assessor what gives the verdicts; its threshold, factors on the standard deviations, law
   *     of errors and level also set how far to search
   * @return the screener
   */
  public static Screener of(ConjunctionAssessor assessor) {
    return new Screener(new Settings(Objects.requireNonNull(assessor, "assessor")));
  }

  private Screener with(Consumer<Settings> change) {
    Settings copy = settings.copy();
    change.accept(copy);
    return new Screener(copy);
  }

  /**
   * Sets the time to search. Without this, or at an infinite end, each pair is searched as far as
   * both objects' spans go. Element sets have no span, so they are searched against each other for
   * a week from the primary's epoch, or from the median epoch of several primaries.
   *
   * @param window the time to search, whose ends may be infinite
   * @return a new screener
   * @throws NearmissException if it does not end after it starts
   */
  public Screener withWindow(TimeInterval window) {
    if (!window.getStartDate().isBefore(window.getEndDate())) {
      throw new NearmissException("the window must end after it starts");
    }
    return with(copy -> copy.window = window);
  }

  /**
   * Sets the distance within which every approach is kept, however small the covariances.
   *
   * @param distance the screening distance, in metres
   * @return a new screener
   * @throws NearmissException if the distance is negative or not finite
   */
  public Screener withScreeningDistance(double distance) {
    return with(copy -> copy.distance = Check.nonNegative("the screening distance", distance));
  }

  /**
   * Sets one hard-body radius for all pairs, in place of the sum of each pair's own radii.
   *
   * @param radius the sum of any two objects' radii, in metres
   * @return a new screener
   * @throws NearmissException if the radius is not positive and finite
   */
  public Screener withHardBodyRadius(double radius) {
    Check.positive("the hard-body radius", radius);
    return with(copy -> copy.radius = OptionalDouble.of(radius));
  }

  /**
   * Sets the hard-body radius of a pair in which neither object states a radius. Each object that
   * states none gets half of it, in place of the default for its type.
   *
   * @param radius the sum of two such objects' radii, in metres
   * @return a new screener
   * @throws NearmissException if the radius is not positive and finite
   */
  public Screener withDefaultHardBodyRadius(double radius) {
    Check.positive("the hard-body radius", radius);
    return with(copy -> copy.defaultRadius = OptionalDouble.of(radius));
  }

  /**
   * Multiplies some objects' standard deviations, on top of the assessor's own factors.
   *
   * @param factor gives the positive factor for an object, which it can recognize by its identifier
   *     or name; it may be called on any thread
   * @return a new screener
   */
  public Screener withSigmaScale(ToDoubleFunction<Trajectory> factor) {
    return with(copy -> copy.sigmaScale = Objects.requireNonNull(factor, "factor"));
  }

  /**
   * Sets how many threads search and assess. The results do not depend on it.
   *
   * @param threads the number of threads; with 1, the calling thread does all the work
   * @return a new screener
   * @throws NearmissException if the number is not positive
   */
  public Screener withThreads(int threads) {
    Check.positive("the number of threads", threads);
    return with(copy -> copy.threads = threads);
  }

  /**
   * Sets where the leap seconds for the dates in notices come from.
   *
   * @param context a context in place of {@link OrekitData#bundled()}
   * @return a new screener
   */
  public Screener withDataContext(DataContext context) {
    return with(copy -> copy.context = Objects.requireNonNull(context, "context"));
  }

  /**
   * Screens the primaries against each other, each pair once, and against the secondaries.
   *
   * @param primaries the objects to protect
   * @param secondaries the other objects, if any
   * @return the approaches and the notices
   * @throws NearmissException if there is no primary
   */
  public ScreeningResult screen(List<Trajectory> primaries, List<Trajectory> secondaries) {
    var collector = new ScreeningResult.Collector();
    try (ScreeningRun run =
        start(primaries, Collections.nCopies(primaries.size(), ""), collector)) {
      run.finishWith(secondaries);
    }
    return collector.result();
  }

  /**
   * Screens several possible trajectories of one satellite, such as one for each candidate
   * manoeuvre. Each secondary is propagated once for all of them. Include the trajectory with no
   * manoeuvre, by which the satellite's own entry in a catalogue is recognized.
   *
   * @param alternatives the trajectories, which are not screened against each other
   * @param secondaries the other objects
   * @return a result for each alternative, in their order
   * @throws NearmissException if there is no alternative
   */
  public List<ScreeningResult> screenAlternatives(
      List<Trajectory> alternatives, List<Trajectory> secondaries) {
    List<ScreeningResult.Collector> collectors =
        Stream.generate(ScreeningResult.Collector::new).limit(alternatives.size()).toList();
    List<String> sources = Collections.nCopies(alternatives.size(), "");
    try (var run = new ScreeningRun(settings, alternatives, sources, List.copyOf(collectors))) {
      run.finishWith(secondaries);
    }
    return collectors.stream().map(ScreeningResult.Collector::result).toList();
  }

  /**
   * Starts a screening that takes its secondaries one at a time and keeps no results, so that any
   * number fit in memory.
   *
   * @param primaries the objects to protect
   * @param sources the name of each one's file, for notices
   * @param listener what receives the approaches and notices
   * @return the run, which must be finished and closed
   * @throws NearmissException if there is no primary, or not one source for each
   */
  public ScreeningRun start(
      List<Trajectory> primaries, List<String> sources, ScreeningRun.Listener listener) {
    return new ScreeningRun(settings, primaries, sources, List.of(listener));
  }

  @Override
  public String toString() {
    return "a screener within " + settings.distance + " m, for the " + settings.assessor;
  }
}
