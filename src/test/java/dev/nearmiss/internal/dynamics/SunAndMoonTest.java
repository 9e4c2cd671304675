package dev.nearmiss.internal.dynamics;

import static dev.nearmiss.testing.Orbits.UTC;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.orekit.time.AbsoluteDate;

/** Against well-known dates: total eclipses, and a solstice. */
class SunAndMoonTest {
  @ParameterizedTest
  @CsvSource({"2017-08-21T18:26:00, 0", "2024-04-08T18:17:00, 0", "2018-07-27T20:22:00, 180"})
  void theyLineUpAtAnEclipse(String text, double degrees) {
    var date = new AbsoluteDate(text, UTC);
    double apart = Vector3D.angle(SunAndMoon.sun(date), SunAndMoon.moon(date));
    assertEquals(degrees, Math.toDegrees(apart), 0.7);
  }

  @Test
  void theSunIsFurthestNorthAtTheSolstice() {
    Vector3D sun = SunAndMoon.sun(new AbsoluteDate("2024-06-20T20:51:00", UTC));
    assertEquals(90, Math.toDegrees(sun.getAlpha()), 0.6);
    assertEquals(23.44, Math.toDegrees(sun.getDelta()), 0.01);
  }
}
