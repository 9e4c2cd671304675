package dev.nearmiss.files.internal.trajectories;

import static dev.nearmiss.internal.text.Faults.fault;

import dev.nearmiss.encounter.ObjectDetails;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.internal.Identity;
import dev.nearmiss.internal.text.DateText;
import dev.nearmiss.internal.text.Field;
import dev.nearmiss.internal.text.KeyBlock;
import dev.nearmiss.internal.text.Measure;
import dev.nearmiss.internal.text.Numeral;
import dev.nearmiss.propagation.internal.tables.ReferenceSystems;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeScale;
import org.orekit.utils.Constants;

/**
 * What an OCM says about its object and about itself, in its META, PHYS and OD blocks.
 *
 * @param keys the keys of all three, none of which share a name
 */
record OcmMetadata(KeyBlock keys, TimeScale scale, AbsoluteDate epoch) {
  /** Reads a date, or seconds from the message's epoch. */
  AbsoluteDate time(Field field) {
    double seconds =
        field.text().indexOf(':') < 0 ? Numeral.plain(field.text().replace("[s]", "")) : Double.NaN;
    return Double.isNaN(seconds)
        ? ReferenceSystems.date(field, scale)
        : ReferenceSystems.after(epoch, seconds, field.line());
  }

  @Nullable AbsoluteDate time(KeyBlock block, String key) {
    Field field = block.find(key);
    return field == null ? null : time(field);
  }

  /** A number in the standard's unit, or NaN if the key is absent or its value is not a number. */
  double number(String key) {
    Numeral numeral = Numeral.parse(keys.get(key, "").text());
    return numeral == null ? Double.NaN : numeral.value();
  }

  @Nullable String id() {
    String id = Identity.unlessPlaceholder(keys.label("OBJECT_DESIGNATOR"));
    return id == null ? keys.label("INTERNATIONAL_DESIGNATOR") : id;
  }

  ObjectDetails details() {
    String type = keys.label("OBJECT_TYPE");
    String status = KeyBlock.word(keys.get("OPS_STATUS", "")).replaceAll("[^A-Z]", "");
    Boolean manoeuvrable = null;
    if (status.matches(".*NON(MANEUVERABLE|OPERATIONAL)|DECAYED")) {
      manoeuvrable = false;
    } else if (status.endsWith("MANEUVERABLE")) {
      manoeuvrable = true;
    }
    String contact =
        Stream.of("TECH_", "ORIGINATOR_")
            .map(
                prefix ->
                    Stream.of("POC", "POSITION", "PHONE", "EMAIL")
                        .map(key -> keys.label(prefix + key))
                        .filter(Objects::nonNull)
                        .collect(Collectors.joining(", ")))
            .filter(text -> !text.isEmpty())
            .findFirst()
            .orElse(null);
    ObjectDetails details =
        ObjectDetails.NONE
            .withType(type == null ? null : ObjectDetails.Type.of(type))
            .withManoeuvrable(manoeuvrable)
            .withOperator(keys.label(keys.has("OPERATOR") ? "OPERATOR" : "OWNER"), contact)
            .withOtherIds(null, Identity.unlessPlaceholder(keys.label("INTERNATIONAL_DESIGNATOR")))
            .withLastObservation(lastObservation());
    double diagonal =
        Math.hypot(
            size("OEB_MAX", Measure.DISTANCE),
            Math.hypot(size("OEB_INT", Measure.DISTANCE), size("OEB_MIN", Measure.DISTANCE)));
    double radius =
        Math.max(diagonal / 2, Math.sqrt(size("AREA_MAX_FOR_PC", Measure.AREA) / Math.PI));
    return radius > 0 ? details.withRadius(radius) : details;
  }

  private double size(String key, Measure measure) {
    return keys.has(key) ? Math.abs(KeyBlock.number(keys.get(key), measure, 1)) : 0;
  }

  private @Nullable AbsoluteDate lastObservation() {
    AbsoluteDate fit = DateText.parse(keys.get("OD_EPOCH", "").text(), scale);
    double days = number("DAYS_SINCE_LAST_OBS");
    return fit == null || !Double.isFinite(days)
        ? null
        : fit.shiftedBy(-days * Constants.JULIAN_DAY);
  }

  /** Refuses a message that lists more blocks of some kind than it has. */
  void checkCount(String kind, int count) {
    Field listed = keys.get("OCM_DATA_ELEMENTS", "");
    long expected =
        Arrays.stream(KeyBlock.word(listed).replace("ORB", "TRAJ").split("[^A-Z]+", -1))
            .filter(kind::equals)
            .count();
    if (count < expected) {
      throw fault(
          listed,
          "lists "
              + kind
              + (count == 0
                  ? ", but there is no such block"
                  : " " + expected + " times, but the message has only " + count)
              + "; the file may be cut off");
    }
  }

  /**
   * A warning if the message's TAI − UTC disagrees with the leap-second table in use, up to a date.
   */
  Optional<Warning> leapSeconds(TimeScale utc, AbsoluteDate end) {
    AbsoluteDate next = DateText.parse(keys.get("NEXT_LEAP_EPOCH", "").text(), scale);
    boolean differs =
        differs("TAIMUTC_AT_TZERO", utc, epoch)
            || (next != null
                && next.isBefore(end)
                && differs("NEXT_LEAP_TAIMUTC", utc, next.shiftedBy(2)));
    return differs
        ? Optional.of(
            Warning.of(
                Warning.Code.UNBOUNDED_ERROR,
                "has an OCM whose TAI − UTC is not that of the leap-second table in use. If the table is out of date, the position is 7 km off for each second."))
        : Optional.empty();
  }

  private boolean differs(String key, TimeScale utc, AbsoluteDate date) {
    return Math.abs(number(key) + utc.offsetFromTAI(date).toDouble()) > 0.5;
  }
}
