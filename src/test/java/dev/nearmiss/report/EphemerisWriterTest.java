package dev.nearmiss.report;

import static dev.nearmiss.testing.Close.assertRefused;
import static dev.nearmiss.testing.Orbits.EPOCH;
import static dev.nearmiss.testing.Orbits.LOW;
import static dev.nearmiss.testing.Orbits.at;
import static dev.nearmiss.testing.Orbits.window;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.files.OrekitData;
import dev.nearmiss.files.TrajectoryReader;
import dev.nearmiss.propagation.Manoeuvre;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.testing.FormatCases;
import dev.nearmiss.testing.Oems;
import dev.nearmiss.testing.Orbits;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.orekit.attitudes.FrameAlignedProvider;
import org.orekit.data.DataContext;
import org.orekit.data.DataSource;
import org.orekit.files.ccsds.ndm.ParserBuilder;
import org.orekit.files.ccsds.ndm.odm.ocm.Ocm;
import org.orekit.files.ccsds.ndm.odm.ocm.OrbitManeuver;
import org.orekit.files.ccsds.ndm.odm.oem.Oem;
import org.orekit.files.ccsds.ndm.odm.oem.OemSegment;
import org.orekit.forces.maneuvers.ImpulseManeuver;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.Propagator;
import org.orekit.propagation.events.DateDetector;
import org.orekit.utils.IERSConventions;

class EphemerisWriterTest {
  private static final Vector3D DELTA_V = new Vector3D(0.5, 5, -1);
  private static final DataContext DATA = OrekitData.bundled();
  private static final EphemerisWriter OEM = EphemerisWriter.withDefaults();
  private static final EphemerisWriter OCM = OEM.withFormat(EphemerisWriter.Format.OCM);

  @TempDir Path folder;

  private static String written(EphemerisWriter writer, Trajectory trajectory) throws IOException {
    var text = new StringWriter();
    writer.write(trajectory, text);
    return text.toString();
  }

  /** An impulse at 300 s, and a burn of 200 s from 700 s on. */
  private static Trajectory burning() {
    var propagator = Orbits.burning(LOW, at(700), 200, DELTA_V.scalarMultiply(-0.1));
    Orbits.burning(LOW, at(300), 0, DELTA_V)
        .getEventDetectors()
        .forEach(propagator::addEventDetector);
    return Trajectory.of(propagator, Orbits.covariance(EPOCH), window(0, 1200))
        .withId("90001")
        .withName("Astérix [β]");
  }

  private static void assertFollows(Trajectory truth, Propagator orekits) {
    for (double time = 1; time < 1200; time += 7) {
      Orbit expected = truth.getState(at(time)).getOrbit();
      assertEquals(
          0,
          orekits.getPosition(at(time), expected.getFrame()).distance(expected.getPosition()),
          1e-3);
    }
  }

  private static void assertReadBack(Trajectory truth, Trajectory read, boolean listed) {
    for (double time : new double[] {0, 299.9, 300.1, 777, 1200}) {
      ObjectState expected = truth.getState(at(time));
      ObjectState actual = read.getState(at(time));
      assertEquals(
          0,
          actual.getOrbit().getPosition(Orbits.EME2000).distance(expected.getOrbit().getPosition()),
          0.02);
      double variance = expected.getCovariance().getMatrix().getEntry(1, 1);
      assertEquals(variance, actual.getCovariance().getMatrix().getEntry(1, 1), 1e-3 * variance);
      assertTrue(actual.getAllowance().getMetres() < 2, actual.getAllowance().toString());
    }
    List<Manoeuvre> burns = read.getManoeuvres();
    assertEquals(2, burns.size(), burns.toString());
    assertEquals(0, burns.get(0).getDeltaV().distance(DELTA_V), 1e-5);
    // An OEM does not list its burns, and gentle thrust takes a moment to show in its states.
    assertEquals(700, burns.get(1).getStart().durationFrom(EPOCH), listed ? 0 : 0.1);
    assertEquals(200, burns.get(1).getDuration(), listed ? 0 : 0.2);
    assertEquals(0, burns.get(1).getDeltaV().distance(DELTA_V.scalarMultiply(-0.1)), 1e-3);
  }

  @Test
  void orekitFollowsAnOemThroughItsBurns() throws IOException {
    Trajectory truth = burning();
    String text = written(OEM.withComments(List.of("Δv ".repeat(100))), truth);
    assertTrue(text.lines().allMatch(line -> line.matches("[ -~]{0,254}")));
    Oem oem = Oems.parse(text);
    assertEquals(
        Stream.of(0, 300, 700, 900).map(Orbits::at).toList(),
        oem.getSegments().stream().map(OemSegment::getStart).toList());
    assertEquals("ASTERIX (?)", oem.getSegments().get(0).getMetadata().getObjectName());
    assertFollows(
        truth,
        oem.getSatellites().get("90001").getPropagator(FrameAlignedProvider.of(Orbits.EME2000)));
    assertReadBack(truth, Trajectory.of(oem), false);
    assertReadBack(truth, FormatCases.read(text).only(), false);
  }

  @Test
  void anOcmListsItsBurnsForOrekitAndForUs() throws IOException {
    Trajectory truth = burning();
    String text = written(OCM, truth);
    Ocm ocm =
        new ParserBuilder(DATA)
            .withConventions(IERSConventions.IERS_2010)
            .withMu(Orbits.MU)
            .buildOcmParser()
            .parseMessage(new DataSource("test", () -> new StringReader(text)));
    assertFollows(
        truth,
        ocm.getSatellites()
            .values()
            .iterator()
            .next()
            .getPropagator(FrameAlignedProvider.of(Orbits.EME2000)));
    List<OrbitManeuver> burns =
        ocm.getData().getManeuverBlocks().stream()
            .map(block -> block.getManeuvers().get(0))
            .toList();
    assertEquals(List.of(at(300), at(700)), burns.stream().map(OrbitManeuver::getDate).toList());
    assertEquals(0, burns.get(0).getDv().distance(DELTA_V), 1e-9);
    assertEquals(
        0,
        burns
            .get(1)
            .getAcceleration()
            .scalarMultiply(-10 * burns.get(1).getDuration())
            .distance(DELTA_V),
        1e-6);
    assertEquals(
        2500,
        ocm.getData()
            .getCovarianceBlocks()
            .get(0)
            .getCovariances()
            .get(0)
            .getMatrix()
            .getEntry(1, 1),
        1e-6);
    assertReadBack(truth, FormatCases.read(text).only(), true);
    FormatCases.read(text.substring(0, text.lastIndexOf("MAN_START"))).assertRefused("cut off");
  }

  /**
   * The released jar wrote it from target.oem, under another name and frame and with two comments.
   */
  @Test
  void readsTheOemThatVersion110Wrote() {
    Trajectory read =
        TrajectoryReader.withDefaults()
            .read(Path.of("src/test/resources/written/1.1.0.oem"))
            .get(0);
    ObjectState state = read.getState(read.getSpan().getStartDate());
    assertEquals(Optional.of("Astérix"), read.getName());
    assertEquals(567, read.getSpan().duration());
    assertEquals(
        6646202.838155,
        state.getOrbit().getPosition(DATA.getFrames().getMOD(IERSConventions.IERS_2010)).getX(),
        1e-5);
    assertEquals(12.5, state.getAllowance().getMetres(Allowance.Cause.STATED));
    assertEquals(Warning.Code.UNBOUNDED_ERROR, state.getWarnings().get(0).getCode());
    assertTrue(state.hasAssumedCovariance());
  }

  @Test
  void aStatedScaleFactorGrossErrorRateAndRadiusAreReadBack() throws IOException {
    String stated =
        "META_START\nCOMMENT NEARMISS Alternative Sigma Scale = 3\nCOMMENT NEARMISS Gross Error Rate = 0.002\nCOMMENT HBR = 12 m";
    Trajectory first =
        FormatCases.read(FormatCases.text("control.oem").replace("META_START", stated)).only();
    for (EphemerisWriter writer : List.of(OEM, OCM)) {
      ObjectState state = FormatCases.read(written(writer, first)).only().getState(FormatCases.TCA);
      assertEquals(List.of(3.0), state.getAlternativeSigmaScales());
      assertEquals(12, state.getDetails().getRadius().orElseThrow());
      assertEquals(0.002, state.getGrossErrorRate());
    }
  }

  /** Later releases must read this file as it is. */
  @Test
  void readsTheOcmThatVersion120Wrote() {
    assertReadBack(
        burning(),
        TrajectoryReader.withDefaults()
            .read(Path.of("src/test/resources/written/1.2.0.ocm"))
            .get(0),
        true);
  }

  @Test
  void writesInTheFrameThatIsAskedFor() throws IOException {
    Trajectory truth = burning();
    String mod = written(OEM.withFrame(DATA.getFrames().getMOD(IERSConventions.IERS_2010)), truth);
    assertTrue(mod.contains("REF_FRAME = MOD_EARTH\n"));
    Vector3D position =
        Trajectory.of(Oems.parse(mod)).getState(at(500)).getOrbit().getPosition(Orbits.EME2000);
    assertEquals(0, position.distance(truth.getState(at(500)).getOrbit().getPosition()), 1e-3);
    assertRefused(() -> OEM.withFrame(DATA.getFrames().getVeis1950()), "cannot be written in");
  }

  /** 0.9 s of the Earth's turn and 0.65 arc seconds are 487 m at this radius. */
  @Test
  void everyWayInKeepsTheAllowanceForAChangeOfFrame() throws IOException {
    var fixed =
        Trajectory.of(
            Oems.message(Oems.segment(burning(), "ITRF", window(0, 240), 60)), Orbits.SIGMAS);
    String text = written(OEM.withFrame(Orbits.EME2000), fixed);
    Propagator orekits =
        Oems.parse(text)
            .getSatellites()
            .get("90001")
            .getPropagator(FrameAlignedProvider.of(Orbits.EME2000));
    for (Trajectory read :
        List.of(
            FormatCases.read(text).only(),
            FormatCases.read(written(OCM.withFrame(Orbits.EME2000), fixed)).only(),
            Trajectory.of(Oems.parse(text)),
            Trajectory.of(Oems.parse(Oems.kvn(Oems.parse(text).getSegments().get(0)))),
            Trajectory.of(orekits, Orbits.EME2000, Orbits.SIGMAS, window(0, 240)))) {
      ObjectState state = read.getState(at(100));
      assertEquals(487, state.getAllowance().getMetres(Allowance.Cause.EARTH_ORIENTATION), 2);
      assertTrue(state.hasAssumedCovariance());
    }
  }

  @Test
  void theBundledDataServeOrekitsParserInTheIcrf() throws IOException {
    String text =
        written(OEM.withFrame(DATA.getFrames().getGCRF()), burning()).replace("RTN", "GCRF");
    FormatCases.assertSameState(
        FormatCases.read(text).only().getState(at(500)),
        Trajectory.of(Oems.parse(text.replace("GCRF", "ICRF"))).getState(at(500)),
        1e-6);
    assertSame(
        DATA.getFrames().getGCRF(),
        Oems.parse(text.replace("GCRF", "ICRF")).getSegments().get(0).getFrame());
  }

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
