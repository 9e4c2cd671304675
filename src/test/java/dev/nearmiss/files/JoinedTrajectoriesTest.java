package dev.nearmiss.files;

import static dev.nearmiss.files.TrajectorySamples.FIRST;
import static dev.nearmiss.files.TrajectorySamples.KVN;
import static dev.nearmiss.files.TrajectorySamples.READER;
import static dev.nearmiss.files.TrajectorySamples.SECOND;
import static dev.nearmiss.files.TrajectorySamples.TLES;
import static dev.nearmiss.files.TrajectorySamples.XML;
import static dev.nearmiss.files.TrajectorySamples.read;
import static dev.nearmiss.testing.Orbits.at;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.files.TrajectorySamples.Result;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that are joined must give what each of them gives alone. */
class JoinedTrajectoriesTest {
  private static final String BODY = XML.substring(XML.indexOf("<oem"));

  enum Part {
    NAMED_TLES(TLES.replace("ONE", "STARLINK-1234")),
    NUMBERED_NAMES(TLES.replace("ONE", "0 ONE")),
    BARE_TLES(FIRST + "\n" + SECOND),
    KVN_WITH_COVARIANCES(KVN),
    KVN_STATES(KVN.substring(0, KVN.indexOf("COVARIANCE_START"))),
    DECLARED_XML(XML),
    BARE_XML(BODY),
    WRAPPED_XML_IN_ONE_LINE("<ndm>" + BODY.repeat(12).replace("\n", "") + "</ndm>");

    private final String text;

    Part(String text) {
      this.text = text.strip();
    }
  }

  private static List<String> objects(Result result) {
    return result.trajectories().stream()
        .map(t -> t.getId() + " " + t.getName() + t.getState(at(290)).getOrbit().getPosition())
        .toList();
  }

  private static void assertOneRefusal(Result result, int objects, String words) {
    assertEquals(1, result.refusals().size(), result.refusals()::toString);
    assertTrue(result.refusals().get(0).contains(words), result.refusals().get(0));
    assertEquals(objects, result.trajectories().size());
  }

  @ParameterizedTest
  @EnumSource
  void anyTwoFormsAreBothRead(Part first) {
    for (Part second : Part.values()) {
      List<String> expected = new ArrayList<>(objects(read(first.text)));
      expected.addAll(objects(read(second.text)));
      for (String joint : List.of("\n", "", " ", "\r\n\ufeff", "\ufeff")) {
        Result result = read(first.text + joint + second.text);
        if (first == Part.KVN_STATES && !joint.contains("\n") && second.name().contains("AME")) {
          // Nothing tells where the last number ends and the name begins.
          assertOneRefusal(result, 2, "line ");
        } else {
          assertEquals(List.of(), result.refusals(), second + " after '" + joint + "'");
          assertEquals(expected, objects(result), second + " after '" + joint + "'");
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void otherMessagesAreRefusedOnceAndTheRestIsRead(Part part) {
    int count = read(part.text).trajectories().size();
    for (String opm :
        List.of(
            "CCSDS_OPM_VERS = 2.0\nOBJECT_NAME = A\nX = 7000.1\n",
            "<?xml version=\"1.0\"?>\n<opm id=\"CCSDS_OPM_VERS\" version=\"2.0\"></opm>\n")) {
      assertOneRefusal(read(part.text + opm + opm + part.text), 2 * count, "CCSDS OPM");
    }
    Result json = read(part.text + "\n[{\"OBJECT_NAME\":\"A\",\"MEAN_MOTION\":15.1}]");
    assertEquals(1, json.refusals().size());
  }

  @Test
  void xmlThatIsCutOffDoesNotHideTheNext() {
    assertOneRefusal(read(XML.substring(0, XML.length() / 2) + XML), 1, "cut off");
  }

  @Test
  void faultsKeepTheLineNumbersOfTheWholeFile() {
    long line = 6 + XML.substring(0, XML.indexOf("EARTH")).lines().count();
    assertOneRefusal(read(TLES + XML.replace("EARTH", "MARS")), 2, "line " + line + ": CENTER");
  }

  @Test
  void tlesAndAnOemNeedNoSigmas() {
    var found = read(TrajectoryReader.withDefaults(), (TLES + KVN + TLES).getBytes(UTF_8));
    assertEquals(List.of(), found.refusals());
    assertEquals(5, found.trajectories().size());
  }

  @Test
  void commentMayNameTheVersionKey() {
    String text = KVN.replace("META_STOP", "COMMENT was CCSDS_OEM_VERS = 1.0\nMETA_STOP");
    assertEquals(objects(read(KVN)), objects(read(text)));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void changeOfEncodingIsRefused(boolean wideFirst) {
    var bytes = new ByteArrayOutputStream();
    String text = "\ufeff" + (Part.BARE_TLES.text + "\n").repeat(10);
    bytes.writeBytes(text.getBytes(wideFirst ? UTF_16LE : UTF_8));
    bytes.writeBytes(text.getBytes(wideFirst ? UTF_8 : UTF_16LE));
    assertOneRefusal(read(READER, bytes.toByteArray()), 20, "encoding changes");
  }

  @Test
  void fileMayBeLongerThanTheSearchForAMessage() {
    String text = KVN + ("COMMENT " + "x".repeat(992) + "\n").repeat(20_000) + TLES;
    assertEquals(objects(read(KVN + TLES)), objects(read(text)));
  }
}
