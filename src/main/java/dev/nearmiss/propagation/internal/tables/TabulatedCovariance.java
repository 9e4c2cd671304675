package dev.nearmiss.propagation.internal.tables;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.Warning;
import dev.nearmiss.internal.dynamics.Gravity;
import dev.nearmiss.propagation.internal.arcs.LocalAxes;
import dev.nearmiss.propagation.internal.arcs.Uncertainty;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.orekit.propagation.StateCovariance;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;
import org.orekit.utils.PVCoordinates;

/**
 * Interpolates the covariances of a table. Both neighbours are mapped to the date and blended,
 * which unlike Hermite interpolation keeps the result positive definite. After a burn only the
 * later one is used, since only it has the burn's execution error. The first and last are mapped
 * outwards, for one orbit at most.
 */
public final class TabulatedCovariance implements Uncertainty {

  /**
   * The angle by which unmodelled forces can rotate a mapped covariance, per radian of orbital
   * motion.
   */
  private static final double TILT = 2e-5;

  /** The radians of orbital motion over which covariances with no velocity may be blended. */
  private static final double LONGEST_BLEND = Math.PI / 2;

  /**
   * Between covariances fewer than this many radians of orbit apart, uncertain forces change the
   * blend by only centimetres.
   */
  private static final double SHORT_BLEND = 0.7;

  /** The seconds over which {@link Uncertainty#ceilingNear} holds. */
  private static final double NEAR = 300;

  private final TabulatedStateProvider provider;
  private final StatedCovariances stated;
  private final List<StatedCovariances.Entry> entries;
  private final double[] times;
  private final Map<Integer, MappedCovariance> mapped = new ConcurrentHashMap<>();
  private final Map<Integer, List<AbsoluteDate>> burns = new ConcurrentHashMap<>();

  /** The covariances that count at a date, with the weight of the later. */
  private record Blend(MappedCovariance before, MappedCovariance after, double weight) {}

  TabulatedCovariance(
      TabulatedStateProvider provider,
      StatedCovariances stated,
      List<StatedCovariances.Entry> entries) {
    this.provider = provider;
    this.stated = stated;
    this.entries = entries;
    this.times = new double[entries.size()];
    Arrays.setAll(times, i -> timeOf(entries.get(i).date()));
  }

  private double timeOf(AbsoluteDate date) {
    return date.durationFrom(entries.get(0).date());
  }

  private MappedCovariance entry(int index) {
    return mapped.computeIfAbsent(
        index, i -> new MappedCovariance(provider, stated.block(entries.get(i)), stated));
  }

  public AbsoluteDate start() {
    return entry(0).date().shiftedBy(-margin(entry(0)));
  }

  public AbsoluteDate end() {
    MappedCovariance last = entry(times.length - 1);
    return last.date().shiftedBy(margin(last));
  }

  private double margin(MappedCovariance entry) {
    double period = provider.orbitAt(entry.date()).getKeplerianPeriod();
    return entry.isPositionOnly() || Double.isInfinite(period) ? 0 : period;
  }

  private Blend blendAt(AbsoluteDate date) {
    double time = timeOf(date);
    int found = Arrays.binarySearch(times, time);
    int last = times.length - 1;
    if (found >= 0 || time < 0 || time > times[last]) {
      MappedCovariance only = entry(found >= 0 ? found : time < 0 ? 0 : last);
      return new Blend(only, only, 0);
    }
    int step = -found - 2;
    MappedCovariance before = entry(step);
    MappedCovariance after = entry(step + 1);
    List<AbsoluteDate> between =
        burns.computeIfAbsent(step, i -> provider.burns(before.date(), after.date()));
    if (!between.isEmpty()
        && date.isAfter(between.get(0))
        && !before.isPositionOnly()
        && !after.isPositionOnly()) {
      return new Blend(after, after, 0);
    }
    return new Blend(before, after, (time - times[step]) / (times[step + 1] - times[step]));
  }

  @Override
  public StateCovariance at(AbsoluteDate date) {
    Blend blend = blendAt(date);
    RealMatrix matrix = blend.before.at(date);
    if (blend.weight > 0) {
      matrix =
          matrix
              .scalarMultiply(1 - blend.weight)
              .add(blend.after.at(date).scalarMultiply(blend.weight));
    }
    if (blend.weight > 0 && !blend.before.isPositionOnly() && !blend.after.isPositionOnly()) {
      matrix = withUnexplainedGrowth(matrix, blend, date);
    }
    if (blend.before.isPositionOnly() != blend.after.isPositionOnly()) {
      matrix = LocalAxes.positionOnly(matrix);
    }
    return LocalAxes.covariance(matrix, date);
  }

  /**
   * Corrects the blend for an uncertain force such as drag. That force makes the later covariance
   * longer in-track than the earlier one mapped to the same date. When the later one is mapped
   * back, the extra error shrinks to zero half way and then changes sign. So with a weight w, the
   * blend lacks up to w (1 − w) times the extra variance. That much is added as an error of timing.
   */
  private RealMatrix withUnexplainedGrowth(RealMatrix matrix, Blend blend, AbsoluteDate date) {
    AbsoluteDate end = blend.after.date();
    PVCoordinates pv = provider.at(date);
    if (Gravity.rate(pv) * end.durationFrom(blend.before.date()) < SHORT_BLEND) {
      return matrix;
    }
    RealVector along = timing(provider.at(end)).getSubVector(0, 3);
    RealMatrix extra = blend.after.at(end).subtract(blend.before.at(end)).getSubMatrix(0, 2, 0, 2);
    double variance = Math.max(0, extra.operate(along).dotProduct(along));
    RealVector timing = timing(pv);
    return matrix.add(
        timing.outerProduct(timing).scalarMultiply(blend.weight * (1 - blend.weight) * variance));
  }

  /**
   * The change of a state, on its RTN axes, when the object is one metre further along its orbit.
   */
  private static RealVector timing(PVCoordinates pv) {
    Vector3D ahead = LocalAxes.of(pv).applyTo(pv.getVelocity().normalize());
    double turnOfVelocity =
        Constants.WGS84_EARTH_MU / pv.getPosition().getNormSq() / pv.getVelocity().getNorm();
    return new ArrayRealVector(
        new double[] {ahead.getX(), ahead.getY(), 0, -turnOfVelocity, 0, 0}, false);
  }

  @Override
  public ObjectState qualify(ObjectState state) {
    AbsoluteDate date = state.getDate();
    Blend blend = blendAt(date);
    RealMatrix position = state.getCovariance().getMatrix().getSubMatrix(0, 2, 0, 2);
    double rate = Gravity.rate(state.getOrbit().getPVCoordinates());
    double mappedFor =
        (1 - blend.weight) * Math.abs(date.durationFrom(blend.before.date()))
            + blend.weight * blend.after.date().durationFrom(date);
    double tilt = ELLIPSOID_SIGMAS * TILT * rate * mappedFor * Math.sqrt(position.getTrace());
    RealMatrix lost = (blend.weight < 0.5 ? blend.before : blend.after).roundingAt(date);
    ObjectState bounded =
        state.withAllowance(
            state
                .getAllowance()
                .plus(Allowance.of(Allowance.Cause.DYNAMICS, tilt))
                .plus(
                    Allowance.of(
                        Allowance.Cause.ROUNDING,
                        lost == null ? 0 : ELLIPSOID_SIGMAS * thinning(position, lost))));
    if (blend.before.hasDroppedVelocity() || blend.after.hasDroppedVelocity()) {
      bounded =
          bounded.withWarning(
              Warning.of(
                  Warning.Code.INVALID_VELOCITY_COVARIANCE,
                  "has an ephemeris whose covariance is impossible in its velocity part, perhaps because too few digits were written. Only the position part is used."));
    }
    boolean unknown =
        (blend.before.isPositionOnly() || blend.after.isPositionOnly())
            && rate * blend.after.date().durationFrom(blend.before.date()) > LONGEST_BLEND;
    return unknown
        ? bounded.withWarning(
            Warning.of(
                Warning.Code.UNBOUNDED_ERROR,
                "has covariances with no velocity part that are over a quarter of an orbit apart, so its error between them is not known."))
        : bounded;
  }

  /** How many metres rounding may have taken off a covariance's smallest standard deviation. */
  private static double thinning(RealMatrix position, RealMatrix lost) {
    var eigen = new EigenDecompositionSymmetric(position);
    double variance = Math.max(0, eigen.getEigenvalue(2));
    var thinnest = eigen.getEigenvector(2);
    double more = Math.max(0, lost.getSubMatrix(0, 2, 0, 2).operate(thinnest).dotProduct(thinnest));
    return Math.sqrt(variance + more) - Math.sqrt(variance);
  }

  @Override
  public double ceiling(AbsoluteDate from, AbsoluteDate to) {
    double start = timeOf(from);
    double end = timeOf(to);
    int first = TabulatedStateProvider.stepAt(times, start);
    int last = Math.min(TabulatedStateProvider.stepAt(times, end) + 1, times.length - 1);
    double longest = Math.max(times[first] - start, end - times[last]);
    for (int i = first; i < last; i++) {
      longest = Math.max(longest, times[i + 1] - times[i]);
    }
    // If the entries are close together, their sizes bound the covariance between them, and no
    // mapping is needed.
    boolean close = longest <= NEAR;
    double ceiling = close ? 0 : Uncertainty.super.ceiling(from, to);
    for (int i = first; i <= last; i++) {
      if (close || (times[i] > start && times[i] < end)) {
        StatedCovariances.Entry entry = entries.get(i);
        ceiling =
            Math.max(
                ceiling,
                Uncertainty.ceilingNear(
                    entry.position(), entry.velocity(), close ? longest : (end - start) / 2));
      }
    }
    return ceiling;
  }
}
