package dev.nearmiss.fleet;

import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectDetails;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.events.Notice;
import dev.nearmiss.events.Update;
import dev.nearmiss.files.ConjunctionMessage;
import dev.nearmiss.files.OrekitData;
import dev.nearmiss.files.RadiusSource;
import dev.nearmiss.files.RawMessage;
import dev.nearmiss.files.internal.text.TextDecoder;
import dev.nearmiss.internal.Identity;
import dev.nearmiss.internal.Remedy;
import dev.nearmiss.internal.text.Faults;
import dev.nearmiss.internal.text.Text;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.propagation.internal.arcs.ObjectKind;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.orekit.data.DataContext;
import org.orekit.time.UTCScale;

/**
 * The user's own satellites, read from a YAML file. It can assess a message with their radii,
 * ephemerides and factors on the standard deviations. Thread-safe. Reading needs {@code
 * org.snakeyaml:snakeyaml-engine} on the class path.
 *
 * <pre>{@code
 * FleetFile fleet = FleetFile.read(Path.of("fleet.yaml"));
 * Update update = fleet.assess(message, ConjunctionAssessor.withDefaults(), System.err::println);
 * }</pre>
 */
public final class FleetFile {
  /** The most characters that a fleet file may have: room for some ten thousand satellites. */
  private static final int LONGEST = 3_000_000;

  private final Path path;
  private final DataContext context;
  private final List<Satellite> satellites;
  private final Map<String, Satellite> byId = new HashMap<>();

  private FleetFile(Path path, DataContext context, List<Satellite> satellites) {
    this.path = path;
    this.context = context;
    this.satellites = satellites;
    satellites.forEach(each -> byId.put(Identity.canonical(each.getId()), each));
    satellites.stream()
        .collect(Collectors.groupingBy(each -> each.getEphemerisPath().map(Path::normalize)))
        .values()
        .forEach(group -> group.forEach(each -> each.shareFolder(group)));
  }

  /**
   * Reads a fleet file, with {@link OrekitData#bundled()} for its dates and ephemerides.
   *
   * @param file the file
   * @return the fleet
   * @throws NearmissException if the file is broken; one line names the line and the cause
   */
  public static FleetFile read(Path file) {
    return read(file, OrekitData.bundled());
  }

  /**
   * Reads a fleet file.
   *
   * @param file the file
   * @param context where frames, leap seconds and Earth orientation data come from
   * @return the fleet
   * @throws NearmissException if the file is broken; one line names the line and the cause
   */
  public static FleetFile read(Path file, DataContext context) {
    try (InputStream input = Files.newInputStream(file)) {
      String text = text(TextDecoder.open(input));
      return new FleetFile(
          file, context, FleetYaml.read(text, () -> new SatelliteKeys(file, context)));
    } catch (IOException e) {
      throw new NearmissException(file + ": the fleet file cannot be read: " + Faults.reason(e), e);
    } catch (NearmissException e) {
      throw new NearmissException(Text.oneLine(file + ": " + e.getMessage()), e);
    } catch (NoClassDefFoundError e) {
      throw new NearmissException(
          "a fleet file needs org.snakeyaml:snakeyaml-engine on the class path", e);
    }
  }

  private static String text(Reader reader) throws IOException {
    var text = new StringBuilder();
    char[] buffer = new char[8192];
    for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
      if (text.append(buffer, 0, count).length() > LONGEST) {
        throw new NearmissException("it is over 3 MB, which is too large for a fleet file");
      }
    }
    // Text that is copied from a web page is indented with no-break spaces.
    return text.toString().replace('\u00a0', ' ');
  }

  /** {@return the satellites, in the order of the file} */
  public List<Satellite> getSatellites() {
    return satellites;
  }

  UTCScale utc() {
    return context.getTimeScales().getUTC();
  }

  /** {@return where the frames and leap seconds of its dates and ephemerides come from} */
  public DataContext getDataContext() {
    return context;
  }

  /**
   * Finds a satellite by what a user calls it.
   *
   * @param label its identifier or its name, in any letter case and with any leading zeros
   * @return the satellite, if it is in the fleet
   */
  public Optional<Satellite> find(String label) {
    return Optional.ofNullable(byId.get(Identity.canonical(label)))
        .or(
            () ->
                satellites.stream()
                    .filter(each -> Identity.of(null, each.getName().orElse(null)).hasLabel(label))
                    .findFirst());
  }

  /**
   * Finds the satellite that one object of a conjunction is.
   *
   * @param object an object, whose identifier, catalogue number and designator are tried in turn
   * @return the satellite, if it is in the fleet
   */
  public Optional<Satellite> find(ObjectState object) {
    ObjectDetails details = object.getDetails();
    return Stream.of(object.getId(), details.getCatalogueNumber(), details.getDesignator())
        .flatMap(Optional::stream)
        .flatMap(label -> Stream.ofNullable(byId.get(Identity.canonical(label))))
        .findFirst();
  }

  /**
   * Finds the satellite that a trajectory is for.
   *
   * @param trajectory a trajectory, whose identifier is tried, and then its name
   * @return the satellite, if it is in the fleet
   */
  public Optional<Satellite> find(Trajectory trajectory) {
    return trajectory
        .getId()
        .map(id -> byId.get(Identity.canonical(id)))
        .or(() -> satellites.stream().filter(each -> each.owns(trajectory)).findFirst());
  }

  /**
   * Reads a message as {@link RawMessage#parse()} does, but accepts one that states no radius if
   * the fleet file has a radius for one of its objects.
   *
   * @param raw the message
   * @return the message, to be given to {@link #assess}
   * @throws NearmissException if it is refused
   */
  public ConjunctionMessage parse(RawMessage raw) {
    return parse(raw, false);
  }

  /**
   * Can also accept a message with no radius that is about none of our satellites, if such messages
   * will not be assessed.
   */
  ConjunctionMessage parse(RawMessage raw, boolean onlyOursAreAssessed) {
    try {
      return raw.parse();
    } catch (NearmissException e) {
      if (!Remedy.RADIUS.isIn(e)) {
        throw e;
      }
      ConjunctionMessage message = raw.parse(Double.MIN_NORMAL);
      if (concerns(message)
          ? sumOfRadii(message.getConjunction()).isPresent()
          : onlyOursAreAssessed) {
        return withRadius(message);
      }
      String advice = "give the satellite a 'radius' in the fleet file";
      throw concerns(message) ? new Remedy(advice, advice).addTo(e) : e;
    }
  }

  /**
   * Assesses a message with what the fleet file knows.
   *
   * <ul>
   *   <li>Our satellite becomes the primary. Between two of ours, the order stays.
   *   <li>The radius is ours plus the other object's, but never less than the message states. A
   *       radius that was set with the reader's {@code withHardBodyRadius} is never changed.
   *   <li>Our {@code scale-sigma} multiplies the assessor's factor for that object.
   *   <li>The newest of our ephemerides that covers TCA replaces the message's state. If none
   *       covers it, the message's state is used, with a remark. If the ephemeris is refused, the
   *       message's state is used, and the verdict cannot be clear.
   * </ul>
   *
   * @param message the message
   * @param assessor what assesses it
   * @param notices receives remarks and refusals; many messages may give the same one
   * @return the update; a message about none of our satellites is assessed as it is, with a notice
   */
  public Update assess(
      ConjunctionMessage message, ConjunctionAssessor assessor, Consumer<Notice> notices) {
    ConjunctionMessage ours = withRadius(oursFirst(message));
    Optional<Satellite> first = find(ours.getConjunction().getPrimary());
    Optional<Satellite> second = find(ours.getConjunction().getSecondary());
    if (first.isEmpty()) {
      notices.accept(noticeOfOtherObjects(message));
      return Update.of(message, assessor);
    }
    ConjunctionAssessor scaled =
        assessor.withSigmaScale(
            assessor.getPrimarySigmaScale() * first.get().getSigmaScale(),
            assessor.getSecondarySigmaScale() * second.map(Satellite::getSigmaScale).orElse(1.0));
    var substitution = new EphemerisSubstitution(scaled, notices);
    return second.flatMap(Satellite::getEphemerisPath).isPresent()
        ? substitution.ofBoth(first.get(), second.get(), ours)
        : substitution.ofPrimary(first.get(), ours);
  }

  boolean concerns(ConjunctionMessage message) {
    Conjunction given = message.getConjunction();
    return find(given.getPrimary()).isPresent() || find(given.getSecondary()).isPresent();
  }

  private ConjunctionMessage oursFirst(ConjunctionMessage message) {
    Conjunction given = message.getConjunction();
    return find(given.getPrimary()).isEmpty() && find(given.getSecondary()).isPresent()
        ? message.swapped()
        : message;
  }

  /**
   * The notice for a message about none of our satellites. If one of its objects has the name of
   * one of ours, the id in the fleet file may be mistyped, so the notice is a refusal and not just
   * a remark.
   */
  Notice noticeOfOtherObjects(ConjunctionMessage message) {
    Conjunction given = message.getConjunction();
    Optional<Satellite> namesake =
        Stream.of(given.getPrimary(), given.getSecondary())
            .flatMap(object -> object.getName().flatMap(this::find).stream())
            .findFirst();
    return Notice.of(
        namesake.isPresent() ? Notice.Kind.REFUSED : Notice.Kind.REMARK,
        message.getSource()
            + " is about "
            + name(given.getPrimary())
            + " and "
            + name(given.getSecondary())
            + ", neither of which is in the fleet file."
            + namesake
                .map(ours -> " One has the name of " + ours.getId() + ": check that id.")
                .orElse(""));
  }

  static String name(ObjectState object) {
    return Identity.from(object.getId(), object.getName()).describe("an unnamed object");
  }

  private ConjunctionMessage withRadius(ConjunctionMessage message) {
    Conjunction given = message.getConjunction();
    RadiusSource source = message.getHardBodyRadiusSource();
    OptionalDouble sum = sumOfRadii(given);
    if (sum.isEmpty()
        || source == RadiusSource.OPTION
        || (source != RadiusSource.DEFAULT && sum.getAsDouble() <= given.getHardBodyRadius())) {
      return message;
    }
    Conjunction sized = given.withHardBodyRadius(sum.getAsDouble());
    double alternative = given.getAlternativeRadius().orElse(0);
    return message.withConjunction(
        alternative > sum.getAsDouble() ? sized.withAlternativeRadius(alternative) : sized);
  }

  /**
   * The sum of both objects' radii; empty unless the fleet file has a radius for at least one of
   * them.
   */
  private OptionalDouble sumOfRadii(Conjunction conjunction) {
    double sum = 0;
    boolean known = false;
    for (ObjectState object : List.of(conjunction.getPrimary(), conjunction.getSecondary())) {
      double own = find(object).map(each -> each.getRadius().orElse(0)).orElse(0.0);
      ObjectDetails details = object.getDetails();
      sum +=
          own > 0
              ? Math.max(own, details.getRadius().orElse(0))
              : ObjectKind.UNKNOWN.withDetails(details).radius();
      known |= own > 0;
    }
    return known ? OptionalDouble.of(sum) : OptionalDouble.empty();
  }

  /** {@return the file and the number of satellites} */
  @Override
  public String toString() {
    return path
        + ": "
        + satellites.size()
        + (satellites.size() == 1 ? " satellite" : " satellites");
  }
}
