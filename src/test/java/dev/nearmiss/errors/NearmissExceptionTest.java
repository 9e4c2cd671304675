package dev.nearmiss.errors;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class NearmissExceptionTest {
  private static final Remedy REMEDY = Remedy.of("call withX", "give --x");
  private static final NearmissException REFUSAL =
      new NearmissException("no {0} is stated").withRemedy(REMEDY);

  @Test
  void aRemedySurvivesWrapping() {
    var wrapped = new NearmissException("a.cdm: " + REFUSAL.getMessage(), REFUSAL);
    assertEquals("a.cdm: no {0} is stated; call withX", wrapped.getMessage());
    assertEquals("a.cdm: no {0} is stated", wrapped.getReason());
    assertSame(REMEDY, wrapped.getRemedy().orElseThrow());
  }

  @Test
  void aMessageThatDoesNotQuoteItsCauseHasNoRemedy() {
    var wrapped = new NearmissException("nothing could be read", REFUSAL);
    assertEquals("nothing could be read", wrapped.getReason());
    assertTrue(wrapped.getRemedy().isEmpty());
  }

  @Test
  void aNewRemedyReplacesTheOld() {
    assertEquals("no {0} is stated; b", REFUSAL.withRemedy(Remedy.of("b", "c")).getMessage());
  }
}
