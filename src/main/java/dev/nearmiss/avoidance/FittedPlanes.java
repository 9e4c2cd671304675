package dev.nearmiss.avoidance;

import static dev.nearmiss.internal.dynamics.Matrices.combine;
import static dev.nearmiss.internal.dynamics.Matrices.congruence;
import static dev.nearmiss.internal.dynamics.Matrices.times;
import static dev.nearmiss.internal.dynamics.Matrices.transpose;

import dev.nearmiss.Assessment;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Model;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.internal.states.Biases;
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
 * A short encounter, linearized on the encounter plane that its model fitted to each reading of the
 * input. On that plane a burn just moves the miss along a straight line, so a trial costs about a
 * hundredth of a full assessment.
 */
final class FittedPlanes {
  private final List<Plane> planes = new ArrayList<>();

  /** The plane at the estimated states, which gives the miss distance. */
  private final Plane nominal;

  /**
   * The miss, its covariance, and its 2×6 derivative with respect to the elements of the satellite
   * that burns.
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Plane(
      double[] miss,
      double[][] covariance,
      double[][] jacobian,
      double[][] biases,
      LinearizedRisk.Criterion criterion) {}

  FittedPlanes(Encounter encounter) {
    this.nominal = straight(encounter.model(), encounter);
    for (Assessment reading : encounter.model().getReadings()) {
      if (reading.getModel() == Model.CURVED) {
        Likelihood likelihood = reading.getDecidingResult().getLikelihood();
        for (Fit fit : likelihood.fit(reading.getReading().getHardBodyRadius())) {
          planes.add(curved(reading, fit, encounter.ofPrimary()));
        }
      } else {
        planes.add(straight(reading, encounter));
      }
    }
  }

  private static Plane straight(Assessment reading, Encounter encounter) {
    Conjunction pair = reading.getReading();
    double[][] basis = Matrices.planeNormalTo(pair.getRelativeState().getVelocity());
    var satellite =
        new Point(
            encounter.satellite(),
            EquinoctialElements.of(encounter.satellite().getOrbit()).values(),
            0);
    return plane(
        reading,
        basis,
        times(basis, pair.getRelativeState().getPosition().toArray()),
        congruence(basis, pair.getCombinedCovariance().getSubMatrix(0, 2, 0, 2).getData()),
        times(encounter.ofPrimary() ? -1 : 1, times(basis, satellite.jacobian)));
  }

  /**
   * Linearizes the miss about the fitted elements θ*, as m + G (θ − θ*), and evaluates that at the
   * observed elements.
   */
  private static Plane curved(Assessment reading, Fit fit, boolean ofPrimary) {
    Likelihood likelihood = reading.getDecidingResult().getLikelihood();
    double[] fitted = likelihood.getParameters(fit.getOffset());
    double[] observed = likelihood.getParameters(new double[likelihood.getDimension()]);
    Conjunction pair = reading.getReading();
    var one = new Point(pair.getPrimary(), Arrays.copyOf(fitted, 6), fit.getTimeShift());
    var two = new Point(pair.getSecondary(), Arrays.copyOfRange(fitted, 6, 12), fit.getTimeShift());
    double[][] basis =
        Matrices.planeNormalTo(new Vector3D(combine(1, two.velocity, -1, one.velocity)));
    double[][] first = times(-1, times(basis, one.jacobian));
    double[][] second = times(basis, two.jacobian);
    double[][] g = {Matrices.join(first[0], second[0]), Matrices.join(first[1], second[1])};
    double[][] columns = new double[likelihood.getDimension()][];
    for (int i = 0; i < columns.length; i++) {
      double[] unit = new double[columns.length];
      unit[i] = 1;
      columns[i] = times(g, combine(1, likelihood.getParameters(unit), -1, observed));
    }
    double[] atFit = times(basis, combine(1, two.position, -1, one.position));
    return plane(
        reading,
        basis,
        combine(1, atFit, 1, times(g, combine(1, observed, -1, fitted))),
        times(transpose(columns), columns),
        ofPrimary ? first : second);
  }

  private static Plane plane(
      Assessment reading,
      double[][] basis,
      double[] miss,
      double[][] covariance,
      double[][] jacobian) {
    // A bias with a known direction is applied along that direction, so it is taken out of the
    // allowance, which applies in all directions.
    double directed = reading.getAllowance().getDirectedMetres();
    double[][] biases =
        reading.getReading().getBiases().stream()
            .filter(bias -> directed > 0)
            .map(bias -> times(basis, bias.getPosition().toArray()))
            .toArray(double[][]::new);
    LinearizedRisk.Criterion criterion = LinearizedRisk.Criterion.of(reading);
    return new Plane(
        miss,
        covariance,
        jacobian,
        biases,
        biases.length == 0 ? criterion : criterion.nearer(directed));
  }

  /**
   * An object's inertial state some seconds later, and the derivative of that position with respect
   * to its elements.
   */
  private static final class Point {
    private final double[] position;
    private final double[] velocity;
    private final double[][] jacobian;

    Point(ObjectState object, double[] values, double seconds) {
      double[][] toInertial = transpose(StateVectors.rtnAxes(object.getOrbit().getPVCoordinates()));
      EquinoctialElements elements = EquinoctialElements.of(object.getOrbit()).with(values);
      double[] state = elements.stateAfter(seconds);
      position = times(toInertial, Arrays.copyOf(state, 3));
      velocity = times(toInertial, Arrays.copyOfRange(state, 3, 6));
      jacobian = times(toInertial, Arrays.copyOf(elements.stateByElements(seconds), 3));
    }
  }

  /** How a change of the elements moves the miss, in standard deviations on independent axes. */
  double[] shiftInSigmas(double[] change) {
    double[] y = times(planes.get(0).jacobian, change);
    double[][] c = planes.get(0).covariance;
    double slope = c[0][1] / c[0][0];
    return new double[] {
      y[0] / Math.sqrt(c[0][0]), (y[1] - slope * y[0]) / Math.sqrt(c[1][1] - slope * c[0][1])
    };
  }

  /** The risk once a manoeuvre has changed the elements. */
  Risk after(Deviation.Effect effect) {
    List<LinearizedRisk.Case> cases = new ArrayList<>(planes.size());
    for (Plane fitted : planes) {
      double[] y = times(fitted.jacobian, effect.change());
      double[][] covariance =
          plusError(fitted.covariance, effect.sizeError() * y[0], effect.sizeError() * y[1]);
      for (double[] pointingError : effect.pointing()) {
        double[] x = times(fitted.jacobian, pointingError);
        covariance = plusError(covariance, x[0], x[1]);
      }
      double[] miss = {fitted.miss[0] + y[0], fitted.miss[1] + y[1]};
      var plane =
          EncounterPlane.of(new Vector2D(miss), new Array2DRowRealMatrix(covariance, false));
      double distance = fitted.criterion.distance();
      boolean biased = fitted.biases.length > 0;
      double root =
          biased
              ? Biases.worstCase(miss, covariance, fitted.biases, distance).root()
              : plane.fit(distance).get(0).getRoot();
      EncounterPlane tested = biased ? Biases.withRoot(plane, distance, root) : plane;
      cases.add(new LinearizedRisk.Case(fitted.criterion, plane, tested, root));
    }
    return new LinearizedRisk(
        cases,
        () -> Matrices.norm(combine(1, nominal.miss, 1, times(nominal.jacobian, effect.change()))));
  }

  private static double[][] plusError(double[][] c, double x, double y) {
    double across = c[0][1] + x * y;
    return new double[][] {{c[0][0] + x * x, across}, {across, c[1][1] + y * y}};
  }
}
