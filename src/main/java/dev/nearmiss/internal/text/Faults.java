package dev.nearmiss.internal.text;

import dev.nearmiss.errors.NearmissException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** The wording of errors that all the readers share. */
public final class Faults {
  private Faults() {}

  /** Line 0 stands for text that came from another parser, which kept no line numbers. */
  public static NearmissException fault(long line, String cause) {
    return new NearmissException(line == 0 ? cause : "line " + line + ": " + cause);
  }

  public static NearmissException fault(Field field, String cause) {
    return fault(field.line(), field.key() + " " + cause);
  }

  public static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "there is no such file";
    }
    if (e instanceof AccessDeniedException) {
      return "permission is denied";
    }
    String reason = e instanceof FileSystemException fault ? fault.getReason() : e.getMessage();
    return reason == null ? e.getClass().getSimpleName() : reason;
  }
}
