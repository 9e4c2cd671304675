package dev.nearmiss.report.internal.html;

import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.report.internal.content.Entry;
import dev.nearmiss.report.internal.content.Report;
import dev.nearmiss.report.internal.content.Style;
import dev.nearmiss.report.internal.content.Words;
import j2html.tags.DomContent;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects assessments, and writes them as one page at the end. */
public final class HtmlReport implements Report {
  /** How many of the riskiest events get a section with plots. */
  public static final int MOST_DETAILED = 25;

  /** How many events keep their assessment, since later messages may still clear the riskiest. */
  private static final int RESERVE = 1000;

  private final Writer out;
  private final Style style;
  private final List<Summary> messages = new ArrayList<>();
  private final Map<Integer, Entry> kept = new HashMap<>();
  private final List<String> refusals = new ArrayList<>();
  private final List<String> remarks = new ArrayList<>();
  private @Nullable ConjunctionAssessor assessor;

  private HtmlReport(Writer out, Style style) {
    this.out = out;
    this.style = style;
  }

  /** Returns the interface, so that verifying a caller does not load this class. */
  public static Report open(Writer out, Style style) {
    return new HtmlReport(out, style);
  }

  @Override
  public Row prepare(Entry entry) {
    Summary message = Summary.of(entry, style);
    return () -> {
      assessor = entry.assessment().getAssessor();
      kept.put(messages.size(), entry);
      messages.add(message);
      // The margin grows with the batch, which keeps the cost of all the rankings near linear.
      if (kept.size() > 2 * RESERVE + messages.size() / 20) {
        kept.keySet()
            .retainAll(
                Event.ranked(messages).stream()
                    .limit(RESERVE)
                    .map(Event::position)
                    .collect(Collectors.toSet()));
      }
    };
  }

  @Override
  public void refused(String reason) {
    refusals.add(Words.inert(reason));
  }

  @Override
  public void remark(String remark) {
    remarks.add(Words.inert(remark));
  }

  @Override
  public void finish() throws IOException {
    List<Event> events = Event.ranked(messages);
    List<DomContent> sections = new ArrayList<>();
    Set<Integer> detailed = new HashSet<>();
    for (int rank = 1; rank <= Math.min(MOST_DETAILED, events.size()); rank++) {
      Event event = events.get(rank - 1);
      Entry entry = kept.get(event.position());
      if (entry != null) {
        sections.add(new EventSection(event, entry, style).content(rank));
        detailed.add(rank);
      }
    }
    Stream<DomContent> overview = new Overview(events, detailed, style).content(assessor, refusals);
    Stream<DomContent> top = Stream.concat(remarks.stream().map(Markup::note), overview);
    Page.write(out, "Conjunction report", Stream.concat(top, sections.stream()));
  }
}
