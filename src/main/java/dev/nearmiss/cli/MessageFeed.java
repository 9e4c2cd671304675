package dev.nearmiss.cli;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.events.Notice;
import dev.nearmiss.events.Update;
import dev.nearmiss.files.MessageReader;
import dev.nearmiss.files.RawMessage;
import dev.nearmiss.files.internal.text.FileTree;
import dev.nearmiss.internal.text.Faults;
import dev.nearmiss.report.internal.content.ConjunctionResult;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Feeds the messages of files, folders and streams to a batch. */
final class MessageFeed {
  private final MessageReader reader;
  private final Updater assessment;
  private final Batch batch;
  private final Progress progress;
  private final Set<Notice> notices =
      new ConcurrentSkipListSet<>(Comparator.comparing(Notice::toString));
  private long messages;

  /**
   * Reads and assesses a message, on any thread. A notice that several messages give is reported
   * once.
   */
  interface Updater {
    Update apply(RawMessage raw, Consumer<Notice> notices);
  }

  MessageFeed(MessageReader reader, Updater assessment, Batch batch, Progress progress) {
    this.reader = reader;
    this.assessment = assessment;
    this.batch = batch;
    this.progress = progress;
  }

  /** A progress bar over the bytes of the paths. */
  static Progress progress(Console console, List<Path> paths) {
    return new Progress(console, "kB", () -> InputFiles.kilobytes(paths));
  }

  /**
   * Feeds files, folders and standard input. In a folder, files that are clearly not messages are
   * skipped.
   */
  void feed(List<Path> paths, Console console, Output output) throws IOException {
    var files = new InputFiles(console);
    for (Path path : paths) {
      boolean folder = InputFiles.isFolder(path);
      long before = messages;
      InputFiles.walk(
          path,
          new FileTree.Visitor() {
            @Override
            public void file(Path file) throws IOException {
              if (!(folder && output.isDraft(file))) {
                feed(files, file, folder);
              }
            }

            @Override
            public void special(Path file) throws IOException {
              skip(file + ": not a regular file");
            }
          });
      if (folder && messages == before) {
        batch.refuse(path + ": the folder holds no conjunction message");
      }
    }
    batch.drain();
    for (Notice notice : notices) {
      batch.notice(notice);
    }
  }

  /** Says what a file that is not a message holds. The reader's refusal names it. */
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

  private void feed(InputFiles files, Path file, boolean mayBeOther) throws IOException {
    InputStream input;
    try {
      input = files.open(file);
    } catch (IOException e) {
      messages++;
      batch.refuse(file + ": cannot be read: " + Faults.reason(e));
      return;
    }
    String source = InputFiles.name(file);
    String argument = file.toString();
    try (input;
        Stream<RawMessage> found = reader.split(input, source)) {
      for (Iterator<RawMessage> each = found.iterator(); each.hasNext(); ) {
        RawMessage raw = each.next();
        if (!raw.isRecognized() && (mayBeOther || !raw.getSource().equals(source))) {
          // Other files in an archive are skipped, as they are in a folder.
          skip(whatItIs(raw));
        } else {
          messages++;
          batch.setBytesRead(files.bytesRead());
          batch.add(
              raw.getSource(),
              () -> ConjunctionResult.of(assessment.apply(raw, notices::add), argument));
        }
        progress.advanceTo(files.bytesRead() / 1000);
      }
    }
  }
}
