package dev.nearmiss.report;

import static dev.nearmiss.testing.Orbits.EPOCH;
import static dev.nearmiss.testing.Orbits.LOW;
import static dev.nearmiss.testing.Orbits.at;
import static dev.nearmiss.testing.Orbits.window;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.files.TrajectoryReader;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.testing.Oems;
import dev.nearmiss.testing.Orbits;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.orekit.forces.maneuvers.ImpulseManeuver;
import org.orekit.propagation.events.DateDetector;

class EphemerisWriterTest {
  @TempDir Path folder;

  /** Against Orekit's propagation, which the first table was made from. */
  @Test
  void anUnmarkedBurnsAllowanceStaysNearIt() throws IOException {
    var propagator = Orbits.numerical(LOW);
    propagator.addEventDetector(
        new ImpulseManeuver(new DateDetector(at(2050)), new Vector3D(1.5, 0, 0), 300));
    var truth = Trajectory.of(propagator, Orbits.covariance(EPOCH), window(0, 3600));
    var table = Trajectory.of(Oems.message(Oems.full(truth, window(0, 3600), 120)));
    Path file = folder.resolve("written.oem");
    try (Writer out = Files.newBufferedWriter(file)) {
      EphemerisWriter.withDefaults().write(table, out);
    }
    Trajectory read = TrajectoryReader.withDefaults().read(file).get(0);
    for (double time = 5; time < 3600; time += 17) {
      ObjectState state = read.getState(at(time));
      double allowance = state.getAllowance().getMetres();
      double error =
          state
              .getOrbit()
              .getPosition()
              .distance(truth.getState(at(time)).getOrbit().getPosition());
      assertTrue(error <= allowance, time + " s: " + error + " m beyond " + allowance);
      assertTrue(allowance < 1 || Math.abs(time - 2100) < 200, time + " s: " + allowance);
    }
    assertTrue(
        read.getState(at(2100)).getAllowance().getMetres()
            >= table.getState(at(2100)).getAllowance().getMetres());
  }
}
