package dev.nearmiss.testing;

import static dev.nearmiss.testing.Orbits.EPOCH;
import static dev.nearmiss.testing.Orbits.at;
import static dev.nearmiss.testing.Orbits.window;

import dev.nearmiss.propagation.Trajectory;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.analytical.tle.TLE;

/** Generates the sample OEMs and TLEs under tutorials/data. Its main method writes them again. */
public final class ScreeningSamples {
  /** The seconds from the epoch, and the miss in metres, that the two OEMs are built to have. */
  public static final double TCA = 1830;

  public static final double MISS = 30;

  /** The catalogue's objects that are put in the satellite's way: seconds, degrees and metres. */
  private static final Map<Integer, double[]> PLANTED =
      Map.of(
          90_103, new double[] {20_000, 140, 30},
          90_106, new double[] {47_000, 75, 400},
          90_109, new double[] {71_000, 110, 6000});

  private ScreeningSamples() {}

  /** The text of each sample, by its file's name. */
  public static Map<String, String> all() {
    Trajectory satellite = propagated(Orbits.LOW);
    Orbit crossing = Orbits.crossing(satellite.getState(at(TCA)).getOrbit(), 130, MISS);
    TLE tle = Orbits.tle(90_100, 14.57, 0.0012, 0, 98.2, 30, 40, 50);
    return Map.of(
        "satellite.oem", oem(satellite.withId("2020-100A").withName("SATELLITE")),
        "debris.oem", oem(propagated(crossing).withId("2020-200C").withName("DEBRIS")),
        "satellite.tle", "SATELLITE\n" + lines(tle),
        "catalogue.tle", catalogue(tle));
  }

  private static Trajectory propagated(Orbit orbit) {
    return Trajectory.of(Orbits.numerical(orbit), Orbits.covariance(EPOCH), window(0, 3600));
  }

  private static String oem(Trajectory source) {
    return oem(source, 120, 600);
  }

  /** An OEM with states and covariances at two steps, in seconds. */
  static String oem(Trajectory source, double stateStep, double covarianceStep) {
    var segment = Oems.segment(source, "EME2000", source.getSpan(), stateStep);
    Oems.addCovariances(segment, source, "RTN", source.getSpan(), covarianceStep);
    return shortened(Oems.kvn(segment));
  }

  /** Rounds the long numbers of a message to ten digits. */
  static String shortened(String kvn) {
    return Pattern.compile("(?<= )-?\\d+\\.\\d{10,}(E-?\\d+)?|(?m)^-?\\d+\\.\\d{10,}(E-?\\d+)?")
        .matcher(kvn)
        .replaceAll(n -> String.format(Locale.ROOT, "%.9e", Double.parseDouble(n.group())));
  }

  private static String catalogue(TLE satellite) {
    var random = new Random(7);
    var text = new StringBuilder();
    for (int number = 90_101; number <= 90_110; number++) {
      TLE tle = Orbits.randomLowTle(number, random);
      double[] plan = PLANTED.get(number);
      if (plan != null) {
        Orbit target = Orbits.sgp4(satellite).propagateOrbit(at(plan[0]));
        TLE template = Orbits.tle(number, 15, 0, 0, 0, 0, 0, 0);
        TLE late = ElementSetSamples.fit(Orbits.crossing(target, plan[1], plan[2]), template);
        tle = ElementSetSamples.fit(Orbits.sgp4(late).propagateOrbit(EPOCH), template);
      }
      text.append("DEBRIS ").append(number - 90_100).append('\n').append(lines(tle));
    }
    return text.toString();
  }

  private static String lines(TLE tle) {
    return tle.getLine1() + "\n" + tle.getLine2() + "\n";
  }

  /** Writes the samples. */
  public static void main(String[] arguments) throws IOException {
    for (var sample : all().entrySet()) {
      Files.writeString(Samples.FOLDER.resolve(sample.getKey()), sample.getValue());
    }
  }
}
