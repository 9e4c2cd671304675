package dev.nearmiss.cli;

import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.events.Notice;
import dev.nearmiss.files.internal.text.FileTree;
import dev.nearmiss.internal.OrderedExecutor;
import dev.nearmiss.report.internal.content.ConjunctionResult;
import dev.nearmiss.report.internal.content.Report;
import dev.nearmiss.report.internal.content.Style;
import dev.nearmiss.report.internal.content.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code nearmiss screen}. */
@Command(
    name = "screen",
    description =
        "Finds and assesses close approaches in ephemerides and element sets. Needs --hbr.")
public final class ScreenCommand implements Callable<Integer> {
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
  @Mixin private ShowOption showOption;
  @Mixin private InputOptions inputOptions;
  @Mixin private AssessorOptions assessorOptions;
  @Mixin private BatchOptions batchOptions;
  @Mixin private OutputOptions outputOptions;

  public ScreenCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    ConjunctionAssessor assessor = assessorOptions.assessor();
    Search search = screenOptions.search(inputOptions, assessor);
    Exclusions exclusions = screenOptions.exclusions();
    var files = new TrajectoryFiles(screenOptions.reader(inputOptions.context()), console);
    Style style = showOption.applyTo(batchOptions.style(inputOptions.context()));
    int threads = outputOptions.threads();
    List<Path> inputs = new ArrayList<>(secondaries);
    inputs.add(primary);
    Primaries primaries = Primaries.read(files, primary);
    if (secondaries.isEmpty() && primaries.objects().size() == 1) {
      throw new UsageException("give a SECONDARY to screen against, or several objects as PRIMARY");
    }
    var account = new Account(search, primaries.objects());
    long fleetBytes = primaries.objects().size() > 1 ? FileTree.bytes(primary) : 0;
    var progress = new Progress(console, "kB", () -> kilobytes(fleetBytes));
    try (Output output = outputOptions.open(console, inputs)) {
      Report report = outputOptions.format().open(output.writer(), style);
      try (var batch = new Batch(console, output, report, progress, threads);
          var pipeline = new OrderedExecutor(threads, progress::refresh)) {
        var reporter = new Reporter(batch, progress, account, assessment(assessor, search));
        var feed =
            new ApproachFeed(
                search.prepare(primaries.objects()), search, exclusions, reporter, fleetBytes);
        for (NearmissException refusal : primaries.refusals()) {
          reporter.tell(Notice.Kind.REFUSED, Console.describe(refusal));
        }
        if (primaries.objects().size() > 1) {
          pipeline.read(feed.members(primaries.sources()));
        }
        for (Path path : secondaries) {
          for (Path file : TrajectoryFiles.list(path, output)) {
            pipeline.read(feed.secondaries(files, file));
          }
        }
        pipeline.finish();
        reporter.finish();
        for (String label : exclusions.unused()) {
          reporter.tell(Notice.Kind.REMARK, "--exclude " + label + " matches no secondary");
        }
        for (String remark : inputOptions.remarks(account.latest().orElse(null))) {
          reporter.tell(Notice.Kind.REMARK, remark);
        }
        return batch.finish(batchOptions);
      }
    }
  }

  private BiFunction<Conjunction, String, ConjunctionResult> assessment(
      ConjunctionAssessor assessor, Search search) {
    String radiusSource = Words.name(search.radiusSource());
    String ephemeris = TrajectoryFiles.name(primary);
    return (conjunction, source) ->
        ConjunctionResult.of(assessor.assess(conjunction), source, radiusSource)
            .withEphemeris(ephemeris);
  }

  private long kilobytes(long fleetBytes) {
    return secondaries.contains(Console.STANDARD_INPUT)
        ? -1
        : (fleetBytes + secondaries.stream().mapToLong(FileTree::bytes).sum()) / 1000;
  }
}
