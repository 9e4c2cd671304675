package dev.nearmiss.propagation;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.errors.NearmissException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a search found for one secondary among many. No conjunctions means no close approach only if
 * there is no failure too.
 */
public final class Screening {
  private final Trajectory secondary;
  private final List<Conjunction> conjunctions;
  private final @Nullable NearmissException failure;
  private final boolean primaryItself;

  Screening(
      Trajectory secondary, List<Conjunction> conjunctions, @Nullable NearmissException failure) {
    this(secondary, conjunctions, failure, false);
  }

  private Screening(
      Trajectory secondary,
      List<Conjunction> conjunctions,
      @Nullable NearmissException failure,
      boolean primaryItself) {
    this.primaryItself = primaryItself;
    this.secondary = secondary;
    this.conjunctions = List.copyOf(conjunctions);
    this.failure = failure;
  }

  static Screening ofPrimary(Trajectory secondary) {
    String message = secondary.identity().describe("the secondary") + " is the primary itself";
    return new Screening(secondary, List.of(), new NearmissException(message), true);
  }

  /** {@return the secondary that was screened} */
  public Trajectory getSecondary() {
    return secondary;
  }

  /** {@return the close approaches in order of date, in as much of the window as was screened} */
  public List<Conjunction> getConjunctions() {
    return conjunctions;
  }

  /** {@return why some or all of the window was not screened, if that is so} */
  public Optional<NearmissException> getFailure() {
    return Optional.ofNullable(failure);
  }

  /**
   * {@return whether the failure is only that the secondary is the primary's own entry in a
   * catalogue: it has the primary's identifier and moves with it, exactly so unless one of the two
   * is a TLE and the identifier is no placeholder}
   */
  public boolean isPrimaryItself() {
    return primaryItself;
  }
}
