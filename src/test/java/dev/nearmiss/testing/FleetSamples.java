package dev.nearmiss.testing;

import static dev.nearmiss.testing.Orbits.UTC;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.testing.Encounters.Sigmas;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.hipparchus.linear.RealMatrix;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.BoundedPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;

/** Generates the sample fleet and its inbox. Its main method writes them again. */
public final class FleetSamples {
  public static final Path FOLDER = Path.of("tutorials/fleet");

  /** The date of the sample inbox. */
  public static final AbsoluteDate NOW = new AbsoluteDate(2026, 3, 13, 18, 0, 0, UTC);

  public static final Craft FIRST = new Craft("90001", "SAMPLESAT", Encounters.LOW);
  public static final Craft SECOND =
      new Craft("90011", "SAMPLESAT-2", Encounters.orbit(7078e3, 0.001, 98.2, 160));
  public static final Craft THIRD =
      new Craft("90012", "SAMPLESAT-3", Encounters.orbit(7078e3, 0.001, 98.2, 280));

  private static final Sigmas OWN_SIGMAS = new Sigmas(5, 60, 6);
  private static final double HOUR = 3600;
  private static final double STEP = 300;

  private FleetSamples() {}

  /** A made-up satellite, with its orbit at {@link Encounters#DATE}. */
  public record Craft(String id, String name, Orbit orbit) {
    /** Its orbit some hours after {@link #NOW}, under J2. */
    public Orbit at(double hours) {
      Orbit later = Orbits.numerical(orbit).propagate(NOW.shiftedBy(hours * HOUR)).getOrbit();
      return Encounters.orbit(later.getPVCoordinates(), later.getDate());
    }

    /**
     * A pass with a radius of 12 m, some hours after {@link #NOW}.
     *
     * @param height how far above the satellite the other object passes, in metres
     * @param scale the factor on that object's standard deviations of 10, 220 and 12 m
     */
    public Conjunction pass(int other, double hours, double height, double scale) {
      return pass(at(hours), other, height, scale);
    }

    /** The same where the satellite's orbit at TCA is known. */
    public Conjunction pass(Orbit own, int other, double height, double scale) {
      Orbit crossing = Orbits.crossing(own, 100 + 10 * (other % 6), height);
      return Conjunction.of(
          OWN_SIGMAS.on(own).withId(id).withName(name),
          new Sigmas(10, 220, 12)
              .times(scale)
              .on(crossing)
              .withId("" + other)
              .withName("DEBRIS " + other % 100),
          12);
    }
  }

  /** A message that was created some hours before {@link #NOW}, about a piece of debris. */
  public static String message(Conjunction pass, double age) {
    double lead = pass.getDate().durationFrom(NOW) / HOUR + age;
    String id =
        pass.getPrimary().getId().orElseThrow()
            + "-"
            + pass.getSecondary().getId().orElseThrow()
            + "-"
            + Math.round(lead)
            + "H";
    return Samples.message(pass, id, lead, "Made up.")
        .replaceAll("(= DEBRIS \\d+\n.*\n)", "$1OBJECT_TYPE              = DEBRIS\n");
  }

  /** A message in which our satellite is OBJECT2, and OBJECT1 is another operator's. */
  public static String fromAnotherOperator(Conjunction pass, double age) {
    Conjunction theirs =
        Conjunction.of(
            pass.getSecondary().withName("OTHERSAT"), pass.getPrimary(), pass.getHardBodyRadius());
    return message(theirs, age)
        .replaceFirst(
            "(= OTHERSAT\n.*\n)",
            "$1OBJECT_TYPE              = PAYLOAD\nOPERATOR_ORGANIZATION    = EXAMPLE ORBITAL\nOPERATOR_EMAIL           = ops@example.com\n")
        .replaceFirst("(MANEUVERABLE *= )N/A", "$1YES");
  }

  /** The text of each file, by its path in {@link #FOLDER}. */
  public static Map<String, String> files() {
    return Map.of(
        "fleet.yaml",
        """
        # A made-up fleet. Its inbox is that of 2026-03-13T18:00 UTC.
        defaults:
          commit: 12h
          uplink: 1h
          update-interval: 8h
          radius: 1.5 m
          execution-error: 3%
        satellites:
          - id: 90001
            name: SAMPLESAT
            ephemeris: orbits/90001/
            mass: 200 kg
            thrust: 1 mN
            longest-burn: 40min
          - id: 90011
            name: SAMPLESAT-2
          - id: 90012
            name: SAMPLESAT-3
        """,
        "orbits/90001/2026-03-13.oem",
        ephemeris(
            FIRST.id,
            FIRST.orbit,
            NOW.shiftedBy(-2 * HOUR),
            NOW.shiftedBy(-2 * HOUR),
            NOW.shiftedBy(24 * HOUR)),
        "inbox/90001-90021.cdm",
        message(FIRST.pass(90021, 15.5, 70, 4), 18)
            + message(FIRST.pass(90021, 15.5, 36, 2), 10)
            + message(FIRST.pass(90021, 15.5, 18, 1.5), 2),
        "inbox/90001-90022.cdm",
        message(FIRST.pass(90022, 21.2, 900, 1), 2),
        "inbox/90011-90023.cdm",
        fromAnotherOperator(SECOND.pass(90023, 41.3, 20, 3), 3),
        "inbox/90011-90024.cdm",
        message(SECOND.pass(90024, -5.4, 25, 1), 9),
        "inbox/90011-90025.cdm",
        message(SECOND.pass(90025, 52.9, 1400, 3), 3),
        "inbox/90012-90026.cdm",
        message(THIRD.pass(90026, 66.1, 150, 30), 1),
        "inbox/90012-90027.cdm",
        message(THIRD.pass(90027, 30.7, 600, 2), 20));
  }

  public static void main(String[] arguments) throws IOException {
    for (var file : files().entrySet()) {
      Path path = FOLDER.resolve(file.getKey());
      Files.createDirectories(path.getParent());
      Files.writeString(path, file.getValue());
    }
  }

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
        RealMatrix c = OWN_SIGMAS.on(state).getCovariance().getMatrix();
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
