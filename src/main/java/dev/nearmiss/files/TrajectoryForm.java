package dev.nearmiss.files;

import dev.nearmiss.errors.NearmissException;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells the form of a trajectory file from its beginning, and hands it to that form's reader. */
final class TrajectoryForm {
  private static final Pattern OTHER_MESSAGE = Pattern.compile("(?i)CCSDS_(?!OEM)([A-Z]{3})_VERS");
  private static final Pattern XML =
      Pattern.compile("(?i)<(\\?xml|!DOCTYPE|(\\w{1,40}:)?(oem|ndm)[\\s>])");
  private static final Pattern XML_OEM = Pattern.compile("(?i)<(\\w{1,40}:)?oem[\\s>]");
  private static final Pattern KVN = Pattern.compile("(?i)CCSDS_OEM_VERS|META_START");
  private static final Pattern TLE = Pattern.compile("(?m)^\\h{0,80}[12]\\h[\\h\\w]\\h*\\d.{30}");

  private TrajectoryForm() {}

  static void read(BufferedReader text, FoundTrajectories found) throws IOException {
    text.mark(TextCursor.FARTHEST_PEEK + 1);
    String head = head(text);
    text.reset();
    Matcher xml = XML.matcher(head);
    Matcher other = OTHER_MESSAGE.matcher(head);
    if (XML_OEM.matcher(head).find() && xml.find()) {
      // What comes before the XML is a title or a mail header.
      String before = head.substring(0, xml.start());
      long skipped = text.skip(before.length());
      new OemXml(found, skipped == 0 ? 0 : (before + ".").lines().count() - 1).read(text);
    } else if (other.find() && !head.contains("CCSDS_OEM_VERS")) {
      throw new NearmissException(
          "the file is a CCSDS " + other.group(1) + ", where an OEM or TLEs are needed");
    } else if (KVN.matcher(head).find()) {
      new OemKvn(found).read(new Lines(text));
    } else if (TLE.matcher(head).find()) {
      new TleEntries(found).read(new Lines(text));
    } else if (Text.trim(head).isEmpty()) {
      throw new NearmissException("the file is empty");
    }
  }

  private static String head(BufferedReader text) throws IOException {
    char[] head = new char[TextCursor.FARTHEST_PEEK];
    int length = 0;
    for (int count = 0; count >= 0 && length < head.length; length += Math.max(count, 0)) {
      count = text.read(head, length, head.length - length);
    }
    return new String(head, 0, length);
  }
}
