package dev.nearmiss.encounter.internal.window;

import static dev.nearmiss.internal.dynamics.Matrices.combine;
import static dev.nearmiss.internal.dynamics.Matrices.dot;
import static dev.nearmiss.internal.dynamics.Matrices.norm;
import static dev.nearmiss.internal.dynamics.Matrices.times;

import dev.nearmiss.internal.dynamics.Matrices;
import java.util.List;

/**
 * A span of time between two {@linkplain MostLikelyContact contacts}, with a lower bound on the
 * root anywhere in it. A minimum of the root can be a million times narrower than the span, so no
 * grid would find it.
 *
 * <p>On axes that rotate with the orbit, the linearization (x, J) and the normal λ change smoothly.
 * Interpolate all three linearly between the ends. The root is at least (λ·x − ψ|λ|)/|Jᵀλ|, whose
 * numerator and denominator are then bounded by quadratics in time. Their ratio is at least the
 * least ratio of their Bernstein coefficients. The error of the interpolation, the sag, is measured
 * at the midpoint of the parent span, of which this span is one half.
 */
public final class Bracket {
  private final End first;
  private final End last;
  private final double distance;
  private final double bound;

  /** A contact on the rotating axes. The model is the 3×(n + 1) matrix [J x]. */
  @SuppressWarnings("ArrayRecordComponent")
  record End(MostLikelyContact contact, double[] normal, double[][] model) {
    static End of(MostLikelyContact contact) {
      double[][] axes = contact.cell.path.axesAt(contact.time - contact.cell.epoch);
      double[][] jacobian = contact.sample.jacobian();
      int size = jacobian[0].length;
      double[][] model = Matrices.zeros(3, size + 1);
      double[] x = jacobian[0];
      double[] y = jacobian[1];
      double[] z = jacobian[2];
      for (int i = 0; i < 3; i++) {
        double[] axis = axes[i];
        double[] row = model[i];
        for (int j = 0; j < size; j++) {
          row[j] = axis[0] * x[j] + axis[1] * y[j] + axis[2] * z[j];
        }
        row[size] = dot(axis, contact.observed);
      }
      return new End(contact, times(axes, contact.normal), model);
    }
  }

  private Bracket(End first, End last, double[][] sag, double distance, double floor) {
    this.first = first;
    this.last = last;
    this.distance = distance;
    double[] middle =
        combine(0.5, times(first.normal, last.model), 0.5, times(last.normal, first.model));
    double[] sagFirst = times(first.normal, sag);
    double[] sagLast = times(last.normal, sag);
    int x = middle.length - 1;
    double normal = norm(combine(0.5, first.normal, 0.5, last.normal));
    // Half a span has a quarter of the sag, which counts twice in the middle coefficient. Using the
    // whole sag leaves a safety factor of two.
    double above =
        middle[x] - distance * normal - Math.max(Math.abs(sagFirst[x]), Math.abs(sagLast[x]));
    double below =
        Math.sqrt(square(middle) + floor * floor * normal * normal)
            + Math.sqrt(Math.max(square(sagFirst), square(sagLast)));
    double ends = Math.min(first.contact.root, last.contact.root);
    this.bound = ends > 0 && above > 0 ? Math.min(ends, above / below) : 0;
  }

  /** The squared length of a row of [J x], without its last entry. */
  private static double square(double[] row) {
    double sum = 0;
    for (int j = 0; j < row.length - 1; j++) {
      sum += row[j] * row[j];
    }
    return sum;
  }

  /** The two spans on either side of a contact that is halfway between two others. */
  static List<Bracket> around(
      End first, MostLikelyContact halfway, End last, double distance, double floor) {
    End middle = End.of(halfway);
    double[][] sag = new double[3][];
    for (int i = 0; i < 3; i++) {
      sag[i] = new double[middle.model[i].length];
      for (int j = 0; j < sag[i].length; j++) {
        sag[i][j] = middle.model[i][j] - (first.model[i][j] + last.model[i][j]) / 2;
      }
    }
    return List.of(
        new Bracket(first, middle, sag, distance, floor),
        new Bracket(middle, last, sag, distance, floor));
  }

  List<Bracket> halves(double floor) {
    double[] guess = combine(0.5, start().offset, 0.5, end().offset);
    MostLikelyContact middle =
        MostLikelyContact.find(
            start().cell, (start().time + end().time) / 2, distance, floor, guess);
    return around(first, middle, last, distance, floor);
  }

  public MostLikelyContact start() {
    return first.contact;
  }

  public MostLikelyContact end() {
    return last.contact;
  }

  /** The end with the smaller root. */
  public MostLikelyContact lower() {
    return start().root <= end().root ? start() : end();
  }

  /** A lower bound on the root within the span; zero if the objects may be within the distance. */
  public double bound() {
    return bound;
  }

  public double length() {
    return end().time - start().time;
  }

  /** Whether the root falls at the start and rises at the end. */
  boolean holdsMinimum() {
    return start().slope() < 0 && end().slope() >= 0;
  }

  /** Finds the minimum within the span, by secant steps on the slope of the squared root. */
  MostLikelyContact minimum(double floor) {
    MostLikelyContact left = start();
    MostLikelyContact right = end();
    MostLikelyContact best = lower();
    for (int i = 0; i < 4 && best.root > 0; i++) {
      double descent = left.root * left.slope();
      double time =
          left.time + (right.time - left.time) * descent / (descent - right.root * right.slope());
      if (!(Math.abs((time - best.time) * best.slope()) > 1e-8)) {
        break;
      }
      MostLikelyContact next =
          MostLikelyContact.find(best.cell, time, distance, floor, best.offset);
      left = next.slope() < 0 ? next : left;
      right = next.slope() < 0 ? right : next;
      best = next.root < best.root ? next : best;
    }
    return best;
  }
}
