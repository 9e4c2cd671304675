package dev.nearmiss.files.internal.trajectories;

import dev.nearmiss.internal.text.Text;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds where one trajectory file ends and the next begins, when they were concatenated with no
 * line end between them.
 */
final class FileBoundaries {
  /** A format's last marker, or a last number, with the next file's start right after it. */
  private static final Pattern GLUED =
      Pattern.compile(
          "(?i)(COVARIANCE_STOP|COV_STOP|END +Ephemeris(?!Time))(?=[ ,;]*[^ ,;])|[-+. \\de]*+(?<=\\d)(?=created:|stk\\.v\\.)");

  /**
   * A line that ends with the next message's version key. A comment may mention that key too, so in
   * a comment it counts only if no space comes before it.
   */
  private static final Pattern VERSION =
      Pattern.compile("(?i)(?:(?!COMMENT|#)[^<]+?|[^<]*?[^ <])(CCSDS_[A-Z]{3}_VERS *= *[\\d.]+)");

  private FileBoundaries() {}

  /**
   * The length of the part of a line that belongs to the current file, which is usually the whole
   * line. The line must not start with a blank.
   */
  static int firstPart(String line) {
    String text = line.stripTrailing();
    if (text.length() > TleLines.LENGTH && endsWithTle(text)) {
      return TleLines.length(text);
    }
    Matcher glued = GLUED.matcher(text);
    if (glued.lookingAt()) {
      return glued.end();
    }

    if (text.indexOf('<') >= 0) {
      Matcher xml = XmlDocument.START.matcher(text);
      if (xml.find(1)) {
        return xml.start();
      }
    }
    if (text.indexOf('=') >= 0) {
      Matcher version = VERSION.matcher(text);
      if (version.matches()) {
        return version.start(1);
      }
    }
    int tle = text.length() - TleLines.LENGTH;
    boolean afterState =
        tle > 0 && Text.isDigit(text.charAt(0)) && TleLines.isFirst(text.substring(tle));
    return afterState ? tle : line.length();
  }

  /**
   * Whether a TLE's second line is followed by the start of another file. If only digits follow,
   * the line is damaged instead.
   */
  private static boolean endsWithTle(String text) {
    return TleLines.isSecond(text)
        && text.chars()
            .skip(TleLines.length(text))
            .anyMatch(c -> Character.isLetter(c) || c == '#');
  }
}
