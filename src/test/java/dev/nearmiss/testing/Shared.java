package dev.nearmiss.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Real messages and their reference values, which may not be redistributed with the project. */
public final class Shared {
  private static final Path ROOT = Path.of(System.getProperty("nearmiss.shared", "../shared"));

  private Shared() {}

  public static boolean isPresent() {
    return Files.isDirectory(ROOT.resolve("messages"));
  }

  /** Returns a path in the shared folder, or skips the calling test where that is absent. */
  public static Path path(String relative) {
    assumeTrue(isPresent(), "no real messages at " + ROOT);
    return ROOT.resolve(relative);
  }
}
