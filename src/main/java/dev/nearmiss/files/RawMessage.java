package dev.nearmiss.files;

import dev.nearmiss.errors.NearmissException;
import java.util.Locale;
import java.util.function.Supplier;
import org.orekit.errors.OrekitException;

/**
 * A message that has been found but not yet read, or a fault in its place. It holds its own text,
 * so it can be parsed on any thread, also after its stream is closed.
 */
public final class RawMessage {
  /** The position of a fault that concerns a file as a whole. */
  static final String WHOLE_FILE = "whole file";

  private final Place place;
  private final boolean recognized;
  private final Supplier<MessageFields> fields;
  private final MessageInterpreter interpreter;

  /** A position in a named file. */
  record Place(String source, String position) {}

  RawMessage(
      Place place,
      boolean recognized,
      Supplier<MessageFields> fields,
      MessageInterpreter interpreter) {
    this.place = place;
    this.recognized = recognized;
    this.fields = fields;
    this.interpreter = interpreter;
  }

  /** {@return the name of the file or stream, as it was given to the reader} */
  public String getSource() {
    return place.source;
  }

  /**
   * {@return where the message starts, for a person} That is "line 120"; "line 1, message 3" for a
   * further message on one line; or "whole file" for a file that is unreadable or holds none.
   */
  public String getPosition() {
    return place.position;
  }

  /**
   * {@return false if the file is plainly no conjunction message} Such a file, a picture or an
   * empty one say, gives this one entry only. A broken message, an archive and an unreadable file
   * give true.
   */
  public boolean isRecognized() {
    return recognized;
  }

  /**
   * Reads the message. Nearly all the work is done here, on each call.
   *
   * @return the message
   * @throws NearmissException if it is refused; one line names the file, position and cause
   */
  public ConjunctionMessage parse() {
    try {
      return interpreter.interpret(fields.get(), place.source);
    } catch (OrekitException e) {
      String where =
          place.position.equals(WHOLE_FILE) ? place.source : place.source + ", " + place.position;
      throw new NearmissException(Text.oneLine(where + ": " + e.getMessage(Locale.ENGLISH)), e);
    }
  }
}
