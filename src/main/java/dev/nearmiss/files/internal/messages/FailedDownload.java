package dev.nearmiss.files.internal.messages;

import dev.nearmiss.internal.text.Text;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Distinguishes a failed download, such as an error page, from a file that has nothing to do with
 * messages. If a failed download were skipped, a missed conjunction would look like none.
 */
final class FailedDownload {
  /** Replies in JSON or XML are short, and those in plain text shorter. */
  private static final int LONGEST_REPLY = 2048;

  private static final int LONGEST_PLAIN_REPLY = 300;

  private static final int LONGEST_QUOTATION = 120;

  private static final Pattern MESSAGE_NAME =
      Pattern.compile("(?i)\\.(cdm|kvn)(\\.gz)?$|\\.(part|crdownload)$");
  private static final Pattern PAGE =
      Pattern.compile("(?i)\\s*+(<\\?xml[^>]*+>\\s*+)?<(!DOCTYPE html|html|head|body)\\b");
  private static final Pattern PAGE_NAME = Pattern.compile("(?i)\\.x?html?$");
  private static final Pattern ERROR_WORDS =
      Pattern.compile(
          "(?i)\\b(errors?|exception|fail(ed|ure)|denied|forbidden|unauthori[sz]ed|not found|unavailable"
              + "|bad (gateway|request)|rate.limit|too many requests|timed?.?out|log(ged)?.?in|expired|invalid|exceeded|throttled)\\b");
  private static final Pattern TITLE = Pattern.compile("(?i)<title>([^<]{0,200})");

  /**
   * Recognizes Nearmiss's own reports, which also mention errors and may be saved with messages.
   */
  private static final Pattern REPORT =
      Pattern.compile("HIGH_RISK|UNRESOLVED|CLEAR\\b|\"notices\"");

  private static final Pattern HIDDEN = Pattern.compile("(^|[/\\\\])\\.[^/\\\\]*$");
  private static final Pattern OF_OTHER_KIND =
      Pattern.compile("(?i)\\.(log|err|md|sh|py|java)$|readme[^/\\\\]*$");

  private FailedDownload() {}

  /** Returns why a file with no message looks like a failed download, or null if it does not. */
  static @Nullable String sign(String source, String content) {
    if (HIDDEN.matcher(source).find() || OF_OTHER_KIND.matcher(source).find()) {
      return null;
    }
    String text = Text.trim(content);
    if (text.isEmpty()) {
      return "the file is empty";
    }
    boolean page = PAGE.matcher(text).lookingAt();
    Matcher title = TITLE.matcher(page ? text : "");
    String reply = text.length() > LONGEST_REPLY && title.find() ? title.group(1) : text;
    boolean marked = "<[{".indexOf(text.charAt(0)) >= 0 || text.startsWith("HTTP/");
    if (reply.length() <= (marked ? LONGEST_REPLY : LONGEST_PLAIN_REPLY)
        && ERROR_WORDS.matcher(reply).find()
        && !REPORT.matcher(reply).find()) {
      String words = page ? Text.trim(reply.replaceAll("<[^>]*+>", " ")) : reply;
      return "the file holds no conjunction message but an error reply, "
          + Text.quote(words.replaceAll("\\s+", " "), LONGEST_QUOTATION);
    }
    if (page && !PAGE_NAME.matcher(source).find()) {
      return "the file holds no conjunction message but a web page";
    }
    return null;
  }

  /** Tells whether a file's name says that it should hold messages, whatever it does hold. */
  static boolean isNamedAsMessage(String source) {
    return MESSAGE_NAME.matcher(source).find() && !HIDDEN.matcher(source).find();
  }
}
