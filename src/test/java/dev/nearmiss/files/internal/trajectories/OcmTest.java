package dev.nearmiss.files.internal.trajectories;

import static dev.nearmiss.files.internal.trajectories.Control.CONTROL;
import static dev.nearmiss.files.internal.trajectories.Control.FRAMES;
import static dev.nearmiss.files.internal.trajectories.Control.OCM;
import static dev.nearmiss.files.internal.trajectories.Control.assertControl;
import static dev.nearmiss.files.internal.trajectories.Control.entries;
import static dev.nearmiss.files.internal.trajectories.Control.rows;
import static dev.nearmiss.testing.FormatCases.TCA;
import static dev.nearmiss.testing.FormatCases.read;
import static dev.nearmiss.testing.FormatCases.text;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.encounter.ObjectState;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.frames.Frame;
import org.orekit.frames.LOFType;
import org.orekit.orbits.KeplerianOrbit;
import org.orekit.utils.IERSConventions;
import org.orekit.utils.PVCoordinates;

/** The choices that CCSDS 502.0-B-3 leaves to a writer all give the same states. */
class OcmTest {
  static String ocm(String keys, String ordering, LOFType axes) {
    String rows =
        rows(
            state ->
                entries(
                    state.getCovariance().changeCovarianceFrame(state.getOrbit(), axes).getMatrix(),
                    ordering,
                    1e6));
    return OCM.substring(0, OCM.indexOf("COV_REF_FRAME"))
        + keys.replace(';', '\n')
        + "\n"
        + rows
        + "COV_STOP\n";
  }

  @ParameterizedTest
  @CsvSource({
    "'', LTM, TNW_INERTIAL",
    "COV_ORDERING = UTM; COV_REF_FRAME = RSW_ROTATING, UTM, QSW",
    "COV_ORDERING = FULL; COV_REF_FRAME = TNW_ROTATING, FULL, TNW",
    "COV_ORDERING = LTMWCC; COV_REF_FRAME = RTN, LTMWCC, QSW_INERTIAL",
    "'COV_ORDERING = UTMWCC; COV_UNITS = [km**2,km**2/s,km**2/s**2]', UTMWCC, TNW_INERTIAL"
  })
  void readsEachOrderingAndKindOfAxesOfAnOcm(String keys, String ordering, LOFType axes) {
    assertControl(ocm(keys, ordering, axes));
  }

  private static String ocmStates(String keys, Function<ObjectState, DoubleStream> numbers) {
    return OCM.replaceAll(
        "(?s)TRAJ_REF_FRAME.*(?=TRAJ_STOP)", keys.replace(';', '\n') + "\n" + rows(numbers));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "MOD", "Mean of Date", "TOD", "J2K", "ECEF", "ITRF-2020", "EFG"})
  void readsStatesInAnyFrame(String name) {
    Frame frame =
        switch (name) {
          case "" -> FRAMES.getGCRF();
          case "MOD", "Mean of Date" -> FRAMES.getMOD(IERSConventions.IERS_2010);
          case "TOD" -> FRAMES.getTOD(IERSConventions.IERS_2010, true);
          case "J2K" -> FRAMES.getEME2000();
          case "EFG" -> FRAMES.getGTOD(IERSConventions.IERS_2010, true);
          default -> FRAMES.getITRF(IERSConventions.IERS_2010, true);
        };
    String text =
        ocmStates(
            "TRAJ_REF_FRAME = " + name,
            state -> {
              PVCoordinates pv = state.getOrbit().getPVCoordinates(frame);
              return Stream.of(pv.getPosition(), pv.getVelocity())
                  .flatMapToDouble(v -> DoubleStream.of(v.toArray()))
                  .map(x -> x / 1000);
            });
    Vector3D position = read(text).only().getState(TCA).getOrbit().getPosition(FRAMES.getEME2000());
    assertEquals(0, position.distance(CONTROL.getState(TCA).getOrbit().getPosition()), 0.02);
  }

  @Test
  void readsKeplerianElementsAndAllowsForTheirRounding() {
    String text =
        ocmStates(
            "TRAJ_REF_FRAME = EME2000; TRAJ_TYPE = KEPLERIANMEAN",
            state -> {
              var k = new KeplerianOrbit(state.getOrbit());
              DoubleStream angles =
                  DoubleStream.of(
                      k.getI(),
                      k.getRightAscensionOfAscendingNode(),
                      k.getPerigeeArgument(),
                      k.getMeanAnomaly());
              return DoubleStream.concat(
                  DoubleStream.of(k.getA() / 1000, k.getE()),
                  angles.map(x -> Math.round(Math.toDegrees(x) * 1e4) / 1e4));
            });
    ObjectState state = read(text).only().getState(TCA);
    double error =
        state.getOrbit().getPosition().distance(CONTROL.getState(TCA).getOrbit().getPosition());
    assertTrue(
        error < 20 && error < state.getAllowance().getMetres(), error + " " + state.getAllowance());
  }

  /** By CCSDS: a or p, af, ag, the mean or true longitude, tan(i/2) sin and cos of the node, 1. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void readsEquinoctialElements(boolean modified) {
    assertControl(
        ocmStates(
            "TRAJ_REF_FRAME = EME2000; TRAJ_TYPE = EQUINOCTIAL" + (modified ? "MOD" : ""),
            state -> {
              var k = new KeplerianOrbit(state.getOrbit());
              double node = k.getRightAscensionOfAscendingNode();
              double perigee = node + k.getPerigeeArgument();
              double tangent = Math.tan(k.getI() / 2);
              return DoubleStream.of(
                  k.getA() / 1000 * (modified ? 1 - k.getE() * k.getE() : 1),
                  k.getE() * Math.cos(perigee),
                  k.getE() * Math.sin(perigee),
                  Math.toDegrees(perigee + (modified ? k.getTrueAnomaly() : k.getMeanAnomaly())),
                  tangent * Math.sin(node),
                  tangent * Math.cos(node),
                  1);
            }));
  }

  @Test
  void readsAnOcmInXmlAndInTwoSegments() {
    assertControl(
        "<?xml version=\"1.0\"?>\n<ocm id=\"CCSDS_OCM_VERS\" version=\"3.0\">"
            + OCM.replaceAll("(\\w+) = (.*)", "<$1>$2</$1>")
                .replace("META_", "metadata_")
                .replaceAll("(\\w+)_START", "<$1>")
                .replaceAll("(\\w+)_STOP", "</$1>")
                .replaceAll("(?m)^2026.*", "<covLine>$0</covLine>")
                .replaceAll("(?m)^\\d.*", "<trajLine>$0</trajLine>")
            + "</ocm>");
    String split =
        OCM.replaceFirst(
            "(?m)^120.0 .*\n", "$0TRAJ_STOP\nTRAJ_START\nTRAJ_REF_FRAME = EME2000\n$0");
    assertControl(
        split.replace("COV_START", "MAN_START\nMAN_ID = 1\n120.0 0 0 0\nMAN_STOP\nCOV_START"));
  }
}
