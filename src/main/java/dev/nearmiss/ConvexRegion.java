package dev.nearmiss;

import static dev.nearmiss.internal.dynamics.Matrices.congruence;
import static dev.nearmiss.internal.dynamics.Matrices.times;

import dev.nearmiss.internal.Normal;
import dev.nearmiss.internal.Roots;
import dev.nearmiss.internal.dynamics.Matrices;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The miss vectors in an encounter plane that would get a given verdict, as a polygon around the
 * origin. For a diluted event the region is a strip so narrow that random samples would seldom hit
 * it, so the normal density is integrated over the polygon instead.
 */
final class ConvexRegion {
  /**
   * The vertices in each 180°. The polygon is then 0.2% smaller than the ellipse that it follows.
   */
  private static final int VERTICES = 24;

  private static final int STRIPS = 96;

  /** The standard deviations beyond which the density is left out. */
  private static final double TAIL = 6;

  private final double major;
  private final double minor;

  /**
   * The vertices in order around the outline, in standard deviations; none if the region is empty.
   */
  private final List<double[]> vertices = new ArrayList<>();

  /**
   * Finds the outline of a region that is symmetric about the origin.
   *
   * @param measure a function of the miss, in metres on the principal axes, that is below 1 inside
   *     the region
   * @param radius the radius of the disc that the region surrounds, in metres
   */
  ConvexRegion(ToDoubleFunction<double[]> measure, double major, double minor, double radius) {
    this.major = major;
    this.minor = minor;
    if (measure.applyAsDouble(new double[2]) >= 1) {
      return;
    }
    double scale = 1;
    for (int i = 0; i < VERTICES; i++) {
      // First guess: the outline lies four standard deviations outside the disc.
      double x = (radius / major + 4) * Math.cos(Math.PI * i / VERTICES);
      double y = (radius / minor + 4) * Math.sin(Math.PI * i / VERTICES);
      scale =
          Roots.rising(
              s -> measure.applyAsDouble(new double[] {s * x * major, s * y * minor}) - 1,
              scale,
              1,
              1e9);
      vertices.add(new double[] {scale * x, scale * y});
    }
    for (double[] vertex : List.copyOf(vertices)) {
      vertices.add(new double[] {-vertex[0], -vertex[1]});
    }
  }

  /** The chance that a normal miss lies inside. Its covariance, in m², may be singular. */
  double chance(double[] mean, double[][] covariance) {
    double[][] whitening = {{1 / major, 0}, {0, 1 / minor}};
    double[][] c = congruence(whitening, covariance);
    double[][] axes = Matrices.principalAxes(c[0][0], c[0][1], c[1][1]);
    c = congruence(axes, c);
    double[] centre = times(axes, times(whitening, mean));
    double along = Math.sqrt(Math.max(c[0][0], 1e-18));
    double across = Math.sqrt(Math.max(c[1][1], 1e-18));
    double[][] outline = new double[vertices.size()][];
    double low = TAIL;
    double high = -TAIL;
    for (int i = 0; i < outline.length; i++) {
      double[] turned = times(axes, vertices.get(i));
      outline[i] = new double[] {(turned[0] - centre[0]) / along, (turned[1] - centre[1]) / across};
      low = Math.min(low, outline[i][1]);
      high = Math.max(high, outline[i][1]);
    }
    low = Math.max(low, -TAIL);
    double width = (Math.min(high, TAIL) - low) / STRIPS;
    double sum = 0;
    for (int i = 0; i < STRIPS && width > 0; i++) {
      double height = low + (i + 0.5) * width;
      sum += width * Normal.density(height) * chord(outline, height);
    }
    return Math.min(1, sum);
  }

  /** The standard normal mass of the polygon's chord at a height. */
  private static double chord(double[][] outline, double height) {
    double left = Double.POSITIVE_INFINITY;
    double right = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < outline.length; i++) {
      double[] a = outline[i];
      double[] b = outline[(i + 1) % outline.length];
      if ((a[1] <= height) != (b[1] <= height)) {
        double crossing = a[0] + (b[0] - a[0]) * (height - a[1]) / (b[1] - a[1]);
        left = Math.min(left, crossing);
        right = Math.max(right, crossing);
      }
    }
    return left < right ? Normal.tail(left) - Normal.tail(right) : 0;
  }
}
