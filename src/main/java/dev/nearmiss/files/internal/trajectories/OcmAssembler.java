package dev.nearmiss.files.internal.trajectories;

import static dev.nearmiss.internal.text.Faults.fault;

import dev.nearmiss.encounter.Warning;
import dev.nearmiss.encounter.internal.cdm.OwnComments;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.internal.text.Kvn;
import dev.nearmiss.files.internal.text.Line;
import dev.nearmiss.files.internal.text.Numbers;
import dev.nearmiss.internal.Figures;
import dev.nearmiss.internal.text.DateText;
import dev.nearmiss.internal.text.Field;
import dev.nearmiss.internal.text.KeyBlock;
import dev.nearmiss.internal.text.Numeral;
import dev.nearmiss.internal.text.Text;
import dev.nearmiss.propagation.internal.arcs.Dates;
import dev.nearmiss.propagation.internal.tables.CovarianceEntries;
import dev.nearmiss.propagation.internal.tables.ReferenceSystems;
import dev.nearmiss.propagation.internal.tables.SegmentBuilder;
import dev.nearmiss.propagation.internal.tables.StatedBurn;
import dev.nearmiss.propagation.internal.tables.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.time.TimeScale;

/**
 * Makes a table of the blocks of one OCM, with the defaults of CCSDS 502.0-B-3. Orekit's parser is
 * not used, because it takes a covariance that is cut off for a whole one.
 */
final class OcmAssembler {
  /** A stated confidence in the covariance below this many per cent is passed on as a warning. */
  private static final double DOUBTFUL = 50;

  private final FoundTrajectories found;
  private final ReferenceSystems systems;
  private final OcmMetadata metadata;
  private final Numbers row = new Numbers();
  private final List<SegmentBuilder> segments = new ArrayList<>();
  private final List<KeyBlock> segmentKeys = new ArrayList<>();
  private final List<List<CovarianceEntries>> series = new ArrayList<>();
  private final List<KeyBlock> seriesKeys = new ArrayList<>();
  private final List<OcmManoeuvres> manoeuvres = new ArrayList<>();
  private boolean inMetres;

  OcmAssembler(FoundTrajectories found, KeyBlock keys) {
    this.found = found;
    this.systems = new ReferenceSystems(found.context());
    TimeScale scale = systems.scale(keys.get("TIME_SYSTEM", "UTC"));
    this.metadata =
        new OcmMetadata(keys, scale, ReferenceSystems.date(keys.get("EPOCH_TZERO"), scale));
  }

  /** Takes a key of the PHYS or OD block. */
  void describe(Field field) {
    metadata.keys().add(field);
  }

  /** Opens a TRAJ block, and returns the consumer of its data lines. */
  Consumer<Line> trajectory(KeyBlock keys) {
    keys.require("CENTER_NAME", "EARTH");
    keys.require("ORB_AVERAGING", "OSCULATING");
    var segment =
        new SegmentBuilder(
            systems.frame(
                keys.get("TRAJ_REF_FRAME", "ICRF3"), metadata.time(keys, "TRAJ_FRAME_EPOCH")),
            metadata.scale());
    segment.setSpan(
        metadata.time(keys, "USEABLE_START_TIME"), metadata.time(keys, "USEABLE_STOP_TIME"));
    keys.all(Kvn.COMMENT).forEach(segment::noteComment);
    segments.add(segment);
    segmentKeys.add(keys);
    Field type = keys.get("TRAJ_TYPE", "CARTPV");
    if (!KeyBlock.word(type).startsWith("CARTP")) {
      var elements = new OcmElements(type, keys.find("TRAJ_UNITS"), segment);
      return line -> elements.add(load(line, elements.count(), segment), row, line.number());
    }
    int count = size(type);
    double unit = unit(keys.find("TRAJ_UNITS"));
    inMetres |= unit == 1;
    return line ->
        segment.add(
            load(line, count, segment),
            row.get(row.count() - count, Math.min(count, 6), unit),
            line.number());
  }

  /** Opens a COV block, and returns the consumer of its data lines. */
  Consumer<Line> covariances(KeyBlock keys) {
    ReferenceSystems.Axes axes =
        systems.axes(
            keys.get("COV_REF_FRAME", "TNW_INERTIAL"), metadata.time(keys, "COV_FRAME_EPOCH"));
    var layout = OcmLayout.of(keys.get("COV_ORDERING", "LTM"));
    int size = size(keys.get("COV_TYPE", "CARTPV"));
    double unit = unit(keys.find("COV_UNITS"));
    List<CovarianceEntries> block = new ArrayList<>();
    series.add(block);
    seriesKeys.add(keys);
    return line -> {
      AbsoluteDate date = load(line, layout.count(size));
      if (!block.isEmpty() && date.isBefore(block.get(block.size() - 1).date())) {
        throw fault(line.number(), "the covariance is earlier than the one before it");
      }
      block.add(
          new CovarianceEntries(
              date, axes, layout.lower(row, size, unit * unit, line.number()), line.number()));
    };
  }

  /** Opens a MAN block, and returns the consumer of its data lines. */
  Consumer<Line> manoeuvres(KeyBlock keys) {
    var block = new OcmManoeuvres(keys);
    manoeuvres.add(block);
    return block::add;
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

  /**
   * The unit of length, in metres, from a list such as [km,km,km,km/s,km/s,km/s]. A covariance's
   * list may give the units of the state or their squares.
   */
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

  private AbsoluteDate load(Line line, int count, SegmentBuilder segment) {
    AbsoluteDate date = load(line, count);
    segment.noteTime(row.word(row.count() - count - 1));
    return date;
  }

  /** Loads a line that has a time and {@code count} numbers, and returns its date. */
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
    return metadata.time(
        new Field(
            "the time",
            words == 1 ? row.word(0) : row.word(0) + " " + row.word(1),
            "",
            line.number()));
  }

  void finish(long line) {
    if (segments.isEmpty()) {
      throw fault(line, "the OCM has no TRAJ block");
    }
    metadata.checkCount("TRAJ", segments.size());
    metadata.checkCount("COV", series.size());
    metadata.checkCount("MAN", manoeuvres.size());
    checkApart(
        segments.stream().map(each -> TimeInterval.of(each.start(), each.stop())).toList(),
        segmentKeys,
        "TRAJ");
    distributeCovariances();
    seriesKeys.forEach(this::readQuality);
    AbsoluteDate last =
        segments.stream().map(SegmentBuilder::last).reduce(Dates::later).orElseThrow();
    metadata.leapSeconds(found.utc(), last).ifPresent(this::warn);
    // If STOP_TIME is after the last state, the time between becomes a gap and is reported as one.
    AbsoluteDate stop =
        DateText.parse(metadata.keys().get("STOP_TIME", "").text(), metadata.scale());
    var extras =
        new Table.Extras(
            metadata.details(), burns(), stop != null && stop.durationFrom(last) > 1 ? stop : null);
    found.add(
        Table.of(
                "the OCM",
                metadata.id(),
                metadata.keys().label("OBJECT_NAME"),
                segments,
                found.utc())
            .with(extras),
        "line " + line + ": ");
  }

  private void warn(Warning warning) {
    segments.forEach(segment -> segment.warn(warning));
  }

  /** Checks a covariance block's units, and passes on what it says of its own realism. */
  private void readQuality(KeyBlock keys) {
    Field units = keys.find("COV_UNITS");
    if (inMetres && units == null) {
      throw fault(
          keys.line(),
          "the states are in metres, against the standard, so the covariance needs COV_UNITS");
    }
    if (!inMetres && units != null && unit(units) == 1) {
      throw fault(
          units,
          "says metres, but by the standard the entries are in km whatever it says, like the states. The two readings differ a thousandfold; give the covariance in km");
    }
    for (String key : List.of("COV_SCALE_MIN", "COV_SCALE_MAX")) {
      // Zero means that no factor is given. The standard does not say whether the factor is on the
      // variances or on the standard deviations, so both are assessed.
      if (keys.has(key) && Numeral.plain(keys.get(key).text()) != 0) {
        double factor = OwnComments.sigmaScale(keys.get(key));
        for (SegmentBuilder segment : segments) {
          segment.addSigmaScale(Math.sqrt(factor));
          segment.addSigmaScale(factor);
        }
      }
    }
    Numeral confidence = Numeral.parse(keys.get("COV_CONFIDENCE", "").text());
    if (confidence != null && confidence.value() < DOUBTFUL) {
      warn(
          Warning.of(
              Warning.Code.ORBIT_QUALITY,
              "has a COV_CONFIDENCE of only "
                  + Figures.plain(confidence.value())
                  + "% that its covariance is realistic."));
    }
  }

  private List<StatedBurn> burns() {
    List<StatedBurn> burns = new ArrayList<>();
    for (OcmManoeuvres block : manoeuvres) {
      try {
        if (block.isCandidate()) {
          warn(
              Warning.of(
                  Warning.Code.ORBIT_QUALITY,
                  "has an OCM with a candidate burn. Only the path that its states give is screened."));
        } else {
          burns.addAll(block.burns(systems, metadata::time, metadata.number("WET_MASS")));
        }
      } catch (NearmissException e) {
        warn(
            Warning.of(
                Warning.Code.ORBIT_QUALITY,
                "has an OCM with a MAN block that cannot be read ("
                    + e.getMessage()
                    + "). Its states are taken to contain that burn."));
      }
    }
    return burns;
  }

  /**
   * Assigns the COV blocks to the segments. Overlapping blocks are refused as alternatives, with
   * one exception. TraCSS pads each TRAJ block and its COV block beyond their useable span, so
   * overlapping COV blocks are accepted if the n-th belongs to the n-th TRAJ block.
   */
  private void distributeCovariances() {
    List<TimeInterval> spans =
        series.stream()
            .map(block -> TimeInterval.of(block.get(0).date(), block.get(block.size() - 1).date()))
            .toList();
    boolean overlapping =
        IntStream.range(1, spans.size()).anyMatch(i -> overlap(spans.get(i - 1), spans.get(i)) > 0);
    if (overlapping
        && spans.size() == segments.size()
        && IntStream.range(0, spans.size()).allMatch(i -> belongs(i, spans))) {
      IntStream.range(0, spans.size()).forEach(i -> series.get(i).forEach(segments.get(i)::add));
    } else {
      checkApart(spans, seriesKeys, "COV");
      SegmentBuilder.distribute(series, segments);
    }
  }

  /** Whether a COV block lies within its TRAJ block, or covers more of it than any other does. */
  private boolean belongs(int index, List<TimeInterval> spans) {
    SegmentBuilder segment = segments.get(index);
    var usable = TimeInterval.of(segment.start(), segment.stop());
    return series.get(index).stream().allMatch(segment::holds)
        || IntStream.range(0, spans.size())
            .allMatch(
                i ->
                    i == index
                        || overlap(spans.get(i), usable) < overlap(spans.get(index), usable));
  }

  /**
   * The overlap in seconds. It is positive, though tiny, for a single date inside the other span.
   */
  private static double overlap(TimeInterval one, TimeInterval other) {
    return Math.min(
                one.getEndDate().durationFrom(other.getStartDate()),
                other.getEndDate().durationFrom(one.getStartDate()))
            <= 0
        ? 0
        : Math.max(
            Double.MIN_NORMAL,
            Dates.earlier(one.getEndDate(), other.getEndDate())
                .durationFrom(Dates.later(one.getStartDate(), other.getStartDate())));
  }

  /**
   * Refuses blocks that overlap in time. They may be alternatives, such as with and without a burn.
   */
  private static void checkApart(List<TimeInterval> spans, List<KeyBlock> blocks, String kind) {
    for (int i = 1; i < spans.size(); i++) {
      for (int j = 0; j < i; j++) {
        if (overlap(spans.get(i), spans.get(j)) > 0) {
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
