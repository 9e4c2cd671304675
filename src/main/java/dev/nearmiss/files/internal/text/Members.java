package dev.nearmiss.files.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Closeable;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * The plain files in a stream, one after another: the stream itself, or what gzip and ZIP hold.
 * Nothing is unpacked to disk or to memory.
 */
public final class Members implements Closeable {
  /** The most layers of packing, as in a gzip file in a ZIP in a ZIP. */
  static final int DEEPEST = 3;

  /**
   * The largest ratio of unpacked to packed bytes, which stops ZIP bombs. Real files reach 3 to 30,
   * and one layer of compression can reach 1,000.
   */
  static final int GREATEST_RATIO = 250;

  /** How many bytes may be unpacked at any ratio. */
  static final int BYTES_AT_ANY_RATIO = 16 << 20;

  /** Enough bytes to hold any archive's signature. */
  private static final int HEAD = 512;

  private final Deque<Level> open = new ArrayDeque<>();
  private final List<InputStream> inflaters = new ArrayList<>();
  private @Nullable InputStream whole;
  private String source;
  private long packed;
  private long unpacked;
  private boolean broken;

  /** An open ZIP, with the layers of packing that its entries lie under. */
  private record Level(ZipEntries entries, String source, int depth, int inflaters) {}

  /** The caller must close the input. The source is its name for results and errors. */
  public Members(InputStream input, String source) {
    this.whole = new Counted(input, false);
    this.source = source;
  }

  /** Returns the name of the latest member, such as "a.zip/b.cdm", or of what failed. */
  public String source() {
    return source;
  }

  /**
   * Returns the next member's bytes, or null after the last. After a failure, here or in reading a
   * member, this may be called again: it goes on with whatever can still be read.
   */
  public @Nullable InputStream next() throws IOException {
    InputStream first = whole;
    whole = null;
    InputStream member = first == null ? null : unpack(first, 0);
    while (member == null && !broken && !open.isEmpty()) {
      Level level = open.peek();
      release(level.inflaters());
      source = level.source();
      var entry = new Counted(level.entries(), true);
      // What a reader has left unread counts against the limit too.
      entry.transferTo(OutputStream.nullOutputStream());
      broken = true;
      String name = level.entries().nextName();
      broken = false;
      if (name == null) {
        open.pop();
      } else if (ZipEntries.isContent(name)) {
        source = level.source() + "/" + name;
        member = unpack(entry, level.depth());
      }
    }
    return member;
  }

  /** Returns the plain bytes, or null for a ZIP, which is now open. */
  private @Nullable InputStream unpack(InputStream input, int depth) throws IOException {
    var bytes = new PushbackInputStream(input, HEAD);
    byte[] head = bytes.readNBytes(HEAD);
    bytes.unread(head);
    Archive kind = Archive.of(head);
    if (kind == null) {
      return bytes;
    }
    if (kind != Archive.GZIP && kind != Archive.ZIP) {
      throw new IOException("it is " + kind.description + "; unpack it first");
    }
    if (depth == DEEPEST) {
      throw new IOException("it is packed more than " + DEEPEST + " times over; unpack it first");
    }
    if (kind == Archive.ZIP) {
      var entries = new ZipEntries(bytes);
      inflaters.add(entries);
      open.push(new Level(entries, source, depth + 1, inflaters.size()));
      return null;
    }
    try {
      inflaters.add(new GZIPInputStream(new AlwaysAvailable(bytes), ZipEntries.BUFFER));
    } catch (EOFException | ZipException e) {
      throw ZipEntries.damaged(e);
    }
    return unpack(new Counted(inflaters.get(inflaters.size() - 1), true), depth + 1);
  }

  /** Frees the native memory of all but the first {@code kept} inflaters. */
  private void release(int kept) throws IOException {
    while (inflaters.size() > kept) {
      inflaters.remove(inflaters.size() - 1).close();
    }
  }

  @Override
  public void close() throws IOException {
    release(0);
  }

  /** Counts the bytes that go into the outermost layer, or come out of any. It closes nothing. */
  private final class Counted extends BulkStream {
    private final InputStream input;
    private final boolean inflated;

    Counted(InputStream input, boolean inflated) {
      this.input = input;
      this.inflated = inflated;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      int count;
      try {
        count = input.read(buffer, offset, length);
      } catch (IOException e) {
        // A damaged gzip file spoils no other entry of the ZIP around it.
        broken |= !(input instanceof GZIPInputStream);
        throw e instanceof EOFException || e instanceof ZipException ? ZipEntries.damaged(e) : e;
      }
      packed += inflated ? 0 : Math.max(count, 0);
      unpacked += inflated ? Math.max(count, 0) : 0;
      if (unpacked > BYTES_AT_ANY_RATIO && unpacked > GREATEST_RATIO * packed) {
        broken = true;
        throw new IOException(
            "it unpacks to more than "
                + GREATEST_RATIO
                + " times its size; if that is right, unpack it first");
      }
      return count;
    }
  }

  /** The JDK reads on into a concatenated gzip file only if {@code available()} is positive. */
  private static final class AlwaysAvailable extends FilterInputStream {
    AlwaysAvailable(InputStream input) {
      super(input);
    }

    @Override
    public int available() {
      return 1;
    }
  }

  /** The kinds of packed file, which unlike other binary files may well hold messages. */
  private enum Archive {
    /** Office documents are ZIP files too, and are told by their first entry. */
    ZIP(
        "a ZIP archive",
        "PK\\x03\\x04.{26}(?!\\[Content_Types]|_rels/|docProps/|xl/|word/|mimetype)"),
    GZIP("compressed with gzip", "\\x1f\\x8b"),
    TAR("a tar archive", ".{257}ustar(\\x00| {2}\\x00)"),
    BZIP2("compressed with bzip2", "BZh\\d1AY&SY"),
    XZ("compressed with xz", "\\xfd7zXZ\\x00"),
    ZSTANDARD("compressed with Zstandard", "\\x28\\xb5\\x2f\\xfd"),
    SEVEN_ZIP("a 7z archive", "7z\\xbc\\xaf"),
    RAR("a RAR archive", "Rar!\\x1a\\x07");

    final String description;
    private final Pattern signature;

    Archive(String description, String signature) {
      this.description = description;
      this.signature = Pattern.compile(signature, Pattern.DOTALL);
    }

    /** Returns the kind whose signature a file's first bytes have, or null. */
    static @Nullable Archive of(byte[] head) {
      String start = new String(head, ISO_8859_1);
      for (Archive kind : values()) {
        if (kind.signature.matcher(start).lookingAt()) {
          return kind;
        }
      }
      return null;
    }
  }
}
