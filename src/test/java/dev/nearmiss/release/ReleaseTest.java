package dev.nearmiss.release;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.nearmiss.cli.CommandPromises;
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
