package dev.nearmiss.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;

/** A run of the command line, in this process. */
record Outcome(int status, String out, String err) {
  static Outcome of(String... arguments) {
    return withInput("", arguments);
  }

  static Outcome withInput(String input, String... arguments) {
    return on(Console.Terminal.NONE, input, arguments);
  }

  static Outcome on(Console.Terminal terminal, String input, String... arguments) {
    var in = new ByteArrayInputStream(input.getBytes(UTF_8));
    var out = new ByteArrayOutputStream();
    var err = new ByteArrayOutputStream();
    int status =
        Main.run(new Console(in, out, new PrintStream(err, true, UTF_8), terminal), arguments);
    return new Outcome(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  JsonNode json() {
    try {
      return new ObjectMapper().readTree(out);
    } catch (JsonProcessingException e) {
      throw new AssertionError(out + err, e);
    }
  }

  /** The values of a JSON field, wherever it stands. */
  List<String> values(String key) {
    return out.isEmpty() ? List.of() : json().findValuesAsText(key);
  }

  void assertEnds(int expected, String words) {
    assertEquals(expected, status, err);
    assertTrue(err.contains(words), err);
  }
}
