package dev.nearmiss.files.internal.messages;

import dev.nearmiss.encounter.internal.cdm.MessageFields;
import java.util.function.Supplier;

/**
 * A message's place in its file, or that of a fault.
 *
 * @param recognized false if the file is plainly no conjunction message
 * @param fields reads the message's fields, on any thread, or throws the fault
 */
public record FoundMessage(
    String source, String position, boolean recognized, Supplier<MessageFields> fields) {
  /** The position of a fault that concerns a file as a whole. */
  public static final String WHOLE_FILE = "whole file";

  /** The file and the position, as a refusal names them. */
  public String place() {
    return position.equals(WHOLE_FILE) ? source : source + ", " + position;
  }
}
