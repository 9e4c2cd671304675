package dev.nearmiss.encounter;

import dev.nearmiss.encounter.internal.cdm.MessageInterpreter;
import dev.nearmiss.encounter.internal.cdm.OrekitCdm;
import dev.nearmiss.encounter.internal.cdm.RadiusRule;
import dev.nearmiss.encounter.internal.states.Biases;
import dev.nearmiss.encounter.internal.states.Coordinates;
import dev.nearmiss.encounter.internal.states.EncounterTiming;
import dev.nearmiss.encounter.internal.states.EstimatePair;
import dev.nearmiss.encounter.internal.states.PlaneProjection;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.Check;
import dev.nearmiss.internal.Figures;
import dev.nearmiss.internal.dynamics.Matrices;
import dev.nearmiss.internal.dynamics.StateVectors;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.jspecify.annotations.Nullable;
import org.orekit.files.ccsds.ndm.cdm.Cdm;
import org.orekit.frames.Frame;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.time.TimeStamped;
import org.orekit.utils.PVCoordinates;

/**
 * Two objects at, or within seconds of, their time of closest approach (TCA). Their errors are
 * independent unless a cross-covariance is given. Relative quantities are the secondary's less the
 * primary's.
 */
public final class Conjunction implements TimeStamped {
  private final ObjectState primary;
  private final ObjectState secondary;
  private final ConjunctionSettings settings;
  private final EstimatePair pair;
  private final PVCoordinates relative;
  private final PlaneProjection projection;

  /** Built on first use. Threads that race build the same regime. */
  private volatile @Nullable EncounterRegime regime;

  private Conjunction(ObjectState primary, ObjectState secondary, ConjunctionSettings settings) {
    double gap = secondary.getDate().durationFrom(primary.getDate());
    if (!(Math.abs(gap) <= Coordinates.SAME_DATE)) {
      throw new NearmissException(
          "both states must have one date, but the secondary's is off by "
              + gap
              + " s; propagate both to the closest approach");
    }
    this.primary = primary;
    this.secondary = secondary.in(primary.estimate().frame());
    this.settings = settings;
    this.pair =
        EstimatePair.of(
            primary.estimate(), this.secondary.estimate(), settings.radius, settings.cross);
    this.relative = pair.relative();
    if (getRelativeSpeed() == 0 && relative.getPosition().getNorm() == 0) {
      throw new NearmissException(
          "the two states are identical, so they are of one object and have no closest approach");
    }
    this.projection =
        PlaneProjection.of(pair, isPassing() ? relative.getVelocity() : pair.acrossRange());
  }

  /** Whether the miss is normal to the relative velocity. If not, the miss is the range. */
  private boolean isPassing() {
    return !isFollowing() && getRelativeSpeed() > 0;
  }

  /**
   * Creates the conjunction that a message describes, by the rules that {@code MessageReader}
   * applies to a file, with its warnings and allowances.
   *
   * @param cdm a conjunction data message, as parsed by Orekit
   * @param hardBodyRadius the sum of both objects' radii, in metres
   * @return the conjunction, with OBJECT1 as the primary
   * @throws NearmissException if a needed value is missing, not finite or impossible
   */
  public static Conjunction of(Cdm cdm, double hardBodyRadius) {
    RadiusRule rule = RadiusRule.AS_STATED.withForced(hardBodyRadius);
    return MessageInterpreter.interpret(new OrekitCdm(cdm), rule).conjunction();
  }

  /**
   * Creates a conjunction from two states at one date.
   *
   * @param primary the object to protect
   * @param secondary the other object, in any frame
   * @param hardBodyRadius the sum of both objects' radii, in metres
   * @return the conjunction
   * @throws NearmissException if the dates differ, the radius is not positive, or the states are
   *     identical
   */
  public static Conjunction of(ObjectState primary, ObjectState secondary, double hardBodyRadius) {
    return new Conjunction(
        primary,
        secondary,
        new ConjunctionSettings()
            .with(p -> p.radius = Check.positive("the hard-body radius", hardBodyRadius)));
  }

  /** Reuses the encounter plane, for a change of settings that does not affect it. */
  private Conjunction(Conjunction same, ConjunctionSettings settings) {
    this.primary = same.primary;
    this.secondary = same.secondary;
    this.settings = settings;
    this.pair = same.pair;
    this.relative = same.relative;
    this.projection = same.projection;
  }

  @SuppressWarnings("ReferenceEquality")
  private Conjunction with(Consumer<ConjunctionSettings> change) {
    ConjunctionSettings changed = settings.with(change);
    return changed.radius == settings.radius
            && changed.cross == settings.cross
            && changed.following == settings.following
        ? new Conjunction(this, changed)
        : new Conjunction(primary, secondary, changed);
  }

  /**
   * Replaces the states, as after a burn, and keeps the radii, cross-covariance and window. Any
   * stated Pc and {@linkplain #following trajectories} belong to the old states, and are dropped.
   *
   * @param primary the object to protect
   * @param secondary the other object, at the same date
   * @return the new conjunction
   * @throws NearmissException if the dates differ, or a cross-covariance becomes impossible
   */
  public Conjunction withStates(ObjectState primary, ObjectState secondary) {
    return new Conjunction(
        primary,
        secondary,
        settings.with(
            p -> {
              p.following = null;
              p.statedPc = OptionalDouble.empty();
            }));
  }

  /**
   * {@return the same conjunction with the primary and the secondary exchanged} Each object keeps
   * all that belongs to it, and the radii, stated Pc and window stay.
   */
  public Conjunction swapped() {
    return new Conjunction(
        secondary,
        primary,
        settings.with(
            p -> {
              p.cross =
                  p.cross == null ? null : new Array2DRowRealMatrix(p.cross).transpose().getData();
              p.following =
                  p.following == null
                      ? null
                      : new ConjunctionSettings.Following(
                          p.following.secondary(), p.following.primary());
            }));
  }

  /**
   * Replaces the radius, and drops any alternative one.
   *
   * @param radius the sum of both objects' radii, in metres
   * @return the new conjunction
   */
  public Conjunction withHardBodyRadius(double radius) {
    return with(
        p -> {
          p.radius = Check.positive("the hard-body radius", radius);
          p.alternativeRadius = OptionalDouble.empty();
        });
  }

  /**
   * Gives a second possible hard-body radius. Both are assessed, and the worse verdict decides.
   *
   * @param radius the other combined radius, in metres
   * @return the new conjunction
   */
  public Conjunction withAlternativeRadius(double radius) {
    Check.positive("the alternative radius", radius);
    return with(p -> p.alternativeRadius = OptionalDouble.of(radius));
  }

  /**
   * Gives the provider's own Pc. The provider may have data that the states lack, so a stated Pc at
   * or above the Pc threshold prevents a clear verdict.
   *
   * @param pc the stated probability, from 0 to 1
   * @return the new conjunction
   */
  public Conjunction withStatedPc(double pc) {
    Check.fraction("the stated Pc", pc);
    return with(p -> p.statedPc = OptionalDouble.of(pc));
  }

  /**
   * Correlates the two objects' errors. Every model then uses this in place of the states' drag
   * errors. Along {@linkplain #following trajectories}, the correlation is the same at every date.
   *
   * @param cross the 6×6 covariance of the primary's position and velocity (rows) with the
   *     secondary's (columns), in SI units, each on its own {@code LOFType.QSW_INERTIAL} axes
   * @return the new conjunction
   * @throws NearmissException if the matrix is inconsistent with the objects' own covariances
   */
  public Conjunction withCrossCovariance(RealMatrix cross) {
    double[][] entries = Check.matrix("the cross-covariance", cross, 6);
    return with(p -> p.cross = entries);
  }

  /**
   * Multiplies the standard deviations, as for a provider whose covariances are too small.
   *
   * @param ofPrimary the factor on the primary's standard deviations
   * @param ofSecondary the factor on the secondary's
   * @return the new conjunction
   */
  public Conjunction withSigmaScale(double ofPrimary, double ofSecondary) {
    double both =
        Check.positive("the primary's scale", ofPrimary)
            * Check.positive("the secondary's scale", ofSecondary);
    return new Conjunction(
        primary.scaledBy(ofPrimary),
        secondary.scaledBy(ofSecondary),
        settings.with(
            p -> {
              p.cross = p.cross == null ? null : Matrices.times(both, p.cross);
              p.following =
                  p.following == null ? null : p.following.scaledBy(ofPrimary, ofSecondary);
            }));
  }

  /**
   * Sets a window of time over which the pair is assessed, however fast it is, on two-body orbits
   * from its states. Without this, a {@linkplain #isSlow slow} pair gets half an orbit either way.
   *
   * @param window the time to cover, which must be finite
   * @return the new conjunction
   */
  public Conjunction withWindow(TimeInterval window) {
    Check.positive("the window's length", window.getEndDate().durationFrom(window.getStartDate()));
    return with(p -> p.window = window);
  }

  /**
   * Sets two trajectories along which the pair is assessed over a window of time, through their
   * burns, with the covariance and allowance that each has at each date.
   *
   * @param primary the primary's state at any date in the window; safe to call from any thread
   * @param secondary the same for the secondary
   * @param window the time to cover, within which this conjunction should be the closest approach
   * @return the new conjunction
   */
  public Conjunction following(
      Function<AbsoluteDate, ObjectState> primary,
      Function<AbsoluteDate, ObjectState> secondary,
      TimeInterval window) {
    return withWindow(window)
        .with(p -> p.following = new ConjunctionSettings.Following(primary, secondary));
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
    return settings.radius;
  }

  /** {@return the second reading of the radius, in metres, if there is one} */
  public OptionalDouble getAlternativeRadius() {
    return settings.alternativeRadius;
  }

  /** {@return the provider's own Pc, if it was given} */
  public OptionalDouble getStatedPc() {
    return settings.statedPc;
  }

  /** {@return a copy of the cross-covariance, if one was given} */
  public Optional<RealMatrix> getCrossCovariance() {
    return Optional.ofNullable(settings.cross).map(Array2DRowRealMatrix::new);
  }

  /** {@return the window that was given, if any; an assessment has the one that was used} */
  public Optional<TimeInterval> getWindow() {
    return Optional.ofNullable(settings.window);
  }

  /** {@return whether this is a short encounter, or needs a window of time and of which kind} */
  public EncounterRegime getRegime() {
    EncounterRegime found = regime;
    if (found == null) {
      found = EncounterRegime.of(this);
      regime = found;
    }
    return found;
  }

  /** {@return whether the objects are {@linkplain #following followed} along trajectories} */
  public boolean isFollowing() {
    return settings.following != null;
  }

  /** {@return whether the pair has no brief closest approach, and so needs a window of time} */
  public boolean isSlow() {
    return EncounterTiming.isSlow(pair) || projection.isLong(pair);
  }

  /**
   * {@return the sum of both states' allowances, plus those for rounded covariances and for missing
   * Earth orientation data}
   */
  public Allowance getAllowance() {
    return primary.allowanceWith(secondary);
  }

  /**
   * {@return the errors in the allowance whose direction is known} An error of a date moves an
   * object along its orbit, and one of UT1 rotates it about the Earth's axis. Each is given as the
   * greatest change, either way, of the secondary's inertial position (m) and velocity (m/s).
   *
   * @see Allowance#getDirectedMetres()
   */
  public List<PVCoordinates> getBiases() {
    Allowance allowance = getAllowance();
    Frame first = primary.getSourceFrame();
    return Biases.of(
        secondary.estimate(),
        allowance.dateError(),
        allowance.rotation(),
        first.isPseudoInertial() ? secondary.getSourceFrame() : first);
  }

  /**
   * Gives the allowance at one date of the window. Along trajectories, it is their own allowance at
   * that date. On two-body orbits it grows with the time from the states' date, to cover J2.
   *
   * @param date a date in the window; for any other, its nearest end is taken
   * @return the allowance
   * @throws NearmissException if an orbit is not closed
   */
  public Allowance getAllowanceAt(AbsoluteDate date) {
    return getRegime().allowanceAt(date.durationFrom(getDate()));
  }

  /**
   * {@return the estimated miss distance in the plane normal to the relative velocity, in metres;
   * the range if that velocity is zero or the objects follow trajectories}
   */
  public double getMissDistance() {
    return isPassing()
        ? relative.getMomentum().getNorm() / getRelativeSpeed()
        : relative.getPosition().getNorm();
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
    double[][] axes = StateVectors.rtnAxes(primary.estimate().pv());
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
    double[][] axes = Matrices.blockDiagonal(StateVectors.rtnAxes(primary.estimate().pv()));
    return new Array2DRowRealMatrix(Matrices.congruence(axes, pair.combinedCovariance(6)), false);
  }

  /** {@return what is doubtful about the data, under any model} */
  public List<Warning> getWarnings() {
    return DataWarnings.of(this);
  }

  /** {@return the objects, their miss distance and their relative speed} */
  @Override
  public String toString() {
    return primary.label("the primary")
        + " and "
        + secondary.label("the secondary")
        + " miss by "
        + Figures.metres(getMissDistance())
        + " at "
        + Figures.plain(getRelativeSpeed())
        + " m/s";
  }

  ConjunctionSettings settings() {
    return settings;
  }

  EstimatePair pair() {
    return pair;
  }

  PlaneProjection projection() {
    return projection;
  }
}
