package dev.nearmiss;

import static dev.nearmiss.testing.Close.assertRelative;
import static dev.nearmiss.testing.Encounters.DATE;
import static dev.nearmiss.testing.Encounters.LOW;
import static dev.nearmiss.testing.Encounters.ahead;
import static dev.nearmiss.testing.Orbits.crossing;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Model;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.files.MessageReader;
import dev.nearmiss.inference.EncounterPlane;
import dev.nearmiss.inference.Inference;
import dev.nearmiss.inference.Method;
import dev.nearmiss.testing.Encounters.Sigmas;
import dev.nearmiss.testing.Row;
import dev.nearmiss.testing.Shared;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForecastTest {
  private static final ConjunctionAssessor DEFAULTS = ConjunctionAssessor.withDefaults();
  private static final Sigmas OURS = new Sigmas(8, 300, 6);
  private static final Sigmas DEBRIS = new Sigmas(30, 4000, 20);

  private static Conjunction pass(double up, double along) {
    return Conjunction.of(OURS.on(LOW), DEBRIS.on(ahead(crossing(LOW, 100, up), along)), 15);
  }

  private static Optional<Forecast> forecast(Assessment today, double lead, double commit) {
    var tca = today.getConjunction().getDate();
    return today.getForecast(tca.shiftedBy(-lead), tca.shiftedBy(-commit));
  }

  /** Against manoeuvres.csv: an independent implementation, good to about 0.01. */
  @TestFactory
  Stream<DynamicTest> realEvents() {
    return Row.read(Shared.path("reference/manoeuvres.csv")).stream()
        .filter(row -> row.has("highRisk"))
        .map(row -> DynamicTest.dynamicTest(row.text("file"), () -> check(row)));
  }

  private static void check(Row row) {
    Conjunction event =
        MessageReader.withDefaults()
            .read(Shared.path("messages/nasa").resolve(row.text("file")))
            .get(0)
            .getConjunction()
            .withHardBodyRadius(row.get("radius"));
    Assessment today = DEFAULTS.withSharedDrag(SharedDrag.OFF).assess(event);
    Forecast found = forecast(today, row.get("lead"), 43_200).orElseThrow();
    assertEquals(row.get("highRisk"), found.getHighRisk(), 0.03, "HIGH_RISK");
    assertEquals(row.get("clear"), found.getClear(), 0.03, "CLEAR");
  }

  /** The later messages are drawn one by one, and each is tested in its own plane. */
  @ParameterizedTest
  @CsvSource({"CURVED, 20, 2000, 0", "CURVED, 90, -500, 0.6", "PLANE, 40, 1000, 0"})
  void theMeanOfTheLaterPcIsTodays(Model model, double up, double along, double correlation) {
    Conjunction pair = pass(up, along);
    if (correlation > 0) {
      var first = pair.getPrimary().getCovariance().getMatrix().getColumnVector(1);
      var second = pair.getSecondary().getCovariance().getMatrix().getColumnVector(1);
      double scale = correlation / Math.sqrt(first.getEntry(1) * second.getEntry(1));
      pair = pair.withCrossCovariance(first.outerProduct(second).scalarMultiply(scale));
    }
    var settings = new Settings();
    settings.model = model;
    Outcome today = Readings.of(pair, settings).deciding();
    LaterEstimate later = LaterEstimate.today(today).orElseThrow().after(0.4, 0.2);
    var covariance = MatrixUtils.createRealMatrix(later.covariance());
    var random = new Random(3);
    double distance = 15 + today.check().allowance().getMetres();
    int draws = 20_000;
    double meanPc = 0;
    double highRisk = 0;
    double clear = 0;
    for (int i = 0; i < draws; i++) {
      Vector2D miss = new Vector2D(later.miss());
      for (double[] shift : later.shifts()) {
        miss = miss.add(random.nextGaussian(), new Vector2D(shift));
      }
      EncounterPlane plane = EncounterPlane.of(miss, covariance);
      double pc = plane.getProbabilityOfCollision(15).getValue();
      meanPc += pc / draws;
      highRisk += pc >= 1e-4 ? 1.0 / draws : 0;
      clear += Inference.of(plane).getPValue(Method.EXACT, distance) <= 1e-4 ? 1.0 / draws : 0;
    }
    assertRelative(today.deciding().getProbabilityOfCollision().getValue(), meanPc, 0.04, "Pc");
    assertEquals(highRisk, later.chances(today.check()).highRisk(), 0.01);
    assertEquals(clear, later.chances(today.check()).clear(), 0.01);
  }

  @ParameterizedTest
  @CsvSource({"5, 1, 0", "110, 0, 0", "400, 0, 1"})
  void withNoTimeForTrackingTheVerdictStays(double up, double highRisk, double clear) {
    Forecast found = forecast(DEFAULTS.assess(pass(up, 0)), 43_201, 43_200).orElseThrow();
    assertEquals(highRisk, found.getHighRisk(), 1e-3);
    assertEquals(clear, found.getClear(), 1e-3);
  }

  @Test
  void thereIsNoneForASlowPairADoubtfulCovarianceOrAPastDeadline() {
    Conjunction usual = pass(40, 0);
    assertTrue(forecast(DEFAULTS.assess(usual), 200_000, 43_200).isPresent());
    assertTrue(forecast(DEFAULTS.assess(usual), 40_000, 43_200).isEmpty());
    assertTrue(DEFAULTS.assess(usual).getForecast(DATE.shiftedBy(-9), DATE.shiftedBy(9)).isEmpty());
    ObjectState own = usual.getPrimary();
    Stream.of(
            usual.withStates(own, DEBRIS.on(crossing(LOW, 0.01, 400))),
            usual.withStates(own, usual.getSecondary().withAssumedCovariance()),
            usual.withStates(own, new Sigmas(0, 0, 0).on(crossing(LOW, 100, 40))),
            pass(400, 0).withStatedPc(0.01))
        .forEach(each -> assertTrue(forecast(DEFAULTS.assess(each), 200_000, 43_200).isEmpty()));
  }
}
