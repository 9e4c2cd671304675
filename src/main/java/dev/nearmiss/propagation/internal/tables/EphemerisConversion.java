package dev.nearmiss.propagation.internal.tables;

import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.propagation.internal.arcs.Dates;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.util.ArrayList;
import java.util.List;
import org.orekit.errors.OrekitException;
import org.orekit.frames.Frame;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.StateCovariance;
import org.orekit.propagation.analytical.Ephemeris;
import org.orekit.utils.ImmutableTimeStampedCache;
import org.orekit.utils.TimeStampedPVCoordinates;

/**
 * Makes a table of Orekit's {@link Ephemeris}. It offers only what its interpolators make of its
 * entries, whose covariances can lose positive definiteness or be too coarse for a sliver, so the
 * entries are taken from its fields.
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
            "the covariance at "
                + Dates.text(given.get(i).getDate(), Dates.TAI)
                + ": "
                + e.getMessage(),
            e);
      }
    }
    var segment =
        new Segment(
            frame,
            Dates.TAI,
            ephemeris.getMinDate(),
            ephemeris.getMaxDate(),
            coordinates,
            covariances);
    return new Table("the ephemeris", null, null, List.of(segment), Dates.TAI);
  }

  private static <T> List<T> entries(Ephemeris ephemeris, String name, Class<T> type) {
    try {
      Field field = Ephemeris.class.getDeclaredField(name);
      field.setAccessible(true);
      return field.get(ephemeris) instanceof ImmutableTimeStampedCache<?> cache
          ? cache.getAll().stream().map(type::cast).toList()
          : List.of();
    } catch (ReflectiveOperationException | InaccessibleObjectException e) {
      throw new NearmissException(
          "this release of Orekit hides an Ephemeris's entries; give its covariance as a function of the date instead",
          e);
    }
  }
}
