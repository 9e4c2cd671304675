import dev.nearmiss.Assessment;
import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.events.Event;
import dev.nearmiss.events.Update;
import dev.nearmiss.files.ConjunctionMessage;
import dev.nearmiss.files.MessageReader;
import dev.nearmiss.report.ReportWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Follows one event through its updates, as mission software would on each new message. */
public class FollowEvent {
  public static void main(String[] args) throws IOException {
    var assessor = ConjunctionAssessor.withDefaults();
    List<Update> received = new ArrayList<>();
    for (ConjunctionMessage message :
        MessageReader.withDefaults().read(Path.of("tutorials/data/updates.cdm"))) {
      received.add(Update.of(message, assessor));
      Event event = Event.group(received).get(0);

      // The newest update decides alone. Updates share their tracking, so they are never pooled.
      Update deciding = event.getDeciding();
      Assessment assessment = deciding.getAssessment();
      double lead =
          assessment
              .getConjunction()
              .getDate()
              .durationFrom(deciding.getCreationDate().orElseThrow());
      System.out.printf(
          "%.0f h left: %s%s, Pc %.2e, p %.2e, margin %.2f, %d conflicts%n",
          lead / 3600,
          event.getVerdict(),
          event.getPreviousVerdict().map(before -> " (was " + before + ")").orElse(""),
          assessment.getProbabilityOfCollision().getValue(),
          assessment.getPValue(),
          assessment.getMargin().getFactor(),
          event.getConflicts().size());
    }

    // Had the third message come from another provider, nothing here would have superseded it.
    received.add(received.get(2).withOriginator("ANOTHER PROVIDER"));
    Event event = Event.group(received).get(0);
    System.out.printf(
        "With a second opinion: %s, from %d current updates%n%n",
        event.getVerdict(), event.getCurrent().size());

    // The same as the command line writes. There are also json(), html(), text() and cdm().
    var csv = new StringWriter();
    ReportWriter.csv().withEvents().write(received, csv);
    System.out.print(csv);
  }
}
