package dev.nearmiss.report.internal;

import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectDetails;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.encounter.internal.cdm.OwnComments;
import dev.nearmiss.events.Update;
import dev.nearmiss.files.ConjunctionMessage;
import dev.nearmiss.internal.Identity;
import dev.nearmiss.report.internal.content.ConjunctionResult;
import dev.nearmiss.report.internal.content.Style;
import dev.nearmiss.report.internal.content.Words;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.RealMatrix;
import org.jspecify.annotations.Nullable;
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

  private final ConjunctionResult result;
  private final Style style;
  private final AbsoluteDate now;
  private final Conjunction conjunction;
  private final StringBuilder text = new StringBuilder();

  CdmText(ConjunctionResult result, Style style, AbsoluteDate now) {
    this.result = result;
    this.style = style;
    this.now = now;
    ConjunctionAssessor assessor = result.assessment().getAssessor();
    this.conjunction =
        result
            .assessment()
            .getConjunction()
            .withSigmaScale(assessor.getPrimarySigmaScale(), assessor.getSecondarySigmaScale());
  }

  /**
   * Returns the message.
   *
   * @param binding the warnings that must have the same effect on the verdict when it is read back
   */
  String with(List<Warning> binding) {
    comments(OwnComments.ofConjunction(conjunction, binding, style.utc()));
    relative();
    Update update = result.update();
    object("OBJECT1", conjunction.getPrimary(), update.getEphemerisName());
    // Name the secondary's file, so that screenings against two sources of one object do not
    // supersede each other.
    object(
        "OBJECT2",
        conjunction.getSecondary(),
        conjunction
            .getSecondary()
            .getDetails()
            .getEphemerisName()
            .or(() -> Optional.of(result.source()).filter(source -> isOwnScreening())));
    String body = text.toString();
    text.setLength(0);
    header(body);
    return text + body;
  }

  private void header(String body) {
    Assessment assessment = result.assessment();
    put("CCSDS_CDM_VERS", "1.0");
    comment(
        "Assessed by Nearmiss: "
            + assessment.getVerdict()
            + ", with a p-value of "
            + Words.probability(assessment.getPValue())
            + " for a miss within "
            + Words.amount(assessment.getThreshold())
            + " m.");
    Optional<ConjunctionMessage> source = result.update().getMessage();
    source
        .flatMap(ConjunctionMessage::getMessageId)
        .ifPresent(id -> comment("The source is message " + value(id)));
    source.ifPresent(
        message ->
            message
                .getStatedPc()
                .ifPresent(pc -> comment("The source states a Pc of " + pc + ".")));
    put("CREATION_DATE", date(Objects.requireNonNullElse(result.created(), now)));
    putIdentifier("ORIGINATOR", originator());
    // The hash at the end distinguishes this message from others about the same event.
    putIdentifier(
        "MESSAGE_ID",
        String.join(
            "_",
            "NEARMISS",
            identifier(Words.id(conjunction.getPrimary())),
            "conj",
            identifier(Words.id(conjunction.getSecondary())),
            style.date(conjunction.getDate(), 0).replaceAll("[-:Z]", ""),
            hash(text + body)));
  }

  private boolean isOwnScreening() {
    Update update = result.update();
    return update.getMessage().isEmpty()
        && update.getOriginator().isEmpty()
        && update.getEphemerisName().isPresent();
  }

  /**
   * The ORIGINATOR. If the source message had no creation date, one is made up. The originator is
   * then UNKNOWN, so that the made-up date cannot supersede other messages.
   */
  private String originator() {
    Update update = result.update();
    if (update.getMessage().isPresent() && update.getCreationDate().isEmpty()) {
      return UNKNOWN;
    }
    return isOwnScreening() ? "NEARMISS" : update.getOriginator().orElse(UNKNOWN);
  }

  private void relative() {
    PVCoordinates relative = conjunction.getRelativeStateInRic();
    put("TCA", tca());
    put("MISS_DISTANCE", "%.3f", relative.getPosition().getNorm(), "m");
    put("RELATIVE_SPEED", "%.6f", conjunction.getRelativeSpeed(), "m/s");
    put("RELATIVE_POSITION_%s", "RTN", "%.3f", relative.getPosition(), "m");
    put("RELATIVE_VELOCITY_%s", "RTN", "%.6f", relative.getVelocity(), "m/s");
    var pc = result.assessment().getProbabilityOfCollision();
    put("COLLISION_PROBABILITY", String.format(Locale.ROOT, "%.9e", pc.getValue()));
    put("COLLISION_PROBABILITY_METHOD", "NEARMISS-" + result.assessment().getModel());
  }

  private void object(String label, ObjectState state, Optional<String> ephemeris) {
    // Earth-fixed states are written as they are. Without Earth orientation data, rotating them
    // would misplace both objects.
    Frame source = conjunction.getPrimary().getSourceFrame();
    boolean fixed =
        source.getName().contains("ITRF")
            && conjunction.getSecondary().getSourceFrame().getName().contains("ITRF");
    PVCoordinates pv =
        state
            .getOrbit()
            .getPVCoordinates(fixed ? source : style.context().getFrames().getEME2000());
    put("OBJECT", label);
    metadata(state, ephemeris);
    put("REF_FRAME", fixed ? "ITRF" : "EME2000");
    state.getDetails().getLastObservation().ifPresent(last -> put("TIME_LASTOB_END", date(last)));
    put("%s", "XYZ", "%.9f", pv.getPosition().scalarMultiply(1e-3), "km");
    put("%s_DOT", "XYZ", "%.12f", pv.getVelocity().scalarMultiply(1e-3), "km/s");
    state
        .getDetails()
        .getCatalogueNumber()
        .ifPresent(number -> comment("NORAD_ID = " + value(number)));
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

  /** Writes the keys from OBJECT_DESIGNATOR to MANEUVERABLE, in the standard's order. */
  private void metadata(ObjectState state, Optional<String> ephemeris) {
    ObjectDetails details = state.getDetails();
    Map<String, String> stated = details.getKeywords();
    String id = state.getId().orElse(UNKNOWN);
    putIdentifier("OBJECT_DESIGNATOR", id);
    putIdentifier(
        "CATALOG_NAME",
        stated.getOrDefault("CATALOG_NAME", Identity.isNumber(id) ? "SATCAT" : UNKNOWN));
    put("OBJECT_NAME", state.getName().orElse(UNKNOWN));
    putIdentifier(
        "INTERNATIONAL_DESIGNATOR",
        details.getDesignator().orElse(Identity.isDesignator(id) ? id : UNKNOWN));
    details.getType().ifPresent(type -> put("OBJECT_TYPE", type.name().replace('_', ' ')));
    boolean inParts = stated.keySet().stream().anyMatch(key -> key.startsWith("OPERATOR_"));
    putIfStated(
        "OPERATOR_CONTACT_POSITION",
        inParts ? stated.get("OPERATOR_CONTACT_POSITION") : details.getContact().orElse(null));
    putIfStated("OPERATOR_ORGANIZATION", details.getOperator().orElse(null));
    putIfStated("OPERATOR_PHONE", stated.get("OPERATOR_PHONE"));
    putIfStated("OPERATOR_EMAIL", stated.get("OPERATOR_EMAIL"));
    String name = ephemeris.orElse("NONE");
    line("EPHEMERIS_NAME", distinct(name, value(name)));
    boolean calculated =
        !state.hasAssumedCovariance()
            && state.getWarnings().stream()
                .noneMatch(one -> one.getCode() == Warning.Code.PLACEHOLDER_COVARIANCE);
    put("COVARIANCE_METHOD", calculated ? "CALCULATED" : "DEFAULT");
    put("MANEUVERABLE", details.getManoeuvrable().map(can -> can ? "YES" : "NO").orElse("N/A"));
  }

  /**
   * The TCA, with no more digits than its source had. Added zeros would make a reader take it for
   * more exact than it is.
   */
  private String tca() {
    String written = date(conjunction.getDate());
    double resolution =
        result.update().getMessage().map(ConjunctionMessage::getTcaResolution).orElse(0.0);
    int end = written.length();
    for (double unit = 1e-6; unit < resolution / 2 && written.charAt(end - 1) == '0'; unit *= 10) {
      end--;
    }
    return written.substring(0, written.charAt(end - 1) == '.' ? end - 1 : end);
  }

  private String date(AbsoluteDate date) {
    return date.toStringWithoutUtcOffset(style.utc(), 6);
  }

  private void comments(List<String> lines) {
    lines.forEach(this::comment);
  }

  private void comment(String line) {
    text.append("COMMENT ").append(line).append('\n');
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
    line(key, value(words));
  }

  private void putIfStated(String key, @Nullable String words) {
    if (words != null) {
      put(key, words);
    }
  }

  private void putIdentifier(String key, String words) {
    line(key, identifier(words));
  }

  /** CCSDS 508.0-B-1, 5.2.9, allows few characters in the values that files are named after. */
  private static String identifier(String words) {
    String allowed = words.strip().replaceAll("[^A-Za-z0-9_. -]", "_");
    return allowed.isEmpty()
        ? UNKNOWN
        : distinct(words, allowed.substring(0, Math.min(allowed.length(), LONGEST_VALUE)));
  }

  /**
   * Appends a hash to a name that had to be altered. If two names became equal, the newer message
   * would supersede the other.
   */
  private static String distinct(String given, String written) {
    return written.equals(given) ? written : written + " " + hash(given);
  }

  private static String hash(String words) {
    return HexFormat.of().withUpperCase().toHexDigits(words.hashCode());
  }

  private void line(String key, String value) {
    text.append("%-28s = %s".formatted(key, value)).append('\n');
  }

  /**
   * Turns a user's text into one short line of ASCII. Square brackets become round ones, or a
   * reader would take them for a unit.
   */
  static String value(String words) {
    var ascii = new StringBuilder();
    for (char c :
        Words.printable(words).replace('[', '(').replace(']', ')').strip().toCharArray()) {
      ascii.append(c < 127 ? String.valueOf(c) : String.format(Locale.ROOT, "\\u%04x", (int) c));
    }
    String line = ascii.toString();
    if (line.length() > LONGEST_VALUE) {
      return line.substring(0, LONGEST_VALUE - 3) + "...";
    }
    return line.isEmpty() ? UNKNOWN : line;
  }
}
