package dev.nearmiss.events.internal;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.files.ConjunctionMessage;
import dev.nearmiss.internal.Identity;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Which pair of objects, and which series of messages about them, an update belongs to.
 *
 * @param pair the two objects in a fixed order, or null if they cannot be told from others
 * @param reversed whether the primary is the second of the pair
 * @param announced whether the update is a message, as opposed to the result of a screening
 * @param label a hash of the message's identifier, which tells a repeat from a duplicate
 */
public record Address(
    @Nullable String pair, boolean reversed, boolean announced, Sender sender, int label) {
  /** Release 1.1.0 put the secondary's source into the originator of a screening's messages. */
  private static final String OLD_SCREENING = "NEARMISS, against ";

  /** A date in a file's name, with any time after it. A mere serial number does not match. */
  private static final Pattern DATE = datePattern();

  /**
   * Who made an update, and from which ephemerides.
   *
   * @param originator null if it is not known
   * @param ephemeris the name of the primary's ephemeris
   * @param otherEphemeris the name of the secondary's
   * @param series what the updates that can supersede each other have in common, with the
   *     originator
   */
  public record Sender(
      @Nullable String originator,
      @Nullable String ephemeris,
      @Nullable String otherEphemeris,
      String series) {}

  private static Pattern datePattern() {
    String year = "(?:19[5-9]|20\\d)\\d";
    String month = "(?:0[1-9]|1[0-2])";
    String day = "(?:0[1-9]|[12]\\d|3[01])";
    String named = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)";
    String dayOfYear = "(?!000)(?:[0-2]\\d\\d|3[0-5]\\d|36[0-6])";
    String clock = "(?:[01]\\d|2[0-3])[-_:h]?[0-5]\\d(?:[-_:m]?[0-5]\\d(?:\\.\\d+)?)?";
    String gap = "[-_./ ]?";
    String date =
        String.join(
            "|",
            year + gap + "(?:" + month + "|" + named + ")" + gap + day,
            day + gap + named + gap + year,
            day + gap + named + gap + "[23]\\d",
            day + gap + month + gap + "20[2-9]\\d",
            month + gap + day + gap + "20[2-9]\\d",
            day + "[-.]" + month + "[-.]" + year,
            year + month + day + "(?:[01]\\d|2[0-3])(?:[0-5]\\d[0-5]\\d\\d{3})?",
            year + gap + dayOfYear,
            "[23]\\d" + month + day);
    // Space-Track's names have the day of the year, the hour and the minute, and some have the
    // seconds since 1970 or 1980 too.
    return Pattern.compile(
        "(?<!\\d)(?:(?:%s)(?:[-_. t]?%s|t\\d\\d)?|%s(?=\\d{4})%s|1[3-9]\\d{8}(?:\\d{3})?)(?!\\d)"
            .formatted(date, clock, dayOfYear, clock));
  }

  /** Takes the assessed conjunction, and the name of its primary's ephemeris. */
  public static Address of(
      Conjunction conjunction,
      Optional<ConjunctionMessage> message,
      Optional<String> originator,
      Optional<String> ephemeris) {
    int label = message.flatMap(ConjunctionMessage::getMessageId).hashCode();
    String own = ephemeris.orElse(null);
    Optional<String> event = message.flatMap(ConjunctionMessage::getEventId);
    if (event.isPresent()) {
      // Each of ESA's tables numbers its events from zero.
      var sender = new Sender(originator.orElse("the table"), own, null, undated(own));
      return new Address(
          message.orElseThrow().getSource() + "\n#" + event.get(), false, true, sender, label);
    }
    String first = idOf(conjunction.getPrimary());
    String second = idOf(conjunction.getSecondary());
    int order = first == null || second == null ? 0 : first.compareTo(second);
    String from = Identity.meant(originator.orElse(null));
    String other = conjunction.getSecondary().getDetails().getEphemerisName().orElse(null);
    if (from != null && from.startsWith(OLD_SCREENING)) {
      other = from.substring(OLD_SCREENING.length());
      from = "NEARMISS";
    }
    // The series goes by the message's own OBJECT1, so swapping its objects changes nothing.
    boolean swapped = message.isPresent() && message.get().isSwapped();
    String series =
        ((order > 0) != swapped ? "2\n" : "1\n")
            + undated(swapped ? other : own)
            + "\n"
            + undated(swapped ? own : other);
    return new Address(
        order == 0 ? null : order < 0 ? first + "\n" + second : second + "\n" + first,
        order > 0,
        message.isPresent(),
        new Sender(from, own, other, series),
        label);
  }

  /** An ephemeris's name without what changes from one upload to the next. */
  private static String undated(@Nullable String name) {
    return name == null ? "" : DATE.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("\t");
  }

  /** The same address, for a message that is to stand alone. */
  public Address alone() {
    return new Address(null, reversed, announced, sender, label);
  }

  private static @Nullable String idOf(ObjectState object) {
    return Identity.from(
            object.getDetails().getCatalogueNumber().or(object::getId), object.getName())
        .key();
  }
}
