package dev.nearmiss.files.internal.ephemerides;

import static dev.nearmiss.files.internal.text.Faults.fault;

import dev.nearmiss.files.internal.text.Field;
import dev.nearmiss.files.internal.text.Line;
import dev.nearmiss.files.internal.text.Numeral;
import dev.nearmiss.files.internal.text.Text;
import dev.nearmiss.files.internal.trajectories.FoundTrajectories;
import dev.nearmiss.files.internal.trajectories.KeyBlock;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the blocks of the OEMs in a KVN file. No line that could hold data is passed over. */
public final class OemKvn {
  private static final String VERSION = "CCSDS_OEM_VERS";
  private static final Pattern ENTRY = Pattern.compile("(\\w+) *= *(.*)");
  private static final Pattern BLANKS = Pattern.compile(" +");
  private static final Pattern COMMENT = Pattern.compile("(?i)COMMENT\\b|#");
  private static final Pattern MARKER = Pattern.compile("(META|COVARIANCE)_(START|STOP)");
  private static final Pattern DATED = Pattern.compile("\\d{4}[-/]\\d");

  private enum Part {
    HEADER,
    METADATA,
    STATES,
    COVARIANCES
  }

  private final FoundTrajectories found;
  private final List<Field> entries = new ArrayList<>();
  private @Nullable OemAssembler message;
  private Part part = Part.HEADER;
  private KeyBlock keys = new KeyBlock("", 0);
  private int rows = -1;
  private long lastLine;

  public OemKvn(FoundTrajectories found) {
    this.found = found;
  }

  public static boolean startsMessage(String text) {
    return text.regionMatches(true, 0, VERSION, 0, VERSION.length());
  }

  public static boolean isComment(String text) {
    return COMMENT.matcher(text).lookingAt();
  }

  /** Whether a line has nothing that marks it as an OEM's, so that it may name a TLE below it. */
  public static boolean mayBeName(String text) {
    return text.indexOf(':') < 0
        && text.indexOf('=') < 0
        && !isComment(text)
        && !MARKER.matcher(text.toUpperCase(Locale.ROOT)).matches();
  }

  /** Takes a line of the open message, or the first of a new one. */
  public void take(Line line) {
    lastLine = line.number();
    if (message == null) {
      message = new OemAssembler(found, lastLine);
    }
    if (!isComment(line.text())) {
      take(message, line, line.text().toUpperCase(Locale.ROOT));
    }
  }

  /** Ends the open message, if there is one. */
  public void finish() {
    if (message != null) {
      message.attempt(
          () -> {
            if (part == Part.METADATA || part == Part.COVARIANCES) {
              throw fault(lastLine, "the OEM is cut off before " + expected());
            }
          });
      message.finish();
    }
    message = null;
    part = Part.HEADER;
    rows = -1;
  }

  private String expected() {
    return switch (part) {
      case HEADER -> "META_START";
      case METADATA -> "META_STOP";
      case STATES -> "a state, COVARIANCE_START or META_START";
      case COVARIANCES -> "COVARIANCE_STOP";
    };
  }

  private void take(OemAssembler oem, Line line, String upper) {
    oem.attempt(
        () -> {
          Matcher entry = ENTRY.matcher(line.text());
          if (entry.matches()) {
            String key = entry.group(1).toUpperCase(Locale.ROOT);
            entry(oem, new Field(key, entry.group(2), "", line.number()), line);
          } else if (MARKER.matcher(upper).matches()) {
            marker(oem, line, upper);
          } else if (part == Part.COVARIANCES) {
            row(line);
          } else if (part == Part.STATES && upper.chars().anyMatch(Text::isDigit)) {
            state(oem, line);
          } else if (part == Part.METADATA || DATED.matcher(upper).lookingAt()) {
            throw unexpected(line);
          }
        });
  }

  private RuntimeException unexpected(Line line) {
    return fault(
        line.number(), Text.quote(line.text()) + " stands where " + expected() + " is due");
  }

  private void marker(OemAssembler oem, Line line, String marker) {
    if (marker.equals("META_START") && (part == Part.HEADER || part == Part.STATES)) {
      keys = new KeyBlock("the metadata block", line.number());
      part = Part.METADATA;
    } else if (marker.equals("META_STOP") && part == Part.METADATA) {
      oem.segment(keys);
      part = Part.STATES;
    } else if (marker.equals("COVARIANCE_START") && part == Part.STATES) {
      part = Part.COVARIANCES;
    } else if (marker.equals("COVARIANCE_STOP") && part == Part.COVARIANCES) {
      endCovariance(oem);
      part = Part.STATES;
    } else {
      throw unexpected(line);
    }
  }

  private void entry(OemAssembler oem, Field field, Line line) {
    boolean ofCovariance = field.key().equals("EPOCH") || field.key().equals("COV_REF_FRAME");
    boolean ofMetadata = OemHeading.KEYS.contains(field.key());
    if (part == Part.COVARIANCES && ofCovariance) {
      if (rows != 0) {
        endCovariance(oem);
        keys = new KeyBlock("the covariance", line.number());
        entries.clear();
        rows = 0;
      }
      keys.put(field);
    } else if (part == Part.METADATA && ofMetadata) {
      keys.put(field);
    } else if (part == Part.COVARIANCES || ofCovariance || ofMetadata) {
      // Among covariances an unknown key may be COV_REF_FRAME misspelt.
      throw unexpected(line);
    }
  }

  private void endCovariance(OemAssembler oem) {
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

  private static void state(OemAssembler oem, Line line) {
    List<String> words = new ArrayList<>(List.of(BLANKS.split(line.text(), -1)));
    if (words.size() > 1 && words.get(1).contains(":")) {
      words.set(0, words.get(0) + " " + words.remove(1));
    }
    if (words.size() > 1 && words.get(1).equalsIgnoreCase("UTC")) {
      words.set(0, words.get(0) + " " + words.remove(1));
    }
    if (words.size() != 7 && words.size() != 10) {
      throw fault(
          line.number(),
          "a state is a date and 6 or 9 numbers between blanks, not " + Text.quote(line.text()));
    }
    if (!line.ended() && words.size() == 7 && isShorter(words.get(6), words.subList(4, 6))) {
      throw fault(line.number(), "the last number seems cut off; if it is whole, end the line");
    }
    List<Field> values = new ArrayList<>();
    for (int i = 0; i < 6; i++) {
      values.add(new Field(OemAssembler.STATE.get(i), words.get(i + 1), "", line.number()));
    }
    oem.state(new Field("the epoch", words.get(0), "", line.number()), values);
  }

  /** Whether a number lacks digits that the others have. Shortest forms differ by a few. */
  private static boolean isShorter(String word, List<String> others) {
    Numeral last = Numeral.parse(word);
    Numeral one = Numeral.parse(others.get(0));
    Numeral two = Numeral.parse(others.get(1));
    if (last == null || one == null || two == null || word.equals("0.0")) {
      return false;
    }
    return last.exponentDigits() < Math.min(one.exponentDigits(), two.exponentDigits())
        || last.decimals() < Math.min(9, Math.min(one.decimals(), two.decimals()));
  }
}
