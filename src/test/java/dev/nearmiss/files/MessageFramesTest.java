package dev.nearmiss.files;

import static dev.nearmiss.files.Reading.UTC;
import static dev.nearmiss.files.Reading.assertRefused;
import static dev.nearmiss.files.Reading.only;
import static dev.nearmiss.files.Reading.read;
import static dev.nearmiss.files.Reading.split;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import java.nio.file.Path;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.data.DataContext;
import org.orekit.frames.Frame;
import org.orekit.frames.Frames;
import org.orekit.frames.ITRFVersion;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.IERSConventions;
import org.orekit.utils.PVCoordinates;

/** A sample moved to another frame, by Orekit's transforms or by hand, must read as it was. */
class MessageFramesTest {
  private static final Frames FRAMES = OrekitData.bundled().getFrames();
  private static final AbsoluteDate TCA = new AbsoluteDate(Sample.TCA, UTC);

  @ParameterizedTest
  @ValueSource(strings = {"GCRF", "ICRF", "ITRF", "ITRF2008", "ITRF-97", "TEME", "J2000"})
  void readsAnObjectInAnotherFrame(String name) {
    Frame frame =
        switch (name) {
          case "GCRF", "ICRF" -> FRAMES.getGCRF();
          case "TEME" -> FRAMES.getTEME();
          case "J2000" -> FRAMES.getEME2000();
          case "ITRF2008" -> FRAMES.getITRF(ITRFVersion.ITRF_2008, IERSConventions.IERS_2010, true);
          case "ITRF-97" -> FRAMES.getITRF(ITRFVersion.ITRF_1997, IERSConventions.IERS_2010, true);
          default -> FRAMES.getITRF(ITRFVersion.ITRF_2020, IERSConventions.IERS_2010, true);
        };
    var written = new PVCoordinates(Sample.POSITIONS[1], Sample.VELOCITIES[1]);
    PVCoordinates moved =
        FRAMES.getEME2000().getTransformTo(frame, TCA).transformPVCoordinates(written);
    Sample sample =
        new Sample().set(2, "REF_FRAME", name).state(2, moved.getPosition(), moved.getVelocity());
    ObjectState state = read(Form.KVN.write(sample)).getConjunction().getSecondary();
    var gap = new PVCoordinates(written, state.getOrbit().getPVCoordinates());
    assertEquals(0, gap.getPosition().getNorm(), 1e-6);
    assertEquals(0, gap.getVelocity().getNorm(), 1e-8);
  }

  @Test
  void readsAnXyzCovarianceWhereThereIsNoRtnOne() {
    Vector3D radial = Sample.POSITIONS[1].normalize();
    Vector3D normal = radial.crossProduct(Sample.VELOCITIES[1]).normalize();
    double[][] axes = {radial.toArray(), normal.crossProduct(radial).toArray(), normal.toArray()};
    RealMatrix toRtn = MatrixUtils.createRealMatrix(6, 6);
    toRtn.setSubMatrix(axes, 0, 0);
    toRtn.setSubMatrix(axes, 3, 3);
    double[][] rtn = Sample.covariance(2);
    RealMatrix xyz = toRtn.transposeMultiply(MatrixUtils.createRealMatrix(rtn)).multiply(toRtn);
    Sample sample =
        new Sample()
            .remove(2, "C.*")
            .covariance(2, new String[] {"X", "Y", "Z", "XDOT", "YDOT", "ZDOT"}, xyz.getData());
    assertRefused(Form.KVN.write(sample), "ALT_COV_REF_FRAME is missing");
    Conjunction read =
        read(Form.XML.write(sample.set(2, "ALT_COV_REF_FRAME", "EME2000"))).getConjunction();
    RealMatrix actual = read.getSecondary().getCovariance().getMatrix();
    for (int i = 0; i < 6; i++) {
      for (int j = 0; j < 6; j++) {
        assertEquals(rtn[i][j], actual.getEntry(i, j), 1e-12 * Math.sqrt(rtn[i][i] * rtn[j][j]));
      }
    }
  }

  @Test
  void doesNotGuessTheFrameAndUnitOfEigenvectors() {
    Sample sample = new Sample().remove(2, "C.*").set(2, "CSIG3EIGVEC3", "3 2 1 1 0 0 0 1 0 0 0 1");
    assertRefused(Form.KVN.write(sample), "no position covariance", "CSIG3EIGVEC3");
  }

  @Test
  void usesTheFramesOfAGivenContext(@TempDir Path folder) {
    DataContext context = OrekitData.fromDirectory(folder);
    byte[] bytes = Form.KVN.write(new Sample()).getBytes(UTF_8);
    RawMessage entry = only(split(Reading.READER.withDataContext(context), bytes));
    assertSame(context.getFrames().getEME2000(), entry.parse().getConjunction().getFrame());
  }
}
