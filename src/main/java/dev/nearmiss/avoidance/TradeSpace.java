package dev.nearmiss.avoidance;

import java.util.Arrays;
import java.util.List;
import org.orekit.time.AbsoluteDate;

/**
 * How the worst event would stand after burns along the velocity, on a grid of dates and sizes. It
 * comes from the burns' linear effect, so it is for choosing and plotting: only a {@link Plan} is
 * confirmed. For a slow pair the grid is coarse, and Pc is that of the likeliest pass's plane.
 * Immutable.
 */
public final class TradeSpace {
  private final TradeSpaceGrid survey;

  TradeSpace(TradeSpaceGrid survey) {
    this.survey = survey;
  }

  /** {@return the dates, evenly spaced across the window, barred ones too} */
  public List<AbsoluteDate> getDates() {
    return survey.dates();
  }

  /** {@return the sizes, evenly spaced, in m/s: negative against the velocity} */
  public List<Double> getSizes() {
    return Arrays.stream(survey.sizes()).boxed().toList();
  }

  /**
   * Gives the greatest collision probability of all events and readings.
   *
   * @param date an index into the dates
   * @param size an index into the sizes
   * @return Pc after that burn
   */
  public double getPc(int date, int size) {
    return survey.pc()[date][size];
  }

  /**
   * Tells how near a burn comes to a target, on a scale that is nearly linear in its size.
   *
   * @param target the target
   * @param date an index into the dates
   * @param size an index into the sizes
   * @return 1 on the target's boundary, and more where it is met
   */
  public double getScore(Target target, int date, int size) {
    return survey.scores()[List.of(Target.values()).indexOf(target)][date][size];
  }

  /** {@return the size of the grid} */
  @Override
  public String toString() {
    return survey.dates().size() + " dates by " + survey.sizes().length + " sizes";
  }
}
