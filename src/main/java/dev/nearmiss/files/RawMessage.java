package dev.nearmiss.files;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.internal.messages.FoundMessage;
import dev.nearmiss.files.internal.messages.MessageInterpreter;
import dev.nearmiss.internal.text.Text;
import java.util.Locale;
import org.orekit.errors.OrekitException;

/**
 * A message that has been found but not yet read, or a fault in its place. It holds its own text,
 * so it can be parsed on any thread, also after its stream is closed.
 */
public final class RawMessage {
  private final FoundMessage found;
  private final MessageInterpreter interpreter;

  RawMessage(FoundMessage found, MessageInterpreter interpreter) {
    this.found = found;
    this.interpreter = interpreter;
  }

  /** {@return the name of the file or stream, and after a slash that of any entry of a ZIP} */
  public String getSource() {
    return found.source();
  }

  /**
   * {@return where the message starts, for a person} That is "line 120"; "line 1, message 3" for a
   * further message on one line; or "whole file" for a file that is unreadable or holds none.
   */
  public String getPosition() {
    return found.position();
  }

  /**
   * {@return false if the file is plainly no conjunction message} Such a file, a picture say, gives
   * this one entry only. A broken message, an unreadable file and what looks like a failed
   * download, such as an empty file or an error reply, give true.
   */
  public boolean isRecognized() {
    return found.recognized();
  }

  /**
   * Reads the message. Nearly all the work is done here, on each call.
   *
   * @return the message
   * @throws NearmissException if it is refused; one line names the file, position and cause
   */
  public ConjunctionMessage parse() {
    try {
      return new ConjunctionMessage(found.source(), interpreter.interpret(found.fields().get()));
    } catch (OrekitException e) {
      throw new NearmissException(Text.oneLine(this + ": " + e.getMessage(Locale.ENGLISH)), e);
    }
  }

  /** {@return the source and the position} */
  @Override
  public String toString() {
    return found.place();
  }
}
