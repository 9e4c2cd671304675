package dev.nearmiss.files;

import static dev.nearmiss.files.Reading.READER;
import static dev.nearmiss.files.Reading.assertRefused;
import static dev.nearmiss.files.Reading.only;
import static dev.nearmiss.files.Reading.split;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.internal.cdm.RadiusRule;
import dev.nearmiss.errors.NearmissException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The order of the sources is the one in docs/reference/inputs.md. */
class RadiusRuleTest {
  private static final MessageReader LENIENT = READER.withDefaultHardBodyRadius(20);

  private static Sample withoutRadius() {
    return new Sample().remove(0, "COMMENT HBR");
  }

  private static void assertRadius(
      double radius, RadiusSource source, MessageReader reader, String text) {
    ConjunctionMessage message = only(split(reader, text.getBytes(UTF_8))).parse();
    assertEquals(radius, message.getConjunction().getHardBodyRadius());
    assertEquals(source, message.getHardBodyRadiusSource());
  }

  /** The interpreter's package is below this one, so it has an enum of its own. */
  @Test
  void namesTheSameSourcesAsTheInterpreter() {
    assertEquals(
        List.of(RadiusRule.Source.values()).toString(), List.of(RadiusSource.values()).toString());
  }

  @ParameterizedTest
  @EnumSource
  void takesTheFirstSourceThatIsThere(Form form) {
    Sample sample =
        new Sample()
            .set(1, "HBR", "2.5", "m")
            .set(2, "HBR", "1.0")
            .set(1, "COMMENT Exclusion Volume Radius", "3.0", "m")
            .set(2, "COMMENT EXCLUSION_VOLUME_RADIUS", "2.0", "m")
            .set(1, "AREA_PC", "4.0", "m**2")
            .set(2, "AREA_PC", "4.0", "m**2");
    assertRadius(7, RadiusSource.OPTION, LENIENT.withHardBodyRadius(7), form.write(sample));
    assertRadius(12.5, RadiusSource.COMMENT, LENIENT, form.write(sample));
    assertRadius(3.5, RadiusSource.OBJECTS, LENIENT, form.write(sample.remove(0, "COMMENT HBR")));
    assertRadius(5, RadiusSource.EXCLUSION_VOLUMES, LENIENT, form.write(sample.remove(2, "HBR")));
    assertRadius(20, RadiusSource.DEFAULT, LENIENT, form.write(sample.remove(1, ".*Exclusion.*")));
    assertRefused(
        form.write(sample), "withHardBodyRadius", "withDefaultHardBodyRadius", "is missing");
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
      12.5, HBR,                               55,   ,    55,
      12.5, COMMENT Operator Hard Body Radius, 55,   0,   55,
      12.5, COMMENT Operator Hard Body Radius, 9,    8,   12.5, 17
      12.5, HBR,                               2,    30,  30, 32
      12.5, HBR,                               6,    6,   12.5,
      12.5, AREA_PC,               314.1592653589793, 78.53981633974483, 12.5, 15
      12.5, AREA_PC,                           NaN,  -1,  12.5,
      12.5, COMMENT Exclusion Volume Radius,   15,   5,   12.5, 15
      3,    COMMENT Exclusion Volume Radius,   5,    5,   3,
      ,     COMMENT Exclusion Volume Radius,   25,   ,    25,
      ,     COMMENT Operator Hard Body Radius, 15,   15,  20, 30
      """)
  void isNeverBelowOneObjectsAndKeepsALargerSumAsASecondReading(
      String combined, String key, String first, String second, double radius, Double alternative) {
    RadiusSource source = combined == null ? RadiusSource.DEFAULT : RadiusSource.COMMENT;
    source =
        radius > (combined == null ? 20 : Double.parseDouble(combined))
            ? RadiusSource.ONE_OBJECT
            : source;
    Sample sample = withoutRadius().set(1, key, first);
    sample = second == null ? sample : sample.set(2, key, second);
    sample = combined == null ? sample : sample.set(0, "COMMENT HBR", combined);
    for (Form form : Form.values()) {
      byte[] bytes = form.write(sample).getBytes(UTF_8);
      assertRadius(radius, source, LENIENT, form.write(sample));
      assertEquals(
          alternative == null ? 0 : alternative,
          only(split(LENIENT, bytes)).parse().getConjunction().getAlternativeRadius().orElse(0),
          1e-12);
      Conjunction forced =
          only(split(LENIENT.withHardBodyRadius(1), bytes)).parse().getConjunction();
      assertEquals(1, forced.getHardBodyRadius());
      assertTrue(forced.getAlternativeRadius().isEmpty());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "COMMENT HBR = 15",
        "COMMENT HBR=15.0[m]",
        "comment hbr : 15 m",
        "COMMENT HBR [km] = 0.015",
        "COMMENT =HBR = 1.5e1",
        "COMMENT EFFECTIVE_HBR = 15 [m]"
      })
  void findsTheCombinedRadiusInAnySpellingAndPlace(String comment) {
    String text = Form.KVN.write(withoutRadius());
    assertRadius(15, RadiusSource.COMMENT, LENIENT, comment + "\n" + text);
    assertRadius(15, RadiusSource.COMMENT, LENIENT, text.replace("TCA", comment + "\nTCA"));
    assertRadius(15, RadiusSource.COMMENT, LENIENT, text + comment);
  }

  @ParameterizedTest
  @EnumSource
  void refusesACombinedRadiusInAnObjectsSection(Form form) {
    for (Sample sample :
        List.of(
            withoutRadius().set(1, "COMMENT HBR", "5").set(2, "COMMENT HBR", "5"),
            withoutRadius()
                .set(1, "COMMENT EFFECTIVE_HBR", "5")
                .set(2, "COMMENT EFFECTIVE_HBR", "5"),
            withoutRadius().set(1, "COMMENT HBR", "5"))) {
      String text = form.write(sample);
      assertRefused(
          only(split(LENIENT, text.getBytes(UTF_8))), "object's section", "withHardBodyRadius");
      assertRadius(7, RadiusSource.OPTION, READER.withHardBodyRadius(7), text);
    }
  }

  @Test
  void radiusAboveTheFirstObjectIsCombinedUnlessTheSecondHasOneToo() {
    String text = Form.KVN.write(withoutRadius());
    String above = "COMMENT HBR = 5\n$0";
    assertRadius(5, RadiusSource.COMMENT, LENIENT, text.replaceAll("OBJECT = OBJECT1", above));
    assertRefused(
        text.replaceAll("OBJECT = OBJECT\\d", above), "object's section", "withHardBodyRadius");
    assertRefused(
        text.replaceAll("OBJECT = OBJECT\\d", "$0\nCOMMENT HBR = 5"), "OBJECT1 COMMENT HBR");
  }

  @Test
  void findsExclusionRadiiAboveTheirObjects() {
    String text =
        Form.KVN
            .write(withoutRadius())
            .replaceAll("OBJECT = OBJECT(\\d)", "COMMENT Exclusion Volume Radius = $1\n$0");
    assertRadius(3, RadiusSource.EXCLUSION_VOLUMES, LENIENT, text);
  }

  @Test
  void keepsEachRadiusWithItsOwnMessage() {
    String text = Form.KVN.write(withoutRadius());
    String above = "COMMENT HBR = 1\n" + text + "COMMENT HBR = 2\n" + text;
    String below = text + "COMMENT HBR = 1\n" + text + "COMMENT HBR = 2\n";
    for (String file : new String[] {above, below}) {
      for (int i = 0; i < 2; i++) {
        assertEquals(i + 1, split(file).get(i).parse().getConjunction().getHardBodyRadius());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"-3", "0", "large", "3 ft", "3\nCOMMENT HBR = 4"})
  void neverPassesOverAnUnusableRadius(String stated) {
    String text = Form.KVN.write(new Sample().set(0, "COMMENT HBR", stated));
    assertRefused(only(split(LENIENT, text.getBytes(UTF_8))), "HBR", "withHardBodyRadius");
    assertRadius(7, RadiusSource.OPTION, READER.withHardBodyRadius(7), text);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -1, Double.NaN, Double.POSITIVE_INFINITY})
  void refusesAnImpossibleOption(double radius) {
    assertThrows(NearmissException.class, () -> READER.withHardBodyRadius(radius));
    assertThrows(NearmissException.class, () -> READER.withDefaultHardBodyRadius(radius));
  }
}
