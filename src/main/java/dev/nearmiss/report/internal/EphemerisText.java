package dev.nearmiss.report.internal;

import dev.nearmiss.encounter.ObjectDetails;
import dev.nearmiss.encounter.ObjectState;
import dev.nearmiss.encounter.internal.cdm.CommentKeys;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.Identity;
import dev.nearmiss.propagation.Trajectory;
import dev.nearmiss.propagation.internal.arcs.Arc;
import dev.nearmiss.propagation.internal.arcs.KnownBurn;
import dev.nearmiss.propagation.internal.arcs.SegmentedEphemeris;
import dev.nearmiss.propagation.internal.arcs.Trajectories;
import dev.nearmiss.propagation.internal.tables.BurnDetector;
import dev.nearmiss.propagation.internal.tables.FrameNames;
import java.io.IOException;
import java.io.Writer;
import java.text.Normalizer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import org.hipparchus.linear.RealMatrix;
import org.jspecify.annotations.Nullable;
import org.orekit.data.DataContext;
import org.orekit.frames.Frame;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeScale;
import org.orekit.time.TimeStamped;
import org.orekit.utils.TimeStampedPVCoordinates;

/**
 * A trajectory in KVN, as an OEM of version 2.0 or an OCM of version 3.0. Orekit's writers are not
 * used because they drop trailing zeros. A reader would then infer that the numbers were rounded,
 * and add an allowance for that.
 */
public final class EphemerisText {
  /** CCSDS allows 254 characters on a line of an OEM. */
  private static final int LONGEST = 240;

  private final SegmentedEphemeris ephemeris;
  private final List<KnownBurn> burns;
  private final List<WrittenSegment> segments = new ArrayList<>();
  private final TimeScale utc;
  private final Writer out;

  /** Samples a trajectory in a frame, or if that is null in the frame that it came in. */
  public EphemerisText(
      Trajectory trajectory, DataContext context, @Nullable Frame frame, Writer out) {
    this.ephemeris = Trajectories.ephemeris(trajectory);
    this.utc = context.getTimeScales().getUTC();
    this.out = out;
    if (ephemeris.arcs().stream()
        .anyMatch(arc -> !arc.start().isFinite() || !arc.end().isFinite())) {
      throw new NearmissException(
          "an ephemeris needs a trajectory with a finite span, and an element set has none");
    }
    List<KnownBurn> all = BurnDetector.all(ephemeris);
    this.burns = all.stream().filter(burn -> ephemeris.find(burn.start()) != null).toList();
    for (Arc arc : ephemeris.arcs()) {
      if (arc.end().durationFrom(arc.start()) > Arc.GAP_TOLERANCE) {
        segments.addAll(
            WrittenSegment.of(
                arc, frame == null ? usualFrame(arc.sourceFrame(), context) : frame, all));
      }
    }
    if (segments.isEmpty()) {
      throw new NearmissException("an ephemeris needs a trajectory of more than a millisecond");
    }
  }

  /**
   * The name of a frame in CCSDS messages, or null if it has none. Frames are recognized by
   * Orekit's names, which are the same in every data context.
   */
  public static @Nullable String frameName(Frame frame) {
    String name = frame.getName();
    if (!frame.isPseudoInertial()) {
      return name.contains("ITRF") ? "ITRF" : null;
    }
    if (name.startsWith("MOD/") || name.startsWith("TOD/")) {
      return name.startsWith("MOD") ? "MOD_EARTH" : "TOD";
    }
    return Set.of("EME2000", "GCRF", "TEME").contains(name) ? name : null;
  }

  private static Frame usualFrame(Frame source, DataContext context) {
    return frameName(source) != null
        ? source
        : Objects.requireNonNull(
            FrameNames.frame(source.isPseudoInertial() ? "EME2000" : "ITRF", context));
  }

  public void writeOem(List<String> comments) throws IOException {
    header("CCSDS_OEM_VERS", "2.0", comments);
    for (WrittenSegment segment : segments) {
      out.write("\nMETA_START\n");
      comments(segment);
      put("OBJECT_NAME", Objects.requireNonNullElse(ephemeris.identity().name(), "UNKNOWN"));
      put("OBJECT_ID", Objects.requireNonNullElse(ephemeris.identity().id(), "UNKNOWN"));
      put("CENTER_NAME", "EARTH");
      put("REF_FRAME", frameName(segment.frame()));
      put("TIME_SYSTEM", "UTC");
      put("START_TIME", first(segment));
      put("STOP_TIME", last(segment));
      interpolation();
      out.write("META_STOP\n\n");
      states(segment);
      out.write("\nCOVARIANCE_START\n");
      for (int i = 0; i < segment.states().size(); i++) {
        put("EPOCH", date(segment.coordinates().get(i)));
        put("COV_REF_FRAME", "RTN");
        covariance(segment.states().get(i), "\n");
      }
      out.write("COVARIANCE_STOP\n");
    }
    out.flush();
  }

  public void writeOcm(List<String> comments) throws IOException {
    header("CCSDS_OCM_VERS", "3.0", comments);
    ocmMetadata();
    for (WrittenSegment segment : segments) {
      out.write("\nTRAJ_START\n");
      comments(segment);
      interpolation();
      put("CENTER_NAME", "EARTH");
      put("TRAJ_REF_FRAME", frameName(segment.frame()));
      put("USEABLE_START_TIME", first(segment));
      put("USEABLE_STOP_TIME", last(segment));
      put("TRAJ_TYPE", "CARTPV");
      put("TRAJ_UNITS", "[km,km,km,km/s,km/s,km/s]");
      states(segment);
      out.write("TRAJ_STOP\n");
    }
    for (WrittenSegment segment : segments) {
      out.write("\nCOV_START\n");
      put("COV_REF_FRAME", "RSW_INERTIAL");
      put("COV_TYPE", "CARTPV");
      put("COV_ORDERING", "LTM");
      for (int i = 0; i < segment.states().size(); i++) {
        out.write(date(segment.coordinates().get(i)));
        covariance(segment.states().get(i), "");
        out.write('\n');
      }
      out.write("COV_STOP\n");
    }
    for (int i = 0; i < burns.size(); i++) {
      manoeuvre(i + 1, burns.get(i));
    }
    out.flush();
  }

  private void ocmMetadata() throws IOException {
    ObjectDetails details = ephemeris.kind().details();
    String id = ephemeris.identity().id();
    out.write("\nMETA_START\n");
    put("OBJECT_NAME", ephemeris.identity().name());
    put(
        "INTERNATIONAL_DESIGNATOR",
        id != null && Identity.isDesignator(id) ? id : details.getDesignator().orElse(null));
    put("OBJECT_DESIGNATOR", Objects.requireNonNullElse(id, "UNKNOWN"));
    put("OPERATOR", details.getOperator().orElse(null));
    put("OBJECT_TYPE", details.getType().map(Enum::name).orElse(null));
    put("TIME_SYSTEM", "UTC");
    put("EPOCH_TZERO", first(segments.get(0)));
    // A reader can tell from this list that the file was cut off between two blocks.
    String blocks =
        "ORB,".repeat(segments.size())
            + "COV,".repeat(segments.size())
            + "MAN,".repeat(burns.size());
    out.write("OCM_DATA_ELEMENTS = " + blocks.substring(0, blocks.length() - 1) + "\n");
    put("START_TIME", first(segments.get(0)));
    put("STOP_TIME", last(segments.get(segments.size() - 1)));
    out.write("META_STOP\n");
  }

  /** An impulse is a Δv, and a finite burn an acceleration that is steady on the RTN axes. */
  private void manoeuvre(int number, KnownBurn burn) throws IOException {
    boolean finite = burn.duration() > 0;
    out.write("\nMAN_START\n");
    if (burn.kind() != KnownBurn.Kind.SCHEDULED) {
      comments(
          List.of(
              burn.dependsOnState()
                  ? "An event triggers this burn; these are its nominal values."
                  : "This burn was inferred from the states."));
    }
    put("MAN_ID", "BURN-" + number);
    put("MAN_BASIS", burn.kind() == KnownBurn.Kind.INFERRED ? "OTHER" : "PLANNED");
    put("MAN_DEVICE_ID", "ALL");
    put("MAN_REF_FRAME", "RSW_ROTATING");
    put("DC_TYPE", "CONTINUOUS");
    put(
        "MAN_COMPOSITION",
        "TIME_ABSOLUTE,MAN_DURA," + (finite ? "ACC_X,ACC_Y,ACC_Z" : "DV_X,DV_Y,DV_Z"));
    put("MAN_UNITS", "[s" + (finite ? ",km/s**2" : ",km/s").repeat(3) + "]");
    out.write(date(burn.start()));
    numbers(" %.6f", 1, burn.duration());
    numbers(" %.12e", 1e-3 / (finite ? burn.duration() : 1), burn.deltaV().toArray());
    out.write("\nMAN_STOP\n");
  }

  private void header(String key, String version, List<String> comments) throws IOException {
    put(key, version);
    comments(comments);
    put("CREATION_DATE", new AbsoluteDate(Instant.now(), utc).toStringWithoutUtcOffset(utc, 0));
    put("ORIGINATOR", "NEARMISS");
  }

  private void interpolation() throws IOException {
    put("INTERPOLATION", "LAGRANGE");
    put("INTERPOLATION_DEGREE", String.valueOf(WrittenSegment.DEGREE));
  }

  private void states(WrittenSegment segment) throws IOException {
    for (TimeStampedPVCoordinates pv : segment.coordinates()) {
      out.write(date(pv));
      numbers(" %.9f", 1e-3, pv.getPosition().toArray());
      numbers(" %.12f", 1e-3, pv.getVelocity().toArray());
      out.write('\n');
    }
  }

  /** The lower triangle on the RTN axes, with some text after each row. */
  private void covariance(ObjectState state, String afterRow) throws IOException {
    RealMatrix covariance = state.getCovariance().getMatrix();
    for (int i = 0; i < 6; i++) {
      numbers(" %.14e", 1e-6, Arrays.copyOf(covariance.getRow(i), i + 1));
      out.write(afterRow);
    }
  }

  private String first(WrittenSegment segment) {
    return date(segment.coordinates().get(0));
  }

  private String last(WrittenSegment segment) {
    return date(segment.coordinates().get(segment.coordinates().size() - 1));
  }

  private String date(TimeStamped stamped) {
    return stamped.getDate().toStringWithoutUtcOffset(utc, 6);
  }

  private void numbers(String layout, double unit, double... values) throws IOException {
    for (double value : values) {
      out.write(String.format(Locale.ROOT, layout, unit * value + 0.0));
    }
  }

  private void comments(WrittenSegment segment) throws IOException {
    comments(segment.comments());
    OptionalDouble radius = ephemeris.kind().details().getRadius();
    if (radius.isPresent()) {
      out.write(CommentKeys.OBJECT_RADIUS + " = " + radius.getAsDouble() + " [m]\n");
    }
  }

  private void comments(List<String> lines) throws IOException {
    for (String line : lines) {
      String text = ascii(line);
      for (int from = 0; from < text.length(); from += LONGEST) {
        out.write(
            "COMMENT " + text.substring(from, Math.min(from + LONGEST, text.length())) + "\n");
      }
    }
  }

  /**
   * Writes a key, unless its value is null. Square brackets become round ones, because a reader
   * would take them for a unit.
   */
  private void put(String key, @Nullable String value) throws IOException {
    if (value != null) {
      String text =
          key.endsWith("_UNITS") ? value : ascii(value).replace('[', '(').replace(']', ')');
      out.write(
          key
              + " = "
              + (text.isBlank()
                  ? "UNKNOWN"
                  : text.substring(0, Math.min(text.length(), LONGEST - key.length())))
              + "\n");
    }
  }

  /** CCSDS allows printable ASCII only. Letters lose their accents, and the rest become "?". */
  private static String ascii(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKD)
        .replaceAll("\\p{M}", "")
        .replaceAll("[^ -~]", "?");
  }
}
