package dev.nearmiss.fleet;

import static dev.nearmiss.internal.text.Faults.fault;

import dev.nearmiss.errors.NearmissException;
import dev.nearmiss.internal.Identity;
import dev.nearmiss.internal.Remedy;
import dev.nearmiss.internal.text.Text;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.composer.Composer;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/**
 * Reads the structure of a fleet file. It works on YAML's nodes and not on typed values, so that
 * every error can name its line, and an identifier such as 00005 stays as it was written.
 */
final class FleetYaml {
  private static final List<String> SECTIONS = List.of("defaults", "satellites");

  /** The keys that cannot be the same for all satellites. */
  private static final List<String> INDIVIDUAL = List.of("id", "name", "ephemeris");

  /**
   * Names that users may write by mistake, such as those of options, and the keys that they
   * probably mean.
   */
  private static final Map<String, String> MISTAKEN =
      Map.of("hbr", "radius", "primary", "ephemeris", "norad", "id", "satellite", "id");

  private FleetYaml() {}

  /** Returns the satellites in their order, at least one. A refusal names its line. */
  static List<Satellite> read(String text, Supplier<SatelliteKeys> blank) {
    Node root = compose(text);
    Map<String, NodeTuple> sections = entries(root, SECTIONS, "the file");
    NodeTuple list = sections.get("satellites");
    if (list == null
        || !(list.getValueNode() instanceof SequenceNode items)
        || items.getValue().isEmpty()) {
      throw fault(
          line(list == null ? root : list.getKeyNode()),
          "the file must have 'satellites:', followed by a line like '- id: 25544' for each");
    }
    NodeTuple shared = sections.get("defaults");
    Map<String, NodeTuple> defaults =
        shared == null || isEmpty(shared.getValueNode())
            ? Map.of()
            : entries(shared.getValueNode(), SatelliteKeys.names(), "defaults");
    for (String key : INDIVIDUAL) {
      NodeTuple entry = defaults.get(key);
      if (entry != null) {
        throw fault(line(entry.getKeyNode()), key + " belongs to one satellite, not to defaults");
      }
    }
    List<Satellite> satellites = new ArrayList<>();
    Map<String, Integer> lines = new HashMap<>();
    for (Node item : items.getValue()) {
      SatelliteKeys keys = blank.get();
      set(keys, defaults);
      keys.endDefaults();
      set(keys, entries(item, SatelliteKeys.names(), "a satellite"));
      Satellite satellite;
      try {
        satellite = keys.satellite();
      } catch (NearmissException e) {
        throw fault(line(item), Remedy.reason(e));
      }
      Integer first = lines.put(Identity.canonical(satellite.getId()), line(item));
      if (first != null) {
        throw fault(line(item), satellite.getId() + " is already the id on line " + first);
      }
      satellites.add(satellite);
    }
    return List.copyOf(satellites);
  }

  private static Node compose(String text) {
    try {
      LoadSettings settings = LoadSettings.builder().setSchema(new CoreSchema()).build();
      return new Composer(settings, new ParserImpl(settings, new StreamReader(settings, text)))
          .getSingleNode()
          .orElseThrow(() -> new NearmissException("the file is empty"));
    } catch (MarkedYamlEngineException e) {
      int line = e.getProblemMark().map(mark -> mark.getLine() + 1).orElse(1);
      String context =
          e.getContextMark()
              .filter(mark -> mark.getLine() + 1 != line)
              .map(mark -> ", in what starts on line " + (mark.getLine() + 1))
              .orElse("");
      throw fault(line, "this is not valid YAML: " + e.getProblem() + context);
    } catch (ReaderException e) {
      throw fault(
          1 + text.codePoints().limit(e.getPosition()).filter(c -> c == '\n').count(),
          String.format(Locale.ROOT, "YAML does not allow the character U+%04X", e.getCodePoint()));
    } catch (YamlEngineException e) {
      throw new NearmissException("this is not valid YAML: " + e.getMessage(), e);
    } catch (StackOverflowError e) {
      throw new NearmissException("the file is nested too deeply", e);
    }
  }

  /** The entries of a mapping. Each key must be known, and may appear only once. */
  private static Map<String, NodeTuple> entries(Node node, Collection<String> known, String what) {
    if (!(node instanceof MappingNode mapping)) {
      throw fault(
          line(node),
          what
              + " must consist of keys and values, such as '"
              + (known.contains("id") ? "radius: 2 m" : "satellites:")
              + "', with a space or a new line after each colon");
    }
    Map<String, NodeTuple> entries = new LinkedHashMap<>();
    for (NodeTuple entry : mapping.getValue()) {
      int line = line(entry.getKeyNode());
      String key = entry.getKeyNode() instanceof ScalarNode scalar ? scalar.getValue() : "";
      if (!known.contains(key)) {
        throw fault(line, "unknown key " + SatelliteKeys.quote(key) + "; " + advice(key, known));
      }
      NodeTuple earlier = entries.put(key, entry);
      if (earlier != null) {
        throw fault(line, key + " is already given on line " + line(earlier.getKeyNode()));
      }
    }
    return entries;
  }

  private static String advice(String key, Collection<String> known) {
    if (SatelliteKeys.names().contains(key)) {
      return "indent it under 'defaults' or under a satellite";
    }
    String lower = key.toLowerCase(Locale.ROOT);
    String meant = known.contains("id") ? MISTAKEN.getOrDefault(lower, lower) : lower;
    return "the nearest known key is '"
        + known.stream().min(Comparator.comparing(name -> distance(meant, name))).orElseThrow()
        + "'";
  }

  /** The Levenshtein distance, divided by the length of the longer word. */
  private static double distance(String one, String other) {
    int[] row = new int[other.length() + 1];
    for (int i = 0; i <= one.length(); i++) {
      int diagonal = row[0];
      for (int j = 0; j <= other.length(); j++) {
        int above = row[j];
        row[j] =
            i == 0 || j == 0
                ? i + j
                : Math.min(
                    Math.min(above, row[j - 1]) + 1,
                    diagonal + (one.charAt(i - 1) == other.charAt(j - 1) ? 0 : 1));
        diagonal = above;
      }
    }
    return (double) row[other.length()] / Math.max(one.length(), other.length());
  }

  private static void set(SatelliteKeys keys, Map<String, NodeTuple> entries) {
    entries.forEach(
        (key, entry) -> {
          int line = line(entry.getKeyNode());
          List<String> values = new ArrayList<>();
          Node value = entry.getValueNode();
          for (Node each : value instanceof SequenceNode list ? list.getValue() : List.of(value)) {
            if (!(each instanceof ScalarNode scalar) || isEmpty(each)) {
              throw fault(line, key + (isEmpty(each) ? " has no value" : " must be a plain value"));
            }
            values.add(Text.trim(scalar.getValue()));
          }
          try {
            keys.set(key, values);
          } catch (NearmissException e) {
            throw fault(line, key + ": " + Remedy.reason(e));
          }
        });
  }

  private static boolean isEmpty(Node node) {
    return node instanceof ScalarNode scalar
        && (scalar.getTag().equals(Tag.NULL) || scalar.getValue().isBlank());
  }

  private static int line(Node node) {
    return node.getStartMark().map(mark -> mark.getLine() + 1).orElse(1);
  }
}
