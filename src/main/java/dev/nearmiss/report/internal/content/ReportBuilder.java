package dev.nearmiss.report.internal.content;

import dev.nearmiss.Verdict;
import dev.nearmiss.events.Notice;
import java.io.IOException;
import java.util.Iterator;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Builds a report in any format. It writes either each message as it arrives, or all the events at
 * the end.
 *
 * <p>A message is written only when the next one arrives, so that its record can carry the notices
 * that arose between them. The last record carries the notices of the run's end.
 *
 * <p>A screening can find a million passes. Text and HTML keep and list only the riskiest, and
 * count the others. Dropping a pass cannot change another event, because a pass with no message and
 * no creation date supersedes nothing.
 */
public final class ReportBuilder<T> implements Report {

  /** The most events that a page may have. Beyond that a browser takes too long to open it. */
  public static final int MOST_ON_A_PAGE = 10_000;

  private final Layout<T> layout;
  private final Style style;
  private final boolean grouped;
  private final ReportedMessages<T> reported;
  private final Notices notices = new Notices();
  private final Totals totals = new Totals();
  private final TreeSet<ReportedMessages.Described<T>> passes =
      new TreeSet<>(ReportedMessages.order());
  private ReportedMessages.@Nullable Listed<T> held;

  /**
   * The least risky pass in the list, once the list is full. It is only ever replaced by a riskier
   * one.
   */
  private volatile @Nullable ConjunctionResult mildestKept;

  private ReportBuilder(Layout<T> layout, Style style, boolean grouped) {
    this.layout = layout;
    this.style = style;
    this.grouped = grouped;
    this.reported = new ReportedMessages<>(style, layout.mostAssessments(), layout.isPage());
  }

  public static <T> Report of(Layout<T> layout, Style style, boolean grouped) {
    return new ReportBuilder<>(layout, style, grouped);
  }

  @Override
  public Row prepare(ConjunctionResult result) {
    if (!grouped && !layout.isPage()) {
      return prepareAlone(result);
    }
    if (layout.mostPasses() < Integer.MAX_VALUE
        && result.update().getMessage().isEmpty()
        && result.created() == null) {
      return preparePass(result);
    }
    ReportedMessages.Described<T> described = describe(result);
    return () -> {
      reported.keep(described);
      file(described);
    };
  }

  private Row prepareAlone(ConjunctionResult result) {
    ReportedMessages.Listed<T> listed = ReportedMessages.alone(result, layout.prepare(result));
    if (layout.mostAssessments() == 0) {
      // The row may wait behind hundreds of others, and its text is all that it needs now.
      result.release();
    }
    return () -> {
      totals.add(result, 1, style);
      hold(listed);
    };
  }

  private ReportedMessages.Described<T> describe(ConjunctionResult result) {
    return reported.describe(result, layout.prepare(result), grouped);
  }

  private Row preparePass(ConjunctionResult pass) {
    double radius = pass.conjunction().getPrimary().getOrbit().getPosition().getNorm();
    if (style.mildest() == null && pass.assessment().isHeldByGrossErrors()) {
      return () -> {
        totals.screening().add(pass, radius);
        totals.addHeld(pass, style);
      };
    }
    ConjunctionResult cutoff = mildestKept;
    boolean listed =
        style.shows(pass.verdict())
            && (cutoff == null || ConjunctionResult.RISKIEST_FIRST.compare(pass, cutoff) < 0);
    ReportedMessages.Described<T> described = listed ? describe(pass) : null;
    return () -> {
      totals.screening().add(pass, radius);
      if (described == null) {
        countOnly(pass);
        return;
      }
      reported.keep(described);
      passes.add(described);
      if (passes.size() > layout.mostPasses()) {
        countOnly(Objects.requireNonNull(passes.pollLast()).result());
        mildestKept = passes.last().result();
      }
    };
  }

  private void countOnly(ConjunctionResult pass) {
    totals.add(pass, 1, style);
    totals.hide(pass.verdict(), 1);
  }

  private void file(ReportedMessages.Described<T> described) throws IOException {
    reported.file(described);
    if (layout.isPage() && reported.size() > MOST_ON_A_PAGE) {
      throw new IOException(
          "an HTML page holds at most "
              + MOST_ON_A_PAGE
              + (grouped ? " events" : " messages")
              + "; give fewer, or choose text or CSV, which have no limit");
    }
  }

  private void hold(ReportedMessages.Listed<T> next) throws IOException {
    if (style.shows(next.event().verdict())) {
      write(held);
      held = next;
    } else {
      totals.hide(next.event().verdict(), 1);
    }
  }

  private void write(ReportedMessages.@Nullable Listed<T> listed) throws IOException {
    if (listed != null) {
      layout.write(listed.event(), listed.content(), notices);
    }
  }

  @Override
  public void notice(Notice notice) {
    notices.add(notice);
  }

  @Override
  public boolean hasPassed(ConjunctionResult result) {
    return result.hasPassed(style);
  }

  @Override
  public void finish() throws IOException {
    for (ReportedMessages.Described<T> pass : passes) {
      totals.screening().rank(pass.result());
      file(pass);
    }
    if (reported.size() > 0 || totals.screening().hasPasses()) {
      reported.count((deciding, messages) -> totals.add(deciding, messages, style));
      layout.begin(totals, notices);
    }
    for (Iterator<ReportedMessages.Listed<T>> each = reported.events().iterator();
        each.hasNext(); ) {
      hold(each.next());
    }
    write(held);
    layout.finish(totals, notices);
  }

  @Override
  public Optional<Verdict> worstVerdict() {
    return totals.worst();
  }
}
