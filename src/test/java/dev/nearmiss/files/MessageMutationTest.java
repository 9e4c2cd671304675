package dev.nearmiss.files;

import static dev.nearmiss.files.Reading.assertNumbers;
import static dev.nearmiss.files.Reading.split;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.errors.NearmissException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Damaged samples give a result or the library's exception, and a cut one is never misread. */
class MessageMutationTest {
  private static final int ROUNDS = Integer.getInteger("nearmiss.mutations", 1000);
  private static final String[] VALUES = {
    "0", "-1", "1e308", "-1e308", "1e150", "1e-320", "1e99999999999", "9999-12-31T23:59:60", "ITRF"
  };

  private static Optional<Conjunction> attempt(RawMessage entry) {
    try {
      return Optional.of(entry.parse().getConjunction());
    } catch (NearmissException e) {
      assertTrue(e.getMessage().matches("in[,:] \\P{Cc}+"), e.getMessage());
      return Optional.empty();
    }
  }

  @ParameterizedTest
  @EnumSource
  void survivesAnyDamage(Form form) {
    var random = new Random(form.ordinal());
    String text = form.write(new Sample(), new Sample());
    for (int round = 0; round < ROUNDS; round++) {
      byte[] damaged = damage(text, random);
      assertDoesNotThrow(() -> checkFinite(damaged), () -> new String(damaged, UTF_8));
    }
  }

  private static void checkFinite(byte[] bytes) {
    List<RawMessage> entries = split(Reading.READER, bytes);
    assertFalse(entries.isEmpty());
    for (RawMessage entry : entries) {
      attempt(entry)
          .ifPresent(
              read -> {
                assertTrue(Double.isFinite(read.getMissDistance() + read.getRelativeSpeed()));
                assertTrue(Double.isFinite(read.getCombinedCovariance().getNorm1()));
              });
    }
  }

  private static byte[] damage(String text, Random random) {
    List<String> pieces = pieces(text);
    for (int count = 1 + random.nextInt(3); count > 0; count--) {
      int at = random.nextInt(pieces.size());
      int other = random.nextInt(pieces.size());
      switch (random.nextInt(5)) {
        case 0 -> pieces.set(at, "");
        case 1 -> pieces.add(other, pieces.get(at));
        case 2 -> Collections.swap(pieces, at, other);
        case 3 -> pieces.subList(at, Math.max(at, other)).clear();
        default -> {
          String value = VALUES[random.nextInt(VALUES.length)];
          pieces.set(at, pieces.get(at).replaceFirst("-?\\d[-+.:\\dET]{3,}|EME2000", value));
        }
      }
    }
    byte[] bytes = (String.join("", pieces) + "\n").getBytes(UTF_8);
    for (int count = random.nextInt(3); count > 0; count--) {
      String syntax = "<>{}[]\"=,&/\\\n";
      int corrupt = random.nextBoolean() ? random.nextInt() : syntax.charAt(random.nextInt(13));
      bytes[random.nextInt(bytes.length)] = (byte) corrupt;
    }
    return random.nextInt(4) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;
  }

  /** Returns the lines, or the cells of a table. */
  private static List<String> pieces(String text) {
    return new ArrayList<>(List.of(text.split("(?<=\n)|(?<=,)(?=\\S)")));
  }

  @ParameterizedTest
  @EnumSource
  void neverMisreadsAMessageThatLostOrRepeatsALine(Form form) {
    List<String> pieces = pieces(form.write(new Sample()));
    for (int at = 0; at < pieces.size(); at++) {
      for (int copies : new int[] {0, 2}) {
        List<String> changed = new ArrayList<>(pieces);
        changed.set(at, pieces.get(at).repeat(copies));
        for (RawMessage entry : split(String.join("", changed))) {
          attempt(entry).ifPresent(read -> assertNumbers(read, 6, 6));
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void neverMisreadsAFileCutAtAnyCharacter(Form form) {
    for (Sample sample : List.of(new Sample(), new Sample().withoutUnits())) {
      String text = form.write(sample);
      // KVN that stops after the last position variance is a whole position-only message.
      int velocity = form == Form.KVN ? text.lastIndexOf("CRDOT_R ") : -1;
      for (int length = 0; length < text.length(); length++) {
        int size = length <= velocity ? 3 : 6;
        for (RawMessage entry : split(text.substring(0, length))) {
          attempt(entry).ifPresent(read -> assertNumbers(read, 6, size));
        }
      }
    }
  }

  @Test
  void reportsASecondMessageHoweverEarlyItIsCut() {
    for (Form form : Form.values()) {
      String first = form.opening(new Sample()) + form.message(new Sample()) + form.separator();
      String second = form.message(new Sample());
      for (int length = 1; length < 200; length++) {
        List<RawMessage> entries = split(first + second.substring(0, length));
        long refused = entries.stream().filter(entry -> attempt(entry).isEmpty()).count();
        assertEquals(1, refused, form + " cut at " + length);
      }
    }
  }
}
