package dev.nearmiss.report.internal.content;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** The words for each warning code, from {@code glossary.txt}. */
final class Glossary {
  private static final Map<String, Term> TERMS = load();

  private Glossary() {}

  /**
   * The short name and the explanation of a code.
   *
   * @param remedy what to do about a warning that forbids CLEAR; empty for other warnings
   */
  record Term(String word, String meaning, String remedy) {}

  static Term term(String code) {
    return TERMS.getOrDefault(
        code, new Term(code.toLowerCase(Locale.ROOT), "see the warning in full.", ""));
  }

  private static Map<String, Term> load() {
    try (InputStream in =
        Objects.requireNonNull(Glossary.class.getResourceAsStream("glossary.txt"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(line -> line.split(" *\\| *", -1))
          .collect(
              Collectors.toUnmodifiableMap(
                  cells -> cells[0], cells -> new Term(cells[1], cells[2], cells[3])));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
