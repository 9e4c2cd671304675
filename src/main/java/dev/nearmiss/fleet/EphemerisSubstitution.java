package dev.nearmiss.fleet;

import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.EphemerisWindow;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.events.Notice;
import dev.nearmiss.events.Update;
import dev.nearmiss.events.internal.LeastDistance;
import dev.nearmiss.events.internal.OwnEphemeris;
import dev.nearmiss.files.ConjunctionMessage;
import dev.nearmiss.internal.Remedy;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;

/** Assesses a message with our satellites' own ephemerides in place of its states. */
record EphemerisSubstitution(ConjunctionAssessor assessor, Consumer<Notice> notices) {
  private static final Warning REFUSED =
      Warning.of(
          Warning.Code.UNBOUNDED_ERROR,
          "was judged on the message's state, because its own ephemeris was refused.");

  private static final Warning COASTED =
      Warning.of(
          Warning.Code.UNBOUNDED_ERROR,
          "was not followed along its own ephemeris through the window: screen both ephemerides.");

  /** Replaces the primary, if an ephemeris of the satellite covers TCA. */
  Update ofPrimary(Satellite satellite, ConjunctionMessage message) {
    try {
      Optional<OwnEphemerides.Found> own =
          satellite.ephemerisAt(message.getConjunction().getDate());
      if (own.isPresent()) {
        Update update = Update.of(message, assessor, own.get().trajectory(), own.get().file());
        if (update.getMessage().orElseThrow().isSwapped() != message.isSwapped()) {
          throw new NearmissException(
              own.get().file()
                  + " is for "
                  + FleetFile.name(message.getConjunction().getSecondary()));
        }
        return update;
      }
    } catch (NearmissException e) {
      String fault =
          "the ephemeris of "
              + satellite
              + " was not used, so its events cannot be CLEAR: "
              + Remedy.forNotice(e);
      notices.accept(Notice.of(Notice.Kind.REFUSED, fault));
      return Update.of(neverClear(message), assessor);
    }
    satellite
        .getEphemerisPath()
        .map(
            path ->
                "Some events of "
                    + satellite
                    + " lie outside its ephemeris, "
                    + path
                    + ". They were judged on the states in their messages.")
        .ifPresent(remark -> notices.accept(Notice.of(Notice.Kind.REMARK, remark)));
    return Update.of(message, assessor);
  }

  private static ConjunctionMessage neverClear(ConjunctionMessage message) {
    Conjunction given = message.getConjunction();
    Conjunction marked =
        given.withStates(given.getPrimary().withWarning(REFUSED), given.getSecondary());
    OptionalDouble stated = given.getStatedPc();
    return message.withConjunction(
        stated.isPresent() ? marked.withStatedPc(stated.getAsDouble()) : marked);
  }

  /** Replaces the secondary's state and then the primary's, when both objects are in the fleet. */
  Update ofBoth(Satellite first, Satellite second, ConjunctionMessage message) {
    Update theirs = ofPrimary(second, message.swapped());
    Conjunction withTheirs = theirs.getAssessment().getConjunction();
    Conjunction given = message.getConjunction();
    Conjunction replaced = withTheirs.swapped();
    double stated = given.getStatedPc().orElse(0);
    boolean stands =
        stated >= assessor.getPcThreshold()
            && OwnEphemeris.statedRiskStillApplies(given, replaced, assessor);
    ConjunctionMessage half =
        message.withConjunction(stands ? replaced.withStatedPc(stated) : replaced);
    Update ours = ofPrimary(first, half);
    Conjunction withOurs = ours.getAssessment().getConjunction();
    // For a slow pair, the second step has propagated the other satellite from a single state,
    // which would hide its burns. So follow both ephemerides through the window if possible, and
    // otherwise forbid CLEAR.
    if (withOurs.getRegime() instanceof EphemerisWindow own
        && ours.getPrimaryShift().isPresent()
        && theirs.getPrimaryShift().isPresent()) {
      return withTheirs.getRegime() instanceof EphemerisWindow other
          ? Update.of(half.withConjunction(alongBoth(withOurs, own, other)), assessor)
          : Update.of(
              half.withConjunction(
                  withOurs
                      .withStates(
                          withOurs.getPrimary(), withOurs.getSecondary().withWarning(COASTED))
                      .withWindow(own.getWindow().orElseThrow())),
              assessor);
    }
    return ours;
  }

  private static Conjunction alongBoth(
      Conjunction pair, EphemerisWindow own, EphemerisWindow other) {
    TimeInterval span = own.getWindow().orElseThrow();
    double period = pair.getPrimary().getOrbit().getKeplerianPeriod();
    AbsoluteDate nearest = LeastDistance.date(own::getPrimaryAt, other::getPrimaryAt, span, period);
    return pair.withStates(own.getPrimaryAt(nearest), other.getPrimaryAt(nearest))
        .following(own::getPrimaryAt, other::getPrimaryAt, span);
  }
}
