package dev.nearmiss.events.internal;

import static dev.nearmiss.internal.dynamics.Matrices.combine;

import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.Allowance.Cause;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.ShortEncounter;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.encounter.internal.states.EncounterTiming;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.ConjunctionMessage;
import dev.nearmiss.internal.dynamics.Gravity;
import dev.nearmiss.internal.dynamics.StateVectors;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.propagation.internal.arcs.Arc;
import dev.nearmiss.propagation.internal.arcs.SegmentedEphemeris;
import dev.nearmiss.propagation.internal.arcs.Trajectories;
import dev.nearmiss.propagation.internal.tables.PassAllowance;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.orekit.errors.OrekitException;
import org.orekit.orbits.Orbit;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.utils.PVCoordinates;

/**
 * Screens the operator's own ephemeris against a message's secondary, which is propagated from the
 * message's state. As in any screening, a fast pair gives a short encounter at its closest
 * approach, and a slow pair is followed along both trajectories through its window.
 */
public final class OwnEphemeris {
  /**
   * If the ephemeris moves TCA by more than this many seconds, the pair is slow or far apart, and
   * is assessed over a window.
   */
  private static final double FURTHEST = 300;

  /** No message rounds a velocity by more than this, in m/s. */
  private static final double COARSEST_VELOCITY = 1;

  /**
   * If the ephemeris widens the miss distance by this factor, it is a different orbit from the one
   * that the provider assessed.
   */
  private static final double WIDER = 1.25;

  private static final Set<Warning.Code> STATED =
      Set.of(Warning.Code.STATED_HIGH_RISK, Warning.Code.STATED_PC);

  private final ConjunctionMessage message;
  private final Conjunction given;
  private final SegmentedEphemeris ephemeris;
  private final String name;
  private final ObjectState atTca;

  /**
   * Checks that a trajectory is for one of a message's objects, and makes that one the primary.
   *
   * @throws NearmissException if it is another object's, or does not cover TCA
   */
  public OwnEphemeris(ConjunctionMessage read, Trajectory trajectory, String name) {
    this.message = EphemerisCheck.isSecondary(read, trajectory) ? read.swapped() : read;
    this.given = message.getConjunction();
    this.ephemeris = Trajectories.ephemeris(trajectory.withoutUnknownBurns());
    this.name = name;
    if (message.isAnonymous()) {
      throw new NearmissException(label() + "has no real states, so " + name + " cannot be used");
    }
    try {
      this.atTca = primaryAt(given.getDate());
    } catch (OrekitException e) {
      throw new NearmissException(label() + name + " does not cover TCA: " + e.getMessage(), e);
    }
    Optional<String> doubt =
        EphemerisCheck.doubt(
            message, trajectory, atTca.getOrbit().getPVCoordinates(given.getFrame()));
    if (doubt.isPresent()) {
      throw new NearmissException(label() + name + " is another object's: " + doubt.get());
    }
  }

  private String label() {
    return message.getSource() + message.getMessageId().map(" (%s)"::formatted).orElse("") + ": ";
  }

  /** The message, with the trajectory's object as its primary. */
  public ConjunctionMessage message() {
    return message;
  }

  /** The metres between the message's primary and the trajectory, at the message's TCA. */
  public double shift() {
    return atTca
        .getOrbit()
        .getPosition(given.getFrame())
        .distance(given.getPrimary().getOrbit().getPosition());
  }

  /**
   * Gives the conjunction with the ephemeris as its primary. For a slow pair there may be two
   * versions, as {@link OtherForces} explains, and the worse one decides.
   *
   * @param halfWindow the seconds on either side of TCA for a slow pair, in place of half an orbit
   */
  public List<Conjunction> screen(OptionalDouble halfWindow) {
    try {
      var secondary = new CoastingObject(given.getSecondary(), Gravity.J2);
      Conjunction start = atOneDate(given.getDate(), secondary);
      // Objects on similar orbits can meet again within a window that the user asked for, and a
      // burn in the ephemeris would change that pass. So they are followed through the window too.
      boolean neighbours =
          halfWindow.isPresent()
              && start.getRelativeSpeed()
                  < EncounterTiming.CO_ORBITAL_SPEED
                      * atTca.getOrbit().getPVCoordinates().getVelocity().getNorm();
      if (given.getWindow().isEmpty() && !start.isSlow() && !neighbours) {
        OptionalDouble time =
            StateVectors.timeToClosestApproach(
                t -> combine(1, secondary.stateAt(t), -1, primaryStateAt(secondary.dateAt(t))),
                FURTHEST);
        Conjunction pass = atOneDate(secondary.dateAt(time.orElse(0)), secondary);
        if (time.isPresent() && pass.getRegime() instanceof ShortEncounter) {
          return List.of(PassAllowance.allow(pass, ephemeris, null));
        }
      }
      Orbit orbit = atTca.getOrbit();
      if (!orbit.isElliptical() || !given.getSecondary().getOrbit().isElliptical()) {
        return List.of(given.getWindow().map(start::withWindow).orElse(start));
      }
      double half = halfWindow.orElse(orbit.getKeplerianPeriod() / 2);
      return overWindow(
          given
              .getWindow()
              .orElse(TimeInterval.of(secondary.dateAt(-half), secondary.dateAt(half))));
    } catch (OrekitException e) {
      throw new NearmissException(
          label() + name + " does not cover the new closest approach: " + e.getMessage(), e);
    }
  }

  /**
   * Whether a high risk that the provider states still applies once the ephemeris has replaced the
   * primary. It does if the message's own states do not explain that risk and the miss distance is
   * not much wider than before. The provider may then know of other passes or of larger errors.
   */
  public static boolean statedRiskStillApplies(
      Conjunction given, Conjunction screened, ConjunctionAssessor assessor) {
    return screened.getMissDistance() <= WIDER * given.getMissDistance() + given.getHardBodyRadius()
        && assessor.assess(given).getProbabilityOfCollision().getValue()
            < assessor.getPcThreshold();
  }

  /**
   * Copies the warnings about a stated risk from the message's primary to the new one, if that risk
   * still applies.
   */
  public Conjunction withStatedWarnings(Conjunction screened, ConjunctionAssessor assessor) {
    Conjunction kept = screened;
    for (Warning warning : given.getPrimary().getWarnings()) {
      // A pair that is followed through the provider's window gets these warnings in inWindow.
      if (STATED.contains(warning.getCode())
          && !screened.isFollowing()
          && statedRiskStillApplies(given, screened, assessor)) {
        kept = kept.withStates(kept.getPrimary().withWarning(warning), kept.getSecondary());
      }
    }
    return kept;
  }

  private Conjunction atOneDate(AbsoluteDate date, CoastingObject secondary) {
    double bound = OtherForces.bound(secondary.stateAt(0), date.durationFrom(given));
    return pair(primaryAt(date), secondaryAt(date, secondary, new double[6], bound));
  }

  private List<Conjunction> overWindow(TimeInterval window) {
    var forces =
        new OtherForces(
            ephemeris,
            given.getFrame(),
            given.getDate(),
            StateVectors.of(given.getSecondary().getOrbit().getPVCoordinates()),
            window.getStartDate().durationFrom(given),
            window.getEndDate().durationFrom(given));
    var coasting = new CoastingObject(given.getSecondary(), forces.gravity());
    Function<AbsoluteDate, ObjectState> primary = extendedPrimary(forces.gravity());
    boolean twoReadings = forces.residualDisplacement() > 0.1 * given.getHardBodyRadius();
    return (twoReadings ? Stream.of(true, false) : Stream.of(true))
        .map(
            natural -> {
              Function<AbsoluteDate, ObjectState> secondary =
                  date -> {
                    double time = date.durationFrom(given);
                    double[] offset = forces.offsetAt(time, natural);
                    return inWindow(secondaryAt(date, coasting, offset, forces.allowanceAt(time)));
                  };
              AbsoluteDate nearest =
                  LeastDistance.date(
                      primary, secondary, window, atTca.getOrbit().getKeplerianPeriod());
              return pair(primary.apply(nearest), secondary.apply(nearest))
                  .following(primary, secondary, window);
            })
        .toList();
  }

  /** Adds the warnings that apply only to an assessment over a window. */
  private ObjectState inWindow(ObjectState secondary) {
    ObjectState state = secondary;
    if (!given.getSecondary().hasVelocityCovariance()) {
      state =
          state.withWarning(
              Warning.of(
                  Warning.Code.SLOW_PAIR_UNCHECKED,
                  "has no velocity covariance, so its errors cannot be propagated over the window."));
    }
    // A provider that states a window has followed both objects through it, and may know that the
    // secondary burns. So a risk that it states is kept.
    for (ObjectState each : List.of(given.getPrimary(), given.getSecondary())) {
      for (Warning warning : each.getWarnings()) {
        boolean stands = given.getWindow().isPresent() && STATED.contains(warning.getCode());
        state = stands ? state.withWarning(warning) : state;
      }
    }
    return state;
  }

  /**
   * The primary at any date. Outside its ephemeris it is propagated under gravity, as a message's
   * state is.
   */
  private Function<AbsoluteDate, ObjectState> extendedPrimary(Gravity gravity) {
    List<Arc> arcs = ephemeris.arcs();
    AbsoluteDate first = arcs.get(0).start();
    AbsoluteDate last = arcs.get(arcs.size() - 1).end();
    var gap = Warning.of(Warning.Code.UNBOUNDED_ERROR, "has a gap in its ephemeris.");
    var coasts = new ConcurrentHashMap<AbsoluteDate, CoastingObject>();
    return date -> {
      if (ephemeris.find(date) != null) {
        return primaryAt(date);
      }
      boolean inGap = date.isBetween(first, last);
      AbsoluteDate from = inGap ? given.getDate() : date.isBefore(first) ? first : last;
      ObjectState state =
          coasts
              .computeIfAbsent(from, known -> new CoastingObject(primaryAt(known), gravity))
              .at(date, new double[6], Allowance.NONE);
      return inGap ? state.withWarning(gap) : state;
    };
  }

  private double[] primaryStateAt(AbsoluteDate date) {
    Arc arc = ephemeris.arcAt(date);
    PVCoordinates pv = ephemeris.naming(name, date, () -> arc.at(date, given.getFrame()));
    return StateVectors.of(pv);
  }

  /** The ephemeris's state, with what the message says of the object itself. */
  private ObjectState primaryAt(AbsoluteDate date) {
    ObjectState stated = given.getPrimary();
    ObjectState own = ephemeris.stateOn(ephemeris.arcAt(date), date, "the trajectory");
    own = stated.getId().map(own::withId).orElse(own);
    own = stated.getName().map(own::withName).orElse(own);
    return own.withDetails(
        stated
            .getDetails()
            .withLastObservation(own.getDetails().getLastObservation().orElse(null))
            .withEphemerisDates(
                own.getDetails().getEphemerisStart().orElse(null),
                own.getDetails().getLastTriggeredBurn().orElse(null))
            .withEphemerisName(name));
  }

  /**
   * The secondary at a date.
   *
   * @param offset the change of its state due to forces other than gravity
   * @param bound the metres by which those forces may move it further
   */
  private ObjectState secondaryAt(
      AbsoluteDate date, CoastingObject secondary, double[] offset, double bound) {
    // In a message that Nearmiss wrote, the allowance for Earth orientation is stored with the
    // first object. That object is replaced, so the allowance moves to the secondary.
    double frames = given.getPrimary().getAllowance().getMetres(Cause.EARTH_ORIENTATION);
    Allowance more =
        Allowance.of(Cause.DYNAMICS, bound)
            .plus(Allowance.of(Cause.EARTH_ORIENTATION, frames))
            .plus(
                Allowance.of(
                    Cause.ROUNDING, velocityRounding() * Math.abs(date.durationFrom(given))));
    // Rounding TCA shifts both of a message's states alike, so it cancels. Against an ephemeris it
    // does not.
    return secondary.at(date, offset, more).withDateError(message.getTcaResolution());
  }

  /**
   * A bound, in m/s, on the rounding error of the secondary's velocity. It is recovered from the
   * reader's allowance, which covers that error for the duration of the message's own encounter.
   */
  private double velocityRounding() {
    double range = given.getRelativeState().getPosition().getNorm();
    double sigma = Math.sqrt(given.getSecondary().getCovariance().getMatrix().getEntry(1, 1));
    double metres = given.getSecondary().getAllowance().getMetres(Cause.ROUNDING);
    double bound = metres * given.getRelativeSpeed() / (4 * (range + 5 * sigma));
    return bound < COARSEST_VELOCITY ? bound : COARSEST_VELOCITY;
  }

  private Conjunction pair(ObjectState primary, ObjectState secondary) {
    Conjunction pair = Conjunction.of(primary, secondary, given.getHardBodyRadius());
    OptionalDouble other = given.getAlternativeRadius();
    return other.isPresent() ? pair.withAlternativeRadius(other.getAsDouble()) : pair;
  }
}
