package dev.nearmiss.propagation.internal.tables;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.Identity;
import dev.nearmiss.internal.text.Field;
import dev.nearmiss.internal.text.KeyBlock;
import dev.nearmiss.propagation.internal.arcs.Dates;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.orekit.errors.OrekitException;
import org.orekit.files.ccsds.definitions.CelestialBodyFrame;
import org.orekit.files.ccsds.definitions.FrameFacade;
import org.orekit.files.ccsds.definitions.TimeSystem;
import org.orekit.files.ccsds.ndm.odm.CartesianCovariance;
import org.orekit.files.ccsds.ndm.odm.oem.Oem;
import org.orekit.files.ccsds.ndm.odm.oem.OemMetadata;
import org.orekit.files.ccsds.ndm.odm.oem.OemSegment;
import org.orekit.frames.Frame;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeScale;

/** Hands an OEM that Orekit has parsed to the interpreter that also reads files. */
public final class OemConversion {
  /**
   * The time systems that differ from UTC by a fraction of a second. The rounding of a date is
   * inferred from its decimals, so these must be kept. Any other is treated as UTC.
   */
  private static final Set<TimeSystem> UNLIKE_UTC =
      EnumSet.of(TimeSystem.UT1, TimeSystem.TT, TimeSystem.TDB, TimeSystem.TCB, TimeSystem.TCG);

  private final Map<String, Frame> frames = new HashMap<>();
  private final ReferenceSystems systems;
  private final OemInterpreter interpreter;

  private OemConversion(Oem oem) {
    this.systems = new ReferenceSystems(oem.getDataContext(), frames);
    this.interpreter = new OemInterpreter(systems);
  }

  /**
   * The table of a message about one object. Its segments' names may differ under one identifier.
   */
  public static Table toTable(Oem oem) {
    var conversion = new OemConversion(oem);
    if (oem.getHeader() != null) {
      oem.getHeader()
          .getComments()
          .forEach(text -> conversion.interpreter.comment(field("COMMENT", text), false));
    }
    for (int i = 0; i < oem.getSegments().size(); i++) {
      try {
        conversion.add(oem.getSegments().get(i));
      } catch (OrekitException e) {
        throw new NearmissException("segment " + (i + 1) + ": " + e.getMessage(), e);
      }
    }
    List<Table> tables = conversion.interpreter.tables();
    long objects =
        tables.stream()
            .map(
                each ->
                    Objects.requireNonNullElse(
                        Identity.unlessPlaceholder(each.id()),
                        "named " + Identity.unlessPlaceholder(each.name())))
            .distinct()
            .count();
    if (objects != 1) {
      throw new NearmissException("an OEM must describe one object, but has " + objects);
    }
    Table first = tables.get(0);
    Stream<Segment> all = tables.stream().flatMap(each -> each.segments().stream());
    List<Segment> segments =
        (tables.size() == 1 ? all : all.sorted(Comparator.comparing(Segment::start))).toList();
    return new Table(
        first.source(), first.id(), first.name(), segments, first.utc(), first.extras());
  }

  /** What the comments of one segment state. */
  public static Segment.Notes notes(OemSegment segment) {
    var builder = new SegmentBuilder(Frame.getRoot(), Dates.utc());
    comments(segment).forEach(builder::noteComment);
    return builder.notes();
  }

  private static Stream<Field> comments(OemSegment segment) {
    return Stream.concat(
            Stream.of(segment.getMetadata(), segment.getData()),
            segment.getCovarianceMatrices().stream())
        .flatMap(block -> block.getComments().stream())
        .map(text -> field("COMMENT", text));
  }

  private void add(OemSegment segment) {
    SegmentBuilder builder = interpreter.metadata(keys(segment));
    comments(segment).forEach(builder::noteComment);
    segment.getCoordinates().forEach(state -> builder.add(state, 0));
    for (CartesianCovariance block : segment.getCovarianceMatrices()) {
      if (block.getEpoch() == null) {
        throw new NearmissException("a covariance has no EPOCH");
      }
      FrameFacade axes = block.getReferenceFrame();
      keep(axes, axes::asFrame);
      double[] lower = CovarianceEntries.lowerTriangle(6, block.getCovarianceMatrix()::getEntry);
      builder.add(
          new CovarianceEntries(
              block.getEpoch(),
              interpreter.axes(field("COV_REF_FRAME", axes.getName())),
              lower,
              0));
    }
  }

  private KeyBlock keys(OemSegment segment) {
    OemMetadata metadata = segment.getMetadata();
    var keys = new KeyBlock("the metadata block", 0);
    Field system =
        field(
            "TIME_SYSTEM",
            UNLIKE_UTC.contains(metadata.getTimeSystem())
                ? metadata.getTimeSystem().name()
                : "UTC");
    TimeScale scale = systems.scale(system);
    BiConsumer<String, @Nullable AbsoluteDate> putDate =
        (key, date) ->
            keys.put(field(key, date == null ? "" : date.toStringWithoutUtcOffset(scale, 18)));
    keys.put(system);
    keys.put(field("OBJECT_ID", metadata.getObjectID()));
    keys.put(field("OBJECT_NAME", metadata.getObjectName()));
    keys.put(field("CENTER_NAME", metadata.getCenter().getName()));
    keys.put(field("REF_FRAME", metadata.getReferenceFrame().getName()));
    putDate.accept("REF_FRAME_EPOCH", metadata.getFrameEpoch());
    putDate.accept("START_TIME", segment.getStart());
    putDate.accept("STOP_TIME", segment.getStop());
    if (metadata.getCenter().getBody() != null) {
      keep(metadata.getReferenceFrame(), metadata::getFrame);
    }
    return keys;
  }

  /**
   * Keeps the parser's frame for a name, since it has the caller's conventions. Orekit's ICRF and
   * MCI are not centred on the Earth, so those names are left to the interpreter.
   */
  private void keep(FrameFacade name, Supplier<Frame> frame) {
    CelestialBodyFrame kind = name.asCelestialBodyFrame();
    if (name.asFrame() != null
        && kind != CelestialBodyFrame.ICRF
        && kind != CelestialBodyFrame.MCI) {
      frames.put(name.getName(), frame.get());
    }
  }

  private static Field field(String key, @Nullable String text) {
    return new Field(key, text == null ? "" : text, "", 0);
  }
}
