package dev.nearmiss.report.internal.content;

import dev.nearmiss.events.Notice;
import java.io.IOException;
import java.io.Writer;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/**
 * Writes plans in one format. Each satellite's plans are formatted as soon as they are added, so
 * that their memory can be freed.
 */
public interface PlanLayout {
  void add(PlanView view);

  /**
   * Writes them all.
   *
   * @param rescreening the command that screens the ephemeris with the burn, if one was written
   */
  void write(Writer out, List<Notice> notices, List<String> rescreening) throws IOException;

  /** A warning for the top of the report if some input was refused; otherwise an empty string. */
  static String alarm(List<Notice> notices) {
    return notices.stream().anyMatch(notice -> notice.getKind() == Notice.Kind.REFUSED)
        ? "Not everything could be planned for: see the refused inputs below."
        : "";
  }

  static List<Notice> withRemarks(List<Notice> notices, Collection<String> remarks) {
    return Stream.concat(
            notices.stream(), remarks.stream().map(words -> Notice.of(Notice.Kind.REMARK, words)))
        .toList();
  }

  /**
   * The reminder to screen the new orbit. If there is a command for that, the caller prints it
   * next.
   */
  static String reminder(List<String> rescreening) {
    return PlanView.RESCREEN
        + (rescreening.isEmpty()
            ? " Screen the new orbit before you fly it: give --primary and --against a catalogue."
            : " Screen the new ephemeris before you fly it:");
  }
}
