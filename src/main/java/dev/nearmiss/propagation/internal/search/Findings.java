package dev.nearmiss.propagation.internal.search;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.propagation.internal.arcs.Arc;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.ChronologicalComparator;
import org.orekit.time.TimeInterval;

/** What the search found for one secondary. It is filled by one thread, and then only read. */
public final class Findings {
  /**
   * A failure names at most this many causes. One fault of a secondary can give a different message
   * for each primary of a fleet.
   */
  private static final int MOST_CAUSES = 4;

  private final AbsoluteDate origin;
  private final boolean fleet;
  private final Map<Integer, List<Conjunction>> byPrimary = new TreeMap<>();
  private final Set<String> causes = new LinkedHashSet<>();
  private final Set<Remark> remarks = new LinkedHashSet<>();
  private final List<Span> unsearched = new ArrayList<>();
  private Span searched = Span.NONE;
  private @Nullable NearmissException firstFailure;
  private boolean primaryItself;
  private boolean passedOver;
  private boolean docked;

  /** Something that the user should know, but that is not a failure. */
  public record Remark(String text, boolean decay) {}

  Findings(AbsoluteDate origin, boolean fleet) {
    this.fleet = fleet;
    this.origin = origin;
  }

  /** Notes a pair that is not screened, because it is one object or two docked craft. */
  void passOver(Pair pair, Pair.Relation relation) {
    String first = pair.first().name();
    String second = pair.second().name();
    passedOver = true;
    if (relation == Pair.Relation.ONE_OBJECT) {
      primaryItself = true;
      String itself = fleet ? first + " of the fleet" : "the primary";
      remarks.add(new Remark(second + " is " + itself + " itself, and was passed over", false));
    } else if (!docked) {
      // Only the first partner is named. Ten craft at one station would otherwise give 45 remarks.
      docked = true;
      remarks.add(new Remark(describeDocked(second, first), false));
    }
  }

  public static String describeDocked(String craft, String host) {
    return craft + " moves exactly with " + host + ", as if docked, and was passed over";
  }

  /**
   * Screens a pair.
   *
   * @param asked the search's window, whose ends may be infinite
   */
  void screen(Pair pair, List<Candidate> candidates, Span asked, ScreeningVolume volume) {
    noteGaps(pair);
    if (pair.overlaps().isEmpty()) {
      return;
    }
    searched = searched.hull(pair.window());
    noteUnsearched(pair.first(), pair.window(), asked);
    noteUnsearched(pair.second(), pair.window(), asked);
    int primary = pair.first().index();
    var intervals =
        new EncounterIntervals(
            volume,
            found -> byPrimary.computeIfAbsent(primary, key -> new ArrayList<>()).add(found));
    // What was found before a failure still counts.
    for (Runnable stage :
        List.<Runnable>of(() -> pair.visit(candidates, intervals), intervals::finish)) {
      try {
        stage.run();
      } catch (PropagationFailure failure) {
        note(failure, pair.window());
      }
    }
  }

  private void noteGaps(Pair pair) {
    if (pair.isCovered()) {
      return;
    }
    SearchObject first = pair.first();
    SearchObject second = pair.second();
    Span window = pair.window();
    if (first.span().within(second.span()).within(window).isEmpty()) {
      causes.add(
          "no overlap in time within the window: %s runs %s, and %s %s"
              .formatted(
                  first.name(),
                  first.ephemeris().describeSpan(),
                  second.name(),
                  second.ephemeris().describeSpan()));
    } else if (!Double.isFinite(window.length())) {
      causes.add("the window must have finite dates where neither object's span gives them");
    } else {
      for (SearchObject object : List.of(first, second)) {
        object
            .ephemeris()
            .gaps(object.dateAt(window.from()), object.dateAt(window.to()), object.role())
            .ifPresent(causes::add);
      }
      if (pair.overlaps().isEmpty()) {
        causes.add("there is no time at which both objects are known");
      }
    }
  }

  private void noteUnsearched(SearchObject object, Span window, Span asked) {
    Span wanted = asked.closedBy(object.span()).closedBy(window);
    if (object.isPrimary() && window.from() - wanted.from() > Arc.GAP_TOLERANCE) {
      unsearched.add(new Span(wanted.from(), window.from()));
    }
    if (object.isPrimary() && wanted.to() - window.to() > Arc.GAP_TOLERANCE) {
      unsearched.add(new Span(window.to(), wanted.to()));
    }
  }

  private void note(PropagationFailure failure, Span window) {
    SearchObject object = failure.track().object();
    OptionalDouble decay = failure.decay();
    if (decay.isEmpty()) {
      causes.add(failure.getMessage());
      firstFailure = firstFailure == null ? failure.failure() : firstFailure;
      return;
    }
    double time = decay.getAsDouble();
    boolean inWindow = time > window.from();
    String text =
        object.name()
            + (inWindow
                ? " decays at " + object.text(time) + ", and was screened until then"
                : " has decayed by " + object.text(time) + ", before the window");
    if (!inWindow && object.isPrimary() && !fleet) {
      // With no primary nothing is screened, and an empty result would read as "no approach".
      causes.add(text);
    } else {
      remarks.add(new Remark(text, true));
    }
  }

  /** The conjunctions with all primaries, in order of date. */
  public List<Conjunction> conjunctions() {
    return byPrimary.values().stream()
        .flatMap(List::stream)
        .sorted(new ChronologicalComparator())
        .toList();
  }

  /** The conjunctions of each pair that has any, by the primary's index in the fleet. */
  public Map<Integer, List<Conjunction>> byPrimary() {
    return byPrimary;
  }

  public List<Remark> remarks() {
    return List.copyOf(remarks);
  }

  public Optional<NearmissException> failure() {
    if (isPassedOver()) {
      return Optional.of(
          new NearmissException(
              remarks.stream().map(Remark::text).collect(Collectors.joining("; "))));
    }
    if (causes.isEmpty()) {
      return Optional.empty();
    }
    List<String> told = causes.stream().limit(MOST_CAUSES).toList();
    String message =
        String.join("; ", told)
            + (told.size() < causes.size()
                ? "; and " + (causes.size() - told.size()) + " more"
                : "");
    return Optional.of(
        firstFailure == null
            ? new NearmissException(message)
            : new NearmissException(message, firstFailure));
  }

  public boolean isPrimaryItself() {
    return primaryItself && isPassedOver();
  }

  /**
   * Whether nothing was screened because the secondary is a primary itself, or is docked to every
   * primary.
   */
  public boolean isPassedOver() {
    return passedOver && searched.isEmpty() && causes.isEmpty();
  }

  public Optional<TimeInterval> window() {
    return searched.isEmpty() ? Optional.empty() : Optional.of(searched.dates(origin));
  }

  /**
   * The times that a primary covers and the secondary does not, where the window has an infinite
   * end. They are sorted and merged.
   */
  public List<TimeInterval> unsearched() {
    List<Span> merged = new ArrayList<>();
    for (Span span : unsearched.stream().sorted(Comparator.comparingDouble(Span::from)).toList()) {
      int last = merged.size() - 1;
      if (last >= 0 && span.from() <= merged.get(last).to()) {
        merged.set(last, merged.get(last).hull(span));
      } else {
        merged.add(span);
      }
    }
    return merged.stream().map(span -> span.dates(origin)).toList();
  }
}
