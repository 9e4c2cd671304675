package dev.nearmiss.files.internal.trajectories;

import static dev.nearmiss.internal.text.Faults.fault;

import dev.nearmiss.encounter.Allowance;
import dev.nearmiss.files.internal.text.Line;
import dev.nearmiss.internal.Remedy;
import dev.nearmiss.internal.text.Numeral;
import dev.nearmiss.internal.text.Text;
import dev.nearmiss.propagation.internal.arcs.Uncertainty;
import dev.nearmiss.propagation.internal.tables.FrameNames;
import dev.nearmiss.propagation.internal.tables.SegmentBuilder;
import dev.nearmiss.propagation.internal.tables.Table;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.orekit.data.DataSource;
import org.orekit.errors.OrekitException;
import org.orekit.files.ilrs.CPF;
import org.orekit.files.ilrs.CPFHeader;
import org.orekit.files.ilrs.CPFParser;
import org.orekit.files.sp3.SP3;
import org.orekit.files.sp3.SP3Coordinate;
import org.orekit.files.sp3.SP3Ephemeris;
import org.orekit.files.sp3.SP3Header;
import org.orekit.files.sp3.SP3Parser;
import org.orekit.files.sp3.SP3Segment;
import org.orekit.frames.Frame;
import org.orekit.time.TimeScale;
import org.orekit.utils.Constants;

/**
 * Reads one SP3 file of precise orbits, or one CPF prediction for laser ranging, through Orekit's
 * parsers. Neither has covariances. The accuracy that they state is added to the allowance.
 */
final class PreciseOrbitReader implements LineParser {
  static final Pattern START = Pattern.compile("#[a-d][PV] ?\\d{4} |[Hh]1 +CPF\\b");

  private final FoundTrajectories found;
  private final Attempts attempts;
  private final long firstLine;
  private final boolean sp3;
  private final StringBuilder text = new StringBuilder();
  private long lastLine;
  private boolean ended;

  /** The greatest error that a CPF's H3 record expects, in metres. */
  private double expectedError;

  PreciseOrbitReader(FoundTrajectories found, Line first) {
    this.found = found;
    this.attempts = new Attempts(found);
    this.firstLine = first.number();
    this.sp3 = first.text().startsWith("#");
  }

  private String source() {
    return sp3 ? "the SP3 file" : "the CPF file";
  }

  @Override
  public void take(Line line) {
    if (!ended) {
      lastLine = line.number();
      ended = line.text().equalsIgnoreCase(sp3 ? "EOF" : "99");
      attempts.run(() -> text.append(sp3 ? line.text() : checkedCpf(line.text())).append('\n'));
    }
  }

  /**
   * Checks a CPF line and drops comments. Orekit skips a damaged record, ignores the direction
   * flag, and fails on an empty comment.
   */
  private String checkedCpf(String line) {
    String[] words = line.split(" +", -1);
    String record = words[0].toUpperCase(Locale.ROOT);
    if (!record.matches("H[1-59]|[0-7]0|99")) {
      throw fault(lastLine, Text.quote(line) + " is no record of a CPF file");
    }
    if (record.equals("10") && (words.length != 8 || !words[1].equals("0"))) {
      throw fault(
          lastLine,
          "a CPF position has 8 fields and the direction flag 0, for no light-time correction");
    }
    for (int i = 1; record.equals("H3") && i < words.length; i++) {
      double metres = Numeral.plain(words[i]);
      expectedError = Math.abs(metres) > expectedError ? Math.abs(metres) : expectedError;
    }
    return record.equals("00") ? "" : record + line.substring(record.length());
  }

  @Override
  public void finish() {
    attempts.run(
        () -> {
          if (!ended) {
            throw fault(
                lastLine, source() + " is cut off before its last line, " + (sp3 ? "EOF" : "99"));
          }
          if (sp3) {
            deliver(
                parse(
                    new SP3Parser(
                            Constants.WGS84_EARTH_MU,
                            2,
                            this::sp3Frame,
                            found.context().getTimeScales())
                        ::parse));
          } else {
            deliver(
                parse(
                    new CPFParser(
                            Constants.WGS84_EARTH_MU,
                            2,
                            FrameNames.CONVENTIONS,
                            found.utc(),
                            found.context().getFrames())
                        ::parse));
          }
        });
  }

  private <T> T parse(Function<DataSource, T> parser) {
    try {
      return parser.apply(
          new DataSource(found.fileName(), () -> new StringReader(text.toString())));
    } catch (OrekitException e) {
      throw fault(firstLine, source() + " cannot be read: " + e.getMessage(Locale.ROOT));
    } catch (IllegalArgumentException
        | IndexOutOfBoundsException
        | NoSuchElementException
        | NullPointerException e) {
      throw fault(firstLine, source() + " has a line with a missing or broken field");
    }
  }

  /** Names such as IGS20 stand for realizations of the ITRF, which agree to centimetres. */
  private Frame sp3Frame(String name) {
    Frame named = FrameNames.frame(name.equals("EME00") ? "EME2000" : name, found.context());
    return named != null ? named : frame("ITRF");
  }

  private Frame frame(String name) {
    return Objects.requireNonNull(FrameNames.frame(name, found.context()));
  }

  private void deliver(SP3 file) {
    if (found.sigmas() == null) {
      // Refuse the file once, and not once for each of its satellites.
      throw Remedy.SIGMAS.refusal(source() + " has no covariance");
    }
    SP3Header header = file.getHeader();
    TimeScale scale = header.getTimeSystem().getTimeScale(found.context().getTimeScales());
    for (int i = 0; i < file.getSatelliteCount(); i++) {
      SP3Ephemeris satellite = file.getEphemeris(i);
      List<SegmentBuilder> segments = new ArrayList<>();
      for (SP3Segment given : satellite.getSegments()) {
        var segment = new SegmentBuilder(given.getFrame(), scale);
        // Orekit gives 1 mm for the code 0, which means that the accuracy is not known.
        double sigma = header.getAccuracy(satellite.getId());
        for (SP3Coordinate state : given.getCoordinates()) {
          segment.add(state, firstLine);
          sigma =
              Math.max(
                  sigma,
                  state.getPositionAccuracy() == null ? 0 : state.getPositionAccuracy().getNorm());
        }
        segment.allow(Allowance.of(Allowance.Cause.STATED, Uncertainty.ELLIPSOID_SIGMAS * sigma));
        segments.add(segment);
      }
      found.add(
          Table.of(source(), satellite.getId(), null, segments, found.utc()),
          "line " + firstLine + ": " + satellite.getId() + ": ");
    }
  }

  private void deliver(CPF file) {
    CPFHeader header = file.getHeader();
    int code = header.getRefFrameId();
    if (file.getSatellites().isEmpty() || code < 0 || code > 1) {
      throw fault(
          firstLine,
          "the CPF file must have positions, in the frame 0 (Earth-fixed) or 1 (true of date)");
    }
    var segment = new SegmentBuilder(frame(code == 0 ? "ITRF" : "TOD"), found.utc());
    file.getSatellites()
        .values()
        .forEach(each -> each.getCoordinates().forEach(state -> segment.add(state, firstLine)));
    // With that correction, the positions are those of the reflector.
    double offset =
        header.isCenterOfMassCorrectionApplied() ? Math.abs(header.getCenterOfMassOffset()) : 0;
    segment.allow(Allowance.of(Allowance.Cause.STATED, expectedError + offset));
    found.add(
        Table.of(source(), header.getNoradId(), header.getName(), List.of(segment), found.utc()),
        "line " + firstLine + ": ");
  }
}
