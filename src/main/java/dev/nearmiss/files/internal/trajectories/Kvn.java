package dev.nearmiss.files.internal.trajectories;

import dev.nearmiss.files.internal.text.Field;
import dev.nearmiss.files.internal.text.Line;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The lines of a CCSDS message in KVN. */
public final class Kvn {
  private static final Pattern ENTRY = Pattern.compile("(\\w+) *= *(.*)");
  private static final Pattern COMMENT = Pattern.compile("(?i)COMMENT\\b|#");

  private Kvn() {}

  public static boolean isComment(String text) {
    return COMMENT.matcher(text).lookingAt();
  }

  /** Returns the key and the value of a line, or null if it has none. */
  public static @Nullable Field entry(Line line) {
    if (line.text().indexOf('=') < 0) {
      return null;
    }
    Matcher entry = ENTRY.matcher(line.text());
    return entry.matches()
        ? new Field(entry.group(1).toUpperCase(Locale.ROOT), entry.group(2), "", line.number())
        : null;
  }
}
