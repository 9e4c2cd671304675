package dev.nearmiss.events;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.Verdict;
import dev.nearmiss.files.ConjunctionMessage;
import dev.nearmiss.files.MessageReader;
import dev.nearmiss.files.RawMessage;
import dev.nearmiss.testing.Samples;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orekit.time.AbsoluteDate;

/** Which message supersedes which, and when a series lapses. */
class SeriesTest {
  private static final ConjunctionAssessor ASSESSOR = ConjunctionAssessor.withDefaults();
  private static final double HOUR = 3600;
  private static final AbsoluteDate TCA = Samples.clear().getDate();
  private static final Update SAFE = Update.of(ASSESSOR.assess(Samples.clear()), "safe");
  private static final Update GRAVE =
      Update.of(ASSESSOR.assess(Samples.clear().withHardBodyRadius(900)), "grave");

  private static List<ConjunctionMessage> read(String name, UnaryOperator<String> change)
      throws IOException {
    String text = change.apply(Files.readString(Path.of("src/test/resources/cases/series", name)));
    var bytes = new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
    return MessageReader.withDefaults().split(bytes, name).map(RawMessage::parse).toList();
  }

  /** The one event of some messages, which must not depend on their order. */
  private static Event only(List<ConjunctionMessage> messages) {
    List<Update> updates =
        new ArrayList<>(messages.stream().map(one -> Update.of(one, ASSESSOR)).toList());
    List<Event> events = Event.group(updates);
    assertEquals(1, events.size());
    Collections.reverse(updates);
    assertEquals(events.get(0).getCurrent(), Event.group(updates).get(0).getCurrent());
    return events.get(0);
  }

  private static Update from(Update update, String originator, String ephemeris, double hours) {
    return update
        .withOriginator(originator)
        .withEphemerisName(ephemeris)
        .withCreationDate(TCA.shiftedBy(hours * HOUR));
  }

  @Test
  void theOtherOperatorsCandidateBurnHidesNothing() throws IOException {
    List<ConjunctionMessage> messages = read("their-candidate-burn.cdm", text -> text);
    assertEquals(Verdict.HIGH_RISK, only(messages).getVerdict());
    assertEquals(
        2, only(messages.stream().map(ConjunctionMessage::swapped).toList()).getCurrent().size());
  }

  @Test
  void aDailyUploadIsOneSeriesAlsoWhenSomeMessagesAreSwapped() throws IOException {
    List<ConjunctionMessage> messages = new ArrayList<>(read("daily-upload.cdm", text -> text));
    assertEquals(Verdict.CLEAR, only(messages).getVerdict());
    messages.set(0, messages.get(0).swapped());
    assertEquals(1, only(messages).getCurrent().size());
  }

  @ParameterizedTest
  @CsvSource({
    "37849_NPP_1180000_ops_nomnvr.txt, 37849_NPP_1191230_ops_nomnvr.txt, 1",
    "sat_20231128T150500.oem, SAT_20231129T031000.OEM, 1",
    "orbits/2026-03-01.oem, orbits/2026-03-02.oem, 1",
    "a 2026-03-01T10:00:00.5Z, a 2026-03-02T11:30:00.25Z, 1",
    "eph_2026_060, eph_2026_061, 1",
    "eph_28Feb2026, eph_01Mar2026, 1",
    "MEME_4_X_1230441_Oper_1399264920, MEME_4_X_1231241_Oper_1399293720, 1",
    "eph_28Feb26, eph_01Mar26, 1",
    "eph_02282026, eph_03012026, 1",
    "eph_03-13-2026, eph_03-14-2026, 1",
    "eph_28_02_2026, eph_01_03_2026, 1",
    "eph_2026022818, eph_2026030106, 1",
    "eph_20260228180000123, eph_20260301060000456, 1",
    "BURN_00000001, BURN_00000002, 2",
    "BURN_1, BURN_2, 2",
    "BURN_0001, BURN_0002, 2",
    "BURN_000001, BURN_000002, 2",
    "PLAN_20260301_01, PLAN_20260301_02, 2",
    "NPP_1180000_ops_nomnvr, NPP_1190000_ops_mnvr, 2",
    "DV_1500, DV_2000, 2"
  })
  void namesThatDifferOnlyInDatesAreOneSeries(String older, String newer, int current) {
    List<Event> events =
        Event.group(List.of(from(GRAVE, "A", older, -30), from(SAFE, "A", newer, -20)));
    assertEquals(current, events.get(0).getCurrent().size());
  }

  @Test
  void aSlowPairsMessagesBelongTogetherWhenTheirWindowsOverlap() throws IOException {
    Event event = only(read("slow-tca-drift.cdm", text -> text));
    assertEquals(Verdict.CLEAR, event.getVerdict());
    assertEquals(Verdict.HIGH_RISK, event.getPreviousVerdict().orElseThrow());
    Event positionsOnly =
        only(read("slow-tca-drift.cdm", text -> text.replaceAll("C.DOT_.*\n", "")));
    assertEquals(1, positionsOnly.getCurrent().size());
  }

  /** The pair is geostationary, so these times are half an orbit and an orbit later. */
  @ParameterizedTest
  @CsvSource({"01T12:48:00", "02T00:40:00"})
  void aSlowPairsLaterApproachDoesNotSupersedeAnEarlierOne(String time) throws IOException {
    Event event = only(read("slow-tca-drift.cdm", text -> text.replace("01T00:51:40", time)));
    assertEquals(Verdict.HIGH_RISK, event.getVerdict());
    assertEquals(List.of(), event.getConflicts());
  }

  /** The grave message is from 60 hours before TCA. */
  @ParameterizedTest
  @CsvSource({
    "A, -40, -35, true",
    "A, -40, -37, false",
    "B, -40, -35, false",
    "A, -59.9, -35, false",
    "A, -70, -35, false"
  })
  void aSeriesLapsesWhenItsOriginatorGoesOnWithAnother(
      String originator, double created, double now, boolean lapsed) {
    Update grave = from(GRAVE, "A", "candidate", -60);
    Event event = Event.group(List.of(grave, from(SAFE, originator, "nominal", created))).get(0);
    assertEquals(lapsed ? List.of(grave) : List.of(), event.getLapsed(TCA.shiftedBy(now * HOUR)));
    assertEquals(Verdict.HIGH_RISK, event.getVerdict());
  }
}
