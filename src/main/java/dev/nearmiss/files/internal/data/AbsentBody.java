package dev.nearmiss.files.internal.data;

import dev.nearmiss.errors.NearmissException;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.geometry.euclidean.threed.FieldVector3D;
import org.orekit.bodies.CelestialBody;
import org.orekit.frames.FieldTransform;
import org.orekit.frames.Frame;
import org.orekit.frames.Transform;
import org.orekit.frames.TransformProvider;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.FieldAbsoluteDate;

/**
 * A celestial body that has a name but no ephemeris, which is enough for Orekit's CCSDS parsers.
 * The CDM parser looks up each body listed in {@code N_BODY_PERTURBATIONS}, and never uses it. For
 * a message in the ICRF, the OEM parser asks for the frame of the Solar System's barycentre, but
 * for an Earth orbit it uses only that frame's root.
 */
record AbsentBody(String name, Frame root) implements CelestialBody {
  @Override
  public String getName() {
    return name;
  }

  @Override
  public Frame getInertiallyOrientedFrame() {
    var unknown =
        new TransformProvider() {
          @Override
          public Transform getTransform(AbsoluteDate date) {
            throw absent();
          }

          @Override
          public <T extends CalculusFieldElement<T>> FieldTransform<T> getTransform(
              FieldAbsoluteDate<T> date) {
            throw absent();
          }
        };
    return new Frame(root, unknown, name + "/inertial", true);
  }

  @Override
  public Frame getBodyOrientedFrame() {
    throw absent();
  }

  @Override
  public double getGM() {
    throw absent();
  }

  @Override
  public <T extends CalculusFieldElement<T>> FieldVector3D<T> getPosition(
      FieldAbsoluteDate<T> date, Frame frame) {
    throw absent();
  }

  private NearmissException absent() {
    return new NearmissException(
        name + " needs a planetary ephemeris; give OrekitData.fromDirectory a folder that has one");
  }
}
