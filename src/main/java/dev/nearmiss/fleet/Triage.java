package dev.nearmiss.fleet;

import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.avoidance.AvoidancePlanner;
import dev.nearmiss.avoidance.Target;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.events.Event;
import dev.nearmiss.events.Notice;
import dev.nearmiss.events.Update;
import dev.nearmiss.files.MessageReader;
import dev.nearmiss.files.OrekitData;
import dev.nearmiss.files.TrajectoryReader;
import dev.nearmiss.fleet.internal.FleetCatalogue;
import dev.nearmiss.internal.OrderedExecutor;
import dev.nearmiss.internal.Remedy;
import dev.nearmiss.internal.text.Faults;
import dev.nearmiss.propagation.Trajectory;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;

/**
 * Sorts out a fleet's conjunctions. It reads an inbox of messages, gives each event an {@link
 * Action} and a deadline, and plans for each satellite that must act. Immutable and thread-safe.
 *
 * <pre>{@code
 * TriageResult today = Triage.of(FleetFile.read(Path.of("fleet.yaml"))).run(Path.of("inbox"));
 * for (Decision decision : today.getDecisions(Action.ACT)) {
 *   System.out.println(decision + ": " + decision.getPlan());
 * }
 * }</pre>
 */
public final class Triage {
  private final Settings settings;

  /** A triage's settings. Never changed once a triage holds them. */
  static final class Settings {
    final FleetFile fleet;
    MessageReader reader;
    ConjunctionAssessor assessor = ConjunctionAssessor.withDefaults();
    Target target = Target.PC;
    int threads = Runtime.getRuntime().availableProcessors();
    @Nullable AbsoluteDate now;
    List<Path> catalogue = List.of();
    @Nullable Path earlier;
    LongConsumer progress = count -> {};

    private Settings(FleetFile fleet) {
      this.fleet = fleet;
      this.reader = MessageReader.withDefaults().withDataContext(fleet.getDataContext());
    }
  }

  private interface Reading {
    void into(Inbox inbox) throws IOException;
  }

  private Triage(Settings settings) {
    this.settings = settings;
  }

  /**
   * Starts from the default assessor, the system's clock and plans for the target Pc.
   *
   * @param fleet the user's satellites
   * @return a triage for that fleet
   */
  public static Triage of(FleetFile fleet) {
    return new Triage(new Settings(Objects.requireNonNull(fleet, "fleet")));
  }

  private Triage with(Consumer<Settings> change) {
    var copy = new Settings(settings.fleet);
    copy.reader = settings.reader;
    copy.assessor = settings.assessor;
    copy.target = settings.target;
    copy.threads = settings.threads;
    copy.now = settings.now;
    copy.catalogue = settings.catalogue;
    copy.earlier = settings.earlier;
    copy.progress = settings.progress;
    change.accept(copy);
    return new Triage(copy);
  }

  /**
   * Sets the present time, in place of the system's clock at each run.
   *
   * @param now the date
   * @return a new triage
   */
  public Triage withNow(AbsoluteDate now) {
    if (!now.isFinite()) {
      throw new NearmissException("the present time must be a finite date");
    }
    return with(copy -> copy.now = now);
  }

  /**
   * Sets the assessor of each message.
   *
   * @param assessor the assessor
   * @return a new triage
   */
  public Triage withAssessor(ConjunctionAssessor assessor) {
    return with(copy -> copy.assessor = Objects.requireNonNull(assessor, "assessor"));
  }

  /**
   * Sets what reads the messages, such as a reader with a default radius.
   *
   * @param reader the reader, which should have the fleet file's data context
   * @return a new triage
   */
  public Triage withReader(MessageReader reader) {
    return with(copy -> copy.reader = Objects.requireNonNull(reader, "reader"));
  }

  /**
   * Sets what the plans must achieve. Deadlines are for the target Pc in either case.
   *
   * @param target the target
   * @return a new triage
   */
  public Triage withTarget(Target target) {
    return with(copy -> copy.target = Objects.requireNonNull(target, "target"));
  }

  /**
   * Screens the plan of each satellite that must act, as {@link AvoidancePlanner#withCatalogue}
   * does. The ephemerides of the fleet's other satellites are screened too.
   *
   * @param catalogue files or folders of element sets or ephemerides, which each run reads
   * @return a new triage
   */
  public Triage withCatalogue(Path... catalogue) {
    return with(copy -> copy.catalogue = List.of(catalogue));
  }

  /**
   * Gives an earlier run, against which each decision is {@linkplain Decision#isChanged()
   * compared}. That needs {@code com.fasterxml.jackson.core:jackson-core} on the class path.
   *
   * @param json the whole JSON report of that run. If it is refused, a notice says so, and every
   *     decision counts as changed.
   * @return a new triage
   */
  public Triage withEarlierRun(Path json) {
    return with(copy -> copy.earlier = Objects.requireNonNull(json, "json"));
  }

  /**
   * Sets a listener for a run's progress.
   *
   * @param listener takes the number of messages read so far, several times a second, on the thread
   *     that called {@code run}
   * @return a new triage
   */
  public Triage withProgress(LongConsumer listener) {
    return with(copy -> copy.progress = Objects.requireNonNull(listener, "listener"));
  }

  /**
   * Sets how many threads compute, in place of one for each core. The result is the same.
   *
   * @param threads the number, from 1
   * @return a new triage
   */
  public Triage withThreads(int threads) {
    if (threads < 1) {
      throw new NearmissException("the number of threads must be at least 1, but is " + threads);
    }
    return with(copy -> copy.threads = threads);
  }

  /**
   * Runs on files and folders of messages. Bad input throws no exception: it is reported in a
   * notice, and the other input is still read. An empty folder, or a file that holds the empty list
   * {@code []}, is not an error.
   *
   * @param paths the inbox
   * @return the decisions and the notices
   */
  public TriageResult run(Path... paths) {
    return run(
        inbox -> {
          for (Path path : paths) {
            inbox.read(path);
          }
        });
  }

  /**
   * Runs on a stream of messages, as on a file.
   *
   * @param input the bytes, which stay the caller's to close
   * @param sourceName what results and notices should call them
   * @return the decisions and the notices
   * @throws NearmissException if the stream cannot be read at all
   */
  public TriageResult run(InputStream input, String sourceName) {
    return run(inbox -> inbox.read(input, sourceName, true));
  }

  private TriageResult run(Reading reading) {
    FleetFile fleet = settings.fleet;
    AbsoluteDate now =
        settings.now == null
            ? new AbsoluteDate(Instant.now().truncatedTo(ChronoUnit.SECONDS), fleet.utc())
            : settings.now;
    Set<Notice> notices = new LinkedHashSet<>();
    List<Decision> decisions = new ArrayList<>();
    try (var inbox = new Inbox(settings, notices::add)) {
      OrderedExecutor executor = inbox.executor();
      reading.into(inbox);
      List<Event> events = inbox.events();
      remarkOnDates(
          events.stream().flatMap(event -> event.getCurrent().stream()).toList(), now, notices);
      List<Trajectory> objects = readCatalogue(notices);
      var planning = new TriagePlanner(settings, now);
      var rules = new DecisionRules(fleet, now, planning);
      for (Event event : events) {
        executor.submit(
            () -> {
              List<Notice> ownNotices = new ArrayList<>(0);
              Decision decision =
                  rules.decide(event, inbox.refusedUpdateOf(event), ownNotices::add);
              return () -> {
                decisions.add(decision);
                notices.addAll(ownNotices);
              };
            },
            0);
      }
      executor.finish();
      decisions.sort(DecisionRules.MOST_URGENT_FIRST);
      plan(planning, decisions, objects, executor, notices);
    } catch (IOException e) {
      throw new NearmissException("the triage could not finish: " + Faults.reason(e), e);
    }
    Path earlier = settings.earlier;
    String compared =
        earlier != null && compare(earlier, decisions, now, notices) ? earlier.toString() : null;
    List<Notice> ordered = notices.stream().sorted(Comparator.comparing(Notice::getKind)).toList();
    return new TriageResult(fleet, now, decisions, ordered, compared);
  }

  private List<Trajectory> readCatalogue(Set<Notice> notices) {
    List<Trajectory> objects = new ArrayList<>();
    var reader = TrajectoryReader.withDefaults().withDataContext(settings.fleet.getDataContext());
    for (Path path : settings.catalogue) {
      reader.forEach(
          path,
          (source, object) -> objects.add(object),
          refusal ->
              notices.add(
                  Notice.of(
                      Notice.Kind.REFUSED,
                      "plans are not screened against " + Remedy.forNotice(refusal))));
    }
    return objects;
  }

  /**
   * Compares the decisions with an earlier run, and returns whether that could be done. If not,
   * every event is reported, so that none is hidden.
   */
  private boolean compare(
      Path earlier, List<Decision> decisions, AbsoluteDate now, Set<Notice> notices) {
    String fault;
    try {
      EarlierRun.read(earlier, settings.fleet.utc()).compare(decisions, now, notices::add);
      return true;
    } catch (NearmissException e) {
      fault = Remedy.reason(e);
    } catch (NoClassDefFoundError e) {
      fault = "an earlier run needs com.fasterxml.jackson.core:jackson-core on the class path";
    }
    notices.add(Notice.of(Notice.Kind.REFUSED, fault + "; every event is reported"));
    return false;
  }

  private void plan(
      TriagePlanner planning,
      List<Decision> decisions,
      List<Trajectory> objects,
      OrderedExecutor executor,
      Set<Notice> notices)
      throws IOException {
    List<Decision> open = decisions.stream().filter(each -> each.action != Action.PASSED).toList();
    List<Satellite> acting =
        open.stream()
            .filter(each -> each.action == Action.ACT)
            .map(Decision::getSatellite)
            .distinct()
            .toList();
    FleetCatalogue catalogue =
        objects.isEmpty() || acting.isEmpty()
            ? null
            : new FleetCatalogue(settings.fleet, objects, notices::add);
    for (Satellite satellite : acting) {
      executor.submit(
          () -> {
            List<Notice> ownNotices = new ArrayList<>();
            planning.planFor(satellite, open, catalogue, ownNotices::add);
            return () -> notices.addAll(ownNotices);
          },
          0);
    }
    executor.finish();
  }

  private void remarkOnDates(List<Update> updates, AbsoluteDate now, Set<Notice> notices) {
    List<String> remarks = new ArrayList<>();
    long ahead =
        updates.stream()
            .filter(each -> each.getCreationDate().filter(now::isBefore).isPresent())
            .count();
    if (ahead > 0) {
      remarks.add(
          (ahead == 1 ? "One message was" : ahead + " messages were")
              + " created later than the present time, and counted all the same. Check the clock.");
    }
    updates.stream()
        .map(each -> each.getAssessment().getConjunction().getDate())
        .max(Comparator.naturalOrder())
        .ifPresent(
            latest ->
                remarks.addAll(OrekitData.getRemarks(settings.fleet.getDataContext(), latest)));
    remarks.forEach(remark -> notices.add(Notice.of(Notice.Kind.REMARK, remark)));
  }

  /** {@return the fleet and the plans' target} */
  @Override
  public String toString() {
    return "triage of " + settings.fleet + ", planning for " + settings.target;
  }
}
