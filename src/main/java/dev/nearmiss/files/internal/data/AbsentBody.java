package dev.nearmiss.files.internal.data;

import dev.nearmiss.errors.NearmissException;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.geometry.euclidean.threed.FieldVector3D;
import org.orekit.bodies.CelestialBody;
import org.orekit.frames.Frame;
import org.orekit.time.FieldAbsoluteDate;

/**
 * A body known by its name alone. Orekit's CDM parser looks up each one under {@code
 * N_BODY_PERTURBATIONS}, and never asks anything of it.
 */
record AbsentBody(String name) implements CelestialBody {
  @Override
  public String getName() {
    return name;
  }

  @Override
  public Frame getInertiallyOrientedFrame() {
    throw absent();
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
