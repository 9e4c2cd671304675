package dev.nearmiss.testing;

import static dev.nearmiss.testing.Orbits.EME2000;
import static dev.nearmiss.testing.Orbits.UTC;
import static dev.nearmiss.testing.Orbits.at;
import static dev.nearmiss.testing.Orbits.window;

import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.propagation.Trajectory;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.orekit.frames.LOFType;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.StateCovariance;
import org.orekit.propagation.analytical.tle.TLE;

/**
 * Generates predictions whose errors are known, and the samples of them under tutorials/data. Its
 * main method writes those again.
 */
public final class AccuracySamples {
  /** The sample ephemerides' errors are this many times what their covariances state. */
  public static final double FACTOR = 2.5;

  /** The sample history's object with one set that is 40 km off. */
  public static final int MISTAKEN = 90_104;

  private static final double HOUR = 3600;

  private AccuracySamples() {}

  /** The true orbit, with standard deviations that play no part. */
  public static Trajectory truth(double seconds) {
    return named(
        Trajectory.of(Orbits.keplerian(Orbits.LOW), EME2000, Orbits.SIGMAS, window(0, seconds)));
  }

  /**
   * Hourly predictions of the true orbit. Each starts from an error of its own, which is drawn from
   * its covariance and multiplied by a factor.
   */
  public static List<Trajectory> predictions(
      int count, double hours, double factor, Random random) {
    List<Trajectory> predictions = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Orbit truth = Orbits.LOW.shiftedBy(i * HOUR);
      StateCovariance stated = Orbits.covariance(at(i * HOUR));
      var real =
          new StateCovariance(
              stated.getMatrix().scalarMultiply(factor * factor),
              stated.getDate(),
              LOFType.QSW_INERTIAL);
      Orbit estimate = ElementSetSamples.drawn(ObjectState.of(truth, real), random);
      var span = window(i * HOUR, (i + hours) * HOUR);
      predictions.add(named(Trajectory.of(Orbits.keplerian(estimate), stated, span)));
    }
    return predictions;
  }

  private static Trajectory named(Trajectory trajectory) {
    return trajectory.withId("2020-100A").withName("SATELLITE");
  }

  /** The text of each sample, by its file's name. */
  public static Map<String, String> all() {
    Map<String, String> screened = ScreeningSamples.all();
    Trajectory truth = truth(12 * HOUR);
    return Map.of(
        "history.tle",
        history((screened.get("satellite.tle") + screened.get("catalogue.tle")).lines().toList()),
        "predictions.oem",
        predictions(10, 3, FACTOR, new Random(1)).stream()
            .map(one -> ScreeningSamples.oem(one, 300, 1800))
            .collect(Collectors.joining()),
        "definitive.oem",
        ScreeningSamples.shortened(Oems.kvn(Oems.segment(truth, "EME2000", truth.getSpan(), 300))));
  }

  /** A week of daily sets before each of the given ones, and those too. */
  private static String history(List<String> lines) {
    var random = new Random(3);
    var text = new StringBuilder();
    for (int i = 0; i < lines.size(); i += 3) {
      var newest = new TLE(lines.get(i + 1), lines.get(i + 2), UTC);
      List<TLE> sets = ElementSetSamples.history(newest, 7, 300, random);
      if (newest.getSatelliteNumber() == MISTAKEN) {
        sets.set(0, ElementSetSamples.ahead(sets.get(0), 40_000));
      }
      sets.add(newest);
      for (TLE set : sets) {
        text.append(ElementSetSamples.lines(lines.get(i), set));
      }
    }
    return text.toString();
  }

  /** Writes the samples. */
  public static void main(String[] arguments) throws IOException {
    for (var sample : all().entrySet()) {
      Files.writeString(Samples.FOLDER.resolve(sample.getKey()), sample.getValue());
    }
  }
}
