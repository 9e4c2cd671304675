package dev.nearmiss.cli;

import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.events.Update;
import dev.nearmiss.files.ConjunctionMessage;
import dev.nearmiss.files.MessageReader;
import dev.nearmiss.files.RawMessage;
import dev.nearmiss.inference.ErrorLaw;
import dev.nearmiss.inference.Likelihood;
import dev.nearmiss.report.internal.Format;
import dev.nearmiss.report.internal.content.ConjunctionResult;
import dev.nearmiss.report.internal.content.Study;
import dev.nearmiss.report.internal.content.Style;
import dev.nearmiss.study.Calibration;
import dev.nearmiss.study.PcDistribution;
import dev.nearmiss.study.Simulation;
import dev.nearmiss.study.Truth;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code nearmiss calibrate}. */
@Command(
    name = "calibrate",
    description =
        "Simulates repeated observations of one event, and counts how often each test errs.")
final class CalibrateCommand implements Callable<Integer> {
  /** The values of {@code --truth}. */
  enum TruthChoice {
    OBSERVED,
    THRESHOLD
  }

  private final Console console;

  @Parameters(
      paramLabel = "FILE",
      description = "A file with one message, or - for standard input.")
  private Path file;

  @Option(
      names = "--samples",
      paramLabel = "N",
      description = "The number of observations (default: 100000).")
  private long samples = 100_000;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of the random numbers (default: 1).")
  private long seed = 1;

  @Option(
      names = "--truth",
      paramLabel = "TRUTH",
      description =
          "observed (the default): the message's geometry is true; threshold: the likeliest one that misses by exactly the threshold is.")
  private TruthChoice truthChoice = TruthChoice.OBSERVED;

  @Mixin private InputOptions inputOptions;
  @Mixin private TestOptions testOptions;
  @Mixin private OutputOptions outputOptions;

  CalibrateCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    ConjunctionAssessor assessor = testOptions.assessor();
    if (!assessor.getErrorLaw().equals(ErrorLaw.NORMAL)) {
      throw new UsageException("--errors: calibrate simulates normal errors only");
    }
    if (outputOptions.format() == Format.CDM) {
      throw new UsageException("--format: a calibration cannot be written as a CDM");
    }
    Simulation simulation =
        UsageException.blaming("--samples", () -> Simulation.withDefaults().withSamples(samples))
            .withSeed(seed)
            .withThreads(outputOptions.threads())
            .withLevels(0.05, 0.025, 0.005, 0.0005, 0.00005, assessor.getLevel());
    MessageReader reader = inputOptions.messageReader();
    try (Output output = outputOptions.open(console, List.of(file))) {
      ConjunctionResult result =
          ConjunctionResult.of(Update.of(onlyMessage(reader), assessor), file.toString());
      outputOptions.format().write(output.writer(), study(result, simulation));
      output.commit();
    }
    return Exit.DONE;
  }

  private ConjunctionMessage onlyMessage(MessageReader reader) {
    boolean piped = file.equals(Console.STANDARD_INPUT);
    try (Stream<RawMessage> found =
        piped ? reader.split(console.in(), "standard input") : reader.split(file)) {
      List<RawMessage> first = found.limit(2).toList();
      if (first.size() > 1) {
        throw new NearmissException(
            first.get(1).getSource()
                + ", "
                + first.get(1).getPosition()
                + ": a second message, but calibrate takes one");
      }
      return first.get(0).parse();
    }
  }

  private Study study(ConjunctionResult result, Simulation simulation) {
    Assessment assessment = result.assessment();
    Likelihood likelihood = assessment.getDecidingResult().getLikelihood();
    boolean observed = truthChoice == TruthChoice.OBSERVED;
    Truth truth =
        observed
            ? Truth.observed(likelihood)
            : Truth.atDistance(likelihood, assessment.getThreshold());
    try (var progress = new Progress(console, "samples", () -> observed ? samples : 2 * samples)) {
      Calibration calibration = simulation.withProgress(progress::advanceTo).calibrate(truth);
      PcDistribution pcRule =
          observed
              ? null
              : simulation
                  .withProgress(done -> progress.advanceTo(samples + done))
                  .samplePc(truth, result.radius(), assessment.getAssessor().getPcThreshold());
      Style style = Style.of(inputOptions.context());
      return new Study(result, style, simulation, truth, calibration, pcRule);
    }
  }
}
