package dev.nearmiss.avoidance;

import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.events.Notice;
import dev.nearmiss.files.ConjunctionMessage;
import dev.nearmiss.internal.Identity;
import dev.nearmiss.internal.Remedy;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.propagation.internal.arcs.Dates;
import dev.nearmiss.propagation.internal.arcs.Trajectories;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.hipparchus.exception.MathRuntimeException;
import org.jspecify.annotations.Nullable;
import org.orekit.errors.OrekitException;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.utils.Constants;

/** Sets up one satellite's search: which conjunctions still count, and what to screen against. */
final class SearchSetup {
  /** An element set has no end date, so it is screened for a week. */
  private static final double WEEK = 7 * Constants.JULIAN_DAY;

  private static final TimeInterval OVERLAP =
      TimeInterval.of(AbsoluteDate.PAST_INFINITY, AbsoluteDate.FUTURE_INFINITY);

  private final String name;
  private final List<String> remarks = new ArrayList<>();
  private final List<Encounter> upcoming = new ArrayList<>();
  private @Nullable AbsoluteDate newest;

  private SearchSetup(List<Encounter> events, PlannerSettings settings) {
    settings.check();
    name = SatelliteGrouping.name(events.get(0).satellite());
    newest =
        events.stream()
            .flatMap(event -> event.update().getCreationDate().stream())
            .filter(date -> settings.now == null)
            .max(Comparator.naturalOrder())
            .orElse(null);
    if (newest != null && events.stream().map(Encounter::date).noneMatch(newest::isBefore)) {
      remarks.add(
          "The newest message on "
              + name
              + " is later than every TCA, so its plans only show what could have been done.");
      newest = null;
    }
    for (Encounter event : events.stream().sorted(Comparator.comparing(Encounter::date)).toList()) {
      if (settings.hasPassed(event.before()) || hadPassed(event.date(), settings)) {
        remarks.add(
            event.update().getSource()
                + " is left out: its TCA, "
                + Dates.text(event.date())
                + (newest == null
                    ? ", has passed."
                    : ", had passed when the newest message was created.")
                + (event.before().getWindow().isPresent()
                    ? " That pair is slow and may still be near: screen it with the burn."
                    : ""));
      } else {
        upcoming.add(event);
      }
    }
    addCaveats(settings);
  }

  /**
   * Whether a TCA had passed when the newest message was created. Such a conjunction still counts
   * if the user opens the window before it.
   */
  private boolean hadPassed(AbsoluteDate tca, PlannerSettings settings) {
    return newest != null
        && !tca.isAfter(newest)
        && (settings.earliest == null || !tca.isAfter(settings.earliest));
  }

  private void addCaveats(PlannerSettings settings) {
    if (settings.satellite == null && upcoming.stream().anyMatch(event -> !event.ofPrimary())) {
      remarks.add(
          name
              + " is also another satellite's secondary. Each plan assumes that the other does not"
              + " burn: fly one, and plan again.");
    }
    if (upcoming.stream()
        .flatMap(event -> event.update().getMessage().stream())
        .anyMatch(ConjunctionMessage::isAnonymous)) {
      remarks.add("The message has no real dates or orbit planes, so the burn is only indicative.");
    }
    if (upcoming.stream().anyMatch(Encounter::hasLongWindow)) {
      remarks.add(
          name
              + " has a slow pair whose window is several orbits long. A message gives only two-body"
              + " orbits there, so the burn may be some percent off: plan from both ephemerides.");
    }
  }

  /** Plans for one satellite's conjunctions. An error names the satellite. */
  static Avoidance plan(List<Encounter> events, PlannerSettings settings) {
    return namingSatelliteInErrors(
        events, () -> new SearchSetup(events, settings).plan(events.get(0).satellite(), settings));
  }

  private static <T> T namingSatelliteInErrors(List<Encounter> events, Supplier<T> work) {
    try {
      return work.get();
    } catch (OrekitException | MathRuntimeException e) {
      String name = SatelliteGrouping.name(events.get(0).satellite());
      throw new NearmissException("no plan for " + name + ": " + e.getMessage(), e);
    }
  }

  private Avoidance plan(ObjectState satellite, PlannerSettings settings) {
    var window = new BurnWindow(settings, newest, upcoming);
    Rescreening rescreening = null;
    if (settings.catalogue != null && !upcoming.isEmpty()) {
      Trajectory orbit =
          settings.primary == null ? entry(satellite, settings.catalogue) : settings.primary;
      Trajectory own = sized(orbit.withoutUnknownBurns(), satellite);
      AbsoluteDate last = upcoming.get(upcoming.size() - 1).date();
      AbsoluteDate from = window.opening();
      AbsoluteDate to =
          Dates.later(from.shiftedBy(WEEK), last.shiftedBy(settings.returnWithin.orElse(0)));
      TimeInterval span =
          own.getSpan().getEndDate().isFinite() ? OVERLAP : TimeInterval.of(from, to);
      rescreening = new Rescreening(settings.with(copy -> copy.primary = own), span, upcoming);
      if (own.getSpan().getEndDate().isBefore(last.shiftedBy(settings.returnWithin.orElse(0)))) {
        remarks.add(
            "The ephemeris of "
                + name
                + " ends at "
                + Dates.text(own.getSpan().getEndDate())
                + ", so any later part of the return is not screened.");
      }
    }
    var search = new BurnSearch(upcoming, settings, window, rescreening);
    return Avoidance.of(
        search, upcoming.isEmpty() ? satellite : upcoming.get(0).satellite(), remarks);
  }

  /**
   * Finds the satellite's own entry in the catalogue. It is screened if the satellite has no
   * ephemeris.
   */
  private Trajectory entry(ObjectState satellite, List<Trajectory> catalogue) {
    Identity own = SatelliteGrouping.identity(satellite);
    Trajectory entry =
        catalogue.stream()
            .filter(each -> own.sharesIdentifier(Trajectories.ephemeris(each).identity()))
            .findFirst()
            .orElseThrow(
                () ->
                    new Remedy(
                            "give its ephemeris to withPrimary",
                            "give its ephemeris with --primary")
                        .refusal(
                            "screening a plan needs the satellite's own orbit, which a message does not give"));
    remarks.add(
        "The plans of "
            + name
            + " were screened on its entry in the catalogue. Its own ephemeris would be more exact.");
    return entry;
  }

  /**
   * If the satellite's trajectory has no radius, gives it the one in the messages, provided that
   * this is larger than the default.
   */
  private Trajectory sized(Trajectory orbit, ObjectState satellite) {
    double combined =
        upcoming.stream()
            .mapToDouble(each -> each.before().getReading().getHardBodyRadius())
            .max()
            .orElse(0);
    double radius = satellite.getDetails().getRadius().orElse(combined);
    return orbit.getDetails().getRadius().isPresent() || radius <= orbit.getRadius()
        ? orbit
        : orbit.withRadius(radius);
  }

  /**
   * Screens the primary against the catalogue, and plans for what that finds.
   *
   * @param span the time to search, all of which must be searchable; if null, each pair is searched
   *     wherever both trajectories have states
   */
  static Avoidance byScreening(PlannerSettings settings, @Nullable TimeInterval span) {
    settings.check();
    Trajectory own = settings.primary;
    if (own == null || settings.catalogue == null) {
      throw new NearmissException("screening needs both withPrimary and withCatalogue");
    }
    AbsoluteDate opening = own.getTleEpoch().orElse(own.getSpan().getStartDate());
    opening = span == null ? opening : span.getStartDate();
    TimeInterval window = span == null ? OVERLAP : span;
    if (span == null && own.getTleEpoch().isPresent() && !own.getSpan().getEndDate().isFinite()) {
      opening = settings.earliest == null ? opening : settings.earliest;
      opening = settings.now == null ? opening : settings.now;
      window = TimeInterval.of(opening, opening.shiftedBy(WEEK));
    }
    if (!opening.isFinite() || (span != null && !span.getEndDate().isFinite())) {
      throw new NearmissException("the window must have finite dates");
    }
    var rescreening =
        new Rescreening(
            settings.with(copy -> copy.primary = own.withoutUnknownBurns()), window, List.of());
    Optional<Notice> gap = Rescreening.firstGap(rescreening.notices());
    if (span != null && gap.isPresent()) {
      throw new NearmissException(gap.get().getMessage());
    }
    List<Encounter> found =
        rescreening.before().stream().filter(each -> !settings.hasPassed(each.before())).toList();
    var search =
        new BurnSearch(found, settings, new BurnWindow(settings, opening, found), rescreening);
    return found.isEmpty()
        ? Avoidance.of(search, own.getState(opening), List.of())
        : namingSatelliteInErrors(
            found, () -> Avoidance.of(search, found.get(0).satellite(), List.of()));
  }

  static Optional<AbsoluteDate> latestDecision(
      List<Encounter> events, PlannerSettings given, AbsoluteDate notAfter) {
    PlannerSettings.finite(notAfter);
    // If the present time is not set, look back 30 days and allow no time for the uplink.
    PlannerSettings settings =
        given.now != null
            ? given
            : given.with(
                copy -> {
                  copy.now = notAfter.shiftedBy(-BurnWindow.HORIZON * Constants.JULIAN_DAY);
                  copy.uplink = 0;
                });
    return namingSatelliteInErrors(
        events,
        () -> {
          List<Encounter> upcoming = new SearchSetup(events, settings).upcoming;
          return new BurnSearch(upcoming, settings, new BurnWindow(settings, null, upcoming), null)
              .latestDecision(Objects.requireNonNull(settings.now), notAfter);
        });
  }
}
