import dev.nearmiss.encounter.RelativeState;
import dev.nearmiss.inference.EncounterPlane;
import dev.nearmiss.inference.Likelihood;
import dev.nearmiss.inference.Method;
import dev.nearmiss.study.Calibration;
import dev.nearmiss.study.Simulation;
import dev.nearmiss.study.Tail;
import dev.nearmiss.study.Truth;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.MatrixUtils;

/**
 * Simulates the four tables of error rates in Elkantassi and Davison's paper, and prints each of
 * their cells beside ours. The argument "full" takes a million samples a row in place of 4,000.
 */
public final class PaperTables {
  private static final Map<String, Method> PIVOTS =
      Map.of("w", Method.WALD, "r", Method.ROOT, "r*", Method.MODIFIED_ROOT);

  /** One published error rate. The setting is the study, its scale and its tau. */
  private record Cell(
      List<String> setting,
      String pivot,
      Tail tail,
      double level,
      double rate,
      long samples,
      boolean reproducible) {
    static Cell of(String line) {
      String[] cells = line.split(",");
      return new Cell(
          List.of(cells).subList(0, 3),
          cells[3],
          Tail.valueOf(cells[4].toUpperCase(Locale.ROOT)),
          Double.parseDouble(cells[5]) / 100,
          Double.parseDouble(cells[6]) / 100,
          Long.parseLong(cells[7]),
          cells[8].equals("yes"));
    }

    /** How far our rate is from this one, in standard errors of the difference. */
    double errorsFrom(double ours, long ourSamples) {
      double both = (rate * samples + ours * ourSamples) / (samples + ourSamples);
      // With only a handful of errors expected, one more or less must not count as many.
      double counted = Math.max(both, 1.0 / Math.min(samples, ourSamples));
      return Math.abs(ours - rate)
          / Math.sqrt(counted * (1 - counted) * (1.0 / samples + 1.0 / ourSamples));
    }
  }

  public static void main(String[] args) throws IOException {
    long samples = List.of(args).contains("full") ? 1_000_000 : 4_000;
    Map<List<String>, List<Cell>> rows =
        Files.readAllLines(Path.of("tutorials/paper-error-rates.csv")).stream()
            .skip(1)
            .map(Cell::of)
            .collect(Collectors.groupingBy(Cell::setting, LinkedHashMap::new, Collectors.toList()));
    System.out.println(
        "Error rates in percent, as level: paper/ours. ? marks a cell known not to reproduce.");
    int reproducible = 0;
    int beyond = 0;
    double worst = 0;
    for (var row : rows.entrySet()) {
      Calibration calibration =
          Simulation.withDefaults()
              .withSamples(samples)
              .withLevels(row.getValue().stream().mapToDouble(Cell::level).toArray())
              .calibrate(Truth.observed(likelihood(row.getKey())));
      System.out.printf(
          "%nCase %s, scale %s%s",
          row.getKey().get(0),
          row.getKey().get(1),
          row.getKey().get(2).isEmpty() ? "" : ", tau " + row.getKey().get(2));
      String line = "";
      for (Cell cell : row.getValue()) {
        if (!line.equals(cell.pivot + " " + cell.tail)) {
          line = cell.pivot + " " + cell.tail;
          System.out.printf("%n  %-9s", line);
        }
        double ours =
            calibration.getErrorRate(PIVOTS.get(cell.pivot), cell.tail, cell.level).getValue();
        System.out.printf(
            " %6.3f: %7.4f/%7.4f%s",
            100 * cell.level, 100 * cell.rate, 100 * ours, cell.reproducible ? " " : "?");
        if (cell.reproducible) {
          double errors = cell.errorsFrom(ours, calibration.getSamples());
          reproducible++;
          beyond += errors > 4 ? 1 : 0;
          worst = Math.max(worst, errors);
        }
      }
      System.out.println();
    }
    System.out.printf(
        "%nReproducible cells: %d; beyond four standard errors: %d; the furthest: %.1f%n",
        reproducible, beyond, worst);
  }

  private static Likelihood likelihood(List<String> setting) {
    double scale = Double.parseDouble(setting.get(1));
    return switch (setting.get(0)) {
      case "A" -> straight(new Vector3D(-100e3, -20e3, 0), new Vector3D(10e3, 6e3, 1e3), setting);
      case "B" ->
          straight(
              new Vector3D(-258.909, -635.813, 126.229), new Vector3D(10580, -3733, 3126), setting);
      case "C-variance" -> EncounterPlane.of(11.84, -1.36, 25.1, 11.61).withScaledCovariance(scale);
      default -> EncounterPlane.of(scale * 11.84, scale * -1.36, 25.1, 11.61);
    };
  }

  /** The velocity's variance is the scale, in km²/s², and the position's is tau times that. */
  private static Likelihood straight(Vector3D position, Vector3D velocity, List<String> setting) {
    double v = 1e6 * Double.parseDouble(setting.get(1));
    double p = v * Double.parseDouble(setting.get(2));
    return RelativeState.likelihood(
        position, velocity, MatrixUtils.createRealDiagonalMatrix(new double[] {p, p, p, v, v, v}));
  }
}
