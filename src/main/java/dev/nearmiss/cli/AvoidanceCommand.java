package dev.nearmiss.cli;

import dev.nearmiss.avoidance.Avoidance;
import dev.nearmiss.avoidance.AvoidancePlanner;
import dev.nearmiss.files.MessageReader;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.report.internal.Format;
import dev.nearmiss.report.internal.PlanLayouts;
import dev.nearmiss.report.internal.content.Style;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code nearmiss avoid}. */
@Command(
    name = "avoid",
    description =
        "Plans the least burn for a target Pc, and the least for a guaranteed CLEAR, from conjunction messages.")
public final class AvoidanceCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(
      arity = "1..*",
      paramLabel = "PATH",
      description = "Files, folders to search, or - for standard input.")
  private List<Path> paths;

  @Mixin private BurnOptions burnOptions;
  @Mixin private EphemerisOption ephemerisOption;
  @Mixin private MessageOptions messageOptions;
  @Mixin private InputOptions inputOptions;
  @Mixin private AssessorOptions assessorOptions;
  @Mixin private BatchOptions batchOptions;
  @Mixin private OutputOptions outputOptions;
  @Spec private CommandSpec command;

  public AvoidanceCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    if (outputOptions.format() == Format.CDM) {
      throw new UsageException("--format: plans are written as text, json, csv or html, not cdm");
    }
    Style style = batchOptions.style(inputOptions.context());
    AvoidancePlanner planner = burnOptions.planner(style.utc());
    var assessment = messageOptions.updater(inputOptions, assessorOptions.assessor());
    Optional<Trajectory> primary = messageOptions.primary(inputOptions);
    List<Path> inputs = messageOptions.withPrimary(paths);
    List<Path> taken = new ArrayList<>(inputs);
    Optional.ofNullable(command.findOption("--output").<Path>getValue()).ifPresent(taken::add);
    ephemerisOption.check(primary.isPresent(), taken);
    MessageReader reader = inputOptions.messageReader();
    int threads = outputOptions.threads();
    Progress progress = MessageFeed.progress(console, paths);
    try (Output output = outputOptions.open(console, inputs)) {
      var planning = new Planning(PlanLayouts.of(outputOptions.format()), output.writer());
      try (var batch = new Batch(console, output, planning, progress, threads)) {
        new MessageFeed(reader, assessment, batch, progress).feed(paths, console, output);
        List<String> remarks = new ArrayList<>(inputOptions.remarks(batch.drain()));
        for (String reason :
            planning.plan(primary.map(planner::withPrimary).orElse(planner), style)) {
          batch.refuse(reason);
        }
        Optional<Avoidance> own = planning.last().filter(plans -> ephemerisOption.isGiven());
        if (own.isPresent()) {
          remarks.add(ephemerisOption.write(own.get(), primary.orElseThrow(), style.context()));
          planning.suggest(ephemerisOption.rescreening(own.get()));
        }
        int status = batch.finish(batchOptions, remarks.toArray(String[]::new));
        if (!output.isWatched()) {
          planning.shortfalls().forEach(console::complain);
        }
        return planning.shortfalls().isEmpty() ? status : Exit.FAIL_ON;
      }
    }
  }
}
