package dev.nearmiss.encounter;

import dev.nearmiss.encounter.internal.states.EstimatePair;
import dev.nearmiss.encounter.internal.states.Matrices;
import dev.nearmiss.encounter.internal.states.PlaneProjection;
import dev.nearmiss.encounter.internal.states.RtnCovariance;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.Check;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.orekit.files.ccsds.ndm.cdm.Cdm;
import org.orekit.frames.Frame;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeStamped;
import org.orekit.utils.PVCoordinates;

/**
 * Two objects at, or within seconds of, their time of closest approach (TCA). Their errors are
 * taken to be independent. Relative quantities are the secondary's less the primary's.
 */
public final class Conjunction implements TimeStamped {
  private final ObjectState primary;
  private final ObjectState secondary;
  private final double hardBodyRadius;
  private final EstimatePair pair;
  private final PVCoordinates relative;
  private final PlaneProjection projection;

  private Conjunction(ObjectState primary, ObjectState secondary, double hardBodyRadius) {
    this.primary = primary;
    this.secondary = secondary;
    this.hardBodyRadius = hardBodyRadius;
    this.pair = new EstimatePair(primary.estimate(), secondary.estimate(), hardBodyRadius);
    this.relative = pair.relative();
    if (getRelativeSpeed() == 0) {
      throw new NearmissException(
          "the relative velocity is zero, so the objects have no closest approach");
    }
    this.projection = PlaneProjection.of(pair);
  }

  /**
   * Creates the conjunction that a message describes, from its states and RTN covariances.
   *
   * @param cdm a conjunction data message, as parsed by Orekit
   * @param hardBodyRadius the sum of both objects' radii, in metres
   * @return the conjunction, with OBJECT1 as the primary
   * @throws NearmissException if a needed value is missing, not finite or impossible
   */
  public static Conjunction of(Cdm cdm, double hardBodyRadius) {
    return CdmAdapter.toConjunction(cdm, hardBodyRadius);
  }

  /**
   * Creates a conjunction from two states at one date.
   *
   * @param primary the object to protect
   * @param secondary the other object, in any frame
   * @param hardBodyRadius the sum of both objects' radii, in metres
   * @return the conjunction
   * @throws NearmissException if the dates differ, the radius is not positive, or the objects have
   *     the same velocity
   */
  public static Conjunction of(ObjectState primary, ObjectState secondary, double hardBodyRadius) {
    Check.positive("the hard-body radius", hardBodyRadius);
    double gap = secondary.getDate().durationFrom(primary.getDate());
    if (!(Math.abs(gap) <= ObjectState.SAME_DATE)) {
      throw new NearmissException(
          "both states must have one date, but the secondary's is off by "
              + gap
              + " s; propagate both to the closest approach");
    }
    return new Conjunction(primary, secondary.in(primary.estimate().frame()), hardBodyRadius);
  }

  /** {@return the object to protect} */
  public ObjectState getPrimary() {
    return primary;
  }

  /** {@return the other object, in the primary's frame} */
  public ObjectState getSecondary() {
    return secondary;
  }

  /** {@return the date of both states: the nominal TCA} */
  @Override
  public AbsoluteDate getDate() {
    return primary.getDate();
  }

  /** {@return the inertial frame of the states, which is the primary's} */
  public Frame getFrame() {
    return primary.estimate().frame();
  }

  /** {@return the sum of both objects' radii, in metres} */
  public double getHardBodyRadius() {
    return hardBodyRadius;
  }

  /**
   * {@return the estimated miss distance in the plane normal to the relative velocity, in metres}
   */
  public double getMissDistance() {
    return relative.getMomentum().getNorm() / getRelativeSpeed();
  }

  /** {@return the relative speed, in m/s} */
  public double getRelativeSpeed() {
    return relative.getVelocity().getNorm();
  }

  /** {@return the relative position (m) and velocity (m/s) in the inertial frame} */
  public PVCoordinates getRelativeState() {
    return relative;
  }

  /**
   * {@return the relative position (m) and inertial relative velocity (m/s) on the primary's
   * radial, in-track and cross-track axes, as a conjunction data message states them}
   */
  public PVCoordinates getRelativeStateInRic() {
    double[][] axes = RtnCovariance.axes(primary.estimate().pv());
    return new PVCoordinates(
        new Vector3D(Matrices.times(axes, relative.getPosition().toArray())),
        new Vector3D(Matrices.times(axes, relative.getVelocity().toArray())));
  }

  /** {@return the 6×6 covariance of {@link #getRelativeState()}, in SI units} */
  public RealMatrix getCombinedCovariance() {
    return new Array2DRowRealMatrix(pair.combinedCovariance(6), false);
  }

  /** {@return the 6×6 covariance of {@link #getRelativeStateInRic()}, in SI units} */
  public RealMatrix getCombinedCovarianceInRic() {
    double[][] axes = Matrices.twice(RtnCovariance.axes(primary.estimate().pv()));
    return new Array2DRowRealMatrix(Matrices.congruence(axes, pair.combinedCovariance(6)), false);
  }

  /** {@return what is doubtful about the data, under any model} */
  public List<Warning> getWarnings() {
    return DataWarnings.of(this);
  }

  EstimatePair pair() {
    return pair;
  }

  PlaneProjection projection() {
    return projection;
  }
}
