package dev.nearmiss.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.errors.NearmissException;
import java.io.ByteArrayInputStream;
import java.util.List;
import org.hipparchus.linear.RealMatrix;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeScale;
import org.orekit.utils.PVCoordinates;

/** Reads messages from memory, and compares them with the numbers that {@link Sample} wrote. */
final class Reading {
  static final MessageReader READER = MessageReader.withDefaults();
  static final TimeScale UTC = OrekitData.bundled().getTimeScales().getUTC();

  /** Samples are written with 16 digits; a unit's conversion may cost the last. */
  private static final double DIGITS = 2e-15;

  private Reading() {}

  static List<RawMessage> split(MessageReader reader, byte[] bytes) {
    return reader.split(new ByteArrayInputStream(bytes), "in").toList();
  }

  static List<RawMessage> split(String text) {
    return split(READER, text.getBytes(UTF_8));
  }

  static RawMessage only(List<RawMessage> entries) {
    assertEquals(1, entries.size(), () -> outcomes(entries).toString());
    return entries.get(0);
  }

  static ConjunctionMessage read(String text) {
    return only(split(text)).parse();
  }

  /** Returns each entry's message identifier, or its refusal. */
  static List<String> outcomes(List<RawMessage> entries) {
    return entries.stream().map(Reading::outcome).toList();
  }

  private static String outcome(RawMessage entry) {
    try {
      return entry.parse().getMessageId().orElse("");
    } catch (NearmissException e) {
      return e.getMessage();
    }
  }

  static void assertRefused(String text, String... words) {
    assertRefused(only(split(text)), words);
  }

  static void assertRefused(RawMessage entry, String... words) {
    String refusal = assertThrows(NearmissException.class, entry::parse).getMessage();
    assertTrue(refusal.startsWith(entry.getSource()), refusal);
    assertEquals(1, refusal.lines().count(), refusal);
    for (String word : words) {
      assertTrue(refusal.contains(word), () -> refusal + " lacks " + word);
    }
  }

  static void assertSample(String text) {
    assertSample(read(text));
  }

  /** Checks everything that an unchanged sample states. */
  static void assertSample(ConjunctionMessage message) {
    Conjunction conjunction = message.getConjunction();
    assertNumbers(conjunction, 6, 6);
    assertEquals("sample_1", message.getMessageId().orElseThrow());
    assertEquals(new AbsoluteDate(2031, 5, 15, 6, 0, 0, UTC), message.getCreationDate().get());
    assertEquals(2.5e-5, message.getStatedPc().orElseThrow());
    assertEquals("90001", conjunction.getPrimary().getId().orElseThrow());
    assertEquals("ÉTOILE_1", conjunction.getPrimary().getName().orElseThrow());
    assertEquals("DEBRIS, B & C", conjunction.getSecondary().getName().orElseThrow());
  }

  /** Checks a sample's numbers, with each covariance zero outside a block of the given size. */
  static void assertNumbers(Conjunction conjunction, int primarySize, int secondarySize) {
    assertEquals(0, conjunction.getDate().durationFrom(new AbsoluteDate(Sample.TCA, UTC)), 1e-12);
    assertEquals(Sample.RADIUS, conjunction.getHardBodyRadius(), 1e-12);
    assertEquals(Sample.MISS, conjunction.getMissDistance(), 1e-8);
    assertObject(1, conjunction.getPrimary(), primarySize);
    assertObject(2, conjunction.getSecondary(), secondarySize);
  }

  private static void assertObject(int object, ObjectState state, int size) {
    PVCoordinates pv = state.getOrbit().getPVCoordinates();
    assertArrayEquals(Sample.POSITIONS[object - 1].toArray(), pv.getPosition().toArray(), 1e-8);
    assertArrayEquals(Sample.VELOCITIES[object - 1].toArray(), pv.getVelocity().toArray(), 1e-11);
    double[][] written = Sample.covariance(object);
    RealMatrix read = state.getCovariance().getMatrix();
    for (int i = 0; i < 6; i++) {
      for (int j = 0; j < 6; j++) {
        double expected = i < size && j < size ? written[i][j] : 0;
        assertEquals(expected, read.getEntry(i, j), DIGITS * Math.abs(expected));
      }
    }
  }

  /** Checks that two conjunctions have the same date, states and covariances, to rounding. */
  static void assertSameNumbers(Conjunction expected, Conjunction actual) {
    assertEquals(0, actual.getDate().durationFrom(expected.getDate()), 1e-12);
    assertEquals(expected.getFrame(), actual.getFrame());
    assertEquals(expected.getHardBodyRadius(), actual.getHardBodyRadius());
    assertSameState(expected.getPrimary(), actual.getPrimary());
    assertSameState(expected.getSecondary(), actual.getSecondary());
  }

  private static void assertSameState(ObjectState expected, ObjectState actual) {
    var gap =
        new PVCoordinates(
            expected.getOrbit().getPVCoordinates(), actual.getOrbit().getPVCoordinates());
    assertEquals(0, gap.getPosition().getNorm(), 1e-8);
    assertEquals(0, gap.getVelocity().getNorm(), 1e-11);
    assertEquals(expected.getCovariance().getMatrix(), actual.getCovariance().getMatrix());
    assertEquals(expected.getId(), actual.getId());
  }
}
