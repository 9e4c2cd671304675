package dev.nearmiss.files.internal.trajectories;

import static dev.nearmiss.internal.text.Faults.fault;

import dev.nearmiss.encounter.internal.cdm.MessageFields;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.internal.text.Kvn;
import dev.nearmiss.files.internal.text.Line;
import dev.nearmiss.internal.text.Field;
import dev.nearmiss.internal.text.KeyBlock;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Collects the keys of one OMM in KVN or XML. */
final class OmmKeys implements LinePart, XmlPart {
  private final FoundTrajectories found;
  private final Attempts attempts;
  private final KeyBlock keys;

  OmmKeys(FoundTrajectories found, long line) {
    this.found = found;
    this.attempts = new Attempts(found);
    this.keys = new KeyBlock("the OMM", line);
  }

  /** Reads one record of JSON or CSV. */
  public static void read(FoundTrajectories found, long line, Supplier<MessageFields> record) {
    var omm = new OmmKeys(found, line);
    omm.attempts.run(
        () -> {
          MessageFields fields;
          try {
            fields = record.get();
          } catch (NearmissException e) {
            throw fault(line, e.getMessage(Locale.ROOT));
          }
          OmmElements.KEYS.forEach(key -> fields.header().all(key).forEach(omm::value));
          checkWhole(fields.unended());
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

  /** Numbers in an OMM have any length, so one that was cut cannot be told from a whole one. */
  private static void checkWhole(@Nullable Field last) {
    if (last != null && OmmElements.isNumber(last.key()) && !last.text().endsWith("]")) {
      throw fault(last, "ends the file, and may be cut off; if it is whole, end the line");
    }
  }

  @Override
  public void open(String name, long line) {}

  @Override
  public void value(Field field) {
    if (OmmElements.KEYS.contains(field.key()) && !field.isBlank()) {
      attempts.run(() -> keys.put(field));
    }
  }

  @Override
  public void close(String name) {}

  @Override
  public void finish() {
    attempts.run(() -> new OmmElements(found, keys).deliver());
  }
}
