package dev.nearmiss.propagation.internal.covariances;

import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.propagation.internal.arcs.Uncertainty;
import dev.nearmiss.propagation.internal.interpolation.TabulatedCourse;
import java.util.List;
import org.hipparchus.linear.RealMatrix;
import org.orekit.propagation.StateCovariance;
import org.orekit.time.AbsoluteDate;

/**
 * Covariances between tabulated ones. Both neighbours are carried to the date and blended, which
 * unlike Hermite interpolation keeps the result positive definite. The first and last are carried
 * outwards in the same way, for one orbit at most.
 */
public final class TabulatedCovariance implements Uncertainty {
  private final List<ObjectState> table;
  private final List<TabulatedTransition> transitions;

  /** Takes one or more states in order of date. */
  public TabulatedCovariance(TabulatedCourse course, List<ObjectState> table) {
    this.table = table;
    this.transitions =
        table.stream().map(entry -> new TabulatedTransition(course, entry.getDate())).toList();
  }

  public AbsoluteDate start() {
    return table.get(0).getDate().shiftedBy(-margin(table.get(0)));
  }

  public AbsoluteDate end() {
    ObjectState last = table.get(table.size() - 1);
    return last.getDate().shiftedBy(margin(last));
  }

  private static double margin(ObjectState entry) {
    double period = entry.getOrbit().getKeplerianPeriod();
    return Uncertainty.isPositionOnly(entry.getCovariance()) || Double.isInfinite(period)
        ? 0
        : period;
  }

  @Override
  public StateCovariance at(AbsoluteDate date) {
    ObjectState first = table.get(0);
    ObjectState last = table.get(table.size() - 1);
    if (!date.isBetween(first, last)) {
      return LocalAxes.covariance(carry(date.isAfter(first) ? table.size() - 1 : 0, date), date);
    }
    int step = TabulatedCourse.stepAt(table, date);
    ObjectState before = table.get(step);
    ObjectState after = table.get(step + 1);
    double weight = date.durationFrom(before) / after.durationFrom(before);
    RealMatrix blend = carry(step, date);
    if (weight > 0) {
      blend = blend.scalarMultiply(1 - weight).add(carry(step + 1, date).scalarMultiply(weight));
    }
    if (Uncertainty.isPositionOnly(before.getCovariance())
        || Uncertainty.isPositionOnly(after.getCovariance())) {
      RealMatrix position = blend.getSubMatrix(0, 2, 0, 2);
      blend = blend.createMatrix(6, 6);
      blend.setSubMatrix(position.getData(), 0, 0);
    }
    return LocalAxes.covariance(blend, date);
  }

  /** A position's covariance alone is held: carrying it would take the velocity to be exact. */
  private RealMatrix carry(int index, AbsoluteDate date) {
    ObjectState entry = table.get(index);
    StateCovariance stated = entry.getCovariance();
    return date.isEqualTo(entry) || Uncertainty.isPositionOnly(stated)
        ? stated.getMatrix()
        : LocalAxes.carry(transitions.get(index).to(date), stated.getMatrix());
  }

  @Override
  public double ceiling(AbsoluteDate from, AbsoluteDate to) {
    double ceiling = Uncertainty.super.ceiling(from, to);
    for (int i = TabulatedCourse.stepAt(table, from);
        i < table.size() && table.get(i).getDate().isBefore(to);
        i++) {
      if (table.get(i).getDate().isAfter(from)) {
        StateCovariance entry = table.get(i).getCovariance();
        ceiling = Math.max(ceiling, Uncertainty.ceilingNear(entry, to.durationFrom(from) / 2));
      }
    }
    return ceiling;
  }
}
