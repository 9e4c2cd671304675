package dev.nearmiss;

import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.encounter.Model;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.inference.EncounterPlane;
import dev.nearmiss.inference.Likelihood;
import org.hipparchus.CalculusFieldElement;
import org.orekit.files.ccsds.ndm.cdm.Cdm;
import org.orekit.orbits.FieldOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.FieldStateCovariance;
import org.orekit.propagation.StateCovariance;
import org.orekit.ssa.collision.shorttermencounter.probability.twod.FieldShortTermEncounter2DDefinition;
import org.orekit.ssa.collision.shorttermencounter.probability.twod.Laas2015;
import org.orekit.ssa.collision.shorttermencounter.probability.twod.ShortTermEncounter2DDefinition;
import org.orekit.ssa.collision.shorttermencounter.probability.twod.ShortTermEncounter2DPOCMethod;
import org.orekit.ssa.collision.shorttermencounter.probability.twod.ShortTermEncounter2DPOCMethodType;
import org.orekit.ssa.metrics.FieldProbabilityOfCollision;
import org.orekit.ssa.metrics.ProbabilityOfCollision;

/**
 * The curved model's collision probability as one of Orekit's methods: write {@code new
 * CurvedPcMethod()} in place of {@code new Laas2015()}. As in Orekit's own methods, the two
 * objects' errors are independent. A slow pair's Pc covers half an orbit either way.
 *
 * <p>A result is named {@value #NAME} only if it is curved. <b>The scalar overloads, which have no
 * orbits, and the field overloads, which need derivatives, cannot be curved.</b> Nor can a pass
 * with no velocity covariance at all, or with an open orbit. Those give the classical Pc, under the
 * name of the method that computed it.
 */
public final class CurvedPcMethod implements ShortTermEncounter2DPOCMethod {
  /** The name of this method, and of its curved results. */
  public static final String NAME = "NEARMISS_CURVED";

  private final Laas2015 straight = new Laas2015();

  /** Creates the method, which any number of threads may share. */
  public CurvedPcMethod() {}

  private static ProbabilityOfCollision compute(Conjunction conjunction) {
    double radius = conjunction.getHardBodyRadius();
    boolean curved = Model.CURVED.appliesTo(conjunction);
    Likelihood likelihood = (curved ? Model.CURVED : Model.PLANE).getLikelihood(conjunction);
    ProbabilityOfCollision pc =
        CheckedPc.of(likelihood, likelihood.fit(radius).get(0), radius, 0, null).result();
    return curved
        ? new ProbabilityOfCollision(
            pc.getValue(), pc.getLowerLimit(), pc.getUpperLimit(), NAME, false)
        : pc;
  }

  @Override
  public ProbabilityOfCollision compute(Cdm cdm, double combinedRadius) {
    return compute(Conjunction.of(cdm, combinedRadius));
  }

  @Override
  public ProbabilityOfCollision compute(
      Orbit primaryAtTca,
      StateCovariance primaryCovariance,
      Orbit secondaryAtTca,
      StateCovariance secondaryCovariance,
      double combinedRadius,
      double zeroThreshold) {
    return compute(
        Conjunction.of(
            ObjectState.of(primaryAtTca, primaryCovariance),
            ObjectState.of(secondaryAtTca, secondaryCovariance),
            combinedRadius));
  }

  @Override
  public ProbabilityOfCollision compute(
      ShortTermEncounter2DDefinition encounter, double zeroThreshold) {
    return compute(
        encounter.getReferenceAtTCA(),
        encounter.getReferenceCovariance(),
        encounter.getOtherAtTCA(),
        encounter.getOtherCovariance(),
        encounter.getCombinedRadius(),
        zeroThreshold);
  }

  @Override
  public ProbabilityOfCollision compute(
      double xm, double ym, double sigmaX, double sigmaY, double radius) {
    return EncounterPlane.of(xm, ym, sigmaX, sigmaY).getProbabilityOfCollision(radius);
  }

  @Override
  public <T extends CalculusFieldElement<T>> FieldProbabilityOfCollision<T> compute(
      Cdm cdm, T combinedRadius, double zeroThreshold) {
    return straight.compute(cdm, combinedRadius, zeroThreshold);
  }

  @Override
  public <T extends CalculusFieldElement<T>> FieldProbabilityOfCollision<T> compute(
      FieldOrbit<T> primaryAtTca,
      FieldStateCovariance<T> primaryCovariance,
      FieldOrbit<T> secondaryAtTca,
      FieldStateCovariance<T> secondaryCovariance,
      T combinedRadius,
      double zeroThreshold) {
    return straight.compute(
        primaryAtTca,
        primaryCovariance,
        secondaryAtTca,
        secondaryCovariance,
        combinedRadius,
        zeroThreshold);
  }

  @Override
  public <T extends CalculusFieldElement<T>> FieldProbabilityOfCollision<T> compute(
      FieldShortTermEncounter2DDefinition<T> encounter, double zeroThreshold) {
    return straight.compute(encounter, zeroThreshold);
  }

  @Override
  public <T extends CalculusFieldElement<T>> FieldProbabilityOfCollision<T> compute(
      T xm, T ym, T sigmaX, T sigmaY, T radius) {
    return straight.compute(xm, ym, sigmaX, sigmaY, radius);
  }

  /**
   * {@return {@code LAAS_2015}, the method that integrates over the fitted plane} Orekit's enum
   * cannot be extended.
   */
  @Override
  public ShortTermEncounter2DPOCMethodType getType() {
    return ShortTermEncounter2DPOCMethodType.LAAS_2015;
  }

  @Override
  public String getName() {
    return NAME;
  }

  @Override
  public boolean isAMaximumProbabilityOfCollisionMethod() {
    return false;
  }
}
