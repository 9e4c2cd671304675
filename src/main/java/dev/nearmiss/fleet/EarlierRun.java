package dev.nearmiss.fleet;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.nearmiss.Assessment;
import dev.nearmiss.encounter.Conjunction;
import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.events.Notice;
import dev.nearmiss.events.Update;
import dev.nearmiss.internal.Identity;
import dev.nearmiss.internal.Remedy;
import dev.nearmiss.internal.Units;
import dev.nearmiss.internal.text.Faults;
import dev.nearmiss.internal.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.TimeScale;

/**
 * The JSON report of an earlier triage. It is a stored format: later releases must read these
 * fields as they are, and this release ignores any field that it does not know.
 */
final class EarlierRun {
  /**
   * A deadline moves by a few seconds with every message. It counts as changed only if it is this
   * many seconds earlier.
   */
  private static final double EARLIER_DEADLINE = 600;

  private final String source;
  private final Map<List<String>, List<Row>> byPair = new LinkedHashMap<>();

  /** One event of the earlier run. */
  private record Row(
      List<String> pair,
      AbsoluteDate tca,
      Action action,
      String verdict,
      Set<String> marks,
      AbsoluteDate deadline,
      @Nullable AbsoluteDate created) {}

  private EarlierRun(String source) {
    this.source = source;
  }

  static EarlierRun read(Path file, TimeScale utc) {
    var run = new EarlierRun(file.toString());
    try (InputStream input = Files.newInputStream(file);
        JsonParser json = new JsonFactory().createParser(input)) {
      if (json.nextToken() != JsonToken.START_ARRAY) {
        throw new NearmissException("it does not start with [");
      }
      while (json.nextToken() != JsonToken.END_ARRAY) {
        long line = json.currentLocation().getLineNr();
        Map<String, String> fields = new HashMap<>();
        flatten(json, "", fields);
        try {
          run.add(fields, utc);
        } catch (NearmissException e) {
          throw Faults.fault(line, Remedy.reason(e));
        }
      }
      return run;
    } catch (JsonProcessingException e) {
      String where = e.getLocation() == null ? "" : " on line " + e.getLocation().getLineNr();
      throw notAReport(file, "its JSON is broken or cut off" + where, e);
    } catch (NearmissException e) {
      throw notAReport(file, Remedy.reason(e), e);
    } catch (IOException e) {
      throw new NearmissException(
          file + ": the earlier run cannot be read: " + Faults.reason(e), e);
    }
  }

  private static NearmissException notAReport(Path file, String why, Exception cause) {
    return new NearmissException(
        Text.oneLine(file + " is not the JSON report of a triage: " + why), cause);
  }

  /**
   * Stores each value under a path such as "/primary/id". A null becomes an empty string. The marks
   * are joined with spaces, and other lists are skipped.
   */
  private static void flatten(JsonParser json, String path, Map<String, String> fields)
      throws IOException {
    JsonToken token = json.currentToken();
    if (token == JsonToken.START_OBJECT) {
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        String name = json.currentName();
        json.nextToken();
        flatten(json, path + "/" + name, fields);
      }
    } else if (token == JsonToken.START_ARRAY && path.equals("/marks")) {
      while (json.nextToken() != JsonToken.END_ARRAY) {
        flatten(json, path, fields);
      }
    } else if (token == JsonToken.START_ARRAY) {
      json.skipChildren();
    } else {
      fields.merge(
          path, token == JsonToken.VALUE_NULL ? "" : json.getText(), (a, b) -> a + " " + b);
    }
  }

  private void add(Map<String, String> fields, TimeScale utc) {
    String action = required(fields, "action");
    if (action.isEmpty()) {
      // This record only carries notices.
      return;
    }
    String created = fields.getOrDefault("/created", "");
    var row =
        new Row(
            pair(required(fields, "primary/id"), required(fields, "secondary/id")),
            Units.date(required(fields, "tca"), utc),
            Stream.of(Action.values())
                .filter(each -> each.name().equals(action))
                .findFirst()
                .orElseThrow(() -> new NearmissException("unknown action " + Text.quote(action))),
            required(fields, "verdict"),
            Stream.ofNullable(fields.get("/marks"))
                .flatMap(all -> Stream.of(all.split(" ")))
                .collect(Collectors.toSet()),
            Units.date(required(fields, "deadline"), utc),
            created.isEmpty() ? null : Units.date(created, utc));
    byPair.computeIfAbsent(row.pair, pair -> new ArrayList<>(1)).add(row);
  }

  private static String required(Map<String, String> fields, String name) {
    String value = fields.get("/" + name);
    if (value == null) {
      throw new NearmissException("the record has no " + name.replace('/', ' '));
    }
    return value;
  }

  private static List<String> pair(String one, String other) {
    return Stream.of(one, other).map(Identity::canonical).sorted().toList();
  }

  /**
   * Records in each decision whether it has changed, and reports the open events that are no longer
   * in the inbox.
   */
  void compare(List<Decision> decisions, AbsoluteDate now, Consumer<Notice> notices) {
    Set<Row> seen = new HashSet<>();
    for (Decision decision : decisions) {
      find(decision)
          .ifPresent(
              row -> {
                seen.add(row);
                decision.previous = row.action;
                decision.changed = differs(decision, row);
              });
    }
    byPair.values().stream()
        .flatMap(List::stream)
        .filter(
            row ->
                !seen.contains(row)
                    && row.action.compareTo(Action.NONE) < 0
                    && row.tca.isAfter(now))
        .map(
            row ->
                "The event of "
                    + String.join(" and ", row.pair)
                    + " was "
                    + row.action
                    + " in "
                    + source
                    + " and has not passed, but the inbox no longer has a message about it.")
        .forEach(remark -> notices.accept(Notice.of(Notice.Kind.REMARK, remark)));
  }

  /**
   * Finds an event in the earlier run. The deciding message may have changed, so the objects and
   * TCA of any current message may match.
   */
  private Optional<Row> find(Decision decision) {
    return decision.event.getCurrent().stream()
        .flatMap(
            update ->
                rowsOf(update.getAssessment().getConjunction())
                    .filter(row -> Inbox.isAt(update, row.tca)))
        .min(Comparator.comparingDouble(row -> Math.abs(row.tca.durationFrom(decision.tca()))));
  }

  private Stream<Row> rowsOf(Conjunction objects) {
    List<String> pair =
        pair(objects.getPrimary().getId().orElse(""), objects.getSecondary().getId().orElse(""));
    return byPair.getOrDefault(pair, List.of()).stream();
  }

  private static boolean differs(Decision decision, Row row) {
    if (decision.action != row.action) {
      return true;
    }
    if (decision.action == Action.PASSED) {
      return false;
    }
    Update deciding = decision.deciding;
    Assessment assessment = deciding.getAssessment();
    boolean sameMessage =
        deciding
            .getCreationDate()
            .map(date -> row.created != null && date.isCloseTo(row.created, 1e-3))
            .orElse(row.created == null);
    return !assessment.getVerdict().name().equals(row.verdict)
        || !decision.marks.stream().map(Enum::name).collect(Collectors.toSet()).equals(row.marks)
        || (decision.action != Action.NONE
            && row.deadline.durationFrom(decision.deadline) > EARLIER_DEADLINE)
        || (decision.action == Action.ACT && !sameMessage);
  }
}
