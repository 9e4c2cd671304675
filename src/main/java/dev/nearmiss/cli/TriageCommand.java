package dev.nearmiss.cli;

import dev.nearmiss.Verdict;
import dev.nearmiss.avoidance.Target;
import dev.nearmiss.events.Notice;
import dev.nearmiss.fleet.Action;
import dev.nearmiss.fleet.FleetFile;
import dev.nearmiss.fleet.Triage;
import dev.nearmiss.fleet.TriageResult;
import dev.nearmiss.report.internal.Format;
import dev.nearmiss.report.internal.content.TriageView;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.orekit.time.TimeScale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code nearmiss triage}. */
@Command(
    name = "triage",
    description =
        "Says what a fleet must do about each event in an inbox, and by when: act, wait or watch.",
    footer = {
      "  0 nothing needs action now; 1 some input refused; 2 wrong usage;",
      "  3 something needs action; 4 the run could not finish"
    })
final class TriageCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(index = "0", paramLabel = "FLEET", description = "The fleet file.")
  private Path fleetPath;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "PATH",
      description = "The inbox: files, folders to search, or - for standard input.")
  private List<Path> paths;

  @Option(
      names = "--now",
      paramLabel = "DATE",
      description = "The present time, in UTC (default: the clock).")
  private @Nullable String now;

  @Option(
      names = "--since",
      paramLabel = "PREVIOUS.json",
      description = "Report only what has changed since the run that wrote this whole JSON report.")
  private @Nullable Path since;

  @Option(
      names = "--against",
      paramLabel = "PATH",
      description =
          "Element sets or ephemerides against which each plan is screened. May be repeated.")
  private List<Path> against = new ArrayList<>();

  @Option(
      names = "--plan",
      paramLabel = "TARGET",
      description = "pc (the default), for the least burn that reaches the target Pc, or clear.")
  private Target target = Target.PC;

  @Option(
      names = "--show",
      paramLabel = "VERDICT",
      description =
          "high-risk, unresolved (the default) or clear: what text and HTML list, with every worse verdict.")
  private @Nullable Verdict mildest;

  @Mixin private OutputOptions outputOptions;
  @Mixin private InputOptions inputOptions;
  @Mixin private AssessorOptions assessorOptions;

  TriageCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    if (outputOptions.format() == Format.CDM) {
      throw new UsageException("--format: a triage is written as text, json, csv or html, not cdm");
    }
    boolean piped = paths.contains(Console.STANDARD_INPUT);
    if (piped && paths.size() > 1) {
      throw new UsageException("standard input, -, must be the whole inbox");
    }
    FleetFile fleet = FleetFile.read(fleetPath, inputOptions.context());
    List<Path> inputs =
        Stream.of(Stream.of(fleetPath), paths.stream(), MessageOptions.ephemerides(fleet))
            .flatMap(each -> each)
            .toList();
    try (Output output = outputOptions.open(console, inputs)) {
      TriageResult result;
      try (var progress = new Progress(console, "messages", () -> -1)) {
        Triage triage = triage(fleet).withProgress(progress::advanceTo);
        result =
            piped
                ? triage.run(console.in(), "standard input")
                : triage.run(paths.toArray(Path[]::new));
      }
      outputOptions.format().write(output.writer(), TriageView.of(result, mildest));
      output.commit();
      return finish(result, output);
    }
  }

  private Triage triage(FleetFile fleet) {
    TimeScale utc = fleet.getDataContext().getTimeScales().getUTC();
    Triage triage =
        Triage.of(fleet)
            .withAssessor(assessorOptions.assessor())
            .withReader(inputOptions.messageReader())
            .withTarget(target)
            .withThreads(outputOptions.threads());
    triage = now == null ? triage : triage.withNow(DateOption.parse("--now", now, utc));
    triage = since == null ? triage : triage.withEarlierRun(since);
    return against.isEmpty() ? triage : triage.withCatalogue(against.toArray(Path[]::new));
  }

  /**
   * Prints the counts on standard error, with the notices if nobody is reading the report itself,
   * and returns the exit status.
   */
  private int finish(TriageResult result, Output output) {
    try (var printer = new NoticePrinter(console, output)) {
      result.getNotices().forEach(printer::print);
      printer.finish();
    }
    boolean refused =
        result.getNotices().stream().anyMatch(each -> each.getKind() == Notice.Kind.REFUSED);
    console.err().println(result);
    if (!result.getDecisions(Action.ACT).isEmpty()) {
      return Exit.FAIL_ON;
    }
    return refused ? Exit.REFUSED : Exit.DONE;
  }
}
