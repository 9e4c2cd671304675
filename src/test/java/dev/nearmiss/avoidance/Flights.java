package dev.nearmiss.avoidance;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.testing.Encounters;
import dev.nearmiss.testing.Encounters.Sigmas;
import dev.nearmiss.testing.Orbits;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.Propagator;
import org.orekit.time.AbsoluteDate;

/** Made-up events, and burns flown by Orekit alone, to check the planner against. */
final class Flights {
  static final Sigmas OWN = new Sigmas(5, 60, 6);
  static final Sigmas OTHER = new Sigmas(18, 350, 25);

  private Flights() {}

  /** A pass of an orbit at its date, with another crossing it some metres higher and further on. */
  static Conjunction pass(Orbit own, double degrees, double above, double ahead) {
    Orbit other = Encounters.ahead(Orbits.crossing(own, degrees, above), ahead);
    return Encounters.atApproach(own, OWN, other, OTHER, 10);
  }

  static Orbit coast(Orbit orbit, AbsoluteDate date) {
    return plain(Orbits.numerical(orbit).propagate(date).getOrbit());
  }

  /** The same orbit at the same date, had the burn been made, by Orekit's numerical propagator. */
  static Orbit fly(Orbit orbit, Burn burn) {
    Propagator propagator = Orbits.numerical(coast(orbit, burn.getDate().shiftedBy(-1)));
    propagator.addEventDetector(burn.toManeuver(220));
    return plain(propagator.propagate(orbit.getDate()).getOrbit());
  }

  private static Orbit plain(Orbit orbit) {
    return Encounters.orbit(orbit.getPVCoordinates(), orbit.getDate());
  }

  static double miss(Orbit one, Orbit other) {
    double time = Encounters.timeOfApproach(one, other, 300);
    return one.shiftedBy(time).getPosition().distance(other.shiftedBy(time).getPosition());
  }
}
