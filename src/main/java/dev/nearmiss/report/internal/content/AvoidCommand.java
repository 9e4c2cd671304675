package dev.nearmiss.report.internal.content;

import dev.nearmiss.ConjunctionAssessor;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;

/**
 * Builds the {@code nearmiss avoid} command that a report suggests, with the settings of this run.
 *
 * @param options the options that {@code avoid} needs to reach the same verdicts; after a
 *     screening, they also name its files
 * @param screening how the passes were found, or null if messages were assessed
 */
public record AvoidCommand(List<String> options, @Nullable Screening screening) {

  /** For a report that is written from Java, and so has no options to repeat. */
  public static final AvoidCommand PLAIN = new AvoidCommand(List.of(), null);

  private static final Pattern BARE = Pattern.compile("[\\p{L}\\p{N}_@%+=:,./-]+");

  /**
   * {@code avoid} screens element sets for a week. A pass more than this many days ahead needs a
   * later {@code --from}.
   */
  private static final double DAYS_SCREENED = 6.5;

  /**
   * That {@code --from} is this many days before TCA, which is when the window for burns opens by
   * default.
   */
  private static final double DAYS_OF_LEAD = 2;

  /**
   * What the suggested command needs to know about the screening.
   *
   * @param several whether it had several primaries, so that the satellite must be named
   * @param radiusFromFleet whether the radius and the factors on the sigmas came from a fleet file;
   *     {@code avoid} cannot take one together with {@code --primary}, so the command must state
   *     them
   * @param from the start of its window, if one was given
   * @param start the first date of the primaries' ephemerides, or their first epoch
   */
  public record Screening(
      boolean several, boolean radiusFromFleet, @Nullable AbsoluteDate from, AbsoluteDate start) {}

  /**
   * The dates before which a screened satellite cannot burn: the start of the window and of its
   * ephemeris.
   */
  Stream<AbsoluteDate> earliestBurns() {
    return screening == null
        ? Stream.empty()
        : Stream.concat(Stream.ofNullable(screening.from), Stream.of(screening.start));
  }

  /**
   * The words of the command for one result. The list is empty if there is no input that the
   * command could read.
   *
   * @param inputs the arguments that name the event's current messages
   */
  List<String> words(ConjunctionResult result, List<String> inputs, Style style) {
    if (screening == null && inputs.isEmpty()) {
      return List.of();
    }
    List<String> words = new ArrayList<>(List.of("nearmiss", "avoid"));
    inputs.forEach(input -> words.add(input.matches("-.+") ? "./" + input : input));
    words.addAll(options);
    if (screening != null) {
      words.addAll(ofPass(screening, result, style));
    }
    return quoted(words);
  }

  private static List<String> ofPass(Screening screening, ConjunctionResult pass, Style style) {
    List<String> words = new ArrayList<>();
    if (screening.several && !pass.primary().id().isEmpty()) {
      words.addAll(List.of("--satellite", pass.primary().id()));
    }
    if (screening.radiusFromFleet) {
      ConjunctionAssessor assessor = pass.assessor();
      words.addAll(List.of("--hbr", Words.digits(pass.radius(), 6), "--scale-sigma"));
      words.add(assessor.getPrimarySigmaScale() + "," + assessor.getSecondarySigmaScale());
    }
    AbsoluteDate from = screening.from;
    Double ahead = from == null ? pass.primary().dataAge() : (Double) pass.tca().durationFrom(from);
    if (ahead != null && ahead > DAYS_SCREENED * Constants.JULIAN_DAY) {
      from = pass.tca().shiftedBy(-DAYS_OF_LEAD * Constants.JULIAN_DAY);
    }
    if (from != null) {
      words.addAll(List.of("--from", style.date(from, 0)));
    }
    return words;
  }

  /** The words of any command, quoted for a POSIX shell. */
  public static List<String> quoted(List<String> words) {
    return words.stream().map(AvoidCommand::quoted).toList();
  }

  private static String quoted(String argument) {
    return BARE.matcher(argument).matches()
        ? argument
        : "'" + Words.printable(argument).replace("'", "'\\''") + "'";
  }
}
