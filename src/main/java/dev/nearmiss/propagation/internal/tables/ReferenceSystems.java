package dev.nearmiss.propagation.internal.tables;

import static dev.nearmiss.internal.text.Faults.fault;

import dev.nearmiss.internal.text.DateText;
import dev.nearmiss.internal.text.Field;
import dev.nearmiss.internal.text.KeyBlock;
import dev.nearmiss.internal.text.Text;
import dev.nearmiss.propagation.internal.arcs.Dates;
import java.util.Map;
import org.hipparchus.linear.RealMatrix;
import org.jspecify.annotations.Nullable;
import org.orekit.data.DataContext;
import org.orekit.frames.Frame;
import org.orekit.frames.LOFType;
import org.orekit.orbits.OrbitType;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.StateCovariance;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeOffset;
import org.orekit.time.TimeScale;
import org.orekit.time.TimeScales;
import org.orekit.utils.Constants;

/**
 * Turns the names of frames and time systems in a trajectory file into Orekit's objects.
 *
 * @param known the frames that another parser has already made for some names
 */
public record ReferenceSystems(DataContext context, Map<String, Frame> known) {
  public ReferenceSystems(DataContext context) {
    this(context, Map.of());
  }

  public TimeScale utc() {
    return context.getTimeScales().getUTC();
  }

  public TimeScale scale(Field system) {
    TimeScales scales = context.getTimeScales();
    return switch (KeyBlock.word(system)) {
      case "UTC" -> scales.getUTC();
      case "TAI" -> scales.getTAI();
      case "TT" -> scales.getTT();
      case "GPS" -> scales.getGPS();
      case "TDB" -> scales.getTDB();
      case "TCB" -> scales.getTCB();
      case "TCG" -> scales.getTCG();
      case "UT1" -> scales.getUT1(FrameNames.CONVENTIONS, false);
      default ->
          throw fault(
              system,
              "must be UTC, TAI, TT, GPS, TDB, TCB, TCG or UT1, but is "
                  + Text.quote(system.text()));
    };
  }

  public static AbsoluteDate date(Field field, TimeScale scale) {
    AbsoluteDate date = DateText.parse(field.text(), scale);
    if (date == null) {
      throw fault(field, DateText.fault(field.text(), ""));
    }
    return date;
  }

  /**
   * Adds seconds to an epoch. The result is rounded to a nanosecond, so that it has the decimals
   * that the file wrote and no floating-point noise.
   */
  public static AbsoluteDate after(AbsoluteDate epoch, double seconds, long line) {
    if (!(Math.abs(seconds) < 100 * Constants.JULIAN_YEAR)) {
      throw fault(line, "the time is over a century from its epoch");
    }
    double whole = Math.floor(seconds);
    long nanos = Math.round((seconds - whole) * 1e9);
    return epoch.shiftedBy(new TimeOffset((long) whole, nanos * 1_000_000_000));
  }

  /** The Earth-centred frame of states. Axes of date are frozen at an epoch, if one is given. */
  public Frame frame(Field name, @Nullable AbsoluteDate epoch) {
    Frame frame =
        known.containsKey(name.text())
            ? known.get(name.text())
            : FrameNames.frame(name.text(), context);
    if (frame == null) {
      throw fault(
          name,
          FrameNames.axes(name.text()) == null
              ? "is the unknown frame "
                  + Text.quote(name.text())
                  + "; "
                  + FrameNames.ADVICE
                  + ", or for a covariance RTN"
              : Text.quote(name.text()) + " can describe a covariance, but not states");
    }
    if (epoch == null || !FrameNames.isOfDate(name.text())) {
      return frame;
    }
    // EarthOrientation reads the start of this name to tell which corrections the axes may lack.
    String kind = frame.getName().startsWith("MOD") ? "MOD" : "TOD";
    return frame.getFrozenFrame(
        context.getFrames().getGCRF(), epoch, kind + " axes at " + Dates.text(epoch, utc()));
  }

  /** The axes of a covariance, which are local or those of a frame. */
  public Axes axes(Field name, @Nullable AbsoluteDate epoch) {
    LOFType local = FrameNames.axes(name.text());
    return local == null
        ? Axes.of(frame(name, epoch))
        : (matrix, date) -> new StateCovariance(matrix, date, local);
  }

  /** Puts a Cartesian matrix on its axes. */
  public interface Axes {
    StateCovariance covariance(RealMatrix matrix, AbsoluteDate date);

    static Axes of(Frame frame) {
      return (matrix, date) ->
          new StateCovariance(matrix, date, frame, OrbitType.CARTESIAN, PositionAngleType.MEAN);
    }
  }
}
