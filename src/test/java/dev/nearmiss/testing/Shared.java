package dev.nearmiss.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;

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

  /** The lines of a gzipped text file in the shared folder. */
  public static List<String> lines(String relative) throws IOException {
    try (var input = new GZIPInputStream(Files.newInputStream(path(relative)))) {
      return new String(input.readAllBytes(), StandardCharsets.US_ASCII).lines().toList();
    }
  }
}
