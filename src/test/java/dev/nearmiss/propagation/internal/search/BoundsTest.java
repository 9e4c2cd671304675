package dev.nearmiss.propagation.internal.search;

import static dev.nearmiss.testing.Orbits.EME2000;
import static dev.nearmiss.testing.Orbits.EPOCH;
import static dev.nearmiss.testing.Orbits.SIGMAS;
import static dev.nearmiss.testing.Orbits.at;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.propagation.internal.arcs.Trajectories;
import dev.nearmiss.testing.Catalogue;
import dev.nearmiss.testing.Orbits;
import java.util.Random;
import java.util.TreeMap;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.orekit.errors.OrekitException;
import org.orekit.orbits.Orbit;
import org.orekit.propagation.analytical.tle.TLE;
import org.orekit.propagation.analytical.tle.TLEPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.utils.PVCoordinates;
import org.orekit.utils.PVCoordinatesProvider;
import org.orekit.utils.TimeStampedPVCoordinates;

/**
 * The bounds by which time is dropped, against Orekit's own positions in between. Each test asks
 * for room to spare, and for a bound that is tight enough to be of use. The property {@code cases}
 * sets how many orbits are tried.
 */
class BoundsTest {
  private static final int CASES = Integer.getInteger("cases", 400);

  private final Random random = new Random(17);

  private double logUniform(double low, double high) {
    return low * Math.pow(high / low, random.nextDouble());
  }

  private Vector3D direction() {
    return new Vector3D(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
        .normalize();
  }

  /**
   * From circular to transfer orbits, at any inclination, with drag of either sign and any size.
   */
  private TLE anySet() {
    return Catalogue.set(
        1,
        logUniform(180, random.nextInt(4) == 0 ? 40_000 : 1500),
        logUniform(0.1, 50_000),
        179 * random.nextDouble(),
        logUniform(1e-5, 0.1) * (random.nextInt(4) == 0 ? -1 : 1),
        random);
  }

  /** The largest share of its bound by which a provider strays from the cubics of two steps. */
  private static double strayShare(PVCoordinatesProvider provider, double from, boolean coasting) {
    // An open span is not tried for mean elements, which the wildest drag mimics now and then.
    var onwards = TimeInterval.of(at(from), AbsoluteDate.FUTURE_INFINITY);
    var trajectory = Trajectory.of(provider::getPVCoordinates, EME2000, SIGMAS, onwards);
    var all = new Span(0, 1200);
    Track track =
        new SearchObject(
                Trajectories.ephemeris(trajectory),
                0,
                SearchObject.Role.PRIMARY,
                new Search.Size(1, 1),
                at(from),
                all)
            .tracks()
            .get(0);
    var samples = new Grid(track, EME2000, all, coasting);
    double worst = 0;
    for (double time = 0; time < samples.end(); time += 30) {
      Vector3D p = provider.getPVCoordinates(at(from + time), EME2000).getPosition();
      double[] still = {
        p.getX(), p.getY(), p.getZ(), 0, 0, 0, p.getX(), p.getY(), p.getZ(), 0, 0, 0
      };
      long step = Grid.stepAt(time);
      Cubic off = samples.cubic(step, time, time).minus(Cubic.through(still, 0, 1));
      worst = Math.max(worst, off.leastDistance() / samples.error(step));
      assertTrue(
          p.getNorm() > samples.apogeePerigee().low()
              && p.getNorm() < samples.apogeePerigee().high());
    }
    return worst;
  }

  @Test
  void anObjectStaysNearItsCubicThroughBurnsAndJumps() {
    double worst = 0;
    for (int i = 0; i < 3 * CASES; i++) {
      double perigee = logUniform(6.55e6, 9e6);
      double e = i % 3 == 0 ? 0.95 * random.nextDouble() : logUniform(1e-5, 0.1);
      Orbit orbit = Orbits.orbit(perigee / (1 - e), e, 60, 10, 20, 0);
      double from = -900 + 1200 * random.nextDouble();
      var legs = new TreeMap<Double, Orbit>();
      legs.put(Double.NEGATIVE_INFINITY, orbit);
      Vector3D kick = direction().scalarMultiply(logUniform(0.1, 1000));
      double[] times =
          random.doubles(i % 4 % 3, from, from + (i % 7 < 2 ? 60 : 600)).sorted().toArray();
      for (double time : times) {
        PVCoordinates pv = legs.lastEntry().getValue().getPVCoordinates(at(time), EME2000);
        Vector3D jump = i % 5 == 0 && times.length == 1 ? kick.scalarMultiply(30) : Vector3D.ZERO;
        var next = new PVCoordinates(pv.getPosition().add(jump), pv.getVelocity().add(kick));
        legs.put(time, Orbits.cartesian(next, EME2000, at(time)));
        // The second burn hides the first from the velocities, or else from the positions.
        double middle = from + 300;
        double ratio = i % 8 < 4 ? 1 : (middle - times[0]) / (middle - times[times.length - 1]);
        kick = kick.scalarMultiply(-Math.max(-2, Math.min(ratio, 2)));
      }
      PVCoordinatesProvider flown =
          (date, frame) ->
              legs.floorEntry(date.durationFrom(EPOCH)).getValue().getPVCoordinates(date, frame);
      worst = Math.max(worst, strayShare(flown, from, false));
    }
    assertTrue(worst > 0.3 && worst < 0.8, "the worst share of the bound is " + worst);
  }

  @Test
  void anElementSetStaysNearItsCubicAndBetweenItsPerigeeAndApogee() {
    double worstStray = 0;
    double worstShell = 0;
    int bounded = 0;
    for (int i = 0; i < CASES; i++) {
      TLEPropagator set = Orbits.sgp4(anySet());
      double from = 86_400 * (-3 + 20 * random.nextDouble());
      ApogeePerigee shell;
      try {
        shell =
            ApogeePerigee.ofCoast(
                set.getPVCoordinates(at(from)), set.getPVCoordinates(at(from + Block.LENGTH)));
      } catch (OrekitException e) {
        continue;
      }
      if (shell == null) {
        continue;
      }
      bounded++;
      ApogeePerigee bare =
          ApogeePerigee.apsides(set.getPVCoordinates(at(from)))
              .union(ApogeePerigee.apsides(set.getPVCoordinates(at(from + Block.LENGTH))));
      for (double time = from; time < from + Block.LENGTH; time += 90) {
        double radius = set.getPVCoordinates(at(time)).getPosition().getNorm();
        worstShell = Math.max(worstShell, (bare.low() - radius) / (bare.low() - shell.low()));
        worstShell = Math.max(worstShell, (radius - bare.high()) / (shell.high() - bare.high()));
      }
      worstStray =
          Math.max(
              worstStray,
              strayShare(
                  (date, frame) -> new TimeStampedPVCoordinates(date, set.getPVCoordinates(date)),
                  from,
                  true));
    }
    assertTrue(bounded > CASES / 2, bounded + " were bounded");
    assertTrue(
        worstStray > 0.2 && worstStray < 0.8, "the worst share of a step's is " + worstStray);
    assertTrue(
        worstShell > 0.1 && worstShell < 0.8, "the worst share of a shell's is " + worstShell);
  }

  /**
   * The spatial index follows element sets by the quintic, whether a node is sampled or inferred.
   */
  @Test
  void anElementSetStaysNearItsQuintic() {
    double worst = 0;
    for (int i = 0; i < CASES; i++) {
      TLE set = anySet();
      double from = 86_400 * (-3 + 20 * random.nextDouble());
      var span = new Span(0, i % 3 == 0 ? 601 + 600 * random.nextDouble() : 1200);
      Track track =
          new SearchObject(
                  Trajectories.ephemeris(Trajectory.of(set, Orbits.TEME)),
                  0,
                  SearchObject.Role.SECONDARY,
                  new Search.Size(1, 1),
                  at(from),
                  span)
              .tracks()
              .get(0);
      var samples =
          new Grid(
              track, Orbits.TEME, span, i % 2 == 0 && track.apogeePerigee(0, Block.LENGTH) != null);
      TLEPropagator truth = Orbits.sgp4(set);
      for (double time = 10; time < samples.end(); time += 20) {
        long step = Grid.stepAt(time);
        Quintic path = samples.quintic(step);
        if (path.error() == samples.error(step)) {
          // Here it is the cubic, which has its own test.
          continue;
        }
        double[] coefficients = new double[18];
        path.storeCoefficients(coefficients, 0);
        double u = (time - samples.from(step)) / (samples.to(step) - samples.from(step));
        double[] position = new double[3];
        for (int k = 17; k >= 0; k--) {
          position[k / 6] = position[k / 6] * u + coefficients[k];
        }
        Vector3D p = truth.getPVCoordinates(at(from + time)).getPosition();
        worst = Math.max(worst, p.distance(new Vector3D(position)) / path.error());
        assertTrue(
            p.getNorm() > path.radii().low() && p.getNorm() < path.radii().high(), set::toString);
      }
    }
    if (CASES > 400) {
      System.out.println("the worst share of the quintic's bound is " + worst);
    }
    assertTrue(worst > 0.1 && worst < 0.8, "the worst share of the bound is " + worst);
  }
}
