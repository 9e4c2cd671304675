package dev.nearmiss.files;

import static dev.nearmiss.testing.FormatCases.LENIENT;
import static dev.nearmiss.testing.FormatCases.read;
import static dev.nearmiss.testing.Orbits.LOW;
import static dev.nearmiss.testing.Orbits.at;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.testing.FormatCases;
import dev.nearmiss.testing.Orbits;
import dev.nearmiss.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.frames.Frame;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.IERSConventions;

/** SP3 and CPF files, which give positions only. */
class PreciseOrbitsTest {
  private static final Frame ITRF =
      OrekitData.bundled().getFrames().getITRF(IERSConventions.IERS_2010, true);

  private static Trajectory flown(double burn) {
    return Trajectory.of(
        Orbits.burning(LOW, at(burn), 0, new Vector3D(0.1, 0.5, 0.2)),
        Orbits.EME2000,
        Orbits.SIGMAS,
        Orbits.window(-100, 1900));
  }

  private static Vector3D fixed(Trajectory trajectory, double time) {
    return trajectory.getState(at(time)).getOrbit().getPosition(ITRF);
  }

  /** Sixteen epochs in GPS time, which is 18 s ahead of UTC. */
  private static String sp3(Trajectory truth) {
    var text = new StringBuilder("#dP2026  3  1  0  0  0.00000000      16 ORBIT IGS20 FIT TEST\n");
    text.append("## 2408      0.00000000   120.00000000 61100 0.0000000000000\n")
        .append(
            "+    1   L01\n++         5\n%c L  cc GPS ccc cccc\n%f  1.2500000  1.025000000  0.0\n%i    0\n")
        .append("/* made up\n".repeat(4));
    for (int i = 0; i < 16; i++) {
      Vector3D km = fixed(truth, 120 * i - 18).scalarMultiply(1e-3);
      text.append(
          String.format(
              Locale.ROOT,
              "*  2026  3  1  0 %2d  0.00000000\nPL01%14.6f%14.6f%14.6f 999999.999999\n",
              2 * i,
              km.getX(),
              km.getY(),
              km.getZ()));
    }
    return text + "EOF\n";
  }

  private static String cpf(Trajectory truth) {
    var text = new StringBuilder("H1 CPF 2 TST 2026 3 1 0 60 1 sample\n");
    text.append("H2 2600101 1234 90001 2026 3 1 0 0 0 2026 3 1 0 30 0 120 1 1 0 0 0 1\nH9\n00\n");
    for (int i = 0; i < 16; i++) {
      Vector3D m = fixed(truth, 120 * i);
      text.append(
          String.format(
              Locale.ROOT,
              "10 0 61100 %.6f 0 %.3f %.3f %.3f\n",
              120.0 * i,
              m.getX(),
              m.getY(),
              m.getZ()));
    }
    return text + "99\n";
  }

  /**
   * Against Orekit's propagation, with a burn outside, in the first step, at a state and in a step.
   */
  @ParameterizedTest
  @ValueSource(doubles = {1890, 10, 100, 600, 930, 1790})
  void theAllowanceCoversTheErrorBetweenPositions(double burn) {
    Trajectory truth = flown(burn);
    for (Trajectory table : read(sp3(truth) + cpf(truth)).trajectories()) {
      for (double time = 1; time < 1780; time += 13) {
        double allowance = table.getState(at(time)).getAllowance().getMetres();
        double error = fixed(table, time).distance(fixed(truth, time));
        assertTrue(error <= allowance, time + " s: " + error + " m, beyond " + allowance);
        assertTrue(allowance < 5 || Math.abs(time - burn) < 400, time + " s: " + allowance + " m");
      }
    }
  }

  @Test
  void namesTheObjectAndRefusesDamage() {
    String sp3 = sp3(flown(1890));
    String cpf = cpf(flown(1890));
    assertEquals(
        List.of("L01", "90001"),
        read(sp3 + cpf).trajectories().stream().map(each -> each.getId().orElseThrow()).toList());
    assertEquals(
        40,
        read(cpf.replace("H9", "H3 1 1 1 10 2 2 40 3 3\nH9"))
            .only()
            .getState(at(900))
            .getAllowance()
            .getMetres(Allowance.Cause.STATED));
    read(sp3.replace("EOF\n", "")).assertRefused("the SP3 file is cut off");
    read(sp3.replace("      16 ", "      17 ")).assertRefused("the SP3 file cannot be read");
    read(cpf.replace("99\n", "")).assertRefused("the CPF file is cut off");
    read(cpf.replace("10 0 61100 120", "10 1 61100 120")).assertRefused("line 6", "direction flag");
    read(cpf.replace(" 1 1 0 0 0 1", " 1 1 2 0 0 1")).assertRefused("frame 0");
    read(FormatCases.STRICT, "a.sp3", sp3.getBytes(UTF_8)).assertRefused("has no covariance");
  }

  /** Every second position is left out, and then serves as the truth. */
  @Test
  void interpolatesARealPrediction() throws IOException {
    Path file = Shared.path("history/jason3.cpf.gz");
    Trajectory whole = LENIENT.read(file).get(0);
    assertEquals(Optional.of("41240"), whole.getId());
    String text;
    try (var input = new GZIPInputStream(Files.newInputStream(file))) {
      text = new String(input.readAllBytes(), UTF_8);
    }
    Trajectory half = read(text.replaceAll("(?m)^(10 .*\n)10 .*\n", "$1")).only();
    double[] errors = new double[900];
    double[] allowances = new double[900];
    for (int i = 0; i < 900; i++) {
      AbsoluteDate date = whole.getSpan().getStartDate().shiftedBy(240 + 480 * i);
      ObjectState state = half.getState(date);
      errors[i] =
          state.getOrbit().getPosition().distance(whole.getState(date).getOrbit().getPosition());
      allowances[i] = whole.getState(date.shiftedBy(-120)).getAllowance().getMetres();
      assertTrue(errors[i] < state.getAllowance().getMetres());
    }
    System.out.printf(
        Locale.ROOT,
        "Jason-3 at 480 s: median error %.2f m, worst %.2f m; median allowance at 240 s %.2f m%n",
        StatUtils.percentile(errors, 50),
        StatUtils.max(errors),
        StatUtils.percentile(allowances, 50));
  }

  @Test
  void readsARealDayOfNavigationSatellites() {
    List<Trajectory> all = LENIENT.read(Shared.path("history/gnss-2026-04-23.sp3.gz"));
    assertEquals(83, all.size());
    var start = new AbsoluteDate(2026, 4, 22, 23, 59, 42, Orbits.UTC);
    assertEquals(
        0,
        all.get(0)
            .getState(start)
            .getOrbit()
            .getPosition(ITRF)
            .distance(new Vector3D(-15262914.055, 21681084.919, -203010.224)),
        0.01);
    for (Trajectory each : all) {
      assertTrue(
          each.getState(start.shiftedBy(40_000))
                  .getAllowance()
                  .getMetres(Allowance.Cause.INTERPOLATION)
              < 0.1);
    }
  }
}
