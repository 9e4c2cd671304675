package dev.nearmiss.internal;

import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/**
 * Limits that concern gross errors: element sets that are simply wrong, as after an unknown burn.
 */
public final class GrossErrors {
  /**
   * The highest gross-error rate for a recent, consistent element set of an object that never
   * burns.
   */
  public static final double WITHOUT_BURNS = 0.01;

  /** A screening covers measured in-track errors up to this many radians: 1,400 km in low orbit. */
  public static final double FARTHEST = 0.2;

  private GrossErrors() {}

  /** The lowest round level at which a pair with this rate can be clear, if there is one. */
  public static OptionalDouble supportedLevel(double rate) {
    return DoubleStream.of(0.01, 0.05, 0.1, 0.5).filter(level -> level > 1.1 * rate).findFirst();
  }
}
