package dev.nearmiss.fleet;

import dev.nearmiss.avoidance.AvoidancePlanner;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.Identity;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.propagation.internal.arcs.Trajectories;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;

/**
 * One of the user's satellites, as its {@link FleetFile} describes it. Thread-safe. Its ephemeris
 * is read when it is first needed, and not again.
 */
public final class Satellite {
  private final String id;
  private final SatelliteKeys keys;
  private final @Nullable OwnEphemerides ephemerides;

  Satellite(String id, SatelliteKeys keys) {
    this.id = id;
    this.keys = keys;
    this.ephemerides =
        keys.ephemeris == null
            ? null
            : new OwnEphemerides(keys.ephemeris, keys.reader, keys.utc, this::owns);
  }

  /** Tells this satellite which satellites, including itself, have the same ephemeris path. */
  void shareFolder(List<Satellite> all) {
    if (ephemerides != null) {
      ephemerides.shareWith(trajectory -> all.stream().anyMatch(each -> each.owns(trajectory)));
    }
  }

  /** {@return the catalogue number or designator, as the file has it} */
  public String getId() {
    return id;
  }

  /** {@return the name, if the file gives one} */
  public Optional<String> getName() {
    return Optional.ofNullable(keys.name);
  }

  /** {@return its own radius, in metres, if the file gives one} */
  public OptionalDouble getRadius() {
    return keys.radius;
  }

  /** {@return the factor on its own standard deviations} */
  public double getSigmaScale() {
    return keys.sigmaScale;
  }

  /** {@return how many seconds before TCA a decision is due} */
  public double getCommit() {
    return keys.commit;
  }

  /** {@return the seconds from a decision to the earliest burn} */
  public double getUplink() {
    return keys.uplink;
  }

  /** {@return the seconds from one message about an event to the next} */
  public double getUpdateInterval() {
    return keys.updateInterval;
  }

  /** {@return the file or folder of its ephemeris, if the fleet file names one} */
  public Optional<Path> getEphemerisPath() {
    return Optional.ofNullable(keys.ephemeris);
  }

  /**
   * Gives its newest ephemeris, with no factor on the standard deviations.
   *
   * @return the ephemeris, if the fleet file names one
   * @throws NearmissException if it cannot be read
   */
  public Optional<Trajectory> getEphemeris() {
    return Optional.ofNullable(ephemerides)
        .flatMap(files -> files.newest(span -> true))
        .map(OwnEphemerides.Found::trajectory);
  }

  /**
   * Gives its newest ephemeris that covers a date, with no factor on the standard deviations.
   *
   * @param date the date, such as a TCA
   * @return the ephemeris that {@link FleetFile#assess} uses for that date, if there is one
   * @throws NearmissException if that ephemeris, or a newer one, cannot be read
   */
  public Optional<Trajectory> getEphemeris(AbsoluteDate date) {
    return ephemerisAt(date).map(OwnEphemerides.Found::trajectory);
  }

  Optional<OwnEphemerides.Found> ephemerisAt(AbsoluteDate date) {
    return Optional.ofNullable(ephemerides)
        .flatMap(files -> files.newest(span -> span.contains(date)));
  }

  /**
   * Gives a planner this satellite's thruster and limits.
   *
   * @param planner the planner, whose own settings are kept where the file has none
   * @return a new planner
   */
  public AvoidancePlanner configure(AvoidancePlanner planner) {
    AvoidancePlanner configured = planner.withUplink(keys.uplink);
    for (UnaryOperator<AvoidancePlanner> setting : keys.planning) {
      configured = setting.apply(configured);
    }
    return configured;
  }

  /**
   * Whether a trajectory is this satellite's. An ephemeris often has a designator where the fleet
   * file has a catalogue number, so the same name is enough if the identifiers do not conflict.
   */
  boolean owns(Trajectory trajectory) {
    Identity theirs = Trajectories.ephemeris(trajectory).identity();
    Identity ours = Identity.of(id, keys.name);
    return ours.sharesIdentifier(theirs)
        || (ours.contradictedBy(theirs).isEmpty()
            && ours.plainName() != null
            && ours.plainName().equals(theirs.plainName()));
  }

  /** A date in UTC, to the second. */
  String text(AbsoluteDate date) {
    return date.toStringWithoutUtcOffset(keys.utc, 0) + "Z";
  }

  /** {@return the name and the identifier} */
  @Override
  public String toString() {
    return keys.name == null ? id : keys.name + " (" + id + ")";
  }
}
