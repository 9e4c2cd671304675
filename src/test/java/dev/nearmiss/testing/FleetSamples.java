package dev.nearmiss.testing;

import static dev.nearmiss.testing.Orbits.UTC;

import java.util.Locale;
import org.hipparchus.linear.RealMatrix;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.BoundedPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;

/** Generates the sample fleet and its inbox. Its main method writes them again. */
public final class FleetSamples {
  private static final double STEP = 300;

  private FleetSamples() {}

  /** An OEM with J2 through an orbit, with standard deviations of 5, 60 and 6 m throughout. */
  public static String ephemeris(
      String id, Orbit orbit, AbsoluteDate created, AbsoluteDate start, AbsoluteDate end) {
    var propagator = Orbits.numerical(orbit);
    var generator = propagator.getEphemerisGenerator();
    propagator.propagate(start, end);
    BoundedPropagator path = generator.getGeneratedEphemeris();
    var states = new StringBuilder();
    var covariances = new StringBuilder();
    long steps = (long) Math.ceil(end.durationFrom(start) / STEP);
    for (int i = 0; i <= steps; i++) {
      AbsoluteDate date = i == steps ? end : start.shiftedBy(i * STEP);
      Orbit state = path.propagate(date).getOrbit();
      PVCoordinates pv = state.getPVCoordinates();
      states.append(text(date));
      for (double x : pv.getPosition().toArray()) {
        states.append(String.format(Locale.ROOT, " %.6f", x / 1000));
      }
      for (double v : pv.getVelocity().toArray()) {
        states.append(String.format(Locale.ROOT, " %.9f", v / 1000));
      }
      states.append('\n');
      if (i % 3 == 0 || i == steps) {
        covariances.append("EPOCH = ").append(text(date)).append("\nCOV_REF_FRAME = RTN\n");
        RealMatrix c = new Encounters.Sigmas(5, 60, 6).on(state).getCovariance().getMatrix();
        for (int row = 0; row < 6; row++) {
          for (int column = 0; column <= row; column++) {
            double entry = c.getEntry(row, column) / 1e6;
            covariances.append(
                Math.abs(entry) < 1e-18 ? "0" : String.format(Locale.ROOT, "%.7e", entry));
            covariances.append(column == row ? '\n' : ' ');
          }
        }
      }
    }
    return """
        CCSDS_OEM_VERS = 2.0
        COMMENT Made up.
        CREATION_DATE = %s
        ORIGINATOR = NEARMISS
        META_START
        OBJECT_NAME = SAT %s
        OBJECT_ID = %s
        CENTER_NAME = EARTH
        REF_FRAME = EME2000
        TIME_SYSTEM = UTC
        START_TIME = %s
        STOP_TIME = %s
        META_STOP
        %sCOVARIANCE_START
        %sCOVARIANCE_STOP
        """
        .formatted(text(created), id, id, text(start), text(end), states, covariances);
  }

  private static String text(AbsoluteDate date) {
    return date.toStringWithoutUtcOffset(UTC, 3);
  }
}
