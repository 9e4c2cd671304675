package dev.nearmiss.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nearmiss.errors.NearmissException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values follow from the definitions of the SI. */
class UnitsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          LENGTH       | 1.5          | 1.5
          LENGTH       | 1.1km        | 1100
          LENGTH       | 2 Metres     | 2
          LENGTH       | 1e3 cm       | 10
          LENGTH       | 5 mm         | 0.005
          TIME         | 40min        | 2400
          TIME         | 1.5 hours    | 5400
          TIME         | 2d           | 172800
          TIME         | 90 sec       | 90
          TIME         | 250 ms       | 0.25
          MASS         | 200 kg       | 200
          MASS         | 500 g        | 0.5
          FORCE        | 1 mN         | 1e-3
          FORCE        | 350 uN       | 3.5e-4
          FORCE        | 2 kN         | 2000
          SPEED        | 27 mm/s      | 0.027
          SPEED        | 3 cm/sec     | 0.03
          ACCELERATION | 5e-6 m/s2    | 5e-6
          ACCELERATION | 5 µm/s^2     | 5e-6
          ACCELERATION | 2 mm/s/s     | 2e-3
          ANGLE        | 180          | 3.141592653589793
          ANGLE        | 90°          | 1.5707963267948966
          ANGLE        | 20 mrad      | 0.02
          ANGLE        | 1 rad        | 1
          FRACTION     | 5%           | 0.05
          """)
  void givesSi(Units units, String text, double expected) {
    assertEquals(expected, units.parse(text), 4 * Math.ulp(expected));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          TIME   | 40m      | s, min, h
          TIME   | 1h30min  | a time
          FORCE  | 1 MN     | mN
          FORCE  | 1 kg     | a force
          LENGTH | 5 nm     | km
          LENGTH | 1,500 m  | no commas
          LENGTH | NaN      | a length
          LENGTH | 1e999    | a length
          LENGTH | km       | a length
          """)
  void refusesWhatIsAmbiguousOrOfAnotherKind(Units units, String text, String advice) {
    String message = assertThrows(NearmissException.class, () -> units.parse(text)).getMessage();
    assertTrue(message.contains(text) && message.contains(advice), message);
  }
}
