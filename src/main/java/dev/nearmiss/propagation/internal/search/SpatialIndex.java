package dev.nearmiss.propagation.internal.search;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Finds the pairs among many objects that may be near each other during one step.
 *
 * <p>The step is cut into parts. In each part, an object lies in a box round its chord, padded by
 * the error of its path and by its part of the screening volume. The boxes are put into the cells
 * of a lattice, from the lowest object upwards. Each box is compared with the earlier ones in its
 * cells that reach up to its own altitude. The lattice is periodic, so it works for orbits of any
 * size.
 */
final class SpatialIndex {
  /** The lattice's period, in metres. It is wider than low orbits, where most objects are. */
  private static final double PERIOD = 19_200e3;

  /** More parts than this cost more in boxes than they save in comparisons. */
  private static final int MOST_PARTS = 8;

  /**
   * If two chords come near each other, the part is cut into this many pieces, and their shorter
   * chords are compared.
   */
  private static final int PIECES = 4;

  /**
   * One object during the step.
   *
   * @param place the caller's index for the object
   * @param span the part of the step that it covers, as fractions of the step
   * @param padding its part of the distance within which pairs are wanted, in metres
   * @param radii its least and greatest distance from the Earth's centre, widened by its radial
   *     padding
   */
  record Entry(
      int place, boolean primary, Quintic path, Span span, double padding, ApogeePerigee radii) {}

  /** Receives the indices of two entries, the smaller first. */
  interface Pairs {
    void accept(int first, int second);
  }

  private final Entry[] entries;
  private final boolean amongPrimaries;
  private final int parts;
  private final int side;
  private final double cellsAMetre;

  /**
   * For each object: the polynomial coefficients of x, y and z, in the fraction of its own span.
   */
  private final double[] paths;

  /** For each object: the middle of its box, its half widths, and its least and greatest radius. */
  private final double[] boxes;

  /** For each object: the positions at both ends of the current part. */
  private final double[] chords;

  /** For each object: how far it can be from its chord, plus its padding. */
  private final double[] pads;

  /** For each object: the part of that distance that is due to the path's curvature. */
  private final double[] sags;

  private final boolean[] primary;
  private final boolean[] whole;

  /**
   * The objects in each cell. The first half of the array holds the primaries, and the second half
   * the secondaries.
   */
  private final int[][] cells;

  private final int[] filled;
  private final Set<Long> reported = new HashSet<>();
  private int part;

  /**
   * Builds the index.
   *
   * @param amongPrimaries whether to compare the primaries with each other, and not with the
   *     secondaries
   */
  SpatialIndex(List<Entry> objects, boolean amongPrimaries) {
    this.amongPrimaries = amongPrimaries;
    this.entries = lowestFirst(objects);
    this.parts = parts();
    this.side = parts == 1 ? 1 : 3 * parts;
    this.cellsAMetre = side / PERIOD;
    int count = entries.length;
    paths = new double[18 * count];
    boxes = new double[8 * count];
    chords = new double[6 * count];
    pads = new double[count];
    sags = new double[count];
    primary = new boolean[count];
    whole = new boolean[count];
    cells = new int[2 * side * side * side][];
    filled = new int[cells.length];
    for (int i = 0; i < count; i++) {
      Entry entry = entries[i];
      entry.path.storeCoefficients(paths, 18 * i);
      double fraction = Math.min(1, 1 / (parts * entry.span.length()));
      sags[i] = entry.path.greatestAcceleration() * fraction * fraction / 8;
      pads[i] = sags[i] + entry.path.error() + entry.padding;
      boxes[8 * i + 6] = entry.radii.low();
      boxes[8 * i + 7] = entry.radii.high();
      primary[i] = entry.primary;
      whole[i] = entry.span.length() == 1;
      for (int axis = 0; axis < 3; axis++) {
        chords[6 * i + 3 + axis] = paths[18 * i + 6 * axis];
      }
    }
  }

  /** Sorts by least radius, in whole metres. {@link #compare} allows a metre for that rounding. */
  private static Entry[] lowestFirst(List<Entry> objects) {
    long[] keys = new long[objects.size()];
    Arrays.setAll(keys, i -> (long) (int) Math.max(0, objects.get(i).radii.low()) << 32 | i);
    Arrays.sort(keys);
    Entry[] sorted = new Entry[keys.length];
    Arrays.setAll(sorted, i -> objects.get((int) keys[i]));
    return sorted;
  }

  /**
   * Chooses the number of parts. Making boxes costs parts × objects, and comparing them costs pairs
   * / parts. Cells are also kept at least as large as the typical padding, so that no box covers
   * very many of them.
   */
  private int parts() {
    double all = entries.length;
    double primaries = 0;
    double cubes = 0;
    for (Entry entry : entries) {
      double width = Math.min(PERIOD, 2 * (entry.padding + entry.path.error()));
      primaries += entry.primary ? 1 : 0;
      cubes += width * width * width;
    }
    double pairs = amongPrimaries ? all * all / 2 : primaries * (all - primaries);
    double byCost = Math.sqrt(pairs / all) / 12 + 1.5;
    double byPadding = PERIOD / (3 * Math.cbrt(cubes / all));
    return Math.max(1, (int) Math.min(MOST_PARTS, Math.min(byCost, byPadding)));
  }

  /** Reports each pair that may come within the sum of its paddings, once. */
  void search(Pairs pairs) {
    for (part = 0; part < parts; part++) {
      Arrays.fill(filled, 0);
      for (int i = 0; i < entries.length; i++) {
        advance(i);
        visitCells(i, pairs);
      }
    }
  }

  /**
   * One coordinate of an object at a fraction of the step. Before and after its span, the object is
   * held at the span's end.
   */
  private double coordinate(int i, int axis, double time) {
    double u = time;
    if (!whole[i]) {
      u = Math.max(0, Math.min(1, (time - entries[i].span.from()) / entries[i].span.length()));
    }
    double[] c = paths;
    int at = 18 * i + 6 * axis;
    return c[at]
        + u * (c[at + 1] + u * (c[at + 2] + u * (c[at + 3] + u * (c[at + 4] + u * c[at + 5]))));
  }

  /** Moves an object's chord and box on to the current part. */
  private void advance(int i) {
    double time = (part + 1.0) / parts;
    for (int axis = 0; axis < 3; axis++) {
      double start = chords[6 * i + 3 + axis];
      double end = coordinate(i, axis, time);
      chords[6 * i + axis] = start;
      chords[6 * i + 3 + axis] = end;
      boxes[8 * i + axis] = (start + end) / 2;
      boxes[8 * i + 3 + axis] = Math.abs(end - start) / 2 + pads[i];
    }
  }

  /** Compares an object with the others in its cells, and adds it to those cells. */
  private void visitCells(int i, Pairs pairs) {
    int own = primary[i] ? 0 : cells.length / 2;
    int others = amongPrimaries ? own : cells.length / 2 - own;
    long firstX = cell(i, 0, -1);
    long firstY = cell(i, 1, -1);
    long firstZ = cell(i, 2, -1);
    long xs = Math.min(side, cell(i, 0, 1) - firstX + 1);
    long ys = Math.min(side, cell(i, 1, 1) - firstY + 1);
    long zs = Math.min(side, cell(i, 2, 1) - firstZ + 1);
    int y0 = Math.floorMod((int) firstY, side);
    int z0 = Math.floorMod((int) firstZ, side);
    for (int a = 0, x = Math.floorMod((int) firstX, side); a < xs; a++, x = next(x)) {
      for (int b = 0, y = y0; b < ys; b++, y = next(y)) {
        for (int c = 0, z = z0; c < zs; c++, z = next(z)) {
          int cell = (x * side + y) * side + z;
          compare(i, others + cell, pairs);
          file(i, own + cell);
        }
      }
    }
  }

  /** The cell of a box's lower or upper face, before wrapping. */
  private int cell(int i, int axis, int sign) {
    return (int) Math.floor((boxes[8 * i + axis] + sign * boxes[8 * i + 3 + axis]) * cellsAMetre);
  }

  private int next(int cell) {
    return cell + 1 == side ? 0 : cell + 1;
  }

  private void file(int i, int cell) {
    if (cells[cell] == null) {
      cells[cell] = new int[16];
    } else if (filled[cell] == cells[cell].length) {
      cells[cell] = Arrays.copyOf(cells[cell], 2 * filled[cell]);
    }
    cells[cell][filled[cell]++] = i;
  }

  /**
   * Compares an object with those in a cell. Any that lie wholly below it are removed, since all
   * later objects are higher still.
   */
  private void compare(int second, int cell, Pairs pairs) {
    double[] b = boxes;
    int j = 8 * second;
    double lowest = Math.min(b[j + 6], Integer.MAX_VALUE) - 1;
    int[] inCell = cells[cell];
    int count = filled[cell];
    for (int n = count - 1; n >= 0; n--) {
      int first = inCell[n];
      int i = 8 * first;
      if (b[i + 7] < lowest) {
        inCell[n] = inCell[--count];
        continue;
      }
      // Two boxes are apart if their overlap is negative on any axis. An OR of the sign bits saves
      // two branches.
      long apart =
          Double.doubleToRawLongBits(b[i + 3] + b[j + 3] - Math.abs(b[i] - b[j]))
              | Double.doubleToRawLongBits(b[i + 4] + b[j + 4] - Math.abs(b[i + 1] - b[j + 1]))
              | Double.doubleToRawLongBits(b[i + 5] + b[j + 5] - Math.abs(b[i + 2] - b[j + 2]));
      if (apart >= 0 && mayMeet(first, second)) {
        report(entries[first].place, entries[second].place, pairs);
      }
    }
    filled[cell] = count;
  }

  private boolean mayMeet(int first, int second) {
    if (!(whole[first] && whole[second]) && !entries[first].span.equals(entries[second].span)) {
      // One of them starts or ends within the step, so the two chords are not for the same times.
      return true;
    }
    double[] c = chords;
    int i = 6 * first;
    int j = 6 * second;
    double limit = pads[first] + pads[second];
    double square =
        Cubic.squareToChord(
            c[j] - c[i],
            c[j + 1] - c[i + 1],
            c[j + 2] - c[i + 2],
            c[j + 3] - c[i + 3],
            c[j + 4] - c[i + 4],
            c[j + 5] - c[i + 5]);
    return square <= limit * limit && (!whole[first] || mayMeetInPieces(first, second, limit));
  }

  /**
   * Repeats the test on shorter chords. A path's distance from its chord falls with the square of
   * the chord's length.
   */
  private boolean mayMeetInPieces(int first, int second, double limitOfPart) {
    double limit = limitOfPart - (sags[first] + sags[second]) * (1 - 1.0 / (PIECES * PIECES));
    double x = chords[6 * second] - chords[6 * first];
    double y = chords[6 * second + 1] - chords[6 * first + 1];
    double z = chords[6 * second + 2] - chords[6 * first + 2];
    for (int piece = 1; piece <= PIECES; piece++) {
      double time = (part + (double) piece / PIECES) / parts;
      double toX = coordinate(second, 0, time) - coordinate(first, 0, time);
      double toY = coordinate(second, 1, time) - coordinate(first, 1, time);
      double toZ = coordinate(second, 2, time) - coordinate(first, 2, time);
      if (Cubic.squareToChord(x, y, z, toX, toY, toZ) <= limit * limit) {
        return true;
      }
      x = toX;
      y = toY;
      z = toZ;
    }
    return false;
  }

  /**
   * Reports a pair unless it was reported before. With a single cell no pair can be found twice,
   * and there may be too many pairs to remember.
   */
  private void report(int one, int other, Pairs pairs) {
    int first = Math.min(one, other);
    int second = Math.max(one, other);
    if (side == 1 || reported.add((long) second * second + first)) {
      pairs.accept(first, second);
    }
  }
}
