package dev.nearmiss.files;

import static java.util.stream.Collectors.joining;

import dev.nearmiss.files.Sample.Value;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Writes sample messages as CCSDS 508.0-B-1 lays them out, or with Space-Track's flat keys. */
enum Form {
  KVN("", "", ""),
  XML("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<ndm>\n", "", "</ndm>\n"),
  JSON("[", ",\n", "]\n"),
  CSV("", "", "");

  private final String opening;
  private final String separator;
  private final String closing;

  Form(String opening, String separator, String closing) {
    this.opening = opening;
    this.separator = separator;
    this.closing = closing;
  }

  /** Returns a whole file. In CSV the first sample's keys are the columns. */
  String write(Sample... samples) {
    return Arrays.stream(samples)
        .map(this::message)
        .collect(joining(separator, opening(samples[0]), closing));
  }

  String opening(Sample first) {
    return this == CSV ? String.join(",", flat(first).keySet()) + "\n" : opening;
  }

  String separator() {
    return separator;
  }

  String closing() {
    return closing;
  }

  /** Returns one message, without what a file has around its messages. */
  String message(Sample sample) {
    return switch (this) {
      case KVN -> kvn(sample);
      case XML -> xml(sample);
      case JSON ->
          flat(sample).entrySet().stream()
              .map(entry -> "\"" + entry.getKey() + "\": \"" + entry.getValue() + "\"")
              .collect(joining(",\n  ", "{\n  ", "\n}"));
      case CSV ->
          flat(sample).values().stream()
              .map(cell -> cell.contains(",") ? "\"" + cell + "\"" : cell)
              .collect(joining(",", "", "\n"));
    };
  }

  private static String kvn(Sample sample) {
    var text = new StringBuilder("CCSDS_CDM_VERS = 1.0\n");
    for (Map<String, Value> part : sample.parts()) {
      part.forEach((key, value) -> text.append(line(key, value)).append('\n'));
    }
    return text.toString();
  }

  private static String line(String key, Value value) {
    return key + " = " + value.text() + (value.unit().isEmpty() ? "" : " [" + value.unit() + "]");
  }

  private static String comment(String key, Value value) {
    return line(key.substring("COMMENT ".length()), value);
  }

  private static String xml(Sample sample) {
    List<Map<String, Value>> parts = sample.parts();
    String header = "CREATION_DATE|ORIGINATOR|MESSAGE_ID";
    String metadata = "OBJECT.*|.*FRAME|ORBIT_CENTER";
    var text = new StringBuilder("<cdm id=\"CCSDS_CDM_VERS\" version=\"1.0\">\n");
    text.append(block("header", parts.get(0), header)).append("<body>\n");
    text.append(block("relativeMetadataData", parts.get(0), "(?!" + header + ").*"));
    for (Map<String, Value> object : parts.subList(1, parts.size())) {
      text.append("<segment>\n").append(block("metadata", object, metadata));
      text.append(block("data", object, "(?!" + metadata + ").*")).append("</segment>\n");
    }
    return text.append("</body>\n</cdm>\n").toString();
  }

  private static String block(String name, Map<String, Value> part, String keys) {
    return part.entrySet().stream()
        .filter(entry -> entry.getKey().matches(keys))
        .map(entry -> element(entry.getKey(), entry.getValue()))
        .collect(joining("", "<" + name + ">\n", "</" + name + ">\n"));
  }

  private static String element(String key, Value value) {
    if (key.startsWith("COMMENT")) {
      return "<COMMENT>" + comment(key, value) + "</COMMENT>\n";
    }
    String units = value.unit().isEmpty() ? "" : " units=\"" + value.unit() + "\"";
    return "<" + key + units + ">" + value.text().replace("&", "&amp;") + "</" + key + ">\n";
  }

  private static Map<String, String> flat(Sample sample) {
    Map<String, String> cells = new LinkedHashMap<>(Map.of("CCSDS_CDM_VERS", "1.0"));
    for (int part = 0; part < sample.parts().size(); part++) {
      for (Map.Entry<String, Value> entry : sample.parts().get(part).entrySet()) {
        String key = entry.getKey();
        Value value = entry.getValue();
        String name =
            (part == 0 ? "" : "SAT" + part + "_") + key.toUpperCase(Locale.ROOT).replace(' ', '_');
        boolean comment = key.startsWith("COMMENT");
        cells.put(name, comment ? comment(key, value) : value.text());
        if (!comment && !value.unit().isEmpty()) {
          cells.put(name + "_UNIT", value.unit());
        }
      }
    }
    return cells;
  }
}
