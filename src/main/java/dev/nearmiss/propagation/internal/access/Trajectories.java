package dev.nearmiss.propagation.internal.access;

import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.propagation.internal.arcs.SegmentedEphemeris;
import dev.nearmiss.propagation.internal.tables.Splicing;
import dev.nearmiss.propagation.internal.tables.Table;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.VarHandle;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;

/** Makes and opens trajectories, whose public signatures may show no hidden type. */
public final class Trajectories {
  private static final MethodHandle CONSTRUCTOR;
  private static final VarHandle ITINERARY;

  static {
    try {
      var lookup = MethodHandles.privateLookupIn(Trajectory.class, MethodHandles.lookup());
      CONSTRUCTOR =
          lookup.findConstructor(
              Trajectory.class, MethodType.methodType(void.class, SegmentedEphemeris.class));
      ITINERARY = lookup.findVarHandle(Trajectory.class, "itinerary", SegmentedEphemeris.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("a trajectory must hold an itinerary", e);
    }
  }

  private Trajectories() {}

  /** The trajectory of an ephemeris, with standard deviations for where it has no covariance. */
  public static Trajectory of(Table table, @Nullable Vector3D sigmas) {
    return of(Splicing.join(table, sigmas));
  }

  public static Trajectory of(SegmentedEphemeris itinerary) {
    try {
      return (Trajectory) CONSTRUCTOR.invokeExact(itinerary);
    } catch (Throwable e) {
      throw new LinkageError("a trajectory's constructor only keeps its argument", e);
    }
  }

  public static SegmentedEphemeris itinerary(Trajectory trajectory) {
    return (SegmentedEphemeris) ITINERARY.get(trajectory);
  }
}
