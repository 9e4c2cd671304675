package dev.nearmiss.files.internal.data;

import org.hipparchus.CalculusFieldElement;
import org.hipparchus.geometry.euclidean.threed.FieldVector3D;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.bodies.CelestialBody;
import org.orekit.bodies.CelestialBodyFactory;
import org.orekit.frames.Frame;
import org.orekit.frames.Frames;
import org.orekit.time.FieldAbsoluteDate;
import org.orekit.utils.Constants;
import org.orekit.utils.IERSConventions;

/**
 * The Earth, with no planetary ephemeris. Orekit's CCSDS parsers look up the central body, which by
 * default needs a JPL file that they never use.
 */
final class EarthOnly implements CelestialBody {
  private final Frames frames;

  EarthOnly(Frames frames) {
    this.frames = frames;
  }

  @Override
  public Frame getInertiallyOrientedFrame() {
    return frames.getGCRF();
  }

  @Override
  public Frame getBodyOrientedFrame() {
    return frames.getITRF(IERSConventions.IERS_2010, true);
  }

  @Override
  public String getName() {
    return CelestialBodyFactory.EARTH;
  }

  @Override
  public double getGM() {
    return Constants.WGS84_EARTH_MU;
  }

  @Override
  public <T extends CalculusFieldElement<T>> FieldVector3D<T> getPosition(
      FieldAbsoluteDate<T> date, Frame frame) {
    return frames.getGCRF().getStaticTransformTo(frame, date).transformPosition(Vector3D.ZERO);
  }
}
