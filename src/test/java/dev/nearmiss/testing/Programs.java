package dev.nearmiss.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import javax.tools.ToolProvider;

/** Compiles and runs a user's program of one file, in this process. */
public final class Programs {
  private Programs() {}

  /** What the program prints. It must compile without a warning, into a new folder in this one. */
  public static String run(Path source, Path folder, String... arguments)
      throws IOException, ReflectiveOperationException {
    Path classes = Files.createTempDirectory(folder, "classes");
    var output = new ByteArrayOutputStream();
    String[] options = {
      "-proc:none", "-encoding", "UTF-8", "-Xlint:deprecation", "-d", "" + classes, "" + source
    };
    int status = ToolProvider.getSystemJavaCompiler().run(null, output, output, options);
    assertEquals("", output.toString(UTF_8));
    assertEquals(0, status);
    String name = source.getFileName().toString().replace(".java", "");
    PrintStream standard = System.out;
    Locale locale = Locale.getDefault();
    URL[] path = {classes.toUri().toURL()};
    try (var loader = new URLClassLoader(path, Programs.class.getClassLoader())) {
      System.setOut(new PrintStream(output, true, UTF_8));
      Locale.setDefault(Locale.US);
      loader.loadClass(name).getMethod("main", String[].class).invoke(null, (Object) arguments);
    } finally {
      System.setOut(standard);
      Locale.setDefault(locale);
    }
    return output.toString(UTF_8);
  }
}
