package dev.nearmiss.avoidance;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.Check;
import dev.nearmiss.internal.Figures;
import dev.nearmiss.propagation.Trajectory;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.attitudes.LofOffset;
import org.orekit.forces.maneuvers.ImpulseManeuver;
import org.orekit.frames.Frame;
import org.orekit.frames.LOFType;
import org.orekit.propagation.events.DateDetector;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeStamped;

/** An instant change of velocity. Immutable. */
public final class Burn implements TimeStamped {
  private final Impulse impulse;

  Burn(Impulse impulse) {
    this.impulse = impulse;
  }

  /** {@return the date of the burn} */
  @Override
  public AbsoluteDate getDate() {
    return impulse.date();
  }

  /** {@return the change of velocity on the radial, transverse and normal axes, in m/s} */
  public Vector3D getDeltaV() {
    return impulse.deltaV();
  }

  /** {@return the size of the change, in m/s} */
  public double getSize() {
    return impulse.deltaV().getNorm();
  }

  /**
   * Gives the burn as an event detector for any of Orekit's propagators, whatever their attitude.
   * Orekit adds no execution error to a covariance; {@link #applyTo} does.
   *
   * @param specificImpulse the thruster's specific impulse, in seconds, which sets the mass used
   * @return a new manoeuvre
   */
  public ImpulseManeuver toManeuver(double specificImpulse) {
    return new ImpulseManeuver(
        new DateDetector(getDate()),
        new LofOffset(Frame.getRoot(), LOFType.QSW),
        getDeltaV(),
        Check.positive("the specific impulse", specificImpulse));
  }

  /**
   * Flies the burn on a trajectory. The difference that it makes is integrated along that
   * trajectory, which so keeps its own forces and later burns.
   *
   * @param trajectory the object's trajectory without the burn
   * @return the trajectory with the burn, and with the execution error in its covariance
   * @throws NearmissException if the trajectory has no state at the date of the burn
   */
  public Trajectory applyTo(Trajectory trajectory) {
    return ManoeuvredTrajectory.of(trajectory, impulse);
  }

  /** {@return the size and the date} */
  @Override
  public String toString() {
    return Figures.plain(1000 * getSize()) + " mm/s at " + BurnWindow.text(getDate());
  }
}
