package dev.nearmiss.study;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.Check;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.LongConsumer;

/**
 * Monte Carlo studies of repeated observations, with normal errors, of a known {@link Truth}. They
 * run in parallel and in constant memory, and a seed gives one result whatever the number of
 * threads.
 */
public final class Simulation {
  private final long samples;
  private final long seed;
  private final int threads;
  private final List<Double> levels;
  private final LongConsumer progress;

  private Simulation(
      long samples, long seed, int threads, List<Double> levels, LongConsumer progress) {
    this.samples = samples;
    this.seed = seed;
    this.threads = threads;
    this.levels = levels;
    this.progress = progress;
  }

  /**
   * {@return a simulation of 100,000 samples with the seed 1, on every core, at the levels 0.05,
   * 0.025, 0.005, 0.0005, 0.0001 and 0.00005}
   */
  public static Simulation withDefaults() {
    return new Simulation(
        100_000,
        1,
        Runtime.getRuntime().availableProcessors(),
        List.of(0.05, 0.025, 0.005, 0.0005, 0.0001, 0.00005),
        done -> {});
  }

  /**
   * Sets the number of simulated observations.
   *
   * @param samples the number; a rate near α needs about 100/α of them to be known to a tenth
   * @return a new simulation
   */
  public Simulation withSamples(long samples) {
    return new Simulation(atLeastOne("samples", samples), seed, threads, levels, progress);
  }

  /**
   * Sets the seed of the random numbers.
   *
   * @param seed any number
   * @return a new simulation
   */
  public Simulation withSeed(long seed) {
    return new Simulation(samples, seed, threads, levels, progress);
  }

  /**
   * Sets the number of threads, which a study starts and ends itself.
   *
   * @param threads the number
   * @return a new simulation
   */
  public Simulation withThreads(int threads) {
    return new Simulation(samples, seed, (int) atLeastOne("threads", threads), levels, progress);
  }

  /**
   * Sets the levels that a calibration tests.
   *
   * @param levels one or more one-sided levels
   * @return a new simulation
   */
  public Simulation withLevels(double... levels) {
    atLeastOne("levels", levels.length);
    List<Double> sorted =
        Arrays.stream(levels)
            .mapToObj(level -> Check.probability("a level", level))
            .distinct()
            .sorted(Comparator.reverseOrder())
            .toList();
    return new Simulation(samples, seed, threads, sorted, progress);
  }

  /**
   * Sets a listener for progress.
   *
   * @param progress is told the number of samples done so far, by one working thread at a time
   * @return a new simulation
   */
  public Simulation withProgress(LongConsumer progress) {
    return new Simulation(
        samples, seed, threads, levels, Objects.requireNonNull(progress, "progress"));
  }

  private static long atLeastOne(String things, long number) {
    if (number < 1) {
      throw new NearmissException(
          "the number of " + things + " must be at least 1, but is " + number);
    }
    return number;
  }

  /**
   * Measures the error rates of all four tests.
   *
   * @param truth the true geometry, under any model
   * @return the error rates and the pivots' quantiles
   */
  public Calibration calibrate(Truth truth) {
    double[] descending = levels.stream().mapToDouble(Double::doubleValue).toArray();
    ErrorTally tally =
        sampler(truth).run(() -> new ErrorTally(truth.getDistance(), descending), threads);
    return new Calibration(tally, levels, samples - tally.size());
  }

  /**
   * Measures the scatter of the collision probability, on the observations that {@link #calibrate}
   * draws.
   *
   * @param truth the true geometry, under any model
   * @param radius the combined hard-body radius, in metres
   * @param pcThreshold the Pc below which the classical rule calls a pass safe
   * @return the distribution of the estimated Pc
   */
  public PcDistribution samplePc(Truth truth, double radius, double pcThreshold) {
    Check.positive("the hard-body radius", radius);
    Check.probability("the Pc threshold", pcThreshold);
    double atTruth = PcTally.pc(truth.centred(), radius);
    PcTally tally = sampler(truth).run(() -> new PcTally(radius, pcThreshold), threads);
    return new PcDistribution(tally, atTruth, samples - tally.size());
  }

  private Sampler sampler(Truth truth) {
    return new Sampler(truth, samples, seed, progress);
  }
}
