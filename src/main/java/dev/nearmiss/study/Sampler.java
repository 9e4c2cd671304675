package dev.nearmiss.study;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.inference.Likelihood;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.hipparchus.random.MersenneTwister;

/**
 * One run of simulated observations. They come in chunks, each with a generator of its own, so that
 * it does not matter which thread takes which.
 */
final class Sampler {
  /**
   * The samples per chunk: enough that seeding a generator costs little, and few enough that slow
   * models are spread over the threads.
   */
  private static final int CHUNK = 500;

  private final Likelihood truth;
  private final long samples;
  private final long seed;
  private final LongConsumer progress;
  private final AtomicLong nextChunk = new AtomicLong();
  private long done;

  Sampler(Truth truth, long samples, long seed, LongConsumer progress) {
    this.truth = truth.centred();
    this.samples = samples;
    this.seed = seed;
    this.progress = progress;
  }

  <T extends Tally<T>> T run(Supplier<T> empty, int threads) {
    Callable<T> worker = () -> fill(empty.get());
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      T total = empty.get();
      for (Future<T> part : pool.invokeAll(Collections.nCopies(threads, worker))) {
        total.addAll(part.get());
      }
      if (total.size() == 0) {
        throw new NearmissException("the fit failed on all " + samples + " simulated observations");
      }
      return total;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new NearmissException("the simulation was interrupted", e);
    } catch (ExecutionException e) {
      throw new NearmissException("the simulation failed: " + e.getCause(), e);
    } finally {
      pool.shutdownNow();
    }
  }

  private <T extends Tally<T>> T fill(T tally) {
    for (long chunk = nextChunk.getAndIncrement();
        chunk * CHUNK < samples && !Thread.currentThread().isInterrupted();
        chunk = nextChunk.getAndIncrement()) {
      int[] key = {(int) (seed >>> 32), (int) seed, (int) (chunk >>> 32), (int) chunk};
      var random = new MersenneTwister(key);
      long size = Math.min(CHUNK, samples - chunk * CHUNK);
      for (int i = 0; i < size; i++) {
        double[] error = new double[truth.getDimension()];
        for (int j = 0; j < error.length; j++) {
          error[j] = random.nextGaussian();
        }
        try {
          tally.add(truth.shiftedBy(error));
        } catch (NearmissException failure) {
          // Not counted. The caller reports the number of samples minus the tally's size as
          // failures.
        }
      }
      report(size);
    }
    return tally;
  }

  private synchronized void report(long more) {
    done += more;
    progress.accept(done);
  }
}
