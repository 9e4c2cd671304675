package dev.nearmiss.propagation.internal.search;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.propagation.internal.arcs.Itinerary;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the search found for one secondary. */
public record Findings(
    List<Conjunction> conjunctions, @Nullable NearmissException failure, boolean primaryItself) {
  public Findings {
    conjunctions = List.copyOf(conjunctions);
  }

  public static Findings ofPrimary(Itinerary secondary) {
    String message = secondary.identity().describe("the secondary") + " is the primary itself";
    return new Findings(List.of(), new NearmissException(message), true);
  }
}
