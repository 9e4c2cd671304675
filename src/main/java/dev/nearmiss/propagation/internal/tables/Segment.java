package dev.nearmiss.propagation.internal.tables;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.Warning;
import java.util.List;
import org.orekit.frames.Frame;
import org.orekit.propagation.StateCovariance;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeScale;
import org.orekit.utils.TimeStampedPVCoordinates;

/**
 * States between which a table may be interpolated, in SI units. Their rounding is inferred from
 * the numbers, so a reader must change nothing but the units.
 *
 * @param frame the Earth-centred frame of the states, which may be Earth-fixed
 * @param scale the time scale that the dates were written in
 * @param start the first date that the segment claims to serve
 * @param stop the last such date, which is beyond the states if the file was cut off
 * @param covariances Cartesian, on any axes and at any dates; with zeros if only for the position
 */
public record Segment(
    Frame frame,
    TimeScale scale,
    AbsoluteDate start,
    AbsoluteDate stop,
    List<TimeStampedPVCoordinates> states,
    List<StateCovariance> covariances,
    Notes notes) {

  /**
   * What a file says of a segment beside its numbers.
   *
   * @param timeUnit the last digit of the dates as written, in seconds, or 0 if it is not known
   * @param allowance a bound that the file states on errors outside its covariances
   * @param assumed whether its covariances were assumed when it was written
   * @param warnings what each of its states must warn of
   */
  public record Notes(
      double timeUnit, Allowance allowance, boolean assumed, List<Warning> warnings) {
    public static final Notes NONE = new Notes(0, Allowance.NONE, false, List.of());
  }

  public Segment(
      Frame frame,
      TimeScale scale,
      AbsoluteDate start,
      AbsoluteDate stop,
      List<TimeStampedPVCoordinates> states,
      List<StateCovariance> covariances) {
    this(frame, scale, start, stop, states, covariances, Notes.NONE);
  }
}
