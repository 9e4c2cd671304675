package dev.nearmiss.files.internal.data;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.OrekitData;
import dev.nearmiss.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.orekit.bodies.CelestialBody;
import org.orekit.data.DataContext;
import org.orekit.data.DataSource;
import org.orekit.files.ccsds.ndm.ParserBuilder;
import org.orekit.files.ccsds.ndm.cdm.Cdm;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeScale;

class OrekitDataTest {
  private static final TimeScale UTC = OrekitData.bundled().getTimeScales().getUTC();
  private static final AbsoluteDate LATE = new AbsoluteDate(2030, 3, 1, UTC);

  /** The end of the IERS file, in its layout. */
  private static final String HISTORY =
      """
       2012  Jul.  1 - 2015  Jul.  1    35s
       2015  Jul.  1 - 2017  Jan.  1    36s
       2017  Jan.  1 - 2030  Jan.  1    37s
       2030  Jan.  1 -                  38s
      """;

  @TempDir Path folder;

  private static double offset(DataContext context) {
    return context.getTimeScales().getUTC().offsetFromTAI(LATE).toDouble();
  }

  @Test
  void aNewerTableWinsInEitherFormatAndAnOlderOneDoesNot() throws IOException {
    List<String> bundled = Files.readAllLines(Path.of("orekit-data/tai-utc.dat"));
    Files.write(folder.resolve("tai-utc.dat"), bundled.subList(0, bundled.size() - 1));
    assertEquals(-37, offset(OrekitData.fromDirectory(folder)));
    Files.writeString(folder.resolve("UTC-TAI.history"), HISTORY);
    DataContext newer = OrekitData.fromDirectory(folder);
    assertEquals(-38, offset(newer));
    assertEquals(List.of(), OrekitData.getRemarks(newer, LATE));
  }

  @Test
  void remarksOnDatesBeyondTheTable() {
    assertEquals(List.of(), OrekitData.getRemarks(OrekitData.bundled(), null));
    assertEquals(
        List.of(), OrekitData.getRemarks(OrekitData.bundled(), new AbsoluteDate(2027, 6, 27, UTC)));
    assertTrue(
        OrekitData.getRemarks(OrekitData.bundled(), LATE).get(0).contains("beyond 2027-06-28"));
  }

  @Test
  void remarksOnAFolderWithNothingUsable() throws IOException {
    Files.writeString(folder.resolve("finals.txt"), "misnamed");
    List<String> remarks = OrekitData.getRemarks(OrekitData.fromDirectory(folder), null);
    assertEquals(1, remarks.size());
    assertTrue(remarks.get(0).contains(folder + " has no leap-second table"), remarks.get(0));
  }

  @Test
  void theBundledContextServesOrekitsParserOnRealMessages() throws IOException {
    List<Path> files = new ArrayList<>();
    try (Stream<Path> nasa = Files.list(Shared.path("messages/nasa"))) {
      nasa.forEach(files::add);
    }
    files.add(Shared.path("messages/space-track/ION_SCV8_vs_STARLINK_1233.txt"));
    for (Path file : files) {
      Cdm cdm =
          new ParserBuilder(OrekitData.bundled())
              .buildCdmParser()
              .parseMessage(new DataSource(file.toFile()));
      assertEquals("MOON", cdm.getMetadataObject1().getNBodyPerturbations().get(0).getName());
      assertEquals(
          cdm.getRelativeMetadata().getMissDistance(),
          Conjunction.of(cdm, 10).getRelativeState().getPosition().getNorm(),
          1);
    }
  }

  @Test
  void aPlanetWithNoEphemerisSaysWhatItNeeds() {
    CelestialBody moon = OrekitData.bundled().getCelestialBodies().getMoon();
    assertTrue(
        assertThrows(NearmissException.class, moon::getGM)
            .getMessage()
            .contains("planetary ephemeris"));
  }
}
