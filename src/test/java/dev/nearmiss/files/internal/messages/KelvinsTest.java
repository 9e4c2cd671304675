package dev.nearmiss.files.internal.messages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.ConjunctionMessage;
import dev.nearmiss.files.MessageReader;
import dev.nearmiss.files.RawMessage;
import dev.nearmiss.testing.Shared;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class KelvinsTest {
  private static final String HEADER =
      "event_id,time_to_tca,risk,miss_distance,relative_position_r,relative_position_t,relative_position_n,relative_velocity_r,"
          + "relative_velocity_t,relative_velocity_n,t_j2k_sma,t_span,c_span,t_sigma_r,t_sigma_t,t_sigma_n,t_ct_r,t_cn_r,t_cn_t,"
          + "c_sigma_r,c_sigma_t,c_sigma_n,c_ct_r,c_cn_r,c_cn_t,c_object_type,c_weighted_rms,AP\n";
  private static final String ROW =
      "7,2.5,-4.5,50,-30,0,40,0,-15000,0,7078,5,3,10,100,20,0.5,0,0,20,900,30,0,0,0,PAYLOAD,1.7,5\n";

  private static List<RawMessage> split(String text) {
    return MessageReader.withDefaults()
        .split(new ByteArrayInputStream(text.getBytes(UTF_8)), "in")
        .toList();
  }

  @Test
  void readsARowAsAMessageWithNoDatesOrIdentities() {
    String table = HEADER + ROW;
    for (String saved :
        List.of(
            table,
            table.replace(',', ';').replace('.', ','),
            "Kelvins\n\n" + table.replace('_', ' ').toUpperCase(Locale.ROOT))) {
      ConjunctionMessage message = split(saved).get(0).parse();
      Conjunction pass = message.getConjunction();
      assertTrue(message.isAnonymous() && pass.getPrimary().getId().isEmpty());
      assertEquals(Optional.of("7"), message.getEventId());
      assertEquals(
          2.5 * 86400, pass.getDate().durationFrom(message.getCreationDate().orElseThrow()));
      assertEquals(Math.pow(10, -4.5), message.getStatedPc().orElseThrow());
      assertEquals(4, pass.getHardBodyRadius());
      assertArrayEquals(
          new double[] {-30, 0, 40}, pass.getRelativeStateInRic().getPosition().toArray(), 1e-6);
      assertEquals(
          0.5 * 10 * 100, pass.getPrimary().getCovariance().getMatrix().getEntry(0, 1), 1e-9);
      assertEquals(Warning.Code.ORBIT_QUALITY, pass.getSecondary().getWarnings().get(0).getCode());
    }
  }

  /** R writes NA where others leave the cell empty. */
  @Test
  void aMissingValueMayBeWrittenAsNa() {
    String velocities =
        ",t_sigma_rdot,t_sigma_tdot,t_sigma_ndot,t_crdot_r,t_crdot_t,t_crdot_n,t_ctdot_r,t_ctdot_t,"
            + "t_ctdot_n,t_ctdot_rdot,t_cndot_r,t_cndot_t,t_cndot_n,t_cndot_rdot,t_cndot_tdot";
    for (String missing : List.of(",", ",NA")) {
      String table = HEADER.strip() + velocities + "\n" + ROW.strip() + missing.repeat(15) + "\n";
      Conjunction pass = split(table).get(0).parse().getConjunction();
      assertEquals(50, pass.getMissDistance(), 1e-6);
      assertEquals(0, pass.getPrimary().getCovariance().getMatrix().getEntry(3, 3));
    }
  }

  @Test
  void aCutOrShiftedRowIsRefusedByLineAndTheOthersGoOn() {
    for (int at = 4; at < ROW.lastIndexOf(','); at++) {
      String head = ROW.substring(0, at);
      for (String bad : List.of(head + "\n", head + "," + ROW.substring(at))) {
        List<RawMessage> rows = split(HEADER + ROW + bad + ROW);
        assertTrue(
            assertThrows(NearmissException.class, rows.get(1)::parse)
                .getMessage()
                .startsWith("in, line 3: "));
        assertEquals(50, rows.get(2).parse().getConjunction().getMissDistance(), 1e-6);
      }
    }
  }

  @Test
  void thePlanesPcIsEsasRiskOnRealRows() {
    var assessor = ConjunctionAssessor.withDefaults();
    List<ConjunctionMessage> rows =
        MessageReader.withDefaults().read(Shared.path("files/kelvins/excerpt.csv"));
    double[] decades =
        rows.stream()
            .mapToDouble(
                row ->
                    assessor
                            .assess(row.getConjunction())
                            .getPlaneResult()
                            .getProbabilityOfCollision()
                            .getValue()
                        / row.getStatedPc().orElseThrow())
            .map(ratio -> Math.abs(Math.log10(ratio)))
            .sorted()
            .toArray();
    assertEquals(290, rows.size());
    assertEquals(54, rows.stream().map(ConjunctionMessage::getEventId).distinct().count());
    assertTrue(
        decades[145] < 0.003 && decades[246] < 0.05,
        decades[145] + " " + decades[246] + " " + decades[261]);
  }
}
