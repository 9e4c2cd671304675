package dev.nearmiss.propagation.internal.propagators;

import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.propagation.internal.arcs.StateProvider;
import dev.nearmiss.propagation.internal.arcs.Uncertainty;
import java.util.function.Function;
import org.orekit.propagation.StateCovariance;
import org.orekit.time.AbsoluteDate;

/**
 * A caller's own covariance at each date.
 *
 * @param lock the source of the course, which the function may use too
 */
public record ProvidedCovariance(
    StateProvider provider, Function<AbsoluteDate, StateCovariance> function, Object lock)
    implements Uncertainty {
  @Override
  public StateCovariance at(AbsoluteDate date) {
    StateCovariance given;
    synchronized (lock) {
      given = function.apply(date);
    }
    if (given == null) {
      throw new NearmissException("its function gives no covariance");
    }
    return ObjectState.of(provider.orbitAt(date), given).getCovariance();
  }
}
