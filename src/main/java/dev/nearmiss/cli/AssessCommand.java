package dev.nearmiss.cli;

import dev.nearmiss.files.MessageReader;
import dev.nearmiss.report.internal.content.Report;
import dev.nearmiss.report.internal.content.Style;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code nearmiss assess}. */
@Command(
    name = "assess",
    description = "Assesses conjunction messages: CDMs in KVN, XML, JSON or CSV.")
final class AssessCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(
      arity = "1..*",
      paramLabel = "PATH",
      description = "Files, folders to search, or - for standard input.")
  private List<Path> paths;

  @Option(
      names = "--now",
      paramLabel = "DATE",
      description =
          "The present time, in UTC. Events that are over by then are marked, listed last, and left out of --fail-on.")
  private @Nullable String now;

  @Mixin private ShowOption showOption;
  @Mixin private InputOptions inputOptions;
  @Mixin private MessageOptions messageOptions;
  @Mixin private AssessorOptions assessorOptions;
  @Mixin private BatchOptions batchOptions;
  @Mixin private OutputOptions outputOptions;

  AssessCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    var assessment = messageOptions.updater(inputOptions, assessorOptions.assessor());
    MessageReader reader = inputOptions.messageReader();
    Style plain = showOption.applyTo(batchOptions.style(inputOptions.context()));
    Style style = now == null ? plain : plain.withNow(DateOption.parse("--now", now, plain.utc()));
    int threads = outputOptions.threads();
    Progress progress = MessageFeed.progress(console, paths);
    try (Output output = outputOptions.open(console, messageOptions.withPrimary(paths))) {
      Report report = outputOptions.format().open(output.writer(), style);
      try (var batch = new Batch(console, output, report, progress, threads)) {
        new MessageFeed(reader, assessment, batch, progress).feed(paths, console, output);
        return batch.finish(
            batchOptions, inputOptions.remarks(batch.drain()).toArray(String[]::new));
      }
    }
  }
}
