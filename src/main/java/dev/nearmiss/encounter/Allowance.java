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
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A bound, in metres, on the errors of position that a covariance leaves out, cause by cause. Such
 * errors can make a miss look larger by the allowance, so a clear pass must be shown to exceed the
 * threshold plus the allowance.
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
    /** Forces that the model of the motion leaves out. */
    DYNAMICS,
    /** A rotation between two frames for which there are no Earth orientation data. */
    EARTH_ORIENTATION,
    /**
     * The curvature of an orbit that is taken as straight, as when it has no velocity covariance.
     */
    CURVATURE,
    /** A bound that a message or a caller states. */
    STATED
  }

  private static final List<Cause> CAUSES = List.of(Cause.values());

  /** No error outside the covariance. */
  public static final Allowance NONE = new Allowance(new double[CAUSES.size()], Directed.NONE);

  private final double[] parts;

  private final Directed directed;

  /**
   * The errors whose direction is known. Their metres are also counted in the parts.
   *
   * @param seconds the error of a date
   * @param radians the error of the Earth's rotation angle
   * @param ofRounding the metres that they account for under {@link Cause#ROUNDING}
   * @param ofOrientation the same under {@link Cause#EARTH_ORIENTATION}
   */
  private record Directed(double seconds, double radians, double ofRounding, double ofOrientation) {
    static final Directed NONE = new Directed(0, 0, 0, 0);

    Directed plus(Directed other) {
      return new Directed(
          seconds + other.seconds,
          radians + other.radians,
          ofRounding + other.ofRounding,
          ofOrientation + other.ofOrientation);
    }
  }

  private Allowance(double[] parts, Directed directed) {
    this.directed = directed;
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
    return new Allowance(parts, Directed.NONE);
  }

  /** The allowance for an error of a date, which also rotates an Earth-fixed position. */
  static Allowance ofDate(double seconds, double radians, double metres) {
    return new Allowance(
        of(Cause.ROUNDING, metres).parts, new Directed(seconds, radians, metres, 0));
  }

  /** The allowance for an unknown UT1, at a given distance in metres from the Earth's centre. */
  static Allowance ofUt1(double radians, double radius) {
    double metres = radians * radius;
    return new Allowance(
        of(Cause.EARTH_ORIENTATION, metres).parts, new Directed(0, radians, 0, metres));
  }

  /** Multiplies each cause's bound by a factor, for its growth along the orbit. */
  Allowance scaled(ToDoubleFunction<Cause> factor) {
    return new Allowance(
        CAUSES.stream().mapToDouble(c -> factor.applyAsDouble(c) * getMetres(c)).toArray(),
        new Directed(
            directed.seconds,
            directed.radians,
            factor.applyAsDouble(Cause.ROUNDING) * directed.ofRounding,
            factor.applyAsDouble(Cause.EARTH_ORIENTATION) * directed.ofOrientation));
  }

  double dateError() {
    return directed.seconds;
  }

  double rotation() {
    return directed.radians;
  }

  /**
   * Adds another allowance. The bounds are summed, not root-sum-squared, because the errors may be
   * correlated.
   *
   * @param other the other allowance
   * @return the sum, cause by cause
   */
  public Allowance plus(Allowance other) {
    if (getMetres() == 0 || other.getMetres() == 0) {
      return getMetres() == 0 ? other : this;
    }
    return new Allowance(combine(1, parts, 1, other.parts), directed.plus(other.directed));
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

  /**
   * {@return the part of the bound, in metres, that is for errors of a known direction} Those are
   * the errors of a date and of UT1. The test for a clear pass takes their worst case along their
   * own directions, and adds only the rest of the bound to the tested distance.
   */
  public double getDirectedMetres() {
    return directed.ofRounding + directed.ofOrientation;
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
