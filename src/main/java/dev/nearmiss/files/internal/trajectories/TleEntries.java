package dev.nearmiss.files.internal.trajectories;

import static dev.nearmiss.internal.text.Faults.fault;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.internal.text.Line;
import dev.nearmiss.internal.text.Text;
import dev.nearmiss.propagation.Trajectory;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Groups the lines of a TLE file into entries. A damaged element line is refused, and never
 * mistaken for a name or a title.
 */
final class TleEntries implements LineParser {

  private static final Pattern NUMBERED = Pattern.compile("[12]( +[A-Za-z]?\\d+[A-Za-z]?( .*)?)?");

  /** An element line has over 40 digits, and a name has 24 characters. */
  private static final int MOST_DIGITS_IN_A_NAME = 28;

  private final FoundTrajectories found;

  private @Nullable Line name;
  private @Nullable Line first;
  private boolean lastWasNamed;

  TleEntries(FoundTrajectories found) {
    this.found = found;
  }

  @Override
  public void take(Line line) {
    String text = line.text();
    if (text.startsWith("#")) {
      return;
    }
    if (!holdsElements(text)) {
      abandon();
      name = line;
    } else if (first != null && !text.startsWith("1 ")) {
      pair(first, line);
    } else {
      if (first != null) {
        abandon();
      }
      first = line;
    }
    if (first != null && text.startsWith("2 ")) {
      abandon();
    }
  }

  @Override
  public void finish() {
    abandon();
  }

  private static boolean holdsElements(String text) {
    return NUMBERED.matcher(text).matches()
        || (text.chars().filter(Text::isDigit).count() > MOST_DIGITS_IN_A_NAME
            && !text.contains(":"));
  }

  /**
   * Drops the pending lines, and refuses them if they are an incomplete entry. A lone line of text
   * is taken as a title, unless the previous entry had a name.
   */
  private void abandon() {
    if (first != null) {
      String missing = first.text().startsWith("2 ") ? "first" : "second";
      found.refuse(fault(first.number(), "the TLE has no " + missing + " line"));
    } else if (name != null && lastWasNamed) {
      found.refuse(fault(name.number(), "no TLE follows the name " + Text.quote(name.text())));
    }
    first = null;
    name = null;
  }

  private void pair(Line one, Line two) {
    try {
      Trajectory trajectory =
          ElementSets.trajectory(TleLines.parse(one, two, found.utc()), null, found, one.number());
      found.add(
          name == null ? trajectory : trajectory.withName(name.text().replaceFirst("^0 +", "")));
    } catch (NearmissException e) {
      found.refuse(e);
    }
    lastWasNamed = name != null;
    first = null;
    name = null;
  }
}
