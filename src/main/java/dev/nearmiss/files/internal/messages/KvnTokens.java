package dev.nearmiss.files.internal.messages;

import dev.nearmiss.encounter.internal.cdm.CommentKeys;
import dev.nearmiss.encounter.internal.cdm.MessageFields;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.internal.text.Kvn;
import dev.nearmiss.internal.text.Field;
import dev.nearmiss.internal.text.KeyBlock;
import dev.nearmiss.internal.text.Text;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the fields of one KVN message. Lines that are neither fields nor comments are passed over.
 */
final class KvnTokens {
  private final MessageFields fields = new MessageFields();

  /** Comments wait for the next key: the standard puts them at the head of their section. */
  private final List<Field> comments = new ArrayList<>();

  private @Nullable KeyBlock object;
  private @Nullable Field previous;

  private KvnTokens() {}

  static MessageFields read(char[] text, long firstLine) {
    var tokens = new KvnTokens();
    long number = firstLine;
    int start = 0;
    for (int end = lineEnd(text, 0); end < text.length; end = lineEnd(text, start)) {
      tokens.line(text, start, end, number++);
      start =
          text[end] == '\r' && end + 1 < text.length && text[end + 1] == '\n' ? end + 2 : end + 1;
    }
    String unterminated = new String(text, start, text.length - start);
    tokens.line(text, start, text.length, number);
    for (Field comment : tokens.comments) {
      tokens.fields.putLastComment(tokens.object, comment.text(), comment.line());
    }
    Truncation.checkLastKey(unterminated, number);
    Field last = tokens.previous;
    if (last != null && last.line() == number) {
      tokens.fields.markUnterminated(last);
    }
    return tokens.fields;
  }

  private static int lineEnd(char[] text, int from) {
    for (int i = from; i < text.length; i++) {
      char c = text[i];
      if (c <= '\r' && (c == '\n' || c == '\r')) {
        return i;
      }
    }
    return text.length;
  }

  private void line(char[] text, int from, int to, long number) {
    int start = from;
    // Email programs quote lines with ">".
    while (start < to && (Text.isBlank(text[start]) || text[start] == '>')) {
      start++;
    }
    Field token = Kvn.token(text, start, to, number);
    if (token == null) {
      checkNotWrapped(Text.trim(new String(text, start, to - start)), number);
    } else if (token.key().equals(Kvn.COMMENT)) {
      comments.add(token);
    } else {
      field(token);
    }
  }

  private void field(Field field) {
    if (field.key().equals("OBJECT")) {
      boolean repeated =
          object != null && object.size() == 1 && object.object().equalsIgnoreCase(field.text());
      if (!repeated) {
        storeClosingComments();
        object = fields.addObject("", "");
      }
    }
    if (!comments.isEmpty()) {
      storeComments();
    }
    previous = fields.put(object, field);
  }

  /** A value in a comment between two objects belongs to the first, unless that has one already. */
  private void storeClosingComments() {
    for (Iterator<Field> each = comments.iterator(); object != null && each.hasNext(); ) {
      Field comment = each.next();
      Field value = CommentKeys.parse(comment.text(), comment.line());
      if (value != null && object.all(value.key()).isEmpty()) {
        fields.putComment(object, comment.text(), comment.line());
        each.remove();
      }
    }
  }

  private void storeComments() {
    for (Field comment : comments) {
      fields.putComment(object, comment.text(), comment.line());
    }
    comments.clear();
  }

  /**
   * Refuses a line that an email program seems to have wrapped within a number or before its unit.
   */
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
