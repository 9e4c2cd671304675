package dev.nearmiss.propagation;

import dev.nearmiss.propagation.internal.search.ScreeningVolume;
import dev.nearmiss.propagation.internal.search.Sweep;
import java.util.List;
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
  private final Sweep sweep;

  Fleet(List<Trajectory> members, TimeInterval window, ScreeningVolume reach) {
    this.members = List.copyOf(members);
    this.sweep = new Sweep(members.stream().map(Trajectory::ephemeris).toList(), window, reach);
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
    return new Screening(secondary, sweep.secondary(secondary.ephemeris()));
  }

  /**
   * Screens a member against the members before it. Over all indices that is each pair once.
   *
   * @param index the member's place in {@link #getMembers()}; the first has nothing to meet
   * @return what was found, with that member as the secondary
   * @throws IndexOutOfBoundsException if there is no such member
   */
  public Screening screenMember(int index) {
    return new Screening(members.get(index), sweep.member(index));
  }

  @Override
  public String toString() {
    return "a fleet of " + (members.size() == 1 ? members.get(0) : members.size() + " objects");
  }
}
