package dev.nearmiss.cli;

import dev.nearmiss.accuracy.Accuracy;
import dev.nearmiss.events.Notice;
import dev.nearmiss.files.TrajectoryReader;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.report.internal.AccuracyWriter;
import dev.nearmiss.report.internal.Format;
import dev.nearmiss.report.internal.content.AccuracyReport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.data.DataContext;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code nearmiss accuracy}. */
@Command(
    name = "accuracy",
    description = "Measures how wrong predicted orbits were, and tests their covariances.")
final class AccuracyCommand implements Callable<Integer> {
  private final Console console;
  private final List<String> refusals = new ArrayList<>();

  @Parameters(
      arity = "1..*",
      paramLabel = "PATH",
      description = "Files or folders of element sets or ephemerides, or - for standard input.")
  private List<Path> paths = new ArrayList<>();

  @Option(
      names = "--truth",
      paramLabel = "PATH",
      description =
          "Precise or definitive orbits to compare with (default: each object's later predictions)."
              + " Repeat it for several.")
  private List<Path> truth = new ArrayList<>();

  @Mixin private OutputOptions outputOptions;
  @Mixin private DataOption dataOption;

  AccuracyCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    if (outputOptions.format() == Format.CDM) {
      throw new UsageException("--format: measured accuracy cannot be written as a CDM");
    }
    outputOptions.threads();
    DataContext context = dataOption.context();
    // Dummy sigmas let an ephemeris with no covariance be read. The measurement ignores them.
    TrajectoryReader reader =
        TrajectoryReader.withDefaults()
            .withDataContext(context)
            .withDefaultSigmas(new Vector3D(1, 1, 1));
    List<Path> inputs = Stream.concat(paths.stream(), truth.stream()).toList();
    try (Output output = outputOptions.open(console, inputs);
        var printer = new NoticePrinter(console, output)) {
      var files = new TrajectoryFiles(reader, console);
      List<Trajectory> predictions = read(files, paths, output, printer);
      Accuracy accuracy =
          truth.isEmpty()
              ? Accuracy.of(predictions)
              : Accuracy.of(predictions, read(files, truth, output, printer));
      List<String> remarks =
          Stream.concat(
                  refusals.stream().map(refusal -> "refused: " + refusal),
                  accuracy.getRemarks().stream())
              .toList();
      var report =
          new AccuracyReport(accuracy, !truth.isEmpty(), remarks, context.getTimeScales().getUTC());
      AccuracyWriter.write(output.writer(), outputOptions.format(), report);
      output.commit();
      printer.finish();
      if (outputOptions.format() == Format.CSV) {
        accuracy.getRemarks().forEach(console::complain);
      }
    }
    return refusals.isEmpty() ? Exit.DONE : Exit.REFUSED;
  }

  private List<Trajectory> read(
      TrajectoryFiles files, List<Path> sources, Output output, NoticePrinter printer)
      throws IOException {
    List<Trajectory> found = new ArrayList<>();
    for (Path source : sources) {
      for (Path file : TrajectoryFiles.list(source, output)) {
        files.read(
            file,
            (name, trajectory) -> found.add(trajectory),
            refusal -> {
              refusals.add(Console.describe(refusal));
              printer.print(Notice.of(Notice.Kind.REFUSED, Console.describe(refusal)));
            });
      }
    }
    return found;
  }
}
