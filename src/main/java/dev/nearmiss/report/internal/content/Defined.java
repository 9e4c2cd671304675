package dev.nearmiss.report.internal.content;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.inference.Inference;
import dev.nearmiss.inference.Method;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Computes numbers that explain a verdict but do not decide it. If one is undefined or its solver
 * fails, it is null, and the rest of the result is still written.
 */
public final class Defined {
  private Defined() {}

  public static @Nullable Double orNull(DoubleSupplier number) {
    try {
      double value = number.getAsDouble();
      return Double.isFinite(value) ? value : null;
    } catch (NearmissException e) {
      return null;
    }
  }

  /** The lower limit of the two-sided interval. */
  public static @Nullable Double lower(Inference inference, Method method, Style style) {
    return orNull(() -> inference.getLowerLimit(method, (1 + style.confidence()) / 2));
  }

  /** The upper limit of the two-sided interval. */
  public static @Nullable Double upper(Inference inference, Method method, Style style) {
    return orNull(() -> inference.getUpperLimit(method, (1 + style.confidence()) / 2));
  }
}
