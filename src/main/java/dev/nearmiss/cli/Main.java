package dev.nearmiss.cli;

import dev.nearmiss.errors.NearmissException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The {@code nearmiss} command. */
@Command(
    name = "nearmiss",
    description =
        "Assesses satellite conjunctions: the collision probability, Pc, and a test of the miss distance.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    scope = ScopeType.INHERIT,
    footerHeading = "%nExit status:%n",
    footer = {
      "  0 all assessed; 1 some input refused, the rest assessed; 2 wrong usage;",
      "  3 --fail-on met, or no burn reaches a target; 4 the run could not finish"
    })
public final class Main {
  private Main() {}

  /** The version in the jar's manifest. */
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"nearmiss " + (version == null ? "(unpackaged)" : version)};
    }
  }

  /** Runs the command, and exits with its status. */
  public static void main(String[] arguments) {
    // Orekit's and picocli's own messages follow the default locale.
    Locale.setDefault(Locale.US);
    System.exit(run(Console.ofProcess(), arguments));
  }

  static int run(Console console, String... arguments) {
    CommandLine command =
        withSubcommands(console, arguments)
            .setExpandAtFiles(false)
            .setOut(new PrintWriter(console.out(), true, StandardCharsets.UTF_8))
            .setErr(new PrintWriter(console.err(), true, StandardCharsets.UTF_8))
            .setParameterExceptionHandler((fault, given) -> misused(fault, console))
            .setExecutionExceptionHandler((fault, failed, parsed) -> failed(fault, console));
    Converters.register(command);
    command.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, OptionHelp::list);
    command.setHelpSectionMap(command.getHelpSectionMap());
    try {
      return command.execute(arguments);
    } catch (OutOfMemoryError e) {
      console.complain("out of memory; allow more with, say, JAVA_OPTS=-Xmx2g");
      return Exit.ABORTED;
    }
  }

  /** Picocli takes time to inspect a command's options, so a named command is added alone. */
  private static CommandLine withSubcommands(Console console, String... arguments) {
    List<Object> all =
        List.of(
            new AccuracyCommand(console),
            new TriageCommand(console),
            new AssessCommand(console),
            new AvoidanceCommand(console),
            new CalibrateCommand(console),
            new ScreenCommand(console));
    String first = arguments.length == 0 ? "" : arguments[0];
    List<Object> named =
        all.stream()
            .filter(one -> one.getClass().getAnnotation(Command.class).name().equals(first))
            .toList();
    var command = new CommandLine(new Main());
    (named.isEmpty() ? all : named).forEach(command::addSubcommand);
    return command;
  }

  private static int misused(ParameterException fault, Console console) {
    console.complain(String.valueOf(fault.getMessage()));
    CommandLine command = fault.getCommandLine();
    if (command.getParent() == null) {
      command.usage(command.getErr());
    } else {
      console.err().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    }
    return Exit.USAGE;
  }

  private static int failed(Exception fault, Console console) {
    String message = Console.describe(fault);
    if (fault instanceof UsageException || fault instanceof NearmissException) {
      console.complain(message);
      return fault instanceof UsageException ? Exit.USAGE : Exit.REFUSED;
    }
    if (fault instanceof IOException && message.toLowerCase(Locale.ROOT).contains("pipe")) {
      return Exit.CLOSED_PIPE;
    }
    console.complain(
        fault instanceof IOException
            ? "cannot write the results: " + message
            : "internal error: " + fault);
    return Exit.ABORTED;
  }
}
