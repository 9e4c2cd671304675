package dev.nearmiss.avoidance;

import static dev.nearmiss.internal.dynamics.Matrices.combine;
import static dev.nearmiss.internal.dynamics.Matrices.transpose;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.internal.dynamics.StateVectors;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.propagation.internal.arcs.Arc;
import dev.nearmiss.propagation.internal.arcs.KnownBurn;
import dev.nearmiss.propagation.internal.arcs.SegmentedEphemeris;
import dev.nearmiss.propagation.internal.arcs.StateProvider;
import dev.nearmiss.propagation.internal.arcs.Trajectories;
import dev.nearmiss.propagation.internal.arcs.Uncertainty;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.orekit.frames.Frame;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.StateCovariance;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;

/**
 * A trajectory plus the difference that a manoeuvre makes. It keeps its own forces and later burns.
 * A new segment starts wherever a burn starts or ends.
 */
record ManoeuvredTrajectory(Trajectory trajectory, Deviation deviation) {
  static Trajectory of(Trajectory trajectory, BurnSequence manoeuvre) {
    return manoeuvre.isEmpty() ? trajectory : flown(trajectory, manoeuvre).trajectory;
  }

  static ManoeuvredTrajectory flown(Trajectory trajectory, BurnSequence manoeuvre) {
    SegmentedEphemeris old = Trajectories.ephemeris(trajectory);
    AbsoluteDate first = manoeuvre.start();
    Orbit orbit = old.arcAt(first).provider().orbitAt(first);
    Dynamics dynamics = Dynamics.of(orbit, old);
    var deviation = new Deviation(dynamics, dynamics.stateOf(orbit), manoeuvre);
    NavigableSet<AbsoluteDate> switches = new TreeSet<>();
    manoeuvre.burns().forEach(burn -> switches.addAll(List.of(burn.getStart(), burn.getEnd())));
    AbsoluteDate moved =
        old.burns().stream()
            .filter(burn -> burn.dependsOnState() && burn.end().isAfter(first))
            .map(KnownBurn::start)
            .findFirst()
            .orElse(AbsoluteDate.FUTURE_INFINITY);
    List<Arc> arcs = new ArrayList<>();
    for (Arc arc : old.arcs()) {
      List<AbsoluteDate> ends =
          new ArrayList<>(switches.subSet(arc.start(), false, arc.end(), false));
      ends.add(arc.end());
      AbsoluteDate from = arc.start();
      for (AbsoluteDate to : ends) {
        Arc part = arc.between(from, to);
        arcs.add(
            from.isBefore(first)
                ? part
                : new Arc(
                    from,
                    to,
                    new BurnedStates(part, deviation),
                    new BurnedCovariance(part, deviation, moved),
                    arc.sourceFrame()));
        from = to;
      }
    }
    List<KnownBurn> burns =
        manoeuvre.burns().stream()
            .map(
                b ->
                    new KnownBurn(
                        b.getStart(), b.getDuration(), b.getDeltaV(), KnownBurn.Kind.SCHEDULED))
            .toList();
    return new ManoeuvredTrajectory(
        Trajectories.of(old.withArcs(arcs).withBurns(burns)), deviation);
  }

  private record BurnedStates(Arc base, Deviation deviation) implements StateProvider {
    @Override
    public Frame frame() {
      return base.provider().frame();
    }

    @Override
    public PVCoordinates at(AbsoluteDate date) {
      double[] state = StateVectors.of(base.provider().at(date));
      double[] change = deviation.at(date, base.start(), base.end()).change();
      double[][] toInertial = transpose(StateVectors.rtnAxes(state));
      return StateVectors.toPv(combine(1, state, 1, StateVectors.rotate(toInertial, change)));
    }

    @Override
    public Allowance allowanceAt(AbsoluteDate date) {
      return base.provider().allowanceAt(date);
    }

    @Override
    public Optional<Warning> warning() {
      return base.provider().warning();
    }

    @Override
    public double allowanceCeiling(AbsoluteDate from, AbsoluteDate to) {
      return base.provider().allowanceCeiling(from, to);
    }
  }

  /** Takes the date of the first triggered burn that the manoeuvre would move. */
  private record BurnedCovariance(Arc base, Deviation deviation, AbsoluteDate moved)
      implements Uncertainty {
    @Override
    public StateCovariance at(AbsoluteDate date) {
      Deviation.Effect effect = deviation.at(date, base.start(), base.end());
      Orbit orbit = base.provider().orbitAt(date);
      return new CovarianceMapping(orbit, base.uncertainty().at(date), effect, 0).covariance(date);
    }

    @Override
    public ObjectState qualify(ObjectState state) {
      ObjectState own = base.uncertainty().qualify(state);
      return state.getDate().isBefore(moved) ? own : own.withWarning(Encounter.MOVED_BURN);
    }

    @Override
    public double grossErrorRate(AbsoluteDate date) {
      return base.uncertainty().grossErrorRate(date);
    }

    @Override
    public Uncertainty withSource(UnaryOperator<Uncertainty> change) {
      return new BurnedCovariance(
          base.with(base.uncertainty().withSource(change)), deviation, moved);
    }

    @Override
    public boolean isAssumed() {
      return base.uncertainty().isAssumed();
    }
  }
}
