package dev.nearmiss.encounter.internal.cdm;

import dev.nearmiss.internal.text.KeyBlock;
import org.jspecify.annotations.Nullable;
import org.orekit.frames.Frame;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeScale;
import org.orekit.utils.PVCoordinates;

/**
 * A CDM as a parser has read it, before any rule is applied. The parser resolves the dates, the
 * frames and the states. Everything else stays as text under its CCSDS key.
 */
public interface ParsedCdm {
  /**
   * A message's time of closest approach.
   *
   * @param resolution the value of its last digit, in seconds
   */
  record Tca(AbsoluteDate date, double resolution) {}

  /**
   * One object's numbers, in SI units.
   *
   * @param covariance six rows, of which the last three are zero if the message lacks them
   * @param covarianceFrame null for the object's RTN axes
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record State(
      PVCoordinates coordinates,
      Frame frame,
      double[][] covariance,
      @Nullable Frame covarianceFrame,
      Rounding rounding,
      @Nullable AbsoluteDate lastObservation) {}

  /**
   * The largest errors that the rounding of a state can have caused.
   *
   * @param position in metres
   * @param velocity in m/s
   * @param whole whether all three components of the position are whole numbers, such as 7000
   */
  record Rounding(double position, double velocity, boolean whole) {
    /**
     * If this position is in whole kilometres and the other object's has decimals, the writer
     * dropped trailing zeros. The finer rounding then holds for both.
     */
    Rounding comparedWith(Rounding other) {
      return whole && !other.whole
          ? new Rounding(
              Math.min(position, other.position), Math.min(velocity, other.velocity), false)
          : this;
    }
  }

  /** The ends of the refusals of an object that lacks its numbers. */
  String NO_STATE = " has no state vector (X to Z_DOT)";

  String NO_COVARIANCE = " has no position covariance (CR_R to CN_N)";

  MessageFields fields();

  Tca tca();

  @Nullable AbsoluteDate creationDate();

  /** Reads the numbers of one of the objects in {@link #fields()}. */
  State state(KeyBlock object, Quantities quantities);

  TimeScale utc();
}
