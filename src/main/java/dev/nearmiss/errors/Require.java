package dev.nearmiss.errors;

import dev.nearmiss.internal.Check;
import org.hipparchus.linear.RealMatrix;

/**
 * Argument checks. Each throws a {@link NearmissException} naming the quantity and its value.
 *
 * @deprecated meant for the library's own use; check arguments in the calling program
 */
@Deprecated(since = "1.1.0")
public final class Require {
  private Require() {}

  /**
   * Refuses NaN and the infinities.
   *
   * @param name the quantity, as the message should call it
   * @param value its value
   * @return the value
   */
  public static double finite(String name, double value) {
    return Check.finite(name, value);
  }

  /**
   * Refuses all but finite numbers above zero.
   *
   * @param name the quantity, as the message should call it
   * @param value its value
   * @return the value
   */
  public static double positive(String name, double value) {
    return Check.positive(name, value);
  }

  /**
   * Refuses all but finite numbers from zero up.
   *
   * @param name the quantity, as the message should call it
   * @param value its value
   * @return the value
   */
  public static double nonNegative(String name, double value) {
    return Check.nonNegative(name, value);
  }

  /**
   * Refuses all but numbers strictly between 0 and 1.
   *
   * @param name the quantity, as the message should call it
   * @param value its value
   * @return the value
   */
  public static double probability(String name, double value) {
    return Check.probability(name, value);
  }

  /**
   * Refuses all but finite vectors of the given length.
   *
   * @param name the vector, as the message should call it
   * @param vector its value
   * @param length the number of components
   * @return the vector
   */
  public static double[] vector(String name, double[] vector, int length) {
    return Check.vector(name, vector, length);
  }

  /**
   * Refuses all but finite symmetric matrices of the given size with no negative variance.
   *
   * @param name the matrix, as the message should call it
   * @param matrix its value
   * @param size the number of rows and of columns
   * @return a copy of its entries, made exactly symmetric
   */
  public static double[][] covariance(String name, RealMatrix matrix, int size) {
    return Check.covariance(name, matrix, size);
  }
}
