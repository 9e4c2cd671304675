package dev.nearmiss.cli;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Puts each CDM in a new file, named for its identifier: most programs, Orekit's parser among them,
 * read one message a file. Each call to {@code write} must bring one whole message.
 */
final class MessageFolder extends Writer {
  private static final Pattern ID = Pattern.compile("(?m)^MESSAGE_ID *= *(.{1,100})");

  private final Path folder;
  private final Set<Path> written = new HashSet<>();

  MessageFolder(Path folder) {
    this.folder = folder;
  }

  @Override
  public void write(char[] chars, int offset, int length) throws IOException {
    String message = new String(chars, offset, length);
    Matcher id = ID.matcher(message);
    String stem = id.find() ? id.group(1).replaceAll("[^A-Za-z0-9_-]", "_") : "message";
    Path draft = Files.writeString(folder.resolve(Output.draftName()), message);
    for (int copy = 1; ; copy++) {
      Path name = Path.of(stem + (copy == 1 ? "" : "-" + copy) + ".cdm");
      try {
        Files.move(draft, folder.resolve(name));
        written.add(name);
        return;
      } catch (FileAlreadyExistsException e) {
        // Another message has that name. Keep it, and try the next number.
      }
    }
  }

  /** Whether this run wrote a file, which must then not be read as input. */
  boolean wrote(Path file) {
    Path other = folder.resolve(String.valueOf(file.getFileName()));
    return written.contains(file.getFileName())
        && other.toAbsolutePath().normalize().equals(file.toAbsolutePath().normalize());
  }

  @Override
  public void flush() {}

  @Override
  public void close() {}
}
