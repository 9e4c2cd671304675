package dev.nearmiss.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Locale;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a script may rely on, one promise a line, found by running the command: its options with
 * their values, its exit statuses, and its fields. A new kind of output needs a line in {@link
 * #OUTPUTS}.
 */
public final class CommandPromises {
  private static final String DATA = "tutorials/data/";

  private static final String FILE = "\\S+(\\.(cdm|oem|tle|yaml)|/inbox)";
  private static final String TRIAGE = "triage ../fleet/fleet.yaml ../fleet/inbox";

  private static final List<String> OUTPUTS =
      List.of(
          "assess curved.cdm diluted.cdm updates.cdm",
          "assess curved.cdm --compare",
          "assess updates.cdm --group events",
          "assess ../../src/test/resources/cases/messages/shared-drag.cdm --shared-drag both",
          "assess curved.cdm --simulate",
          "assess curved.cdm --model rectilinear",
          "assess updates.cdm --group events",
          "assess curved.cdm --simulate --seed 1",
          "avoid curved.cdm --from 2026-03-14T08:00",
          "screen satellite.oem debris.oem --hbr 10",
          "calibrate curved.cdm --samples 10 --truth threshold",
          "avoid curved.cdm --from 2026-03-14T06:00 --thrust 1mN --mass 200kg --return-within 24h",
          TRIAGE + " --now 2026-03-13T18:00",
          "accuracy predictions.oem --truth definitive.oem");

  private static final List<String> ENDINGS =
      List.of(
          "--help",
          "--version",
          "assess clear.cdm",
          "assess clear.cdm absent.cdm",
          "assess clear.cdm --level 2",
          "assess clear.cdm --no-such-option",
          "assess clear.cdm --errors student-t:5 --threshold 50 --default-hbr 5 --threads 1",
          "assess clear.cdm --fail-on unresolved",
          "assess diluted.cdm --fail-on high-risk",
          "assess diluted.cdm --fail-on unresolved",
          "assess curved.cdm absent.cdm --fail-on high-risk",
          "screen satellite.oem debris.oem",
          "screen satellite.oem debris.oem --hbr 10 --fail-on high-risk",
          "screen satellite.tle catalogue.tle --hbr 10 --sigma 100,1000,100 --distance 500"
              + " --from 2026-03-01T05:00 --to 2026-03-01T06:00",
          "avoid clear.cdm",
          "avoid curved.cdm --from 2026-03-14T08:00 --direction any --execution-error 0.02 --target-pc 1e-5 --not-during 2026-03-14T08:10/2026-03-14T08:20",
          "avoid curved.cdm --from 2026-03-14T08:00 --max-delta-v 0.001",
          "avoid curved.cdm --to 2026-03-14T10:00",
          "assess updates.cdm --group events --fail-on high-risk --shared-drag on --scale-sigma 1,2",
          "calibrate updates.cdm",
          "screen satellite.tle catalogue.tle --to 2026-03-01T01:00 --fail-on unresolved",
          TRIAGE + " --now 2026-03-13T18:00",
          TRIAGE + " --now 2026-03-20T00:00",
          TRIAGE + " absent.cdm --now 2026-03-20T00:00");

  private static final List<String> SETTINGS =
      List.of("level", "pcThreshold", "confidence", "method", "errors", "model");

  private CommandPromises() {}

  public static SortedSet<String> find() {
    SortedSet<String> promises = new TreeSet<>();
    String help = Outcome.of("--help").out();
    Pattern.compile("(?m)^  ([a-z]+)  ")
        .matcher(help.substring(help.indexOf("Commands:")))
        .results()
        .forEach(command -> addOptions(command.group(1), promises));
    ENDINGS.forEach(line -> promises.add(line + ": exits with " + run(line).status()));
    for (String fault : List.of("No space left on device", "Broken pipe")) {
      promises.add("assess clear.cdm, on " + fault + ": exits with " + statusOnFailedWrite(fault));
    }
    OUTPUTS.forEach(line -> addFields(line, promises));
    JsonNode usual = run("assess curved.cdm --format json").json().get(0);
    SETTINGS.forEach(name -> promises.add("assess: by default " + name + " is " + usual.get(name)));
    return promises;
  }

  private static String[] arguments(String line) {
    return line.replaceAll(FILE, DATA + "$0").split(" ");
  }

  private static Outcome run(String line) {
    return Outcome.of(arguments(line));
  }

  /** An option with a list of values names them when it refuses another. */
  private static void addOptions(String command, SortedSet<String> promises) {
    Matcher option =
        Pattern.compile("(?m)^ {2,6}(?:(-\\w), )?(--[a-z-]+)(=?)")
            .matcher(Outcome.of(command, "--help").out());
    while (option.find()) {
      String name = command + " " + option.group(2);
      if (option.group(1) != null) {
        promises.add(name + ": is also " + option.group(1));
      }
      promises.add(name + (option.group(3).isEmpty() ? ": takes no value" : ": takes a value"));
      Matcher choices =
          Pattern.compile("is not one of (.*)")
              .matcher(option.group(3).isEmpty() ? "" : run(name + " ?").err());
      if (choices.find()) {
        for (String choice : choices.group(1).split(", ")) {
          promises.add(name + ": accepts " + choice);
        }
      }
    }
  }

  private static int statusOnFailedWrite(String fault) {
    var failing =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException(fault);
          }
        };
    var silent = new PrintStream(OutputStream.nullOutputStream());
    return Main.run(
        new Console(InputStream.nullInputStream(), failing, silent, Console.Terminal.NONE),
        arguments("assess clear.cdm"));
  }

  /** Columns keep their places, except those that an option appends. */
  private static void addFields(String line, SortedSet<String> promises) {
    String name = line.replaceAll(" " + FILE + "| --(hbr|samples|seed|from|now) \\S+", "");
    addFields(name + ": JSON has ", run(line + " --format json").json(), promises);
    String[] columns = run(line + " --format csv").out().lines().findFirst().orElse("").split(",");
    for (int i = 0; i < columns.length; i++) {
      String place = line.contains("--compare") ? "" : " in column " + (i + 1);
      promises.add(name + ": CSV has " + columns[i] + place);
    }
  }

  private static void addFields(String path, JsonNode node, SortedSet<String> promises) {
    if (node.isObject()) {
      node.properties()
          .forEach(field -> addFields(path + "." + field.getKey(), field.getValue(), promises));
    } else if (node.isArray()) {
      node.forEach(element -> addFields(path + "[]", element, promises));
    }
    promises.add(path.strip());
    if (node.isValueNode() && !node.isNull()) {
      promises.add(path + " as a " + node.getNodeType().name().toLowerCase(Locale.ROOT));
    }
  }
}
