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

  /** A comment may speak of the key, but would leave a space before it. */
  private static final Pattern VERSION =
      Pattern.compile("(?i)(?:(?!COMMENT|#)[^<]+?|[^<]*?[^ <])(CCSDS_[A-Z]{3}_VERS *= *[\\d.]+)");

  private FileBoundaries() {}

  /** The length of the first file's part of a line that starts with no blank; or of all of it. */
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

  /** More digits alone are no other file, but a damaged line. */
  private static boolean endsWithTle(String text) {
    return TleLines.isSecond(text)
        && text.chars()
            .skip(TleLines.length(text))
            .anyMatch(c -> Character.isLetter(c) || c == '#');
  }
}
