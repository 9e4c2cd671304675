package dev.nearmiss.files.internal.text;

import static dev.nearmiss.testing.FormatCases.STRICT;
import static dev.nearmiss.testing.FormatCases.read;
import static dev.nearmiss.testing.FormatCases.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.MessageReader;
import dev.nearmiss.files.RawMessage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchiveTest {
  private static final byte[] ITC = text("itc.txt").getBytes(UTF_8);
  private static final byte[] CDM = text("../messages/downloads/clear.cdm").getBytes(UTF_8);

  private static byte[] gzip(byte[] content, int times) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var gzip = new GZIPOutputStream(bytes)) {
      for (int i = 0; i < times; i++) {
        gzip.write(content);
      }
    }
    return bytes.toByteArray();
  }

  /** Packs names, each followed by its content. */
  private static byte[] zip(Object... entries) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var zip = new ZipOutputStream(bytes)) {
      for (int i = 0; i < entries.length; i += 2) {
        zip.putNextEntry(new ZipEntry((String) entries[i]));
        zip.write((byte[]) entries[i + 1]);
      }
    }
    return bytes.toByteArray();
  }

  /** Each entry's source if it is a message, and otherwise its refusal, marked if it is skipped. */
  private static List<String> messages(byte[] bytes) {
    List<String> outcomes = new ArrayList<>();
    for (RawMessage raw :
        MessageReader.withDefaults().split(new ByteArrayInputStream(bytes), "in").toList()) {
      try {
        outcomes.add(raw.parse().getSource());
      } catch (NearmissException e) {
        outcomes.add((raw.isRecognized() ? "" : "skipped ") + e.getMessage());
      }
    }
    return outcomes;
  }

  @Test
  void readsEveryMessageUnderItsOwnName() throws IOException {
    byte[] parts =
        ByteBuffer.allocate(2 * gzip(CDM, 1).length).put(gzip(CDM, 1)).put(gzip(CDM, 1)).array();
    assertEquals(List.of("in", "in"), messages(parts));
    assertLinesMatch(
        List.of(
            "in/a.cdm",
            "skipped in/README: .*",
            "in/é/b.zip/c.gz",
            "in/cut.gz.*the archive is cut off.*",
            "in/empty: the file is empty.*",
            "in/z"),
        messages(
            zip(
                "a.cdm",
                CDM,
                "README",
                "Hello".getBytes(UTF_8),
                "é/",
                new byte[0],
                "é/b.zip",
                zip("c.gz", gzip(CDM, 1)),
                "cut.gz",
                Arrays.copyOf(gzip(CDM, 1), 400),
                "__MACOSX/._a.cdm",
                new byte[99],
                "empty",
                new byte[0],
                "z",
                CDM)));
    assertLinesMatch(
        List.of("skipped in/a: .*", "in: the archive holds no conjunction message"),
        messages(zip("a", ITC)));
  }

  @Test
  void passesOnTheObjectsOfAFolderOneAtATime(@TempDir Path folder) throws IOException {
    Files.write(
        folder.resolve("a.zip"),
        zip(
            "MEME_1_A_x.txt",
            ITC,
            "bad",
            Arrays.copyOf(ITC, 700),
            "MEME_2_B_x.txt.gz",
            gzip(ITC, 1)));
    Files.write(folder.resolve("b.e"), text("stk.e").getBytes(UTF_8));
    List<String> seen = new ArrayList<>();
    STRICT.forEach(
        folder,
        (source, each) -> seen.add(source + " " + each.getName().orElseThrow()),
        e -> seen.add(e.getMessage()));
    assertLinesMatch(
        List.of(
            ".*a.zip/MEME_1_A_x.txt A",
            ".*a.zip/bad: line 9: .*",
            ".*a.zip/MEME_2_B_x.txt.gz B",
            ".*b.e b"),
        seen);
    var own = new NearmissException("enough");
    assertSame(
        own,
        assertThrows(
            NearmissException.class,
            () ->
                STRICT.forEach(
                    folder,
                    (source, each) -> {
                      throw own;
                    },
                    e -> seen.clear())));
    assertEquals(4, seen.size());
  }

  @Test
  void noCutOfAnArchivePassesForItsEnd() throws IOException {
    for (byte[] whole : List.of(zip("a", ITC, "b", ITC), gzip(ITC, 1))) {
      for (int length = whole.length - 1; length > 0; length -= 13) {
        assertFalse(
            read(STRICT, "in", Arrays.copyOf(whole, length)).refusals().isEmpty(),
            "cut at " + length);
      }
    }
  }

  @Test
  void noDamageToAZipLosesAnEntrySilently() throws IOException {
    byte[] whole = zip("a", CDM, "b", CDM);
    for (int at = 0; at < whole.length; at += 7) {
      byte[] damaged = whole.clone();
      damaged[at] ^= 0x55;
      List<String> outcomes = messages(damaged);
      assertTrue(outcomes.size() >= 2 || outcomes.get(0).contains(": "), at + " " + outcomes);
    }
  }

  @Test
  void refusesBeyondTheLimitsOfNestingAndExpansion() throws IOException {
    assertEquals(List.of("in/a"), messages(zip("a", gzip(gzip(CDM, 1), 1))));
    assertLinesMatch(
        List.of(".*packed more than 3 times.*", "in/b"),
        messages(zip("a", gzip(gzip(gzip(CDM, 1), 1), 1), "b", CDM)));
    // Zeros are refused as binary at once, but an entry has to be unpacked to get past it.
    byte[] bomb = zip("a", new byte[Members.BYTES_AT_ANY_RATIO + (1 << 20)], "b", ITC);
    assertLinesMatch(
        List.of(".*binary.*", "in: .*more than 250 times its size.*"),
        read(STRICT, "in", bomb).refusals());
    read(STRICT, "in", gzip("\n".repeat(1 << 20).getBytes(UTF_8), 17))
        .assertRefused("more than 250 times");
  }
}
