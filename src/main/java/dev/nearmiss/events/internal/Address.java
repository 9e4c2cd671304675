package dev.nearmiss.events.internal;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.files.ConjunctionMessage;
import dev.nearmiss.internal.Identity;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;

/**
 * Where a message is filed.
 *
 * @param pair the two objects in a fixed order, or null if they cannot be told from others
 * @param tca null if the message's event is named outright, and its dates are stand-ins
 * @param label a hash of the message's identifier, which tells a repeat from a duplicate
 */
public record Address(@Nullable String pair, @Nullable AbsoluteDate tca, Sender sender, int label) {

  /**
   * Whose messages supersede each other.
   *
   * @param originator null if it is not known
   * @param swapped whether the primary is the second of the pair
   */
  public record Sender(@Nullable String originator, @Nullable String ephemeris, boolean swapped) {}

  public static Address of(
      Conjunction conjunction,
      Optional<ConjunctionMessage> message,
      Optional<String> originator,
      Optional<String> ephemeris) {
    int label = message.flatMap(ConjunctionMessage::getMessageId).hashCode();
    Optional<String> event = message.flatMap(ConjunctionMessage::getEventId);
    if (event.isPresent()) {
      // Each table numbers its events from zero.
      var sender = new Sender(originator.orElse("the table"), ephemeris.orElse(null), false);
      return new Address(
          message.orElseThrow().getSource() + "\n#" + event.get(), null, sender, label);
    }
    String first = idOf(conjunction.getPrimary());
    String second = idOf(conjunction.getSecondary());
    int order = first == null || second == null ? 0 : first.compareTo(second);
    return new Address(
        order == 0 ? null : order < 0 ? first + "\n" + second : second + "\n" + first,
        conjunction.getDate(),
        new Sender(Identity.meant(originator.orElse(null)), ephemeris.orElse(null), order > 0),
        label);
  }

  /** The same address, for a message that is to stand alone. */
  public Address alone() {
    return new Address(null, tca, sender, label);
  }

  private static @Nullable String idOf(ObjectState object) {
    return Identity.from(object.getId(), object.getName()).key();
  }
}
