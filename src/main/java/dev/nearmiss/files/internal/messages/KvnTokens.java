package dev.nearmiss.files.internal.messages;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.internal.text.Field;
import dev.nearmiss.files.internal.text.Text;
import java.util.ArrayList;
import java.util.Iterator;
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
    int start = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\n' || c == '\r') {
        tokens.line(text.substring(start, i), number++);
        i += text.startsWith("\r\n", i) ? 1 : 0;
        start = i + 1;
      }
    }
    String unended = text.substring(start);
    tokens.line(unended, number);
    for (Field comment : tokens.comments) {
      tokens.fields.putLastComment(tokens.object, comment.text(), comment.line());
    }
    Truncation.checkLastKey(unended, number);
    Field last = tokens.previous;
    if (last != null && last.line() == number) {
      tokens.fields.stopIn(last);
    }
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
      field(new Field(key, unquoted(Text.trim(line.substring(sign + 1))), "", number));
    } else if (start < line.length()) {
      checkNotWrapped(Text.trim(line.substring(start)), number);
    }
  }

  private static String unquoted(String value) {
    return value.startsWith("\"") && value.indexOf('"', 1) == value.length() - 1
        ? Text.trim(value.substring(1, value.length() - 1))
        : value;
  }

  private void field(Field field) {
    if (field.key().equals("OBJECT")) {
      boolean repeated =
          object != null && object.size() == 1 && object.object().equalsIgnoreCase(field.text());
      if (!repeated) {
        fileClosingComments();
        object = fields.addObject("", "");
      }
    }
    fileComments();
    previous = fields.put(object, field);
  }

  /** A value between two objects belongs to the one above, if that still lacks its own. */
  private void fileClosingComments() {
    for (Iterator<Field> each = comments.iterator(); object != null && each.hasNext(); ) {
      Field comment = each.next();
      Field value = CommentKeys.parse(comment.text(), comment.line());
      if (value != null && object.all(value.key()).isEmpty()) {
        fields.putComment(object, comment.text(), comment.line());
        each.remove();
      }
    }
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
