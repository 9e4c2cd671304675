package dev.nearmiss.files.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The entries of a ZIP, from front to back. The JDK's reader mistakes a cut-off or damaged header
 * for the archive's end, so the number of entries is checked against the end-of-archive record.
 */
final class ZipEntries extends ZipInputStream {
  static final int BUFFER = 1 << 14;

  private static final int END_SIGNATURE = 0x06054b50;
  private static final int END_LENGTH = 22;
  private static final int COUNT_OFFSET = 10;

  /** The count that stands for 65,535 or more. */
  private static final int MANY = 0xffff;

  private final Tail tail;
  private long count;

  ZipEntries(InputStream input) {
    this(new Tail(input));
  }

  private ZipEntries(Tail tail) {
    // This charset is used only for names that are not marked as UTF-8. It can decode any bytes.
    super(new BufferedInputStream(tail, BUFFER), ISO_8859_1);
    this.tail = tail;
  }

  static IOException damaged(Exception cause) {
    return new IOException(
        cause instanceof EOFException
            ? "the archive is cut off"
            : "the archive is damaged, or packed in a way that is not read ("
                + cause.getMessage()
                + ")",
        cause);
  }

  /** Opens the next entry and returns its name, or null at a proper end. */
  @Nullable String nextName() throws IOException {
    ZipEntry entry;
    try {
      entry = getNextEntry();
    } catch (EOFException | ZipException | IllegalArgumentException e) {
      throw damaged(e);
    }
    if (entry == null) {
      tail.transferTo(OutputStream.nullOutputStream());
      int stated = tail.statedCount();
      if (stated != Math.min(count, MANY) && stated != (count & MANY) && stated != MANY) {
        throw new IOException("the archive is cut off or damaged after " + count + " entries");
      }
      return null;
    }
    count++;
    return entry.getName();
  }

  /** Folders have no content, and macOS adds its own notes on each file. */
  static boolean isContent(String name) {
    return !name.endsWith("/") && !name.startsWith("__MACOSX/") && !name.endsWith(".DS_Store");
  }

  /** Remembers the last bytes: as many as the closing record and its longest comment take. */
  private static final class Tail extends BulkStream {
    private static final int KEPT = END_LENGTH + 0xffff;

    private final InputStream input;
    private final ByteBuffer last = ByteBuffer.allocate(4 * KEPT).order(ByteOrder.LITTLE_ENDIAN);

    Tail(InputStream input) {
      this.input = input;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      int read = input.read(buffer, offset, Math.min(length, KEPT));
      if (read > last.remaining()) {
        last.flip().position(last.limit() - KEPT).compact();
      }
      last.put(buffer, offset, Math.max(read, 0));
      return read;
    }

    /** Returns the number of entries that the closing record states, or -1 if there is none. */
    int statedCount() {
      for (int i = last.position() - END_LENGTH; i >= 0; i--) {
        if (last.getInt(i) == END_SIGNATURE) {
          return last.getChar(i + COUNT_OFFSET);
        }
      }
      return -1;
    }
  }
}
