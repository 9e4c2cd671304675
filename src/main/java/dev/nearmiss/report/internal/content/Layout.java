package dev.nearmiss.report.internal.content;

import dev.nearmiss.events.internal.MessageHistory;
import dev.nearmiss.events.internal.Pass;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a format adds to a {@link Compilation}.
 *
 * @param <T> what it keeps of an entry until that is written
 */
public interface Layout<T> {
  /** Does the computing for one entry, on any thread. */
  T prepare(Entry entry);

  /** Whether it writes messages as they come. If not, each stands alone and they are ranked. */
  default boolean streams() {
    return true;
  }

  /** What it still needs of a message that can no longer decide its event. */
  default @Nullable T remainder(T result) {
    return null;
  }

  /** Sees a result that was just filed, and may let go of what it will not show. */
  default void filed(T result, MessageHistory<T> ledger) throws IOException {}

  /** Sees all events, the riskiest first, before any is written. */
  default void begin(List<Pass<T>> events, Notices notices) throws IOException {}

  /** Writes one result. The notices are those that no earlier call took. */
  void write(Pass<T> result, Notices notices) throws IOException;

  void finish(Notices notices) throws IOException;
}
