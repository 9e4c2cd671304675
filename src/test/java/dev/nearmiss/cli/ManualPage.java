package dev.nearmiss.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A page of the manual, or a program beside it. */
record ManualPage(Path file, String text) {
  /** A fenced block, and the {@code text} block that follows it at once, if there is one. */
  private static final Pattern BLOCK =
      Pattern.compile("(?ms)^```(\\w*)\n(.*?)^```$(?:\\s*^```text\n(.*?)^```$)?");

  /** A block of code, where it starts on the page, and what it is shown to print. */
  record Block(String language, String code, String shown, int start) {
    boolean isProgram() {
      return language.equals("python") || (language.equals("java") && code.contains("void main("));
    }

    boolean isShell() {
      return language.equals("console") || language.equals("sh");
    }
  }

  static List<ManualPage> find(String ending, String... places) {
    return Stream.of(places).flatMap(place -> under(Path.of(place), ending).stream()).toList();
  }

  private static List<ManualPage> under(Path place, String ending) {
    try (Stream<Path> found = Files.walk(place)) {
      return found
          .filter(file -> Files.isRegularFile(file) && file.toString().endsWith(ending))
          .sorted()
          .map(ManualPage::read)
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static ManualPage read(Path file) {
    try {
      return new ManualPage(file, new String(Files.readAllBytes(file), UTF_8).replace("\r", ""));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  List<Block> blocks() {
    return BLOCK
        .matcher(text)
        .results()
        .map(
            m ->
                new Block(
                    m.group(1), m.group(2), m.group(3) == null ? "..." : m.group(3), m.start()))
        .toList();
  }

  /** Whether an example that the build runs stands before the second heading. */
  boolean opensWithAnExample() {
    int section = text.contains("\n## ") ? text.indexOf("\n## ") : text.length();
    return blocks().stream()
        .anyMatch(block -> block.start() < section && (block.isProgram() || block.isShell()));
  }

  /** Whether the page says that it only holds tables to look things up in. */
  boolean isReference() {
    return text.contains("<!-- reference -->");
  }

  /** The words outside its blocks of code. */
  long words() {
    return Stream.of(BLOCK.matcher(text).replaceAll("").split("\\s+"))
        .filter(word -> word.chars().anyMatch(Character::isLetterOrDigit))
        .count();
  }
}
