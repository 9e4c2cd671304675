package dev.nearmiss.internal;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.errors.Remedy;

/** Remedies that a caller must recognize, because it has other means to offer. */
public final class Remedies {
  /** For a message that states no hard-body radius. */
  public static final Remedy RADIUS =
      Remedy.of(
          "give one with withHardBodyRadius or withDefaultHardBodyRadius",
          "give one with --hbr or --default-hbr");

  /** For a trajectory that has no covariance. */
  public static final Remedy SIGMAS =
      Remedy.of(
          "state standard deviations in metres with withDefaultSigmas",
          "state standard deviations in metres with --sigma R,T,N");

  private Remedies() {}

  /** Tells whether a refusal has this remedy. */
  public static boolean answers(Remedy remedy, NearmissException refusal) {
    return refusal.getRemedy().filter(remedy::equals).isPresent();
  }
}
