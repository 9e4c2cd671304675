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
 * A body known by its name alone. Orekit's CDM parser looks up each one under {@code
 * N_BODY_PERTURBATIONS}, and never asks anything of it. Its OEM parser asks for the frame of the
 * Solar System's barycentre if a message is in the ICRF, but for the Earth it then uses only that
 * frame's root.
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
