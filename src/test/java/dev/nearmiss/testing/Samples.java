package dev.nearmiss.testing;

import static dev.nearmiss.testing.Encounters.LOW;
import static dev.nearmiss.testing.Encounters.ahead;
import static dev.nearmiss.testing.Encounters.atApproach;
import static dev.nearmiss.testing.Encounters.orbit;
import static dev.nearmiss.testing.Orbits.UTC;
import static dev.nearmiss.testing.Orbits.crossing;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.testing.Encounters.Sigmas;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.orbits.Orbit;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;

/** Generates the sample messages under tutorials/data. Its main method writes them again. */
public final class Samples {
  public static final Path FOLDER = Path.of("tutorials/data");

  private static final Sigmas WELL_TRACKED = new Sigmas(5, 60, 6);
  private static final String[] AXES = {"R", "T", "N", "RDOT", "TDOT", "NDOT"};
  private static final String[] UNITS = {"m**2", "m**2/s", "m**2/s**2"};
  private static final double HOUR = 3600;

  private Samples() {}

  /** The states and standard deviations published by Bai, Chen and Tang (2013). */
  public static Conjunction iridiumCosmos() {
    var tca = new AbsoluteDate(2009, 2, 10, 16, 55, 59.8, UTC);
    var iridium =
        new PVCoordinates(
            new Vector3D(-1457273.246, 1589568.484, 6814189.959),
            new Vector3D(-7001.731, -2439.512, -926.209));
    var cosmos =
        new PVCoordinates(
            new Vector3D(-1457532.155, 1588932.671, 6814316.188),
            new Vector3D(3578.705, -6172.896, 2200.215));
    return Conjunction.of(
        new Sigmas(23.1207, 206.1885, 71.9775)
            .positionOnlyOn(orbit(iridium, tca))
            .withId("24946")
            .withName("IRIDIUM 33"),
        new Sigmas(36.3234, 410.2069, 34.1134)
            .positionOnlyOn(orbit(cosmos, tca))
            .withId("22675")
            .withName("COSMOS 2251"),
        10);
  }

  /** A head-on pass whose encounter plane is that of Elkantassi and Davison's case C. */
  public static Conjunction caseC() {
    Orbit first = orbit(7078e3, 0, 98.2, 10);
    PVCoordinates pv = first.getPVCoordinates();
    Vector3D miss =
        new Vector3D(11.84, pv.getMomentum().normalize(), -1.36, pv.getPosition().normalize());
    Orbit second =
        orbit(
            new PVCoordinates(pv.getPosition().add(miss), pv.getVelocity().negate()),
            first.getDate());
    var each = new Sigmas(11.61, 100, 25.1).times(Math.sqrt(0.5));
    return named(Conjunction.of(each.positionOnlyOn(first), each.positionOnlyOn(second), 10), 2);
  }

  /** Debris tracked so badly that Pc is tiny wherever it passes. */
  public static Conjunction diluted() {
    Orbit debris = ahead(crossing(LOW, 70, 150), 900);
    return named(atApproach(LOW, WELL_TRACKED, debris, new Sigmas(900, 25000, 500), 5), 3);
  }

  public static Conjunction clear() {
    Orbit debris = ahead(crossing(LOW, 110, 140), 1500);
    return named(atApproach(LOW, WELL_TRACKED, debris, new Sigmas(18, 350, 25), 10), 4);
  }

  /** A collision course but for the debris's timing, whose error follows the orbit's curve. */
  public static Conjunction curved() {
    Orbit debris = ahead(Encounters.faster(crossing(LOW, 12, 0), 1.1), 18000);
    return named(atApproach(LOW, WELL_TRACKED, debris, new Sigmas(6, 12000, 10), 20), 5);
  }

  /** Five messages on one event, as tracking improves. */
  private static String updates() {
    double[][] hoursScaleHeightLead = {
      {96, 24, 210, -2600}, {72, 12, -40, 1900}, {48, 5, 35, 300}, {24, 2, 78, 640}, {8, 1, 84, 520}
    };
    var text = new StringBuilder();
    for (double[] update : hoursScaleHeightLead) {
      Orbit debris = ahead(crossing(LOW, 140, update[2]), update[3]);
      Sigmas sigmas = new Sigmas(10, 220, 12).times(update[1]);
      Conjunction event = named(atApproach(LOW, WELL_TRACKED, debris, sigmas, 12), 6);
      text.append(
          message(
              event,
              "UPDATE-" + (int) update[0] + "H",
              update[0],
              "Made up: one of five updates."));
    }
    return text.toString();
  }

  private static Conjunction named(Conjunction event, int number) {
    return Conjunction.of(
        event.getPrimary().withId("90001").withName("SAMPLESAT"),
        event.getSecondary().withId("9000" + number).withName("DEBRIS " + number),
        event.getHardBodyRadius());
  }

  /** Each file's name and text. */
  public static Map<String, String> files() {
    Map<String, String> files = new LinkedHashMap<>();
    files.put(
        "iridium-cosmos.cdm",
        message(
            iridiumCosmos(),
            "IRIDIUM-COSMOS",
            24,
            "Written from the states and errors in Bai, Chen and Tang (2013)."));
    files.put(
        "case-c.cdm",
        message(
            caseC(),
            "CASE-C",
            24,
            "Made-up orbits with Elkantassi and Davison's case C as encounter plane."));
    files.put(
        "diluted.cdm",
        message(
            diluted(), "DILUTED", 24, "Made up: Pc is tiny only because the tracking is poor."));
    files.put("clear.cdm", message(clear(), "CLEAR", 24, "Made up: a well-tracked, safe pass."));
    files.put(
        "curved.cdm",
        message(curved(), "CURVED", 24, "Made up: safe on straight lines, but not on orbits."));
    files.put("updates.cdm", updates());
    return files;
  }

  /** Writes a conjunction as a KVN message, created some hours before TCA. */
  public static String message(Conjunction event, String id, double hours, String comment) {
    return line("CCSDS_CDM_VERS", "1.0")
        + ("COMMENT " + comment + "\n")
        + line(
            "CREATION_DATE",
            event.getDate().shiftedBy(-hours * HOUR).toStringWithoutUtcOffset(UTC, 3))
        + line("ORIGINATOR", "NEARMISS")
        + line("MESSAGE_ID", id)
        + ("COMMENT HBR = " + event.getHardBodyRadius() + " [m]\n")
        + line("TCA", event.getDate().toStringWithoutUtcOffset(UTC, 3))
        + line("MISS_DISTANCE", format("%.3f [m]", event.getMissDistance()))
        + object("OBJECT1", event.getPrimary())
        + object("OBJECT2", event.getSecondary());
  }

  private static String object(String label, ObjectState state) {
    var text =
        new StringBuilder(line("OBJECT", label))
            .append(line("OBJECT_DESIGNATOR", state.getId().orElse(label)))
            .append(line("CATALOG_NAME", "SATCAT"))
            .append(line("OBJECT_NAME", state.getName().orElse(label)))
            .append(line("INTERNATIONAL_DESIGNATOR", "UNKNOWN"))
            .append(line("EPHEMERIS_NAME", "NONE"))
            .append(line("COVARIANCE_METHOD", "CALCULATED"))
            .append(line("MANEUVERABLE", "N/A"))
            .append(line("REF_FRAME", "EME2000"));
    PVCoordinates pv = state.getOrbit().getPVCoordinates();
    for (int i = 0; i < 3; i++) {
      text.append(
          line("" + "XYZ".charAt(i), format("%.9f [km]", pv.getPosition().toArray()[i] / 1000)));
    }
    for (int i = 0; i < 3; i++) {
      text.append(
          line(
              "XYZ".charAt(i) + "_DOT",
              format("%.12f [km/s]", pv.getVelocity().toArray()[i] / 1000)));
    }
    for (int i = 0; i < 6; i++) {
      for (int j = 0; j <= i; j++) {
        double entry = state.getCovariance().getMatrix().getEntry(i, j);
        text.append(
            line(
                "C" + AXES[i] + "_" + AXES[j],
                format("%.12e [%s]", entry + 0.0, UNITS[i / 3 + j / 3])));
      }
    }
    return text.toString();
  }

  private static String line(String key, String value) {
    return format("%-24s = %s\n", key, value);
  }

  private static String format(String layout, Object... values) {
    return String.format(Locale.ROOT, layout, values);
  }

  public static void main(String[] arguments) throws IOException {
    for (var file : files().entrySet()) {
      Files.writeString(FOLDER.resolve(file.getKey()), file.getValue());
    }
  }
}
