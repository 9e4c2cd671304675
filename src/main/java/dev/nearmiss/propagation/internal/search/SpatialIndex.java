package dev.nearmiss.propagation.internal.search;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/**
 * Finds the pairs among many objects that may be near each other during one step.
 *
 * <p>The step is cut into parts. In each part, every object lies in a box round the chord of its
 * cubic, padded by the cubic's error bound and the object's share of the screening volume. The
 * primaries' boxes are filed in the cells of a lattice, and each secondary is compared only with
 * those in the cells that its own box touches. The lattice wraps round, so it serves all altitudes.
 */
final class SpatialIndex {
  /** The lattice's period, in metres. It is wider than low orbits, where most objects are. */
  private static final double PERIOD = 19_200e3;

  /** More parts than this cost more in boxes than they save in comparisons. */
  private static final int MOST_PARTS = 16;

  /** For each object: the least and greatest distance from the centre, and x, y and z likewise. */
  private static final int BOX = 8;

  /** Takes a primary's and a secondary's places in the arrays. */
  interface Pairs {
    void accept(int first, int second);
  }

  private final int primaries;
  private final boolean amongPrimaries;
  private final int count;
  private final long step;

  /** For each object: the coefficients of x, y and z as cubics in the share of its own interval. */
  private final double[] cubics;

  /** For each object: the start and the end of its interval, as shares of the step. */
  private final double[] intervals;

  /** For each object: the positions at both ends of the current part. */
  private final double[] chords;

  private final double[] pads;
  private final double[] boxes;
  private final boolean[] present;
  private final Set<Long> reported = new HashSet<>();
  private int side;
  private int[][] cells = new int[0][];
  private int[] filled = new int[0];

  /**
   * Creates an empty index.
   *
   * @param primaries the number of primaries, which take the first places
   * @param secondaries the number of secondaries, or zero to compare the primaries with each other
   */
  SpatialIndex(int primaries, int secondaries, long step) {
    this.primaries = primaries;
    this.amongPrimaries = secondaries == 0;
    this.count = primaries + secondaries;
    this.step = step;
    cubics = new double[12 * count];
    intervals = new double[2 * count];
    chords = new double[6 * count];
    pads = new double[count];
    boxes = new double[BOX * count];
    present = new boolean[count];
  }

  /** Enters an object, if its samples cover any of the step, with its share of the distance. */
  void put(int place, Grid samples, double share) {
    double from = samples.from(step);
    double to = samples.to(step);
    if (from < to) {
      present[place] = true;
      samples.cubic(step, from, to).storeCoefficients(cubics, 12 * place);
      intervals[2 * place] = from / Grid.STEP - step;
      intervals[2 * place + 1] = to / Grid.STEP - step;
      pads[place] = samples.error(step) + share;
      boxes[BOX * place] = samples.radius(step) - share;
      boxes[BOX * place + 1] = samples.greatestRadius(step) + share;
    }
  }

  /** Reports each pair that may come within the sum of its shares, once. */
  void search(Pairs pairs) {
    int parts = parts();
    side = parts == 1 ? 1 : 2 * parts;
    cells = new int[side * side * side][];
    filled = new int[cells.length];
    for (int place = 0; place < count; place++) {
      if (present[place]) {
        pads[place] += sag(place, parts);
        advance(place, 0);
      }
    }
    for (int part = 1; part <= parts; part++) {
      Arrays.fill(filled, 0);
      for (int place = 0; place < count; place++) {
        if (present[place]) {
          advance(place, (double) part / parts);
          visitCells(place, pairs);
        }
      }
    }
  }

  /**
   * Boxes cost in proportion to the parts and the objects, and comparisons in proportion to the
   * pairs over the parts. Cells are also kept as large as the typical padding, so that no box fills
   * very many of them.
   */
  private int parts() {
    double firsts = 0;
    double all = 0;
    double cubes = 0;
    for (int place = 0; place < count; place++) {
      if (present[place]) {
        firsts += place < primaries ? 1 : 0;
        all++;
        cubes += 8 * pads[place] * pads[place] * pads[place];
      }
    }
    double pairs = amongPrimaries ? all * all / 2 : firsts * (all - firsts);
    double byCost = Math.sqrt(pairs / all) / 5 + 1;
    double byPadding = PERIOD / (2 * Math.cbrt(cubes / all));
    return Math.max(1, (int) Math.min(MOST_PARTS, Math.min(byCost, byPadding)));
  }

  /** How far a cubic departs from the chord of a part: an eighth of its second derivative. */
  private double sag(int place, int parts) {
    double atStart = 0;
    double atEnd = 0;
    for (int at = 12 * place; at < 12 * place + 12; at += 4) {
      double start = 2 * cubics[at + 2];
      double end = start + 6 * cubics[at + 3];
      atStart += start * start;
      atEnd += end * end;
    }
    double share = Math.min(1, 1 / (parts * (intervals[2 * place + 1] - intervals[2 * place])));
    return Math.sqrt(Math.max(atStart, atEnd)) * share * share / 8;
  }

  /** Moves an object's chord and box on to the part that ends at a share of the step. */
  private void advance(int place, double time) {
    double from = intervals[2 * place];
    double u = (time - from) / (intervals[2 * place + 1] - from);
    u = u < 0 ? 0 : u > 1 ? 1 : u;
    for (int axis = 0; axis < 3; axis++) {
      int at = 12 * place + 4 * axis;
      double start = chords[6 * place + 3 + axis];
      double end = cubics[at] + u * (cubics[at + 1] + u * (cubics[at + 2] + u * cubics[at + 3]));
      chords[6 * place + axis] = start;
      chords[6 * place + 3 + axis] = end;
      double middle = (start + end) / 2;
      double half = Math.abs(end - start) / 2 + pads[place];
      boxes[BOX * place + 2 + 2 * axis] = middle - half;
      boxes[BOX * place + 3 + 2 * axis] = middle + half;
    }
  }

  /** Compares an object with the primaries in its cells, and files it there if it is one. */
  private void visitCells(int place, Pairs pairs) {
    int at = BOX * place;
    int xs = cellCount(at + 2);
    int ys = cellCount(at + 4);
    int zs = cellCount(at + 6);
    int firstY = firstCell(at + 4);
    int firstZ = firstCell(at + 6);
    for (int i = 0, x = firstCell(at + 2); i < xs; i++, x = next(x)) {
      for (int j = 0, y = firstY; j < ys; j++, y = next(y)) {
        for (int k = 0, z = firstZ; k < zs; k++, z = next(z)) {
          int cell = (x * side + y) * side + z;
          if (amongPrimaries || place >= primaries) {
            compare(place, cell, pairs);
          }
          if (place < primaries) {
            file(place, cell);
          }
        }
      }
    }
  }

  private int next(int cell) {
    return cell + 1 == side ? 0 : cell + 1;
  }

  private int firstCell(int at) {
    double cell = Math.floor(boxes[at] * (side / PERIOD));
    return side == 1 ? 0 : (int) (cell - side * Math.floor((cell + 0.5) * (1.0 / side)));
  }

  private int cellCount(int at) {
    double more =
        Math.floor(boxes[at + 1] * (side / PERIOD)) - Math.floor(boxes[at] * (side / PERIOD));
    return more < side ? (int) more + 1 : side;
  }

  private void file(int place, int cell) {
    if (cells[cell] == null) {
      cells[cell] = new int[16];
    } else if (filled[cell] == cells[cell].length) {
      cells[cell] = Arrays.copyOf(cells[cell], 2 * filled[cell]);
    }
    cells[cell][filled[cell]++] = place;
  }

  /** Two boxes are apart if any gap is negative. Joining the sign bits spares eight branches. */
  private void compare(int second, int cell, Pairs pairs) {
    double[] b = boxes;
    int j = BOX * second;
    int[] places = cells[cell];
    for (int n = filled[cell] - 1; n >= 0; n--) {
      int i = BOX * places[n];
      long apart =
          Double.doubleToRawLongBits(b[i + 1] - b[j])
              | Double.doubleToRawLongBits(b[j + 1] - b[i])
              | Double.doubleToRawLongBits(b[i + 3] - b[j + 2])
              | Double.doubleToRawLongBits(b[j + 3] - b[i + 2])
              | Double.doubleToRawLongBits(b[i + 5] - b[j + 4])
              | Double.doubleToRawLongBits(b[j + 5] - b[i + 4])
              | Double.doubleToRawLongBits(b[i + 7] - b[j + 6])
              | Double.doubleToRawLongBits(b[j + 7] - b[i + 6]);
      if (apart >= 0 && chordsMayMeet(places[n], second)) {
        report(places[n], second, pairs);
      }
    }
  }

  private boolean chordsMayMeet(int first, int second) {
    if (intervals[2 * first] != intervals[2 * second]
        || intervals[2 * first + 1] != intervals[2 * second + 1]) {
      // One of them starts or ends within the step, so the two chords are not for the same times.
      return true;
    }
    double[] c = chords;
    int i = 6 * first;
    int j = 6 * second;
    double reach = pads[first] + pads[second];
    return Cubic.squareToChord(
            c[j] - c[i],
            c[j + 1] - c[i + 1],
            c[j + 2] - c[i + 2],
            c[j + 3] - c[i + 3],
            c[j + 4] - c[i + 4],
            c[j + 5] - c[i + 5])
        <= reach * reach;
  }

  /** With one part and one cell no pair can come twice, and there may be too many to remember. */
  private void report(int first, int second, Pairs pairs) {
    if (side == 1 || reported.add((long) first * count + second)) {
      pairs.accept(first, second);
    }
  }
}
