package dev.nearmiss.files;

import static dev.nearmiss.files.Reading.assertRefused;
import static dev.nearmiss.files.Reading.assertSample;
import static dev.nearmiss.files.Reading.split;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.InputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The limits are those in docs/reference/inputs.md. "At once" is counted in bytes read, not in
 * time.
 */
class MessageLimitsTest {
  private static final int MEGABYTE = 1 << 20;

  /** A start, and then a text over and over. */
  private static final class Endless extends InputStream {
    private final byte[] start;
    private final byte[] repeated;
    private int count;

    Endless(String start, String repeated) {
      this.start = start.getBytes(UTF_8);
      this.repeated = repeated.getBytes(UTF_8);
    }

    @Override
    public int read() {
      assertTrue(count < 20 * MEGABYTE, "the reader does not stop");
      int at = count++;
      return 0xff
          & (at < start.length ? start[at] : repeated[(at - start.length) % repeated.length]);
    }

    RawMessage first() {
      return Reading.READER.split(this, "in").findFirst().orElseThrow();
    }
  }

  private static Sample padded(int length) {
    return new Sample().set(0, "ORIGINATOR", "x".repeat(length));
  }

  @ParameterizedTest
  @EnumSource
  void refusesOnlyTheMessageAboveOneMegabyte(Form form) {
    List<RawMessage> entries =
        split(form.write(padded(MEGABYTE - 10_000), padded(3 * MEGABYTE), new Sample()));
    assertEquals(3, entries.size(), () -> Reading.outcomes(entries).toString());
    assertSample(entries.get(0).parse());
    assertRefused(entries.get(1), "larger than 1 MB");
    assertSample(entries.get(2).parse());
  }

  @Test
  void findsTheNextMessageOnTheLineOfAnOversizedOne() {
    String large = "x".repeat(2 * MEGABYTE);
    String json = "[{\"CDM_ID\": \"" + large + "\"}," + Form.JSON.message(new Sample()) + "]";
    String xml = "<cdm><COMMENT>" + large + "</COMMENT></cdm>" + Form.XML.message(new Sample());
    for (String text : List.of(json, xml)) {
      assertEquals(
          List.of("in, line 1: the message is larger than 1 MB", "sample_1"),
          Reading.outcomes(split(text)));
    }
  }

  @ParameterizedTest
  @EnumSource
  void refusesAnEndlessMessageAtOnce(Form form) {
    String text = form.write(new Sample());
    var input = new Endless(text.substring(0, text.indexOf("sample_1")), "x");
    assertRefused(input.first(), "larger than 1 MB");
    assertTrue(input.count < 2 * MEGABYTE);
  }

  @Test
  void refusesAJsonMessageThatIsTooLargeBeforeItsFirstKnownKey() {
    String padding = "{\"NOTE\": \"" + "x".repeat(3 * MEGABYTE) + "\",";
    assertRefused(Form.JSON.write(new Sample()).replace("{", padding), "larger than 1 MB");
  }

  @ParameterizedTest
  @ValueSource(strings = {"[", "{\"a\":", "<a>"})
  void refusesEndlessNestingAtOnce(String level) {
    var input = new Endless("", level);
    assertRefused(input.first(), "deeper than 64");
    assertTrue(input.count < MEGABYTE);
  }

  @Test
  void allowsExactlySixtyFourLevels() {
    String json = Form.JSON.message(new Sample());
    String xml = Form.XML.message(new Sample());
    assertSample("[".repeat(63) + json + "]".repeat(63));
    assertRefused("[".repeat(64) + json + "]".repeat(64), "deeper than 64");
    assertSample(xml.replace("<body>", "<body>" + "<a>".repeat(62) + "</a>".repeat(62)));
    assertRefused(
        xml.replace("<body>", "<body>" + "<a>".repeat(63) + "</a>".repeat(63)), "deeper than 64");
    assertRefused(json.replace("\"NEARMISS\"", "[".repeat(64) + "]".repeat(64)), "deeper than 64");
  }

  @ParameterizedTest
  @CsvSource({"'', x", "'', ' '", "'', '{\"a\": 1}'", "[[, '1,'", "<ndm>, <a/>"})
  void givesUpOnEndlessTextWithNoMessage(String start, String repeated) {
    assertRefused(new Endless(start, repeated).first(), "first 16 MB");
  }

  @ParameterizedTest
  @EnumSource
  void readsOnlyAsFarAsItIsAsked(Form form) {
    String message = form.message(new Sample()) + form.separator();
    var input = new Endless(form.opening(new Sample()), message);
    int count = 3 * MEGABYTE / message.length();
    Reading.READER.split(input, "in").limit(count).forEach(entry -> assertSample(entry.parse()));
    assertTrue(input.count < 4 * MEGABYTE);
  }
}
