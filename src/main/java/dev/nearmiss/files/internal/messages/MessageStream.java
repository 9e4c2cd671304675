package dev.nearmiss.files.internal.messages;

import dev.nearmiss.encounter.internal.cdm.MessageFields;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.internal.text.Members;
import dev.nearmiss.files.internal.text.TextCursor;
import dev.nearmiss.files.internal.text.TextDecoder;
import dev.nearmiss.internal.Remedy;
import dev.nearmiss.internal.text.Faults;
import dev.nearmiss.internal.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * The messages of one file or archive, read on demand. A failure is not thrown: it becomes an entry
 * of the stream.
 */
public final class MessageStream
    extends Spliterators.AbstractSpliterator<MessageStream.FoundMessage> {
  private final Opener opener;
  private final String source;
  private @Nullable InputStream input;
  private @Nullable Members members;
  private @Nullable TextCursor cursor;
  private @Nullable MessageSplitter splitter;
  private long count;
  private long lastLine;
  private boolean done;

  /** Whether the file itself, or any recognized member of it, has given an entry. */
  private boolean answered;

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
    FoundMessage message = null;
    while (message == null && !done) {
      message = next();
    }
    if (message != null) {
      answered |= message.recognized() || message.source().equals(source);
      action.accept(message);
    }
    return message != null;
  }

  /** Returns the next entry, or null at the end of a member. */
  private @Nullable FoundMessage next() {
    try {
      if (members == null) {
        done = true;
        input = opener.open();
        members = new Members(input, source);
        done = false;
      }
      if (splitter == null) {
        count = 0;
        lastLine = 0;
        InputStream member = members.next();
        if (member == null) {
          done = true;
          return answered
              ? null
              : whole(
                  source, new NearmissException("the archive holds no conjunction message"), true);
        }
        cursor = new TextCursor(TextDecoder.open(member));
        splitter = new MessageSplitter(cursor, members.source());
      }
      Fragment fragment = splitter.next();
      if (fragment == null) {
        splitter = null;
        return null;
      }
      count++;
      String position = fragment.line() == 0 ? FoundMessage.WHOLE_FILE : "line " + fragment.line();
      position =
          count > 1 && fragment.line() == lastLine ? position + ", message " + count : position;
      lastLine = fragment.line();
      return new FoundMessage(members.source(), position, true, fragment.fields());
    } catch (NearmissException e) {
      return last(e, count > 0);
    } catch (IOException e) {
      return last(new NearmissException("the file cannot be read: " + Faults.reason(e), e), true);
    } catch (UncheckedIOException e) {
      return last(new NearmissException("the file cannot be read: " + e.getMessage(), e), true);
    }
  }

  /** Stops reading the current file, and returns the entry that reports why. */
  private FoundMessage last(NearmissException cause, boolean recognized) {
    splitter = null;
    String name = members == null ? source : members.source();
    if (count == 0 || cursor == null) {
      // An ephemeris named .kvn is not a failed download.
      boolean failed =
          FailedDownload.isNamedAsMessage(name)
              && !Remedy.reason(cause).startsWith(MessageSplitter.OTHER_FORMAT);
      return whole(name, cause, recognized || failed);
    }
    Fragment fault = Fragment.refused(0, Remedy.reason(cause) + "; the rest is not read");
    return new FoundMessage(name, "line " + cursor.mark().line(), true, fault.fields());
  }

  private static FoundMessage whole(String name, NearmissException cause, boolean recognized) {
    return new FoundMessage(
        name, FoundMessage.WHOLE_FILE, recognized, Fragment.refused(0, cause).fields());
  }

  private void close() {
    done = true;
    try {
      if (members != null) {
        members.close();
      }
      if (input != null) {
        input.close();
      }
    } catch (IOException e) {
      throw new NearmissException(
          Text.oneLine(source + " cannot be closed: " + Faults.reason(e)), e);
    }
  }

  /**
   * A message's place in its file, or that of a fault.
   *
   * @param recognized false if the file is clearly not a conjunction message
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
}
