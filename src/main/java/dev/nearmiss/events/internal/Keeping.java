package dev.nearmiss.events.internal;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How much a ledger remembers.
 *
 * @param most the number of one sender's messages about one pass
 * @param remainder what is left of the content of a message that can no longer decide
 */
record Keeping<T>(int most, Function<T, @Nullable T> remainder) {
  void demote(MessageRecord<T> note) {
    note.reduce(remainder);
  }
}
