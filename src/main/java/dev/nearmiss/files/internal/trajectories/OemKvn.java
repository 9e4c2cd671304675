package dev.nearmiss.files.internal.trajectories;

import static dev.nearmiss.internal.text.Faults.fault;

import dev.nearmiss.files.internal.text.Kvn;
import dev.nearmiss.files.internal.text.Line;
import dev.nearmiss.files.internal.text.Numbers;
import dev.nearmiss.internal.text.Field;
import dev.nearmiss.internal.text.KeyBlock;
import dev.nearmiss.internal.text.Text;
import dev.nearmiss.propagation.internal.tables.CovarianceEntries;
import dev.nearmiss.propagation.internal.tables.OemInterpreter;
import dev.nearmiss.propagation.internal.tables.ReferenceSystems;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Finds the blocks of one OEM in KVN. No line that could hold data is skipped. Orekit's parser is
 * not used, because it silently drops a covariance that is cut off, takes the last of two values,
 * and changes underscores in names.
 */
final class OemKvn implements LineParser {

  private static final Pattern BLANKS = Pattern.compile(" +");

  private static final Pattern MARKER = Pattern.compile("(META|COVARIANCE)_(START|STOP)");
  private static final Pattern DATED = Pattern.compile("\\d{4}[-/]\\d");

  private enum Block {
    HEADER,
    METADATA,
    STATES,
    COVARIANCES
  }

  private final List<Field> entries = new ArrayList<>();
  private final FoundTrajectories found;
  private final Attempts attempts;
  private final long firstLine;
  private final OemInterpreter oem;
  private final Numbers numbers = new Numbers();
  private Block block = Block.HEADER;
  private KeyBlock keys = new KeyBlock("", 0);
  private int rows = -1;
  private long lastLine;

  /** How many numbers the open segment's states have, without accelerations; 0 before the first. */
  private int width;

  OemKvn(FoundTrajectories found, long line) {
    this.found = found;
    this.attempts = new Attempts(found);
    this.firstLine = line;
    this.oem = new OemInterpreter(new ReferenceSystems(found.context()));
  }

  @Override
  public void take(Line line) {
    lastLine = line.number();
    if (!Kvn.isComment(line.text())) {
      attempts.run(() -> take(line, line.text().toUpperCase(Locale.ROOT)));
    } else if (!line.text().startsWith("#")) {
      var comment = new Field("COMMENT", line.text().substring("COMMENT".length()), "", lastLine);
      attempts.run(() -> oem.comment(comment, block == Block.STATES || block == Block.COVARIANCES));
    }
  }

  @Override
  public void finish() {
    attempts.run(
        () -> {
          if (block == Block.METADATA || block == Block.COVARIANCES) {
            throw fault(lastLine, "the OEM is cut off before " + expected());
          }
        });
    attempts.run(() -> found.addOem(oem, firstLine));
  }

  private String expected() {
    return switch (block) {
      case HEADER -> "META_START";
      case METADATA -> "META_STOP";
      case STATES -> "a state, COVARIANCE_START or META_START";
      case COVARIANCES -> "COVARIANCE_STOP";
    };
  }

  private void take(Line line, String upper) {
    Field entry = Kvn.entry(line);
    if (entry != null) {
      entry(entry, line);
    } else if (MARKER.matcher(upper).matches()) {
      marker(line, upper);
    } else if (block == Block.COVARIANCES) {
      row(line);
    } else if (block == Block.STATES && upper.chars().anyMatch(Text::isDigit)) {
      state(line);
    } else if (block == Block.METADATA || DATED.matcher(upper).lookingAt()) {
      throw unexpected(line);
    }
  }

  private RuntimeException unexpected(Line line) {
    return fault(
        line.number(), Text.quote(line.text()) + " was found where " + expected() + " is expected");
  }

  private void marker(Line line, String marker) {
    if (marker.equals("META_START") && (block == Block.HEADER || block == Block.STATES)) {
      keys = new KeyBlock("the metadata block", line.number());
      block = Block.METADATA;
    } else if (marker.equals("META_STOP") && block == Block.METADATA) {
      oem.metadata(keys);
      width = 0;
      block = Block.STATES;
    } else if (marker.equals("COVARIANCE_START") && block == Block.STATES) {
      block = Block.COVARIANCES;
    } else if (marker.equals("COVARIANCE_STOP") && block == Block.COVARIANCES) {
      endCovariance();
      block = Block.STATES;
    } else {
      throw unexpected(line);
    }
  }

  private void entry(Field field, Line line) {
    boolean ofCovariance = field.key().equals("EPOCH") || field.key().equals("COV_REF_FRAME");
    boolean ofMetadata = OemInterpreter.KEYS.contains(field.key());
    if (block == Block.COVARIANCES && ofCovariance) {
      if (rows != 0) {
        endCovariance();
        keys = new KeyBlock("the covariance", line.number());
        entries.clear();
        rows = 0;
      }
      keys.put(field);
    } else if (block == Block.METADATA && ofMetadata) {
      keys.put(field);
    } else if (block == Block.COVARIANCES || ofCovariance || ofMetadata) {
      // Among covariances an unknown key may be COV_REF_FRAME misspelt.
      throw unexpected(line);
    }
  }

  private void endCovariance() {
    if (rows >= 0) {
      oem.covariance(keys, entries);
    }
    rows = -1;
  }

  private void row(Line line) {
    if (rows < 0 || rows == 6) {
      throw fault(line.number(), "a covariance must start with its EPOCH, and have six rows");
    }
    String[] words = BLANKS.split(line.text(), -1);
    rows++;
    if (words.length != rows) {
      throw fault(
          line.number(),
          "row " + rows + " of a covariance needs " + rows + " numbers, but has " + words.length);
    }
    for (String word : words) {
      entries.add(new Field("a covariance's entry", word, "", line.number()));
    }
  }

  private void state(Line line) {
    List<String> words = new ArrayList<>(List.of(BLANKS.split(line.text(), -1)));
    if (words.size() > 1 && words.get(1).contains(":")) {
      words.set(0, words.get(0) + " " + words.remove(1));
    }
    if (words.size() > 1 && words.get(1).equalsIgnoreCase("UTC")) {
      words.set(0, words.get(0) + " " + words.remove(1));
    }
    int count = words.size() == 10 ? 6 : words.size() - 1;
    width = width == 0 ? (count == 3 ? 3 : 6) : width;
    if (count != width) {
      throw fault(
          line.number(),
          "a state is a date and "
              + (width == 3 ? "here 3" : "6 or 9")
              + " numbers between blanks, not "
              + Text.quote(line.text()));
    }
    if (words.size() != 10) {
      numbers.load(line);
      numbers.checkWhole(line);
    }
    List<Field> values = new ArrayList<>();
    for (int i = 0; i < width; i++) {
      values.add(new Field(CovarianceEntries.STATE.get(i), words.get(i + 1), "", line.number()));
    }
    oem.state(new Field("the epoch", words.get(0), "", line.number()), values);
  }
}
