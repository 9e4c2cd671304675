package dev.nearmiss.files.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.nearmiss.errors.NearmissException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected text is what the JDK's encoders were given. */
class TextDecoderTest {
  private static final String TEXT = "plain line\r\n".repeat(2000) + "PLÉIADES – Ørsted\n";

  private static String decode(byte[] bytes) throws IOException {
    var text = new StringWriter();
    TextDecoder.open(new ByteArrayInputStream(bytes)).transferTo(text);
    return text.toString();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void dropsAByteOrderMark(String encoding) throws IOException {
    assertEquals(TEXT, decode(("\ufeff" + TEXT).getBytes(encoding)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
  void tellsAnUnmarkedEncoding(String encoding) throws IOException {
    assertEquals(TEXT, decode(TEXT.getBytes(encoding)));
  }

  @Test
  void keepsCharactersThatStraddleItsBuffers() throws IOException {
    String text = "é€🛰".repeat(9000);
    assertEquals(text, decode(text.getBytes(UTF_8)));
  }

  @Test
  void followsAnXmlDeclarationThatCanBeTrue() throws IOException {
    String cyrillic = "<?xml version='1.0' encoding='windows-1251'?><a>Космос</a>";
    assertEquals(cyrillic, decode(cyrillic.getBytes("windows-1251")));
    String resaved = "<?xml version='1.0' encoding='UTF-16'?><a>Космос</a>";
    assertEquals(resaved, decode(resaved.getBytes(UTF_8)));
  }

  @Test
  void refusesBinaryButNotEmptyOrDamagedText() throws IOException {
    byte[] noise = new byte[5000];
    new Random(1).nextBytes(noise);
    assertThrows(NearmissException.class, () -> decode(noise));
    assertEquals("", decode(new byte[0]));
    assertEquals("\0" + TEXT, decode(("\0" + TEXT).getBytes(UTF_8)));
  }
}
