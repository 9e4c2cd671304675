package dev.nearmiss.report.internal;

import dev.nearmiss.report.internal.content.Words;
import java.util.List;

/** Builds text that is wrapped at 100 columns. */
public final class Lines {
  private static final int WIDTH = 100;

  private final StringBuilder text = new StringBuilder();

  public Lines blank() {
    text.append('\n');
    return this;
  }

  public Lines paragraph(String words) {
    return hanging("", words);
  }

  /**
   * Writes a label and then wrapped text. Continuation lines are indented by the label's length.
   */
  public Lines hanging(String label, String words) {
    String start = label;
    String rest = Words.printable(words);
    int room = WIDTH - label.length();
    for (int end = fit(rest, room); end < rest.length(); end = fit(rest, room)) {
      int space = rest.lastIndexOf(' ', end);
      text.append(start).append(rest, 0, space > 0 ? space : end).append('\n');
      rest = rest.substring(space > 0 ? space + 1 : end);
      start = " ".repeat(label.length());
    }
    text.append((start + rest).stripTrailing()).append('\n');
    return this;
  }

  /**
   * Adds a table whose first row holds the headings. Columns of numbers are right-aligned, and a
   * cell is cut at 40 characters.
   */
  public Lines table(String indent, List<List<String>> rows) {
    List<StringBuilder> built = rows.stream().map(row -> new StringBuilder()).toList();
    for (int i = 0; i < rows.get(0).size(); i++) {
      int index = i;
      List<String> cells = rows.stream().map(row -> Words.printable(row.get(index))).toList();
      int width = Math.min(40, cells.stream().mapToInt(Lines::columns).max().orElseThrow());
      boolean figures = cells.stream().skip(1).allMatch(cell -> cell.matches("[-+<\\d.e]+"));
      for (int j = 0; j < cells.size(); j++) {
        String value = figures ? right(cells.get(j), width) : cells.get(j);
        built.get(j).append(cell(value, width)).append("  ");
      }
    }
    built.forEach(line -> hanging(indent, line.toString().stripTrailing()));
    return this;
  }

  /**
   * Adds a shell command that can be pasted. A word that is too long for a line is continued at the
   * start of the next, where a shell joins it up again.
   */
  public Lines command(String indent, List<String> words) {
    String line = indent + words.get(0);
    for (String word : words.subList(1, words.size())) {
      if (columns(line + word) + 3 <= WIDTH) {
        line += " " + word;
        continue;
      }
      text.append(line).append(" \\\n");
      line = (columns(indent + word) + 4 <= WIDTH ? indent + "  " : "") + word;
      while (columns(line) + 2 > WIDTH) {
        line = breakWord(line);
      }
    }
    text.append(line).append('\n');
    return this;
  }

  /** Writes what fits of a word, closing any quotes for the break, and returns the rest. */
  private String breakWord(String word) {
    int end = fit(word, WIDTH - 3);
    int cut = 0;
    boolean quoted = false;
    while (cut < end) {
      quoted ^= word.charAt(cut) == '\'';
      cut += !quoted && word.charAt(cut) == '\\' ? 2 : 1;
    }
    String quote = quoted ? "'" : "";
    text.append(word, 0, cut).append(quote).append("\\\n");
    return quote + word.substring(cut);
  }

  /** Cuts or pads a text to a number of columns. */
  static String cell(String value, int width) {
    String cut = columns(value) <= width ? value : value.substring(0, fit(value, width - 1)) + "~";
    return cut + " ".repeat(width - columns(cut));
  }

  /** Pads a text on the left to a number of columns. */
  static String right(String value, int width) {
    return " ".repeat(Math.max(0, width - columns(value))) + value;
  }

  /** The length of the longest prefix of a text that fits in a number of columns. */
  private static int fit(String value, int width) {
    int end = 0;
    int used = 0;
    while (end < value.length()) {
      int point = value.codePointAt(end);
      used += columns(point);
      if (used > width) {
        break;
      }
      end += Character.charCount(point);
    }
    return end;
  }

  private static int columns(String value) {
    int columns = 0;
    for (int i = 0; i < value.length(); i += Character.charCount(value.codePointAt(i))) {
      columns += columns(value.codePointAt(i));
    }
    return columns;
  }

  /** A terminal gives two columns to East Asian scripts, which start here. */
  private static int columns(int point) {
    return point < 0x2E80 ? 1 : 2;
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
