package dev.nearmiss.campaign;

import static dev.nearmiss.campaign.HeldOutStudy.Outcome.CLEARED;
import static dev.nearmiss.campaign.HeldOutStudy.Outcome.HELD;
import static dev.nearmiss.campaign.HeldOutStudy.Outcome.LOST;
import static dev.nearmiss.campaign.HeldOutStudy.Outcome.REFUSED;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.campaign.HeldOutStudy.Counts;
import dev.nearmiss.campaign.HeldOutStudy.Errors;
import dev.nearmiss.campaign.HeldOutStudy.Group;
import dev.nearmiss.campaign.HeldOutStudy.Primary;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** The first cases of the study on real objects. The manual gives the figures of all of them. */
class HeldOutStudyTest {
  @Test
  void measuredErrorsKeepTheirLevelOnUnseenObjectsAndDays() throws IOException {
    var study = new HeldOutStudy();
    Counts guessed = study.run(Group.DEBRIS, Errors.GUESSED, Primary.PRECISE, true, 1e-4, 200);
    assertTrue(guessed.share(CLEARED, LOST) > 0.1, guessed::toString);
    Counts debris = study.run(Group.DEBRIS, Errors.MEASURED, Primary.PRECISE, true, 0.01, 1000);
    assertTrue(debris.share(CLEARED, LOST, HELD, REFUSED) <= 0.01, debris::toString);
    Counts passes = study.run(Group.DEBRIS, Errors.MEASURED, Primary.ELEMENT_SET, false, 0.01, 200);
    assertTrue(passes.share(CLEARED) >= 0.7, passes::toString);
    Counts payloads =
        study.run(Group.LOW_PAYLOADS, Errors.HISTORY, Primary.PRECISE, true, 0.01, 300);
    assertTrue(payloads.share(CLEARED, LOST, HELD, REFUSED) <= 0.08, payloads::toString);
  }
}
