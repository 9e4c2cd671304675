package dev.nearmiss.files;

import static dev.nearmiss.testing.Orbits.window;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.propagation.ConjunctionFinder;
import dev.nearmiss.propagation.Screening;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.testing.Mutations;
import dev.nearmiss.testing.Orbits;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A damaged file, read and then screened, gives finite results or the library's own refusal. */
class TrajectoryMutationTest {
  private static final int MUTANTS = 600;

  private static final Trajectory OTHER =
      Trajectory.of(
          Orbits.keplerian(Orbits.crossing(Orbits.LOW.shiftedBy(100), 90, 50)),
          Orbits.EME2000,
          Orbits.SIGMAS,
          window(0, 300));

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void everyMutantGivesAResultOrARefusal(int form) {
    String text =
        List.of(TrajectorySamples.KVN, TrajectorySamples.XML, TrajectorySamples.TLES).get(form);
    var random = new Random(form);
    int refused = 0;
    for (int i = 0; i < MUTANTS; i++) {
      String once = Mutations.mutate(text, random);
      String mutant = i % 3 == 0 && !once.isEmpty() ? Mutations.mutate(once, random) : once;
      refused += assertDoesNotThrow(() -> isRefused(mutant), mutant) ? 1 : 0;
    }
    assertTrue(refused > MUTANTS / 4 && refused < MUTANTS, refused + " mutants were refused");
  }

  private static boolean isRefused(String mutant) {
    var result = TrajectorySamples.read(TrajectorySamples.READER, mutant.getBytes(ISO_8859_1));
    assertTrue(result.trajectories().size() + result.refusals().size() > 0);
    for (Screening screening :
        ConjunctionFinder.withDefaults().find(OTHER, result.trajectories(), window(0, 300), 10)) {
      for (Conjunction conjunction : screening.getConjunctions()) {
        double trace = conjunction.getCombinedCovariance().getTrace();
        assertTrue(Double.isFinite(conjunction.getMissDistance() + trace));
      }
    }
    return !result.refusals().isEmpty();
  }
}
