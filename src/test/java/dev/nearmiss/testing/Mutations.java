package dev.nearmiss.testing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Random damage to a text. */
public final class Mutations {
  private static final String LIKELY = "0123456789-+.eE =<>/:\n";

  private Mutations() {}

  public static String mutate(String text, Random random) {
    List<String> lines = new ArrayList<>(text.lines().toList());
    int line = random.nextInt(lines.size());
    int at = random.nextInt(text.length());
    String before = text.substring(0, at);
    switch (random.nextInt(8)) {
      case 0 -> lines = List.of(before);
      case 1 -> lines.remove(line);
      case 2 -> lines.add(random.nextInt(lines.size()), lines.get(line));
      case 3 -> Collections.swap(lines, line, random.nextInt(lines.size()));
      case 4 -> lines = List.of(before + (char) random.nextInt(256) + text.substring(at + 1));
      case 5 -> lines = List.of(before + text.substring(at + 1));
      case 6 -> lines.set(line, lines.get(line).replaceFirst("\\.\\d+", "e" + random.nextInt(310)));
      default ->
          lines =
              List.of(before + LIKELY.charAt(random.nextInt(LIKELY.length())) + text.substring(at));
    }
    return String.join("\n", lines);
  }
}
