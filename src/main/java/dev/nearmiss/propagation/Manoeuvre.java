package dev.nearmiss.propagation;

import dev.nearmiss.internal.Check;
import dev.nearmiss.internal.Figures;
import dev.nearmiss.propagation.internal.arcs.Dates;
import dev.nearmiss.propagation.internal.arcs.KnownBurn;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.time.AbsoluteDate;

/**
 * A burn that a {@link Trajectory} already contains: when it is fired, and its Δv. It only
 * describes the motion, and does not change it. Immutable.
 */
public final class Manoeuvre {
  private final KnownBurn burn;

  Manoeuvre(KnownBurn burn) {
    this.burn = burn;
  }

  /**
   * Describes a burn.
   *
   * @param start when it starts
   * @param duration how long it lasts, in seconds; 0 for an impulse
   * @param deltaV its Δv in m/s, on the object's radial, transverse and normal axes. A finite burn
   *     is taken to be steady on those axes.
   * @return the description
   * @throws dev.nearmiss.errors.NearmissException if a value is not finite, the duration is
   *     negative, or the Δv is zero
   */
  public static Manoeuvre of(AbsoluteDate start, double duration, Vector3D deltaV) {
    Check.finite("a burn's date", start.durationFrom(AbsoluteDate.ARBITRARY_EPOCH));
    Check.nonNegative("a burn's duration", duration);
    Check.positive("the size of a burn", deltaV.getNorm());
    return new Manoeuvre(new KnownBurn(start, duration, deltaV, KnownBurn.Kind.SCHEDULED));
  }

  /** {@return when the burn starts} */
  public AbsoluteDate getStart() {
    return burn.start();
  }

  /** {@return how long it lasts, in seconds; 0 for an impulse} */
  public double getDuration() {
    return burn.duration();
  }

  /** {@return its Δv in m/s, on the object's radial, transverse and normal axes} */
  public Vector3D getDeltaV() {
    return burn.deltaV();
  }

  /**
   * {@return whether the burn's date or size depends on the orbit, as when an {@code
   * ApsideDetector} triggers it} An earlier burn then changes this one.
   */
  public boolean dependsOnState() {
    return burn.dependsOnState();
  }

  /** {@return the size, the start and the duration} */
  @Override
  public String toString() {
    return Figures.plain(burn.deltaV().getNorm())
        + " m/s at "
        + Dates.text(burn.start())
        + (burn.duration() == 0 ? "" : " for " + Figures.plain(burn.duration()) + " s");
  }

  KnownBurn burn() {
    return burn;
  }
}
