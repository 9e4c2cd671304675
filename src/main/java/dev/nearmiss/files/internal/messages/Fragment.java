package dev.nearmiss.files.internal.messages;

import dev.nearmiss.encounter.internal.cdm.MessageFields;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.internal.text.TextCursor.Mark;
import java.io.IOException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One message, cut out of its file.
 *
 * @param line the line on which it starts, or 0 for a fault of the whole file
 * @param fields reads its fields, on any thread, or throws the reason that they cannot be read
 */
record Fragment(long line, Supplier<MessageFields> fields) {
  /** A JSON or XML document, which holds any number of messages. */
  interface Document {
    /** Returns the next message, or null at the end of the document. */
    @Nullable Fragment next() throws IOException;
  }

  static Fragment refused(long line, String cause) {
    return refused(line, new NearmissException(cause));
  }

  static Fragment refused(long line, NearmissException cause) {
    return new Fragment(
        line,
        () -> {
          throw cause;
        });
  }

  static Fragment tooLong(Mark start) {
    return refused(start.line(), "the message is larger than 1 MB");
  }

  /** A message in a form that is read by an optional library. */
  static Fragment needing(String artifact, long line, Supplier<MessageFields> fields) {
    return new Fragment(
        line,
        () -> {
          try {
            return fields.get();
          } catch (NoClassDefFoundError e) {
            throw new NearmissException(
                "this form of message needs Jackson: add " + artifact + " to the class path", e);
          }
        });
  }
}
