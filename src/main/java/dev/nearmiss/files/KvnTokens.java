package dev.nearmiss.files;

import dev.nearmiss.errors.NearmissException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads the fields of one KVN message. Lines that are neither fields nor comments are passed. */
final class KvnTokens {
  private static final String COMMENT = "COMMENT";

  private final MessageFields fields = new MessageFields();

  /** Comments wait for the next key: the standard puts them at the head of their section. */
  private final List<Field> comments = new ArrayList<>();

  private @Nullable Section object;
  private @Nullable Field previous;

  private KvnTokens() {}

  static MessageFields read(String text, long firstLine) {
    var tokens = new KvnTokens();
    long number = firstLine;
    for (var lines = text.lines().iterator(); lines.hasNext(); number++) {
      tokens.line(lines.next(), number);
    }
    tokens.fileComments();
    Field last = tokens.previous;
    boolean unended = !TextCursor.endsLine(text.charAt(text.length() - 1));
    tokens.fields.endWith(
        last, last != null && last.line() == number - 1 && unended && text.endsWith(last.text()));
    return tokens.fields;
  }

  private void line(String line, long number) {
    int start = 0;
    while (start < line.length()
        && (Text.isBlank(line.charAt(start)) || line.charAt(start) == '>')) {
      start++;
    }
    int end = start;
    while (end < line.length() && Text.isWord(line.charAt(end))) {
      end++;
    }
    int sign = end;
    while (sign < line.length() && Text.isBlank(line.charAt(sign))) {
      sign++;
    }
    String key = line.substring(start, end).toUpperCase(Locale.ROOT);
    if (key.equals(COMMENT)) {
      comments.add(new Field(key, line.substring(end), "", number));
    } else if (end > start && line.startsWith("=", sign)) {
      field(new Field(key, Text.trim(line.substring(sign + 1)), "", number));
    } else if (start < line.length()) {
      checkNotWrapped(Text.trim(line.substring(start)), number);
    }
  }

  private void field(Field field) {
    if (field.key().equals("OBJECT")) {
      boolean repeated =
          object != null && object.size() == 1 && object.object().equalsIgnoreCase(field.text());
      object = repeated ? object : fields.addObject("", "");
    }
    fileComments();
    previous = fields.put(object, field);
  }

  private void fileComments() {
    for (Field comment : comments) {
      fields.putComment(object, comment.text(), comment.line());
    }
    comments.clear();
  }

  /** A mailer that wraps lines can part a number from its last digits or from its unit. */
  private void checkNotWrapped(String line, long number) {
    if (previous != null
        && previous.line() == number - 1
        && !previous.text().endsWith("]")
        && line.matches("[-+.\\dEe]*\\d\\s*(\\[.*\\])?|\\[.*\\]")) {
      throw new NearmissException(
          "line "
              + number
              + ", "
              + Text.quote(line)
              + ", seems to be the rest of "
              + previous.key()
              + " above it; join the two lines");
    }
  }
}
