package dev.nearmiss.avoidance;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.Check;
import dev.nearmiss.internal.Figures;
import dev.nearmiss.internal.Remedy;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.propagation.internal.arcs.Dates;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.attitudes.LofOffset;
import org.orekit.forces.maneuvers.ConstantThrustManeuver;
import org.orekit.forces.maneuvers.ImpulseManeuver;
import org.orekit.frames.Frame;
import org.orekit.frames.LOFType;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.events.DateDetector;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeStamped;

/**
 * One firing of a thruster, at constant acceleration, in a direction that is fixed in the TNW
 * frame, so that it turns with the velocity. An impulse is a burn with no duration. Immutable.
 */
public final class Burn implements TimeStamped {
  /** What a burn is for. */
  public enum Purpose {
    /** It moves the satellite away from a conjunction. */
    AVOID,

    /** It brings the satellite back to its old orbit. */
    RETURN
  }

  private final AbsoluteDate start;
  private final double duration;
  private final Vector3D deltaV;
  private final Purpose purpose;
  private final Errors errors;

  /**
   * The standard deviations of a thruster's errors.
   *
   * @param size as a fraction of the Δv
   * @param pointing about each of the two axes across the thrust, in radians
   */
  record Errors(double size, double pointing) {
    static final Errors NONE = new Errors(0, 0);
  }

  Burn(AbsoluteDate start, double duration, Vector3D deltaV, Purpose purpose, Errors errors) {
    this.start = start;
    this.duration = duration;
    this.deltaV = deltaV;
    this.purpose = purpose;
    this.errors = errors;
  }

  /**
   * Creates an impulse, with no execution error.
   *
   * @param date its date
   * @param deltaV the change of velocity on the radial, transverse and normal axes, in m/s
   * @return the burn
   * @throws NearmissException if a value is not finite, or the Δv is zero
   */
  public static Burn impulse(AbsoluteDate date, Vector3D deltaV) {
    return of(date, 0, deltaV);
  }

  /**
   * Creates a burn, with no execution error.
   *
   * @param start when the thrust begins
   * @param duration how long it lasts, in seconds; 0 for an impulse
   * @param deltaV the acceleration times the duration, in m/s, on the radial, transverse and normal
   *     axes at the middle of the burn
   * @return the burn
   * @throws NearmissException if a value is not finite, the duration is negative or the Δv is zero
   */
  public static Burn of(AbsoluteDate start, double duration, Vector3D deltaV) {
    if (!start.isFinite()) {
      throw new NearmissException("a burn must have a finite date");
    }
    Check.positive("the size of a burn", deltaV.getNorm());
    Check.nonNegative("the duration of a burn", duration);
    return new Burn(start, duration, deltaV, Purpose.AVOID, Errors.NONE);
  }

  /**
   * Sets the error of the burn's size, which {@link #applyTo} adds to the covariance.
   *
   * @param fraction one standard deviation, as a fraction of the size, from 0 to 1
   * @return the same burn with that error
   */
  public Burn withExecutionError(double fraction) {
    return with(purpose, new Errors(checkExecutionError(fraction), errors.pointing));
  }

  static double checkExecutionError(double fraction) {
    if (Check.nonNegative("the execution error", fraction) > 1) {
      throw new NearmissException(
          "the execution error is a fraction from 0 to 1, such as 0.05, but is " + fraction);
    }
    return fraction;
  }

  Burn with(Purpose newPurpose, Errors newErrors) {
    return new Burn(start, duration, deltaV, newPurpose, newErrors);
  }

  Burn withDeltaV(Vector3D other) {
    return new Burn(start, duration, other, purpose, errors);
  }

  Errors errors() {
    return errors;
  }

  /** {@return the date of an impulse, or the middle of a finite burn} */
  @Override
  public AbsoluteDate getDate() {
    return duration == 0 ? start : start.shiftedBy(duration / 2);
  }

  /** {@return when the thrust begins} */
  public AbsoluteDate getStart() {
    return start;
  }

  /** {@return when the thrust ends} */
  public AbsoluteDate getEnd() {
    return duration == 0 ? start : start.shiftedBy(duration);
  }

  /** {@return how long the thrust lasts, in seconds; 0 for an impulse} */
  public double getDuration() {
    return duration;
  }

  /** {@return the Δv on the radial, transverse and normal axes at the burn's middle, in m/s} */
  public Vector3D getDeltaV() {
    return deltaV;
  }

  /** {@return the size of the Δv, in m/s} */
  public double getSize() {
    return deltaV.getNorm();
  }

  /** {@return what the burn is for} */
  public Purpose getPurpose() {
    return purpose;
  }

  /**
   * Gives an impulse as an event detector for any of Orekit's propagators, whatever their attitude.
   * Orekit adds no execution error to a covariance; {@link #applyTo} does.
   *
   * @param specificImpulse the thruster's specific impulse, in seconds, which sets the mass used
   * @return a new manoeuvre
   * @throws NearmissException if the burn has a duration
   */
  public ImpulseManeuver toManeuver(double specificImpulse) {
    if (duration > 0) {
      throw new Remedy("call toConstantThrustManeuver", "fly it as a finite burn")
          .refusal("the burn of " + this + " is not an impulse");
    }
    return new ImpulseManeuver(
        new DateDetector(start),
        new LofOffset(Frame.getRoot(), LOFType.QSW),
        deltaV,
        Check.positive("the specific impulse", specificImpulse));
  }

  /**
   * Gives a finite burn as a force for Orekit's numerical propagator, whatever its attitude.
   *
   * @param state the satellite within a few days of the burn, such as the propagator's initial
   *     state. Its mass sets the thrust, and its orbit gives the direction of the velocity.
   * @param specificImpulse the thruster's specific impulse, in seconds, which sets the mass used
   * @return a new manoeuvre
   * @throws NearmissException if the burn is an impulse
   */
  public ConstantThrustManeuver toConstantThrustManeuver(
      SpacecraftState state, double specificImpulse) {
    if (duration == 0) {
      throw new Remedy("call toManeuver", "fly it as one")
          .refusal("the burn of " + this + " is an impulse");
    }
    double[] middle = Dynamics.of(state.getOrbit(), null).stateAt(state.getOrbit(), getDate());
    return new ConstantThrustManeuver(
        start,
        duration,
        state.getMass() * getSize() / duration,
        Check.positive("the specific impulse", specificImpulse),
        new LofOffset(Frame.getRoot(), LOFType.TNW),
        Dynamics.toTnw(deltaV, Dynamics.velocityDirection(middle)).normalize());
  }

  /**
   * Adds the burn to a trajectory. Only the difference that the burn makes is integrated, so the
   * trajectory keeps its own forces and later burns.
   *
   * @param trajectory the object's trajectory without the burn
   * @return the trajectory with the burn, and with the execution error in its covariance
   * @throws NearmissException if the trajectory has no state at the start of the burn
   */
  public Trajectory applyTo(Trajectory trajectory) {
    return ManoeuvredTrajectory.of(trajectory, new BurnSequence(List.of(this)));
  }

  /** {@return the size and the date, in UTC} */
  @Override
  public String toString() {
    return Figures.plain(1000 * getSize())
        + " mm/s "
        + (duration == 0 ? "at " : "over " + Figures.plain(duration) + " s from ")
        + Dates.text(start);
  }
}
