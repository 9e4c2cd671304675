package dev.nearmiss.files;

import static dev.nearmiss.testing.Orbits.window;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.testing.Oems;
import dev.nearmiss.testing.Orbits;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.orekit.propagation.analytical.tle.TLE;

/** One orbit and two TLEs as Orekit writes them, and what the reader makes of a text. */
final class TrajectorySamples {
  static final Trajectory TRUTH =
      Trajectory.of(Orbits.numerical(Orbits.LOW), Orbits.covariance(Orbits.EPOCH), window(0, 600))
          .withId("2020-001A")
          .withName("SAT");
  static final String KVN = Oems.kvn(Oems.full(TRUTH, window(0, 300), 60));
  static final String XML = Oems.xml(Oems.full(TRUTH, window(0, 300), 60));
  static final TLE FIRST = Orbits.tle(90001, 14.6, 0.001, 1e-4, 98, 10, 20, 30);
  static final TLE SECOND = Orbits.tle(123_456, 2.006, 0.7, -1e-5, 63, 270, 20, 30);
  static final String TLES = entry("ONE", FIRST) + entry("TWO", SECOND);
  static final TrajectoryReader READER =
      TrajectoryReader.withDefaults().withDefaultSigmas(Orbits.SIGMAS);

  record Result(List<Trajectory> trajectories, List<String> refusals) {}

  private TrajectorySamples() {}

  static String entry(String name, TLE tle) {
    return name + "\n" + tle.getLine1() + "\n" + tle.getLine2() + "\n";
  }

  static Result read(String text) {
    return read(READER, text.getBytes(StandardCharsets.UTF_8));
  }

  static Result read(TrajectoryReader reader, byte[] bytes) {
    List<NearmissException> refusals = new ArrayList<>();
    var trajectories = reader.read(new ByteArrayInputStream(bytes), "sample", refusals::add);
    return new Result(trajectories, refusals.stream().map(Exception::getMessage).toList());
  }
}
