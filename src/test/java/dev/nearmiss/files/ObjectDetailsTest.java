package dev.nearmiss.files;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.ObjectDetails;
import dev.nearmiss.encounter.ObjectState;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * What a message says about each object, and that it follows the object when the two are swapped.
 */
class ObjectDetailsTest {
  private static ConjunctionMessage read(Form form) {
    var sample =
        new Sample()
            .set(1, "MANEUVERABLE", "N/A")
            .set(1, "OPERATOR_ORGANIZATION", "NONE")
            .set(1, "EPHEMERIS_NAME", "NONE")
            .set(2, "OBJECT_TYPE", "ROCKET BODY")
            .set(2, "MANEUVERABLE", "YES")
            .set(2, "OPERATOR_ORGANIZATION", "Example Space")
            .set(2, "OPERATOR_CONTACT_POSITION", "Duty officer")
            .set(2, "OPERATOR_EMAIL", "ops@example.org")
            .set(2, "TIME_LASTOB_END", "2031-05-15T02:30:12.345")
            .set(2, "EPHEMERIS_NAME", "PLAN_7")
            .set(2, "HBR", "2.5", "m");
    var bytes = new ByteArrayInputStream(form.write(sample).getBytes(StandardCharsets.UTF_8));
    return MessageReader.withDefaults().split(bytes, "sample").toList().get(0).parse();
  }

  @ParameterizedTest
  @EnumSource(Form.class)
  void everyFormGivesTheDetails(Form form) {
    Conjunction conjunction = read(form).getConjunction();
    ObjectState other = conjunction.getSecondary();
    ObjectDetails details = other.getDetails();
    assertEquals(Optional.of(ObjectDetails.Type.ROCKET_BODY), details.getType());
    assertEquals(Optional.of(true), details.getManoeuvrable());
    assertEquals(Optional.of("Example Space"), details.getOperator());
    assertEquals(Optional.of("Duty officer, ops@example.org"), details.getContact());
    assertEquals(2.5, details.getRadius().orElseThrow());
    assertEquals(54 * 3600, other.getDataAge().orElseThrow(), 1e-9);
    ObjectDetails own = conjunction.getPrimary().getDetails();
    assertTrue(own.getType().isEmpty() && own.getManoeuvrable().isEmpty());
    assertTrue(own.getOperator().isEmpty() && own.getRadius().isEmpty());
    assertTrue(conjunction.getPrimary().getDataAge().isEmpty());
  }

  @Test
  void aSwappedMessageHasTheSameRiskAndTheOtherObjectFirst() {
    ConjunctionMessage message = read(Form.KVN);
    RealMatrix cross = MatrixUtils.createRealMatrix(6, 6);
    cross.setEntry(0, 1, 3000);
    message = message.withConjunction(message.getConjunction().withCrossCovariance(cross));
    ConjunctionMessage swapped = message.swapped();
    assertTrue(swapped.isSwapped());
    assertFalse(swapped.swapped().isSwapped());
    assertEquals(Optional.empty(), message.getEphemerisName());
    assertEquals(Optional.of("PLAN_7"), swapped.getEphemerisName());
    assertEquals(Optional.of("90002"), swapped.getConjunction().getPrimary().getId());
    assertEquals(message.getStatedPc(), swapped.getStatedPc());
    assertEquals(1e-3, swapped.getTcaResolution(), 1e-15);
    var assessor = ConjunctionAssessor.withDefaults();
    double pc = assessor.assess(message.getConjunction()).getProbabilityOfCollision().getValue();
    assertEquals(
        pc,
        assessor.assess(swapped.getConjunction()).getProbabilityOfCollision().getValue(),
        1e-6 * pc);
  }
}
