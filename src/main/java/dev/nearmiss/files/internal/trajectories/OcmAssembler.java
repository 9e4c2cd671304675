package dev.nearmiss.files.internal.trajectories;

import static dev.nearmiss.internal.text.Faults.fault;

import dev.nearmiss.encounter.Warning;
import dev.nearmiss.files.internal.text.Line;
import dev.nearmiss.files.internal.text.Numbers;
import dev.nearmiss.internal.Identity;
import dev.nearmiss.internal.text.Field;
import dev.nearmiss.internal.text.KeyBlock;
import dev.nearmiss.internal.text.Numeral;
import dev.nearmiss.internal.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeScale;

/**
 * Makes a table of the blocks of one OCM, with the defaults of CCSDS 502.0-B-3. Orekit's parser
 * needs a planetary ephemeris, and takes a covariance that is cut off for whole.
 */
final class OcmAssembler {
  private final FoundTrajectories found;
  private final Meanings meanings;
  private final KeyBlock metadata;
  private final TimeScale scale;
  private final Numbers row = new Numbers();
  private final List<SegmentBuilder> stretches = new ArrayList<>();
  private final List<KeyBlock> stretchKeys = new ArrayList<>();
  private final List<List<Triangle>> runs = new ArrayList<>();
  private final List<KeyBlock> runKeys = new ArrayList<>();
  private final AbsoluteDate epoch;
  private boolean inMetres;

  OcmAssembler(FoundTrajectories found, KeyBlock metadata) {
    this.found = found;
    this.meanings = new Meanings(found.context());
    this.metadata = metadata;
    this.scale = meanings.scale(metadata.get("TIME_SYSTEM", "UTC"));
    this.epoch = Meanings.date(metadata.get("EPOCH_TZERO"), scale);
  }

  /** Opens a trajectory block, and returns what takes its lines. */
  Consumer<Line> trajectory(KeyBlock keys) {
    keys.require("CENTER_NAME", "EARTH");
    keys.require("ORB_AVERAGING", "OSCULATING");
    var stretch =
        new SegmentBuilder(
            meanings.frame(keys.get("TRAJ_REF_FRAME", "ICRF3"), keys.find("TRAJ_FRAME_EPOCH")),
            scale);
    stretch.claim(limit(keys.find("USEABLE_START_TIME")), limit(keys.find("USEABLE_STOP_TIME")));
    stretches.add(stretch);
    stretchKeys.add(keys);
    Field type = keys.get("TRAJ_TYPE", "CARTPV");
    if (!KeyBlock.word(type).startsWith("CARTPV")) {
      var elements = new OcmElements(type, keys.find("TRAJ_UNITS"), stretch);
      return line -> elements.add(load(line, elements.count(), stretch), row, line.number());
    }
    int count = size(type);
    double unit = unit(keys.find("TRAJ_UNITS"));
    inMetres |= unit == 1;
    return line ->
        stretch.add(load(line, count, stretch), row, row.count() - count, unit, line.number());
  }

  /** Opens a covariance block, and returns what takes its lines. */
  Consumer<Line> covariances(KeyBlock keys) {
    Meanings.Axes axes =
        meanings.axes(keys.get("COV_REF_FRAME", "TNW_INERTIAL"), keys.find("COV_FRAME_EPOCH"));
    var layout = OcmLayout.of(keys.get("COV_ORDERING", "LTM"));
    int size = size(keys.get("COV_TYPE", "CARTPV"));
    if (inMetres && keys.find("COV_UNITS") == null) {
      throw fault(
          keys.line(),
          "the states are in metres, against the standard, so the covariance needs COV_UNITS");
    }
    double unit = unit(keys.find("COV_UNITS"));
    List<Triangle> run = new ArrayList<>();
    runs.add(run);
    runKeys.add(keys);
    return line -> {
      AbsoluteDate date = load(line, layout.count(size));
      if (!run.isEmpty() && date.isBefore(run.get(run.size() - 1).date())) {
        throw fault(line.number(), "the covariance is earlier than the one before it");
      }
      run.add(
          new Triangle(
              date, axes, layout.lower(row, size, unit * unit, line.number()), line.number()));
    };
  }

  private static int size(Field type) {
    return switch (KeyBlock.word(type)) {
      case "CARTP" -> 3;
      case "CARTPV" -> 6;
      case "CARTPVA" -> 9;
      default ->
          throw fault(type, "must be CARTPV, CARTPVA or CARTP, but is " + Text.quote(type.text()));
    };
  }

  /** The metres in the one length of a list of units, which may be of elements or of entries. */
  private static double unit(@Nullable Field units) {
    if (units == null) {
      return 1e3;
    }
    String list =
        units
            .text()
            .toLowerCase(Locale.ROOT)
            .replaceAll("[\\[\\] ]|(\\*\\*|\\^)?[2-4²]|/s(ec)?", "");
    if (Arrays.stream(list.split(",", -1)).distinct().count() > 1 || !list.matches("k?m(,.*)?")) {
      throw fault(
          units, "must be all in km and s, or all in m and s, but is " + Text.quote(units.text()));
    }
    return list.startsWith("k") ? 1e3 : 1;
  }

  private AbsoluteDate load(Line line, int count, SegmentBuilder stretch) {
    AbsoluteDate date = load(line, count);
    stretch.noteTime(row.word(row.count() - count - 1));
    return date;
  }

  /** Loads a line that ends in so many numbers, and returns its date. */
  private AbsoluteDate load(Line line, int count) {
    row.load(line);
    int words = row.count() > 1 && row.word(1).indexOf(':') >= 0 ? 2 : 1;
    if (row.count() != words + count) {
      throw fault(
          line.number(),
          "a line here is a time and "
              + count
              + " numbers, but this one has "
              + row.count()
              + " words");
    }
    return time(
        new Field(
            "the time",
            words == 1 ? row.word(0) : row.word(0) + " " + row.word(1),
            "",
            line.number()));
  }

  private AbsoluteDate time(Field field) {
    double seconds =
        field.text().indexOf(':') < 0 ? Numeral.plain(field.text().replace("[s]", "")) : Double.NaN;
    return Double.isNaN(seconds)
        ? Meanings.date(field, scale)
        : Meanings.after(epoch, seconds, field.line());
  }

  private @Nullable AbsoluteDate limit(@Nullable Field field) {
    return field == null ? null : time(field);
  }

  void finish(long line) {
    if (stretches.isEmpty()) {
      throw fault(line, "the OCM has no TRAJ block");
    }
    Field listed = metadata.find("OCM_DATA_ELEMENTS");
    if (listed != null && runs.isEmpty() && KeyBlock.word(listed).contains("COV")) {
      throw fault(listed, "lists COV, but there is no such block; the file may be cut off");
    }
    checkApart(
        stretches.stream().map(each -> List.of(each.start(), each.stop())).toList(),
        stretchKeys,
        "TRAJ");
    checkApart(
        runs.stream()
            .map(run -> List.of(run.get(0).date(), run.get(run.size() - 1).date()))
            .toList(),
        runKeys,
        "COV");
    SegmentBuilder.allot(runs, stretches);
    double factor =
        runKeys.stream()
            .mapToDouble(keys -> Numeral.plain(keys.get("COV_SCALE_MAX", "1").text()))
            .filter(Double::isFinite)
            .max()
            .orElse(1);
    if (factor > 1) {
      String predicate =
          "has COV_SCALE_MAX = "
              + factor
              + ", above 1: its covariance may be too small. It is used as it stands, unless you scale its sigmas.";
      stretches.forEach(stretch -> stretch.warn(Warning.of(Warning.Code.ORBIT_QUALITY, predicate)));
    }
    String id = Identity.meant(metadata.label("OBJECT_DESIGNATOR"));
    var label =
        new SegmentBuilder.Label(
            "the OCM",
            id == null ? metadata.label("INTERNATIONAL_DESIGNATOR") : id,
            metadata.label("OBJECT_NAME"));
    SegmentBuilder.deliver(found, label, stretches, "line " + line + ": ");
  }

  /** Blocks for the same time are alternatives, such as with and without a burn, not segments. */
  private static void checkApart(
      List<List<AbsoluteDate>> spans, List<KeyBlock> blocks, String kind) {
    for (int i = 1; i < spans.size(); i++) {
      for (int j = 0; j < i; j++) {
        if (spans.get(i).get(0).isBefore(spans.get(j).get(1))
            && spans.get(j).get(0).isBefore(spans.get(i).get(1))) {
          throw fault(
              blocks.get(i).line(),
              "this "
                  + kind
                  + " block overlaps the one on line "
                  + blocks.get(j).line()
                  + " in time, so they may be alternatives; keep the one that holds");
        }
      }
    }
  }
}
