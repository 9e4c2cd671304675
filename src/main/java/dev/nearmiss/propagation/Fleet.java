package dev.nearmiss.propagation;

import dev.nearmiss.propagation.internal.arcs.SegmentedEphemeris;
import dev.nearmiss.propagation.internal.search.ScreeningVolume;
import dev.nearmiss.propagation.internal.search.Search;
import dev.nearmiss.propagation.internal.search.SearchBatch;
import dev.nearmiss.propagation.internal.search.TimeSlices;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.orekit.time.TimeInterval;

/**
 * One or more objects to protect, ready to be screened against one secondary after another. Each
 * member is sampled once for all secondaries, and each secondary once for all members. Nothing of a
 * secondary is kept, so a catalogue can be streamed. Thread-safe: screen from as many threads as
 * there are cores.
 *
 * @see ConjunctionFinder#prepare
 */
public final class Fleet {
  private final List<Trajectory> members;
  private final Search search;
  private final SearchBatch own;

  Fleet(List<Trajectory> members, TimeInterval window, ScreeningVolume volume, double radius) {
    this.members = List.copyOf(members);
    this.search = Search.of(ephemerides(members), window, volume, radius);
    this.own = search.members();
  }

  private static List<SegmentedEphemeris> ephemerides(List<Trajectory> objects) {
    return objects.stream().map(Trajectory::ephemeris).toList();
  }

  /**
   * Screens each member but the first, and then each secondary. A spatial index is used if there
   * are enough of them.
   */
  List<Screening> screenAll(List<Trajectory> secondaries) {
    SearchBatch among = search.members().index(TimeSlices.SERIAL, share -> {});
    SearchBatch others = batch(secondaries);
    return Stream.concat(
            IntStream.range(1, members.size())
                .mapToObj(i -> new Screening(members.get(i), among, i)),
            IntStream.range(0, secondaries.size())
                .mapToObj(i -> new Screening(secondaries.get(i), others, i)))
        .toList();
  }

  private SearchBatch batch(List<Trajectory> secondaries) {
    return search
        .against(ephemerides(secondaries))
        .findOwnEntries(TimeSlices.SERIAL)
        .index(TimeSlices.SERIAL, share -> {});
  }

  /** {@return the objects to protect, in their order} */
  public List<Trajectory> getMembers() {
    return members;
  }

  /**
   * Screens an object against every member. One that is itself a member, as the fleet's own entries
   * in a catalogue are, is passed over.
   *
   * @param secondary the other object
   * @return what was found; a failure is in it, and is not thrown
   */
  public Screening screen(Trajectory secondary) {
    return new Screening(secondary, batch(List.of(secondary)), 0);
  }

  /**
   * Screens a member against the members before it. Over all indices that is each pair once.
   *
   * @param index the member's index in {@link #getMembers()}; index 0 gives an empty result
   * @return what was found, with that member as the secondary
   * @throws IndexOutOfBoundsException if there is no such member
   */
  public Screening screenMember(int index) {
    return new Screening(members.get(index), own, index);
  }

  @Override
  public String toString() {
    return "a fleet of " + (members.size() == 1 ? members.get(0) : members.size() + " objects");
  }
}
