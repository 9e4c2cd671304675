package dev.nearmiss.files;

import dev.nearmiss.errors.NearmissException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Locale;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** The messages of one file, as they are asked for. Every failure becomes one more of them. */
final class RawMessages extends Spliterators.AbstractSpliterator<RawMessage> {
  private final Opener opener;
  private final String source;
  private final MessageInterpreter interpreter;
  private @Nullable InputStream input;
  private @Nullable TextCursor cursor;
  private @Nullable MessageSplitter splitter;
  private long count;
  private long lastLine;
  private boolean done;

  /** Opens the bytes, once the first message is asked for. */
  interface Opener {
    InputStream open() throws IOException;
  }

  private RawMessages(Opener opener, String source, MessageInterpreter interpreter) {
    super(Long.MAX_VALUE, ORDERED | NONNULL);
    this.opener = opener;
    this.source = source;
    this.interpreter = interpreter;
  }

  static Stream<RawMessage> stream(Opener opener, String source, MessageInterpreter interpreter) {
    var messages = new RawMessages(opener, source, interpreter);
    return StreamSupport.stream(messages, false).onClose(messages::close);
  }

  /** The inherited split would hold ever larger batches of messages in memory. */
  @Override
  public @Nullable Spliterator<RawMessage> trySplit() {
    return null;
  }

  @Override
  public boolean tryAdvance(Consumer<? super RawMessage> action) {
    RawMessage message = done ? null : next();
    if (message != null) {
      action.accept(message);
    }
    return message != null;
  }

  private @Nullable RawMessage next() {
    try {
      if (splitter == null) {
        input = opener.open();
        cursor = new TextCursor(TextDecoder.open(input));
        splitter = new MessageSplitter(cursor);
      }
      Fragment fragment = splitter.next();
      if (fragment == null) {
        done = true;
        return null;
      }
      count++;
      String position = "line " + fragment.line();
      position = fragment.line() == lastLine ? position + ", message " + count : position;
      lastLine = fragment.line();
      return new RawMessage(
          new RawMessage.Place(source, position), true, fragment.fields(), interpreter);
    } catch (NearmissException e) {
      return last(e.getMessage(Locale.ROOT), count > 0);
    } catch (IOException e) {
      return last("the file cannot be read: " + reason(e), true);
    } catch (UncheckedIOException e) {
      return last("the file cannot be read: " + e.getMessage(), true);
    }
  }

  private RawMessage last(String cause, boolean recognized) {
    done = true;
    boolean partWay = count > 0 && cursor != null;
    String position =
        partWay && cursor != null ? "line " + cursor.mark().line() : RawMessage.WHOLE_FILE;
    Fragment fault = Fragment.refused(0, partWay ? cause + "; the rest is not read" : cause);
    return new RawMessage(
        new RawMessage.Place(source, position), recognized, fault.fields(), interpreter);
  }

  static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "there is no such file";
    }
    if (e instanceof AccessDeniedException) {
      return "permission is denied";
    }
    String reason = e instanceof FileSystemException fault ? fault.getReason() : e.getMessage();
    return reason == null ? e.getClass().getSimpleName() : reason;
  }

  private void close() {
    done = true;
    try {
      if (input != null) {
        input.close();
      }
    } catch (IOException e) {
      throw new NearmissException(Text.oneLine(source + " cannot be closed: " + reason(e)), e);
    }
  }
}
