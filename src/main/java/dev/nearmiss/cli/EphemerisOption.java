package dev.nearmiss.cli;

import dev.nearmiss.avoidance.Avoidance;
import dev.nearmiss.avoidance.Plan;
import dev.nearmiss.avoidance.Target;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.report.EphemerisWriter;
import dev.nearmiss.report.internal.content.AvoidCommand;
import dev.nearmiss.report.internal.content.Proposal;
import dev.nearmiss.report.internal.content.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.orekit.data.DataContext;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The option that writes the primary's ephemeris with the burn. */
final class EphemerisOption {
  private static final String NAME = "--write-ephemeris";

  @Option(
      names = NAME,
      paramLabel = "FILE",
      description = "With --primary: write its OEM with the guaranteed burn, to screen or send on.")
  private @Nullable Path file;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  boolean isGiven() {
    return file != null;
  }

  /** Refuses at the start what could not be written at the end, or would replace another file. */
  void check(boolean hasPrimary, List<Path> others) throws IOException {
    if (file == null) {
      return;
    }
    if (!hasPrimary) {
      throw new UsageException(NAME + " needs --primary, the ephemeris to add the burn to");
    }
    Path whole = file.toAbsolutePath().normalize();
    for (Path other : others) {
      boolean both = Files.isRegularFile(file) && Files.exists(other);
      if (both ? Files.isSameFile(file, other) : whole.equals(other.toAbsolutePath().normalize())) {
        throw new UsageException(NAME + ": " + file + " is also an input or the output");
      }
    }
    Overwriting.checkEphemeris(NAME, file, Overwriting.inputsOf(command, others));
    Path folder = whole.getParent();
    if (file.toString().equals("-") || Files.isDirectory(file)) {
      throw new UsageException(NAME + " must name a file, but is " + file);
    }
    if (folder != null && !Files.isDirectory(folder)) {
      throw new UsageException(NAME + ": cannot write " + file + ": no such folder");
    }
  }

  /** Writes the guaranteed plan, unless only the other reaches its target; says which it was. */
  String write(Avoidance avoidance, Trajectory primary, DataContext context) throws IOException {
    Plan clear = avoidance.getPlan(Target.CLEAR);
    Plan pc = avoidance.getPlan(Target.PC);
    Plan plan = !clear.isReached() && pc.isReached() && pc.getSize() > 0 ? pc : clear;
    String what =
        plan.getBurn()
                .map(burn -> "the " + Proposal.label(plan.getTarget()) + "'s burn of " + burn)
                .orElse("no burn")
            + (plan.isReached() ? "" : ", which does NOT reach the target");
    try (Output output = Output.to(Objects.requireNonNull(file))) {
      EphemerisWriter.withDefaults()
          .withDataContext(context)
          .withFormat(EphemerisWriter.Format.of(file))
          .withComments(List.of("With " + what + "."))
          .write(
              plan.getBurn().map(burn -> burn.applyTo(primary)).orElse(primary), output.writer());
      output.commit();
    }
    return file + " holds the ephemeris with " + what + ".";
  }

  /** The command that screens what was written, with the largest radius that the events had. */
  List<String> rescreening(Avoidance avoidance) {
    double radius =
        avoidance.getBefore().stream()
            .flatMap(update -> update.getAssessment().getReadings().stream())
            .mapToDouble(reading -> reading.getReading().getHardBodyRadius())
            .max()
            .orElseThrow();
    List<String> arguments = List.of("" + file, "SECONDARIES", "--hbr", Words.digits(radius, 6));
    return new AvoidCommand(arguments, List.of()).words(List.of()).subList(0, 2 + arguments.size());
  }
}
