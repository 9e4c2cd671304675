package dev.nearmiss.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.files.OrekitData;
import dev.nearmiss.files.TrajectoryReader;
import dev.nearmiss.propagation.Trajectory;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.RealMatrix;
import org.orekit.orbits.Orbit;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeScale;

/** One made-up pass in every format of trajectory, and what the reader makes of a text. */
public final class FormatCases {
  public static final Path FOLDER = Path.of("src/test/resources/cases/formats");
  public static final TimeScale UTC = OrekitData.bundled().getTimeScales().getUTC();
  public static final AbsoluteDate TCA = new AbsoluteDate(2026, 11, 3, 6, 0, 0, UTC);
  public static final TrajectoryReader STRICT = TrajectoryReader.withDefaults();
  public static final TrajectoryReader LENIENT =
      STRICT.withDefaultSigmas(new Vector3D(100, 1000, 100));

  /** What a file gave. */
  public record Read(List<Trajectory> trajectories, List<String> refusals) {
    public Trajectory only() {
      assertEquals(List.of(), refusals);
      assertEquals(1, trajectories.size());
      return trajectories.get(0);
    }

    /** Checks that one refusal, with all of some words, is all that the file gave. */
    public void assertRefused(String... words) {
      assertEquals(
          List.of(0, 1), List.of(trajectories.size(), refusals.size()), refusals.toString());
      for (String word : words) {
        assertTrue(refusals.get(0).contains(word), refusals.get(0));
      }
    }
  }

  private FormatCases() {}

  public static String text(String file) {
    try {
      return Files.readString(FOLDER.resolve(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Read read(TrajectoryReader reader, String name, byte[] bytes) {
    List<String> refusals = new ArrayList<>();
    return new Read(
        reader.read(new ByteArrayInputStream(bytes), name, e -> refusals.add(e.getMessage())),
        refusals);
  }

  public static Read read(String text) {
    return read(LENIENT, "sample", text.getBytes(UTF_8));
  }

  /** Checks that two states agree to so many metres, and their covariances to a share of 1e-6. */
  public static void assertSameState(ObjectState expected, ObjectState actual, double metres) {
    Orbit orbit = expected.getOrbit();
    assertEquals(
        0, orbit.getPosition().distance(actual.getOrbit().getPosition(orbit.getFrame())), metres);
    RealMatrix one = expected.getCovariance().getMatrix();
    RealMatrix other = actual.getCovariance().getMatrix();
    for (int i = 0; i < 6; i++) {
      for (int j = 0; j <= i; j++) {
        assertEquals(
            one.getEntry(i, j),
            other.getEntry(i, j),
            1e-6 * Math.sqrt(one.getEntry(i, i) * one.getEntry(j, j)));
      }
    }
  }
}
