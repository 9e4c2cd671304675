package dev.nearmiss.files.internal.trajectories;

import static dev.nearmiss.testing.FormatCases.TCA;
import static dev.nearmiss.testing.FormatCases.assertSameState;
import static dev.nearmiss.testing.FormatCases.read;
import static dev.nearmiss.testing.FormatCases.text;
import static java.util.stream.Collectors.joining;

import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.files.OrekitData;
import dev.nearmiss.propagation.Trajectory;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.RealMatrix;
import org.orekit.frames.Frames;
import org.orekit.time.AbsoluteDate;

/** The pass of control.oem, which the other files hold too. All were written by other code. */
final class Control {
  static final Trajectory CONTROL = read(text("control.oem")).only();
  static final String ITC = text("itc.txt");
  static final String OCM = text("ocm.kvn");
  static final String STK = text("stk.e");
  static final AbsoluteDate START = TCA.shiftedBy(-390);
  static final Frames FRAMES = OrekitData.bundled().getFrames();

  private Control() {}

  static void assertControl(String text) {
    assertSameState(CONTROL.getState(TCA), read(text).only().getState(TCA), 1e-4);
  }

  /** The control's fourteen dates, each with what Orekit makes of its state. */
  static String rows(Function<ObjectState, DoubleStream> numbers) {
    return IntStream.range(0, 14)
        .mapToObj(
            i ->
                60 * i
                    + numbers
                        .apply(CONTROL.getState(START.shiftedBy(60 * i)))
                        .mapToObj(x -> " " + x)
                        .collect(joining())
                    + "\n")
        .collect(joining());
  }

  static DoubleStream entries(RealMatrix c, String ordering, double unit) {
    DoubleStream.Builder out = DoubleStream.builder();
    for (int i = 0; i < 6; i++) {
      for (int j = ordering.equals("UTM") ? i : 0; j < (ordering.equals("LTM") ? i + 1 : 6); j++) {
        boolean correlation = ordering.equals(j > i ? "LTMWCC" : "UTMWCC") && i != j;
        out.add(
            c.getEntry(i, j)
                / (correlation ? Math.sqrt(c.getEntry(i, i) * c.getEntry(j, j)) : unit));
      }
    }
    return out.build();
  }
}
