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
 * The key under which an update is filed: its pair of objects, and its series of messages about
 * them.
 *
 * @param pair the two objects' identifiers in a fixed order, or null if the objects cannot be
 *     identified
 * @param reversed whether the primary is the second of the pair
 * @param fromMessage whether the update comes from a message, and not from a screening
 * @param idHash a hash of the message's identifier; two messages with equal figures are duplicates
 *     only if this is equal too
 */
public record EventKey(
    @Nullable String pair, boolean reversed, boolean fromMessage, Sender sender, int idHash) {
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
   * @param series a text that is equal for those of an originator's updates that can supersede each
   *     other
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

  /** Makes the key of an assessed conjunction. The ephemeris is the name of the primary's. */
  public static EventKey of(
      Conjunction conjunction,
      Optional<ConjunctionMessage> message,
      Optional<String> originator,
      Optional<String> ephemeris) {
    int idHash = message.flatMap(ConjunctionMessage::getMessageId).hashCode();
    String own = ephemeris.orElse(null);
    Optional<String> event = message.flatMap(ConjunctionMessage::getEventId);
    if (event.isPresent()) {
      // Each of ESA's tables numbers its events from zero.
      var sender = new Sender(originator.orElse("the table"), own, null, undated(own));
      return new EventKey(
          message.orElseThrow().getSource() + "\n#" + event.get(), false, true, sender, idHash);
    }
    String first = idOf(conjunction.getPrimary());
    String second = idOf(conjunction.getSecondary());
    int order = first == null || second == null ? 0 : first.compareTo(second);
    String from = Identity.unlessPlaceholder(originator.orElse(null));
    String other = conjunction.getSecondary().getDetails().getEphemerisName().orElse(null);
    if (from != null && from.startsWith(OLD_SCREENING)) {
      other = from.substring(OLD_SCREENING.length());
      from = "NEARMISS";
    }
    // The series is defined by the message's original OBJECT1, so that putting the user's satellite
    // first does not change it.
    boolean swapped = message.isPresent() && message.get().isSwapped();
    String series =
        ((order > 0) != swapped ? "2\n" : "1\n")
            + undated(swapped ? other : own)
            + "\n"
            + undated(swapped ? own : other);
    return new EventKey(
        order == 0 ? null : order < 0 ? first + "\n" + second : second + "\n" + first,
        order > 0,
        message.isPresent(),
        new Sender(from, own, other, series),
        idHash);
  }

  /** An ephemeris's name without what changes from one upload to the next. */
  private static String undated(@Nullable String name) {
    return name == null ? "" : DATE.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("\t");
  }

  /** The same key with no pair, so that the message becomes an event of its own. */
  public EventKey alone() {
    return new EventKey(null, reversed, fromMessage, sender, idHash);
  }

  private static @Nullable String idOf(ObjectState object) {
    return Identity.from(
            object.getDetails().getCatalogueNumber().or(object::getId), object.getName())
        .key();
  }
}
