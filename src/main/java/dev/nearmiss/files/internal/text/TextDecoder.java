package dev.nearmiss.files.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearmiss.errors.NearmissException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.CodingErrorAction;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns the bytes of a text file into characters, however an editor or a mailer saved it. */
public final class TextDecoder {
  /** How many bytes decide the encoding. */
  private static final int HEAD = 1024;

  private static final String DECLARATION =
      "\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w.:-]*)[\"']";

  /** The bytes of UTF-8's mark, once they have been read as Latin-1 and saved as UTF-8. */
  private static final String TWICE_ENCODED_MARK = "\u00c3\u00af\u00c2\u00bb\u00c2\u00bf";

  private TextDecoder() {}

  /**
   * Opens a stream as text, less its byte-order mark. The mark decides the encoding; then the
   * pattern of zero bytes that UTF-16 leaves; then an XML declaration. Anything else is UTF-8, in
   * which a byte that is not valid is Windows-1252. Closing the reader closes the stream.
   *
   * @throws IOException if the bytes cannot be read
   * @throws NearmissException if the bytes are not text; the message does not name the file
   */
  public static Reader open(InputStream input) throws IOException {
    var bytes = new PushbackInputStream(input, HEAD);
    byte[] head = bytes.readNBytes(HEAD);
    String start = new String(head, ISO_8859_1);

    int mark = 0;
    Charset charset;
    if (start.startsWith("\u00ef\u00bb\u00bf" + TWICE_ENCODED_MARK)) {
      mark = 3 + TWICE_ENCODED_MARK.length();
      charset = UTF_8;
    } else if (start.startsWith(TWICE_ENCODED_MARK)) {
      mark = TWICE_ENCODED_MARK.length();
      charset = UTF_8;
    } else if (start.startsWith("\u00ef\u00bb\u00bf")) {
      mark = 3;
      charset = UTF_8;
    } else if (start.startsWith("\u00ff\u00fe\0\0") || start.startsWith("\0\0\u00fe\u00ff")) {
      mark = 4;
      charset = Charset.forName(head[0] == 0 ? "UTF-32BE" : "UTF-32LE");
    } else if (start.startsWith("\u00ff\u00fe") || start.startsWith("\u00fe\u00ff")) {
      mark = 2;
      charset = head[0] == (byte) 0xff ? UTF_16LE : UTF_16BE;
    } else {
      charset = unmarkedUtf16(head);
    }
    if (charset == null) {
      if (isBinary(head)) {
        throw new NearmissException("the file is binary, not text");
      }
      charset = declared(start);
    }
    bytes.unread(head, mark, head.length - mark);
    return charset.equals(UTF_8)
        ? new InputStreamReader(bytes, new Utf8OrWindows())
        : new InputStreamReader(bytes, charset);
  }

  /** In UTF-16, nearly every pair of bytes is a plain character beside a zero. */
  private static @Nullable Charset unmarkedUtf16(byte[] head) {
    int little = 0;
    int big = 0;
    for (int i = 0; i + 1 < head.length; i += 2) {
      little += head[i + 1] == 0 && !isControl(head[i]) ? 1 : 0;
      big += head[i] == 0 && !isControl(head[i + 1]) ? 1 : 0;
    }
    if (Math.max(little, big) <= 0.7 * (head.length / 2.0)) {
      return null;
    }
    return little > big ? UTF_16LE : UTF_16BE;
  }

  /** A tenth of compressed bytes are control codes; a damaged text has only a few. */
  private static boolean isBinary(byte[] head) {
    int controls = 0;
    for (byte b : head) {
      controls += isControl(b) ? 1 : 0;
    }
    return controls > head.length / 32;
  }

  private static boolean isControl(byte b) {
    return b >= 0 && b < ' ' && (b < '\t' || b > '\r');
  }

  /**
   * The encoding that an XML declaration names. If it names UTF-16 but can be read as single bytes,
   * the file was saved again as UTF-8.
   */
  private static Charset declared(String start) {
    if (!start.contains("<?xml")) {
      return UTF_8;
    }
    Matcher declaration = Pattern.compile(DECLARATION).matcher(start);
    if (!declaration.lookingAt()) {
      return UTF_8;
    }
    String name = declaration.group(1).toUpperCase(Locale.ROOT);
    if (name.startsWith("UTF") || name.contains("ASCII") || !Charset.isSupported(name)) {
      return UTF_8;
    }
    Charset charset = Charset.forName(name);
    if (!new String("<?xml".getBytes(ISO_8859_1), charset).equals("<?xml")) {
      return UTF_8;
    }
    return charset.equals(ISO_8859_1) ? windows1252() : charset;
  }

  private static Charset windows1252() {
    return Charset.forName("windows-1252");
  }

  /** Decides byte by byte, since the first accent may come after any amount of plain text. */
  private static final class Utf8OrWindows extends CharsetDecoder {
    private final CharsetDecoder utf8 = UTF_8.newDecoder();

    Utf8OrWindows() {
      super(UTF_8, 1, 1);
      onMalformedInput(CodingErrorAction.REPLACE);
    }

    @Override
    protected CoderResult decodeLoop(ByteBuffer in, CharBuffer out) {
      CoderResult result = utf8.decode(in, out, false);
      while (result.isError()) {
        if (!out.hasRemaining()) {
          return CoderResult.OVERFLOW;
        }
        out.put(new String(new byte[] {in.get()}, windows1252()));
        result = utf8.decode(in, out, false);
      }
      return result;
    }
  }
}
