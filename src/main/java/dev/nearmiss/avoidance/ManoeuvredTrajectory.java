package dev.nearmiss.avoidance;

import static dev.nearmiss.internal.dynamics.Matrices.combine;
import static dev.nearmiss.internal.dynamics.Matrices.transpose;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.internal.dynamics.StateVectors;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.propagation.internal.arcs.Arc;
import dev.nearmiss.propagation.internal.arcs.Dates;
import dev.nearmiss.propagation.internal.arcs.SegmentedEphemeris;
import dev.nearmiss.propagation.internal.arcs.StateProvider;
import dev.nearmiss.propagation.internal.arcs.Trajectories;
import dev.nearmiss.propagation.internal.arcs.Uncertainty;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.orekit.frames.Frame;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.StateCovariance;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;

/** A trajectory with a burn: its own motion, forces and later burns, plus the difference. */
final class ManoeuvredTrajectory {
  private ManoeuvredTrajectory() {}

  /** The trajectory, with a new arc from the burn on. */
  static Trajectory of(Trajectory trajectory, Impulse burn) {
    SegmentedEphemeris path = Trajectories.ephemeris(trajectory);
    AbsoluteDate date = burn.date();
    Orbit orbit = path.arcAt(date).provider().orbitAt(date);
    Dynamics dynamics = Dynamics.of(orbit, path);
    var deviation = new Deviation(dynamics, dynamics.stateOf(orbit), burn);
    List<Arc> arcs = new ArrayList<>();
    for (Arc arc : path.arcs()) {
      if (arc.start().isBefore(date)) {
        arcs.add(arc.between(arc.start(), Dates.earlier(arc.end(), date)));
      }
      if (arc.end().isAfter(date)) {
        arcs.add(
            new Arc(
                Dates.later(arc.start(), date),
                arc.end(),
                new BurnedCourse(arc.provider(), deviation),
                new BurnedUncertainty(arc, deviation, burn.error()),
                arc.sourceFrame()));
      }
    }
    return Trajectories.of(path.withArcs(arcs));
  }

  private record BurnedCourse(StateProvider base, Deviation deviation) implements StateProvider {
    @Override
    public Frame frame() {
      return base.frame();
    }

    @Override
    public PVCoordinates at(AbsoluteDate date) {
      double[] state = StateVectors.of(base.at(date));
      double[] change =
          StateVectors.rotate(transpose(StateVectors.rtnAxes(state)), deviation.at(date));
      return StateVectors.toPv(combine(1, state, 1, change));
    }

    @Override
    public Allowance allowanceAt(AbsoluteDate date) {
      return base.allowanceAt(date);
    }

    @Override
    public Optional<Warning> warning() {
      return base.warning();
    }

    @Override
    public double allowanceCeiling(AbsoluteDate from, AbsoluteDate to) {
      return base.allowanceCeiling(from, to);
    }
  }

  private record BurnedUncertainty(Arc base, Deviation deviation, double error)
      implements Uncertainty {
    @Override
    public StateCovariance at(AbsoluteDate date) {
      Orbit orbit = base.provider().orbitAt(date);
      return new CovarianceMapping(orbit, base.uncertainty().at(date), deviation.at(date), error, 0)
          .covariance(date);
    }

    @Override
    public ObjectState qualify(ObjectState state) {
      return base.uncertainty().qualify(state);
    }

    @Override
    public boolean isAssumed() {
      return base.uncertainty().isAssumed();
    }
  }
}
