package dev.nearmiss.propagation.internal.tables;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.propagation.internal.arcs.Uncertainty;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.orekit.frames.Frame;
import org.orekit.propagation.StateCovariance;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeScale;
import org.orekit.utils.TimeStampedPVCoordinates;

/**
 * One segment of a table, in SI units. Interpolation never crosses from one segment to the next.
 * Their rounding is inferred from the numbers, so a reader must change nothing but the units.
 *
 * @param frame the Earth-centred frame of the states, which may be Earth-fixed
 * @param scale the time scale that the dates were written in
 * @param start the first date that the segment says it covers
 * @param stop the last such date, which is beyond the states if the file was cut off
 * @param states with zero velocities if the file gives positions only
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
   * What a file says about a segment besides its numbers.
   *
   * @param timeUnit the resolution of the dates as written, in seconds, or 0 if it is not known
   * @param allowance a bound that the file states on errors outside its covariances
   * @param sigmaScale the greatest factor that the file says its standard deviations may need
   * @param grossErrorRate the stated probability of a gross error in the positions
   * @param annotations the changes to apply to each state, such as adding a warning or a factor on
   *     the sigmas
   */
  public record Notes(
      double timeUnit,
      Allowance allowance,
      double sigmaScale,
      double grossErrorRate,
      List<UnaryOperator<ObjectState>> annotations) {
    public static final Notes NONE = new Notes(0, Allowance.NONE, 1, 0, List.of());

    public Notes with(UnaryOperator<ObjectState> annotation) {
      return new Notes(
          timeUnit,
          allowance,
          sigmaScale,
          grossErrorRate,
          Stream.concat(annotations.stream(), Stream.of(annotation)).toList());
    }

    /** Wraps an uncertainty, so that its states get these annotations and this gross-error rate. */
    public Uncertainty addTo(Uncertainty plain) {
      return annotations.isEmpty() && grossErrorRate == 0 ? plain : new Annotated(plain, this);
    }
  }

  private record Annotated(Uncertainty plain, Notes notes) implements Uncertainty {
    @Override
    public StateCovariance at(AbsoluteDate date) {
      return plain.at(date);
    }

    @Override
    public ObjectState qualify(ObjectState state) {
      ObjectState annotated = plain.qualify(state);
      for (UnaryOperator<ObjectState> annotation : notes.annotations) {
        annotated = annotation.apply(annotated);
      }
      return notes.grossErrorRate > annotated.getGrossErrorRate()
          ? annotated.withGrossErrorRate(notes.grossErrorRate)
          : annotated;
    }

    @Override
    public double grossErrorRate(AbsoluteDate date) {
      return Math.max(notes.grossErrorRate, plain.grossErrorRate(date));
    }

    @Override
    public boolean isAssumed() {
      return plain.isAssumed();
    }

    @Override
    public double ceiling(AbsoluteDate from, AbsoluteDate to) {
      return notes.sigmaScale * plain.ceiling(from, to);
    }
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
