package dev.nearmiss.files.internal.messages.forms;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.internal.text.Faults;
import dev.nearmiss.files.internal.text.Text;
import dev.nearmiss.files.internal.text.TextCursor;
import dev.nearmiss.files.internal.text.TextDecoder;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** The messages of one file, as they are asked for. Every failure becomes one more of them. */
public final class MessageStream extends Spliterators.AbstractSpliterator<FoundMessage> {
  private final Opener opener;
  private final String source;
  private @Nullable InputStream input;
  private @Nullable TextCursor cursor;
  private @Nullable MessageSplitter splitter;
  private long count;
  private long lastLine;
  private boolean done;

  /** Opens the bytes, once the first message is asked for. */
  public interface Opener {
    InputStream open() throws IOException;
  }

  private MessageStream(Opener opener, String source) {
    super(Long.MAX_VALUE, ORDERED | NONNULL);
    this.opener = opener;
    this.source = source;
  }

  public static Stream<FoundMessage> stream(Opener opener, String source) {
    var messages = new MessageStream(opener, source);
    return StreamSupport.stream(messages, false).onClose(messages::close);
  }

  /** The inherited split would hold ever larger batches of messages in memory. */
  @Override
  public @Nullable Spliterator<FoundMessage> trySplit() {
    return null;
  }

  @Override
  public boolean tryAdvance(Consumer<? super FoundMessage> action) {
    FoundMessage message = done ? null : next();
    if (message != null) {
      action.accept(message);
    }
    return message != null;
  }

  private @Nullable FoundMessage next() {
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
      return new FoundMessage(source, position, true, fragment.fields());
    } catch (NearmissException e) {
      return last(e.getMessage(Locale.ROOT), count > 0);
    } catch (IOException e) {
      return last("the file cannot be read: " + Faults.reason(e), true);
    } catch (UncheckedIOException e) {
      return last("the file cannot be read: " + e.getMessage(), true);
    }
  }

  private FoundMessage last(String cause, boolean recognized) {
    done = true;
    boolean partWay = count > 0 && cursor != null;
    String position =
        partWay && cursor != null ? "line " + cursor.mark().line() : FoundMessage.WHOLE_FILE;
    Fragment fault = Fragment.refused(0, partWay ? cause + "; the rest is not read" : cause);
    return new FoundMessage(source, position, recognized, fault.fields());
  }

  private void close() {
    done = true;
    try {
      if (input != null) {
        input.close();
      }
    } catch (IOException e) {
      throw new NearmissException(
          Text.oneLine(source + " cannot be closed: " + Faults.reason(e)), e);
    }
  }
}
