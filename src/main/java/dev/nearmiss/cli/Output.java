package dev.nearmiss.cli;

import dev.nearmiss.internal.text.Faults;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * Where results go. A file is written under a temporary name, and is renamed only when it is
 * complete.
 */
final class Output implements Closeable {
  private final Closeable stream;
  private final Writer writer;
  private final @Nullable Replacement replacement;
  private boolean watched;

  private record Replacement(Path draft, Path target) {}

  private Output(Closeable stream, Writer writer, @Nullable Replacement replacement) {
    this.stream = stream;
    this.writer = writer;
    this.replacement = replacement;
  }

  private Output(OutputStream stream, @Nullable Replacement replacement) {
    this(
        stream,
        new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8)),
        replacement);
  }

  /**
   * Writes to a stream.
   *
   * @param watched whether it is a text report on the same terminal as standard error
   */
  static Output to(OutputStream stream, boolean watched) {
    var output = new Output(stream, null);
    output.watched = watched;
    return output;
  }

  /** Gives each conjunction message a file of its own. */
  static Output toFolder(Path folder) {
    var writer = new MessageFolder(folder);
    return new Output(writer, writer, null);
  }

  static Output to(Path file) {
    try {
      boolean exists = Files.exists(file);
      if (exists && !Files.isRegularFile(file)) {
        // A device or a named pipe cannot be replaced.
        return to(Files.newOutputStream(file), false);
      }
      Path target = exists ? file.toRealPath() : file.toAbsolutePath();
      Path draft = target.resolveSibling(draftName());
      OutputStream stream = Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW);
      draft.toFile().deleteOnExit();
      if (exists && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
      }
      return new Output(stream, new Replacement(draft, target));
    } catch (IOException e) {
      String reason =
          e instanceof NoSuchFileException ? "its folder does not exist" : Faults.reason(e);
      throw new UsageException("--output: cannot write " + file + ": " + reason);
    }
  }

  static String draftName() {
    return ".nearmiss-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".part";
  }

  Writer writer() {
    return writer;
  }

  /** Tells whether a file is the one being written. */
  boolean isDraft(Path file) {
    return writer instanceof MessageFolder folder
        ? folder.wrote(file)
        : replacement != null && replacement.draft.getFileName().equals(file.getFileName());
  }

  /**
   * Whether this is a text report on the same terminal as standard error, where notices need not be
   * repeated.
   */
  boolean isWatched() {
    return watched;
  }

  /** Call this when the results are complete. It gives a file its final name. */
  void commit() throws IOException {
    writer.flush();
    if (replacement != null) {
      writer.close();
      Files.move(replacement.draft, replacement.target, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  @Override
  public void close() throws IOException {
    if (replacement != null) {
      stream.close();
      Files.deleteIfExists(replacement.draft);
    }
  }
}
