package dev.nearmiss.cli;

import dev.nearmiss.avoidance.AvoidancePlanner;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.events.Update;
import dev.nearmiss.files.TrajectoryReader;
import dev.nearmiss.fleet.FleetFile;
import dev.nearmiss.fleet.Satellite;
import dev.nearmiss.fleet.internal.FleetCatalogue;
import dev.nearmiss.fleet.internal.FleetPlanner;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.propagation.internal.arcs.Trajectories;
import dev.nearmiss.report.internal.Format;
import dev.nearmiss.report.internal.content.ConjunctionResult;
import dev.nearmiss.report.internal.content.Style;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code nearmiss avoid}. */
@Command(
    name = "avoid",
    description =
        "Plans the least manoeuvre for a target Pc, and the least for a guaranteed CLEAR, from conjunction messages or by screening.")
final class AvoidanceCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(
      arity = "0..*",
      paramLabel = "PATH",
      description =
          "Messages: files, folders to search, or - for standard input. With none, --primary or --fleet is screened --against a catalogue.")
  private List<Path> paths = new ArrayList<>();

  @Option(
      names = "--satellite",
      paramLabel = "ID",
      description =
          "Your satellite's number, designator or name, whichever object of a message it is (default: each message's first object).")
  private @Nullable String satellite;

  @Option(
      names = "--against",
      paramLabel = "PATH",
      description =
          "A catalogue or ephemerides to screen each plan against, so that it creates no high risk. May be repeated.")
  private List<Path> against = new ArrayList<>();

  @Option(
      names = "--exclude",
      paramLabel = "ID",
      split = ",",
      description = "Skip the objects of --against that have this number, designator or name.")
  private List<String> excluded = new ArrayList<>();

  @Mixin private BurnOptions burnOptions;
  @Mixin private EphemerisOption ephemerisOption;
  @Mixin private MessageOptions messageOptions;
  @Mixin private ErrorOptions errorOptions;
  @Mixin private InputOptions inputOptions;
  @Mixin private AssessorOptions assessorOptions;
  @Mixin private BatchOptions batchOptions;
  @Mixin private OutputOptions outputOptions;
  @Spec private CommandSpec command;

  AvoidanceCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    if (outputOptions.format() == Format.CDM) {
      throw new UsageException("--format: plans are written as text, json, csv or html, not cdm");
    }
    Style plain = batchOptions.style(inputOptions.context());
    String now = command.findOption("--now").getValue();
    Style style = now == null ? plain : plain.withNow(DateOption.parse("--now", now, plain.utc()));
    // Every option is checked before anything is read.
    burnOptions.applyTo(AvoidancePlanner.withDefaults(), style.utc());
    List<NearmissException> refusals = new ArrayList<>();
    TrajectoryReader reader = errorOptions.reader(inputOptions.context(), refusals::add);
    Optional<FleetFile> fleet = messageOptions.fleet(inputOptions);
    Optional<Trajectory> primary = messageOptions.primary(reader, satellite);
    checkInputs(fleet, primary.isPresent());
    var updater = messageOptions.updater(inputOptions, assessorOptions.assessor(), satellite);
    List<Path> inputs = new ArrayList<>(messageOptions.withPrimary(paths));
    inputs.addAll(against);
    List<Path> taken = new ArrayList<>(inputs);
    Optional.ofNullable(command.findOption("--output").<Path>getValue()).ifPresent(taken::add);
    ephemerisOption.check(
        primary.isPresent() || fleet.isPresent(), burnOptions.hasBurns(), taken, style.context());
    Progress reading = MessageFeed.progress(console, paths);
    try (Output output = outputOptions.open(console, inputs)) {
      var report = new PlanReport(outputOptions.format(), style, output.writer());
      try (var batch = new Batch(console, output, report, reading, outputOptions.threads())) {
        new MessageFeed(inputOptions.messageReader(), updater, batch, reading)
            .feed(paths, console, output);
        List<Trajectory> catalogue = catalogue(reader, output, refusals);
        for (NearmissException refusal : refusals) {
          batch.refuse(Console.describe(refusal));
        }
        try (var progress = new Progress(console, "steps of planning", () -> -1)) {
          plan(planner(progress), fleet, catalogue, report);
        }
        for (Update found : paths.isEmpty() ? report.conjunctions() : List.<Update>of()) {
          batch.add("screening", () -> ConjunctionResult.of(found, ""));
        }
        ephemerisOption.write(report, style.context());
        report.passOn(batch);
        int status =
            batch.finish(batchOptions, inputOptions.remarks(batch.drain()).toArray(String[]::new));
        if (!output.isWatched()) {
          report.shortfalls().forEach(console::complain);
        }
        return report.shortfalls().isEmpty() ? status : Exit.FAIL_ON;
      }
    }
  }

  private void checkInputs(Optional<FleetFile> fleet, boolean hasPrimary) {
    if (paths.isEmpty() && (against.isEmpty() || (fleet.isEmpty() && !hasPrimary))) {
      throw new UsageException(
          "give a PATH of conjunction messages, or --against a catalogue with --primary or --fleet");
    }
    if (fleet.isEmpty()) {
      burnOptions.requireThruster();
    } else if (satellite != null && fleet.get().find(satellite).isEmpty()) {
      throw new UsageException("--satellite: " + satellite + " is not in the fleet file");
    }
  }

  private List<Trajectory> catalogue(
      TrajectoryReader reader, Output output, List<NearmissException> refusals) throws IOException {
    var files = new TrajectoryFiles(reader, console);
    List<Trajectory> objects = new ArrayList<>();
    int known = refusals.size();
    try (var progress = MessageFeed.progress(console, against)) {
      for (Path path : against) {
        for (Path file : TrajectoryFiles.list(path, output)) {
          files.readCounting(file, (source, object) -> objects.add(object), refusals::add);
          progress.advanceTo(files.bytesRead() / 1000);
        }
      }
    }
    objects.removeIf(
        object -> excluded.stream().anyMatch(Trajectories.ephemeris(object).identity()::hasLabel));
    // With no object to screen against, the report would wrongly suggest that the plan creates no
    // conjunction.
    if (objects.isEmpty() && !against.isEmpty()) {
      throw refusals.size() > known
          ? refusals.get(known)
          : new NearmissException(against.get(0) + " holds no object to screen against");
    }
    return objects;
  }

  private AvoidancePlanner planner(Progress progress) {
    var steps = new AtomicLong();

    return AvoidancePlanner.withDefaults()
        .withAssessor(messageOptions.assessor(assessorOptions.assessor()))
        .withProgress(() -> progress.advanceTo(steps.incrementAndGet()))
        .withScreener(
            plain ->
                inputOptions
                    .applyTo(plain)
                    .withThreads(outputOptions.threads())
                    .withDataContext(inputOptions.context()));
  }

  private void plan(
      AvoidancePlanner base,
      Optional<FleetFile> fleet,
      List<Trajectory> catalogue,
      PlanReport report) {
    var utc = inputOptions.context().getTimeScales().getUTC();
    String label = satellite;
    if (fleet.isPresent()) {
      FleetFile ours = fleet.get();
      var planner = new FleetPlanner(ours, base, each -> burnOptions.applyTo(each, utc));
      List<Satellite> satellites =
          label == null ? ours.getSatellites() : List.of(ours.find(label).orElseThrow());
      FleetCatalogue objects =
          catalogue.isEmpty() ? null : new FleetCatalogue(ours, catalogue, report::keep);
      if (paths.isEmpty() && objects != null) {
        planner.planByScreening(satellites, objects, report::add, report::keep);
      } else {
        planner.planEvents(satellites, report.events(), objects, report::add, report::keep);
      }
    } else {
      AvoidancePlanner planner = burnOptions.applyTo(base, utc);
      planner = messageOptions.primary(inputOptions).map(planner::withPrimary).orElse(planner);
      planner = label == null ? planner : planner.withSatellite(label);
      planner = catalogue.isEmpty() ? planner : planner.withCatalogue(catalogue);
      try {
        if (paths.isEmpty()) {
          report.add(planner.planByScreening());
        } else {
          planner.planEvents(report.events(), report::add, report::refuse);
        }
      } catch (NearmissException e) {
        report.refuse(e);
      }
    }
    if (burnOptions.hasBurns() && report.count() > 1) {
      throw new UsageException(
          "--burn is one satellite's, but several have events: name it with --satellite");
    }
  }
}
