package dev.nearmiss.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Model;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.events.Notice;
import dev.nearmiss.events.Screener;
import dev.nearmiss.events.Update;
import dev.nearmiss.files.MessageReader;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.report.internal.content.Mark;
import dev.nearmiss.testing.Encounters;
import dev.nearmiss.testing.Orbits;
import dev.nearmiss.testing.Samples;
import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReportWriterTest {
  private static final ConjunctionAssessor ASSESSOR = ConjunctionAssessor.withDefaults();

  private static String write(ReportWriter writer, Iterable<Update> updates) throws IOException {
    var out = new StringWriter();
    writer.write(updates, out);
    return out.toString();
  }

  private static Update update(Conjunction conjunction, int hours) {
    return Update.of(ASSESSOR.assess(conjunction), "test")
        .withOriginator("A")
        .withCreationDate(Encounters.DATE.shiftedBy(-3600.0 * hours));
  }

  @Test
  void everyFormatSaysWhatWasNotLookedAt() throws IOException {
    List<Notice> notices =
        Stream.of(Notice.Kind.values()).map(kind -> Notice.of(kind, "about-" + kind)).toList();
    for (ReportWriter writer :
        List.of(
            ReportWriter.text(),
            ReportWriter.json(),
            ReportWriter.csv(),
            ReportWriter.html(),
            ReportWriter.cdm())) {
      for (ReportWriter grouped : List.of(writer.withEvents(), writer.withMessages())) {
        String text =
            write(
                grouped.withNotices(notices),
                List.of(update(Samples.clear(), 1), update(Samples.caseC(), 1)));
        for (Notice notice : notices) {
          assertEquals(2, text.split(notice.getMessage(), -1).length, writer + " " + notice);
        }
      }
    }
  }

  @Test
  void textListsTheRiskiestPassesOfAScreeningAndCountsTheOthers() throws IOException {
    var assessor = ConjunctionAssessor.withDefaults().withModel(Model.PLANE);
    Conjunction pair =
        MessageReader.withDefaults()
            .read(Path.of("tutorials/data/diluted.cdm"))
            .get(0)
            .getConjunction();
    Update mild = Update.of(assessor.assess(pair), "screening");
    Update grave = Update.of(assessor.assess(pair.withHardBodyRadius(200)), "screening");
    List<Update> passes = new ArrayList<>(Collections.nCopies(1500, mild));
    passes.add(1400, grave);
    String text = write(ReportWriter.text(), passes);
    assertTrue(text.contains("HIGH_RISK   90001 / 90003"), text);
    assertTrue(text.contains("Not listed: 501 UNRESOLVED."), text);
  }

  @Test
  void aLongListOfDecaysIsCounted() throws IOException {
    List<Trajectory> sets =
        IntStream.rangeClosed(0, 20)
            .mapToObj(
                i ->
                    Orbits.tle(
                        i + 1, i == 0 ? 14 : 16.3, 0.0005, i == 0 ? 0 : 2e-2, 51, 15 * i, 0, 0))
            .map(set -> Trajectory.of(set, Orbits.TEME))
            .toList();
    List<Notice> notices =
        new ArrayList<>(
            Screener.of(ConjunctionAssessor.withDefaults())
                .withWindow(Orbits.window(0, 86_400))
                .screen(sets.subList(0, 1), sets.subList(1, 21))
                .getNotices());
    notices.add(Notice.of(Notice.Kind.REMARK, "our own tank decays at 3 bar a day"));
    String text = write(ReportWriter.text().withNotices(notices), List.of());
    assertEquals(3, text.split("was screened until then", -1).length - 1, text);
    assertTrue(text.contains("  - 17 more objects decay before the window ends\n"), text);
    assertTrue(text.contains("our own tank"), text);
  }

  @Test
  void anEmptySearchThatLeftTimeOutDoesNotReadAsSafe() throws IOException {
    var gap = List.of(Notice.of(Notice.Kind.UNSEARCHED, "55 minutes"));
    assertEquals("[]\n", write(ReportWriter.json(), List.of()));
    JsonNode only =
        new ObjectMapper().readTree(write(ReportWriter.json().withNotices(gap), List.of())).get(0);
    assertEquals("UNRESOLVED", only.get("verdict").asText());
    assertTrue(only.get("pc").isNull());
    assertEquals("55 minutes", only.at("/notices/0/message").asText());
    List<String> lines = write(ReportWriter.csv().withNotices(gap), List.of()).lines().toList();
    assertEquals(lines.get(0).split(",", -1).length, lines.get(1).split(",", -1).length);
    assertTrue(
        lines.get(1).matches(",{12}UNRESOLVED,+\"?UNSEARCHED: 55 minutes\"?,*"), lines.get(1));
  }

  @Test
  void endlessNoticesAreCounted() throws IOException {
    var many = Collections.nCopies(1500, Notice.of(Notice.Kind.SKIPPED, "a picture"));
    assertTrue(
        write(ReportWriter.text().withNotices(many), List.of()).endsWith("  - and 500 more\n"));
  }

  @Test
  void everyWarningHasAMarkOfItsOwnAndAMeaning() {
    List<Mark> marks =
        Stream.of(Warning.Code.values()).map(code -> new Mark(code.name(), false)).toList();
    assertEquals(marks.size(), marks.stream().map(Mark::word).distinct().count());
    marks.forEach(
        mark ->
            assertFalse(
                mark.meaning().contains("in full"), mark.code() + " is not in glossary.txt"));
  }

  @Test
  void eventsHoldNoAssessmentAndCountEveryMessage() throws IOException {
    List<WeakReference<Assessment>> given = new ArrayList<>();
    long[] alive = {-1};
    for (ReportWriter writer : List.of(ReportWriter.text(), ReportWriter.csv().withEvents())) {
      given.clear();
      Stream<Update> updates =
          IntStream.range(0, 200)
              .mapToObj(
                  i -> {
                    if (i == 199) {
                      System.gc();
                      alive[0] = given.stream().filter(one -> one.get() != null).count();
                    }
                    Update update =
                        update(i % 2 == 0 ? Samples.caseC() : Samples.iridiumCosmos(), 200 - i);
                    given.add(new WeakReference<>(update.getAssessment()));
                    return update;
                  });
      String text = write(writer, updates::iterator);
      assertTrue(text.contains("100 messages") || text.contains(",100,HIGH_RISK,false,"), text);
      assertTrue(alive[0] <= 3, alive[0] + " assessments are still held");
    }
  }

  @Test
  void aPageThatWouldBeTooLongIsRefused() {
    Conjunction pass = Samples.caseC();
    var nameless = pass.withStates(pass.getPrimary().withId("UNKNOWN"), pass.getSecondary());
    var out = new StringWriter();
    var updates = Collections.nCopies(10_001, update(nameless, 1));
    var refusal = assertThrows(IOException.class, () -> ReportWriter.html().write(updates, out));
    assertTrue(refusal.getMessage().contains("at most 10000 events"), refusal.getMessage());
    assertEquals("", out.toString());
  }

  /** Runs where only Orekit and Hipparchus are to be had. */
  public static final class Embedded implements Callable<List<String>> {
    @Override
    public List<String> call() throws IOException {
      var update =
          Update.of(ConjunctionAssessor.withDefaults().assess(Samples.iridiumCosmos()), "test");
      List<String> outcomes = new ArrayList<>();
      for (Supplier<ReportWriter> factory :
          List.<Supplier<ReportWriter>>of(
              ReportWriter::text,
              ReportWriter::cdm,
              ReportWriter::json,
              ReportWriter::csv,
              ReportWriter::html)) {
        try {
          var out = new StringWriter();
          factory.get().write(List.of(update), out);
          outcomes.add(out.toString());
        } catch (NearmissException e) {
          outcomes.add(e.getMessage());
        }
      }
      return outcomes;
    }
  }

  @Test
  void textAndCdmNeedOnlyOrekitAndTheOthersNameTheirLibraries() throws Exception {
    List<URL> path = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (!entry.endsWith(".jar") || entry.matches(".*(orekit|hipparchus)-[^/]*")) {
        path.add(Path.of(entry).toUri().toURL());
      }
    }
    try (var loader =
        new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      Object probe = loader.loadClass(Embedded.class.getName()).getConstructor().newInstance();
      List<?> outcomes = (List<?>) ((Callable<?>) probe).call();
      assertTrue(outcomes.get(0).toString().startsWith("HIGH_RISK."), outcomes::toString);
      assertTrue(outcomes.get(1).toString().startsWith("CCSDS_CDM_VERS"), outcomes::toString);
      assertTrue(outcomes.get(2).toString().contains("core:jackson-core on the class path"));
      assertTrue(outcomes.get(3).toString().contains(":jackson-dataformat-csv"));
      assertTrue(
          outcomes.get(4).toString().matches(".*jackson-core.*j2html.*echarts.*"),
          outcomes::toString);
    }
  }
}
