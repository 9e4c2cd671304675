package dev.nearmiss.report.internal.content;

import dev.nearmiss.Verdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.orekit.utils.Constants;

/**
 * The summary at the top of a large screening's report: the riskiest passes, the objects with most
 * passes, and counts by altitude. Its memory grows with the number of objects, and not of passes.
 */
public final class ScreeningSummary {

  /** From this many passes on, a report opens with a summary. */
  private static final int FEWEST_PASSES = 100;

  private static final int ROWS = 10;

  /** The lower edges of the altitude bands, in kilometres. */
  private static final int[] BANDS = {
    0, 300, 400, 500, 600, 700, 800, 900, 1000, 1200, 1500, 2000, 18_000, 25_000, 35_000, 36_500
  };

  private final Map<String, long[]> objects = new HashMap<>();
  private final SortedMap<Integer, long[]> bands = new TreeMap<>();
  private final List<ConjunctionResult> riskiest = new ArrayList<>();
  private long passes;

  /** A table for people: a row of headings, then the cells of each row. */
  public record Table(String title, List<List<String>> rows) {}

  /** Counts a pass. The radius is its distance from the Earth's centre, in metres. */
  void add(ConjunctionResult pass, double radius) {
    passes++;
    int verdict = List.of(Verdict.values()).indexOf(pass.verdict());
    objects.computeIfAbsent(pass.primary().label(), label -> new long[3])[verdict]++;
    objects.computeIfAbsent(pass.secondary().label(), label -> new long[3])[verdict]++;
    int place =
        Arrays.binarySearch(
            BANDS, (int) ((radius - Constants.WGS84_EARTH_EQUATORIAL_RADIUS) / 1000));
    bands
        .computeIfAbsent(place >= 0 ? place : Math.max(0, -place - 2), band -> new long[3])[
        verdict]++;
  }

  boolean hasPasses() {
    return passes > 0;
  }

  /** Notes one of the passes that are listed; they come in the order of risk. */
  void rank(ConjunctionResult pass) {
    if (riskiest.size() < ROWS) {
      riskiest.add(pass);
    }
  }

  /** The three tables, or none if there are too few passes to need a summary. */
  public List<Table> tables(Style style) {
    if (passes < FEWEST_PASSES) {
      return List.of();
    }
    Stream<List<String>> busiest =
        objects.entrySet().stream()
            .sorted(
                Comparator.<Map.Entry<String, long[]>>comparingLong(
                        each -> -LongStream.of(each.getValue()).sum())
                    .thenComparing(Map.Entry::getKey))
            .limit(ROWS)
            .map(each -> counts(each.getKey(), each.getValue()));
    return Stream.of(
            table(
                "The riskiest passes",
                List.of("Verdict", "Objects", "TCA (UTC)", "Miss m", "Pc", "p"),
                riskiest.stream().map(pass -> cells(pass, style))),
            table("The objects with most passes", headings("Object"), busiest),
            table(
                "Passes by altitude",
                headings("Altitude (km)"),
                bands.entrySet().stream()
                    .map(each -> counts(band(each.getKey()), each.getValue()))))
        .filter(table -> table.rows.size() > 1)
        .toList();
  }

  private static Table table(String title, List<String> headings, Stream<List<String>> rows) {
    return new Table(title, Stream.concat(Stream.of(headings), rows).toList());
  }

  private static List<String> cells(ConjunctionResult pass, Style style) {
    return List.of(
        pass.verdict().name(),
        pass.ids(),
        pass.when(style),
        Words.amount(pass.missDistance()),
        Words.probability(pass.pc()),
        Words.probability(pass.pValue()));
  }

  private static List<String> headings(String first) {
    return Stream.concat(Stream.of(first, "Passes"), Stream.of(Verdict.values()).map(Enum::name))
        .toList();
  }

  private static List<String> counts(String label, long[] byVerdict) {
    LongStream all =
        LongStream.concat(LongStream.of(LongStream.of(byVerdict).sum()), LongStream.of(byVerdict));
    return Stream.concat(Stream.of(label), all.mapToObj(Long::toString)).toList();
  }

  private static String band(int index) {
    return index + 1 < BANDS.length
        ? BANDS[index] + " to " + BANDS[index + 1]
        : "over " + BANDS[index];
  }
}
