package dev.nearmiss.files;

import dev.nearmiss.encounter.internal.cdm.MessageFields;
import dev.nearmiss.encounter.internal.cdm.RadiusRule;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.internal.messages.MessageStream.FoundMessage;
import dev.nearmiss.files.internal.messages.TextCdm;
import dev.nearmiss.internal.text.DateText;
import dev.nearmiss.internal.text.Text;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.orekit.data.DataContext;
import org.orekit.errors.OrekitException;
import org.orekit.time.AbsoluteDate;

/**
 * A message that has been found but not yet read, or a fault in its place. It holds its own text,
 * so it can be parsed on any thread, also after its stream is closed.
 */
public final class RawMessage {
  private final FoundMessage found;
  private final RadiusRule radiusRule;
  private final DataContext context;

  RawMessage(FoundMessage found, RadiusRule radiusRule, DataContext context) {
    this.found = found;
    this.radiusRule = radiusRule;
    this.context = context;
  }

  /** {@return the name of the file or stream, and after a slash that of any entry of a ZIP} */
  public String getSource() {
    return found.source();
  }

  /**
   * {@return where the message starts, for a person} That is "line 120"; "line 1, message 3" for a
   * further message on one line; or "whole file" for a file that is unreadable or holds none.
   */
  public String getPosition() {
    return found.position();
  }

  /**
   * {@return false if the file is clearly not a conjunction message} Such a file, a picture for
   * example, gives this one entry only. A broken message, an unreadable file and what looks like a
   * failed download, such as an empty file or an error reply, give true.
   */
  public boolean isRecognized() {
    return found.recognized();
  }

  /**
   * Reads the message. Nearly all the work is done here, on each call.
   *
   * @return the message
   * @throws NearmissException if it is refused; one line names the file, position and cause
   */
  public ConjunctionMessage parse() {
    try {
      return new ConjunctionMessage(
          found.source(), new TextCdm(found.fields().get(), context).interpret(radiusRule));
    } catch (OrekitException e) {
      throw new NearmissException(Text.oneLine(this + ": " + e.getMessage(Locale.ENGLISH)), e);
    }
  }

  /**
   * Reads the message as a reader {@linkplain MessageReader#withDefaultHardBodyRadius with a
   * default radius} would.
   *
   * @param defaultRadius the sum of both objects' radii if the message states none, in metres
   * @return the message
   * @throws NearmissException if it is refused
   */
  public ConjunctionMessage parse(double defaultRadius) {
    return new RawMessage(found, radiusRule.withFallback(defaultRadius), context).parse();
  }

  /**
   * {@return the objects' identifiers, as far as they can be read even if the message is refused}
   */
  public List<String> getObjectIds() {
    return salvage(
            fields ->
                fields.objects().stream()
                    .flatMap(object -> Stream.ofNullable(object.label("OBJECT_DESIGNATOR")))
                    .toList())
        .orElse(List.of());
  }

  /** {@return the stated TCA, if it can be read even if the message is refused} */
  public Optional<AbsoluteDate> getTca() {
    return date("TCA");
  }

  /** {@return the creation date, if it can be read even if the message is refused} */
  public Optional<AbsoluteDate> getCreationDate() {
    return date("CREATION_DATE");
  }

  private Optional<AbsoluteDate> date(String key) {
    return salvage(fields -> fields.header().label(key))
        .map(text -> DateText.parse(text, context.getTimeScales().getUTC()));
  }

  private <T> Optional<T> salvage(Function<MessageFields, @Nullable T> part) {
    try {
      return Optional.ofNullable(part.apply(found.fields().get()));
    } catch (OrekitException e) {
      return Optional.empty();
    }
  }

  /** {@return the source and the position} */
  @Override
  public String toString() {
    return found.place();
  }
}
