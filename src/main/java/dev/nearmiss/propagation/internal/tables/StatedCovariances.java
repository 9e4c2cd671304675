package dev.nearmiss.propagation.internal.tables;

import dev.nearmiss.encounter.internal.states.RtnCovariance;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.text.Digits;
import dev.nearmiss.propagation.internal.arcs.Dates;
import dev.nearmiss.propagation.internal.arcs.LocalAxes;
import dev.nearmiss.propagation.internal.arcs.Uncertainty;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.RealMatrix;
import org.orekit.errors.OrekitException;
import org.orekit.frames.Frame;
import org.orekit.propagation.StateCovariance;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeScale;
import org.orekit.utils.PVCoordinates;

/**
 * The covariances of a table, checked and in order of date. A table may have thousands of which a
 * few are used, so only their dates and sizes are kept here.
 */
public final class StatedCovariances {
  /** How many covariances have their digits counted. */
  private static final int SAMPLES = 4;

  /**
   * Rounding is allowed for if the entries have 4 to 10 digits. Fewer digits are taken as
   * deliberately round values, and with more the rounding is negligible.
   */
  private static final int FEWEST_DIGITS = 4;

  private static final int MOST_DIGITS = 10;

  /** The fastest rotation of local axes, in radians a second. */
  private static final double FASTEST_ROTATION = 2e-3;

  private final List<StateCovariance> blocks;
  private final List<Entry> entries = new ArrayList<>();

  /** The relative and the absolute rounding error of an entry. Each is 0 if it does not apply. */
  private final double rounding;

  private final double fixedRounding;

  /**
   * A covariance's date and index, with the square roots of the traces of its position block and of
   * its inertial velocity block.
   */
  record Entry(AbsoluteDate date, int index, double position, double velocity) {}

  /**
   * Takes Cartesian covariances. Those with no position variance are skipped, because some programs
   * write zeros when they have none.
   */
  public StatedCovariances(List<StateCovariance> blocks, TimeScale utc) {
    this.blocks = blocks;
    var digits = new Digits();
    var velocities = new Digits();
    for (int i = 0; i < blocks.size(); i++) {
      StateCovariance block = blocks.get(i);
      RealMatrix matrix = checked(block, utc);
      double position = Math.sqrt(Uncertainty.trace(matrix, 0));
      if (position > 0) {
        boolean rotating =
            block.getLOF() == null
                ? !block.getFrame().isPseudoInertial()
                : !block.getLOF().isQuasiInertial();
        double velocity =
            Math.sqrt(Uncertainty.trace(matrix, 3)) + (rotating ? FASTEST_ROTATION * position : 0);
        entries.add(new Entry(block.getDate(), i, position, velocity));
        for (int j = 0; j < 9 && entries.size() <= SAMPLES; j++) {
          digits.see(matrix.getEntry(j / 3, j % 3));
          velocities.see(matrix.getEntry(3 + j / 3, 3 + j % 3));
        }
      }
    }
    int count = digits.significant();
    this.rounding = count < FEWEST_DIGITS || count > MOST_DIGITS ? 0 : 5 * Math.pow(10, -count);
    this.fixedRounding = fixedRounding(digits, velocities);
    entries.sort(Comparator.comparing(Entry::date));
    dropRepeats(utc);
  }

  private static RealMatrix checked(StateCovariance block, TimeScale utc) {
    try {
      check(block.getMatrix());
      return block.getMatrix();
    } catch (OrekitException e) {
      throw new NearmissException(
          "the covariance at " + Dates.text(block.getDate(), utc) + ": " + e.getMessage(), e);
    }
  }

  /**
   * A quick test of the matrix. One that fails goes to the slower check in {@link RtnCovariance},
   * which explains any refusal.
   */
  private static void check(RealMatrix matrix) {
    boolean sound = matrix.getRowDimension() == 6 && matrix.getColumnDimension() == 6;
    for (int i = 0; i < 6 && sound; i++) {
      double variance = matrix.getEntry(i, i);
      sound = variance >= 0 && Double.isFinite(variance);
      for (int j = 0; j < i; j++) {
        double entry = matrix.getEntry(i, j);
        sound &=
            entry == matrix.getEntry(j, i) && entry * entry <= variance * matrix.getEntry(j, j);
      }
    }
    if (!sound) {
      var any = new PVCoordinates(Vector3D.PLUS_I, Vector3D.PLUS_J);
      RtnCovariance.of(
          LocalAxes.covariance(matrix, AbsoluteDate.ARBITRARY_EPOCH), any, Frame.getRoot(), 1);
    }
  }

  private void dropRepeats(TimeScale utc) {
    for (int i = entries.size() - 1; i > 0; i--) {
      Entry entry = entries.get(i);
      if (entry.date.equals(entries.get(i - 1).date)) {
        if (!block(entry).getMatrix().equals(block(entries.get(i - 1)).getMatrix())) {
          throw new NearmissException(
              "it has two different covariances at " + Dates.text(entry.date, utc));
        }
        entries.remove(i);
      }
    }
  }

  /** The date of the last covariance; past infinity if there is none. */
  AbsoluteDate lastDate() {
    return entries.isEmpty() ? AbsoluteDate.PAST_INFINITY : entries.get(entries.size() - 1).date;
  }

  /** The covariance along some states from the entries between two dates, if there are any. */
  public Optional<TabulatedCovariance> along(
      TabulatedStateProvider provider, AbsoluteDate from, AbsoluteDate to) {
    List<Entry> within = entries.subList(firstAfter(from), firstAfter(to));
    return within.isEmpty()
        ? Optional.empty()
        : Optional.of(new TabulatedCovariance(provider, this, within));
  }

  private int firstAfter(AbsoluteDate date) {
    int found =
        Collections.binarySearch(
            entries, new Entry(date, 0, 0, 0), Comparator.comparing(Entry::date));
    return found >= 0 ? found + 1 : -found - 1;
  }

  StateCovariance block(Entry entry) {
    return blocks.get(entry.index);
  }

  /** The most by which rounding may have changed an entry of a given size. */
  double rounding(double entry) {
    return Math.max(rounding * entry, fixedRounding);
  }

  boolean isRounded() {
    return rounding > 0 || fixedRounding > 0;
  }

  /**
   * The absolute rounding error if the entries seem to be written with a fixed number of decimals,
   * and otherwise 0. Such a format has enough digits for the position's variances, but few or none
   * for the velocity's.
   */
  private static double fixedRounding(Digits positions, Digits velocities) {
    return positions.significant() >= FEWEST_DIGITS
            && velocities.significant() > 0
            && velocities.significant() < FEWEST_DIGITS
            && velocities.finest() < 2 * positions.finest()
            && positions.finest() < 2 * velocities.finest()
        ? positions.finest() / 2
        : 0;
  }
}
