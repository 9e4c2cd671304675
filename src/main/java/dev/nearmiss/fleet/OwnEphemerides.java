package dev.nearmiss.fleet;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.files.TrajectoryReader;
import dev.nearmiss.files.internal.text.FileTree;
import dev.nearmiss.files.internal.text.Members;
import dev.nearmiss.files.internal.text.TextDecoder;
import dev.nearmiss.internal.Remedy;
import dev.nearmiss.internal.Units;
import dev.nearmiss.internal.text.Faults;
import dev.nearmiss.propagation.Trajectory;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.time.TimeScale;

/**
 * A satellite's ephemeris files, the newest first. A folder may hold a year of them, so a file is
 * read only if no newer one covers the date, and is kept in memory only if it is used. Thread-safe.
 *
 * <p>Files are ordered by the creation date in their header or, if there is none, by the start of
 * their data. The file system's dates are not used, because copying changes them.
 */
final class OwnEphemerides {
  private static final int HEAD = 4096;
  private static final Pattern CREATED =
      Pattern.compile("(?i)(?:CREATION_DATE\\s*[=>]|created:)\\s*(\\d{4}-[\\d-]+[T ][\\d:.]+)");

  /** Names of files that are often kept with ephemerides, but are not ephemerides. */
  private static final Pattern OTHER_FILE =
      Pattern.compile("(?i)\\..*|readme.*|thumbs\\.db|.*\\.(md|log|md5|sha\\d*|ya?ml|png|pdf)");

  private final Path path;
  private final TrajectoryReader reader;
  private final TimeScale utc;
  private final Predicate<Trajectory> isOurs;
  private Predicate<Trajectory> isOfOtherSatellite = trajectory -> false;
  private @Nullable List<Candidate> files;

  /**
   * The file that was read last. It is usually the one that is then used, so this saves reading it
   * twice.
   */
  private @Nullable Found last;

  /** A trajectory, and the file that it came from. */
  record Found(Trajectory trajectory, String file) {}

  OwnEphemerides(Path path, TrajectoryReader reader, TimeScale utc, Predicate<Trajectory> isOurs) {
    this.path = path;
    this.reader = reader;
    this.utc = utc;
    this.isOurs = isOurs;
  }

  /**
   * Sets how to recognize the files of other satellites that share the folder. Those files are
   * skipped.
   */
  synchronized void shareWith(Predicate<Trajectory> others) {
    isOfOtherSatellite = trajectory -> !isOurs.test(trajectory) && others.test(trajectory);
  }

  /**
   * Finds the newest ephemeris whose span is acceptable.
   *
   * @throws NearmissException if a newer file cannot be read, since it may hold a new burn
   */
  synchronized Optional<Found> newest(Predicate<TimeInterval> acceptable) {
    if (files == null) {
      files = list();
    }
    for (Candidate each : files) {
      if (acceptable.test(each.span()) && !each.ofOtherSatellite) {
        return Optional.of(new Found(each.trajectory(), each.file.toString()));
      }
    }
    if (files.stream().allMatch(each -> each.ofOtherSatellite)) {
      throw new NearmissException(path + ": the folder holds only other satellites' ephemerides");
    }
    return Optional.empty();
  }

  private List<Candidate> list() {
    List<Candidate> found = new ArrayList<>();
    try {
      FileTree.walk(
          path,
          file -> {
            if (file.equals(path)
                || !OTHER_FILE.matcher(String.valueOf(file.getFileName())).matches()) {
              found.add(new Candidate(file));
            }
          });
    } catch (IOException e) {
      throw new NearmissException(path + ": the folder cannot be read: " + Faults.reason(e), e);
    }
    if (found.isEmpty()) {
      throw new NearmissException(path + ": the folder holds no ephemeris");
    }
    found.sort(
        Comparator.comparing(Candidate::created)
            .thenComparing(Candidate::start)
            .thenComparing(each -> each.file)
            .reversed());
    return found;
  }

  private final class Candidate {
    private final Path file;
    private boolean ofOtherSatellite;
    private @Nullable AbsoluteDate created;
    private @Nullable TimeInterval span;
    private AbsoluteDate start = AbsoluteDate.FUTURE_INFINITY;
    private @Nullable NearmissException fault;
    private @Nullable Trajectory trajectory;

    Candidate(Path file) {
      this.file = file;
    }

    AbsoluteDate created() {
      if (created == null) {
        created = statedCreation().orElseGet(this::start);
      }
      return created;
    }

    private Optional<AbsoluteDate> statedCreation() {
      try (InputStream input = Files.newInputStream(file);
          var members = new Members(input, file.toString())) {
        InputStream first = members.next();
        char[] head = new char[HEAD];
        int length = first == null ? 0 : Math.max(0, TextDecoder.open(first).read(head));
        Matcher created = CREATED.matcher(new String(head, 0, length));
        return created.find() ? Optional.of(Units.date(created.group(1), utc)) : Optional.empty();
      } catch (IOException | NearmissException e) {
        // Reading the whole file will name the fault.
        return Optional.empty();
      }
    }

    /**
     * The start of the data. It is infinitely late if the file cannot be read, because such a file
     * may be the newest.
     */
    AbsoluteDate start() {
      load();
      return start;
    }

    TimeInterval span() {
      load();
      if (fault != null) {
        throw fault;
      }
      return Objects.requireNonNull(span);
    }

    Trajectory trajectory() {
      if (trajectory == null) {
        trajectory = last != null && last.file.equals(file.toString()) ? last.trajectory : read();
      }
      return trajectory;
    }

    private void load() {
      if (span == null && fault == null) {
        try {
          Trajectory read = read();
          last = new Found(read, file.toString());
          ofOtherSatellite = !file.equals(path) && isOfOtherSatellite.test(read);
          span = read.getSpan();
          start = startOf(read);
        } catch (NearmissException e) {
          String advice = "give the satellite a 'sigma' in the fleet file";
          fault = Remedy.SIGMAS.isIn(e) ? new Remedy(advice, advice).addTo(e) : e;
        }
      }
    }

    /**
     * Reads the satellite's trajectory. A file with only one object is accepted under any
     * identifier, because the trajectory is later checked against the state in each message.
     */
    private Trajectory read() {
      List<Trajectory> all = reader.read(file);
      return all.stream()
          .filter(each -> all.size() == 1 || isOurs.test(each))
          .max(Comparator.comparing(OwnEphemerides::startOf))
          .map(Trajectory::withoutUnknownBurns)
          .orElseThrow(
              () ->
                  new NearmissException(
                      file
                          + ": none of its "
                          + all.size()
                          + " objects has the satellite's id or name"));
    }
  }

  private static AbsoluteDate startOf(Trajectory trajectory) {
    return trajectory.getTleEpoch().orElseGet(trajectory.getSpan()::getStartDate);
  }
}
