package dev.nearmiss.cli;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.events.Notice;
import dev.nearmiss.events.Update;
import dev.nearmiss.files.ConjunctionMessage;
import dev.nearmiss.files.MessageReader;
import dev.nearmiss.files.RawMessage;
import dev.nearmiss.files.internal.text.FileTree;
import dev.nearmiss.report.internal.content.Entry;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Feeds the messages of files, folders and streams to a batch. */
public final class MessageFeed {
  private final MessageReader reader;
  private final Function<ConjunctionMessage, Update> assessment;
  private final Batch batch;
  private final Progress progress;
  private long bytes;
  private long messages;

  public MessageFeed(
      MessageReader reader,
      Function<ConjunctionMessage, Update> assessment,
      Batch batch,
      Progress progress) {
    this.reader = reader;
    this.assessment = assessment;
    this.batch = batch;
    this.progress = progress;
  }

  /** A progress bar over the bytes of the paths. */
  public static Progress progress(Console console, List<Path> paths) {
    return new Progress(
        console,
        "kB",
        () ->
            paths.contains(Console.STANDARD_INPUT)
                ? -1
                : paths.stream().mapToLong(FileTree::bytes).sum() / 1000);
  }

  /** Feeds files, folders and standard input. */
  public void feed(List<Path> paths, Console console, Output output) throws IOException {
    for (Path path : paths) {
      if (path.equals(Console.STANDARD_INPUT)) {
        feed(console.in(), "standard input", "-", false);
      } else {
        feed(path, output);
      }
    }
  }

  /** Feeds a file or a folder. In a folder, what is plainly no message is skipped. */
  private void feed(Path path, Output output) throws IOException {
    if (!Files.isDirectory(path)) {
      feedFile(path, false);
      return;
    }
    long before = messages;
    FileTree.walk(
        path,
        new FileTree.Visitor() {
          @Override
          public void file(Path file) throws IOException {
            if (Files.exists(file) && !Files.isRegularFile(file)) {
              // Opening a named pipe would wait for ever.
              skip(file + ": not a regular file");
            } else if (!output.isDraft(file)) {
              feedFile(file, true);
            }
          }

          @Override
          public void unreadable(Path folder, IOException cause) throws IOException {
            refuse(folder, cause);
          }
        });
    if (messages == before) {
      batch.refuse(path + ": the folder holds no conjunction message");
    }
  }

  private void feedFile(Path file, boolean mayBeOther) throws IOException {
    InputStream input;
    try {
      input = Files.newInputStream(file);
    } catch (IOException e) {
      refuse(file, e);
      return;
    }
    try (input) {
      feed(input, file.toString(), file.toString(), mayBeOther);
    }
  }

  private void refuse(Path path, IOException cause) throws IOException {
    messages++;
    batch.refuse(path + ": cannot be read: " + Output.cause(cause));
  }

  /** The reader names what it cannot use when it refuses it. */
  private static String whatItIs(RawMessage other) {
    try {
      return other.parse().toString();
    } catch (NearmissException e) {
      return Console.describe(e);
    }
  }

  private void skip(String reason) throws IOException {
    batch.notice(Notice.of(Notice.Kind.SKIPPED, reason));
  }

  /** Takes the argument by which another command would read the same. */
  private void feed(InputStream input, String source, String argument, boolean mayBeOther)
      throws IOException {
    try (Stream<RawMessage> found = reader.split(counted(input), source)) {
      for (Iterator<RawMessage> each = found.iterator(); each.hasNext(); ) {
        RawMessage raw = each.next();
        if (!raw.isRecognized() && (mayBeOther || !raw.getSource().equals(source))) {
          // What lies beside the messages in an archive is as harmless as it is in a folder.
          skip(whatItIs(raw));
        } else {
          messages++;
          batch.setBytesRead(bytes);
          batch.add(raw.getSource(), () -> Entry.of(assessment.apply(raw.parse()), argument));
        }
        progress.advanceTo(bytes / 1000);
      }
    }
  }

  private InputStream counted(InputStream input) {
    return new FilterInputStream(input) {
      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        int count = super.read(buffer, offset, length);
        bytes += Math.max(0, count);
        return count;
      }
    };
  }
}
