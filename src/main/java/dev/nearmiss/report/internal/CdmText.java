package dev.nearmiss.report.internal;

import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.events.Update;
import dev.nearmiss.files.ConjunctionMessage;
import dev.nearmiss.files.internal.messages.OwnComments;
import dev.nearmiss.internal.Identity;
import dev.nearmiss.report.internal.content.ConjunctionResult;
import dev.nearmiss.report.internal.content.Style;
import dev.nearmiss.report.internal.content.Words;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.RealMatrix;
import org.orekit.frames.Frame;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;

/**
 * One result as a CDM of version 1.0, in KVN. Orekit's writer is not used because it drops trailing
 * zeros, and a reader must take a short number for a rounded one.
 */
final class CdmText {
  private static final String UNKNOWN = "UNKNOWN";
  private static final List<String> AXES = List.of("R", "T", "N", "RDOT", "TDOT", "NDOT");
  private static final List<String> UNITS = List.of("m**2", "m**2/s", "m**2/s**2");

  /** CCSDS allows 254 characters on a line. */
  private static final int LONGEST_VALUE = 210;

  private final ConjunctionResult entry;
  private final Style style;
  private final AbsoluteDate now;
  private final Conjunction conjunction;
  private final StringBuilder text = new StringBuilder();

  CdmText(ConjunctionResult entry, Style style, AbsoluteDate now) {
    this.entry = entry;
    this.style = style;
    this.now = now;
    ConjunctionAssessor assessor = entry.assessment().getAssessor();
    this.conjunction =
        entry
            .assessment()
            .getConjunction()
            .withSigmaScale(assessor.getPrimarySigmaScale(), assessor.getSecondarySigmaScale());
  }

  /** Takes the warnings that must keep their effect on the verdict. */
  String with(List<Warning> binding) {
    text.setLength(0);
    header();
    comments(OwnComments.ofConjunction(conjunction, binding, style.utc()));
    relative();
    Update update = entry.update();
    object(
        "OBJECT1",
        conjunction.getPrimary(),
        update.getMessage().flatMap(ConjunctionMessage::getPrimaryDesignator),
        update.getEphemerisName().orElse("NONE"));
    object("OBJECT2", conjunction.getSecondary(), Optional.empty(), "NONE");
    return text.toString();
  }

  private void header() {
    Assessment assessment = entry.assessment();
    put("CCSDS_CDM_VERS", "1.0");
    comments(
        List.of(
            "Assessed by Nearmiss: "
                + assessment.getVerdict()
                + ", with a p-value of "
                + Words.probability(assessment.getPValue())
                + " for a miss within "
                + Words.amount(assessment.getThreshold())
                + " m."));
    put("CREATION_DATE", date(Objects.requireNonNullElse(entry.created(), now)));
    put("ORIGINATOR", originator());
    String id =
        Words.id(conjunction.getPrimary())
            + "_conj_"
            + Words.id(conjunction.getSecondary())
            + "_"
            + style.date(conjunction.getDate(), 0).replaceAll("[-:Z]", "");
    put("MESSAGE_ID", Objects.requireNonNullElse(entry.messageId(), id));
  }

  /** A made-up creation date must not let a message supersede one that it could not before. */
  private String originator() {
    Update update = entry.update();
    if (update.getMessage().isPresent()) {
      return update.getCreationDate().flatMap(date -> update.getOriginator()).orElse(UNKNOWN);
    }
    // Screenings against two sources of one secondary are two opinions, not an update.
    String own =
        update.getEphemerisName().isPresent() ? "NEARMISS, against " + entry.source() : UNKNOWN;
    return update.getOriginator().orElse(own);
  }

  private void relative() {
    PVCoordinates relative = conjunction.getRelativeStateInRic();
    put("TCA", date(conjunction.getDate()));
    put("MISS_DISTANCE", "%.3f", relative.getPosition().getNorm(), "m");
    put("RELATIVE_SPEED", "%.6f", conjunction.getRelativeSpeed(), "m/s");
    put("RELATIVE_POSITION_%s", "RTN", "%.3f", relative.getPosition(), "m");
    put("RELATIVE_VELOCITY_%s", "RTN", "%.6f", relative.getVelocity(), "m/s");
    var pc = entry.assessment().getProbabilityOfCollision();
    put("COLLISION_PROBABILITY", String.format(Locale.ROOT, "%.9e", pc.getValue()));
    put("COLLISION_PROBABILITY_METHOD", "NEARMISS-" + entry.assessment().getModel());
  }

  private void object(
      String label, ObjectState state, Optional<String> designator, String ephemeris) {
    boolean placeholder =
        state.getWarnings().stream()
            .anyMatch(one -> one.getCode() == Warning.Code.PLACEHOLDER_COVARIANCE);
    // Earth-fixed states stay so: with no Earth orientation data, turning them would misplace both.
    Frame source = conjunction.getPrimary().getSourceFrame();
    boolean fixed =
        source.getName().contains("ITRF")
            && conjunction.getSecondary().getSourceFrame().getName().contains("ITRF");
    PVCoordinates pv =
        state
            .getOrbit()
            .getPVCoordinates(fixed ? source : style.context().getFrames().getEME2000());
    put("OBJECT", label);
    put("OBJECT_DESIGNATOR", state.getId().orElse(UNKNOWN));
    put("CATALOG_NAME", "SATCAT");
    put("OBJECT_NAME", state.getName().orElse(UNKNOWN));
    put(
        "INTERNATIONAL_DESIGNATOR",
        designator.or(() -> state.getId().filter(Identity::isDesignator)).orElse(UNKNOWN));
    put("EPHEMERIS_NAME", ephemeris);
    put("COVARIANCE_METHOD", placeholder ? "DEFAULT" : "CALCULATED");
    put("MANEUVERABLE", "N/A");
    put("REF_FRAME", fixed ? "ITRF" : "EME2000");
    put("%s", "XYZ", "%.9f", pv.getPosition().scalarMultiply(1e-3), "km");
    put("%s_DOT", "XYZ", "%.12f", pv.getVelocity().scalarMultiply(1e-3), "km/s");
    comments(OwnComments.ofObject(state));
    RealMatrix covariance = state.getCovariance().getMatrix();
    for (int i = 0; i < AXES.size(); i++) {
      for (int j = 0; j <= i; j++) {
        put(
            "C" + AXES.get(i) + "_" + AXES.get(j),
            "%.15e",
            covariance.getEntry(i, j),
            UNITS.get(i / 3 + j / 3));
      }
    }
  }

  private String date(AbsoluteDate date) {
    return date.toStringWithoutUtcOffset(style.utc(), 6);
  }

  private void comments(List<String> lines) {
    lines.forEach(line -> text.append("COMMENT ").append(line).append('\n'));
  }

  private void put(String key, String axes, String form, Vector3D vector, String unit) {
    for (int i = 0; i < axes.length(); i++) {
      put(key.formatted(axes.charAt(i)), form, vector.toArray()[i], unit);
    }
  }

  private void put(String key, String form, double number, String unit) {
    line(key, String.format(Locale.ROOT, form, number) + " [" + unit + "]");
  }

  private void put(String key, String words) {
    String value = value(words);
    // Two senders must not become one, or the newer would supersede the other.
    boolean sender = key.equals("ORIGINATOR") || key.equals("EPHEMERIS_NAME");
    line(
        key,
        sender && !value.equals(words)
            ? value + " #" + Integer.toHexString(words.hashCode())
            : value);
  }

  private void line(String key, String value) {
    text.append("%-28s = %s".formatted(key, value)).append('\n');
  }

  /** Makes a user's text one short line of ASCII, in which no reader will see a unit. */
  static String value(String words) {
    var ascii = new StringBuilder();
    for (char c : Words.inert(words).replace('[', '(').replace(']', ')').strip().toCharArray()) {
      ascii.append(c < 127 ? String.valueOf(c) : String.format(Locale.ROOT, "\\u%04x", (int) c));
    }
    String line = ascii.toString();
    if (line.length() > LONGEST_VALUE) {
      return line.substring(0, LONGEST_VALUE - 3) + "...";
    }
    return line.isEmpty() ? UNKNOWN : line;
  }
}
