package dev.nearmiss.release;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.cli.CommandPromises;
import dev.nearmiss.testing.Programs;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever a release made public keeps working. */
public class ReleaseTest {
  private static void assertKept(String record, Set<String> today) throws IOException {
    List<Path> releases;
    try (Stream<Path> folders = Files.list(Release.RECORDS)) {
      releases = folders.sorted().toList();
    }
    assertFalse(releases.isEmpty());
    for (Path release : releases) {
      List<String> breaches = Release.breaches(Files.readAllLines(release.resolve(record)), today);
      assertEquals("", String.join("\n", breaches), "release " + release.getFileName());
    }
  }

  @Test
  void classesAndMethodsStay() throws Exception {
    assertKept(Release.LIBRARY, Signatures.ofLibrary());
  }

  @Test
  void optionsStatusesAndFieldsStay() throws IOException {
    assertKept(Release.COMMAND, CommandPromises.find());
  }

  /** A user's program, as it stood beside release 1.0.0. */
  @Test
  void anOldProgramStillCompilesAndRuns(@TempDir Path folder) throws Exception {
    Path source = Path.of("src/test/resources/programs/1.0.0/AvoidanceManoeuvre.java");
    List<String> verdicts =
        Programs.run(source, folder)
            .lines()
            .skip(1)
            .map(row -> row.replaceAll(".* ", ""))
            .distinct()
            .toList();
    assertEquals(List.of("HIGH_RISK", "UNRESOLVED", "CLEAR"), verdicts);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "assess --hbr: takes a value",
        "assess --model: accepts plane",
        "assess diluted.cdm --fail-on unresolved: exits with 3",
        "assess: JSON has [].pValue as a number",
        "assess: CSV has verdict in column 13"
      })
  void aLostOptionStatusOrFieldFails(String promise) throws IOException {
    List<String> recorded =
        Files.readAllLines(Release.RECORDS.resolve("1.0.0").resolve(Release.COMMAND));
    Set<String> today = new TreeSet<>(recorded);
    today.remove(promise);
    assertEquals(List.of("no longer true: " + promise), Release.breaches(recorded, today));
  }

  @Test
  void theNextRecordWouldCoverEveryPublicPackage() throws Exception {
    Set<String> library = Signatures.ofLibrary();
    for (String name :
        List.of(
            "avoidance.AvoidancePlanner",
            "events.Event",
            "report.ReportWriter",
            "report.PlanWriter")) {
      assertTrue(
          library.stream().anyMatch(line -> line.startsWith("dev.nearmiss." + name + " has ")),
          name);
    }
  }

  @Test
  void noHiddenTypeShowsInAPublicSignature() throws Exception {
    assertEquals(
        List.of(),
        Signatures.ofLibrary().stream()
            .filter(line -> line.matches(".*\\.(internal|cli)\\..*"))
            .toList());
  }

  /** A released class. Those that follow are its later versions. */
  public abstract static class Released implements Serializable {
    public static final int LIMIT = 1;

    public abstract List<String> names();

    public void run() {}
  }

  public abstract static class Grown implements Serializable, Cloneable {
    public static final int LIMIT = 1;

    public List<String> names() {
      return List.of();
    }

    public void run() {}

    public void stop() {}
  }

  public abstract static class Shrunk {
    public static final int LIMIT = 1;

    public abstract List<String> names();
  }

  public abstract static class Changed implements Serializable {
    public static final int LIMIT = 2;

    public abstract List<Integer> names();

    public final void run() {}

    public abstract void stop();
  }

  private static Set<String> named(Class<?> version) {
    return Signatures.of(version).stream()
        .map(line -> line.replace(version.getName(), "A"))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  @Test
  void anAdditionPasses() {
    assertEquals(List.of(), Release.breaches(named(Released.class), named(Grown.class)));
  }

  @Test
  void aRemovalFails() {
    assertEquals(
        List.of(
            "no longer true: A extends java.io.Serializable",
            "no longer true: A has void run()",
            "no longer true: A lets override run()"),
        Release.breaches(named(Released.class), named(Shrunk.class)));
  }

  @Test
  void anIncompatibleChangeFails() {
    assertEquals(
        List.of(
            "no longer true: A has java.util.List<String> names()",
            "no longer true: A has static int LIMIT = 1",
            "no longer true: A lets override run()",
            "new: A demands stop()"),
        Release.breaches(named(Released.class), named(Changed.class)));
  }
}
