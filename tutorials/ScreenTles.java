import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.files.OrekitData;
import dev.nearmiss.files.TrajectoryReader;
import dev.nearmiss.propagation.ConjunctionFinder;
import dev.nearmiss.propagation.Screening;
import dev.nearmiss.propagation.Trajectory;
import java.nio.file.Path;
import java.util.List;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeInterval;
import org.orekit.time.TimeScale;

/** Screens one satellite against a catalogue of TLEs for a day. */
public class ScreenTles {
  public static void main(String[] args) {
    TimeScale utc = OrekitData.bundled().getTimeScales().getUTC();
    AbsoluteDate start = new AbsoluteDate("2026-03-01T00:00:00", utc);
    TimeInterval window = TimeInterval.of(start, start.shiftedBy(86_400));

    // A TLE has no covariance, so it gets the errors that were measured for sets like it.
    TrajectoryReader reader = TrajectoryReader.withDefaults();
    // Any satellite might burn without warning, but we know that ours will not.
    Trajectory satellite =
        reader.read(Path.of("tutorials/data/satellite.tle")).get(0).withoutUnknownBurns();
    List<Trajectory> catalogue = reader.read(Path.of("tutorials/data/catalogue.tle"));

    // Sets are sometimes simply wrong, so they cannot support the default level of 1e-4.
    ConjunctionAssessor assessor = ConjunctionAssessor.withDefaults().withLevel(0.01);

    for (Screening result :
        ConjunctionFinder.withDefaults().find(satellite, catalogue, window, 10.0)) {
      // No conjunction means no approach only if there is no failure too.
      result.getFailure().ifPresent(failure -> System.err.println(failure.getMessage()));
      for (Conjunction approach : result.getConjunctions()) {
        Assessment assessment = assessor.assess(approach);
        System.out.printf(
            "%s  %s  miss %5.0f m  %s%n",
            result.getSecondary().getName().orElse("unnamed"),
            approach.getDate().toStringWithoutUtcOffset(utc, 0),
            approach.getMissDistance(),
            assessment.getVerdict());
      }
    }
  }
}
