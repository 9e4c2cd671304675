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

  Screening(
      Trajectory secondary, List<Conjunction> conjunctions, @Nullable NearmissException failure) {
    this.secondary = secondary;
    this.conjunctions = List.copyOf(conjunctions);
    this.failure = failure;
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
}
