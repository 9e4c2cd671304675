package dev.nearmiss.cli;

import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.events.Approach;
import dev.nearmiss.events.Notice;
import dev.nearmiss.events.Screener;
import dev.nearmiss.events.ScreeningRun;
import dev.nearmiss.files.RadiusSource;
import dev.nearmiss.files.internal.text.FileTree;
import dev.nearmiss.fleet.FleetFile;
import dev.nearmiss.internal.OrderedExecutor;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.report.internal.content.AvoidCommand;
import dev.nearmiss.report.internal.content.ConjunctionResult;
import dev.nearmiss.report.internal.content.Report;
import dev.nearmiss.report.internal.content.Style;
import dev.nearmiss.report.internal.content.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code nearmiss screen}. */
@Command(
    name = "screen",
    description = "Finds and assesses close approaches in ephemerides and element sets.")
final class ScreenCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(
      index = "0",
      paramLabel = "PRIMARY",
      description =
          "A file or folder of the objects to protect. Several are also screened against each other.")
  private Path primary;

  @Parameters(
      index = "1..*",
      arity = "0..*",
      paramLabel = "SECONDARY",
      description = "Files of any number of objects, folders, or - for standard input.")
  private List<Path> secondaries = new ArrayList<>();

  @Mixin private ScreenOptions screenOptions;
  @Mixin private ErrorOptions errorOptions;
  @Mixin private ShowOption showOption;
  @Mixin private InputOptions inputOptions;
  @Mixin private AssessorOptions assessorOptions;
  @Mixin private BatchOptions batchOptions;
  @Mixin private OutputOptions outputOptions;

  @Spec private CommandSpec command;

  ScreenCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    ConjunctionAssessor assessor = assessorOptions.assessor();
    Screener screener = screenOptions.screener(inputOptions, assessor);
    List<NearmissException> refusals = new ArrayList<>();
    var files =
        new TrajectoryFiles(errorOptions.reader(inputOptions.context(), refusals::add), console);
    Style plain = showOption.applyTo(batchOptions.style(inputOptions.context()));
    int threads = outputOptions.threads();
    List<Path> inputs = new ArrayList<>(secondaries);
    inputs.add(primary);
    Optional<FleetFile> fleet =
        screenOptions.fleet(inputOptions).filter(any -> secondaries.isEmpty());
    Primaries primaries =
        fleet.isPresent()
            ? Primaries.of(fleet.get(), files, primary)
            : Primaries.read(files, primary);
    if (fleet.isPresent()) {
      secondaries = List.of(primary);
    }
    UnaryOperator<Trajectory> completion = screenOptions.completion(inputOptions);
    primaries.objects().replaceAll(completion);
    if (secondaries.isEmpty() && primaries.objects().size() == 1) {
      throw new UsageException("give a SECONDARY to screen against, or several objects as PRIMARY");
    }
    Style style = plain.withAvoid(avoid(fleet.isPresent(), primaries.objects(), plain));
    long fleetBytes =
        fleet.isEmpty() && primaries.objects().size() > 1 ? FileTree.bytes(primary) : 0;
    var progress = new Progress(console, "kB", () -> kilobytes(fleetBytes));
    try (Output output = outputOptions.open(console, inputs)) {
      Report report = outputOptions.format().open(output.writer(), style);
      try (var batch = new Batch(console, output, report, progress, threads);
          var readers = new OrderedExecutor(threads, progress::refresh)) {
        refusals.addAll(primaries.refusals());
        for (NearmissException refusal : refusals) {
          batch.refuse(Console.describe(refusal));
        }
        var listener =
            new Reporting(
                batch,
                progress,
                fleet.isPresent() ? "the fleet file" : InputFiles.name(primary),
                () -> fleetBytes + files.bytesRead());
        try (ScreeningRun run =
            screener
                .withThreads(threads)
                .start(primaries.objects(), primaries.sources(), listener)) {
          var feed = new ScreeningFeed(files, run, completion, screenOptions.excluded());
          for (Path path : secondaries) {
            for (Path file : TrajectoryFiles.list(path, output)) {
              readers.read(feed.source(file));
            }
          }
          readers.finish();
          run.finish();
          List<String> remarks = new ArrayList<>(feed.remarks());
          remarks.addAll(inputOptions.remarks(run.getLatestDate().orElse(null)));
          return batch.finish(batchOptions, remarks.toArray(String[]::new));
        } catch (UncheckedIOException e) {
          throw e.getCause();
        }
      }
    }
  }

  /** The command that plans a burn for a pass of this screening. */
  private AvoidCommand avoid(boolean ofFleet, List<Trajectory> ours, Style style) {
    boolean several = ours.size() > 1;
    Path fleet = command.findOption("--fleet").getValue();
    String from = command.findOption("--from").getValue();
    List<Path> others = new ArrayList<>(secondaries);
    if (several && !ofFleet) {
      others.add(primary);
    }
    return AvoidArguments.ofScreening(
        command,
        ofFleet ? List.of("--fleet", fleet.toString()) : List.of("--primary", primary.toString()),
        others,
        new AvoidCommand.Screening(
            several,
            fleet != null && !ofFleet,
            from == null ? null : DateOption.parse("--from", from, style.utc()),
            ours.stream()
                .map(one -> one.getTleEpoch().orElse(one.getSpan().getStartDate()))
                .min(Comparator.naturalOrder())
                .orElseThrow()));
  }

  /** Passes a screening's results on to the report. */
  private final class Reporting implements ScreeningRun.Listener {
    private final Batch batch;
    private final Progress progress;
    private final String ephemeris;
    private final LongSupplier bytesRead;
    private long kilobytesDone;
    private long held;

    Reporting(Batch batch, Progress progress, String ephemeris, LongSupplier bytesRead) {
      this.ephemeris = ephemeris;
      this.batch = batch;
      this.progress = progress;
      this.bytesRead = bytesRead;
    }

    @Override
    public void approach(Approach approach) {
      // The job must not hold the secondary's trajectory, which may be large.
      Assessment assessment = approach.getAssessment();
      // Count each result's memory in bytes. A slow pair's assessment is large, so few of them may
      // wait to be written.
      held += assessment.getWindow().isPresent() ? 2_000_000 : 10_000;
      batch.setBytesRead(held);
      String source = approach.getSource();
      String radiusSource = Words.name(radiusSource(approach));
      write(
          () ->
              batch.add(
                  source,
                  () ->
                      ConjunctionResult.of(assessment, source, radiusSource)
                          .withEphemeris(ephemeris)));
    }

    private RadiusSource radiusSource(Approach approach) {
      if (inputOptions.radius().isPresent()) {
        return RadiusSource.OPTION;
      }
      return approach.getPrimary().getDetails().getRadius().isPresent()
              && approach.getSecondary().getDetails().getRadius().isPresent()
          ? RadiusSource.OBJECTS
          : RadiusSource.DEFAULT;
    }

    @Override
    public void notice(Notice notice) {
      write(() -> batch.notice(notice));
    }

    @Override
    public void progress(double share) {
      kilobytesDone = Math.max(kilobytesDone, (long) (share * bytesRead.getAsLong() / 1000));
      progress.advanceTo(kilobytesDone);
    }

    private static void write(OrderedExecutor.Step step) {
      try {
        step.run();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private long kilobytes(long fleetBytes) {
    long others = InputFiles.kilobytes(secondaries);
    return others < 0 ? others : others + fleetBytes / 1000;
  }
}
