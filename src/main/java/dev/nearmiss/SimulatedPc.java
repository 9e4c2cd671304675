package dev.nearmiss;

import dev.nearmiss.internal.Figures;

/**
 * A collision probability from a Monte Carlo simulation of both orbits, with no encounter plane.
 */
public final class SimulatedPc {
  private final double pc;
  private final double standardError;
  private final long samples;

  SimulatedPc(double pc, double standardError, long samples) {
    this.pc = pc;
    this.standardError = standardError;
    this.samples = samples;
  }

  /** {@return the estimate} */
  public double getPc() {
    return pc;
  }

  /** {@return the estimate's standard error} */
  public double getStandardError() {
    return standardError;
  }

  /**
   * {@return the number of pairs of orbits drawn; 0 if Pc is so small that it underflows a double}
   */
  public long getSamples() {
    return samples;
  }

  @Override
  public String toString() {
    return "Pc "
        + Figures.chance(pc)
        + " +- "
        + Figures.chance(standardError)
        + " from "
        + samples
        + " samples";
  }
}
