package dev.nearmiss.fleet.internal;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.events.Notice;
import dev.nearmiss.events.Screener;
import dev.nearmiss.events.Update;
import dev.nearmiss.fleet.FleetFile;
import dev.nearmiss.fleet.Satellite;
import dev.nearmiss.internal.Remedy;
import dev.nearmiss.propagation.Trajectory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.orekit.time.AbsoluteDate;

/**
 * The objects that a fleet's plans are screened against: a catalogue, in which the fleet's own
 * ephemerides replace the entries of its satellites. Immutable.
 */
public final class FleetCatalogue {
  private final Map<Satellite, Trajectory> ephemerides = new LinkedHashMap<>();
  private final List<Trajectory> entries = new ArrayList<>();

  /** For each entry that is one of the fleet's satellites, that satellite. */
  private final Map<Trajectory, Satellite> owners = new HashMap<>();

  /** Reads each satellite's newest ephemeris. One that cannot be read is reported and left out. */
  public FleetCatalogue(FleetFile fleet, List<Trajectory> catalogue, Consumer<Notice> notices) {
    for (Satellite satellite : fleet.getSatellites()) {
      try {
        satellite
            .getEphemeris()
            .ifPresent(own -> ephemerides.put(satellite, complete(fleet, satellite, own)));
      } catch (NearmissException e) {
        notices.accept(Notice.of(Notice.Kind.REFUSED, Remedy.forNotice(e)));
      }
    }
    for (Trajectory object : catalogue) {
      Optional<Satellite> owner = fleet.find(object);
      Trajectory entry = owner.map(one -> complete(fleet, one, object)).orElse(object);
      entries.add(entry);
      owner.ifPresent(one -> owners.put(entry, one));
    }
  }

  /**
   * Gives a satellite's trajectory the radius in the fleet file, and marks it as having no unknown
   * burns. A trajectory that has neither the satellite's id nor its name is given that id, so that
   * a screener can look up the satellite's {@code scale-sigma}.
   */
  public static Trajectory complete(FleetFile fleet, Satellite satellite, Trajectory trajectory) {
    boolean recognized = fleet.find(trajectory).equals(Optional.of(satellite));
    Trajectory own =
        (recognized ? trajectory : trajectory.withId(satellite.getId())).withoutUnknownBurns();
    OptionalDouble radius = satellite.getRadius();
    return radius.isPresent() ? own.withRadius(radius.getAsDouble()) : own;
  }

  /**
   * Makes a screener multiply each of the fleet's standard deviations by its {@code scale-sigma}.
   */
  public static Screener withSigmaScales(FleetFile fleet, Screener screener) {
    return screener.withSigmaScale(
        object -> fleet.find(object).map(Satellite::getSigmaScale).orElse(1.0));
  }

  /** All the objects, with every ephemeris in place of its satellite's entry. */
  List<Trajectory> objects() {
    return objects(ephemerides.keySet());
  }

  /**
   * The objects to screen one satellite's plan against. An ephemeris that ends before the last TCA
   * is out of date, so it does not replace an entry. The satellite's own ephemeris is left out if
   * no update was assessed on it, because it may have been refused as another object's.
   */
  List<Trajectory> objectsFor(Satellite satellite, List<Update> updates) {
    Set<Satellite> usable = new LinkedHashSet<>(ephemerides.keySet());
    for (Update update : updates) {
      AbsoluteDate tca = update.getAssessment().getConjunction().getDate();
      ephemerides.forEach(
          (one, own) -> {
            if (own.getSpan().getEndDate().isBefore(tca) && owners.containsValue(one)) {
              usable.remove(one);
            }
          });
    }
    if (updates.stream().allMatch(update -> update.getPrimaryShift().isEmpty())) {
      usable.remove(satellite);
    }
    return objects(usable);
  }

  /** Whether one of these objects is a given satellite. */
  boolean isOf(Satellite satellite, Trajectory object) {
    return object.equals(ephemerides.get(satellite)) || satellite.equals(owners.get(object));
  }

  private List<Trajectory> objects(Set<Satellite> withEphemeris) {
    return Stream.concat(
            withEphemeris.stream().map(one -> Objects.requireNonNull(ephemerides.get(one))),
            entries.stream().filter(entry -> !withEphemeris.contains(owners.get(entry))))
        .toList();
  }
}
