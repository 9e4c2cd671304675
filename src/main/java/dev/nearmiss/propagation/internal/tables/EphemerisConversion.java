package dev.nearmiss.propagation.internal.tables;

import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.propagation.internal.arcs.Dates;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.orekit.errors.OrekitException;
import org.orekit.files.general.EphemerisFile;
import org.orekit.files.general.EphemerisSegmentPropagator;
import org.orekit.frames.Frame;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.StateCovariance;
import org.orekit.propagation.analytical.AggregateBoundedPropagator;
import org.orekit.propagation.analytical.Ephemeris;
import org.orekit.utils.ImmutableTimeStampedCache;
import org.orekit.utils.PVCoordinatesProvider;
import org.orekit.utils.TimeStampedPVCoordinates;

/**
 * Converts Orekit's {@link Ephemeris} to a table. That class offers only interpolated values, and
 * its interpolated covariances can lose positive definiteness, or be too inexact for a long, thin
 * ellipsoid. So the tabulated entries are read from its private fields.
 */
public final class EphemerisConversion {
  private EphemerisConversion() {}

  public static Table toTable(Ephemeris ephemeris) {
    List<SpacecraftState> states = entries(ephemeris, "statesCache", SpacecraftState.class);
    List<StateCovariance> given = entries(ephemeris, "covariancesCache", StateCovariance.class);
    Frame frame = ephemeris.getFrame();
    List<TimeStampedPVCoordinates> coordinates =
        states.stream().map(state -> state.getPVCoordinates(frame)).toList();
    List<StateCovariance> covariances = new ArrayList<>();
    for (int i = 0; i < given.size(); i++) {
      try {
        covariances.add(ObjectState.of(coordinates.get(i), frame, given.get(i)).getCovariance());
      } catch (OrekitException e) {
        throw new NearmissException(
            "the covariance at " + Dates.text(given.get(i).getDate()) + ": " + e.getMessage(), e);
      }
    }
    var segment =
        new Segment(
            frame,
            Dates.utc(),
            ephemeris.getMinDate(),
            ephemeris.getMaxDate(),
            coordinates,
            covariances);
    return new Table("the ephemeris", null, null, List.of(segment), Dates.utc());
  }

  private static <T> List<T> entries(Ephemeris ephemeris, String name, Class<T> type) {
    return hiddenField(Ephemeris.class, ephemeris, name)
            instanceof ImmutableTimeStampedCache<?> cache
        ? cache.getAll().stream().map(type::cast).toList()
        : List.of();
  }

  /**
   * The segments of the file that a provider was made from, or none if it was not made from a file.
   */
  public static List<EphemerisFile.EphemerisSegment<?>> fileSegments(PVCoordinatesProvider source) {
    List<EphemerisFile.EphemerisSegment<?>> segments = new ArrayList<>();
    if (source instanceof AggregateBoundedPropagator joined) {
      joined.getPropagatorsMap().forEach(part -> segments.addAll(fileSegments(part)));
    } else if (source instanceof EphemerisSegmentPropagator<?>
        && hiddenField(EphemerisSegmentPropagator.class, source, "ephemeris")
            instanceof EphemerisFile.EphemerisSegment<?> segment) {
      segments.add(segment);
    }
    return segments;
  }

  private static @Nullable Object hiddenField(Class<?> type, Object owner, String name) {
    try {
      Field field = type.getDeclaredField(name);
      field.setAccessible(true);
      return field.get(owner);
    } catch (ReflectiveOperationException | InaccessibleObjectException e) {
      throw new NearmissException(
          "this release of Orekit hides the data of its "
              + type.getSimpleName()
              + "; give the states and the covariance as functions of the date instead",
          e);
    }
  }
}
