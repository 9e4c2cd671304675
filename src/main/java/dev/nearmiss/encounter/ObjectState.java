package dev.nearmiss.encounter;

import dev.nearmiss.encounter.internal.states.Coordinates;
import dev.nearmiss.encounter.internal.states.Estimate;
import dev.nearmiss.encounter.internal.states.Whitening;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.Check;
import dev.nearmiss.internal.Figures;
import dev.nearmiss.internal.Identity;
import dev.nearmiss.internal.dynamics.StateVectors;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Stream;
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
  private final Estimate estimate;
  private final Provenance provenance;
  private final Notes notes;

  /** What else is known of the object. Changed only while a state is being derived. */
  private static final class Notes {
    static final Notes NONE = new Notes();

    @Nullable String id;
    @Nullable String name;
    boolean assumed;
    @Nullable PVCoordinates drag;
    ObjectDetails details = ObjectDetails.NONE;
    List<Double> scales = List.of();
    double grossErrorRate;

    Notes with(Consumer<Notes> change) {
      var copy = new Notes();
      copy.id = id;
      copy.name = name;
      copy.assumed = assumed;
      copy.drag = drag;
      copy.details = details;
      copy.scales = scales;
      copy.grossErrorRate = grossErrorRate;
      change.accept(copy);
      return copy;
    }
  }

  private ObjectState(Estimate estimate, Provenance provenance, Notes notes) {
    this.estimate = estimate;
    this.provenance = provenance;
    this.notes = notes;
  }

  /**
   * Creates a state from an orbit, of which the position, velocity and central attraction are used.
   * An orbit straight from {@link #getOrbit()} also keeps its state's source frame and allowance.
   *
   * @param orbit the estimated orbit
   * @param covariance its covariance at the same date, in SI units; rows after the sixth are
   *     ignored
   * @return the state
   * @throws NearmissException if the dates differ, or a value is not finite or is impossible
   */
  public static ObjectState of(Orbit orbit, StateCovariance covariance) {
    return new ObjectState(Coordinates.of(orbit, covariance), Provenance.of(orbit), Notes.NONE);
  }

  /**
   * Creates the state of an Earth satellite from coordinates, which may be Earth-fixed.
   *
   * @param coordinates the estimated position (m) and velocity (m/s)
   * @param frame their frame; from a rotating one they move to its nearest inertial ancestor
   * @param covariance their covariance at the same date, in SI units; rows after the sixth are
   *     ignored
   * @return the state
   * @throws NearmissException if the position is inside the Earth, the dates differ, or a value is
   *     not finite or is impossible
   */
  public static ObjectState of(
      TimeStampedPVCoordinates coordinates, Frame frame, StateCovariance covariance) {
    return new ObjectState(
        Coordinates.of(coordinates, frame, covariance), Provenance.of(frame), Notes.NONE);
  }

  /**
   * Replaces the orbit and the covariance, as after a burn. It keeps the identity, source frame,
   * allowance and warnings, and any drag error that the new covariance can contain. Warnings of a
   * stated Pc or a stated high risk apply to the old orbit, and are dropped.
   *
   * @param orbit the new orbit
   * @param covariance its covariance at the same date, in SI units; rows after the sixth are
   *     ignored
   * @return the new state
   * @throws NearmissException if the dates differ, or a value is not finite or is impossible
   */
  public ObjectState withEstimate(Orbit orbit, StateCovariance covariance) {
    var state =
        new ObjectState(
            Coordinates.of(orbit, covariance),
            provenance.keeping(
                code -> code != Warning.Code.STATED_HIGH_RISK && code != Warning.Code.STATED_PC),
            notes);
    return notes.drag == null || state.dragLength(notes.drag) <= 1
        ? state
        : state
            .with(notes.with(n -> n.drag = null))
            .withWarning(
                Warning.of(
                    Warning.Code.DRAG_ERROR_IGNORED,
                    "has a drag error larger than its new covariance allows, so that error is ignored."));
  }

  /**
   * Gives the object an identifier.
   *
   * @param id a catalogue number or other designator
   * @return the same state with that identifier
   */
  public ObjectState withId(String id) {
    return with(notes.with(n -> n.id = id));
  }

  /**
   * Gives the object a name.
   *
   * @param name the name that people know it by
   * @return the same state with that name
   */
  public ObjectState withName(String name) {
    return with(notes.with(n -> n.name = name));
  }

  /**
   * Says what else is known of the object.
   *
   * @param details its type, operator and the like, which replace any earlier ones
   * @return the same state with those details
   */
  public ObjectState withDetails(ObjectDetails details) {
    return with(notes.with(n -> n.details = details));
  }

  /** {@return the same state, marked so that assessments warn that its covariance was assumed} */
  public ObjectState withAssumedCovariance() {
    return with(notes.with(n -> n.assumed = true));
  }

  /**
   * Marks a state as having come from an Earth-fixed frame with no Earth orientation data. Prefer
   * {@link #withSourceFrame}, which works this out from the frame and the date.
   *
   * @return the same state, marked
   */
  public ObjectState withMissingEarthOrientation() {
    return with(new Provenance(getSourceFrame(), true, getAllowance(), getWarnings()));
  }

  /**
   * Says in which frame the position was first given. Where two objects' source frames differ by a
   * rotation for which there are no Earth orientation data, their conjunction allows for it.
   *
   * @param frame the frame, which may be Earth-fixed
   * @return the same state with that source frame
   */
  public ObjectState withSourceFrame(Frame frame) {
    return with(
        new Provenance(frame, provenance.markedWithoutEop(), getAllowance(), getWarnings()));
  }

  /**
   * Bounds the errors of the position that the covariance leaves out.
   *
   * @param allowance the bound, which replaces any earlier one
   * @return the same state with that allowance
   */
  public ObjectState withAllowance(Allowance allowance) {
    return with(
        new Provenance(getSourceFrame(), provenance.markedWithoutEop(), allowance, getWarnings()));
  }

  /**
   * Adds an error of the state's date to its allowance, as for a TCA that was rounded. The error
   * acts along the orbit only, so a radial miss can still be clear. Call this after {@link
   * #withSourceFrame}, since an Earth-fixed position also rotates with its date.
   *
   * @param seconds the largest error of the date, either way, relative to the other object's
   * @return the same state with the larger allowance
   */
  public ObjectState withDateError(double seconds) {
    Check.nonNegative("the error of the date", seconds);
    double radians =
        getSourceFrame().isPseudoInertial() ? 0 : seconds * Constants.WGS84_EARTH_ANGULAR_VELOCITY;
    double metres =
        seconds * estimate.pv().getVelocity().getNorm()
            + radians * estimate.pv().getPosition().getNorm();
    return withAllowance(getAllowance().plus(Allowance.ofDate(seconds, radians, metres)));
  }

  /**
   * Adds a factor that the provider says the standard deviations may need, such as a message's
   * {@code CSCALE_FACTOR}. The pair is assessed with it and without, and the worse verdict decides.
   *
   * @param factor the factor on the standard deviations, not on the variances
   * @return the same state with that factor beside any earlier ones
   */
  public ObjectState withAlternativeSigmaScale(double factor) {
    Check.positive("the factor on the standard deviations", factor);
    List<Double> all = Stream.concat(notes.scales.stream(), Stream.of(factor)).distinct().toList();
    return factor == 1 ? this : with(notes.with(n -> n.scales = all));
  }

  /**
   * Adds a warning, which every assessment of the state repeats and acts on.
   *
   * @param warning a warning whose message can follow "The primary", such as "has an old orbit."
   * @return the same state with that warning too
   */
  public ObjectState withWarning(Warning warning) {
    List<Warning> all =
        Stream.concat(getWarnings().stream(), Stream.of(warning)).distinct().toList();
    return with(
        new Provenance(getSourceFrame(), provenance.markedWithoutEop(), getAllowance(), all));
  }

  /**
   * States the part of the error that comes from the forecast of atmospheric density. Where both
   * objects state one, they may share it. The covariance already contains it.
   *
   * @param error the error of position (m) and velocity (m/s) for one standard deviation of the
   *     density, on the object's {@code LOFType.QSW_INERTIAL} axes: a message's density forecast
   *     uncertainty times its sensitivity vectors
   * @return the same state with that drag error
   * @throws NearmissException if it is not finite, or larger than the covariance allows
   */
  public ObjectState withDragError(PVCoordinates error) {
    double length = dragLength(error);
    if (length > 1) {
      throw new NearmissException(
          "the drag error is "
              + Figures.plain(length)
              + " standard deviations long, but the covariance that contains it allows 1");
    }
    return with(notes.with(n -> n.drag = error));
  }

  /**
   * States the chance that the position is simply wrong, whatever its covariance says: after an
   * unknown burn, say, or because tracking mistook the object. An assessment adds it to p.
   *
   * @param rate the probability, from 0 to 1
   * @return the same state with that chance
   * @throws NearmissException if the rate is not a probability
   */
  public ObjectState withGrossErrorRate(double rate) {
    Check.fraction("the gross-error rate", rate);
    return with(notes.with(n -> n.grossErrorRate = rate));
  }

  /** {@return the chance that the position is simply wrong, which an element set's state has} */
  public double getGrossErrorRate() {
    return notes.grossErrorRate;
  }

  private double dragLength(PVCoordinates error) {
    return Whitening.length(
        estimate.covariance(), Check.vector("the drag error", StateVectors.of(error), 6));
  }

  private ObjectState with(Notes changed) {
    return new ObjectState(estimate, provenance, changed);
  }

  private ObjectState with(Provenance changed) {
    return new ObjectState(estimate, changed, notes);
  }

  /** {@return the object's identifier, if it has one} */
  public Optional<String> getId() {
    return Optional.ofNullable(notes.id);
  }

  /** {@return the object's name, if it has one} */
  public Optional<String> getName() {
    return Optional.ofNullable(notes.name);
  }

  /** {@return the object's type, operator and the like, as far as they are known} */
  public ObjectDetails getDetails() {
    return notes.details;
  }

  /**
   * {@return the seconds from the last observation, or an element set's epoch, to the date of this
   * state; empty if that is not known}
   */
  public OptionalDouble getDataAge() {
    Optional<AbsoluteDate> last = notes.details.getLastObservation();
    return last.isEmpty()
        ? OptionalDouble.empty()
        : OptionalDouble.of(getDate().durationFrom(last.get()));
  }

  /**
   * Tells whether this is the object that a user means, whatever the letter case and leading zeros.
   *
   * @param label a catalogue number, designator or name
   * @return whether the object has it
   */
  public boolean hasLabel(String label) {
    Identity own =
        Identity.from(getId(), getName()).withDesignator(getDetails().getDesignator().orElse(null));
    return own.hasLabel(label)
        || getDetails()
            .getCatalogueNumber()
            .map(own::withId)
            .filter(id -> id.hasLabel(label))
            .isPresent();
  }

  /** {@return the date of the state} */
  @Override
  public AbsoluteDate getDate() {
    return estimate.pv().getDate();
  }

  /** {@return the estimated orbit, in an inertial frame} */
  public Orbit getOrbit() {
    return provenance.mark(estimate);
  }

  /** {@return a copy of the covariance, on the object's own {@code LOFType.QSW_INERTIAL} axes} */
  public StateCovariance getCovariance() {
    return new StateCovariance(
        new Array2DRowRealMatrix(estimate.covariance().matrix()), getDate(), LOFType.QSW_INERTIAL);
  }

  /** {@return whether the covariance has a valid part for the velocity too} */
  public boolean hasVelocityCovariance() {
    return estimate.covariance().usableSize() == 6;
  }

  /** {@return whether the covariance was assumed, not estimated from tracking} */
  public boolean hasAssumedCovariance() {
    return notes.assumed;
  }

  /** {@return the frame in which the position was first given, which may be Earth-fixed} */
  public Frame getSourceFrame() {
    return provenance.frame();
  }

  /** {@return the bound on this position's own errors that the covariance leaves out} */
  public Allowance getAllowance() {
    return provenance.allowance();
  }

  /** {@return the warnings that were added by {@link #withWarning}} */
  public List<Warning> getWarnings() {
    return provenance.warnings();
  }

  /** {@return the factors that were added by {@link #withAlternativeSigmaScale}, other than 1} */
  public List<Double> getAlternativeSigmaScales() {
    return notes.scales;
  }

  /** {@return the error that was stated by {@link #withDragError}, if any} */
  public Optional<PVCoordinates> getDragError() {
    return Optional.ofNullable(notes.drag);
  }

  /** {@return the identifier or name, and the position's standard deviations on the RTN axes} */
  @Override
  public String toString() {
    double[][] c = estimate.covariance().matrix();
    return label("an object")
        + " (sigma "
        + Figures.plain(Math.sqrt(c[0][0]))
        + ", "
        + Figures.plain(Math.sqrt(c[1][1]))
        + ", "
        + Figures.metres(Math.sqrt(c[2][2]))
        + ")";
  }

  String label(String otherwise) {
    return getId().or(this::getName).orElse(otherwise);
  }

  /** The same state in another inertial frame. */
  ObjectState in(Frame other) {
    return other == estimate.frame()
        ? this
        : new ObjectState(estimate.in(other), provenance, notes);
  }

  /** The same state with its standard deviations, and its drag error, multiplied. */
  ObjectState scaledBy(double scale) {
    PVCoordinates drag = notes.drag == null ? null : new PVCoordinates(scale, notes.drag);
    return new ObjectState(estimate.scaledBy(scale), provenance, notes.with(n -> n.drag = drag));
  }

  Estimate estimate() {
    return estimate;
  }

  /** Both states' allowances, plus those for rounded covariances and for their source frames. */
  Allowance allowanceWith(ObjectState other) {
    return getAllowance()
        .plus(other.getAllowance())
        .plus(
            Allowance.of(
                Allowance.Cause.ROUNDING,
                estimate.covariance().rounding() + other.estimate.covariance().rounding()))
        .plus(
            provenance.disagreement(
                other.provenance, getDate(), estimate.pv().getPosition().getNorm()));
  }
}
