package dev.nearmiss.testing;

import static dev.nearmiss.testing.Orbits.TEME;
import static dev.nearmiss.testing.Orbits.UTC;

import dev.nearmiss.encounter.ObjectState;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.CholeskyDecomposition;
import org.orekit.frames.LOFType;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.analytical.tle.TLE;
import org.orekit.propagation.analytical.tle.TLEPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.PVCoordinates;

/** Made-up element sets: one that passes through a given state, and the past sets of an object. */
public final class ElementSetSamples {
  private ElementSetSamples() {}

  /** The set with a template's number and drag term that gives an orbit at that orbit's date. */
  public static TLE fit(Orbit orbit, TLE template) {
    return TLEPropagator.getDefaultTleGenerationAlgorithm(UTC, TEME)
        .generate(new SpacecraftState(orbit), template);
  }

  /** A set with no drag that passes through an orbit some seconds after its own epoch. */
  public static TLE through(Orbit orbit, double age) {
    TLE template = Orbits.tle(90_100, 15, 0, 0, 0, 0, 0, 0);
    return at(fit(orbit, template), orbit.getDate().shiftedBy(-age));
  }

  /** The set of the same motion with another epoch. */
  public static TLE at(TLE tle, AbsoluteDate epoch) {
    return fit(Orbits.sgp4(tle).propagateOrbit(epoch), tle);
  }

  /** The same set, with the object some metres further along its orbit. */
  public static TLE ahead(TLE tle, double metres) {
    Orbit orbit = Orbits.sgp4(tle).propagateOrbit(tle.getDate());
    double seconds = metres / orbit.getPVCoordinates().getVelocity().getNorm();
    PVCoordinates moved = Orbits.sgp4(tle).getPVCoordinates(tle.getDate().shiftedBy(seconds));
    return fit(Orbits.cartesian(moved, TEME, tle.getDate()), tle);
  }

  /** Daily sets before a given one, oldest first, each off along its orbit by a normal error. */
  public static List<TLE> history(TLE newest, int days, double sigma, Random random) {
    List<TLE> sets = new ArrayList<>();
    for (int day = days; day > 0; day--) {
      TLE exact = at(newest, newest.getDate().shiftedBy(-86_400.0 * day));
      sets.add(ahead(exact, sigma * random.nextGaussian()));
    }
    return sets;
  }

  /** A state's orbit plus an error that is drawn from its covariance. */
  public static Orbit drawn(ObjectState state, Random random) {
    double[] error =
        new CholeskyDecomposition(state.getCovariance().getMatrix(), 1e-9, 0)
            .getL()
            .operate(random.doubles(6).map(unused -> random.nextGaussian()).toArray());
    PVCoordinates pv = state.getOrbit().getPVCoordinates();
    Rotation axes = LOFType.QSW_INERTIAL.rotationFromInertial(pv);
    return Orbits.cartesian(
        new PVCoordinates(
            pv.getPosition().add(axes.applyInverseTo(new Vector3D(error[0], error[1], error[2]))),
            pv.getVelocity().add(axes.applyInverseTo(new Vector3D(error[3], error[4], error[5])))),
        state.getOrbit().getFrame(),
        state.getDate());
  }

  /** A set's three lines. Going back in time has made its count of revolutions negative. */
  public static String lines(String name, TLE tle) {
    String second = withChecksum(tle.getLine2().substring(0, 63) + "    1");
    return name + "\n" + tle.getLine1() + "\n" + second + "\n";
  }

  /** Completes the first 68 columns of a line. */
  public static String withChecksum(String columns) {
    int sum = columns.chars().map(c -> Character.isDigit(c) ? c - '0' : c == '-' ? 1 : 0).sum();
    return columns + sum % 10;
  }
}
