package dev.nearmiss.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A row of a table of reference values. */
public record Row(Map<String, String> cells) {
  /** Reads a table under src/test/resources/reference, whose README names the sources. */
  public static List<Row> reference(String name) {
    return read(Path.of("src/test/resources/reference", name));
  }

  /** Reads a table of unquoted comma-separated cells with a header. */
  public static List<Row> read(Path file) {
    try {
      List<String> lines = Files.readAllLines(file);
      String[] names = lines.get(0).split(",");
      return lines.stream().skip(1).map(line -> parse(names, line)).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Row parse(String[] names, String line) {
    String[] values = line.split(",", -1);
    Map<String, String> cells = new LinkedHashMap<>();
    for (int i = 0; i < names.length; i++) {
      cells.put(names[i], values[i]);
    }
    return new Row(cells);
  }

  public String text(String column) {
    return cells.get(column);
  }

  public boolean has(String column) {
    return !text(column).isEmpty();
  }

  public double get(String column) {
    return Double.parseDouble(text(column).replace("inf", "Infinity"));
  }
}
