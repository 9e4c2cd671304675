package dev.nearmiss.propagation.internal.search;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.propagation.internal.search.TimeSlices.Loop;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Secondaries that are searched together, in two stages. The first stage uses only samples and
 * bounds, and finds the {@link Candidate}s of all pairs. The second takes one secondary at a time,
 * on any thread, and propagates both objects within those candidates to find the conjunctions.
 */
public final class SearchBatch {
  /**
   * With fewer primaries or secondaries than this, comparing all pairs is quicker than an index.
   */
  public static final int FEW = 160;

  private final Search search;
  private final List<SearchObject> primaries;
  private final List<SearchObject> secondaries;

  /** For each secondary that is a primary's own entry, the pair that it forms with that primary. */
  private final @Nullable Pair[] ownEntries;

  private final boolean[] dropped;

  /**
   * The candidates of all pairs. It is null if no index is used; each secondary's candidates are
   * then found on demand.
   */
  private @Nullable CandidateStore store;

  /** The primaries with gaps or failures, which must be reported for every secondary. */
  private List<SearchObject> incomplete;

  SearchBatch(Search search, List<SearchObject> secondaries) {
    this.search = search;
    this.primaries = search.primaries();
    this.secondaries = secondaries;
    this.ownEntries = new Pair[secondaries.size()];
    this.dropped = new boolean[secondaries.size()];
    this.incomplete = primaries;
  }

  private boolean isOfPrimaries() {
    return !secondaries.isEmpty() && secondaries.get(0).isPrimary();
  }

  /**
   * Finds the secondaries that are the primaries' own entries in a catalogue. They are not
   * searched, because the primaries' trajectories replace them.
   */
  public SearchBatch findOwnEntries(Loop loop) {
    int[] suspects =
        IntStream.range(0, secondaries.size())
            .filter(i -> !search.sharingLabel(secondaries.get(i)).isEmpty())
            .toArray();
    loop.run(
        suspects.length,
        iteration -> {
          int i = suspects[iteration];
          for (SearchObject primary : search.sharingLabel(secondaries.get(i))) {
            Pair pair = Pair.of(primary, secondaries.get(i), search.window());
            if (ownEntries[i] == null && pair.relation() == Pair.Relation.ONE_OBJECT) {
              ownEntries[i] = pair;
              dropped[i] = true;
            }
          }
        });
    return this;
  }

  public boolean isOwnEntry(int secondary) {
    return ownEntries[secondary] != null;
  }

  /** Leaves a secondary out of the search. */
  public void drop(int secondary) {
    dropped[secondary] = true;
  }

  /** Runs the first stage for all secondaries at once, if there are enough pairs to gain by it. */
  public SearchBatch index(Loop loop, DoubleConsumer progress) {
    if (needsIndex()) {
      var candidates = new CandidateStore(CandidateStore.RUN);
      slices(target(candidates::add), loop).search(progress);
      candidates.finish();
      store = candidates;
      incomplete = primaries.stream().filter(each -> !each.covers(search.window())).toList();
    }
    return this;
  }

  /** The number of a secondary's candidates, if the first stage has run; otherwise zero. */
  public int countCandidates(int secondary) {
    return store == null ? 0 : store.count(secondary);
  }

  public boolean needsIndex() {
    return remaining().findAny().isPresent()
        && (!search.keepsSamples() || Math.min(primaries.size(), secondaries.size()) >= FEW);
  }

  private Stream<SearchObject> remaining() {
    return secondaries.stream().filter(each -> !dropped[each.index()]);
  }

  private TimeSlices slices(PairFilter.Target target, Loop loop) {
    return TimeSlices.ofMany(
        primaries, isOfPrimaries() ? List.of() : remaining().toList(), target, loop);
  }

  private PairFilter.Target target(Consumer<Candidate> candidates) {
    return new PairFilter.Target() {
      @Override
      public double limit(Block first, Block second) {
        return search.volume().radiusBound(first, second);
      }

      @Override
      public double padding(Block block) {
        return search.volume().padding(block);
      }

      @Override
      public double radialPadding(Block block) {
        return search.volume().radialPadding(block);
      }

      @Override
      public void accept(Candidate candidate) {
        candidates.accept(candidate);
      }
    };
  }

  /** The primaries that a secondary is screened against. */
  private List<SearchObject> partners(SearchObject second) {
    return second.isPrimary() ? primaries.subList(0, second.index()) : primaries;
  }

  /** The first stage for one secondary, with no index. */
  private void compare(SearchObject second, PairFilter.Target target) {
    TimeSlices.ofOne(partners(second), second, target).search(done -> {});
  }

  /** The second stage: what one secondary meets among all the primaries. */
  public Findings findings(int secondary) {
    return findings(secondary, candidates(secondary), first -> true, primaries.size() > 1);
  }

  /**
   * The second stage, with a separate result for each primary, as if that had been the only one.
   */
  public List<Findings> findingsOfEach(int secondary) {
    Map<Integer, List<Candidate>> candidates = candidates(secondary);
    return primaries.stream()
        .map(each -> findings(secondary, candidates, first -> first == each.index(), false))
        .toList();
  }

  /** A secondary's candidates, by the primary's index and then in order of time. */
  private Map<Integer, List<Candidate>> candidates(int secondary) {
    Map<Integer, List<Candidate>> byPrimary = new TreeMap<>();
    SearchObject second = secondaries.get(secondary);
    if (dropped[secondary]) {
      return byPrimary;
    }
    Consumer<Candidate> file =
        each -> byPrimary.computeIfAbsent(each.first(), key -> new ArrayList<>()).add(each);
    if (store == null) {
      compare(second, target(file));
    } else {
      store.of(secondary).forEach(file);
    }
    byPrimary.values().forEach(each -> each.sort(Candidate.BY_TIME));
    return byPrimary;
  }

  private Findings findings(
      int secondary, Map<Integer, List<Candidate>> candidates, IntPredicate wanted, boolean fleet) {
    var findings = new Findings(search.origin(), fleet);
    Pair own = ownEntries[secondary];
    if (own != null) {
      findings.passOver(own, Pair.Relation.ONE_OBJECT);
      return findings;
    }
    SearchObject second = secondaries.get(secondary);
    int partners = partners(second).size();
    var visited = new BitSet();
    candidates.keySet().forEach(visited::set);
    if (second.isPrimary()) {
      search.sharingLabel(second).forEach(first -> visited.set(first.index()));
    }
    (fleet && second.covers(search.window()) ? incomplete : primaries)
        .forEach(first -> visited.set(first.index()));
    // Every other pair covers the whole window and never comes near. Visiting one of them is enough
    // to record the window as searched.
    visited.set(visited.nextClearBit(0));
    for (int i = visited.nextSetBit(0); i >= 0 && i < partners; i = visited.nextSetBit(i + 1)) {
      if (wanted.test(i)) {
        Pair pair = Pair.of(primaries.get(i), second, search.window());
        List<Candidate> near = candidates.getOrDefault(i, List.of());
        Pair.Relation relation = pair.relation(near);
        if (relation == Pair.Relation.DIFFERENT) {
          findings.screen(pair, near, search.window(), search.volume());
        } else {
          findings.passOver(pair, relation);
        }
      }
    }
    return findings;
  }

  /** The closest approach among all pairs, if it is nearer than a distance. */
  public Optional<Conjunction> nearest(double below) {
    var nearest = new NearestPair(primaries, secondaries, search.window(), below);
    if (needsIndex()) {
      slices(nearest, TimeSlices.SERIAL).search(done -> {});
    } else {
      remaining().forEach(second -> compare(second, nearest));
    }
    return nearest.conjunction();
  }

  /** The closest approach of one secondary to any primary, if it is nearer than a distance. */
  public Optional<Conjunction> nearest(int secondary, double below) {
    var nearest = new NearestPair(primaries, secondaries, search.window(), below);
    if (!dropped[secondary]) {
      compare(secondaries.get(secondary), nearest);
    }
    return nearest.conjunction();
  }
}
