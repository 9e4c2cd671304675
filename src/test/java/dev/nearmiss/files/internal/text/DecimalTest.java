package dev.nearmiss.files.internal.text;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.nearmiss.internal.text.Decimal;
import dev.nearmiss.internal.text.Numeral;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DecimalTest {
  @ParameterizedTest
  @ValueSource(strings = {"%.10e", "%.15E", "%.18e", "%.10f", "%.3f", "%s"})
  void agreesWithTheJdkToTheLastBit(String format) {
    var random = new Random(1);
    for (int i = 0; i < 4000; i++) {
      double number =
          random.nextGaussian()
              * Math.pow(10, random.nextInt(50) - (format.endsWith("f") ? 42 : 30));
      String text = String.format(Locale.ROOT, format, number);
      assertEquals(Double.parseDouble(text), Numeral.plain(text), text);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"-", ".", "1.2.3", "1e", "1e+0x", "1-2", "e+01", "1f", "0x1p3"})
  void takesNothingElseForANumber(String text) {
    assertEquals(Double.NaN, Decimal.parse(text, 0, text.length()));
  }
}
