package dev.nearmiss.benchmarks;

import dev.nearmiss.testing.Orbits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.utils.PVCoordinates;

/**
 * Writes ephemerides of the form and size of Starlink's: three days at 60 s, with a covariance at
 * every state, in 2 MB. The Earth's oblateness is the same at every longitude and time, so one
 * integration, turned and delayed, gives every file.
 */
final class ItcFiles {
  private static final int RECORDS = 3 * 1440 + 1;
  private static final int SPARE = 1440;

  private final List<PVCoordinates> states = new ArrayList<>();
  private final List<String> dates = new ArrayList<>();
  private final List<String> covariances = new ArrayList<>();
  private final Random random = new Random(2);

  /** Takes the inclination in degrees. */
  ItcFiles(double inclination) {
    var propagator = Orbits.numerical(Orbits.orbit(6.928e6, 0.0002, inclination, 0, 0, 0));
    propagator.setStepHandler(60, state -> states.add(state.getPVCoordinates()));
    propagator.propagate(Orbits.at(60.0 * (RECORDS + SPARE)));
    for (int k = 0; k < RECORDS; k++) {
      dates.add(
          String.format(Locale.ROOT, "2026%03d%02d%02d00.000", 60 + k / 1440, k / 60 % 24, k % 60));
      covariances.add(covariance(k / 1440.0));
    }
  }

  /** In km and s. The in-track error grows from 1 m to 1 km, and moves with the radial velocity. */
  private static String covariance(double days) {
    double along = 1e-3 + 0.11 * days * days;
    double radial = 7e-4 + 0.01 * days;
    double[] sigmas = {radial, along, 1e-3 + 2e-3 * days, 1.1e-3 * along, 1.1e-3 * radial, 2e-6};
    var text = new StringBuilder();
    int count = 0;
    for (int i = 0; i < 6; i++) {
      for (int j = 0; j <= i; j++) {
        double correlation = i == j ? 1 : i + j == 4 ? -0.95 : 0.003 * Math.sin(i + 7 * j + days);
        text.append(String.format(Locale.ROOT, "%.10e", correlation * sigmas[i] * sigmas[j]));
        text.append(++count % 7 == 0 ? '\n' : ' ');
      }
    }
    return text.toString();
  }

  Path write(Path folder, int number) throws IOException {
    double node = 2 * Math.PI * random.nextDouble();
    var turn = new Rotation(Vector3D.PLUS_K, node, RotationConvention.VECTOR_OPERATOR);
    int delay = random.nextInt(SPARE);
    var text =
        new StringBuilder(
            """
            created:2026-03-01 00:00:00 UTC
            ephemeris_start:2026-03-01 00:00:00 UTC ephemeris_stop:2026-03-04 00:00:00 UTC step_size:60
            ephemeris_source:blend
            UVW
            """);
    for (int k = 0; k < RECORDS; k++) {
      text.append(dates.get(k));
      append(text, turn.applyTo(states.get(k + delay).getPosition()));
      append(text, turn.applyTo(states.get(k + delay).getVelocity()));
      text.append('\n').append(covariances.get(k));
    }
    String name = "MEME_" + number + "_SAT-" + number + "_0600000_Operational_0_UNCLASSIFIED.txt";
    return Files.writeString(Files.createDirectories(folder).resolve(name), text);
  }

  /** Kilometres to ten decimals; a formatter would take minutes over all the files. */
  private static void append(StringBuilder text, Vector3D metres) {
    for (double value : metres.toArray()) {
      long units = Math.round(Math.abs(value) * 1e7);
      text.append(value < 0 ? " -" : " ").append(units / 10_000_000_000L).append('.');
      text.append(Long.toString(10_000_000_000L + units % 10_000_000_000L), 1, 11);
    }
  }
}
