package dev.nearmiss;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.internal.Identity;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The rules for whether two sets of labels mean one object. */
class IdentityTest {
  private static final Identity VANGUARD =
      Identity.of("00005", "Vanguard 1").withDesignator("1958-002B");

  @Test
  void leadingZerosAndLetterCaseDoNotMatter() {
    assertEquals("5", VANGUARD.key());
    for (String label : List.of("5", "005", "1958-002b", "VANGUARD 1")) {
      assertTrue(VANGUARD.hasLabel(label), label);
    }
    assertFalse(VANGUARD.hasLabel("50"));
    assertTrue(Identity.of("1958-002b", null).sharesIdentifier(VANGUARD));
  }

  @Test
  void aPlaceholderIdentifiesNothing() {
    Identity unknown = Identity.of("UNKNOWN", "OBJECT A");
    assertNull(unknown.key());
    assertFalse(unknown.sharesIdentifier(unknown));
  }

  @Test
  void onlyALabelOfTheSameKindContradicts() {
    assertEquals(Optional.of("5"), Identity.of("6", null).contradictedBy(VANGUARD));
    assertEquals(Optional.of("1958-002B"), Identity.of("1958-002A", null).contradictedBy(VANGUARD));
    assertEquals(Optional.empty(), Identity.of("MYSAT", null).contradictedBy(VANGUARD));
  }

  @Test
  void aCataloguesTagIsNoPartOfAName() {
    assertFalse(VANGUARD.withName("VANGUARD 1 [PM]").isNamedOtherwise(VANGUARD));
    assertTrue(VANGUARD.withName("VANGUARD 1 [B]").isNamedOtherwise(VANGUARD));
  }
}
