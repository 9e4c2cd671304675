package dev.nearmiss.encounter;

import static dev.nearmiss.internal.dynamics.Matrices.combine;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.Check;
import dev.nearmiss.internal.Figures;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A bound, in metres, on the errors of position that a covariance leaves out, cause by cause. A
 * true miss of ψ can look like ψ plus the allowance, so that is the distance that a clear pass must
 * be shown to exceed.
 */
public final class Allowance {
  /** Why a position may be off. The names are stable; later releases may add more. */
  public enum Cause {
    /** Interpolating between the states of a table. */
    INTERPOLATION,
    /** The last digits of written times, positions and covariances. */
    ROUNDING,
    /** A burn that a table does not mark. */
    BURN,
    /** What a law of motion leaves out, or leaves open. */
    DYNAMICS,
    /** A rotation between two frames for which there are no Earth orientation data. */
    EARTH_ORIENTATION,
    /** The bend of an orbit that is not followed, for want of a velocity covariance. */
    CURVATURE,
    /** A bound that a message or a caller states. */
    STATED
  }

  private static final List<Cause> CAUSES = List.of(Cause.values());

  /** No error outside the covariance. */
  public static final Allowance NONE = new Allowance(new double[CAUSES.size()]);

  private final double[] parts;

  private Allowance(double[] parts) {
    this.parts = parts;
  }

  /**
   * Creates the allowance for one cause.
   *
   * @param cause why the position may be off
   * @param metres by how much at most
   * @return the allowance
   * @throws NearmissException if the bound is negative or not finite
   */
  public static Allowance of(Cause cause, double metres) {
    if (Check.nonNegative("the allowance", metres) == 0) {
      return NONE;
    }
    double[] parts = new double[CAUSES.size()];
    parts[CAUSES.indexOf(cause)] = metres;
    return new Allowance(parts);
  }

  /**
   * Adds another allowance. Bounds add up plainly, as nothing says that the errors are independent.
   *
   * @param other the other allowance
   * @return the sum, cause by cause
   */
  public Allowance plus(Allowance other) {
    if (getMetres() == 0 || other.getMetres() == 0) {
      return getMetres() == 0 ? other : this;
    }
    return new Allowance(combine(1, parts, 1, other.parts));
  }

  /** {@return the bound for all causes together, in metres} */
  public double getMetres() {
    double sum = 0;
    for (double part : parts) {
      sum += part;
    }
    return sum;
  }

  /**
   * Gives one cause's part.
   *
   * @param cause the cause
   * @return its bound, in metres
   */
  public double getMetres(Cause cause) {
    return parts[CAUSES.indexOf(cause)];
  }

  /** {@return the cause with the largest bound, unless there is no allowance} */
  public Optional<Cause> getLargestCause() {
    return causes().findFirst();
  }

  private Stream<Cause> causes() {
    return CAUSES.stream()
        .filter(cause -> getMetres(cause) > 0)
        .sorted(Comparator.comparingDouble(cause -> -getMetres(cause)));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Allowance that && Arrays.equals(parts, that.parts);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(parts);
  }

  /** {@return the bound and its parts, the largest first} */
  @Override
  public String toString() {
    var text = new StringJoiner(", ", Figures.metres(getMetres()) + " (", ")").setEmptyValue("0 m");
    causes().forEach(cause -> text.add(cause + " " + Figures.metres(getMetres(cause))));
    return text.toString();
  }
}
