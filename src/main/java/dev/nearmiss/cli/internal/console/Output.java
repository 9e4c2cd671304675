package dev.nearmiss.cli.internal.console;

import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** Where results go. A file is written under another name, and takes its own only when whole. */
public final class Output implements Closeable {
  private final OutputStream stream;
  private final Writer writer;
  private final @Nullable Replacement replacement;

  private record Replacement(Path draft, Path target) {}

  private Output(OutputStream stream, @Nullable Replacement replacement) {
    this.stream = stream;
    this.writer = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
    this.replacement = replacement;
  }

  public static Output to(OutputStream stream) {
    return new Output(stream, null);
  }

  public static Output to(Path file) {
    try {
      boolean exists = Files.exists(file);
      if (exists && !Files.isRegularFile(file)) {
        // A device or a named pipe cannot be replaced.
        return to(Files.newOutputStream(file));
      }
      Path target = exists ? file.toRealPath() : file.toAbsolutePath();
      String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
      Path draft = target.resolveSibling(".nearmiss-" + unique + ".part");
      OutputStream stream = Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW);
      draft.toFile().deleteOnExit();
      if (exists && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
      }
      return new Output(stream, new Replacement(draft, target));
    } catch (IOException e) {
      throw new UsageException("--output: cannot write " + file + ": " + cause(e));
    }
  }

  /** Java's own message for the commonest faults is only the file's name. */
  public static String cause(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    return e instanceof AccessDeniedException
        ? "permission denied"
        : String.valueOf(e.getMessage());
  }

  public Writer writer() {
    return writer;
  }

  /** Tells whether a file is the one being written. */
  public boolean isDraft(Path file) {
    return replacement != null && replacement.draft.getFileName().equals(file.getFileName());
  }

  /** Declares the results whole. */
  public void commit() throws IOException {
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
