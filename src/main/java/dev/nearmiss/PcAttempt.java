package dev.nearmiss;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.inference.EncounterPlane;
import dev.nearmiss.internal.Figures;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.hipparchus.exception.LocalizedException;
import org.jspecify.annotations.Nullable;
import org.orekit.ssa.collision.shorttermencounter.probability.twod.Alfano2005;
import org.orekit.ssa.collision.shorttermencounter.probability.twod.Alfriend1999;
import org.orekit.ssa.collision.shorttermencounter.probability.twod.Alfriend1999Max;
import org.orekit.ssa.collision.shorttermencounter.probability.twod.Chan1997;
import org.orekit.ssa.collision.shorttermencounter.probability.twod.Laas2015;
import org.orekit.ssa.collision.shorttermencounter.probability.twod.Patera2005;
import org.orekit.ssa.collision.shorttermencounter.probability.twod.ShortTermEncounter2DPOCMethod;
import org.orekit.ssa.metrics.ProbabilityOfCollision;

/** What one of Orekit's Pc methods gave, uncorrected, or why it failed. */
public final class PcAttempt {
  private final String methodName;
  private final @Nullable ProbabilityOfCollision result;
  private final @Nullable String failure;

  private PcAttempt(
      String methodName, @Nullable ProbabilityOfCollision result, @Nullable String failure) {
    this.methodName = methodName;
    this.result = result;
    this.failure = failure;
  }

  static List<PcAttempt> allOn(EncounterPlane plane, double radius) {
    List<ShortTermEncounter2DPOCMethod> methods =
        List.of(
            new Laas2015(),
            new Patera2005(),
            new Alfano2005(),
            new Chan1997(),
            new Alfriend1999(),
            new Alfriend1999Max());
    return methods.stream().map(method -> attempt(method, plane, radius)).toList();
  }

  private static PcAttempt attempt(
      ShortTermEncounter2DPOCMethod method, EncounterPlane plane, double radius) {
    String name = method.getClass().getSimpleName();
    try {
      return new PcAttempt(name, compute(method, plane, radius), null);
    } catch (RuntimeException e) {
      return new PcAttempt(name, null, reason(e));
    }
  }

  /** Calls the scalar overload, which wants the minor axis first. */
  static ProbabilityOfCollision compute(
      ShortTermEncounter2DPOCMethod method, EncounterPlane plane, double radius) {
    ProbabilityOfCollision pc;
    // Patera2005 keeps an integrator's state between calls.
    synchronized (method) {
      pc =
          method.compute(
              plane.getMinorMiss(),
              plane.getMajorMiss(),
              plane.getMinorSigma(),
              plane.getMajorSigma(),
              radius);
    }
    if (Double.isNaN(pc.getValue())) {
      throw new NearmissException("its result is not a number");
    }
    return pc;
  }

  static String reason(RuntimeException e) {
    return e instanceof LocalizedException known ? known.getMessage(Locale.US) : e.toString();
  }

  /** {@return the name of the method's class, such as {@code Laas2015}} */
  public String getMethodName() {
    return methodName;
  }

  /** {@return the method's result, unless it failed; it may be wrong without failing} */
  public Optional<ProbabilityOfCollision> getResult() {
    return Optional.ofNullable(result);
  }

  /** {@return why the method failed, if it did} */
  public Optional<String> getFailure() {
    return Optional.ofNullable(failure);
  }

  @Override
  public String toString() {
    return methodName
        + (result == null ? " failed: " + failure : " gave " + Figures.chance(result.getValue()));
  }
}
