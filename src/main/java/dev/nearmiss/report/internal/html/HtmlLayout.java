package dev.nearmiss.report.internal.html;

import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.events.internal.MessageHistory;
import dev.nearmiss.events.internal.Pass;
import dev.nearmiss.report.internal.content.Entry;
import dev.nearmiss.report.internal.content.Layout;
import dev.nearmiss.report.internal.content.Notices;
import dev.nearmiss.report.internal.content.Story;
import dev.nearmiss.report.internal.content.Style;
import j2html.tags.DomContent;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects results, and writes them as one page at the end. */
public final class HtmlLayout implements Layout<Summary> {
  /** The most rows that a page may have. Beyond that a browser takes too long to open it. */
  public static final int MOST_ROWS = 10_000;

  /** How many of the riskiest events get a section with plots. */
  private static final int MOST_DETAILED = 25;

  /** How many events keep their assessment, since later messages may still clear the riskiest. */
  private static final int RESERVE = 1000;

  private final Writer out;
  private final Style style;
  private final boolean grouped;
  private final List<Story<Summary>> stories = new ArrayList<>();

  /** The summaries that may still hold their entries. */
  private final Set<Summary> whole = new HashSet<>();

  private @Nullable ConjunctionAssessor assessor;

  public HtmlLayout(Writer out, Style style, boolean grouped) {
    this.out = out;
    this.style = style;
    this.grouped = grouped;
  }

  @Override
  public Summary prepare(Entry entry) {
    return new Summary(entry, style);
  }

  @Override
  public boolean streams() {
    return false;
  }

  @Override
  public Summary remainder(Summary result) {
    whole.remove(result);
    return result.superseded();
  }

  @Override
  public void filed(Summary result, MessageHistory<Summary> ledger) throws IOException {
    if (ledger.size() > MOST_ROWS) {
      throw new IOException(
          "an HTML page holds at most "
              + MOST_ROWS
              + (grouped ? " events" : " messages")
              + "; give fewer, or choose text or CSV, which have no limit");
    }
    Entry entry = result.entry();
    if (entry != null) {
      assessor = entry.assessment().getAssessor();
      whole.add(result);
    }
    if (whole.size() > 2 * RESERVE) {
      List<Summary> riskiest =
          ledger.ranked().stream().limit(RESERVE).map(pass -> pass.deciding().content()).toList();
      riskiest.forEach(whole::remove);
      whole.forEach(Summary::dropEntry);
      whole.clear();
      whole.addAll(riskiest);
    }
  }

  @Override
  public void write(Pass<Summary> result, Notices notices) {
    stories.add(new Story<>(result, Summary::digest));
  }

  @Override
  public void finish(Notices notices) throws IOException {
    List<DomContent> sections = new ArrayList<>();
    Set<Integer> detailed = new HashSet<>();
    for (int rank = 1; rank <= Math.min(MOST_DETAILED, stories.size()); rank++) {
      Story<Summary> story = stories.get(rank - 1);
      Entry entry = story.event().deciding().content().entry();
      if (entry != null) {
        sections.add(new EventSection(story, entry, style).content(rank));
        detailed.add(rank);
      }
    }
    var overview = new Overview(stories, detailed, style, grouped);
    Page.write(
        out,
        "Conjunction report",
        Stream.concat(overview.content(assessor, notices), sections.stream()));
  }
}
