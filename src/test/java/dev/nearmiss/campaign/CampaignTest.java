package dev.nearmiss.campaign;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.testing.Orbits;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The first cases of the campaign, against its own truth. */
class CampaignTest {
  private static void assertAll(Trial.Outcome expected, List<Trial.Result> results) {
    assertEquals(
        List.of(),
        results.stream()
            .filter(one -> one.outcome() != expected || one.excess() > Campaign.TRUTH_ERROR)
            .toList());
    assertEquals(
        Trial.Kind.values().length, results.stream().map(Trial.Result::kind).distinct().count());
  }

  /** At the level 1e-4, one in 25 sets of this size would have a case that is rightly cleared. */
  @Test
  void noGrazingCollisionIsClearedOrLost() {
    assertAll(Trial.Outcome.FLAGGED, Campaign.run(false, 0, 400));
  }

  /** In these geostationary tables, every Earth-fixed velocity is rounded to zero. */
  @Test
  void velocitiesThatRoundToZeroAreNotRefused() {
    for (long number : new long[] {7226, 17331}) {
      Trial.Result result = new Trial(number, false).run();
      assertEquals(Trial.Outcome.FLAGGED, result.outcome(), result.detail());
    }
  }

  @Test
  void everyCleanPassIsClear() {
    assertAll(Trial.Outcome.CLEARED, Campaign.run(true, 0, 150));
  }

  /** Against python-sgp4, which differs from Orekit by kilometres on some of these. */
  @Test
  void anElementSetAllowsForOtherPrograms() {
    int differing = 0;
    for (String[] row : Trial.elementSets()) {
      ObjectState state =
          Sources.read(row[0] + "\n" + row[1] + "\n", new Vec(1, 1, 1))
              .getState(Orbits.at(Double.parseDouble(row[2])));
      double apart =
          state.getOrbit().getPosition().distance(Sources.vector(Trial.stateOf(row).r()));
      double allowance = state.getAllowance().getMetres();
      assertTrue(apart < allowance + 0.01, () -> row[1] + ": " + apart + " m, beyond " + allowance);
      assertTrue(state.getOrbit().getA() > 1e7 || allowance == 0, row[1]);
      differing += apart > 100 ? 1 : 0;
    }
    assertTrue(differing > 0, "only " + differing + " differ");
  }
}
