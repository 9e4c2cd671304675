package example;

import dev.nearmiss.ConjunctionAssessor;
import dev.nearmiss.avoidance.Avoidance;
import dev.nearmiss.avoidance.AvoidancePlanner;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.events.Event;
import dev.nearmiss.events.Update;
import dev.nearmiss.files.ConjunctionMessage;
import dev.nearmiss.files.MessageReader;
import dev.nearmiss.report.PlanWriter;
import dev.nearmiss.report.ReportWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;

/** Writes a file's events, and the burns that they need, in one format. */
public final class Shift {
  private Shift() {}

  public static void main(String[] args) throws IOException {
    List<ConjunctionMessage> messages = MessageReader.withDefaults().read(Path.of(args[0]));
    List<Update> updates =
        messages.stream().map(each -> Update.of(each, ConjunctionAssessor.withDefaults())).toList();
    Event.group(updates).forEach(System.out::println);
    List<Avoidance> plans = AvoidancePlanner.withDefaults().planMessages(messages);
    var out = new PrintWriter(System.out);
    try {
      switch (args[1]) {
        case "json" -> {
          ReportWriter.json().write(updates, out);
          PlanWriter.json().write(plans, out);
        }
        case "csv" -> {
          ReportWriter.csv().write(updates, out);
          PlanWriter.csv().write(plans, out);
        }
        case "html" -> {
          ReportWriter.html().write(updates, out);
          PlanWriter.html().write(plans, out);
        }
        default -> {
          ReportWriter.text().write(updates, out);
          ReportWriter.cdm().write(updates, out);
          PlanWriter.text().write(plans, out);
        }
      }
    } catch (NearmissException e) {
      System.out.println(e.getMessage());
    }
  }
}
