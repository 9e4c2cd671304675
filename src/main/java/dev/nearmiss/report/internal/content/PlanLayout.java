package dev.nearmiss.report.internal.content;

import dev.nearmiss.events.Notice;
import java.io.IOException;
import java.io.Writer;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/** Plans in one format. Each satellite's are laid out at once, so that its search can be let go. */
public interface PlanLayout {
  void add(Proposal proposal);

  /**
   * Writes them all.
   *
   * @param rescreening the command that screens the ephemeris with the burn, if one was written
   */
  void write(Writer out, List<Notice> notices, List<String> rescreening) throws IOException;

  /** A sentence for the top, if the plans may have missed an event; or none. */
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

  /** The reminder after a burn, which any command follows. */
  static String reminder(List<String> rescreening) {
    return Proposal.RESCREEN
        + (rescreening.isEmpty()
            ? " Screen the new orbit before you fly it: give --primary and --against a catalogue."
            : " Screen the new ephemeris before you fly it:");
  }
}
