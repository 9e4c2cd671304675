package dev.nearmiss.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.nearmiss.errors.NearmissException;
import org.junit.jupiter.api.Test;

class RemedyTest {
  private static final Remedy REMEDY = new Remedy("call withX", "give --x");
  private static final NearmissException REFUSAL = REMEDY.refusal("no {0} is stated");

  @Test
  void aRemedySurvivesWrapping() {
    var wrapped = new NearmissException("a.cdm: " + REFUSAL.getMessage(), REFUSAL);
    assertEquals("a.cdm: no {0} is stated; call withX", wrapped.getMessage());
    assertEquals("a.cdm: no {0} is stated", Remedy.reason(wrapped));
    assertSame(REMEDY, Remedy.of(wrapped));
  }

  @Test
  void aMessageThatDoesNotQuoteItsCauseHasNoRemedy() {
    var wrapped = new NearmissException("nothing could be read", REFUSAL);
    assertEquals("nothing could be read", Remedy.reason(wrapped));
    assertNull(Remedy.of(wrapped));
  }

  @Test
  void aNewRemedyReplacesTheOld() {
    assertEquals("no {0} is stated; b", new Remedy("b", "c").addTo(REFUSAL).getMessage());
  }
}
