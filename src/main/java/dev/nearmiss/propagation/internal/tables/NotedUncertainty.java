package dev.nearmiss.propagation.internal.tables;

import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.propagation.internal.arcs.Uncertainty;
import org.orekit.propagation.StateCovariance;
import org.orekit.time.AbsoluteDate;

/** A segment's covariance, whose states also get the marks that the file gives them. */
record NotedUncertainty(Uncertainty plain, Segment.Notes notes) implements Uncertainty {
  @Override
  public StateCovariance at(AbsoluteDate date) {
    return plain.at(date);
  }

  @Override
  public ObjectState qualify(ObjectState state) {
    ObjectState noted = plain.qualify(state);
    for (Warning warning : notes.warnings()) {
      noted = noted.withWarning(warning);
    }
    return notes.assumed() ? noted.withAssumedCovariance() : noted;
  }

  @Override
  public boolean isAssumed() {
    return plain.isAssumed();
  }

  @Override
  public double ceiling(AbsoluteDate from, AbsoluteDate to) {
    return plain.ceiling(from, to);
  }
}
