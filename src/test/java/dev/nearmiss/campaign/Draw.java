package dev.nearmiss.campaign;

import java.util.SplittableRandom;

/** The random choices of one case, which its number alone decides. */
final class Draw {
  private final SplittableRandom random;

  Draw(long number) {
    this.random = new SplittableRandom(number).split();
  }

  double normal() {
    return random.nextGaussian();
  }

  double uniform(double from, double to) {
    return from + (to - from) * random.nextDouble();
  }

  double logUniform(double from, double to) {
    return Math.exp(uniform(Math.log(from), Math.log(to)));
  }

  int below(int count) {
    return random.nextInt(count);
  }

  boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  @SafeVarargs
  final <T> T oneOf(T... choices) {
    return choices[below(choices.length)];
  }
}
