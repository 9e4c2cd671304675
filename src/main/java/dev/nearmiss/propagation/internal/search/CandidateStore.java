package dev.nearmiss.propagation.internal.search;

import dev.nearmiss.errors.NearmissException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;

/**
 * Stores candidates, which are found in order of time but are needed one secondary at a time.
 * Beyond 8 MB they go to temporary files, so that a longer window needs no more heap. Any thread
 * may add to it until {@link #finish}, and any thread may read it afterwards.
 */
final class CandidateStore {
  private static final int BYTES = 32;

  /** The candidates that are sorted and stored together: 8 MB once packed. */
  static final int RUN = 1 << 18;

  private final int runLength;
  private final List<ByteBuffer> runs = new ArrayList<>();
  private ByteBuffer unsorted = ByteBuffer.allocate(BYTES);
  private int greatestSecond;

  CandidateStore(int runLength) {
    this.runLength = runLength;
  }

  synchronized void add(Candidate candidate) {
    if (!unsorted.hasRemaining()) {
      unsorted = ByteBuffer.allocate(2 * unsorted.capacity()).put(unsorted.flip());
    }
    unsorted.putInt(candidate.second()).putInt(candidate.first());
    unsorted.putDouble(candidate.from()).putDouble(candidate.to()).putDouble(candidate.limit());
    greatestSecond = Math.max(greatestSecond, candidate.second());
    if (unsorted.position() == BYTES * runLength) {
      runs.add(spool(sorted()));
    }
  }

  /** Call this after the last candidate is added. */
  synchronized void finish() {
    runs.add(sorted());
    unsorted = ByteBuffer.allocate(BYTES);
  }

  /**
   * Empties the buffer of unsorted candidates, and returns them sorted by secondary. This is a
   * counting sort.
   */
  private ByteBuffer sorted() {
    int length = unsorted.position();
    int[] next = new int[greatestSecond + 2];
    for (int at = 0; at < length; at += BYTES) {
      next[unsorted.getInt(at) + 1] += BYTES;
    }
    for (int second = 1; second < next.length; second++) {
      next[second] += next[second - 1];
    }
    byte[] run = new byte[length];
    for (int at = 0; at < length; at += BYTES) {
      int second = unsorted.getInt(at);
      unsorted.get(at, run, next[second], BYTES);
      next[second] += BYTES;
    }
    unsorted.clear();
    return ByteBuffer.wrap(run);
  }

  /**
   * Moves a run to a memory-mapped file. The file is deleted at once, and the system frees its
   * space when the buffer is collected.
   */
  private static ByteBuffer spool(ByteBuffer run) {
    try (FileChannel file =
        FileChannel.open(
            Files.createTempFile("nearmiss-", ".candidates"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE)) {
      while (run.hasRemaining()) {
        file.write(run);
      }
      return file.map(FileChannel.MapMode.READ_ONLY, 0, run.limit());
    } catch (IOException e) {
      throw new NearmissException(
          "a screening of this size needs temporary files, and one cannot be written in "
              + System.getProperty("java.io.tmpdir")
              + ": "
              + e.getMessage(),
          e);
    }
  }

  /** The candidates of one secondary, in no particular order. */
  List<Candidate> of(int second) {
    List<Candidate> found = new ArrayList<>();
    for (ByteBuffer run : runs) {
      for (int at = firstOf(run, second);
          at < run.limit() && run.getInt(at) == second;
          at += BYTES) {
        found.add(
            new Candidate(
                second,
                run.getInt(at + 4),
                run.getDouble(at + 8),
                run.getDouble(at + 16),
                run.getDouble(at + 24)));
      }
    }
    return found;
  }

  int count(int second) {
    return runs.stream().mapToInt(run -> firstOf(run, second + 1) - firstOf(run, second)).sum()
        / BYTES;
  }

  private static int firstOf(ByteBuffer run, int second) {
    int low = 0;
    int high = run.limit() / BYTES;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (run.getInt(middle * BYTES) < second) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low * BYTES;
  }
}
