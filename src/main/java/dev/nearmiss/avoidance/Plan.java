package dev.nearmiss.avoidance;

import dev.nearmiss.Assessment;
import dev.nearmiss.avoidance.BurnSearch.Solution;
import dev.nearmiss.avoidance.Flight.Result;
import dev.nearmiss.events.Update;
import java.util.List;
import java.util.Optional;

/** The least burn for one target, confirmed by propagating it and assessing afresh. Immutable. */
public final class Plan {
  private final Target target;
  private final Solution solution;
  private final List<Update> before;

  Plan(Target target, Solution solution, List<Update> before) {
    this.target = target;
    this.solution = solution;
    this.before = before;
  }

  /** {@return what the plan is for} */
  public Target getTarget() {
    return target;
  }

  /** {@return whether every event meets the target; if not, this is the best that was found} */
  public boolean isReached() {
    return solution.reached();
  }

  /** {@return the burn; empty if none is needed or, where the target is not reached, none helps} */
  public Optional<Burn> getBurn() {
    return Optional.ofNullable(solution.burn()).map(Burn::new);
  }

  /** {@return the size of the burn, in m/s; 0 if there is none} */
  public double getSize() {
    return getBurn().map(Burn::getSize).orElse(0.0);
  }

  /**
   * {@return the assessments after the burn, with its execution error} From messages or
   * conjunctions there is one for each of {@link Avoidance#getBefore()}, in that order. From
   * trajectories they are those of a new screening, which may find more or fewer.
   */
  public List<Assessment> getAfter() {
    return solution.after().stream().map(Result::assessment).toList();
  }

  /**
   * Traces an approach back to what was known of it before the burn.
   *
   * @param after one of {@link #getAfter()}
   * @return that one of {@link Avoidance#getBefore()}; empty if the burn brings the approach about
   */
  public Optional<Update> getOrigin(Assessment after) {
    return solution.after().stream()
        .filter(result -> result.assessment().equals(after) && result.event() >= 0)
        .findFirst()
        .map(result -> before.get(result.event()));
  }

  /** {@return the target, the burn, and whether that falls short} */
  @Override
  public String toString() {
    return target
        + ": "
        + getBurn().map(Burn::toString).orElse("no burn")
        + (isReached() ? "" : ", which falls short");
  }
}
