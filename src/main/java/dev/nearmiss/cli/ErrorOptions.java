package dev.nearmiss.cli;

import static dev.nearmiss.cli.UsageException.blaming;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.TrajectoryReader;
import dev.nearmiss.internal.Units;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.orekit.data.DataContext;
import picocli.CommandLine.Option;

/** The options on the errors of sources that state no covariance. */
final class ErrorOptions {
  @Option(
      names = "--history",
      paramLabel = "PATH",
      description =
          "A file or folder of earlier element sets, from which each object's own errors are"
              + " fitted. Repeat it for several.")
  private List<Path> history = new ArrayList<>();

  @Option(
      names = "--sigma",
      paramLabel = "R,T,N",
      description =
          "Radial, in-track and cross-track standard deviations, in metres, to assume for each"
              + " object that has no covariance (default: for element sets, their measured errors).")
  private @Nullable String sigma;

  /**
   * A reader with these options, for which the history is read now.
   *
   * @param refusals what receives the faults of the history, whose other sets still serve
   */
  TrajectoryReader reader(DataContext context, Consumer<NearmissException> refusals) {
    TrajectoryReader plain = TrajectoryReader.withDefaults().withDataContext(context);
    String text = sigma;
    TrajectoryReader reader =
        text == null
            ? plain
            : blaming(
                "--sigma",
                () -> plain.withDefaultSigmas(new Vector3D(Units.LENGTH.parseThree(text))));
    return history.isEmpty() ? reader : reader.withHistory(plain.readHistory(history, refusals));
  }
}
