package dev.nearmiss.avoidance;

import static dev.nearmiss.internal.dynamics.Matrices.combine;
import static dev.nearmiss.internal.dynamics.Matrices.congruence;
import static dev.nearmiss.internal.dynamics.Matrices.times;
import static dev.nearmiss.internal.dynamics.Matrices.transpose;

import dev.nearmiss.Assessment;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Model;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.inference.EncounterPlane;
import dev.nearmiss.inference.Fit;
import dev.nearmiss.inference.Likelihood;
import dev.nearmiss.internal.dynamics.EquinoctialElements;
import dev.nearmiss.internal.dynamics.Matrices;
import dev.nearmiss.internal.dynamics.StateVectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.geometry.euclidean.twod.Vector2D;
import org.hipparchus.linear.Array2DRowRealMatrix;

/**
 * A fast encounter on the plane that its model fitted, one for each reading. There a burn only
 * moves the miss along a line, so a trial costs a hundredth of an assessment.
 */
final class FittedPlanes {
  private final double error;

  private final List<Sheet> sheets = new ArrayList<>();

  /** The miss, its covariance, and its 2×6 derivative by the elements of the object that burns. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Sheet(
      double[] miss, double[][] covariance, double[][] slope, LinearizedRisk.Rule rule) {}

  /** Takes the execution error as the readings have it, with any scale on the sigmas. */
  FittedPlanes(Encounter encounter, double error) {

    this.error = error;
    for (Assessment reading : encounter.model().getReadings()) {
      if (reading.getModel() == Model.CURVED) {
        Likelihood likelihood = reading.getDecidingResult().getLikelihood();
        for (Fit fit : likelihood.fit(reading.getReading().getHardBodyRadius())) {
          sheets.add(curved(reading, fit, encounter.ofPrimary()));
        }
      } else {
        sheets.add(straight(reading, encounter));
      }
    }
  }

  private static Sheet straight(Assessment reading, Encounter encounter) {
    Conjunction pair = reading.getReading();
    double[][] basis = Matrices.planeNormalTo(pair.getRelativeState().getVelocity());
    var mover =
        new Point(
            encounter.mover(), EquinoctialElements.of(encounter.mover().getOrbit()).values(), 0);
    return sheet(
        reading,
        times(basis, pair.getRelativeState().getPosition().toArray()),
        congruence(basis, pair.getCombinedCovariance().getSubMatrix(0, 2, 0, 2).getData()),
        times(encounter.ofPrimary() ? -1 : 1, times(basis, mover.slope)));
  }

  /** The miss near the fitted elements θ*, as m + G (θ − θ*), taken back to the observed ones. */
  private static Sheet curved(Assessment reading, Fit fit, boolean ofPrimary) {
    Likelihood likelihood = reading.getDecidingResult().getLikelihood();
    double[] fitted = likelihood.getParameters(fit.getOffset());
    double[] observed = likelihood.getParameters(new double[likelihood.getDimension()]);
    Conjunction pair = reading.getReading();
    var one = new Point(pair.getPrimary(), Arrays.copyOf(fitted, 6), fit.getTimeShift());
    var two = new Point(pair.getSecondary(), Arrays.copyOfRange(fitted, 6, 12), fit.getTimeShift());
    double[][] basis =
        Matrices.planeNormalTo(new Vector3D(combine(1, two.velocity, -1, one.velocity)));
    double[][] first = times(-1, times(basis, one.slope));
    double[][] second = times(basis, two.slope);
    double[][] g = {Matrices.join(first[0], second[0]), Matrices.join(first[1], second[1])};
    double[][] columns = new double[likelihood.getDimension()][];
    for (int i = 0; i < columns.length; i++) {
      double[] unit = new double[columns.length];
      unit[i] = 1;
      columns[i] = times(g, combine(1, likelihood.getParameters(unit), -1, observed));
    }
    double[] atFit = times(basis, combine(1, two.position, -1, one.position));
    return sheet(
        reading,
        combine(1, atFit, 1, times(g, combine(1, observed, -1, fitted))),
        times(transpose(columns), columns),
        ofPrimary ? first : second);
  }

  private static Sheet sheet(
      Assessment reading, double[] miss, double[][] covariance, double[][] slope) {

    return new Sheet(miss, covariance, slope, LinearizedRisk.Rule.of(reading));
  }

  /** An object's inertial state some seconds on, and its position's derivative by its elements. */
  private static final class Point {
    private final double[] position;
    private final double[] velocity;
    private final double[][] slope;

    Point(ObjectState object, double[] values, double seconds) {
      double[][] toInertial = transpose(StateVectors.rtnAxes(object.getOrbit().getPVCoordinates()));
      EquinoctialElements elements = EquinoctialElements.of(object.getOrbit()).with(values);
      double[] state = elements.stateAfter(seconds);
      position = times(toInertial, Arrays.copyOf(state, 3));
      velocity = times(toInertial, Arrays.copyOfRange(state, 3, 6));
      slope = times(toInertial, Arrays.copyOf(elements.stateByElements(seconds), 3));
    }
  }

  /** How the event stands once a burn has changed the elements. */
  Risk after(double[] change) {
    List<LinearizedRisk.View> all = new ArrayList<>(sheets.size());
    for (Sheet sheet : sheets) {
      double[] y = times(sheet.slope, change);
      double[][] c = sheet.covariance;
      double x1 = error * y[0];
      double x2 = error * y[1];
      double across = c[0][1] + x1 * x2;
      double[][] wider = {{c[0][0] + x1 * x1, across}, {across, c[1][1] + x2 * x2}};
      var plane =
          EncounterPlane.of(
              new Vector2D(sheet.miss[0] + y[0], sheet.miss[1] + y[1]),
              new Array2DRowRealMatrix(wider, false));
      all.add(
          new LinearizedRisk.View(
              sheet.rule, plane, plane.fit(sheet.rule.distance()).get(0).getRoot()));
    }
    return new LinearizedRisk(all);
  }
}
