package dev.nearmiss.benchmarks;

import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Model;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.files.MessageReader;
import dev.nearmiss.inference.EncounterPlane;
import dev.nearmiss.inference.Inference;
import dev.nearmiss.inference.Method;
import dev.nearmiss.testing.Encounters;
import dev.nearmiss.testing.Orbits;
import dev.nearmiss.testing.OrekitCdms;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.hipparchus.analysis.differentiation.Gradient;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.orekit.files.ccsds.ndm.cdm.Cdm;
import org.orekit.orbits.FieldEquinoctialOrbit;
import org.orekit.orbits.PositionAngleType;
import org.orekit.ssa.collision.shorttermencounter.probability.twod.Alfano2005;
import org.orekit.ssa.collision.shorttermencounter.probability.twod.Laas2015;
import org.orekit.ssa.collision.shorttermencounter.probability.twod.ShortTermEncounter2DPOCMethod;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.FieldAbsoluteDate;

/** JMH benchmarks of one call each, beside Orekit's, taking the events in turn. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 6, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(2)
public class Kernels {
  /** The least relative speed of a fast encounter, in m/s. */
  private static final double FAST = 1000;

  private final Laas2015 laas = new Laas2015();
  private final Alfano2005 alfano = new Alfano2005();
  private final ConjunctionAssessor curved = ConjunctionAssessor.withDefaults();
  private final ConjunctionAssessor plane = curved.withModel(Model.PLANE);
  private Event[] all;
  private Event[] fast;
  private Event[] ordinary;
  private Assessment[] assessed;
  private int turn;

  private record Event(
      Cdm cdm, double radius, double speed, EncounterPlane plane, Inference inference) {
    static Event of(Path file) {
      Conjunction read = MessageReader.withDefaults().read(file).get(0).getConjunction();
      var plane = (EncounterPlane) Model.PLANE.getLikelihood(read);
      return new Event(
          OrekitCdms.read(file),
          read.getHardBodyRadius(),
          read.getRelativeSpeed(),
          plane,
          Inference.of(plane));
    }

    Object scalar(ShortTermEncounter2DPOCMethod method) {
      return method.compute(
          plane.getMinorMiss(),
          plane.getMajorMiss(),
          plane.getMinorSigma(),
          plane.getMajorSigma(),
          radius);
    }
  }

  static void run() throws RunnerException {
    var options =
        new OptionsBuilder()
            .include(Kernels.class.getName())
            .addProfiler("gc")
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    Map<String, Double> times = new HashMap<>();
    for (RunResult result : new Runner(options.build()).run()) {
      var time = result.getPrimaryResult();
      double bytes = result.getSecondaryResults().get("gc.alloc.rate.norm").getScore();
      times.put(time.getLabel(), time.getScore());
      System.out.printf(
          Locale.ROOT,
          "%-20s %8.3f +- %.3f us, %.0f bytes%n",
          time.getLabel(),
          time.getScore(),
          time.getScoreError(),
          bytes);
    }
    String[][] pairs = {
      {"roots", "laasScalar"},
      {"exactP", "alfanoScalar"},
      {"planeVerdict", "laasCdm"},
      {"curvedVerdictFast", "laasCdmFast"},
      {"curvedVerdictOrdinary", "laasCdmOrdinary"},
      {"curvedVerdictAll", "laasCdm"}
    };
    for (String[] pair : pairs) {
      Benchmarks.ratio(pair[0] + " / " + pair[1], times.get(pair[0]), times.get(pair[1]), "us");
    }
  }

  @Setup
  public void read() throws IOException {
    all = Benchmarks.messages().stream().map(Event::of).toArray(Event[]::new);
    fast = Arrays.stream(all).filter(event -> event.speed >= FAST).toArray(Event[]::new);
    ordinary = Arrays.stream(fast).filter(this::isOrdinary).toArray(Event[]::new);
    assessed = Arrays.stream(fast).map(this::assess).toArray(Assessment[]::new);
  }

  private Assessment assess(Event event) {
    return curved.assess(Conjunction.of(event.cdm, event.radius));
  }

  /** A short encounter that the classical plane gets right. */
  private boolean isOrdinary(Event event) {
    return assess(event).getWarnings().stream()
        .noneMatch(warning -> warning.getCode() == Warning.Code.MODELS_DISAGREE);
  }

  private <T> T next(T[] events) {
    turn = turn + 1 < events.length ? turn + 1 : 0;
    return events[turn];
  }

  @Benchmark
  public double roots() {
    Event event = next(all);
    return event.inference.getPivot(Method.ROOT, event.radius)
        + event.inference.getPivot(Method.MODIFIED_ROOT, event.radius);
  }

  @Benchmark
  public Object laasScalar() {
    return next(all).scalar(laas);
  }

  @Benchmark
  public double exactP() {
    Event event = next(all);
    return event.inference.getPValue(Method.EXACT, event.radius);
  }

  @Benchmark
  public Object alfanoScalar() {
    return next(all).scalar(alfano);
  }

  @Benchmark
  public Object planeVerdict() {
    Event event = next(all);
    return plane.assess(Conjunction.of(event.cdm, event.radius));
  }

  @Benchmark
  public Object laasCdm() {
    Event event = next(all);
    return laas.compute(event.cdm, event.radius);
  }

  @Benchmark
  public Object curvedVerdictFast() {
    return assess(next(fast));
  }

  @Benchmark
  public Object curvedVerdictOrdinary() {
    return assess(next(ordinary));
  }

  @Benchmark
  public Object laasCdmOrdinary() {
    Event event = next(ordinary);
    return laas.compute(event.cdm, event.radius);
  }

  /** From two days before TCA to twelve hours before. */
  @Benchmark
  public Object forecast() {
    Assessment today = next(assessed);
    AbsoluteDate tca = today.getConjunction().getDate();
    return today.getForecast(tca.shiftedBy(-172_800), tca.shiftedBy(-43_200));
  }

  @Benchmark
  public Object laasCdmFast() {
    Event event = next(fast);
    return laas.compute(event.cdm, event.radius);
  }

  @Benchmark
  public Object simulationFast() {
    Event event = next(fast);
    return curved.withSimulation(1).assess(Conjunction.of(event.cdm, event.radius));
  }

  /** A pair that meets again and again, so that its Pc has to be sampled. */
  @Benchmark
  public Object sampledWindow() {
    var sigmas = new Encounters.Sigmas(5, 100, 5);
    return curved.assess(
        Conjunction.of(
            sigmas.on(Encounters.LOW), sigmas.on(Orbits.crossing(Encounters.LOW, 2e-4, 20)), 10));
  }

  /** One object's position and its derivatives, by Orekit: the reason for KeplerOrbit. */
  @Benchmark
  public Object orekitDerivatives() {
    Gradient[] e = new Gradient[6];
    Arrays.setAll(e, i -> Gradient.variable(6, i, i == 0 ? 7e6 : 0.001 * i));
    var date = new FieldAbsoluteDate<>(e[0].getField(), Encounters.DATE);
    return new FieldEquinoctialOrbit<>(
            e[0],
            e[1],
            e[2],
            e[3],
            e[4],
            e[5],
            PositionAngleType.MEAN,
            Orbits.EME2000,
            date,
            e[0].newInstance(Orbits.MU))
        .shiftedBy(1)
        .getPVCoordinates();
  }

  /** Slow pairs too. */
  @Benchmark
  public Object curvedVerdictAll() {
    return assess(next(all));
  }
}
