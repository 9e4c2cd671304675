package dev.nearmiss.cli;

import dev.nearmiss.avoidance.Avoidance;
import dev.nearmiss.avoidance.Burn;
import dev.nearmiss.avoidance.Plan;
import dev.nearmiss.avoidance.Target;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.events.Notice;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.propagation.internal.tables.FrameNames;
import dev.nearmiss.report.EphemerisWriter;
import dev.nearmiss.report.internal.content.AvoidCommand;
import dev.nearmiss.report.internal.content.PlanView;
import dev.nearmiss.report.internal.content.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.orekit.data.DataContext;
import org.orekit.frames.Frame;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that write the satellite's ephemeris with a plan's burns. */
final class EphemerisOption {
  private static final String NAME = "--write-ephemeris";

  /** The values of {@code --plan}. */
  enum Choice {
    PC,
    CLEAR,
    GIVEN
  }

  @Option(
      names = NAME,
      paramLabel = "FILE",
      description =
          "With --primary or --fleet: write your ephemeris with the burns, as an OEM, or as an OCM if the name ends in .ocm.")
  private @Nullable Path file;

  @Option(
      names = "--plan",
      paramLabel = "PLAN",
      description =
          "The plan to write: pc, clear or given (default: the --burn if there is one, else clear, unless only pc is reached).")
  private @Nullable Choice choice;

  @Option(
      names = "--ephemeris-frame",
      paramLabel = "FRAME",
      description = "The frame to write it in, such as EME2000 (default: that of your ephemeris).")
  private @Nullable String frame;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  /**
   * Checks the options before any planning, so that a long run does not end with a file that cannot
   * be written or that would replace an input.
   */
  void check(boolean hasPrimary, boolean hasBurns, List<Path> others, DataContext context)
      throws IOException {
    if (choice == Choice.GIVEN && !hasBurns) {
      throw new UsageException("--plan given needs --burn");
    }
    if (file == null) {
      if (frame != null) {
        throw new UsageException("--ephemeris-frame needs " + NAME);
      }
      return;
    }
    if (!hasPrimary) {
      throw new UsageException(
          NAME + " needs --primary or --fleet, for the ephemeris to add the burns to");
    }
    writer(file, context);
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

  private EphemerisWriter writer(Path path, DataContext context) {
    EphemerisWriter writer =
        EphemerisWriter.withDefaults()
            .withDataContext(context)
            .withFormat(EphemerisWriter.Format.of(path));
    if (frame == null) {
      return writer;
    }
    Frame named = FrameNames.frame(frame.strip().toUpperCase(Locale.ROOT), context);
    if (named == null) {
      throw new UsageException(
          "--ephemeris-frame: " + frame + " is no known frame; " + FrameNames.ADVICE);
    }
    return UsageException.blaming("--ephemeris-frame", () -> writer.withFrame(named));
  }

  /** Writes the chosen plan, if a file was named, and tells the report which it was. */
  void write(PlanReport report, DataContext context) throws IOException {
    if (file == null || report.count() == 0) {
      return;
    }
    try {
      if (report.writable().size() != 1) {
        throw new NearmissException(
            "an ephemeris holds one satellite, so choose one with --satellite");
      }
      write(file, report.writable().get(0).avoidance(), report, context);
    } catch (NearmissException e) {
      report.refuse(new NearmissException(file + " was not written: " + e.getMessage(), e));
    }
  }

  private void write(Path path, Avoidance avoidance, PlanReport report, DataContext context)
      throws IOException {
    Plan plan = chosen(avoidance);
    Trajectory trajectory =
        plan.getTrajectory()
            .orElseThrow(
                () ->
                    new NearmissException(
                        "no single ephemeris of the satellite covers all its events"));
    List<Burn> burns = plan.getBurns();
    String what =
        (burns.isEmpty()
                ? "no burn"
                : "the "
                    + PlanView.label(plan)
                    + "'s "
                    + (burns.size() == 1 ? "burn of " + burns.get(0) : burns.size() + " burns"))
            + (plan.isReached() ? "" : ", which does NOT reach the target");
    try (Output output = Output.to(path)) {
      writer(path, context)
          .withComments(List.of("With " + what + "."))
          .write(trajectory, output.writer());
      output.commit();
    }
    report.keep(Notice.of(Notice.Kind.REMARK, path + " holds the ephemeris with " + what + "."));
    if (!burns.isEmpty()
        && burns.get(burns.size() - 1).getEnd().isAfter(trajectory.getSpan().getEndDate())) {
      report.keep(
          Notice.of(
              Notice.Kind.REMARK,
              path + " ends before the last burn, as your own ephemeris does."));
    }
    if (!avoidance.getBefore().isEmpty()) {
      report.suggest(rescreening(avoidance));
    }
  }

  private Plan chosen(Avoidance avoidance) {
    Plan clear = avoidance.getPlan(Target.CLEAR);
    Plan pc = avoidance.getPlan(Target.PC);
    if (choice == Choice.PC || choice == Choice.CLEAR) {
      return choice == Choice.PC ? pc : clear;
    }
    return avoidance
        .getGivenPlan()
        .orElse(!clear.isReached() && pc.isReached() && pc.getSize() > 0 ? pc : clear);
  }

  /** The command that screens what was written, with the largest radius that the events had. */
  private List<String> rescreening(Avoidance avoidance) {
    double radius =
        avoidance.getBefore().stream()
            .flatMap(update -> update.getAssessment().getReadings().stream())
            .mapToDouble(reading -> reading.getReading().getHardBodyRadius())
            .max()
            .orElseThrow();
    return AvoidCommand.quoted(
        List.of("nearmiss", "screen", "" + file, "SECONDARIES", "--hbr", Words.digits(radius, 6)));
  }
}
