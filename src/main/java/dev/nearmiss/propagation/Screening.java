package dev.nearmiss.propagation;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.propagation.internal.search.Findings;
import java.util.List;
import java.util.Optional;

/**
 * What a search found for one secondary among many. No conjunctions means no close approach only if
 * there is no failure too.
 */
public final class Screening {
  private final Trajectory secondary;
  private final Findings findings;

  Screening(Trajectory secondary, Findings findings) {
    this.secondary = secondary;
    this.findings = findings;
  }

  /** {@return the secondary that was screened} */
  public Trajectory getSecondary() {
    return secondary;
  }

  /** {@return the close approaches in order of date, in as much of the window as was screened} */
  public List<Conjunction> getConjunctions() {
    return findings.conjunctions();
  }

  /** {@return why some or all of the window was not screened, if that is so} */
  public Optional<NearmissException> getFailure() {
    return Optional.ofNullable(findings.failure());
  }

  /**
   * {@return whether the failure is only that the secondary is the primary's own entry in a
   * catalogue: it has the primary's identifier and moves with it, exactly so unless one of the two
   * is a TLE and the identifier is no placeholder}
   */
  public boolean isPrimaryItself() {
    return findings.primaryItself();
  }
}
