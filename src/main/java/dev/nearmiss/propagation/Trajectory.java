package dev.nearmiss.propagation;

import dev.nearmiss.encounter.ObjectDetails;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.Check;
import dev.nearmiss.propagation.internal.arcs.AssumedCovariance;
import dev.nearmiss.propagation.internal.arcs.ObjectKind;
import dev.nearmiss.propagation.internal.arcs.SegmentedEphemeris;
import dev.nearmiss.propagation.internal.arcs.Trajectories;
import dev.nearmiss.propagation.internal.propagators.ElementSetCovariance;
import dev.nearmiss.propagation.internal.propagators.ProviderArcs;
import dev.nearmiss.propagation.internal.tables.BurnDetector;
import dev.nearmiss.propagation.internal.tables.EphemerisConversion;
import dev.nearmiss.propagation.internal.tables.ExecutionError;
import dev.nearmiss.propagation.internal.tables.OemConversion;
import dev.nearmiss.propagation.internal.tables.Splicing;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.errors.OrekitException;
import org.orekit.files.ccsds.ndm.odm.oem.Oem;
import org.orekit.frames.Frame;
import org.orekit.propagation.Propagator;
import org.orekit.propagation.StateCovariance;
import org.orekit.propagation.analytical.Ephemeris;
import org.orekit.propagation.analytical.tle.TLE;
import org.orekit.propagation.analytical.tle.TLEPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.utils.PVCoordinatesProvider;

/**
 * The motion of an Earth satellite over a span of time, with its uncertainty.
 *
 * <p>A trajectory <b>takes over</b> the propagator or provider that it is made from: do not use or
 * change that afterwards. On that condition trajectories are immutable and thread-safe.
 */
public final class Trajectory {
  static {
    Trajectories.share(Trajectory::new, Trajectory::ephemeris);
  }

  private final SegmentedEphemeris ephemeris;

  private Trajectory(SegmentedEphemeris ephemeris) {
    this.ephemeris = ephemeris;
  }

  /**
   * Creates a trajectory whose covariance is propagated by the state transition matrix, with no
   * process noise.
   *
   * <p>In a covariance larger than 6×6, the further rows are the propagator's selected force
   * parameters, in the order of their names, as Orekit's orbit determination gives it. If
   * parameters are selected and the covariance has none, assessments warn of that.
   *
   * <p>A propagator that is integrated or has event detectors runs now, once, from its initial
   * state across the span; its handlers fire then and never later. Any matrix computation that was
   * set up on it is removed. A numerical propagator's forces are integrated again in fine steps,
   * and the distance between the two runs is each state's allowance.
   *
   * <p>A burn may depend on the state, as when an {@code ApsideDetector} triggers it. The
   * covariance then includes the error of the burn's date. Computing that takes 25 more runs of the
   * propagator, with the same triggers.
   *
   * @param propagator a numerical, DSST or analytical propagator, which is taken over
   * @param covariance the full covariance, in SI units, at any date that the propagator can reach
   * @param span the time to cover
   * @return the trajectory
   * @throws NearmissException if the covariance is impossible, has no velocity variances or has
   *     other parameters than are selected, an event stops the propagator early, an analytical
   *     propagator has a manoeuvre, or a DSST propagator gives mean elements
   */
  public static Trajectory of(
      Propagator propagator, StateCovariance covariance, TimeInterval span) {
    return new Trajectory(ProviderArcs.of(propagator, covariance, span));
  }

  /**
   * Creates a trajectory with assumed, constant standard deviations of the position. Assessments of
   * it use the plane model, and warn that the covariance was assumed. A propagator is run as by
   * {@link #of(Propagator, StateCovariance, TimeInterval)}.
   *
   * @param provider the source of positions and velocities, which is taken over
   * @param frame the Earth-centred frame that the provider works in, or the Earth-fixed one that
   *     its states came in
   * @param sigmas the radial, in-track and cross-track standard deviations, in metres; in-track is
   *     along the velocity, and radial is perpendicular to that
   * @param span the time to cover; its dates may be infinite if nothing has to be run
   * @return the trajectory
   * @throws NearmissException if a standard deviation is not positive, an event stops a propagator
   *     early, or it gives mean elements
   */
  public static Trajectory of(
      PVCoordinatesProvider provider, Frame frame, Vector3D sigmas, TimeInterval span) {
    var assumed = new AssumedCovariance(sigmas);
    return new Trajectory(
        ProviderArcs.of(
            provider,
            frame,
            states ->
                provider instanceof TLEPropagator set
                    ? new ElementSetCovariance.Overridden(
                        assumed.along(states),
                        sigmas,
                        new ElementSetCovariance(states, set.getTLE()))
                    : assumed.along(states),
            span));
  }

  /**
   * Creates the trajectory of an element set, with the errors that were measured for sets of its
   * orbit, drag and age. Its states also have a {@linkplain ObjectState#getGrossErrorRate()
   * probability of a gross error}, which is high unless the object is known not to burn: see {@link
   * #withName}, {@link #withDetails} and {@link #withoutUnknownBurns()}.
   *
   * @param tle an element set for SGP4
   * @param teme the TEME frame of the data context in use
   * @return the trajectory, whose span is infinite
   * @throws NearmissException if SGP4 cannot propagate the set, or the set is for another theory
   *     such as SGP4-XP
   */
  public static Trajectory of(TLE tle, Frame teme) {
    TLEPropagator propagator;
    try {
      propagator = TLEPropagator.selectExtrapolator(tle, teme);
    } catch (OrekitException | MathRuntimeException e) {
      throw new NearmissException("the element set cannot be propagated: " + e.getMessage(), e);
    }
    var always = TimeInterval.of(AbsoluteDate.PAST_INFINITY, AbsoluteDate.FUTURE_INFINITY);
    return new Trajectory(
        ProviderArcs.of(propagator, teme, states -> new ElementSetCovariance(states, tle), always));
  }

  /**
   * Creates a trajectory with the caller's own covariance at each date, for example one with
   * process noise. A propagator is run as by {@link #of(Propagator, StateCovariance,
   * TimeInterval)}.
   *
   * @param provider the source of positions and velocities, which is taken over
   * @param frame the Earth-centred frame that the provider works in, or the Earth-fixed one that
   *     its states came in
   * @param covariance gives the 6×6 covariance at any date in the span, in SI units, on any axes
   *     and with that date. It is called by one thread at a time. A search samples it every ten
   *     minutes, so it must have no peak between two samples, other than one that the orbital
   *     motion causes.
   * @param span the time to cover; its dates may be infinite if nothing has to be run
   * @return the trajectory
   * @throws NearmissException if an event stops a propagator early, or it gives mean elements
   */
  public static Trajectory of(
      PVCoordinatesProvider provider,
      Frame frame,
      Function<AbsoluteDate, StateCovariance> covariance,
      TimeInterval span) {
    return new Trajectory(ProviderArcs.withCovariances(provider, frame, covariance, span));
  }

  /**
   * Creates a trajectory from the states and covariances of Orekit's tabulated ephemeris. They are
   * interpolated as those of a message are, and not by the ephemeris's own interpolators.
   *
   * @param ephemeris an ephemeris that was given covariances
   * @return the trajectory
   * @throws NearmissException if it has no covariances, or a state or covariance is impossible
   */
  public static Trajectory of(Ephemeris ephemeris) {
    return new Trajectory(Splicing.join(EphemerisConversion.toTable(ephemeris), null));
  }

  /**
   * Creates a trajectory from an ephemeris message with covariances. Nothing is interpolated from
   * one segment to another or across a hole in the states, and a segment's first and last
   * covariances are propagated outwards for one orbit at most. Other times are gaps.
   *
   * <p>Segments that overlap must agree there, unless they start one after the other and the
   * identifier is a catalogue number or an international designator. The later segment is then
   * used, and its distance from the earlier one is added to the allowance.
   *
   * @param oem an Earth-centred message about one object, as parsed by Orekit
   * @return the trajectory, with the message's identifier and name
   * @throws NearmissException if the message has no covariance, its centre or a frame is unknown,
   *     or a state or covariance is impossible
   */
  public static Trajectory of(Oem oem) {
    return new Trajectory(Splicing.join(OemConversion.toTable(oem), null));
  }

  /**
   * Creates a trajectory from an ephemeris message that may lack covariances.
   *
   * @param oem a message as for {@link #of(Oem)}
   * @param sigmas the radial, in-track and cross-track standard deviations of the position, in
   *     metres, which are assumed only at times for which the message gives no covariance
   * @return the trajectory, with the message's identifier and name
   * @throws NearmissException if a standard deviation is not positive, the centre or a frame is
   *     unknown, or a state or covariance is impossible
   */
  public static Trajectory of(Oem oem, Vector3D sigmas) {
    return new Trajectory(Splicing.join(OemConversion.toTable(oem), sigmas));
  }

  /**
   * Gives the object an identifier. That of a TLE is at first its catalogue number.
   *
   * @param id a catalogue number or other designator
   * @return the same trajectory with that identifier
   */
  public Trajectory withId(String id) {
    return new Trajectory(ephemeris.withIdentity(ephemeris.identity().withId(id)));
  }

  /**
   * Gives the object a name. For an element set of no stated type, the word DEB or R/B in the name
   * marks debris or a rocket body, as in the catalogues.
   *
   * @param name the name that people know it by
   * @return the same trajectory with that name
   */
  public Trajectory withName(String name) {
    SegmentedEphemeris named = ephemeris.withIdentity(ephemeris.identity().withName(name));
    ObjectKind kind = getTleEpoch().isPresent() ? named.kind().named(name) : named.kind();
    return kind.equals(named.kind()) ? new Trajectory(named) : ofKind(named, kind);
  }

  /**
   * States what is known of the object, which its states then carry. Debris and rocket bodies are
   * taken not to burn, unless the details say that they can manoeuvre.
   *
   * @param details the details, which replace {@linkplain #getDetails() the present ones}
   * @return the same trajectory with those details
   */
  public Trajectory withDetails(ObjectDetails details) {
    return ofKind(ephemeris, ephemeris.kind().withDetails(details));
  }

  /**
   * Gives the object its own radius.
   *
   * @param radius the radius, in metres
   * @return the same trajectory with that radius
   * @throws NearmissException if the radius is not positive and finite
   */
  public Trajectory withRadius(double radius) {
    return withDetails(getDetails().withRadius(radius));
  }

  /**
   * {@return the same trajectory, for an object whose burns the caller knows, such as one's own
   * satellite} This lowers an element set's probability of a gross error to that of debris, and
   * changes nothing else.
   */
  public Trajectory withoutUnknownBurns() {
    return ofKind(ephemeris, new ObjectKind(getDetails(), true));
  }

  /**
   * Fits an element set's errors to the same object's earlier sets. Any other trajectory is
   * returned as it is. If standard deviations were assumed, they are kept, and the fit only decides
   * whether to warn that they are too small.
   *
   * @param history past element sets, of which none later than this one is used
   * @return the same trajectory with the object's own errors
   */
  public Trajectory withHistory(ElementHistory history) {
    TLE tle = ephemeris.identity().tle();
    return tle == null
        ? this
        : withErrors(ephemeris, errors -> errors.withHistory(() -> history.before(tle)));
  }

  private static Trajectory ofKind(SegmentedEphemeris object, ObjectKind kind) {
    return withErrors(object.withKind(kind), errors -> errors.withMayBurn(kind.mayBurn()));
  }

  private static Trajectory withErrors(
      SegmentedEphemeris object, UnaryOperator<ElementSetCovariance> change) {
    return new Trajectory(
        object.withArcs(
            object.arcs().stream().map(arc -> ElementSetCovariance.change(arc, change)).toList()));
  }

  /** {@return what is known of the object: for an element set, its epoch and perhaps its type} */
  public ObjectDetails getDetails() {
    return ephemeris.kind().details();
  }

  /**
   * {@return the object's own radius in metres: as given, or else 1 for debris and 5 for others}
   */
  public double getRadius() {
    return ephemeris.radius();
  }

  /**
   * States burns that the motion already contains, so that a written ephemeris lists them. The
   * states and covariances do not change.
   *
   * @param manoeuvres the burns, which are added to those that are known
   * @return the same trajectory with those burns stated
   * @throws NearmissException if a burn starts where the trajectory has no state
   */
  public Trajectory withManoeuvres(List<Manoeuvre> manoeuvres) {
    manoeuvres.forEach(each -> ephemeris.arcAt(each.getStart()));
    return new Trajectory(ephemeris.withBurns(manoeuvres.stream().map(Manoeuvre::burn).toList()));
  }

  /**
   * Adds the execution errors of planned burns to the covariance, from each burn on. The errors of
   * different burns are independent. Leave out any burn whose error is already in the covariance.
   *
   * @param manoeuvres burns that the motion contains, such as those of {@link #getManoeuvres()}
   * @param size the standard deviation of a burn's size, as a fraction: 0.05 is 5%
   * @param pointing that of its direction about each of two axes, in radians
   * @return the same motion with the larger covariance
   * @throws NearmissException if an error is negative or not finite, or a burn starts where the
   *     trajectory has no state
   */
  public Trajectory withExecutionError(List<Manoeuvre> manoeuvres, double size, double pointing) {
    Check.nonNegative("the error of a burn's size", size);
    Check.nonNegative("the pointing error", pointing);
    SegmentedEphemeris result = ephemeris;
    for (Manoeuvre each : manoeuvres) {
      result = new ExecutionError(ephemeris, each.burn(), size, pointing).addTo(result);
    }
    return new Trajectory(result);
  }

  /**
   * Lists the burns: those that a propagator fired, those that an OCM or {@link #withManoeuvres}
   * states, and any others that the states show. In low orbit, an impulse is detected from about 2
   * cm/s and a thrust from 0.3 mm/s². A smaller impulse is detected only at the start of a segment.
   * The whole span is searched at each call.
   *
   * @return the burns that start within the span, in order of time
   */
  public List<Manoeuvre> getManoeuvres() {
    return BurnDetector.all(ephemeris).stream()
        .filter(burn -> ephemeris.find(burn.start()) != null)
        .map(Manoeuvre::new)
        .toList();
  }

  /** {@return the object's identifier, if it has one} */
  public Optional<String> getId() {
    return Optional.ofNullable(ephemeris.identity().id());
  }

  /** {@return the object's name, if it has one} */
  public Optional<String> getName() {
    return Optional.ofNullable(ephemeris.identity().name());
  }

  /** {@return the epoch of the TLE that it was made from, if any; errors grow away from it} */
  public Optional<AbsoluteDate> getTleEpoch() {
    return Optional.ofNullable(ephemeris.identity().tle()).map(TLE::getDate);
  }

  /** {@return the first and last dates, which may be infinite; an OEM can have gaps within them} */
  public TimeInterval getSpan() {
    return ephemeris.span();
  }

  /**
   * Gives the estimated state at a date.
   *
   * @param date a date within the span; where two segments meet, the later one is used
   * @return the position and velocity with their covariance, allowance, identifier and name
   * @throws NearmissException if the date is outside the span or in a gap, or the object has
   *     decayed by then
   */
  public ObjectState getState(AbsoluteDate date) {
    return ephemeris.stateOn(ephemeris.arcAt(date), date, "the trajectory");
  }

  @Override
  public String toString() {
    return ephemeris.identity().describe("a trajectory") + " " + ephemeris.describeSpan();
  }

  SegmentedEphemeris ephemeris() {
    return ephemeris;
  }
}
