package dev.nearmiss.propagation.internal.propagators;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.dynamics.StateVectors;
import dev.nearmiss.propagation.internal.arcs.Dates;
import dev.nearmiss.propagation.internal.arcs.StateProvider;
import org.orekit.errors.OrekitException;
import org.orekit.frames.Frame;
import org.orekit.propagation.analytical.tle.DeepSDP4;
import org.orekit.propagation.analytical.tle.TLE;
import org.orekit.propagation.analytical.tle.TLEPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;

/** The states that SGP4 gives for an element set, up to the date at which the object decays. */
public final class TleStateProvider implements StateProvider {
  /**
   * After a decay, SGP4's orbit shrinks to nothing and then grows again, as if the object were
   * back. So the altitude is checked at ages that grow by this ratio. At least one such check
   * always falls in the time when the position is inside the Earth.
   */
  private static final double PROBE_RATIO = 1.25;

  private static final double FIRST_PROBE = 3600;

  private final TLEPropagator propagator;
  private final AbsoluteDate epoch;
  private final boolean coasts;
  private final Sgp4Disagreement disagreement;

  /** The times of the next such checks before and after the epoch, in seconds from it. */
  private final double[] probes = {-FIRST_PROBE, FIRST_PROBE};

  TleStateProvider(TLEPropagator propagator) {
    checkIsForSgp4(propagator.getTLE());
    this.propagator = propagator;
    this.disagreement = new Sgp4Disagreement(propagator.getTLE(), propagator instanceof DeepSDP4);
    this.coasts = propagator.getEventDetectors().isEmpty();
    this.epoch = propagator.getInitialState().getDate();
  }

  /**
   * Orekit runs SGP4 on any set, even one fitted for SGP4-XP, whose elements mean something else.
   */
  public static void checkIsForSgp4(TLE tle) {
    int type = tle.getEphemerisType();
    if (type != TLE.DEFAULT && type != TLE.SGP4 && type != TLE.SDP4) {
      throw new NearmissException(
          "the element set has ephemeris type "
              + type
              + (type == 4 ? ", SGP4-XP" : "")
              + ", which is not for SGP4");
    }
  }

  @Override
  public Frame frame() {
    return propagator.getFrame();
  }

  @Override
  public PVCoordinates at(AbsoluteDate date) {
    double age = date.durationFrom(epoch);
    int side = age < 0 ? 0 : 1;
    synchronized (propagator) {
      while (Math.abs(probes[side]) < Math.abs(age)) {
        probe(epoch.shiftedBy(probes[side]));
        probes[side] *= PROBE_RATIO;
      }
      return evaluate(date);
    }
  }

  @Override
  public boolean coasts() {
    return coasts;
  }

  @Override
  public Allowance allowanceAt(AbsoluteDate date) {
    return Allowance.of(Allowance.Cause.DYNAMICS, disagreement.at(date));
  }

  @Override
  public double allowanceCeiling(AbsoluteDate from, AbsoluteDate to) {
    return Math.max(disagreement.at(from), disagreement.at(to));
  }

  private void probe(AbsoluteDate date) {
    try {
      StateVectors.aboveGround(evaluate(date));
    } catch (OrekitException e) {
      throw new NearmissException(
          "its TLE has decayed by " + Dates.text(date, propagator.getTLE().getUtc()), e);
    }
  }

  private PVCoordinates evaluate(AbsoluteDate date) {
    if (propagator instanceof DeepSDP4) {
      // Orekit integrates resonances from the last date asked for, so results would depend on it.
      propagator.getPVCoordinates(epoch);
    }
    return coasts
        ? propagator.getPVCoordinates(date)
        : propagator.propagateOrbit(date).getPVCoordinates();
  }
}
