package dev.nearmiss.files;

import static dev.nearmiss.files.Reading.READER;
import static dev.nearmiss.files.Reading.assertRefused;
import static dev.nearmiss.files.Reading.assertSample;
import static dev.nearmiss.files.Reading.only;
import static dev.nearmiss.files.Reading.outcomes;
import static dev.nearmiss.files.Reading.split;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.errors.NearmissException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files of many messages, and of none. */
class MessageReaderTest {
  @TempDir Path folder;

  private static Sample named(String id) {
    return new Sample().set(0, "MESSAGE_ID", id);
  }

  @ParameterizedTest
  @EnumSource
  void tellsTheFormFromTheContent(Form form) throws IOException {
    Path file = Files.writeString(folder.resolve("a.xml"), form.write(new Sample(), new Sample()));
    List<ConjunctionMessage> messages = READER.read(file);
    assertEquals(2, messages.size());
    messages.forEach(Reading::assertSample);
    assertEquals(file.toString(), messages.get(1).getSource());
  }

  @ParameterizedTest
  @EnumSource
  void goesOnAfterABadMessage(Form form) throws IOException {
    String text = form.write(named("a"), named("b").fill(1, "X", "?"), named("c"));
    List<RawMessage> entries = split(text);
    assertEquals(3, entries.size());
    assertEquals("a", outcomes(entries).get(0));
    assertRefused(entries.get(1), entries.get(1).getPosition(), "X on line");
    assertEquals("c", outcomes(entries).get(2));
    Path file = Files.writeString(folder.resolve("bad"), text);
    assertThrows(NearmissException.class, () -> READER.read(file));
  }

  @ParameterizedTest
  @EnumSource
  void goesOnAfterAMessageThatLostItsEnd(Form form) {
    String cut = form.message(named("b"));
    String text =
        form.write(named("a"), named("b"), named("c"))
            .replace(cut, cut.substring(0, cut.length() / 2) + "\n");
    List<RawMessage> entries = split(text);
    assertEquals(3, entries.size());
    assertRefused(entries.get(1));
    assertEquals("c", outcomes(entries).get(2));
  }

  @ParameterizedTest
  @EnumSource
  void readsJoinedFilesOfAnyForms(Form first) {
    for (Form second : Form.values()) {
      String joined = first.write(named("a")) + "\ufeff" + second.write(named("b"));
      assertEquals(List.of("a", "b"), outcomes(split(joined)), second.name());
    }
    String glued = first.write(named("a")).strip() + first.write(named("b"));
    if (first != Form.CSV) {
      assertEquals(List.of("a", "b"), outcomes(split(glued)));
    }
  }

  @Test
  void givesEachMessageItsPosition() {
    String kvn = Form.KVN.write(new Sample());
    long lines = kvn.lines().count();
    assertEquals(
        List.of("line 1", "line " + (lines + 1)),
        split((kvn + kvn).replace("\n", "\r\n")).stream().map(RawMessage::getPosition).toList());
    String oneLine = Form.JSON.write(new Sample(), new Sample()).replace("\n", "");
    assertEquals("line 1, message 2", split(oneLine).get(1).getPosition());
  }

  @ParameterizedTest
  @EnumSource
  void parsesOnManyThreads(Form form) {
    List<String> ids = IntStream.range(0, 100).mapToObj(Integer::toString).toList();
    String text = form.write(ids.stream().map(MessageReaderTest::named).toArray(Sample[]::new));
    assertEquals(
        ids, split(text).parallelStream().map(raw -> raw.parse().getMessageId().get()).toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# Notes\n\nThe TCA, the miss distance, and more.\n",
        "name,value,unit,note\n1,2,3,4\n",
        "{\"verdict\": \"CLEAR\", \"missDistance\": 130}",
        "CCSDS_OEM_VERS = 2.0\nOBJECT_NAME = A\nCX_X = 1.0\n"
      })
  void doesNotRecognizeOtherText(String text) {
    RawMessage entry = only(split(text));
    assertFalse(entry.isRecognized());
    assertRefused(entry, "no conjunction message");
  }

  @Test
  void doesNotRecognizeBinaryFiles() {
    byte[] noise = new byte[4000];
    new Random(5).nextBytes(noise);
    RawMessage binary = only(split(READER, noise));

    assertRefused(binary, "binary");

    assertFalse(binary.isRecognized());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      event.txt | ' ' | true | is empty
      .gitkeep | '' | false | is empty
      a.json | [{"error":"You have violated your query rate limit."}] | true | rate limit
      a.json | [] | false | no conjunction message
      a.xml | <?xml version="1.0"?><Error><Code>AccessDenied</Code></Error> | true | error reply
      a.html | <html><body>502 Bad Gateway</body></html> | true | "502 Bad Gateway"
      cdm | <!DOCTYPE html><html><body><form>Password</form></body></html> | true | web page
      report.html | <!DOCTYPE html><html><body><p>Report<br></body></html> | false | no conjunction
      a.cdm | Try again later. | true | no conjunction message
      fetch.log | error: timed out | false | no conjunction message
      out.txt | CLEAR. The secondary error dominates. | false | no conjunction message
      a.json | {"message": "Invalid token"} | true | error reply
      """)
  void tellsAFailedDownloadFromAFileOfAnotherKind(
      String name, String text, boolean failed, String cause) {
    RawMessage entry =
        only(READER.split(new ByteArrayInputStream(text.getBytes(UTF_8)), name).toList());
    assertEquals(failed, entry.isRecognized());
    assertRefused(entry, cause);
  }

  @Test
  void reportsAnUnreadableFileAsAnEntry() {
    for (Path path : List.of(folder.resolve("absent"), folder)) {
      try (Stream<RawMessage> entries = READER.split(path)) {
        RawMessage entry = only(entries.toList());
        assertTrue(entry.isRecognized());
        assertRefused(entry, "cannot be read");
      }
    }
  }

  @Test
  void keepsWhatCameBeforeAFailedRead() {
    InputStream failing =
        new InputStream() {
          @Override
          public int read() throws IOException {
            throw new IOException("the disk is gone");
          }
        };
    byte[] bytes = Form.KVN.write(new Sample(), new Sample()).getBytes(UTF_8);
    var input = new SequenceInputStream(new ByteArrayInputStream(bytes), failing);
    List<RawMessage> entries = READER.split(input, "in").toList();
    assertSample(entries.get(0).parse());
    assertRefused(entries.get(entries.size() - 1), "the disk is gone", "the rest is not read");
  }

  @Test
  void leavesTheCallersStreamOpen() throws IOException {
    Path file = Files.writeString(folder.resolve("one"), Form.KVN.write(new Sample()));
    try (InputStream input = Files.newInputStream(file)) {
      try (Stream<RawMessage> entries = READER.split(input, "in")) {
        assertEquals(1, entries.count());
      }
      assertEquals(-1, input.read());
    }
  }
}
