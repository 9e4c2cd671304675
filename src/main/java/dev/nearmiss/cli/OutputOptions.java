package dev.nearmiss.cli;

import dev.nearmiss.report.internal.Format;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options on how results are made and where they go. */
final class OutputOptions {
  private static final int MOST_THREADS = 1024;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text, json, csv, html or cdm (default: the extension of --output, or text).")
  private @Nullable Format format;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description =
          "Where to write, in place of standard output. The file appears when it is whole. For cdm, a folder gets a file for each message.")
  private @Nullable Path file;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "How many threads compute (default: one for each core).")
  private int threads = Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors());

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  Format format() {
    if (format != null) {
      return format;
    }
    return file == null ? Format.TEXT : Format.ofName(file.toString()).orElse(Format.TEXT);
  }

  int threads() {
    if (threads < 1 || threads > MOST_THREADS) {
      throw new UsageException(
          "--threads must be from 1 to " + MOST_THREADS + ", but is " + threads);
    }
    return threads;
  }

  /** Opens the output, unless it would replace one of the run's inputs. */
  Output open(Console console, List<Path> inputs) throws IOException {
    if (file == null || file.toString().equals("-")) {
      boolean onTerminal = console.terminal() == Console.Terminal.BOTH;
      return Output.to(console.out(), onTerminal && format() == Format.TEXT);
    }
    if (format() == Format.CDM && Files.isDirectory(file)) {
      return Output.toFolder(file);
    }
    Overwriting.checkReport("--output", file, format(), Overwriting.inputsOf(command, inputs));
    return Output.to(file);
  }
}
