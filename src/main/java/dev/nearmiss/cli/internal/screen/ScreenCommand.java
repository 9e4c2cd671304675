package dev.nearmiss.cli.internal.screen;

import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.cli.internal.batch.Batch;
import dev.nearmiss.cli.internal.console.Console;
import dev.nearmiss.cli.internal.console.Output;
import dev.nearmiss.cli.internal.console.Progress;
import dev.nearmiss.cli.internal.options.AssessorOptions;
import dev.nearmiss.cli.internal.options.BatchOptions;
import dev.nearmiss.cli.internal.options.InputOptions;
import dev.nearmiss.cli.internal.options.OutputOptions;
import dev.nearmiss.report.internal.content.Report;
import dev.nearmiss.report.internal.content.Style;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code nearmiss screen}. */
@Command(
    name = "screen",
    description = "Finds and assesses close approaches in OEM or TLE files. Needs --hbr.")
public final class ScreenCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(
      index = "0",
      paramLabel = "PRIMARY",
      description = "An OEM or TLE file of the one object to protect.")
  private Path primary;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "SECONDARY",
      description = "OEM or TLE files of any number of objects, folders, or - for standard input.")
  private List<Path> secondaries;

  @Mixin private ScreenOptions screenOptions;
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
    Search search = screenOptions.search(inputOptions);
    var files = new TrajectoryFiles(screenOptions.reader(inputOptions.context()), console);
    Style style = batchOptions.style(inputOptions.context());
    int threads = outputOptions.threads();
    List<Path> inputs = new ArrayList<>(secondaries);
    inputs.add(primary);
    // With no primary nothing is screened, and an empty report would read as "no approach".
    var protectedObject = files.readOne(primary);
    var progress = new Progress(console, "objects", () -> -1);
    try (Output output = outputOptions.open(console, inputs)) {
      Report report = outputOptions.format().open(output.writer(), style);
      try (var batch = new Batch(console, output, report, progress, threads);
          var feed =
              new ApproachFeed(protectedObject, search, assessor, batch, progress, threads)) {
        for (Path path : secondaries) {
          files.readAll(path, output, feed);
        }
        return batch.finish(batchOptions, feed.finish().toArray(String[]::new));
      }
    }
  }
}
