package dev.nearmiss.cli.internal.batch;

import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.cli.internal.console.Output;
import dev.nearmiss.cli.internal.console.Progress;
import dev.nearmiss.files.ConjunctionMessage;
import dev.nearmiss.files.MessageReader;
import dev.nearmiss.files.RawMessage;
import dev.nearmiss.files.internal.sources.FileTree;
import dev.nearmiss.report.internal.content.Entry;
import dev.nearmiss.report.internal.content.Words;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.stream.Stream;

/** Feeds the messages of files, folders and streams to a batch. */
public final class MessageFeed {
  private final MessageReader reader;
  private final ConjunctionAssessor assessor;
  private final Batch batch;
  private final Progress progress;
  private long bytes;
  private long messages;

  public MessageFeed(
      MessageReader reader, ConjunctionAssessor assessor, Batch batch, Progress progress) {
    this.reader = reader;
    this.assessor = assessor;
    this.batch = batch;
    this.progress = progress;
  }

  public static Entry assess(ConjunctionMessage message, ConjunctionAssessor assessor) {
    return new Entry(
        assessor.assess(message.getConjunction()),
        message.getSource(),
        Words.name(message.getHardBodyRadiusSource()),
        message.getMessageId().orElse(null),
        message.getCreationDate().orElse(null),
        message.getStatedPc());
  }

  /** Feeds a file or a folder. In a folder, what is plainly no message is skipped. */
  public void feed(Path path, Output output) throws IOException {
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
              batch.skip();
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
      feed(input, file.toString(), mayBeOther);
    }
  }

  private void refuse(Path path, IOException cause) throws IOException {
    messages++;
    batch.refuse(path + ": cannot be read: " + Output.cause(cause));
  }

  public void feed(InputStream input, String source, boolean mayBeOther) throws IOException {
    try (Stream<RawMessage> found = reader.split(counted(input), source)) {
      for (Iterator<RawMessage> each = found.iterator(); each.hasNext(); ) {
        RawMessage raw = each.next();
        if (mayBeOther && !raw.isRecognized()) {
          batch.skip();
        } else {
          messages++;
          batch.setBytesRead(bytes);
          batch.add(source, () -> assess(raw.parse(), assessor));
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
