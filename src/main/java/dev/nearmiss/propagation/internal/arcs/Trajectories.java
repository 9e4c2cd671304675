package dev.nearmiss.propagation.internal.arcs;

import dev.nearmiss.propagation.Trajectory;
import java.lang.invoke.MethodHandles;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Lets the library's other packages convert between a {@link Trajectory} and its {@link
 * SegmentedEphemeris}, without putting an internal type into the public API. {@code Trajectory}
 * registers its private constructor and its getter here. The JDK calls this pattern "shared
 * secrets".
 */
public final class Trajectories {
  private static volatile @Nullable Access access;

  private record Access(
      Function<SegmentedEphemeris, Trajectory> constructor,
      Function<Trajectory, SegmentedEphemeris> getter) {}

  private Trajectories() {}

  /** Called once, when the class {@link Trajectory} is initialized. */
  public static void share(
      Function<SegmentedEphemeris, Trajectory> constructor,
      Function<Trajectory, SegmentedEphemeris> getter) {
    access = new Access(constructor, getter);
  }

  public static Trajectory of(SegmentedEphemeris ephemeris) {
    return access().constructor.apply(ephemeris);
  }

  public static SegmentedEphemeris ephemeris(Trajectory trajectory) {
    return access().getter.apply(trajectory);
  }

  private static Access access() {
    if (access == null) {
      try {
        MethodHandles.lookup().ensureInitialized(Trajectory.class);
      } catch (IllegalAccessException e) {
        throw new IllegalStateException("Trajectory is a public class", e);
      }
    }
    return Objects.requireNonNull(access);
  }
}
