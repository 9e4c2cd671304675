package dev.nearmiss.files.internal.trajectories;

import static dev.nearmiss.internal.text.Faults.fault;

import dev.nearmiss.encounter.ObjectDetails;
import dev.nearmiss.encounter.internal.cdm.MessageFields;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.internal.text.Kvn;
import dev.nearmiss.files.internal.text.Line;
import dev.nearmiss.internal.text.Field;
import dev.nearmiss.internal.text.KeyBlock;
import dev.nearmiss.internal.text.Numeral;
import dev.nearmiss.internal.text.Text;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.propagation.internal.arcs.Uncertainty;
import dev.nearmiss.propagation.internal.tables.CovarianceEntries;
import dev.nearmiss.propagation.internal.tables.ReferenceSystems;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.orekit.propagation.StateCovariance;
import org.orekit.propagation.analytical.tle.TLE;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;

/**
 * Reads one OMM in KVN, XML, JSON or CSV, and keeps all the digits of its elements. Orekit's parser
 * reads no JSON or CSV, and fails on CelesTrak's empty creation dates.
 */
final class OmmReader implements LineParser, XmlParser {
  private static final List<String> NUMBERS =
      List.of(
          "EPOCH",
          "MEAN_MOTION",
          "ECCENTRICITY",
          "INCLINATION",
          "RA_OF_ASC_NODE",
          "ARG_OF_PERICENTER",
          "MEAN_ANOMALY",
          "BSTAR",
          "NORAD_CAT_ID");

  /** The keys that are read. SGP4 has no use for the derivatives of the mean motion. */
  private static final Set<String> KEYS =
      Stream.of(
              NUMBERS,
              CovarianceEntries.KEYS,
              List.of(
                  "OBJECT_NAME",
                  "OBJECT_ID",
                  "OBJECT_TYPE",
                  "CENTER_NAME",
                  "REF_FRAME",
                  "TIME_SYSTEM",
                  "MEAN_ELEMENT_THEORY",
                  "EPHEMERIS_TYPE",
                  "COV_REF_FRAME"))
          .flatMap(List::stream)
          .collect(Collectors.toUnmodifiableSet());

  private static final Pattern DESIGNATOR = Pattern.compile("(\\d{4})-(\\d{3})([A-Z]{1,3})");
  private static final Pattern CATALOGUE_NUMBER = Pattern.compile("0*(\\d{1,9})([.,]0)?");

  private final FoundTrajectories found;
  private final Attempts attempts;
  private final KeyBlock keys;

  /** A field that is not read, and whose key may be COV_REF_FRAME misspelt. */
  private @Nullable Field misspelt;

  OmmReader(FoundTrajectories found, long line) {
    this.found = found;
    this.attempts = new Attempts(found);
    this.keys = new KeyBlock("the OMM", line);
  }

  /** Reads one record of JSON or CSV. */
  static void read(FoundTrajectories found, long line, Supplier<MessageFields> record) {
    var omm = new OmmReader(found, line);
    omm.attempts.run(
        () -> {
          MessageFields fields;
          try {
            fields = record.get();
          } catch (NearmissException e) {
            throw fault(line, e.getMessage(Locale.ROOT));
          }
          KeyBlock row = fields.header();
          (row.has("CX_X") ? row.keys() : KEYS).forEach(key -> row.all(key).forEach(omm::value));
          checkWhole(fields.unterminated());
        });
    omm.finish();
  }

  @Override
  public void take(Line line) {
    Field entry = Kvn.isComment(line.text()) ? null : Kvn.entry(line);
    if (entry != null) {
      value(entry);
      attempts.run(() -> checkWhole(line.ended() ? null : entry));
    }
  }

  /**
   * Refuses a number at the very end of a file with no line end. It may have been cut off, and
   * nothing would show that.
   */
  private static void checkWhole(@Nullable Field last) {
    if (last != null
        && (NUMBERS.contains(last.key()) || CovarianceEntries.KEYS.contains(last.key()))
        && !last.text().endsWith("]")) {
      throw fault(last, "ends the file, and may be cut off; if it is whole, end the line");
    }
  }

  @Override
  public void open(String name, long line) {}

  @Override
  public void value(Field field) {
    if (field.isBlank()) {
      return;
    }
    if (KEYS.contains(field.key())) {
      attempts.run(() -> keys.put(field));
    } else if (resemblesCovarianceFrame(field.key())) {
      misspelt = field;
    }
  }

  /** Providers add keys of their own to an OMM, so an unknown key cannot simply be refused. */
  private static boolean resemblesCovarianceFrame(String key) {
    return (key.contains("COV") || key.contains("FRAM"))
        && !key.startsWith("USER_DEFINED")
        && !key.equals("REF_FRAME_EPOCH");
  }

  @Override
  public void close(String name) {}

  @Override
  public void finish() {
    attempts.run(this::deliver);
  }

  private void deliver() {
    keys.require("CENTER_NAME", "EARTH");
    keys.require("MEAN_ELEMENT_THEORY", "SGP4", "SGP/SGP4", "SDP4", "SGP4/SDP4", "TLE");
    keys.require("REF_FRAME", "TEME", "TEMEOFDATE", "TEME OF DATE");
    keys.require("TIME_SYSTEM", "UTC");
    TLE tle = tle();
    StateCovariance covariance = covariance(tle.getDate());
    Trajectory trajectory = ElementSets.trajectory(tle, covariance, found, keys.line());
    String id = keys.label("OBJECT_ID");
    String name = keys.label("OBJECT_NAME");
    trajectory =
        keys.find("NORAD_CAT_ID") == null && id != null ? trajectory.withId(id) : trajectory;
    Field type = keys.find("OBJECT_TYPE");
    if (type != null) {
      trajectory =
          trajectory.withDetails(
              trajectory.getDetails().withType(ObjectDetails.Type.of(type.text())));
    }
    found.add(name == null ? trajectory : trajectory.withName(name));
  }

  private TLE tle() {
    Field number = keys.get("NORAD_CAT_ID", "0");
    Matcher catalogued = CATALOGUE_NUMBER.matcher(number.text());
    if (!catalogued.matches()) {
      throw fault(number, "must have up to nine digits, but is " + Text.quote(number.text()));
    }
    Field type = keys.get("EPHEMERIS_TYPE", "0");
    double typeNumber = KeyBlock.word(type).matches("S[GD]P4") ? 0 : Numeral.plain(type.text());
    if (typeNumber != Math.rint(typeNumber)) {
      throw fault(type, "must be 0, but is " + Text.quote(type.text()));
    }
    Matcher launch = DESIGNATOR.matcher(KeyBlock.word(keys.get("OBJECT_ID", "")));
    boolean launched = launch.matches();
    return new TLE(
        Integer.parseInt(catalogued.group(1)),
        'U',
        launched ? Integer.parseInt(launch.group(1)) : 0,
        launched ? Integer.parseInt(launch.group(2)) : 0,
        launched ? launch.group(3) : "",
        (int) typeNumber,
        0,
        ReferenceSystems.date(keys.get("EPOCH"), found.utc()),
        number("MEAN_MOTION", "rev/day|rev/d", 0, 20) * 2 * Math.PI / Constants.JULIAN_DAY,
        0,
        0,
        number("ECCENTRICITY", "n/a|-", 0, 1),
        Math.toRadians(number("INCLINATION", "deg", 0, 180)),
        angle("ARG_OF_PERICENTER"),
        angle("RA_OF_ASC_NODE"),
        angle("MEAN_ANOMALY"),
        0,
        number("BSTAR", "1/ER", -1000, 1000),
        found.utc());
  }

  private double angle(String key) {
    return Math.toRadians(number(key, "deg", -360, 360));
  }

  /** A value within limits, whose unit is the standard's if it has one. */
  private double number(String key, String units, int least, int most) {
    Field field = keys.get(key);
    Numeral numeral = Numeral.parse(field.text());
    String unit = numeral == null ? "" : numeral.rest() + field.unit();
    if (!unit.isEmpty() && !unit.matches("(?i)[\\[(]? *(" + units + ")? *[\\])]?")) {
      throw fault(
          field, "must be a number in the standard's unit, but is followed by " + Text.quote(unit));
    }
    if (numeral == null || !(numeral.value() >= least && numeral.value() <= most)) {
      throw fault(
          field,
          "must be a number from "
              + least
              + " to "
              + most
              + ", but is "
              + Text.quote(field.text()));
    }
    return numeral.value();
  }

  private @Nullable StateCovariance covariance(AbsoluteDate epoch) {
    if (CovarianceEntries.KEYS.stream().allMatch(key -> keys.find(key) == null)) {
      return null;
    }
    if (misspelt != null && keys.find("COV_REF_FRAME") == null) {
      throw fault(misspelt, "is unknown; if it gives the covariance's axes, call it COV_REF_FRAME");
    }
    ReferenceSystems.Axes axes =
        new ReferenceSystems(found.context()).axes(keys.get("COV_REF_FRAME", "TEME"), null);
    List<Field> entries = CovarianceEntries.KEYS.stream().map(keys::get).toList();
    StateCovariance stated =
        CovarianceEntries.of(epoch, axes, entries, entries.get(0).line()).covariance();
    // As in an ephemeris, zeros mean that there is no covariance, and not that the set is exact.
    return Uncertainty.trace(stated.getMatrix(), 0) > 0 ? stated : null;
  }
}
