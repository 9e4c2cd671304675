package dev.nearmiss.files.internal.trajectories;

import static dev.nearmiss.testing.FormatCases.LENIENT;
import static dev.nearmiss.testing.FormatCases.STRICT;
import static dev.nearmiss.testing.FormatCases.TCA;
import static dev.nearmiss.testing.FormatCases.assertSameState;
import static dev.nearmiss.testing.FormatCases.read;
import static dev.nearmiss.testing.FormatCases.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.TrajectoryReader;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.testing.FormatCases;
import dev.nearmiss.testing.Mutations;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A file that is cut off or shifted is refused by line, or gives what the whole one gives. */
class FormatMutationTest {
  private static final int MUTANTS = 250;

  @ParameterizedTest
  @ValueSource(strings = {"itc.txt", "ocm.kvn", "stk.e", "omm.kvn", "omm.csv", "omm.json"})
  void aCutOrShiftedFileIsNeverMisread(String file) {
    String text = text(file);
    TrajectoryReader reader = file.startsWith("omm") ? LENIENT : STRICT;
    ObjectState whole = read(text).trajectories().get(0).getState(TCA);
    List<MatchResult> numbers =
        Pattern.compile("(?<![-+.:\\w])-?\\d*\\.\\d[-+.e\\d]*[ ,\n]")
            .matcher(text)
            .results()
            .toList();
    var random = new Random(file.hashCode());
    int refused = 0;
    for (int i = 0; i < MUTANTS; i++) {
      MatchResult number = numbers.get(random.nextInt(numbers.size()));
      String mutant =
          switch (i % 3) {
            case 0 -> text.substring(0, 1 + random.nextInt(text.length() - 1));
            case 1 -> text.substring(0, number.start()) + text.substring(number.end());
            default -> text.substring(0, number.end()) + text.substring(number.start());
          };
      FormatCases.Read read = read(reader, file, mutant.getBytes(UTF_8));
      assertTrue(read.trajectories().size() + read.refusals().size() > 0, mutant);
      for (String refusal : read.refusals()) {
        assertTrue(refusal.matches(file + ": (line \\d+: |the file holds no ).*"), refusal);
      }
      refused += read.refusals().isEmpty() ? 0 : 1;
      for (Trajectory trajectory : read.trajectories()) {
        ObjectState state;
        try {
          state = trajectory.getState(TCA);
        } catch (NearmissException gap) {
          // The span is still the header's, so screening names what is missing.
          assertEquals(TCA.shiftedBy(390), trajectory.getSpan().getEndDate(), mutant);
          continue;
        }
        assertDoesNotThrow(() -> assertSameState(whole, state, 0.05), mutant);
      }
    }
    assertTrue(refused > MUTANTS / 2, refused + " were refused");
  }

  @ParameterizedTest
  @ValueSource(strings = {"itc.txt", "ocm.kvn", "stk.e", "omm.kvn", "omm.csv", "omm.json"})
  void anyDamageGivesAFiniteStateOrTheLibrarysRefusal(String file) {
    var random = new Random(file.hashCode());
    for (int i = 0; i < MUTANTS; i++) {
      String mutant = Mutations.mutate(text(file), random);
      assertDoesNotThrow(
          () -> read(mutant).trajectories().forEach(FormatMutationTest::assertFinite), mutant);
    }
  }

  private static void assertFinite(Trajectory trajectory) {
    ObjectState state;
    try {
      state = trajectory.getState(TCA);
    } catch (NearmissException refusal) {
      return;
    }
    assertTrue(
        Double.isFinite(
            state.getOrbit().getPosition().getNorm()
                + state.getCovariance().getMatrix().getTrace()));
  }
}
