package dev.nearmiss.encounter;

import dev.nearmiss.encounter.internal.states.Estimate;
import dev.nearmiss.encounter.internal.states.RtnCovariance;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.Check;
import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.jspecify.annotations.Nullable;
import org.orekit.frames.Frame;
import org.orekit.frames.LOFType;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.StateCovariance;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeStamped;
import org.orekit.utils.Constants;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.TimeStampedPVCoordinates;

/**
 * One object's estimated position and velocity at a date, with their covariance.
 *
 * <p>The covariance may be in any frame, local orbital frame or element type. For the RTN axes of
 * CCSDS files that is {@code LOFType.QSW_INERTIAL}, not {@code QSW}. A Cartesian covariance whose
 * velocity variances are all zero is taken to describe the position only.
 */
public final class ObjectState implements TimeStamped {
  /** How far apart, in seconds, two dates may be and still be one: 1 cm of orbital motion. */
  static final double SAME_DATE = 1e-6;

  private final Estimate estimate;
  private final Notes notes;

  /** What is known of the object beside its numbers. */
  private record Notes(
      @Nullable String id, @Nullable String name, boolean assumed, boolean unoriented) {}

  private ObjectState(Estimate estimate, Notes notes) {
    this.estimate = estimate;
    this.notes = notes;
  }

  /**
   * Creates a state from an orbit, of which the position, velocity and central attraction are used.
   *
   * @param orbit the estimated orbit
   * @param covariance its covariance at the same date, in SI units
   * @return the state
   * @throws NearmissException if the dates differ, or a value is not finite or is impossible
   */
  public static ObjectState of(Orbit orbit, StateCovariance covariance) {
    return create(orbit.getPVCoordinates(), orbit.getFrame(), orbit.getMu(), covariance);
  }

  /**
   * Creates the state of an Earth satellite from coordinates, which may be Earth-fixed.
   *
   * @param coordinates the estimated position (m) and velocity (m/s)
   * @param frame their frame; from a rotating one they move to its nearest inertial ancestor
   * @param covariance their covariance at the same date, in SI units
   * @return the state
   * @throws NearmissException if the position is inside the Earth, the dates differ, or a value is
   *     not finite or is impossible
   */
  public static ObjectState of(
      TimeStampedPVCoordinates coordinates, Frame frame, StateCovariance covariance) {
    Frame inertial = frame;
    while (!inertial.isPseudoInertial()) {
      inertial = inertial.getParent();
    }
    checkFinite(coordinates);
    TimeStampedPVCoordinates moved = transform(coordinates, frame, inertial);
    double radius = moved.getPosition().getNorm();
    double polarRadius =
        Constants.WGS84_EARTH_EQUATORIAL_RADIUS * (1 - Constants.WGS84_EARTH_FLATTENING);
    if (radius < polarRadius) {
      throw new NearmissException(
          "the position is inside the Earth, " + Math.round(radius) + " m from its centre");
    }
    return create(moved, inertial, Constants.WGS84_EARTH_MU, covariance);
  }

  private static ObjectState create(
      TimeStampedPVCoordinates given, Frame frame, double mu, StateCovariance covariance) {
    checkFinite(given);
    Check.positive("the central attraction coefficient", mu);
    // A carried acceleration would corrupt Orekit's shifts and local frames.
    var pv =
        new TimeStampedPVCoordinates(given.getDate(), given.getPosition(), given.getVelocity());
    Check.positive("the angular momentum |position x velocity|", pv.getMomentum().getNorm());
    double gap = covariance.getDate().durationFrom(pv.getDate());
    if (!(Math.abs(gap) <= SAME_DATE)) {
      throw new NearmissException(
          "the covariance must have its state's date, but is off by " + gap + " s");
    }
    RtnCovariance rtn = RtnCovariance.of(covariance, pv, frame, mu);
    return new ObjectState(new Estimate(pv, frame, mu, rtn), new Notes(null, null, false, false));
  }

  private static void checkFinite(PVCoordinates pv) {
    Vector3D p = pv.getPosition();
    Vector3D v = pv.getVelocity();
    Check.finite("the position's x", p.getX());
    Check.finite("the position's y", p.getY());
    Check.finite("the position's z", p.getZ());
    Check.finite("the velocity's x", v.getX());
    Check.finite("the velocity's y", v.getY());
    Check.finite("the velocity's z", v.getZ());
  }

  private static TimeStampedPVCoordinates transform(
      TimeStampedPVCoordinates pv, Frame from, Frame to) {
    return from == to ? pv : from.getKinematicTransformTo(to, pv.getDate()).transformOnlyPV(pv);
  }

  /**
   * Gives the object an identifier.
   *
   * @param id a catalogue number or other designator
   * @return the same state with that identifier
   */
  public ObjectState withId(String id) {
    return with(new Notes(id, notes.name, notes.assumed, notes.unoriented));
  }

  /**
   * Gives the object a name.
   *
   * @param name the name that people know it by
   * @return the same state with that name
   */
  public ObjectState withName(String name) {
    return with(new Notes(notes.id, name, notes.assumed, notes.unoriented));
  }

  /** {@return the same state, marked so that assessments warn that its covariance was assumed} */
  public ObjectState withAssumedCovariance() {
    return with(new Notes(notes.id, notes.name, true, notes.unoriented));
  }

  /**
   * Marks a state that came from an Earth-fixed frame with no Earth orientation data. An assessment
   * warns when just one of its two objects is so marked; in a marked pair the errors cancel.
   *
   * @return the same state, marked
   */
  public ObjectState withMissingEarthOrientation() {
    return with(new Notes(notes.id, notes.name, notes.assumed, true));
  }

  private ObjectState with(Notes changed) {
    return new ObjectState(estimate, changed);
  }

  /** {@return the object's identifier, if it has one} */
  public Optional<String> getId() {
    return Optional.ofNullable(notes.id);
  }

  /** {@return the object's name, if it has one} */
  public Optional<String> getName() {
    return Optional.ofNullable(notes.name);
  }

  /** {@return the date of the state} */
  @Override
  public AbsoluteDate getDate() {
    return estimate.pv().getDate();
  }

  /** {@return the estimated orbit, in an inertial frame} */
  public Orbit getOrbit() {
    return estimate.orbit();
  }

  /** {@return a copy of the covariance, on the object's own {@code LOFType.QSW_INERTIAL} axes} */
  public StateCovariance getCovariance() {
    return new StateCovariance(
        new Array2DRowRealMatrix(estimate.covariance().matrix()), getDate(), LOFType.QSW_INERTIAL);
  }

  /** The same state in another inertial frame. */
  ObjectState in(Frame other) {
    return other == estimate.frame() ? this : new ObjectState(estimate.in(other), notes);
  }

  Estimate estimate() {
    return estimate;
  }

  boolean hasAssumedCovariance() {
    return notes.assumed;
  }

  boolean lacksEarthOrientation() {
    return notes.unoriented;
  }
}
