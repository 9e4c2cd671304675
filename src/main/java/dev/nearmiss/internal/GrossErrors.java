package dev.nearmiss.internal;

import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/** What follows from the chance that an element set is simply wrong. */
public final class GrossErrors {
  /** The highest rate of a recent and consistent set of an object that does not burn. */
  public static final double WITHOUT_BURNS = 0.01;

  /** A screening follows a measured in-track error for this many radians: 1,400 km in low orbit. */
  public static final double FARTHEST = 0.2;

  private GrossErrors() {}

  /** The lowest round level at which a pair with this rate can be clear, if there is one. */
  public static OptionalDouble supportedLevel(double rate) {
    return DoubleStream.of(0.01, 0.05, 0.1, 0.5).filter(level -> level > 1.1 * rate).findFirst();
  }
}
