package dev.nearmiss.campaign;

import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.events.Event;
import dev.nearmiss.events.Notice;
import dev.nearmiss.events.Update;
import dev.nearmiss.files.ConjunctionMessage;
import dev.nearmiss.files.MessageReader;
import dev.nearmiss.fleet.FleetFile;
import dev.nearmiss.propagation.Trajectory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The cases that start from messages: alone, in series, or with the operator's own ephemeris. */
final class Messages {
  private static final ConjunctionAssessor ASSESSOR = ConjunctionAssessor.withDefaults();

  private final Draw draw;
  private final World world;
  private final Sources sources;
  private final boolean clean;
  private final double radius;

  Messages(Draw draw, World world, boolean clean, double radius) {
    this.draw = draw;
    this.world = world;
    this.sources = new Sources(draw, world, clean);
    this.clean = clean;
    this.radius = radius;
  }

  private ConjunctionMessage read(String text) {
    try (var found =
        MessageReader.withDefaults()
            .withHardBodyRadius(radius)
            .split(Sources.stream(text), "planted")) {
      return found.findFirst().orElseThrow().parse();
    }
  }

  private static double closest(Estimate first, Estimate second) {
    double time = 0;
    for (int i = 0; i < 3; i++) {
      State apart = second.stateAt(time).plus(-1, first.stateAt(time));
      time -= apart.r().dot(apart.v()) / apart.v().dot(apart.v());
    }
    return time;
  }

  /** Both objects' estimates at their estimated TCA. */
  private record Pass(double tca, Estimate first, Estimate second) {}

  private Pass estimate(Scene scene) {
    Forces forces = Forces.rough(draw, scene.primary().r());
    var first = Estimate.of(draw, scene.primary(), forces, sources.sigmas());
    var second = Estimate.of(draw, scene.secondary(), forces, sources.sigmas());
    double tca = closest(first, second);
    return new Pass(tca, first.at(tca), second.at(tca));
  }

  private Writing writing(Scene scene) {
    return new Writing(draw, world, world.frameFor(draw, scene.primary(), clean), clean);
  }

  List<Assessment> single(Scene scene) {
    Pass pass = estimate(scene);
    Writing one = writing(scene);
    Writing other = draw.chance(0.7) ? one : writing(scene);
    String text =
        one.heading(pass.tca())
            + one.object(1, pass.first(), draw.oneOf(3, 6, 6, 6))
            + other.object(2, pass.second(), draw.oneOf(3, 6, 6, 6));
    return List.of(ASSESSOR.assess(read(text).getConjunction()));
  }

  /** A fast pass. The message has its own estimate of our satellite, and often a coarse TCA. */
  List<Assessment> withOwnEphemeris(Scene scene) {
    Pass pass = estimate(scene);
    Writing writing = writing(scene);
    String heading =
        writing.heading(
            pass.tca(), clean ? 3 : draw.oneOf(0, 0, 1, 2, 3, 3, 6), draw.chance(0.5), 0);
    int ours = draw.oneOf(1, 1, 2);
    String frame = world.frameFor(draw, scene.primary(), clean);
    Trajectory own = sources.table("" + ours, scene.primary(), frame, 320).trajectory();
    String text =
        heading
            + writing.object(ours, pass.first(), 6)
            + writing.object(3 - ours, pass.second(), draw.oneOf(3, 6, 6, 6));
    return List.of(Update.of(read(text), ASSESSOR, own, "own").getAssessment());
  }

  /** A fast pass through a fleet file, which has the ephemeris of either object or of both. */
  List<Assessment> withFleetFile(Scene scene) {
    Pass pass = estimate(scene);
    Writing writing = writing(scene);
    String text =
        writing.heading(pass.tca(), clean ? 3 : draw.oneOf(0, 1, 3, 6), draw.chance(0.5), 0)
            + writing.object(1, pass.first(), 6)
            + writing.object(2, pass.second(), 6);
    try {
      Path folder = Files.createTempDirectory("campaign");
      var fleet = new StringBuilder("satellites:\n");
      for (char id : draw.oneOf("1", "2", "12").toCharArray()) {
        State truth = id == '1' ? scene.primary() : scene.secondary();
        String frame = world.frameFor(draw, scene.primary(), clean);
        Sources.TableText table = sources.tableText("" + id, truth, frame, 320);
        Files.writeString(folder.resolve(id + ".oem"), table.text());
        Vec sigmas = table.sigmas();
        fleet.append(
            "  - {id: %s, ephemeris: %s.oem, sigma: '%s,%s,%s'}\n"
                .formatted(id, id, sigmas.x(), sigmas.y(), sigmas.z()));
      }
      try {
        Path file = Files.writeString(folder.resolve("fleet.yaml"), fleet);
        return List.of(
            FleetFile.read(file).assess(read(text), ASSESSOR, Messages::fail).getAssessment());
      } finally {
        for (String name : List.of("1.oem", "2.oem", "fleet.yaml", "")) {
          Files.deleteIfExists(folder.resolve(name));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Every notice here means that an ephemeris was not used, so the case counts as refused. */
  private static void fail(Notice notice) {
    throw new NearmissException(notice.toString());
  }

  /**
   * A slow pair that collides up to 0.45 of an orbit from the message's date, while our satellite
   * may burn, or thrust about as hard as the uneven field pulls. A clean pair stays 6 km apart.
   */
  List<Assessment> slowWithOwnEphemeris(Scene scene) {
    State truth = scene.primary();
    double timeScale = truth.r().norm() / truth.v().norm();
    Forces free = Forces.rough(draw, truth.r());
    Vec drift = Vec.direction(draw).times(draw.logUniform(20, 5000) / timeScale);
    Vec aside = drift.cross(Vec.direction(draw)).unit().times(radius);
    State neighbour =
        clean
            ? free.fly(truth, 0, 6000 / truth.v().norm())
            : truth.plus(1, new State(aside, drift));
    double date = draw.uniform(-0.9, 0.9) * Math.PI * timeScale;
    List<Forces.Burn> burns = new ArrayList<>();
    if (!clean && draw.chance(0.8)) {
      double seconds = draw.chance(0.2) ? 0 : Math.abs(date) * draw.uniform(0.1, 1.5);
      Vec change = Vec.direction(draw).times(draw.logUniform(0.003, 1));
      burns.add(new Forces.Burn(date * draw.uniform(0, 1) - seconds / 2, seconds, change));
    }
    var first = Estimate.of(draw, truth, free.with(burns), Estimate.sigmas(draw, 0.2, 5));
    var second = Estimate.of(draw, neighbour, free, Estimate.sigmas(draw, 0.2, 5));
    Writing writing = writing(scene);
    String frame = world.frameFor(draw, truth, clean);
    Trajectory own = sources.table("1", first, frame, 2 * Math.PI * timeScale);
    String text =
        writing.heading(date, clean ? 3 : draw.oneOf(0, 3, 3, 6), draw.chance(0.5), 0)
            + writing.object(1, first.at(date), 6)
            + writing.object(2, second.at(date), 6);
    return List.of(Update.of(read(text), ASSESSOR, own, "own").getAssessment());
  }

  /**
   * Several messages in any order. Only the newest for the two flown ephemerides is right. The
   * older ones, and in a collision a newer one for either operator's candidate burn, show the
   * opposite.
   */
  List<Assessment> series(Scene scene) {
    Vec up = scene.primary().r().unit();
    Vec place = clean ? scene.primary().r() : scene.secondary().r().plus(3000, up);
    var wrong = new Scene(scene.regime(), scene.primary(), new State(place, scene.secondary().v()));
    boolean dated = draw.chance(0.5);
    List<Update> updates = new ArrayList<>();
    int count = 2 + draw.below(3);
    for (int hour = 1; hour <= count; hour++) {
      String name = dated ? "ops_20260227T0" + hour + "0000.oem" : "NONE";
      add(updates, update(hour == count ? scene : wrong, hour, name, "NONE"));
    }
    if (!clean && draw.chance(0.6)) {
      String flown = dated ? "ops_20260227T090000.oem" : "NONE";
      add(
          updates,
          draw.chance(0.5)
              ? update(wrong, 9, "BURN_1", "NONE")
              : update(wrong, 9, flown, "BURN_1"));
    }
    return Event.group(updates).stream().map(event -> event.getDeciding().getAssessment()).toList();
  }

  private void add(List<Update> updates, Update update) {
    updates.add(draw.below(updates.size() + 1), update);
  }

  private Update update(Scene scene, int hour, String primaryName, String secondaryName) {
    Pass pass = estimate(scene);
    Writing writing = writing(scene);
    String text =
        writing.heading(pass.tca(), 3, false, hour)
            + named(writing.object(1, pass.first(), 6), primaryName)
            + named(writing.object(2, pass.second(), 6), secondaryName);
    return Update.of(read(text), ASSESSOR);
  }

  private static String named(String object, String ephemeris) {
    return object.replace(
        "COVARIANCE_METHOD", "EPHEMERIS_NAME = " + ephemeris + "\nCOVARIANCE_METHOD");
  }
}
