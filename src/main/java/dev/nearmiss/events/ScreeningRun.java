package dev.nearmiss.events;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.events.ScreeningJobs.Done;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.propagation.internal.search.Findings;
import dev.nearmiss.propagation.internal.search.Search;
import dev.nearmiss.propagation.internal.search.SearchBatch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;

/**
 * A screening under way. It gathers the secondaries that it is given into batches, and searches and
 * assesses each batch on the screener's threads. Use it from one thread.
 *
 * @see Screener#start
 */
public final class ScreeningRun implements AutoCloseable {
  /** The heap to allow for each element set in a batch, in bytes. */
  private static final int BYTES_A_SET = 16_000;

  /** The number of element sets in a batch when there are too few primaries for a spatial index. */
  private static final int SMALL_BATCH = 256;

  /** The number of ephemerides in a batch when the primaries' samples do not fit in memory. */
  private static final int MOST_EPHEMERIDES = 16;

  /** A job takes no further secondary once it is expected to give this many results. */
  private static final int RESULTS_A_JOB = 200;

  /** Used to estimate a job's results: a pass has about this many candidate intervals, or more. */
  private static final int CANDIDATES_A_RESULT = 3;

  /**
   * The most secondaries in one job. That is enough to make the cost of handing a job to a thread
   * negligible.
   */
  private static final int LARGEST_JOB = 16;

  /**
   * Receives a run's results on the thread that calls the run. They come in the order of the
   * secondaries and then of time, with the primaries' approaches to each other first.
   */
  public interface Listener {
    /**
     * Receives a close approach.
     *
     * @param approach the approach, with its verdict
     */
    void approach(Approach approach);

    /**
     * Receives a remark, or a notice that something could not be screened.
     *
     * @param notice the notice
     */
    void notice(Notice notice);

    /**
     * Receives the run's progress.
     *
     * @param share the finished fraction, from 0 to 1, of the objects that were added so far
     */
    default void progress(double share) {}
  }

  /** A secondary in a batch, with the caller's notices that came before it. */
  private record Waiting(String source, Trajectory object, List<Notice> before) {}

  private final ScreeningSetup setup;
  private final ScreeningJobs jobs;
  private final List<Listener> listeners;
  private final List<ScreeningNotices> notices = new ArrayList<>();
  private final DockedCraft docked = new DockedCraft();
  private final List<Waiting> waiting = new ArrayList<>();
  private final List<Notice> unplaced = new ArrayList<>();

  /** The least distance so far, or zero once there is any approach. */
  private final DoubleAccumulator nearest =
      new DoubleAccumulator(Math::min, Double.POSITIVE_INFINITY);

  private List<Waiting> members;
  private boolean inMemory;
  private boolean finished;
  private long given;
  private double done;

  /**
   * If there are several listeners, the primaries are alternative trajectories of one satellite,
   * and each has its own listener.
   */
  ScreeningRun(
      Screener.Settings settings,
      List<Trajectory> primaries,
      List<String> sources,
      List<Listener> listeners) {
    if (sources.size() != primaries.size()) {
      throw new NearmissException("each primary needs the name of its source");
    }
    boolean fleet = listeners.size() == 1 && primaries.size() > 1;
    this.setup = new ScreeningSetup(settings, primaries, fleet);
    this.listeners = listeners;
    for (int i = 0; i < listeners.size(); i++) {
      List<Trajectory> own = fleet ? setup.primaries() : List.of(setup.primaries().get(i));
      notices.add(
          new ScreeningNotices(
              own, settings.volume(), settings.utc(), settings.assessor.getLevel()));
    }
    this.members =
        IntStream.range(0, fleet ? primaries.size() : 0)
            .mapToObj(i -> new Waiting(sources.get(i), primaries.get(i), List.of()))
            .toList();
    this.given = members.size();
    this.jobs = new ScreeningJobs(settings.threads);
  }

  /**
   * Adds a secondary. Its results may come during this call or a later one.
   *
   * @param source the name of its file, for notices
   * @param secondary the object
   */
  public void add(String source, Trajectory secondary) {
    screenMembers();
    if (!waiting.isEmpty() && !setup.belongTogether(waiting.get(0).object, secondary)) {
      screenWaiting();
    }
    waiting.add(new Waiting(source, secondary, List.copyOf(unplaced)));
    unplaced.clear();
    given++;
    if (waiting.size() >= batchSize(secondary)) {
      screenWaiting();
    }
  }

  /**
   * Passes one of the caller's own notices to the listener, in order among the results. Use it for
   * a secondary that could not be read, for example.
   *
   * @param notice the notice
   */
  public void add(Notice notice) {
    screenMembers();
    if (waiting.isEmpty()) {
      jobs.then(() -> tell(notice));
    } else {
      unplaced.add(notice);
    }
  }

  /** Screens what is left, and gives the notices that say what was screened. */
  public void finish() {
    screenMembers();
    screenWaiting();
    jobs.finish();
    finished = true;
    for (int i = 0; i < listeners.size(); i++) {
      notices.get(i).closing().forEach(listeners.get(i)::notice);
    }
  }

  /** Adds secondaries that are in memory already, so that their batches may be of any size. */
  void finishWith(List<Trajectory> secondaries) {
    inMemory = true;
    secondaries.forEach(each -> add("", each));
    finish();
  }

  /** {@return the latest date that has been searched, if any} */
  public Optional<AbsoluteDate> getLatestDate() {
    return notices.get(0).latest();
  }

  /** Stops the run's threads, whether or not it was finished. */
  @Override
  public void close() {
    finished = true;
    jobs.close();
  }

  /**
   * How many secondaries to gather before searching. An ephemeris may be large, so ephemerides are
   * batched only if that avoids sampling a large fleet again for each one.
   */
  private long batchSize(Trajectory secondary) {
    boolean keepsSamples = setup.searchFor(secondary).keepsSamples();
    boolean few = keepsSamples && setup.primaries().size() < SearchBatch.FEW;
    if (secondary.getTleEpoch().isEmpty() && (few || !inMemory)) {
      return keepsSamples ? 1 : MOST_EPHEMERIDES;
    }
    return few
        ? SMALL_BATCH
        : Math.max(SMALL_BATCH, Runtime.getRuntime().maxMemory() / BYTES_A_SET);
  }

  private void screenMembers() {
    if (finished) {
      throw new NearmissException("the screening has ended");
    }
    List<Waiting> objects = members;
    members = List.of();
    if (!objects.isEmpty()) {
      screen(setup.searchAmongPrimaries().members(), objects, Map.of(), true);
    }
  }

  private void screenWaiting() {
    List<Waiting> objects = List.copyOf(waiting);
    List<Notice> after = List.copyOf(unplaced);
    waiting.clear();
    unplaced.clear();
    if (!objects.isEmpty()) {
      Search search = setup.searchFor(objects.get(0).object);
      SearchBatch batch =
          search
              .against(ScreeningSetup.ephemerides(objects.stream().map(Waiting::object).toList()))
              .findOwnEntries(jobs::loop);
      Map<Integer, Notice> passedOver = new HashMap<>();
      for (int i = 0; i < objects.size(); i++) {
        Optional<Notice> remark = docked.check(objects.get(i).object, batch.isOwnEntry(i));
        if (remark.isPresent()) {
          batch.drop(i);
          passedOver.put(i, remark.get());
        }
      }
      screen(batch, objects, passedOver, false);
    }
    after.forEach(notice -> jobs.then(() -> tell(notice)));
  }

  private void screen(
      SearchBatch batch, List<Waiting> objects, Map<Integer, Notice> passedOver, boolean own) {
    int count = objects.size();
    // The first stage takes about half of the time.
    double weight = batch.needsIndex() ? 0.5 : 1;
    if (batch.needsIndex()) {
      jobs.finish();
      double start = done;
      batch.index(jobs::loop, share -> advanceTo(start + share * count / 2));
      done = start + count / 2.0;
    }
    boolean large = objects.get(0).object.getTleEpoch().isEmpty() && !own && !inMemory;
    int size = Math.max(1, Math.min(count / 32, LARGEST_JOB));
    for (int next = 0; next < count; ) {
      int from = next;
      int expected = 0;
      do {
        expected += batch.countCandidates(next++) / CANDIDATES_A_RESULT;
      } while (next < Math.min(count, from + size) && expected < RESULTS_A_JOB);
      int to = next;
      jobs.submit(
          large,
          expected,
          () -> {
            List<Done> steps = new ArrayList<>();
            for (int i = from; i < to; i++) {
              steps.add(screen(batch, i, objects.get(i), passedOver.get(i), own));
            }
            if (to == count) {
              steps.add(new Done(findNearest(batch), 0));
            }
            Runnable all =
                () -> {
                  steps.forEach(each -> each.step().run());
                  advanceTo(done + weight * (to - from));
                };
            return new Done(all, steps.stream().mapToInt(Done::results).sum());
          });
    }
  }

  /** Searches and assesses one secondary on any thread, and returns what reports the results. */
  private Done screen(
      SearchBatch batch, int index, Waiting secondary, @Nullable Notice passedOver, boolean own) {
    List<Findings> found =
        passedOver != null
            ? List.of()
            : listeners.size() == 1 ? List.of(batch.findings(index)) : batch.findingsOfEach(index);
    List<ScreeningSetup.Assessed> assessed =
        found.stream().map(each -> setup.assess(each, secondary.object, secondary.source)).toList();
    if (found.stream().anyMatch(each -> !each.byPrimary().isEmpty())) {
      nearest.accumulate(0);
    }
    Runnable step =
        () -> {
          secondary.before.forEach(this::tell);
          if (passedOver != null) {
            notices.forEach(ScreeningNotices::notePassedOver);
            tell(passedOver);
          }
          for (int i = 0; i < found.size(); i++) {
            Listener listener = listeners.get(i);
            assessed.get(i).approaches().forEach(listener::approach);
            assessed.get(i).approaches().forEach(notices.get(i)::note);
            assessed.get(i).refusals().forEach(listener::notice);
            notices
                .get(i)
                .note(secondary.source, secondary.object, own, found.get(i))
                .forEach(listener::notice);
          }
        };
    return new Done(
        step,
        assessed.stream()
            .flatMap(each -> each.approaches().stream())
            .mapToInt(ScreeningRun::weight)
            .sum());
  }

  /**
   * Finds the nearest pair, unless there has been an approach. A run that finds nothing reports
   * this pair, so that the user can see that the right objects and dates were searched.
   */
  private Runnable findNearest(SearchBatch batch) {
    double least = nearest.get();
    if (least == 0 || listeners.size() > 1) {
      return () -> {};
    }
    // Search a metre beyond the least distance so far, so that the first of two equal distances
    // wins on any number of threads.
    Optional<Conjunction> found = batch.nearest(least + 1);
    found.ifPresent(each -> nearest.accumulate(ScreeningNotices.distance(each)));
    return () -> found.ifPresent(notices.get(0)::noteNearest);
  }

  /**
   * The memory of a result, counted in fast passes. A slow pair's assessment takes about as much as
   * one fast pass for each minute of its window.
   */
  private static int weight(Approach approach) {
    return 1
        + approach.getAssessment().getWindow().map(each -> (int) (each.duration() / 60)).orElse(0);
  }

  private void tell(Notice notice) {
    listeners.forEach(listener -> listener.notice(notice));
  }

  private void advanceTo(double objects) {
    done = objects;
    listeners.get(0).progress(Math.min(1, done / given));
  }
}
