package dev.nearmiss.propagation;

import static dev.nearmiss.testing.Close.assertRelative;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.files.TrajectoryReader;
import dev.nearmiss.testing.Oems;
import dev.nearmiss.testing.Orbits;
import dev.nearmiss.testing.OrekitCdms;
import dev.nearmiss.testing.Row;
import dev.nearmiss.testing.Shared;
import java.io.ByteArrayInputStream;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.StateCovarianceMatrixProvider;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;

/**
 * NASA's real events are propagated back by Orekit alone, and screened forward. The expected miss
 * and plane Pc are those of messages.csv: an independent implementation, and NASA's own values.
 */
class RoundTripTest {
  /** Not a multiple of the step, so that the approach falls between two lines of an OEM. */
  private static final double BACK = 7223.4;

  @TestFactory
  Stream<DynamicTest> realEvents() {
    return Row.read(Shared.path("reference/messages.csv")).stream()
        .filter(row -> row.text("file").startsWith("nasa/"))
        .map(row -> DynamicTest.dynamicTest(row.text("file"), () -> roundTrip(row)));
  }

  private static void roundTrip(Row row) {
    var cdm = OrekitCdms.read(Shared.path("messages").resolve(row.text("file")));
    Conjunction message = Conjunction.of(cdm, row.get("radius"));
    AbsoluteDate start = message.getDate().shiftedBy(-BACK);
    var span = TimeInterval.of(start, start.shiftedBy(7800));
    Trajectory primary = backAndForward(message.getPrimary(), span);
    Trajectory secondary = backAndForward(message.getSecondary(), span);
    check(row, message, primary, secondary);
    String one = Oems.kvn(Oems.full(primary, span, 60));
    String other = Oems.kvn(Oems.full(secondary, span, 60));
    check(row, message, read(one), read(other));
    // For a slower pair a millisecond is less motion than the rounding leaves certain.
    if (message.getRelativeSpeed() > 50) {
      check(row, message, read(rounded(one)), read(rounded(other)));
    }
  }

  private static Trajectory backAndForward(ObjectState state, TimeInterval span) {
    var orbit = state.getOrbit();
    var propagator = Orbits.numerical(orbit);
    var provider =
        new StateCovarianceMatrixProvider(
            "covariance",
            "stm",
            propagator.setupMatricesComputation("stm", null, null),
            state.getCovariance().changeCovarianceFrame(orbit, orbit.getFrame()));
    propagator.addAdditionalDataProvider(provider);
    SpacecraftState early = propagator.propagate(span.getStartDate());
    var fresh = Orbits.cartesian(early.getPVCoordinates(), early.getFrame(), early.getDate());
    return Trajectory.of(Orbits.numerical(fresh), provider.getStateCovariance(early), span);
  }

  /** The same OEM with its states rounded, as is usual, to 1 mm and 1 µm/s. */
  private static String rounded(String text) {
    return text.lines()
        .map(line -> line.matches("\\d{4}-.*") ? rounded(line.split(" +")) : line)
        .collect(Collectors.joining("\n"));
  }

  private static Trajectory read(String text) {
    return TrajectoryReader.withDefaults()
        .read(new ByteArrayInputStream(text.getBytes(UTF_8)), "written", Assertions::fail)
        .get(0);
  }

  private static String rounded(String[] words) {
    for (int i = 1; i < words.length; i++) {
      words[i] = String.format(Locale.ROOT, i < 4 ? "%.6f" : "%.9f", Double.valueOf(words[i]));
    }
    return String.join(" ", words);
  }

  private static void check(Row row, Conjunction message, Trajectory one, Trajectory other) {
    // A slow pair's stay would take in its other approaches, and the message's orbits have no J2.
    TimeInterval window =
        message.isSlow()
            ? TimeInterval.of(message.getDate().shiftedBy(-500), message.getDate().shiftedBy(500))
            : one.getSpan();
    Conjunction found =
        ConjunctionFinder.withDefaults().find(one, other, window, row.get("radius")).stream()
            .min(Comparator.comparingDouble(c -> Math.abs(c.durationFrom(message))))
            .orElseThrow();
    Assessment expected =
        ConjunctionAssessor.withDefaults()
            .assess(found.getWindow().map(message::withWindow).orElse(message));
    Assessment actual = ConjunctionAssessor.withDefaults().assess(found);
    double planePc = actual.getPlaneResult().getProbabilityOfCollision().getValue();
    assertEquals(0, found.durationFrom(message), 1e-3, "TCA");
    assertEquals(row.get("miss"), found.getMissDistance(), 0.01, "miss");
    assertRelative(row.get("nasa_pc2d"), planePc, 0.02, "plane Pc");
    assertRelative(
        expected.getProbabilityOfCollision().getValue(),
        actual.getProbabilityOfCollision().getValue(),
        0.02,
        "curved Pc");
    assertEquals(expected.getVerdict(), actual.getVerdict());
  }
}
