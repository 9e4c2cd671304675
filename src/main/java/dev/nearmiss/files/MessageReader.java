package dev.nearmiss.files;

import dev.nearmiss.encounter.internal.cdm.RadiusRule;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.internal.messages.MessageStream;
import java.io.FilterInputStream;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.orekit.data.DataContext;

/**
 * Reads conjunction data messages: CCSDS KVN and XML, and the flat JSON and CSV of Space-Track and
 * TraCSS. The form and the encoding are detected from the content. A reader is immutable and
 * thread-safe.
 *
 * <pre>{@code
 * for (ConjunctionMessage message : MessageReader.withDefaults().read(Path.of("today.cdm"))) {
 *   Conjunction conjunction = message.getConjunction();
 * }
 * }</pre>
 *
 * <p>JSON needs {@code com.fasterxml.jackson.core:jackson-core} on the class path, and CSV needs
 * {@code com.fasterxml.jackson.dataformat:jackson-dataformat-csv}. A message may take 1 MB and 64
 * levels of nesting; a file may hold any number of them.
 */
public final class MessageReader {
  private final RadiusRule radiusRule;
  private final DataContext context;

  private MessageReader(RadiusRule radiusRule, DataContext context) {
    this.radiusRule = radiusRule;
    this.context = context;
  }

  /** {@return a reader that takes each message's own radius, with {@link OrekitData#bundled()}} */
  public static MessageReader withDefaults() {
    return new MessageReader(RadiusRule.AS_STATED, OrekitData.bundled());
  }

  /**
   * Sets the radius of every message, whatever it states.
   *
   * @param radius the sum of both objects' radii, in metres
   * @return a reader with that radius
   * @throws NearmissException if the radius is not positive and finite
   */
  public MessageReader withHardBodyRadius(double radius) {
    return new MessageReader(radiusRule.withForced(radius), context);
  }

  /**
   * Sets the radius of the messages that state none, which are otherwise refused.
   *
   * @param radius the sum of both objects' radii, in metres
   * @return a reader with that default
   * @throws NearmissException if the radius is not positive and finite
   */
  public MessageReader withDefaultHardBodyRadius(double radius) {
    return new MessageReader(radiusRule.withFallback(radius), context);
  }

  /**
   * Sets where frames and leap seconds come from.
   *
   * @param context a context with at least the leap seconds, such as the program's own
   * @return a reader whose conjunctions are in that context's frames
   */
  public MessageReader withDataContext(DataContext context) {
    return new MessageReader(radiusRule, Objects.requireNonNull(context, "context"));
  }

  /**
   * Reads every message of a file into memory.
   *
   * @param file a file of one or more messages
   * @return its messages in their order, at least one
   * @throws NearmissException at the first bad message, or if the file is unreadable or holds none
   */
  public List<ConjunctionMessage> read(Path file) {
    try (Stream<RawMessage> messages = split(file)) {
      return messages.map(RawMessage::parse).toList();
    }
  }

  /**
   * Finds the messages of a file as they are asked for, in constant memory. Bad input and an
   * unreadable file throw nothing here: each fault is an entry whose {@link RawMessage#parse()}
   * throws, and the messages after it go on. To use several cores, hand the entries to an executor.
   *
   * @param file a file of any number of messages
   * @return a sequential stream of at least one entry, to be closed after use
   */
  public Stream<RawMessage> split(Path file) {
    return split(() -> Files.newInputStream(file), file.toString());
  }

  /**
   * Finds the messages of a stream of bytes, as {@link #split(Path)} does for a file.
   *
   * @param input the bytes, which the caller must close
   * @param sourceName what results and errors should call them
   * @return a sequential stream of at least one entry
   */
  public Stream<RawMessage> split(InputStream input, String sourceName) {
    InputStream unowned =
        new FilterInputStream(Objects.requireNonNull(input, "input")) {
          @Override
          public void close() {
            // The caller opened it.
          }
        };
    return split(() -> unowned, sourceName);
  }

  private Stream<RawMessage> split(MessageStream.Opener opener, String source) {
    return MessageStream.stream(opener, source)
        .map(found -> new RawMessage(found, radiusRule, context));
  }
}
