package dev.nearmiss.report.internal.content;

import dev.nearmiss.Verdict;
import dev.nearmiss.events.Notice;
import dev.nearmiss.events.Update;
import dev.nearmiss.events.internal.Address;
import dev.nearmiss.events.internal.MessageHistory;
import dev.nearmiss.events.internal.MessageRecord;
import dev.nearmiss.events.internal.Pass;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A report in any format: of messages as they come, or of events at the end.
 *
 * <p>A message is written when the next one comes, so that it can carry the notices between them,
 * and the last one those of the run's end.
 */
public final class Compilation<T> implements Report {
  private final Layout<T> layout;
  private final boolean grouped;
  private final MessageHistory<T> ledger;
  private final Notices notices = new Notices();
  private @Nullable Pass<T> held;
  private @Nullable Verdict gravest;

  private Compilation(Layout<T> layout, boolean grouped) {
    this.layout = layout;
    this.grouped = grouped;
    this.ledger = MessageHistory.lean(layout::remainder);
  }

  public static <T> Report of(Layout<T> layout, boolean grouped) {
    return new Compilation<>(layout, grouped);
  }

  @Override
  public Row prepare(Entry entry) {
    Update update = entry.update();
    var address =
        Address.of(
            entry.assessment().getConjunction(),
            update.getMessage(),
            update.getOriginator(),
            update.getEphemerisName());
    T result = layout.prepare(entry);
    var note = new MessageRecord<>(address, update.getCreationDate(), entry.assessment(), result);
    return () -> {
      if (grouped || !layout.streams()) {
        ledger.add(grouped ? address : address.alone(), note);
        layout.filed(result, ledger);
      } else {
        writeHeld();
        held = Pass.of(note);
      }
    };
  }

  private void writeHeld() throws IOException {
    if (held != null) {
      layout.write(held, notices);
    }
  }

  @Override
  public void notice(Notice notice) {
    notices.add(notice);
  }

  @Override
  public void finish() throws IOException {
    List<Pass<T>> events = ledger.ranked();
    if (!events.isEmpty()) {
      gravest = events.get(0).deciding().verdict();
      layout.begin(events, notices);
    }
    for (Pass<T> event : events) {
      layout.write(event, notices);
    }
    writeHeld();
    layout.finish(notices);
  }

  @Override
  public Optional<Verdict> gravestEvent() {
    return Optional.ofNullable(gravest);
  }
}
